#include "termination/dependency.h"

#include "problem/theory.h"
#include "termination/reduction.h"

#include <assert.h>

enum {
    NO_EDGE = 1,
    EDGE
};

Dependencies *dependencies_new(Pool *pool, const Termination *proof, Pairs rules) {
    Dependencies *dependencies = pool_new(pool, Dependencies);
    Pairs all = rules;
    if (signature_has_theory(proof->signature)) {
        all = (Pairs){0};
        vec_each(rule, rules)
            vec_push(pool, all, *rule);
        theory_laws(pool, proof->bank, proof->signature, &all);
    }
    *dependencies = (Dependencies){.trs = trs_new(pool, proof->bank, all),
                                   .rules = rules,
                                   .signature = proof->signature,
                                   .unmarked = proof->unmarked};
    dependencies->overlaps = overlaps_new(pool, proof->bank, all);
    return dependencies;
}

/* The theory of the symbol whose marked form heads the term. */
static Theory theory_under_mark(const Dependencies *dependencies, Term term) {
    uint32_t head = term_head(dependencies->trs->bank, term);
    assert(head >= dependencies->unmarked);
    return head_theory(dependencies->signature, head - dependencies->unmarked);
}

bool has_commutative_root(const Dependencies *dependencies, Pairs pairs) {
    vec_each(pair, pairs)
        if (theory_under_mark(dependencies, pair->lhs))
            return true;
    return false;
}

static Term mark(Dependencies *dependencies, Term term) {
    Bank *bank = dependencies->trs->bank;
    assert(term_symbol(bank, term) < dependencies->unmarked);
    return term_with_head(bank, term, (Symbol)(term_symbol(bank, term) + dependencies->unmarked));
}

static Pair mark_pair(Dependencies *dependencies, Pair pair) {
    Term lhs = mark(dependencies, pair.lhs);
    return (Pair){lhs, mark(dependencies, pair.rhs)};
}

Pairs law_pairs(Dependencies *dependencies, Pool *pool, Pairs pairs) {
    Bank *bank = dependencies->trs->bank;
    Pairs laws = {0};
    Map seen = {0};
    vec_each(pair, pairs) {
        Theory theory = theory_under_mark(dependencies, pair->lhs);
        Symbol symbol = (Symbol)(term_head(bank, pair->lhs) - dependencies->unmarked);
        if (!theory || (*map_at(pool, &seen, symbol))++)
            continue;
        vec_push(pool, laws, mark_pair(dependencies, law_of_commutativity(bank, symbol)));
        if (theory != THEORY_AC)
            continue;
        Pair law = law_of_associativity(bank, symbol);
        vec_push(pool, laws, mark_pair(dependencies, law));
        vec_push(pool, laws, mark_pair(dependencies, (Pair){law.lhs, term_arg(bank, law.rhs, 1)}));
    }
    map_free(pool, &seen);
    return laws;
}

static Pair extension_pair(Dependencies *dependencies, Pair rule) {
    Bank *bank = dependencies->trs->bank;
    Symbol sum = term_symbol(bank, rule.lhs);
    Term rest = term_variable(bank, pair_variable_bound(bank, rule));
    Term lhs = term_binary(bank, sum, rule.lhs, rest);
    return mark_pair(dependencies, (Pair){lhs, term_binary(bank, sum, rule.rhs, rest)});
}

Pairs dependency_pairs(Dependencies *dependencies, Pool *pool) {
    Trs *trs = dependencies->trs;
    bool *defined = defined_symbols(pool, trs->bank, dependencies->rules, dependencies->unmarked);
    Pairs pairs = {0};
    Terms subterms = {0};
    Map seen = {0};
    vec_each(rule, dependencies->rules) {
        /* Subterms of the left side come first, and give no pairs. */
        term_subterms(pool, trs->bank, (Term[]){rule->lhs, rule->rhs}, 2, &subterms);
        uint32_t first = term_shared_size(trs->bank, rule->lhs);
        if (term_contains(trs->bank, rule->rhs, rule->lhs))
            first--;
        for (uint32_t i = subterms.len; i-- > first;) {
            Term subterm = subterms.at[i];
            if (term_is_variable(trs->bank, subterm) || !defined[term_symbol(trs->bank, subterm)])
                continue;
            Pair pair = mark_pair(dependencies, (Pair){rule->lhs, subterm});
            if (!(*map_at(pool, &seen, pair_key(pair)))++)
                vec_push(pool, pairs, pair);
        }
        if (head_theory(dependencies->signature, term_head(trs->bank, rule->lhs)) != THEORY_AC)
            continue;
        Pair pair = extension_pair(dependencies, *rule);
        if (!(*map_at(pool, &seen, pair_key(pair)))++)
            vec_push(pool, pairs, pair);
    }
    vec_free(pool, subterms);
    map_free(pool, &seen);
    return pairs;
}

/* In an innermost step the arguments of the left side are normal. */
Term cap_forwards(Dependencies *dependencies, Pair pair) {
    Trs *trs = dependencies->trs;
    if (!trs->innermost)
        pair.lhs = NO_TERM;
    Term capped = (Term)map_get(&dependencies->caps, pair_key(pair));
    if (!capped) {
        uint32_t fresh = pair.lhs ? term_variable_bound(trs->bank, pair.lhs) : 0;
        capped = trs_cap(trs, pair.rhs, pair.lhs, fresh);
        map_put(trs->pool, &dependencies->caps, pair_key(pair), capped);
    }
    return capped;
}

