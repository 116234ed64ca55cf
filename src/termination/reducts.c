#include "termination/reducts.h"

enum {
    OVERLAY_REDUCTS = 50
};

static void add_reduct(Trs *trs, Reducts *reducts, Term term) {
    if (!(*map_at(trs->pool, &reducts->members, term))++)
        vec_push(trs->pool, reducts->terms, term);
}

/* Adds the one-step reducts of a small term, and tells whether the term has a redex. */
static bool expand(Trs *trs, Reducts *reducts, Term term) {
    if (!term_is_small(trs->bank, term))
        return !trs_is_normal(trs, term);
    bool reducible = false;
    positions_all(trs->pool, trs->bank, term, &trs->positions);
    for (uint32_t i = 0; i < trs->positions.len; i++) {
        Contractions steps = trs_contract(trs, trs->positions.at[i].term);
        reducible |= steps.len > 0;
        vec_each(step, steps)
            add_reduct(trs, reducts,
                       positions_replace(&trs->positions, trs->bank, i, step->result));
    }
    return reducible;
}

void find_reducts(Trs *trs, Term term, uint32_t most, Reducts *reducts) {
    reducts->terms.len = reducts->normal.len = 0;
    map_clear(&reducts->members);
    add_reduct(trs, reducts, term);
    for (uint32_t i = 0; i < reducts->terms.len && i < most; i++) {
        if (!expand(trs, reducts, reducts->terms.at[i]))
            vec_push(trs->pool, reducts->normal, reducts->terms.at[i]);
        if (i == 0)
            reducts->near = reducts->terms.len;
    }
}

bool reducts_meet(const Reducts *a, uint32_t count, const Reducts *b) {
    for (uint32_t i = 0; i < count; i++)
        if (map_get(&b->members, a->terms.at[i]))
            return true;
    return false;
}

static bool root_pairs_join(Trs *trs, Pair one, Pair other, Reducts *left, Reducts *right) {
    for (bool more = trs_unify(trs, one.lhs, other.lhs); more; more = unify_next(trs->unifier)) {
        find_reducts(trs, unifier_instance(trs->unifier, trs->bank, one.rhs, 0), OVERLAY_REDUCTS,
                     left);
        find_reducts(trs, unifier_instance(trs->unifier, trs->bank, other.rhs, 1), OVERLAY_REDUCTS,
                     right);
        if (!reducts_meet(left, left->terms.len, right))
            return false;
    }
    return true;
}

bool is_confluent_overlay(Trs *trs) {
    Terms subterms = {0};
    Numbers others = {0};
    Reducts left = {0};
    Reducts right = {0};
    for (uint32_t number = 0; number < trs->rules.len; number++) {
        Pair rule = trs->rules.at[number];
        term_subterms(trs->pool, trs->bank, &rule.lhs, 1, &subterms);
        vec_each(subterm, subterms) {
            if (term_is_variable(trs->bank, *subterm))
                continue;
            trs_unifiable(trs, *subterm, &others);
            if (others.len && *subterm != rule.lhs)
                return false;
        }
        vec_each(other, others) /* those of the last subterm, which is the root */
            if (*other > number &&
                !root_pairs_join(trs, rule, trs->rules.at[*other], &left, &right))
                return false;
    }
    return true;
}
