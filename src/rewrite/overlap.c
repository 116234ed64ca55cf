#include "rewrite/overlap.h"

#include "term/walk.h"
#include "util/sort.h"

#include <assert.h>

Overlaps *overlaps_new(Pool *pool, Bank *bank, Pairs rules) {
    Overlaps *overlaps = pool_new(pool, Overlaps);
    *overlaps = (Overlaps){.pool = pool, .bank = bank, .rules = rules, .left_sides.pool = pool};
    overlaps->unifier = unifier_new(pool);
    for (uint32_t i = 0; i < rules.len; i++)
        index_add(&overlaps->left_sides, bank, rules.at[i].lhs, i + 1);
    return overlaps;
}

void overlaps_begin(Overlaps *overlaps, Term subject, OverlapScope scope) {
    scope.target = scope.target ? scope.target : overlaps->bank;
    overlaps->scope = scope;
    overlaps->positions.len = overlaps->visited = overlaps->candidates.len = overlaps->tried = 0;
    overlaps->unified = false;
    if (scope.only_root)
        vec_push(overlaps->pool, overlaps->positions, (Position){.term = subject});
    else if (scope.each_occurrence)
        positions_all(overlaps->pool, overlaps->bank, subject, &overlaps->positions);
    else
        positions_distinct(overlaps->pool, overlaps->bank, subject, &overlaps->positions);
}

/* Moves on to the next position in the scope, and finds the rules that may unify there. */
static bool next_position(Overlaps *overlaps) {
    const OverlapScope *scope = &overlaps->scope;
    uint32_t count = overlaps->positions.len;
    while (overlaps->visited < count) {
        uint32_t turn = overlaps->visited++;
        overlaps->position = scope->innermost_first ? count - 1 - turn : turn;
        Term term = overlap_position(overlaps)->term;
        if ((scope->skip_root && overlaps->position == ROOT_POSITION) ||
            (scope->skip_ground && term_is_ground(overlaps->bank, term)) ||
            (!scope->at_variables && term_is_variable(overlaps->bank, term)))
            continue;
        index_unifiable(&overlaps->left_sides, overlaps->bank, term, &overlaps->candidates);
        uint32_t kept = 0;
        vec_each(item, overlaps->candidates)
            if (!scope->only_rules || scope->only_rules[*item - 1])
                overlaps->candidates.at[kept++] = *item;
        overlaps->candidates.len = kept;
        overlaps->tried = 0;
        sort_numbers(overlaps->candidates.at, kept);
        if (kept)
            return true;
    }
    return false;
}

bool overlaps_next(Overlaps *overlaps) {
    overlaps->unified = overlaps->unified && unify_next(overlaps->unifier);
    while (!overlaps->unified &&
           (overlaps->tried < overlaps->candidates.len || next_position(overlaps))) {
        overlaps->rule = overlaps->candidates.at[overlaps->tried++] - 1;
        overlaps->unifications++;
        overlaps->unified =
            unify_first(overlaps->unifier, overlaps->bank, overlap_position(overlaps)->term, 0,
                        overlaps->rules.at[overlaps->rule].lhs, 1);
    }
    return overlaps->unified;
}

Term overlap_instance(Overlaps *overlaps, Term term) {
    assert(overlaps->unified);
    return unifier_instance(overlaps->unifier, overlaps->scope.target, term, 0);
}

static Term contractum(Overlaps *overlaps) {
    assert(overlaps->unified);
    Term rhs = overlaps->rules.at[overlaps->rule].rhs;
    return unifier_instance(overlaps->unifier, overlaps->scope.target, rhs, 1);
}

/* It builds from the position upwards, so it does not rely on the shape of the instance. */
Term overlap_rewrite(Overlaps *overlaps) {
    const Bank *bank = overlaps->bank;
    const Position *positions = overlaps->positions.at;
    Terms *arguments = &overlaps->arguments;
    Term result = contractum(overlaps);
    for (uint32_t at = overlaps->position; at != ROOT_POSITION; at = positions[at].parent) {
        Term parent = positions[positions[at].parent].term;
        uint32_t arity = term_arity(bank, parent);
        vec_reserve(overlaps->pool, *arguments, arity);
        for (uint32_t i = 0; i < arity; i++)
            arguments->at[i] = i == positions[at].index
                                   ? result
                                   : overlap_instance(overlaps, term_arg(bank, parent, i));
        result =
            term_apply(overlaps->scope.target, term_symbol(bank, parent), arity, arguments->at);
        task_tick(overlaps->pool->task);
    }
    return result;
}

Term overlap_rewrite_all(Overlaps *overlaps, Term term) {
    Term instance = overlap_instance(overlaps, term);
    Term redex = overlap_instance(overlaps, overlap_position(overlaps)->term);
    return term_replace(overlaps->scope.target, instance, redex, contractum(overlaps));
}
