#include "prove/forward.h"

#include "constraints/unify.h"
#include "graph/index.h"
#include "term/walk.h"
#include "util/heap.h"

/* A goal, and the step that led to it. */
typedef struct {
    Term goal;
    uint32_t from; /* an earlier state, or 0 */
    Term part;     /* of the earlier goal */
    uint32_t side, rule;
} State;

struct ForwardNarrowing {
    Pool *pool;
    Proof *record;
    ProvedEquations rules;
    LemmaId denied;
    Index left_sides; /* the items are the rules' places, from 1 */
    Unifier *unifier;
    VEC(State) states;
    Map seen;
    Heap open;
    Pairs path, agreed;
    Terms parts;
    Numbers found;
};

/* The instance of the earlier goal, and what the rule makes of it; zero if they do not unify. */
static Pair narrow_once(ForwardNarrowing *search, State state) {
    Bank *bank = search->record->bank;
    Unifier *unifier = search->unifier;
    Pair rule = search->rules.at[state.rule].sides;
    unifier_begin(unifier, bank);
    if (!unify(unifier, state.part, 0, rule.lhs, 1))
        return (Pair){0};
    Term peak = unifier_instance(unifier, bank, search->states.at[state.from].goal, 0);
    Term redex = unifier_instance(unifier, bank, state.part, 0);
    Term sides[] = {term_arg(bank, peak, 0), term_arg(bank, peak, 1)};
    sides[state.side] =
        term_replace(bank, sides[state.side], redex, unifier_instance(unifier, bank, rule.rhs, 1));
    return (Pair){peak, term_apply(bank, term_symbol(bank, peak), 2, sides)};
}

static LemmaId derive(ForwardNarrowing *search, uint32_t last) {
    Numbers path = {0};
    for (uint32_t at = last; search->states.at[at].from; at = search->states.at[at].from)
        vec_push(search->pool, path, at);
    LemmaId lemma = search->denied;
    Term denial = proof_lemma(search->record, lemma)->sides.rhs;
    while (path.len) {
        State state = search->states.at[vec_pop(path)];
        Pair step = narrow_once(search, state);
        Step steps[] = {{step.lhs, search->rules.at[state.rule].lemma}, {denial, lemma}};
        lemma = proof_chain(search->record, step.rhs, steps, 2);
    }
    return lemma;
}

/* A goal whose sides unify comes before all others. */
static void arrive(ForwardNarrowing *search, State state) {
    Bank *bank = search->record->bank;
    if ((*map_at(search->pool, &search->seen, state.goal))++)
        return;
    unifier_begin(search->unifier, bank);
    bool solved =
        unify(search->unifier, term_arg(bank, state.goal, 0), 0, term_arg(bank, state.goal, 1), 0);
    uint32_t id = search->states.len;
    vec_push(search->pool, search->states, state);
    heap_push(search->pool, &search->open,
              solved ? 0 : map_key(term_shared_size(bank, state.goal), id), id);
}

ForwardNarrowing *forward_narrowing_new(Pool *pool, Proof *record, const ProvedEquations *rules,
                                        LemmaId denied) {
    ForwardNarrowing *search = pool_new(pool, ForwardNarrowing);
    *search = (ForwardNarrowing){
        pool, record, *rules, denied, .left_sides.pool = pool, .unifier = unifier_new(pool)};
    for (uint32_t i = 0; i < rules->len; i++)
        index_add(&search->left_sides, record->bank, rules->at[i].sides.lhs, i + 1);
    vec_resize(pool, search->states, 1);
    arrive(search, (State){.goal = proof_lemma(record, denied)->sides.lhs});
    return search;
}

static bool agrees(ForwardNarrowing *search, Pair next) {
    unifier_begin(search->unifier, search->record->bank);
    vec_each(pair, search->agreed)
        unify(search->unifier, pair->lhs, 0, pair->rhs, 0);
    return unify(search->unifier, next.lhs, 0, next.rhs, 0);
}

/* Sets the path down to where unification, from left to right, first fails. */
static void find_clash(ForwardNarrowing *search, Term goal) {
    const Bank *bank = search->record->bank;
    Pair at = {term_arg(bank, goal, 0), term_arg(bank, goal, 1)};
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

/* Only a step above the clash or within it can remove it. */
static void narrow_side(ForwardNarrowing *search, uint32_t from, uint32_t side) {
    Bank *bank = search->record->bank;
    Term clash = side ? vec_last(search->path).rhs : vec_last(search->path).lhs;
    term_subterms(search->pool, bank, &clash, 1, &search->parts);
    for (uint32_t i = 0; i + 1 < search->path.len; i++)
        vec_push(search->pool, search->parts,
                 side ? search->path.at[i].rhs : search->path.at[i].lhs);
    vec_each(part, search->parts) {
        if (term_is_variable(bank, *part))
            continue;
        index_unifiable(&search->left_sides, bank, *part, &search->found);
        vec_each(item, search->found) {
            State state = {NO_TERM, from, *part, side, *item - 1};
            Term goal = narrow_once(search, state).rhs;
            if (goal) {
                state.goal = term_canonical(bank, goal);
                arrive(search, state);
            }
        }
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
    find_clash(search, search->states.at[from].goal);
    narrow_side(search, from, 0);
    narrow_side(search, from, 1);
    return true;
}
