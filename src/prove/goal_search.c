#include "prove/goal_search.h"

#include "search/guess.h"
#include "term/walk.h"

#include <assert.h>

enum {
    MOST_NAMES = 256,
    WATCHED_PER_STEP = 8 /* terms of a coincidence that are normalised, on average */
};

static Term fresh_constant(Problem *problem, const char *stem, Sort sort) {
    return term_constant(problem->bank, signature_fresh_constant(problem->signature, stem, sort));
}

static void add_equation_target(GoalSearch *search, Pair sides, uint32_t alternative) {
    Target target = {.goal.sides = sides, .alternative = alternative, .sides = sides};
    vec_push(search->pool, search->targets, target);
}

static void add_targets(GoalSearch *search) {
    for (uint32_t i = 0; i < goal_alternative_count(search->goal); i++) {
        const Goal *goal = goal_alternative(search->goal, i);
        if (goal->kind == GOAL_COINCIDENCE) {
            /* Without sorts, x = y ends the search, which then needs a target. */
            add_equation_target(search, goal->sides, i);
            vec_push(search->pool, search->watched, i);
        } else {
            Target target = skolem_target(search, goal, i);
            vec_push(search->pool, search->targets, target);
        }
    }
}

/* The problem may be shared with other searches, so the hypotheses go into a new list. */
static Problem *with_hypotheses(Problem *problem, const Goal *goal) {
    if (goal->kind != GOAL_IMPLICATION)
        return problem;
    Problem *own = pool_new(problem->pool, Problem);
    *own = *problem;
    own->equations.at = NULL;
    own->equations.len = own->equations.cap = 0;
    vec_each(equation, problem->equations)
        vec_push(own->pool, own->equations, *equation);
    const GoalParts *parts = goal->parts;
    for (uint32_t i = 0; i < parts->hypotheses.len; i++)
        problem_add_sorted(own, parts->hypotheses.at[i],
                           parts->hypothesis_sorts.len ? parts->hypothesis_sorts.at[i] : NO_SORT);
    return own;
}

static void name_subterms(GoalSearch *search) {
    Problem *problem = search->problem;
    Terms sides = {0};
    Terms parts = {0};
    vec_each(target, search->targets) {
        Goal denied = {.sides = target->sides, .kind = target->goal.kind};
        for (uint32_t i = 0; i < goal_conjunct_count(problem->bank, &denied); i++) {
            vec_push(problem->pool, sides, goal_conjunct(problem->bank, &denied, i).lhs);
            vec_push(problem->pool, sides, goal_conjunct(problem->bank, &denied, i).rhs);
        }
    }
    term_subterms(problem->pool, problem->bank, sides.at, sides.len, &parts);
    vec_each(part, parts) {
        if (search->names.len == MOST_NAMES || !term_is_ground(problem->bank, *part) ||
            !term_arity(problem->bank, *part))
            continue;
        Sort sort = term_sort(problem->signature, problem->bank, *part);
        Pair name = {fresh_constant(problem, "g", sort), *part};
        vec_push(problem->pool, search->names, name);
    }
}

static Pair denial_of(const GoalSearch *search, const Target *target) {
    return (Pair){
        term_binary(search->problem->bank, search->differ, target->sides.lhs, target->sides.rhs),
        search->denial};
}

static void deny_targets(GoalSearch *search) {
    search->differ = signature_fresh(search->problem->signature, "differ", 2);
    search->denial = fresh_constant(search->problem, "true", NO_SORT);
    vec_each(target, search->targets)
        target->denied = proof_axiom(search->record, denial_of(search, target));
}

/* Normal forms are unique only if each sort has a least term, and watched terms are told apart by
 * theirs. No sort is empty, so a new constant says nothing. */
static void fill_empty_sorts(GoalSearch *search) {
    const Signature *signature = search->problem->signature;
    Signature *own = signature_copy_first(search->pool, signature, search->first_added);
    const bool *filled = sorts_with_ground_terms(search->pool, own);
    for (Sort sort = 1; sort < sort_bound(signature); sort++)
        if (!filled[sort])
            (void)skolem_constant(search, "any", sort);
}

static void begin_completion(GoalSearch *search) {
    Pool *pool = search->pool;
    Problem *problem = search->problem;
    const Job *job = search->job;
    const Settings *settings = &search->settings;
    if (search->watched.len && signature_has_sorts(problem->signature))
        fill_empty_sorts(search);
    /* The prover's rankings need no roles. The names that are added next rank lowest. */
    ProblemShape shape = {.problem = problem, .ranked = signature_size(problem->signature)};
    if (job->names_subterms)
        name_subterms(search);
    const Order *chosen = settings->order ? order_extend(pool, settings->order, problem->signature)
                                          : guess_order(pool, &shape, job->guess);
    deny_targets(search);
    Symbol denial = term_symbol(problem->bank, search->denial);
    Order *order = order_extend(pool, chosen, problem->signature);
    order->weight[denial] = UINT32_MAX; /* a path order has put it above the old symbols */
    Settings own = {
        .order = order, .ordered = true, .observer = settings->observer, .proof = search->record};
    search->completion = completion_new(pool, problem, &own, NULL);
    completion_use(search->completion, &job->strategy);
    completion_seek(search->completion, search->differ, denial);
    completion_avoid_functions(search->completion, search->first_added); /* see skolem.c */
    vec_each(equation, problem->equations)
        completion_add_input(search->completion, equation);
    vec_each(name, search->names)
        completion_add(search->completion, *name, proof_axiom(search->record, *name));
    vec_each(target, search->targets)
        completion_add(search->completion, denial_of(search, target), target->denied);
}

