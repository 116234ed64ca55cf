#include "rewrite/overlap.h"

#include "rewrite/extension.h"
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

/* The term with variables for the arguments of each symbol that has a theory. Whatever unifies
 * with the term modulo the theory agrees with this, as far as the index looks. */
static Term outline(Pool *work, Overlaps *overlaps, Term term) {
    Terms parts = {0};
    Map images = {0};
    Bank *bank = overlaps->bank;
    Term any = term_variable(bank, 0);
    term_subterms(work, bank, &term, 1, &parts);
    vec_each(part, parts) {
        uint32_t arity = term_arity(bank, *part);
        bool hidden = head_theory(overlaps->signature, term_head(bank, *part));
        vec_reserve(overlaps->pool, overlaps->arguments, arity);
        for (uint32_t i = 0; i < arity; i++)
            overlaps->arguments.at[i] =
                hidden ? any : (Term)map_get(&images, term_arg(bank, *part, i));
        Term image = arity
                         ? term_apply(bank, term_symbol(bank, *part), arity, overlaps->arguments.at)
                         : *part;
        map_put(work, &images, *part, image);
    }
    return (Term)map_get(&images, term);
}

void overlaps_use_theory(Overlaps *overlaps, const Signature *signature) {
    if (!signature_has_theory(signature))
        return;
    assert(!overlaps->signature);
    overlaps->signature = signature;
    unifier_use_theory(overlaps->unifier, signature);
    index_clear(&overlaps->left_sides);
    Pool *work = pool_child(overlaps->pool);
    FlatBank *flats = flat_bank_new(work, signature);
    for (uint32_t i = 0; i < overlaps->rules.len; i++) {
        Pair rule = overlaps->rules.at[i];
        index_add(&overlaps->left_sides, overlaps->bank, outline(work, overlaps, rule.lhs), i + 1);
        vec_push(overlaps->pool, overlaps->extensions, rule_extension(flats, overlaps->bank, rule));
    }
    pool_free(work);
}

static bool is_bracket_in(const Overlaps *overlaps, Term term, Term parent) {
    uint32_t head = term_head(overlaps->bank, term);
    return head == term_head(overlaps->bank, parent) &&
           head_theory(overlaps->signature, head) == THEORY_AC;
}

/* A position that stands for several occurrences counts if any of them is no bracket. */
static void find_outside_sums(Overlaps *overlaps) {
    const Bank *bank = overlaps->bank;
    map_clear(&overlaps->outside_sums);
    vec_each(parent, overlaps->positions)
        for (uint32_t i = 0; i < term_arity(bank, parent->term); i++)
            if (!is_bracket_in(overlaps, term_arg(bank, parent->term, i), parent->term))
                map_put(overlaps->pool, &overlaps->outside_sums, term_arg(bank, parent->term, i),
                        1);
}

static bool is_at_bracket(const Overlaps *overlaps) {
    const Position *position = overlap_position(overlaps);
    if (!overlaps->signature || overlaps->position == ROOT_POSITION)
        return false;
    return position->repeated ? !map_get(&overlaps->outside_sums, position->term)
                              : is_bracket_in(overlaps, position->term,
                                              overlaps->positions.at[position->parent].term);
}

void overlaps_begin(Overlaps *overlaps, Term subject, OverlapScope scope) {
    scope.target = scope.target ? scope.target : overlaps->bank;
    overlaps->scope = scope;
    overlaps->positions.len = overlaps->visited = overlaps->candidates.len = overlaps->tried = 0;
    overlaps->unified = overlaps->extended = false;
    if (scope.only_root)
        vec_push(overlaps->pool, overlaps->positions, (Position){.term = subject});
    else if (scope.each_occurrence)
        positions_all(overlaps->pool, overlaps->bank, subject, &overlaps->positions);
    else
        positions_distinct(overlaps->pool, overlaps->bank, subject, &overlaps->positions);
    if (overlaps->signature)
        find_outside_sums(overlaps);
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
            (!scope->at_variables && term_is_variable(overlaps->bank, term)) ||
            is_at_bracket(overlaps))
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

/* Moves on to the extension of the present rule if that may unify, or else to the next rule. */
static bool next_rule(Overlaps *overlaps) {
    Term longer = overlaps->tried ? overlaps_extension(overlaps, overlaps->rule).lhs : NO_TERM;
    overlaps->extended = longer && !overlaps->extended &&
                         is_bracket_in(overlaps, overlap_position(overlaps)->term, longer);
    if (overlaps->extended)
        return true;
    if (overlaps->tried == overlaps->candidates.len && !next_position(overlaps)) {
        overlaps->tried = overlaps->candidates.len = 0;
        return false;
    }
    overlaps->rule = overlaps->candidates.at[overlaps->tried++] - 1;
    return true;
}

bool overlaps_next(Overlaps *overlaps) {
    overlaps->unified = overlaps->unified && unify_next(overlaps->unifier);
    while (!overlaps->unified && next_rule(overlaps)) {
        overlaps->unifications++;
        overlaps->unified =
            unify_first(overlaps->unifier, overlaps->bank, overlap_position(overlaps)->term, 0,
                        overlap_rule(overlaps).lhs, 1);
    }
    return overlaps->unified;
}

Term overlap_instance(Overlaps *overlaps, Term term) {
    assert(overlaps->unified);
    return unifier_instance(overlaps->unifier, overlaps->scope.target, term, 0);
}

static Term contractum(Overlaps *overlaps) {
    assert(overlaps->unified);
    return unifier_instance(overlaps->unifier, overlaps->scope.target, overlap_rule(overlaps).rhs,
                            1);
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
