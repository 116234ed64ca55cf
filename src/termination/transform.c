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
static void add(Transformation *step, Pair pair) {
    if (step->trs->innermost && !trs_is_normal(step->trs, pair.lhs))
        return;
    pair = pair_canonical(step->trs->bank, pair);
    task_spend(step->pool->task, step->out->len / 16);
    vec_each(earlier, *step->out)
        if (pair_key(*earlier) == pair_key(pair))
            return;
    vec_push(step->pool, *step->out, pair);
}

static bool follows_without_rewriting(Transformation *step, Pair next) {
    Trs *trs = step->trs;
    if (!trs_unify(trs, step->pair.rhs, next.lhs))
        return false;
    if (!trs->innermost)
        return true;
    Pair instance = unifier_pair(trs->unifier, trs->bank, step->pair, 0);
    return trs_is_normal(trs, instance.lhs) && trs_is_normal(trs, instance.rhs);
}

/* Some step must come before the next pair, so the pair may as well take it. Outside innermost
 * rewriting, steps below a repeated variable could not be anticipated. */
static bool narrow(Transformation *step) {
    Trs *trs = step->trs;
    if (!trs->innermost && !term_is_linear(trs->pool, trs->bank, step->pair.rhs))
        return false;
    vec_each(next, step->pairs)
        if (follows_without_rewriting(step, *next))
            return false;
    Overlaps *overlaps = step->dependencies->overlaps;
    OverlapScope scope = {.each_occurrence = true, .skip_root = true};
    for (overlaps_begin(overlaps, step->pair.rhs, scope); overlaps_next(overlaps);) {
        Term lhs = overlap_instance(overlaps, step->pair.lhs);
        add(step, (Pair){lhs, overlap_rewrite(overlaps)});
    }
    return true;
}

/* Only locally confluent overlay systems are taken innermost. In those, a term that terminates
 * innermost has one normal form, so no step loses it. */
static bool rewrite(Transformation *step) {
    Trs *trs = step->trs;
    positions_all(trs->pool, trs->bank, step->pair.rhs, &trs->positions);
    for (uint32_t i = trs->positions.len; trs->innermost && i-- > 1;) {
        Contractions steps = trs_contract(trs, trs->positions.at[i].term);
        if (steps.len) {
            Term rhs = positions_replace(&trs->positions, trs->bank, i, steps.at[0].result);
            add(step, (Pair){step->pair.lhs, rhs});
            return true;
        }
    }
    return false;
}

/* The pair is needed only in the instances that some pair leads to, or that lead to some pair. */
static bool instantiate(Transformation *step, bool forwards) {
    Dependencies *dependencies = step->dependencies;
    Pair pair = step->pair;
    vec_each(other, step->pairs) {
        if (!may_follow(dependencies, forwards ? pair : *other, forwards ? *other : pair))
            continue;
        Term cap = forwards ? cap_backwards(dependencies, pair, other->lhs)
                            : cap_forwards(dependencies, *other);
        if (trs_unify(step->trs, forwards ? pair.rhs : pair.lhs, cap))
            add(step, unifier_pair(step->trs->unifier, step->trs->bank, pair, 0));
    }
    return true;
}

bool transform_pair(Dependencies *dependencies, Technique technique, Pairs pairs, Pair pair,
                    Pool *pool, Pairs *out) {
    Transformation step = {.dependencies = dependencies,
                           .trs = dependencies->trs,
                           .pairs = pairs,
                           .pair = pair,
                           .pool = pool,
                           .out = out};
    out->len = 0;
    if (!term_is_small(step.trs->bank, pair.lhs) || !term_is_small(step.trs->bank, pair.rhs))
        return false;
    switch (technique) {
    case BY_NARROWING:
        return narrow(&step);
    case BY_REWRITING:
        return rewrite(&step);
    case BY_INSTANTIATION:
        return instantiate(&step, false);
    case BY_FORWARD_INSTANTIATION:
        return instantiate(&step, true);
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
