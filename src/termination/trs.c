#include "termination/trs.h"

#include "util/sort.h"

#include <assert.h>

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
    return unify_first(trs->unifier, trs->bank, s, 0, t, 1);
}

void trs_unifiable(Trs *trs, Term term, Numbers *out) {
    uint32_t count = 0;
    index_unifiable(&trs->index, trs->bank, term, out);
    vec_each(item, *out)
        if (trs_unify(trs, term, trs->rules.at[*item - 1].lhs))
            out->at[count++] = *item - 1;
    out->len = count;
    sort_numbers(out->at, count);
}

static bool unifies_with_some(Trs *trs, Term term) {
    index_unifiable(&trs->index, trs->bank, term, &trs->candidates);
    vec_each(item, trs->candidates)
        if (trs_unify(trs, term, trs->rules.at[*item - 1].lhs))
            return true;
    return false;
}

Rewriter *trs_rewriter(Trs *trs) {
    if (!trs->rewriter) {
        Rules *compiled = rules_new(trs->pool);
        vec_each(rule, trs->rules)
            rules_add(compiled, trs->bank, *rule, false, NO_LEMMA);
        trs->rewriter = rewriter_new(trs->pool, compiled, trs->bank, NULL);
    }
    return trs->rewriter;
}

Contractions trs_contract(Trs *trs, Term term) {
    rewriter_contract_all(trs_rewriter(trs), term, &trs->contractions);
    vec_each(step, trs->contractions)
        if (!pair_matches(&trs->matcher, trs->bank, trs->rules.at[step->rule - 1],
                          (Pair){term, step->result}))
            task_fail(trs->pool->task, FAULT_INTERNAL, "a rewrite step failed its check");
    return trs->contractions;
}

bool trs_is_normal(Trs *trs, Term term) {
    term_subterms(trs->pool, trs->bank, &term, 1, &trs->subterms);
    vec_each(subterm, trs->subterms)
        if (trs_contract(trs, *subterm).len)
            return false;
    return true;
}

static Term cap_argument(Trs *trs, Term root, Term normal, uint32_t *fresh) {
    Bank *bank = trs->bank;
    if (!term_is_small(bank, root))
        return term_variable(bank, (*fresh)++);
    Term capped[SMALL_TERM]; /* a stack that grows downwards, so arguments lie in their order */
    uint32_t top = SMALL_TERM;
    positions_all(trs->pool, bank, root, &trs->positions);
    Term term = root;
    for (uint32_t i = trs->positions.len; i-- > 0;) {
        term = trs->positions.at[i].term;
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
    assert(top == SMALL_TERM - 1);
    return term;
}

Term trs_cap(Trs *trs, Term term, Term normal, uint32_t fresh) {
    uint32_t arity = term_arity(trs->bank, term);
    vec_reserve(trs->pool, trs->arguments, arity);
    for (uint32_t i = 0; i < arity; i++)
        trs->arguments.at[i] = cap_argument(trs, term_arg(trs->bank, term, i), normal, &fresh);
    return term_apply(trs->bank, term_symbol(trs->bank, term), arity, trs->arguments.at);
}

bool pairs_contain(Task *task, Pairs pairs, Pair pair) {
    task_spend(task, pairs.len / 16);
    vec_each(member, pairs)
        if (pair_equal(*member, pair))
            return true;
    return false;
}

Pairs pairs_reversed(Pool *pool, Pairs pairs) {
    Pairs reversed = {0};
    vec_each(pair, pairs)
        vec_push(pool, reversed, pair_reversed(*pair));
    return reversed;
}
