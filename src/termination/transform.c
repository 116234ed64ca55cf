#include "termination/transform.h"

typedef struct {
    Dependencies *dependencies;
    Trs *trs;
    Pairs pairs;
    Pair pair;
    Pool *pool;
    Pairs *out;
} Transformation;

/* No innermost chain has a pair whose left side is reducible. */
static void add(Transformation *change, Pair pair) {
    if (change->trs->innermost && !trs_is_normal(change->trs, pair.lhs))
        return;
    pair = pair_canonical(change->trs->bank, pair);
    if (!pairs_contain(change->pool->task, *change->out, pair))
        vec_push(change->pool, *change->out, pair);
}

static bool follows_without_rewriting(Transformation *change, Pair next) {
    Trs *trs = change->trs;
    for (bool more = trs_unify(trs, change->pair.rhs, next.lhs); more;
         more = unify_next(trs->unifier)) {
        if (!trs->innermost)
            return true;
        Pair instance = unifier_pair(trs->unifier, trs->bank, change->pair, 0);
        if (trs_is_normal(trs, instance.lhs) && trs_is_normal(trs, instance.rhs))
            return true;
    }
    return false;
}

/* Some step must come before the next pair, so the pair may as well take it. Outside innermost
 * rewriting, steps below a repeated variable could not be anticipated. */
static bool narrow(Transformation *change) {
    Trs *trs = change->trs;
    if (!trs->innermost && !term_is_linear(trs->pool, trs->bank, change->pair.rhs))
        return false;
    vec_each(next, change->pairs)
        if (follows_without_rewriting(change, *next))
            return false;
    Overlaps *overlaps = change->dependencies->overlaps;
    OverlapScope scope = {.each_occurrence = true, .skip_root = true};
    for (overlaps_begin(overlaps, change->pair.rhs, scope); overlaps_next(overlaps);) {
        Term lhs = overlap_instance(overlaps, change->pair.lhs);
        add(change, (Pair){lhs, overlap_rewrite(overlaps)});
    }
    return true;
}

/* Only locally confluent overlay systems are taken innermost. In those, a term that terminates
 * innermost has one normal form, so no step loses it. */
static bool rewrite(Transformation *change) {
    Trs *trs = change->trs;
    positions_all(trs->pool, trs->bank, change->pair.rhs, &trs->positions);
    for (uint32_t i = trs->positions.len; trs->innermost && i-- > 1;) {
        Contractions steps = trs_contract(trs, trs->positions.at[i].term);
        if (steps.len) {
            Term rhs = positions_replace(&trs->positions, trs->bank, i, steps.at[0].result);
            add(change, (Pair){change->pair.lhs, rhs});
            return true;
        }
    }
    return false;
}

/* The pair is needed only in the instances that some pair leads to, or that lead to some pair. */
static bool instantiate(Transformation *change, bool forwards) {
    Dependencies *dependencies = change->dependencies;
    Pair pair = change->pair;
    vec_each(other, change->pairs) {
        if (!may_follow(dependencies, forwards ? pair : *other, forwards ? *other : pair))
            continue;
        Term cap = forwards ? cap_backwards(dependencies, pair, other->lhs)
                            : cap_forwards(dependencies, *other);
        for (bool more = trs_unify(change->trs, forwards ? pair.rhs : pair.lhs, cap); more;
             more = unify_next(change->trs->unifier))
            add(change, unifier_pair(change->trs->unifier, change->trs->bank, pair, 0));
    }
    return true;
}

bool transform_pair(Dependencies *dependencies, Technique technique, Pairs pairs, Pair pair,
                    Pool *pool, Pairs *out) {
    Transformation change = {.dependencies = dependencies,
                             .trs = dependencies->trs,
                             .pairs = pairs,
                             .pair = pair,
                             .pool = pool,
                             .out = out};
    out->len = 0;
    if (!term_is_small(change.trs->bank, pair.lhs) || !term_is_small(change.trs->bank, pair.rhs))
        return false;
    switch (technique) {
    case BY_NARROWING:
        return narrow(&change);
    case BY_REWRITING:
        return rewrite(&change);
    case BY_INSTANTIATION:
        return instantiate(&change, false);
    case BY_FORWARD_INSTANTIATION:
        return instantiate(&change, true);
    default:
        return false;
    }
}

Pairs argument_result(Pool *pool, const Argument *argument) {
    Pairs result = {0};
    Map gone = {0};
    Map present = {0};
    task_spend(pool->task, argument->subject.len);
    vec_each(pair, argument->removed)
        map_put(pool, &gone, pair_key(*pair), 1);
    vec_each(pair, argument->subject)
        if (!map_get(&gone, pair_key(*pair)) && !(*map_at(pool, &present, pair_key(*pair)))++)
            vec_push(pool, result, *pair);
    vec_each(pair, argument->added)
        if (!(*map_at(pool, &present, pair_key(*pair)))++)
            vec_push(pool, result, *pair);
    map_free(pool, &gone);
    map_free(pool, &present);
    return result;
}
