#include "constraints/unify_modulo.h"

#include "constraints/flat_unify.h"
#include "term/flat_convert.h"

struct TheoryUnifier {
    Pool *pool;
    FlatUnifier *flat;
    FlatBank *work; /* for terms on their way to and from the unifier's own bank */
    uint32_t variables;
    FlatSubstitution solution;
    Flats subterms;
};

TheoryUnifier *theory_unifier_new(Pool *pool, const Signature *signature) {
    TheoryUnifier *unifier = pool_new(pool, TheoryUnifier);
    *unifier = (TheoryUnifier){.pool = pool,
                               .flat = flat_unifier_new(pool, signature),
                               .work = flat_bank_new(pool, signature)};
    return unifier;
}

/* Copies a term to the unifier's bank, where the variable v becomes 2 * v + side. */
static Flat put_on_side(TheoryUnifier *unifier, FlatBank *to, const Bank *from, Term term,
                        uint32_t side) {
    FlatBank *work = unifier->work;
    Flat flat = flatten(work, from, term);
    unifier->subterms.len = 0;
    flat_walk_begin(work);
    flat_collect(unifier->pool, work, flat, &unifier->subterms);
    flat_walk_begin(work);
    vec_each(subterm, unifier->subterms) {
        if (!flat_is_variable(work, *subterm))
            continue;
        uint32_t number = 2 * flat_number(work, *subterm) + side;
        flat_set_image(work, *subterm, flat_variable(to, number));
        unifier->variables = number < unifier->variables ? unifier->variables : number + 1;
    }
    return flat_instance(&(FlatSubstitution){.from = work, .to = to}, flat);
}

static bool take_solution(TheoryUnifier *unifier, bool found) {
    flat_bank_truncate(unifier->work, 1);
    unifier->solution = flat_unifier_substitution(unifier->flat, unifier->work);
    if (!found)
        unifier->variables = 0;
    return found;
}

bool theory_unify_first(TheoryUnifier *unifier, const Bank *bank, Term s, uint32_t s_side, Term t,
                        uint32_t t_side) {
    FlatBank *own = flat_unifier_begin(unifier->flat);
    FlatProblem problem = {0};
    flat_bank_truncate(unifier->work, 1);
    unifier->variables = 0;
    problem.sides[0] = put_on_side(unifier, own, bank, s, s_side);
    problem.sides[1] = put_on_side(unifier, own, bank, t, t_side);
    problem.variables = unifier->variables;
    return take_solution(unifier, flat_unify_first(unifier->flat, problem));
}

bool theory_unify_next(TheoryUnifier *unifier) {
    return take_solution(unifier, flat_unify_next(unifier->flat));
}

Term theory_unifier_value(TheoryUnifier *unifier, Bank *target, uint32_t variable, uint32_t *used) {
    FlatSubstitution *solution = &unifier->solution;
    if (variable >= unifier->variables)
        return term_variable(target, (*used)++);
    solution->used = *used;
    Flat value = flat_instance(solution, flat_variable(solution->from, variable));
    *used = solution->used;
    return unflatten(target, unifier->work, value);
}
