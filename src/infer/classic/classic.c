/* The loop of textbook completion, with Orient and Collapse. The rules are kept reduced. */
#include "infer/classic/classic.h"

#include "infer/classic/state.h"

enum {
    LARGE_RULE = 4096
};

/* At a limit there is no time to turn huge trees into a result, so that is done beforehand. */
static StoredEquation *rule_new(Classic *classic, TreeEquation equation) {
    StoredEquation *rule = stored_new(classic, equation);
    if (equation.lhs->size + equation.rhs->size > LARGE_RULE)
        rule->shared = equation_share(classic, rule->equation, classic->problem->bank);
    return rule;
}

static bool reduces(Classic *classic, const StoredEquation *rule, Tree tree) {
    Tree pattern = rule->equation.lhs;
    task_spend(classic->pool->task, 1 + tree->size / 8);
    for (const TreeCell *cell = tree_first(tree); cell <= tree; cell++)
        if (cell->head == pattern->head &&
            tree_match(&classic->unifier, pattern, rule->variables, cell))
            return true;
    return false;
}

/* Moves to `reduced` the rules whose left side the new rule reduces. */
static void collapse(Classic *classic, const StoredEquation *rule) {
    uint32_t kept = 0;
    vec_each(id, classic->active) {
        StoredEquation *old = classic->rules.at[*id];
        if (old == rule || !reduces(classic, rule, old->equation.lhs)) {
            classic->active.at[kept++] = *id;
            continue;
        }
        TreeEquation was = old->equation;
        vec_push(classic->pool, classic->reduced, old);
        classic->rules.at[*id] = NULL;
        trie_remove(classic->trie, was.lhs);
        old->equation.oriented = false;
        classic_observe(classic, (TreeInference){.kind = INFERENCE_COLLAPSE,
                                                 .premise = was,
                                                 .rule = rule->equation,
                                                 .conclusion = old->equation});
    }
    classic->active.len = kept;
    classic->outcome->stats.rules = kept;
}

static void compose(Classic *classic, const StoredEquation *rule) {
    vec_each(id, classic->active) {
        StoredEquation *old = classic->rules.at[*id];
        if (!reduces(classic, rule, old->equation.rhs))
            continue;
        TreeEquation composed = classic_compose(classic, old->equation);
        classic_observe(classic, (TreeInference){.kind = INFERENCE_COMPOSE,
                                                 .premise = old->equation,
                                                 .rule = rule->equation,
                                                 .conclusion = composed});
        classic->rules.at[*id] = rule_new(classic, composed);
        stored_free(classic, old);
    }
}

/* Moves to `reduced` the equations that were put aside and that the new rule reduces. */
static void retry(Classic *classic, const StoredEquation *rule) {
    StoredEquations *postponed = &classic->postponed;
    for (uint32_t i = postponed->len; i-- > 0;) {
        StoredEquation *stored = postponed->at[i];
        if (reduces(classic, rule, stored->equation.lhs) ||
            reduces(classic, rule, stored->equation.rhs)) {
            vec_push(classic->pool, classic->reduced, stored);
            StoredEquation *last = vec_pop(*postponed);
            postponed->at[i] = last;
        }
    }
}

static void add_rule(Classic *classic, TreeEquation equation) {
    StoredEquation *rule = rule_new(classic, equation);
    uint32_t id = classic->rules.len;
    vec_push(classic->pool, classic->rules, rule);
    vec_push(classic->pool, classic->active, id);
    collapse(classic, rule);
    trie_add(classic->trie, rule->equation.lhs, id);
    compose(classic, rule);
    retry(classic, rule);
    while (classic->reduced.len) {
        StoredEquation *stored = vec_pop(classic->reduced);
        classic_queue(classic, stored->equation, 0, 0);
        stored_free(classic, stored);
    }
    classic_deduce(classic, id);
}

static TreeEquation flipped(TreeEquation equation) {
    Tree lhs = equation.lhs;
    equation.lhs = equation.rhs;
    equation.rhs = lhs;
    return equation;
}

static bool is_postponed(Classic *classic, TreeEquation equation) {
    Task *task = classic->pool->task;
    StoredEquation *stored = stored_new(classic, equation);
    bool found = false;
    vec_each(other, classic->postponed) {
        task_tick(task);
        found |= (*other)->equation.sort == equation.sort &&
                 tree_equal(task, (*other)->equation.lhs, stored->equation.lhs) &&
                 tree_equal(task, (*other)->equation.rhs, stored->equation.rhs);
    }
    stored_free(classic, stored);
    return found;
}