/* These searches start from the goal, and so can have only one. */
static void begin_forward(GoalSearch *search) {
    Bank *bank = search->problem->bank;
    const Target *target = search->targets.at;
    if (search->targets.len > 1)
        return;
    ProvedEquations rules = forward_rules(search->pool, search->problem, search->record);
    if (term_is_ground(bank, target->sides.lhs) && term_is_ground(bank, target->sides.rhs)) {
        search->joining = forward_join_new(search->pool, search->record, &rules, target->sides);
        return;
    }
    deny_targets(search);
    search->narrowing = forward_narrowing_new(search->pool, search->record, &rules, target->denied);
}

/* Equations always have a model, so without a target there is nothing to search for. */
static void begin_search(GoalSearch *search) {
    assert(search->job->kind == JOB_REFUTE_GOAL || search->job->kind == JOB_EVALUATE_GOAL);
    if (!search->targets.len)
        search->status = STATUS_DISPROVED;
    else if (search->job->kind == JOB_EVALUATE_GOAL)
        begin_forward(search);
    else
        begin_completion(search);
}

GoalSearch *goal_search_pose(Pool *pool, Problem *problem, const Goal *goal) {
    if (goal->kind != GOAL_EQUATION && !problem->goals.len)
        task_fail(pool->task, FAULT_INTERNAL, "a goal of several parts needs its whole problem");
    GoalSearch *search = pool_new(pool, GoalSearch);
    *search = (GoalSearch){.pool = pool,
                           .problem = with_hypotheses(problem, goal),
                           .goal = goal,
                           .first_added = (Symbol)signature_size(problem->signature),
                           .record = proof_new(pool, problem->bank)};
    add_targets(search);
    return search;
}

GoalSearch *goal_search_new(Pool *pool, Problem *problem, const Goal *goal, const Job *job,
                            const Job *fallback, const Settings *settings) {
    GoalSearch *search = goal_search_pose(pool, problem, goal);
    search->job = job;
    search->fallback = fallback;
    search->settings = *settings;
    begin_search(search);
    return search;
}

/* Two of the terms that have one normal form, or zero. */
static Pair find_coincidence(GoalSearch *search, Terms terms) {
    Map firsts = {0}; /* by normal form */
    Pair found = {0};
    for (uint32_t i = 0; i < terms.len && !found.lhs; i++) {
        Term form = completion_normalize(search->completion, terms.at[i]);
        if (map_get(&firsts, form))
            found = (Pair){(Term)map_get(&firsts, form), terms.at[i]};
        map_put(search->pool, &firsts, form, terms.at[i]);
    }
    map_free(search->pool, &firsts);
    return found;
}

/* Returns whether two watched terms have met. They are then a target, which is soon proved. */
static bool watch(GoalSearch *search) {
    search->steps_to_watch = 0;
    vec_each(alternative, search->watched) {
        Terms terms = goal_alternative(search->goal, *alternative)->parts->terms;
        Pair met = find_coincidence(search, terms);
        search->steps_to_watch += terms.len / WATCHED_PER_STEP;
        if (!met.lhs)
            continue;
        add_equation_target(search, met, *alternative);
        Target *target = &vec_last(search->targets);
        target->denied = proof_axiom(search->record, denial_of(search, target));
        completion_add(search->completion, denial_of(search, target), target->denied);
        search->watched.len = 0;
        return true;
    }
    return false;
}

static void step_completion(GoalSearch *search) {
    Status status = completion_step(search->completion);
    if (status == STATUS_PROVED) {
        goal_search_trace_back(search, completion_refutation(search->completion));
        return;
    }
    bool saturated = status != STATUS_UNKNOWN;
    bool met = search->watched.len && (saturated || !search->steps_to_watch--) && watch(search);
    if (saturated && search->is_true)
        task_fail(search->pool->task, FAULT_INTERNAL, "a mended witness does not prove the goal");
    if (saturated && !met)
        search->status = STATUS_DISPROVED;
}

/* A witness that depends on a later variable is mended, and then proved by completion. */
static void conclude(GoalSearch *search) {
    Target instead;
    if (skolem_generalize(search, &instead)) {
        search->status = STATUS_PROVED;
        return;
    }
    search->targets.at[0] = instead;
    search->targets.len = 1;
    search->names.len = search->watched.len = search->proved = 0;
    search->chain = NO_LEMMA;
    search->completion = NULL;
    search->narrowing = NULL;
    if (search->job->kind == JOB_EVALUATE_GOAL)
        search->job = search->fallback;
    search->is_true = true;
    search->record = proof_new(search->pool, search->problem->bank);
    begin_search(search);
}

bool goal_search_step(GoalSearch *search) {
    LemmaId last = NO_LEMMA;
    if (search->completion)
        step_completion(search);
    else if (search->joining
                 ? !forward_join_step(search->joining, &search->chain)
                 : !search->narrowing || !forward_narrowing_step(search->narrowing, &last))
        return false;
    if (last)
        goal_search_trace_back(search, last);
    if (search->chain)
        conclude(search);
    return true;
}
