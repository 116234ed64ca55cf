#include "problem/theory.h"

#include "term/walk.h"

Pair law_of_commutativity(Bank *bank, Symbol symbol) {
    Term x = term_variable(bank, 0);
    Term y = term_variable(bank, 1);
    Term lhs = term_binary(bank, symbol, x, y);
    return (Pair){lhs, term_binary(bank, symbol, y, x)};
}

Pair law_of_associativity(Bank *bank, Symbol symbol) {
    Term x = term_variable(bank, 0);
    Term y = term_variable(bank, 1);
    Term z = term_variable(bank, 2);
    Term lhs = term_binary(bank, symbol, term_binary(bank, symbol, x, y), z);
    return (Pair){lhs, term_binary(bank, symbol, x, term_binary(bank, symbol, y, z))};
}

void theory_laws(Pool *pool, Bank *bank, const Signature *signature, Pairs *laws) {
    for (Symbol symbol = 0; signature_has_theory(signature) && symbol < signature_size(signature);
         symbol++) {
        if (head_theory(signature, symbol))
            vec_push(pool, *laws, law_of_commutativity(bank, symbol));
        if (head_theory(signature, symbol) == THEORY_AC)
            vec_push(pool, *laws, law_of_associativity(bank, symbol));
    }
}

static bool is_product_of_variables(const Bank *bank, Term term, uint32_t head) {
    return term_head(bank, term) == head && term_arity(bank, term) == 2 &&
           term_is_variable(bank, term_arg(bank, term, 0)) &&
           term_is_variable(bank, term_arg(bank, term, 1)) &&
           term_arg(bank, term, 0) != term_arg(bank, term, 1);
}

/* A product of three different variables: one stands alone, and two are in brackets. */
typedef struct {
    Term alone, first, second;
} TripleProduct;

static bool triple_has(TripleProduct triple, Term variable) {
    return triple.alone == variable || triple.first == variable || triple.second == variable;
}

/* All zero if the term, whose root is binary, is no such product. */
static TripleProduct as_triple(const Bank *bank, Term term) {
    for (uint32_t i = 0; i < 2; i++) {
        Term alone = term_arg(bank, term, i);
        Term inner = term_arg(bank, term, 1 - i);
        if (!term_is_variable(bank, alone) ||
            !is_product_of_variables(bank, inner, term_head(bank, term)))
            continue;
        Pair two = term_sides(bank, inner);
        if (alone != two.lhs && alone != two.rhs)
            return (TripleProduct){.alone = alone, .first = two.lhs, .second = two.rhs};
    }
    return (TripleProduct){0};
}

LawKind law_kind(const Bank *bank, Pair sides) {
    uint32_t head = term_head(bank, sides.lhs);
    if (sides.lhs == sides.rhs || head != term_head(bank, sides.rhs) || head >= SYMBOL_TUPLE ||
        term_arity(bank, sides.lhs) != 2)
        return NO_LAW;
    if (is_product_of_variables(bank, sides.lhs, head))
        return pair_equal(term_sides(bank, sides.lhs), pair_reversed(term_sides(bank, sides.rhs)))
                   ? LAW_COMMUTATIVE
                   : NO_LAW;
    TripleProduct left = as_triple(bank, sides.lhs);
    TripleProduct right = as_triple(bank, sides.rhs);
    if (!left.alone || !triple_has(right, left.alone) || !triple_has(right, left.first) ||
        !triple_has(right, left.second))
        return NO_LAW;
    return left.alone == right.alone ? LAW_SWAPPING : LAW_REGROUPING;
}

bool is_law_of_theory(const Signature *signature, const Bank *bank, Pair sides) {
    Theory theory = head_theory(signature, term_head(bank, sides.lhs));
    LawKind kind = theory ? law_kind(bank, sides) : NO_LAW;
    return kind == LAW_REGROUPING ? theory == THEORY_AC : kind != NO_LAW;
}

Theory *theory_in_equations(Pool *pool, const Problem *problem) {
    const Signature *signature = problem->signature;
    bool commutes = signature_has_theory(signature);
    vec_each(equation, problem->equations)
        commutes = commutes || law_kind(problem->bank, equation->sides) == LAW_COMMUTATIVE;
    if (!commutes)
        return NULL;
    Theory *theories = pool_array(pool, Theory, signature_size(signature));
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        theories[symbol] = head_theory(signature, symbol);
    bool changed = false;
    /* Commutativity is looked for first, since regrouping counts only beside it. */
    for (Theory next = THEORY_C; next <= THEORY_AC; next++) {
        vec_each(equation, problem->equations) {
            uint32_t head = term_head(problem->bank, equation->sides.lhs);
            LawKind wanted = next == THEORY_C ? LAW_COMMUTATIVE : LAW_REGROUPING;
            if (law_kind(problem->bank, equation->sides) == wanted && theories[head] + 1 == next) {
                theories[head] = next;
                changed = true;
            }
        }
    }
    return changed ? theories : NULL;
}

bool problem_adopt_theory(Problem *problem) {
    const Theory *theories = theory_in_equations(problem->pool, problem);
    for (Symbol symbol = 0; theories && symbol < signature_size(problem->signature); symbol++)
        if (theories[symbol])
            signature_set_theory(problem->signature, symbol, theories[symbol]);
    return theories;
}

void problem_spell_out_theory(Problem *problem) {
    Signature *signature = problem->signature;
    if (!signature_has_theory(signature))
        return;
    Pool *work = pool_child(problem->pool);
    Pairs laws = {0};
    Map present = {0};
    theory_laws(work, problem->bank, signature, &laws);
    vec_each(equation, problem->equations) {
        if (!law_kind(problem->bank, equation->sides))
            continue;
        Pair turned = pair_canonical(problem->bank, pair_reversed(equation->sides));
        map_put(work, &present, pair_key(equation->sides), 1);
        map_put(work, &present, pair_key(turned), 1);
    }
    vec_each(law, laws) {
        Symbol symbol = term_symbol(problem->bank, law->lhs);
        const Sort *sorts = signature->symbols.at[symbol].sorts;
        if (!map_get(&present, pair_key(*law))) {
            problem_add(problem, *law);
            vec_last(problem->equations).sort = sorts ? sorts[2] : NO_SORT;
        }
        signature_set_theory(signature, symbol, THEORY_NONE);
    }
    pool_free(work);
}
