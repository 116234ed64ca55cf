/* The loop of textbook completion, with Orient and Collapse. The rules are kept reduced. */
#include "infer/classic/classic.h"

#include "infer/classic/state.h"

enum {
    LARGE_RULE = 4096
};

/* At a limit there is no time to turn huge trees into a result, so that is done beforehand. */
static Entry *rule_new(Classic *classic, Claim claim) {
    Entry *rule = entry_new(classic, claim);
    if (claim.lhs->size + claim.rhs->size > LARGE_RULE)
        rule->shared = claim_share(classic, rule->claim, classic->problem->bank);
    return rule;
}

static bool reduces(Classic *classic, const Entry *rule, Tree tree) {
    Tree pattern = rule->claim.lhs;
    task_spend(classic->pool->task, 1 + tree->size / 8);
    for (const TreeCell *cell = tree_first(tree); cell <= tree; cell++)
        if (cell->head == pattern->head &&
            robinson_match(&classic->robinson, pattern, rule->variables, cell))
            return true;
    return false;
}

/* Moves to `loose` the rules whose left side the new rule reduces. */
static void collapse(Classic *classic, const Entry *rule) {
    uint32_t kept = 0;
    vec_each(id, classic->active) {
        Entry *old = classic->rules.at[*id];
        if (old == rule || !reduces(classic, rule, old->claim.lhs)) {
            classic->active.at[kept++] = *id;
            continue;
        }
        Claim was = old->claim;
        vec_push(classic->pool, classic->loose, old);
        classic->rules.at[*id] = NULL;
        trie_remove(classic->trie, was.lhs);
        old->claim.oriented = false;
        classic_tell(classic, INFERENCE_COLLAPSE, was, rule->claim, old->claim, NULL);
    }
    classic->active.len = kept;
    classic->outcome->stats.rules = kept;
}

static void compose(Classic *classic, const Entry *rule) {
    vec_each(id, classic->active) {
        Entry *old = classic->rules.at[*id];
        if (!reduces(classic, rule, old->claim.rhs))
            continue;
        Claim composed = classic_compose(classic, old->claim);
        classic_tell(classic, INFERENCE_COMPOSE, old->claim, rule->claim, composed, NULL);
        classic->rules.at[*id] = rule_new(classic, composed);
        entry_free(classic, old);
    }
}

/* Moves to `loose` the equations that were put aside and that the new rule reduces. */
static void retry(Classic *classic, const Entry *rule) {
    Entries *postponed = &classic->postponed;
    for (uint32_t i = postponed->len; i-- > 0;) {
        Entry *entry = postponed->at[i];
        if (reduces(classic, rule, entry->claim.lhs) || reduces(classic, rule, entry->claim.rhs)) {
            vec_push(classic->pool, classic->loose, entry);
            Entry *last = vec_pop(*postponed);
            postponed->at[i] = last;
        }
    }
}

static void add_rule(Classic *classic, Claim claim) {
    Entry *rule = rule_new(classic, claim);
    uint32_t id = classic->rules.len;
    vec_push(classic->pool, classic->rules, rule);
    vec_push(classic->pool, classic->active, id);
    collapse(classic, rule);
    trie_add(classic->trie, rule->claim.lhs, id);
    compose(classic, rule);
    retry(classic, rule);
    while (classic->loose.len) {
        Entry *entry = vec_pop(classic->loose);
        classic_queue(classic, entry->claim, 0, 0);
        entry_free(classic, entry);
    }
    classic_deduce(classic, id);
}

static Claim turned(Claim claim) {
    Tree lhs = claim.lhs;
    claim.lhs = claim.rhs;
    claim.rhs = lhs;
    return claim;
}

static bool is_postponed(Classic *classic, Claim claim) {
    Task *task = classic->pool->task;
    Entry *entry = entry_new(classic, claim);
    bool found = false;
    vec_each(other, classic->postponed) {
        task_tick(task);
        found |= tree_equal(task, (*other)->claim.lhs, entry->claim.lhs) &&
                 tree_equal(task, (*other)->claim.rhs, entry->claim.rhs);
    }
    entry_free(classic, entry);
    return found;
}