static void postpone(Classic *classic, TreeEquation equation) {
    if (is_postponed(classic, equation) || is_postponed(classic, flipped(equation))) {
        classic_observe(classic, (TreeInference){.kind = INFERENCE_DELETE, .premise = equation});
        return;
    }
    classic_observe(
        classic,
        (TreeInference){.kind = INFERENCE_POSTPONE, .premise = equation, .conclusion = equation});
    StoredEquation *stored = stored_new(classic, equation);
    vec_push(classic->pool, classic->postponed, stored);
}

/* The order is the one part that is shared with the other engines. */
static void orient(Classic *classic, TreeEquation equation) {
    bank_clear(classic->scratch);
    Pair sides = equation_share(classic, equation, classic->scratch);
    Comparison comparison = order_compare(classic->comparator, sides.lhs, sides.rhs);
    if (comparison == COMPARE_NONE || comparison == COMPARE_EQUAL) {
        postpone(classic, equation);
        return;
    }
    TreeEquation rule = comparison == COMPARE_GREATER ? equation : flipped(equation);
    rule.oriented = true;
    classic_observe(
        classic,
        (TreeInference){.kind = INFERENCE_ORIENT, .premise = equation, .conclusion = rule});
    add_rule(classic, rule);
}

static void load(Classic *classic) {
    const Problem *problem = classic->problem;
    Proof *proof = classic->settings->proof;
    uint64_t number = 0;
    classic->last_number = problem->equations.len;
    vec_each(input, problem->equations) {
        classic->overlap.cells.len = 0;
        trees_unfold(&classic->overlap, problem->bank, input->sides.lhs, &classic->numbers);
        trees_unfold(&classic->overlap, problem->bank, input->sides.rhs, &classic->numbers);
        TreeEquation equation = top_equation(&classic->overlap);
        equation.number = ++number;
        equation.lemma = proved_input(proof, input).lemma;
        equation.sort = pair_sort(problem->signature, problem->bank, input->sides, input->sort);
        classic_queue(classic, equation, 0, 0);
    }
}

static void run(void *state) {
    Classic *classic = state;
    classic->trie = trie_new(classic->pool);
    classic->scratch = bank_new(classic->pool);
    classic->comparator = comparator_new(classic->pool, classic->settings->order, classic->scratch);
    vec_push(classic->pool, classic->rules, NULL);
    classic_observe(classic, (TreeInference){.kind = INFERENCE_START});
    load(classic);
    for (StoredEquation *stored = NULL; (stored = classic_select(classic));) {
        TreeEquation equation = classic_simplify(classic, stored->equation);
        stored_free(classic, stored);
        if (equation.lhs) {
            engine_step(classic->pool->task, classic->settings, &classic->outcome->stats);
            orient(classic, equation);
        }
    }
    classic->outcome->status = classic->postponed.len ? STATUS_FAILED : STATUS_CONVERGENT;
}

static void gather_from(Classic *classic, const StoredEquations *equations, ProvedEquations *list) {
    vec_each(stored, *equations) {
        if (!*stored)
            continue;
        ProvedEquation proved = {.sides = (*stored)->shared,
                                 .lemma = (*stored)->equation.lemma,
                                 .sort = (*stored)->equation.sort};
        if (!proved.sides.lhs)
            proved.sides = equation_share(classic, (*stored)->equation, classic->problem->bank);
        vec_push(classic->problem->pool, *list, proved);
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
        classic_observe(classic, (TreeInference){.kind = INFERENCE_END});
}

void complete_classic(Problem *problem, const Settings *settings, Outcome *outcome) {
    Pool *pool = pool_child(problem->pool);
    TreeStack empty = {.pool = pool, .signature = problem->signature};
    Classic classic = {.pool = pool,
                       .problem = problem,
                       .settings = settings,
                       .outcome = outcome,
                       .overlap = empty,
                       .normal = empty,
                       .saved = empty,
                       .stages = {empty, empty},
                       .unifier = {.pool = pool}};
    engine_guard(pool, run, gather, &classic, outcome);
}
