#include "termination/trs.h"

#include "termination/places.h"
#include "util/sort.h"

Trs *trs_new(Pool *pool, Bank *bank, Pairs rules) {
    Trs *trs = pool_new(pool, Trs);
    *trs = (Trs){.pool = pool,
                 .bank = bank,
                 .rules = rules,
                 .index = {.pool = pool},
                 .unifier = unifier_new(pool),
                 .matcher = {.pool = pool}};
    for (uint32_t i = 0; i < rules.len; i++)
        index_add(&trs->index, bank, rules.at[i].lhs, i + 1);
    return trs;
}

bool trs_unify(Trs *trs, Term s, Term t) {
    unifier_begin(trs->unifier, trs->bank);
    return unify(trs->unifier, s, 0, t, 1);
}

Pair trs_instance(Trs *trs, Pair pair, uint32_t side) {
    Term lhs = unifier_instance(trs->unifier, trs->bank, pair.lhs, side);
    return (Pair){lhs, unifier_instance(trs->unifier, trs->bank, pair.rhs, side)};
}

static void find_candidates(Trs *trs, Term term) {
    index_unifiable(&trs->index, trs->bank, term, &trs->candidates);
    sort_numbers(trs->candidates.at, trs->candidates.len);
}

void trs_unifiable(Trs *trs, Term term, Numbers *out) {
    out->len = 0;
    find_candidates(trs, term);
    vec_each(item, trs->candidates)
        if (trs_unify(trs, term, trs->rules.at[*item - 1].lhs))
            vec_push(trs->pool, *out, *item - 1);
}

static bool unifies_with_some(Trs *trs, Term term) {
    index_unifiable(&trs->index, trs->bank, term, &trs->candidates);
    vec_each(item, trs->candidates)
        if (trs_unify(trs, term, trs->rules.at[*item - 1].lhs))
            return true;
    return false;
}

Term trs_contract(Trs *trs, Pair rule, Term term) {
    matcher_begin(&trs->matcher);
    if (!match(&trs->matcher, trs->bank, rule.lhs, trs->bank, term))
        return NO_TERM;
    return term_substitute(trs->bank, rule.rhs, trs->matcher.values.at, trs->matcher.values.len);
}

Term trs_step(Trs *trs, Term term, uint32_t *rule) {
    if (term_is_variable(trs->bank, term))
        return NO_TERM;
    find_candidates(trs, term);
    vec_each(item, trs->candidates) {
        Term result = *item > *rule ? trs_contract(trs, trs->rules.at[*item - 1], term) : NO_TERM;
        if (result) {
            *rule = *item - 1;
            return result;
        }
    }
    return NO_TERM;
}

bool trs_is_normal(Trs *trs, Term term) {
    term_subterms(trs->pool, trs->bank, &term, 1, &trs->subterms);
    vec_each(subterm, trs->subterms)
        if (trs_step(trs, *subterm, &(uint32_t){0}))
            return false;
    return true;
}

static Term cap_argument(Trs *trs, Term root, Term normal, uint32_t *fresh) {
    Bank *bank = trs->bank;
    if (!term_is_small(bank, root))
        return term_variable(bank, (*fresh)++);
    Places places;
    Term capped[SMALL_TERM]; /* a stack that grows downwards, so arguments lie in their order */
    uint32_t top = SMALL_TERM;
    places_list(&places, bank, root);
    Term term = root;
    for (uint32_t place = places.len; place-- > 0;) {
        term = places.at[place].term;
        uint32_t arity = term_arity(bank, term);
        if (!normal || term == normal || !term_contains(bank, normal, term)) {
            if (!term_is_variable(bank, term))
                term = term_apply(bank, term_symbol(bank, term), arity, capped + top);
            if (term_is_variable(bank, term) || unifies_with_some(trs, term))
                term = term_variable(bank, (*fresh)++);
        }
        top += arity;
        capped[--top] = term;
    }
    return term;
}

Term trs_cap(Trs *trs, Term term, Term normal, uint32_t fresh) {
    uint32_t arity = term_arity(trs->bank, term);
    vec_reserve(trs->pool, trs->arguments, arity);
    for (uint32_t i = 0; i < arity; i++)
        trs->arguments.at[i] = cap_argument(trs, term_arg(trs->bank, term, i), normal, &fresh);
    return term_apply(trs->bank, term_symbol(trs->bank, term), arity, trs->arguments.at);
}

void trs_occurrences(Trs *trs, Term root, Terms *out, Numbers *repeated) {
    out->len = repeated->len = 0;
    marks_begin(trs->pool, &trs->marks, trs->bank);
    marks_collect(trs->pool, &trs->marks, trs->bank, root, &trs->stack, out);
    vec_resize(trs->pool, *repeated, out->len);
    uint32_t *count = repeated->at; /* up to 2, until the term's turn has come */
    count[out->len - 1] = 1;
    for (uint32_t i = out->len; i-- > 0;) {
        for (uint32_t k = 0; k < term_arity(trs->bank, out->at[i]); k++) {
            uint32_t *below = &count[marks_get(&trs->marks, term_arg(trs->bank, out->at[i], k))];
            *below = *below ? 2 : count[i];
        }
        count[i]--;
    }
}

bool trs_is_linear(Trs *trs, Term term) {
    trs_occurrences(trs, term, &trs->subterms, &trs->candidates);
    for (uint32_t i = 0; i < trs->subterms.len; i++)
        if (trs->candidates.at[i] && term_is_variable(trs->bank, trs->subterms.at[i]))
            return false;
    return true;
}
