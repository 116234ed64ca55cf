#include "prove/reach.h"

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

struct Reach {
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
static Pair narrow_once(Reach *reach, State state) {
    Bank *bank = reach->record->bank;
    Unifier *unifier = reach->unifier;
    Pair rule = reach->rules.at[state.rule].sides;
    unifier_begin(unifier, bank);
    if (!unify(unifier, state.part, 0, rule.lhs, 1))
        return (Pair){0};
    Term peak = unifier_instance(unifier, bank, reach->states.at[state.from].goal, 0);
    Term redex = unifier_instance(unifier, bank, state.part, 0);
    Term sides[] = {term_arg(bank, peak, 0), term_arg(bank, peak, 1)};
    sides[state.side] =
        term_replace(bank, sides[state.side], redex, unifier_instance(unifier, bank, rule.rhs, 1));
    return (Pair){peak, term_apply(bank, term_symbol(bank, peak), 2, sides)};
}

static LemmaId derive(Reach *reach, uint32_t last) {
    Numbers path = {0};
    for (uint32_t at = last; reach->states.at[at].from; at = reach->states.at[at].from)
        vec_push(reach->pool, path, at);
    LemmaId lemma = reach->denied;
    Term denial = proof_lemma(reach->record, lemma)->sides.rhs;
    while (path.len) {
        State state = reach->states.at[vec_pop(path)];
        Pair step = narrow_once(reach, state);
        Step steps[] = {{step.lhs, reach->rules.at[state.rule].lemma}, {denial, lemma}};
        lemma = proof_chain(reach->record, step.rhs, steps, 2);
    }
    return lemma;
}

/* A goal whose sides unify comes before all others. */
static void arrive(Reach *reach, State state) {
    Bank *bank = reach->record->bank;
    if ((*map_at(reach->pool, &reach->seen, state.goal))++)
        return;
    unifier_begin(reach->unifier, bank);
    bool solved =
        unify(reach->unifier, term_arg(bank, state.goal, 0), 0, term_arg(bank, state.goal, 1), 0);
    uint32_t id = reach->states.len;
    vec_push(reach->pool, reach->states, state);
    heap_push(reach->pool, &reach->open,
              solved ? 0 : map_key(term_shared_size(bank, state.goal), id), id);
}

Reach *reach_new(Pool *pool, Proof *record, const ProvedEquations *rules, LemmaId denied) {
    Reach *reach = pool_new(pool, Reach);
    *reach = (Reach){
        pool, record, *rules, denied, .left_sides.pool = pool, .unifier = unifier_new(pool)};
    for (uint32_t i = 0; i < rules->len; i++)
        index_add(&reach->left_sides, record->bank, rules->at[i].sides.lhs, i + 1);
    vec_resize(pool, reach->states, 1);
    arrive(reach, (State){.goal = proof_lemma(record, denied)->sides.lhs});
    return reach;
}

static bool agrees(Reach *reach, Pair next) {
    unifier_begin(reach->unifier, reach->record->bank);
    vec_each(pair, reach->agreed)
        unify(reach->unifier, pair->lhs, 0, pair->rhs, 0);
    return unify(reach->unifier, next.lhs, 0, next.rhs, 0);
}

/* Sets the path down to where unification, from left to right, first fails. */
static void find_clash(Reach *reach, Term goal) {
    const Bank *bank = reach->record->bank;
    Pair at = {term_arg(bank, goal, 0), term_arg(bank, goal, 1)};
    reach->path.len = reach->agreed.len = 0;
    vec_push(reach->pool, reach->path, at);
    while (term_head(bank, at.lhs) == term_head(bank, at.rhs) && term_arity(bank, at.lhs)) {
        Pair above = at;
        for (uint32_t i = 0; i < term_arity(bank, above.lhs); i++) {
            at = (Pair){term_arg(bank, above.lhs, i), term_arg(bank, above.rhs, i)};
            if (i + 1 == term_arity(bank, above.lhs) || !agrees(reach, at))
                break;
            vec_push(reach->pool, reach->agreed, at);
        }
        vec_push(reach->pool, reach->path, at);
    }
}

/* Only a step above the clash or within it can remove it. */
static void narrow_side(Reach *reach, uint32_t from, uint32_t side) {
    Bank *bank = reach->record->bank;
    Term clash = side ? vec_last(reach->path).rhs : vec_last(reach->path).lhs;
    term_subterms(reach->pool, bank, &clash, 1, &reach->parts);
    for (uint32_t i = 0; i + 1 < reach->path.len; i++)
        vec_push(reach->pool, reach->parts, side ? reach->path.at[i].rhs : reach->path.at[i].lhs);
    vec_each(part, reach->parts) {
        if (term_is_variable(bank, *part))
            continue;
        index_unifiable(&reach->left_sides, bank, *part, &reach->found);
        vec_each(item, reach->found) {
            State state = {NO_TERM, from, *part, side, *item - 1};
            Term goal = narrow_once(reach, state).rhs;
            if (goal) {
                state.goal = term_canonical(bank, goal);
                arrive(reach, state);
            }
        }
    }
}

bool reach_step(Reach *reach, LemmaId *lemma) {
    Bank *bank = reach->record->bank;
    if (!reach->open.len || bank_size(bank) > FORWARD_TERMS)
        return false;
    HeapItem next = heap_pop(&reach->open);
    uint32_t from = (uint32_t)next.value;
    if (!next.key) {
        *lemma = derive(reach, from);
        return true;
    }
    find_clash(reach, reach->states.at[from].goal);
    narrow_side(reach, from, 0);
    narrow_side(reach, from, 1);
    return true;
}
