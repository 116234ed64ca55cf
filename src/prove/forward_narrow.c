/* The search by narrowing. It narrows only where that can remove the first clash of the sides. */
#include "prove/forward.h"

#include "rewrite/overlap.h"
#include "term/walk.h"
#include "util/heap.h"

/* A goal differ(s, t), and the narrowing step that led to it. */
typedef struct {
    Term goal;     /* in canonical form */
    uint32_t from; /* the earlier goal, or 0 */
    Pair step;     /* the instance of the earlier goal, and what the rule makes of it */
    LemmaId by;
} NarrowedGoal;

struct ForwardNarrowing {
    Pool *pool;
    Proof *record;
    ProvedEquations rules;
    LemmaId denied;
    Overlaps *overlaps;
    Unifier *unifier;
    VEC(NarrowedGoal) goals;
    Map seen;
    Heap open;
    Pairs path, agreed; /* see find_clash */
};

/* The lemma that denies a goal, by way of one for each goal that led to it. */
static LemmaId derive(ForwardNarrowing *search, uint32_t last) {
    Numbers path = {0};
    for (uint32_t at = last; search->goals.at[at].from; at = search->goals.at[at].from)
        vec_push(search->pool, path, at);
    LemmaId lemma = search->denied;
    Term denial = proof_lemma(search->record, lemma)->sides.rhs;
    while (path.len) {
        NarrowedGoal goal = search->goals.at[vec_pop(path)];
        Step steps[] = {{.to = goal.step.lhs, .by = goal.by}, {.to = denial, .by = lemma}};
        lemma = proof_chain(search->record, goal.step.rhs, steps, 2);
    }
    return lemma;
}

/* A goal whose sides unify comes before all others. */
static void add_goal(ForwardNarrowing *search, NarrowedGoal added) {
    Bank *bank = search->record->bank;
    Term goal = added.goal;
    if ((*map_at(search->pool, &search->seen, goal))++)
        return;
    bool solved =
        unify_first(search->unifier, bank, term_arg(bank, goal, 0), 0, term_arg(bank, goal, 1), 0);
    uint32_t id = search->goals.len;
    vec_push(search->pool, search->goals, added);
    heap_push(search->pool, &search->open, solved ? 0 : map_key(term_shared_size(bank, goal), id),
              id);
}

ForwardNarrowing *forward_narrowing_new(Pool *pool, Proof *record, const ProvedEquations *rules,
                                        LemmaId denied) {
    ForwardNarrowing *search = pool_new(pool, ForwardNarrowing);
    *search = (ForwardNarrowing){.pool = pool, .record = record, .rules = *rules, .denied = denied};
    search->overlaps = overlaps_new(pool, record->bank, proved_sides(pool, rules));
    search->unifier = unifier_new(pool);
    vec_resize(pool, search->goals, 1);
    add_goal(search, (NarrowedGoal){.goal = proof_lemma(record, denied)->sides.lhs});
    return search;
}

static bool agrees(ForwardNarrowing *search, Pair next) {
    unifier_begin(search->unifier, search->record->bank);
    vec_each(pair, search->agreed)
        unify(search->unifier, pair->lhs, 0, pair->rhs, 0);
    return unify(search->unifier, next.lhs, 0, next.rhs, 0);
}

/* Sets `path` to the pairs of subterms that lead from the sides down to where unification, from
 * left to right, first fails. `agreed` holds the pairs to the left of that path, which unify. */
static void find_clash(ForwardNarrowing *search, Term goal) {
    const Bank *bank = search->record->bank;
    Pair at = term_sides(bank, goal);
    search->path.len = search->agreed.len = 0;
    vec_push(search->pool, search->path, at);
    while (term_head(bank, at.lhs) == term_head(bank, at.rhs) && term_arity(bank, at.lhs)) {
        Pair above = at;
        for (uint32_t i = 0; i < term_arity(bank, above.lhs); i++) {
            at = (Pair){term_arg(bank, above.lhs, i), term_arg(bank, above.rhs, i)};
            if (i + 1 == term_arity(bank, above.lhs) || !agrees(search, at))
                break;
            vec_push(search->pool, search->agreed, at);
        }
        vec_push(search->pool, search->path, at);
    }
}

/* Narrows one side of a goal at the pair of subterms `at`, or with `within`, anywhere in it. */
static void narrow_at(ForwardNarrowing *search, uint32_t from, uint32_t side, Pair at,
                      bool within) {
    Bank *bank = search->record->bank;
    Overlaps *overlaps = search->overlaps;
    Term goal = search->goals.at[from].goal;
    OverlapScope scope = {.only_root = !within, .innermost_first = true};
    for (overlaps_begin(overlaps, side ? at.rhs : at.lhs, scope); overlaps_next(overlaps);) {
        Term peak = overlap_instance(overlaps, goal);
        Term narrowed = overlap_rewrite_all(overlaps, term_arg(bank, goal, side));
        narrowed = term_with_argument(bank, peak, side, narrowed);
        add_goal(search, (NarrowedGoal){.goal = term_canonical(bank, narrowed),
                                        .from = from,
                                        .step = {peak, narrowed},
                                        .by = search->rules.at[overlaps->rule].lemma});
    }
}

bool forward_narrowing_step(ForwardNarrowing *search, LemmaId *lemma) {
    Bank *bank = search->record->bank;
    if (!search->open.len || bank_size(bank) > FORWARD_TERMS)
        return false;
    HeapItem next = heap_pop(&search->open);
    uint32_t from = (uint32_t)next.value;
    if (!next.key) {
        *lemma = derive(search, from);
        return true;
    }
    /* Only a step within the clash or above it can remove it. */
    find_clash(search, search->goals.at[from].goal);
    for (uint32_t side = 0; side < 2; side++) {
        narrow_at(search, from, side, vec_last(search->path), true);
        for (uint32_t i = 0; i + 1 < search->path.len; i++)
            narrow_at(search, from, side, search->path.at[i], false);
    }
    return true;
}
