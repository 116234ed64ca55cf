#include "prove/attempt.h"

#include "prove/skolem.h"
#include "search/guess.h"
#include "term/walk.h"

enum {
    MOST_NAMES = 256,
    WATCHED_PER_STEP = 8 /* terms of a coincidence that are normalised, on average */
};

static Term fresh_constant(Problem *problem, const char *stem) {
    return term_constant(problem->bank, signature_fresh(problem->signature, stem, 0));
}

static void add_equation_target(Attempt *attempt, Pair sides, uint32_t alternative) {
    Target target = {.goal.sides = sides, .alternative = alternative, .sides = sides};
    vec_push(attempt->pool, attempt->targets, target);
}

static void add_targets(Attempt *attempt) {
    for (uint32_t i = 0; i < goal_alternative_count(attempt->goal); i++) {
        const Goal *goal = goal_alternative(attempt->goal, i);
        if (goal->kind == GOAL_COINCIDENCE) {
            /* Equations that make all terms equal end the search, which then needs a target. */
            add_equation_target(attempt, goal->sides, i);
            vec_push(attempt->pool, attempt->watched, i);
        } else {
            Target target = skolem_target(attempt, goal, i);
            vec_push(attempt->pool, attempt->targets, target);
        }
    }
}

/* The problem may be shared with other attempts, so the hypotheses go into a new list. */
static Problem *with_hypotheses(Problem *problem, const Goal *goal) {
    if (goal->kind != GOAL_IMPLICATION)
        return problem;
    Problem *own = pool_new(problem->pool, Problem);
    *own = *problem;
    own->equations.at = NULL;
    own->equations.len = own->equations.cap = 0;
    vec_each(equation, problem->equations)
        vec_push(own->pool, own->equations, *equation);
    vec_each(hypothesis, goal->parts->hypotheses)
        problem_add(own, *hypothesis);
    return own;
}

static void name_subterms(Attempt *attempt) {
    Problem *problem = attempt->problem;
    Terms sides = {0};
    Terms parts = {0};
    vec_each(target, attempt->targets) {
        Goal denied = {.sides = target->sides, .kind = target->goal.kind};
        for (uint32_t i = 0; i < goal_conjunct_count(problem->bank, &denied); i++) {
            vec_push(problem->pool, sides, goal_conjunct(problem->bank, &denied, i).lhs);
            vec_push(problem->pool, sides, goal_conjunct(problem->bank, &denied, i).rhs);
        }
    }
    term_subterms(problem->pool, problem->bank, sides.at, sides.len, &parts);
    vec_each(part, parts) {
        if (attempt->names.len == MOST_NAMES || !term_is_ground(problem->bank, *part) ||
            !term_arity(problem->bank, *part))
            continue;
        Pair name = {fresh_constant(problem, "g"), *part};
        vec_push(problem->pool, attempt->names, name);
    }
}

static Pair denial_of(const Attempt *attempt, const Target *target) {
    return (Pair){
        term_binary(attempt->problem->bank, attempt->differ, target->sides.lhs, target->sides.rhs),
        attempt->denial};
}

static void deny_targets(Attempt *attempt) {
    attempt->differ = signature_fresh(attempt->problem->signature, "differ", 2);
    attempt->denial = fresh_constant(attempt->problem, "true");
    vec_each(target, attempt->targets)
        target->denied = proof_axiom(attempt->record, denial_of(attempt, target));
}

static void assume(Attempt *attempt, Pair sides) {
    completion_add(attempt->completion, sides, proof_axiom(attempt->record, sides));
}

static void begin_completion(Attempt *attempt) {
    Pool *pool = attempt->pool;
    Problem *problem = attempt->problem;
    const Job *job = attempt->job;
    const Settings *settings = &attempt->settings;
    /* The prover's rankings need no roles. The names that are added next rank lowest. */
    ProblemShape shape = {.problem = problem, .ranked = signature_size(problem->signature)};
    if (job->names_subterms)
        name_subterms(attempt);
    const Order *chosen = settings->order ? order_extend(pool, settings->order, problem->signature)
                                          : guess_order(pool, &shape, job->guess);
    deny_targets(attempt);
    Symbol denial = term_symbol(problem->bank, attempt->denial);
    Order *order = order_extend(pool, chosen, problem->signature);
    order->weight[denial] = UINT32_MAX; /* a path order has put it above the old symbols */
    Settings own = {
        .order = order, .ordered = true, .observer = settings->observer, .proof = attempt->record};
    attempt->completion = completion_new(pool, problem, &own, NULL);
    completion_use(attempt->completion, &job->strategy);
    completion_seek(attempt->completion, attempt->differ, denial);
    vec_each(equation, problem->equations)
        assume(attempt, equation->sides);
    vec_each(name, attempt->names)
        assume(attempt, *name);
    vec_each(target, attempt->targets)
        completion_add(attempt->completion, denial_of(attempt, target), target->denied);
}