static void postpone(Classic *classic, Claim claim) {
    if (is_postponed(classic, claim) || is_postponed(classic, turned(claim))) {
        classic_tell(classic, INFERENCE_DELETE, claim, (Claim){0}, (Claim){0}, NULL);
        return;
    }
    classic_tell(classic, INFERENCE_POSTPONE, claim, (Claim){0}, claim, NULL);
    Entry *entry = entry_new(classic, claim);
    vec_push(classic->pool, classic->postponed, entry);
}

/* The order is the one part that is shared with the other engines. */
static void orient(Classic *classic, Claim claim) {
    bank_clear(classic->scratch);
    Pair sides = claim_share(classic, claim, classic->scratch);
    Comparison comparison = order_compare(classic->comparator, sides.lhs, sides.rhs);
    if (comparison == COMPARE_NONE || comparison == COMPARE_EQUAL) {
        postpone(classic, claim);
        return;
    }
    Claim rule = comparison == COMPARE_GREATER ? claim : turned(claim);
    rule.oriented = true;
    classic_tell(classic, INFERENCE_ORIENT, claim, (Claim){0}, rule, NULL);
    add_rule(classic, rule);
}

static void load(Classic *classic) {
    const Problem *problem = classic->problem;
    Proof *proof = classic->settings->proof;
    uint64_t number = 0;
    classic->last_number = problem->equations.len;
    vec_each(equation, problem->equations) {
        classic->overlap.cells.len = 0;
        forest_unfold(&classic->overlap, problem->bank, equation->sides.lhs, &classic->numbers);
        forest_unfold(&classic->overlap, problem->bank, equation->sides.rhs, &classic->numbers);
        Claim claim = claim_on(&classic->overlap);
        claim.number = ++number;
        claim.lemma = proof ? proof_axiom(proof, equation->sides) : NO_LEMMA;
        classic_queue(classic, claim, 0, 0);
    }
}

static void run(void *state) {
    Classic *classic = state;
    classic->trie = trie_new(classic->pool);
    classic->scratch = bank_new(classic->pool);
    classic->comparator = comparator_new(classic->pool, classic->settings->order, classic->scratch);
    vec_push(classic->pool, classic->rules, NULL);
    classic_tell(classic, INFERENCE_START, (Claim){0}, (Claim){0}, (Claim){0}, NULL);
    load(classic);
    for (Entry *entry = classic_select(classic); entry; entry = classic_select(classic)) {
        Claim claim = classic_simplify(classic, entry->claim);
        entry_free(classic, entry);
        if (claim.lhs) {
            engine_step(classic->pool->task, classic->settings, &classic->outcome->stats);
            orient(classic, claim);
        }
    }
    classic->outcome->status = classic->postponed.len ? STATUS_FAILED : STATUS_CONVERGENT;
}

static void gather_from(Classic *classic, const Entries *entries, ProvedEquations *facts) {
    vec_each(entry, *entries) {
        if (!*entry)
            continue;
        ProvedEquation fact = {(*entry)->shared, (*entry)->claim.lemma};
        if (!fact.sides.lhs)
            fact.sides = claim_share(classic, (*entry)->claim, classic->problem->bank);
        vec_push(classic->problem->pool, *facts, fact);
    }
}

static void gather(void *state) {
    Classic *classic = state;
    Outcome *outcome = classic->outcome;
    gather_from(classic, &classic->rules, &outcome->rules);
    gather_from(classic, &classic->postponed, &outcome->equations);
    outcome->stats.rules = outcome->rules.len;
    outcome->stats.passive = classic->queue.len;
    if (classic->rules.len)
        classic_tell(classic, INFERENCE_END, (Claim){0}, (Claim){0}, (Claim){0}, NULL);
}

void complete_classic(Problem *problem, const Settings *settings, Outcome *outcome) {
    Pool *pool = pool_child(problem->pool);
    Forest empty = {.pool = pool, .signature = problem->signature};
    Classic classic = {.pool = pool,
                       .problem = problem,
                       .settings = settings,
                       .outcome = outcome,
                       .overlap = empty,
                       .normal = empty,
                       .saved = empty,
                       .stages = {empty, empty},
                       .robinson = {.pool = pool}};
    engine_guard(pool, run, gather, &classic, outcome);
}
