#include "search/shape.h"

#include "term/walk.h"

uint64_t rule_key(Bank *bank, Pair rule) {
    rule = pair_canonical(bank, rule);
    return pair_key(rule);
}

static bool is_constant(const Bank *bank, Term term) {
    return !term_is_variable(bank, term) && term_arity(bank, term) == 0;
}

static void note_inverse(ProblemShape *shape, Term term, uint32_t index) {
    const Bank *bank = shape->problem->bank;
    Term candidate = term_arg(bank, term, index);
    Term sibling = term_arg(bank, term, 1 - index);
    if (term_arity(bank, candidate) == 1 && term_arg(bank, candidate, 0) == sibling &&
        term_is_variable(bank, sibling)) {
        shape->roles[term_symbol(bank, candidate)].inverse = true;
        shape->roles[term_symbol(bank, term)].sum = true;
    }
}

static void note_subterm(ProblemShape *shape, Term term) {
    const Bank *bank = shape->problem->bank;
    if (term_is_variable(bank, term))
        return;
    shape->roles[term_symbol(bank, term)].uses++;
    if (term_arity(bank, term) == 2) {
        note_inverse(shape, term, 0);
        note_inverse(shape, term, 1);
    }
}

static void note_unit(ProblemShape *shape, Term unit, Term side) {
    SymbolRole *role = &shape->roles[term_symbol(shape->problem->bank, unit)];
    Symbol root = term_symbol(shape->problem->bank, side);
    if (!role->unit || shape->roles[root].sum)
        role->under = root;
    role->unit = true;
}

static void note_equation(ProblemShape *shape, Pair equation) {
    const Bank *bank = shape->problem->bank;
    if (term_is_variable(bank, equation.lhs))
        return;
    if (term_arity(bank, equation.lhs) == 2 &&
        term_head(bank, equation.lhs) == term_head(bank, equation.rhs) &&
        term_arg(bank, equation.lhs, 0) == term_arg(bank, equation.rhs, 1) &&
        term_arg(bank, equation.lhs, 1) == term_arg(bank, equation.rhs, 0) &&
        !head_theory(shape->problem->signature, term_head(bank, equation.lhs)))
        shape->roles[term_symbol(bank, equation.lhs)].sum = true;
    if (term_arity(bank, equation.rhs) == 2 &&
        term_head(bank, equation.rhs) != term_head(bank, equation.lhs) &&
        term_head(bank, term_arg(bank, equation.rhs, 0)) == term_head(bank, equation.lhs) &&
        term_head(bank, term_arg(bank, equation.rhs, 1)) == term_head(bank, equation.lhs))
        shape->roles[term_symbol(bank, equation.lhs)].distributes = true;
    if (is_constant(bank, equation.rhs) && !term_is_ground(bank, equation.lhs))
        note_unit(shape, equation.rhs, equation.lhs);
    if (!term_is_variable(bank, equation.rhs))
        return;
    for (uint32_t i = 0; i < term_arity(bank, equation.lhs); i++) {
        Term arg = term_arg(bank, equation.lhs, i);
        if (is_constant(bank, arg))
            note_unit(shape, arg, equation.lhs);
        if (term_size(bank, equation.lhs) == 3 && term_arity(bank, arg) == 1)
            shape->roles[term_symbol(bank, equation.lhs)].undoes = term_symbol(bank, arg);
    }
}

ProblemShape shape_of(Pool *pool, const Problem *problem) {
    uint32_t count = signature_size(problem->signature);
    ProblemShape shape = {.problem = problem,
                          .roles = pool_array(pool, SymbolRole, count),
                          .words = problem_is_words(problem),
                          .ranked = count};
    for (uint32_t symbol = 0; symbol < count; symbol++)
        shape.roles[symbol].undoes = NO_SYMBOL;
    Terms sides = {0};
    vec_each(equation, problem->equations) {
        vec_push(pool, sides, equation->sides.lhs);
        vec_push(pool, sides, equation->sides.rhs);
    }
    Terms subterms = {0};
    term_subterms(pool, problem->bank, sides.at, sides.len, &subterms);
    vec_each(subterm, subterms)
        note_subterm(&shape, *subterm);
    vec_each(equation, problem->equations) {
        note_equation(&shape, equation->sides);
        note_equation(&shape, pair_reversed(equation->sides));
    }
    vec_free(pool, sides);
    vec_free(pool, subterms);

    bool invertible = true;
    for (uint32_t symbol = 0; symbol < count; symbol++)
        invertible &= shape.roles[symbol].undoes != NO_SYMBOL;
    shape.presentation =
        shape.words && (invertible || problem->presentation.presents != PRESENTS_NOTHING);
    return shape;
}

/* How much the left side looks like the head of a definition of its root symbol. */
static uint32_t headship(Pool *pool, Bank *bank, Pair pair) {
    uint32_t arity = term_arity(bank, pair.lhs);
    bool recursive = false;
    Terms subterms = {0};
    term_subterms(pool, bank, &pair.rhs, 1, &subterms);
    vec_each(subterm, subterms)
        recursive |= term_head(bank, *subterm) == term_head(bank, pair.lhs);
    vec_free(pool, subterms);
    if (!recursive) /* f(x, y) = ... names something new */
        return arity > 0 && term_size(bank, pair.lhs) == arity + 1 &&
               term_shared_size(bank, pair.lhs) == arity + 1 && term_size(bank, pair.rhs) > 1;
    /* In h(f(x, y)) = f(h(x), h(y)) the smaller side is the head, and in s(x) + y = s(x + y), where
     * sizes are equal, the one whose root has more arguments. */
    return 2 + arity + (term_size(bank, pair.lhs) < term_size(bank, pair.rhs) ? MAX_ARITY : 0);
}

Pair shape_direct(Pool *pool, Bank *bank, Pair equation) {
    Pair turned = pair_reversed(equation);
    if (!is_rewrite_rule(bank, turned) || term_contains(bank, equation.lhs, equation.rhs))
        return equation;
    if (!is_rewrite_rule(bank, equation) || term_contains(bank, equation.rhs, equation.lhs))
        return turned;
    uint32_t forward = headship(pool, bank, equation);
    uint32_t backward = headship(pool, bank, turned);
    if (forward != backward && term_head(bank, equation.lhs) != term_head(bank, equation.rhs))
        return forward > backward ? equation : turned;
    return term_size(bank, equation.lhs) >= term_size(bank, equation.rhs) ? equation : turned;
}