/* These searches start from the goal, and so can have only one. */
static void begin_forward(Attempt *attempt) {
    Bank *bank = attempt->problem->bank;
    const Target *target = attempt->targets.at;
    if (attempt->targets.len > 1)
        return;
    ProvedEquations rules = forward_rules(attempt->pool, attempt->problem, attempt->record);
    if (term_is_ground(bank, target->sides.lhs) && term_is_ground(bank, target->sides.rhs)) {
        attempt->meeting = forward_join_new(attempt->pool, attempt->record, &rules, target->sides);
        return;
    }
    deny_targets(attempt);
    attempt->reach = forward_narrowing_new(attempt->pool, attempt->record, &rules, target->denied);
}

/* Equations always have a model, so without a target there is nothing to search for. */
static void begin_search(Attempt *attempt) {
    attempt->record = proof_new(attempt->pool, attempt->problem->bank);
    if (!attempt->targets.len)
        attempt->status = STATUS_DISPROVED;
    else if (attempt->job->kind == JOB_EVALUATE_GOAL)
        begin_forward(attempt);
    else
        begin_completion(attempt);
}

Attempt *attempt_new(Pool *pool, Problem *problem, const Goal *goal, const Job *job,
                     const Job *fallback, const Settings *settings) {
    if (goal->kind != GOAL_EQUATION && !problem->goals.len)
        task_fail(pool->task, FAULT_INTERNAL, "a goal of several parts needs its whole problem");
    Attempt *attempt = pool_new(pool, Attempt);
    *attempt = (Attempt){.pool = pool,
                         .problem = with_hypotheses(problem, goal),
                         .goal = goal,
                         .job = job,
                         .fallback = fallback,
                         .settings = *settings};
    add_targets(attempt);
    begin_search(attempt);
    return attempt;
}

/* Two of the terms that have one normal form, or zero. */
static Pair find_coincidence(Attempt *attempt, Terms terms) {
    Map firsts = {0}; /* by normal form */
    Pair found = {0};
    for (uint32_t i = 0; i < terms.len && !found.lhs; i++) {
        Term form = completion_normalize(attempt->completion, terms.at[i]);
        if (map_get(&firsts, form))
            found = (Pair){(Term)map_get(&firsts, form), terms.at[i]};
        map_put(attempt->pool, &firsts, form, terms.at[i]);
    }
    map_free(attempt->pool, &firsts);
    return found;
}

/* Returns whether two watched terms have met. They are then a target, which is soon proved. */
static bool watch(Attempt *attempt) {
    attempt->steps_to_watch = 0;
    vec_each(alternative, attempt->watched) {
        Terms terms = goal_alternative(attempt->goal, *alternative)->parts->terms;
        Pair met = find_coincidence(attempt, terms);
        attempt->steps_to_watch += terms.len / WATCHED_PER_STEP;
        if (!met.lhs)
            continue;
        add_equation_target(attempt, met, *alternative);
        Target *target = &vec_last(attempt->targets);
        target->denied = proof_axiom(attempt->record, denial_of(attempt, target));
        completion_add(attempt->completion, denial_of(attempt, target), target->denied);
        attempt->watched.len = 0;
        return true;
    }
    return false;
}

static void step_completion(Attempt *attempt) {
    Status status = completion_step(attempt->completion);
    if (status == STATUS_PROVED) {
        attempt_trace_back(attempt, completion_refutation(attempt->completion));
        return;
    }
    bool saturated = status != STATUS_UNKNOWN;
    bool met = attempt->watched.len && (saturated || !attempt->steps_to_watch--) && watch(attempt);
    if (saturated && attempt->is_true)
        task_fail(attempt->pool->task, FAULT_INTERNAL, "a mended witness does not prove the goal");
    if (saturated && !met)
        attempt->status = STATUS_DISPROVED;
}

/* A witness that depends on a later variable is mended, and then proved by completion. */
static void conclude(Attempt *attempt) {
    Target instead;
    if (skolem_generalize(attempt, &instead)) {
        attempt->status = STATUS_PROVED;
        return;
    }
    attempt->targets.at[0] = instead;
    attempt->targets.len = 1;
    attempt->names.len = attempt->watched.len = attempt->proved = 0;
    attempt->chain = NO_LEMMA;
    attempt->completion = NULL;
    attempt->reach = NULL;
    if (attempt->job->kind == JOB_EVALUATE_GOAL)
        attempt->job = attempt->fallback;
    attempt->is_true = true;
    begin_search(attempt);
}

bool attempt_step(Attempt *attempt) {
    LemmaId last = NO_LEMMA;
    if (attempt->completion)
        step_completion(attempt);
    else if (attempt->meeting ? !forward_join_step(attempt->meeting, &attempt->chain)
                              : !attempt->reach || !forward_narrowing_step(attempt->reach, &last))
        return false;
    if (last)
        attempt_trace_back(attempt, last);
    if (attempt->chain)
        conclude(attempt);
    return true;
}