/* The rules that can follow the pair, turned round. */
static Trs *inverse_after(Dependencies *dependencies, Pair pair) {
    Trs *trs = dependencies->trs;
    uint64_t key = trs->innermost ? pair_key(pair) : 0;
    if (!map_get(&dependencies->inverse_numbers, key)) {
        Pairs rules = trs->innermost ? usable_rules(dependencies, trs->pool,
                                                    (Pairs){.at = &pair, .len = 1}, NULL)
                                     : trs->rules;
        Pairs turned = pairs_reversed(trs->pool, rules);
        vec_push(trs->pool, dependencies->inverses, trs_new(trs->pool, trs->bank, turned));
        map_put(trs->pool, &dependencies->inverse_numbers, key, dependencies->inverses.len);
    }
    return dependencies->inverses.at[map_get(&dependencies->inverse_numbers, key) - 1];
}

Term cap_backwards(Dependencies *dependencies, Pair pair, Term target) {
    return trs_cap(inverse_after(dependencies, pair), target, NO_TERM, 0);
}

static bool estimate_edge(Dependencies *dependencies, Pair pair, Term target) {
    Trs *trs = dependencies->trs;
    if (!trs_unify(trs, cap_forwards(dependencies, pair), target))
        return false;
    if (trs->innermost) {
        Term from = unifier_instance(trs->unifier, trs->bank, pair.lhs, 0);
        Term to = unifier_instance(trs->unifier, trs->bank, target, 1);
        if (!trs_is_normal(trs, from) || !trs_is_normal(trs, to))
            return false;
    }
    return trs_unify(trs, pair.rhs, cap_backwards(dependencies, pair, target));
}

bool may_follow(Dependencies *dependencies, Pair pair, Pair next) {
    Trs *trs = dependencies->trs;
    task_tick(trs->pool->task);
    if (term_head(trs->bank, pair.rhs) != term_head(trs->bank, next.lhs))
        return false;
    if (theory_under_mark(dependencies, next.lhs))
        return true; /* the pairs of the laws may come between */
    Term whole =
        trs->innermost ? term_binary(trs->bank, SYMBOL_TUPLE, pair.lhs, pair.rhs) : pair.rhs;
    uint32_t edge = map_get(&dependencies->edges, map_key(whole, next.lhs));
    if (!edge) {
        edge = estimate_edge(dependencies, pair, next.lhs) ? EDGE : NO_EDGE;
        map_put(trs->pool, &dependencies->edges, map_key(whole, next.lhs), edge);
    }
    return edge == EDGE;
}

Digraph dependency_graph(Dependencies *dependencies, Pool *pool, Pairs pairs) {
    const Bank *bank = dependencies->trs->bank;
    Digraph graph = {.size = pairs.len};
    Map first = {0}; /* by symbol: one more than the index of the first pair that starts with it */
    uint32_t *next = pool_array(pool, uint32_t, pairs.len);
    for (uint32_t i = pairs.len; i-- > 0;) {
        uint32_t *head = map_at(pool, &first, term_head(bank, pairs.at[i].lhs));
        next[i] = *head;
        *head = i + 1;
    }
    for (uint32_t from = 0; from < pairs.len; from++)
        for (uint32_t to = map_get(&first, term_head(bank, pairs.at[from].rhs)); to;
             to = next[to - 1])
            if (may_follow(dependencies, pairs.at[from], pairs.at[to - 1]))
                vec_push(pool, graph.arcs, (Arc){.from = from, .to = to - 1});
    return graph;
}

void rules_called(Dependencies *dependencies, Pair pair, Term subterm, Numbers *out) {
    Trs *trs = dependencies->trs;
    out->len = 0;
    if (term_is_variable(trs->bank, subterm) ||
        (trs->innermost && subterm != pair.lhs && term_contains(trs->bank, pair.lhs, subterm)))
        return;
    trs_unifiable(trs, cap_forwards(dependencies, (Pair){pair.lhs, subterm}), out);
}

Pairs usable_rules(Dependencies *dependencies, Pool *pool, Pairs pairs,
                   const ReductionPair *order) {
    Trs *trs = dependencies->trs;
    bool *used = pool_alloc(pool, trs->rules.len, sizeof(bool));
    /* Each is a left side, and a subterm of its right side. */
    Pairs pending = law_pairs(dependencies, pool, pairs);
    Numbers called = {0};
    Pairs usable = {0};
    Map seen = {0};
    vec_each(pair, pairs)
        vec_push(pool, pending, *pair);
    while (pending.len) {
        Pair next = vec_pop(pending);
        task_tick(pool->task);
        if ((*map_at(pool, &seen, pair_key(next)))++)
            continue;
        rules_called(dependencies, next, next.rhs, &called);
        vec_each(rule, called) {
            if (!used[*rule])
                vec_push(pool, pending, trs->rules.at[*rule]);
            used[*rule] = true;
        }
        for (uint32_t i = 0; i < term_arity(trs->bank, next.rhs); i++)
            if (!order || reduction_regards(order, term_symbol(trs->bank, next.rhs), i))
                vec_push(pool, pending, (Pair){next.lhs, term_arg(trs->bank, next.rhs, i)});
    }
    for (uint32_t rule = 0; rule < trs->rules.len; rule++)
        if (used[rule])
            vec_push(pool, usable, trs->rules.at[rule]);
    vec_free(trs->pool, called);
    vec_free(pool, pending);
    map_free(pool, &seen);
    pool_release(pool, used);
    return usable;
}
