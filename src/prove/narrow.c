/* Take a solution in normal form and any one equation of a subgoal. Either the solution makes its
 * sides identical, and unification finds that; or one side has an innermost redex, at a position
 * that is no variable, and narrowing there finds that. Smaller and shallower subgoals go first, and
 * only finitely many are below any bound, so every solution is covered in the end. */
#include "prove/narrow.h"

#include "constraints/match.h"
#include "prove/narrow_goal.h"
#include "rewrite/overlap.h"
#include "rewrite/rules.h"
#include "util/heap.h"

#include <assert.h>

enum {
    PROBE_STEPS = 200,
    /* Subgoals may grow so fast that counting them is no bound. So without a step limit there is
     * one on the work in all, and on the work since the last answer. */
    DEFAULT_WORK = 20000000,
    WORK_PER_ANSWER = 2000000
};

typedef struct {
    Narrower narrower;
    Problem *problem;
    const Question *question;
    Solution *solution;
    Pair equation;
    Heap queue; /* of packed subgoals, each with its depth */
    Map seen;
    Subgoal parent, child;
    Terms answers;
    Overlaps *overlaps;
    Unifier *unifier;
    Matcher matcher;
    uint64_t answered; /* the task's work at the last answer */
    bool probing;      /* only asks whether there is a solution, and keeps no values */
} AnswerSearch;

/* Whether `special` is an instance of `general` modulo the rules. That is undecidable, so besides
 * plain matching it tries one substitution: the one that the open unknowns of `general` dictate. */
static bool subsumes(AnswerSearch *search, Term general, Term special) {
    Bank *bank = search->narrower.bank;
    Matcher *matcher = &search->matcher;
    if (term_matches(matcher, bank, general, special))
        return true;
    matcher_begin(matcher);
    for (uint32_t i = 0; i < term_arity(bank, general); i++)
        if (term_is_variable(bank, term_arg(bank, general, i)) &&
            !match(matcher, bank, term_arg(bank, general, i), bank, term_arg(bank, special, i)))
            return false;
    if (!matcher->values.len)
        return false;
    Term instance = term_substitute(bank, general, matcher->values.at, matcher->values.len);
    for (uint32_t i = 0; i < term_arity(bank, general); i++)
        if (!system_joins(search->narrower.system,
                          (Pair){term_arg(bank, instance, i), term_arg(bank, special, i)}))
            return false;
    return true;
}

static bool is_covered(AnswerSearch *search, Term values) {
    vec_each(answer, search->answers)
        if (subsumes(search, *answer, values))
            return true;
    return false;
}

static bool has_enough(const AnswerSearch *search) {
    uint64_t most = search->question->max_answers;
    return most && search->answers.len >= most;
}

/* Values are normal forms, so no instance of one loses a constant that it must not depend on. */
static bool respects_quantifiers(AnswerSearch *search, Term tuple) {
    const Question *question = search->question;
    Bank *bank = search->narrower.bank;
    Terms parts = {0};
    bool respects = true;
    for (uint32_t i = 0; question->constant_depths.count && i < term_arity(bank, tuple); i++) {
        term_subterms(search->narrower.pool, bank, (Term[]){term_arg(bank, tuple, i)}, 1, &parts);
        vec_each(part, parts)
            respects &= map_get(&question->constant_depths, term_head(bank, *part)) <=
                        question->variable_depths[i];
    }
    vec_free(search->narrower.pool, parts);
    return respects;
}

/* Tests the answer in the original equation. It is sure to pass only if the rules are confluent. */
static void add_answer(AnswerSearch *search, Term tuple) {
    Narrower *narrower = &search->narrower;
    Bank *bank = narrower->bank;
    uint32_t count = term_arity(bank, tuple);
    Term *values = pool_array(narrower->pool, Term, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = system_normalize(narrower->system, term_arg(bank, tuple, i));
    Pair instance = pair_substitute(bank, search->equation, values, count);
    if (!search->probing && !system_joins(narrower->system, instance)) {
        if (search->question->convergent)
            task_fail(narrower->pool->task, FAULT_INTERNAL,
                      "an answer does not solve the equation");
        return;
    }
    tuple = term_canonical(bank, term_apply(bank, SYMBOL_TUPLE, count, values));
    if (!respects_quantifiers(search, tuple) || is_covered(search, tuple))
        return;
    Terms kept = {0};
    vec_each(answer, search->answers)
        if (!subsumes(search, tuple, *answer))
            vec_push(narrower->pool, kept, *answer);
    vec_push(narrower->pool, kept, tuple);
    pool_release(narrower->pool, search->answers.at);
    search->answers = kept;
    search->answered = narrower->pool->task->work;
}

static void add_subgoal(AnswerSearch *search, uint32_t depth) {
    Narrower *narrower = &search->narrower;
    if (!subgoal_simplify(narrower, &search->child))
        return;
    Term packed = subgoal_pack(narrower, &search->child);
    if ((*map_at(narrower->pool, &search->seen, packed))++)
        return;
    uint32_t weight = term_size(narrower->bank, packed) + depth;
    heap_push(narrower->pool, &search->queue, map_key(weight, search->seen.count),
              map_key(depth, packed));
}

/* Makes the child an instance of the parent. With `overlaps`, whose unifier it must be, the redex
 * of the present overlap is rewritten too. */
static void derive_child(AnswerSearch *search, Unifier *unifier, Overlaps *overlaps) {
    Bank *bank = search->narrower.bank;
    Subgoal *child = &search->child;
    assert(!overlaps || overlaps->unifier == unifier);
    child->equations.len = 0;
    vec_each(equation, search->parent.equations) {
        Pair sides = *equation;
        if (overlaps) {
            sides.lhs = overlap_rewrite_all(overlaps, sides.lhs);
            sides.rhs = overlap_rewrite_all(overlaps, sides.rhs);
        } else {
            sides = unifier_pair(unifier, bank, sides, 0);
        }
        vec_push(search->narrower.pool, child->equations, sides);
    }
    child->values = unifier_instance(unifier, bank, search->parent.values, 0);
    child->guard = unifier_instance(unifier, bank, search->parent.guard, 0);
}

static bool is_innermost(AnswerSearch *search) {
    Bank *bank = search->narrower.bank;
    Term redex = overlap_instance(search->overlaps, overlap_position(search->overlaps)->term);
    for (uint32_t i = 0; i < term_arity(bank, redex); i++)
        if (system_reducible(search->narrower.system, term_arg(bank, redex, i)))
            return false;
    return true;
}

/* An equation with a ground side is the likeliest to have few solutions; then the smallest. */
static Pair select_equation(const AnswerSearch *search) {
    const Bank *bank = search->narrower.bank;
    Pair best = {0};
    uint64_t least = UINT64_MAX;
    vec_each(equation, search->parent.equations) {
        bool open = !term_is_ground(bank, equation->lhs) && !term_is_ground(bank, equation->rhs);
        uint64_t key =
            map_key(open, term_size(bank, equation->lhs) + term_size(bank, equation->rhs));
        if (key < least) {
            least = key;
            best = *equation;
        }
    }
    return best;
}

static void expand(AnswerSearch *search, uint32_t depth) {
    Narrower *narrower = &search->narrower;
    Bank *bank = narrower->bank;
    Pair selected = select_equation(search);
    Stats *stats = &search->solution->stats;
    for (bool unified = unify_first(search->unifier, bank, selected.lhs, 0, selected.rhs, 0);
         unified; unified = unify_next(search->unifier)) {
        derive_child(search, search->unifier, NULL);
        add_subgoal(search, depth + 1);
    }
    /* A side that faces a rigid term has to be rewritten itself, so the rigid side can wait. */
    if (is_rigid(narrower, selected.lhs) && !term_is_variable(bank, selected.rhs))
        selected.lhs = selected.rhs;
    else if (is_rigid(narrower, selected.rhs) && !term_is_variable(bank, selected.lhs))
        selected.rhs = selected.lhs;
    Overlaps *overlaps = search->overlaps;
    overlaps_begin(overlaps, term_binary(bank, SYMBOL_TUPLE, selected.lhs, selected.rhs),
                   (OverlapScope){.innermost_first = true, .skip_root = true, .skip_ground = true});
    for (overlaps->unifications = 0; overlaps_next(overlaps);) {
        if (!is_innermost(search))
            continue;
        derive_child(search, overlaps->unifier, overlaps);
        stats->critical_pairs++;
        add_subgoal(search, depth + 1);
    }
    stats->unifications += 1 + overlaps->unifications;
}

static bool is_fruitless(const AnswerSearch *search) {
    return search->answers.len && !search->question->max_steps &&
           search->narrower.pool->task->work - search->answered > WORK_PER_ANSWER;
}

/* Whether the subgoals ran out within so many steps. */
static bool explore(AnswerSearch *search, uint32_t variable_count, uint64_t steps) {
    Narrower *narrower = &search->narrower;
    search->queue.len = search->answers.len = search->child.equations.len = 0;
    map_clear(&search->seen);
    vec_push(narrower->pool, search->child.equations, search->equation);
    search->child.values = tuple_of_variables(narrower->pool, narrower->bank, variable_count);
    search->child.guard = search->child.values;
    add_subgoal(search, 0);
    while (search->queue.len) {
        uint64_t next = search->queue.at[0].value;
        subgoal_unpack(narrower, (Term)(next & UINT32_MAX), &search->parent);
        bool covered = is_covered(search, search->parent.values);
        bool solved = !search->parent.equations.len;
        if (!covered && (has_enough(search) || (!solved && (!steps-- || is_fruitless(search)))))
            return false;
        heap_pop(&search->queue);
        task_tick(narrower->pool->task);
        if (!covered && solved)
            add_answer(search, search->parent.values);
        if (!covered && !solved) {
            search->solution->stats.steps += !search->probing;
            expand(search, (uint32_t)(next >> 32));
        }
    }
    return true;
}

static void load(AnswerSearch *search) {
    Narrower *narrower = &search->narrower;
    const Problem *problem = search->problem;
    narrower->bank = bank_new(narrower->pool);
    narrower->system = system_new(narrower->pool, narrower->bank, NULL);
    Pairs rules = proved_sides(narrower->pool, search->question->rules);
    pairs_import(narrower->bank, problem->bank, rules.at, rules.len);
    vec_each(rule, rules)
        system_add_rule(narrower->system, *rule, NO_LEMMA);
    narrower->defined =
        defined_symbols(narrower->pool, narrower->bank, rules, signature_size(problem->signature));
    search->overlaps = overlaps_new(narrower->pool, narrower->bank, rules);
    search->unifier = unifier_new(narrower->pool);
    search->equation = pair_import(narrower->bank, problem->bank, search->question->equation);
}

static void probe(void *state) {
    AnswerSearch *search = state;
    search->solution->complete = explore(search, 0, PROBE_STEPS) && !search->answers.len;
}

static void find_answers(void *state) {
    AnswerSearch *search = state;
    const Question *question = search->question;
    search->solution->complete =
        explore(search, question->variable_count,
                question->max_steps ? question->max_steps : NARROW_DEFAULT_STEPS);
    if (!search->solution->complete && !has_enough(search))
        search->solution->limit = FAULT_STEPS;
}

/* Without values, subgoals recur. So a probe may show that there is no solution where the search
 * for answers would go on for ever. */
static void run(void *state) {
    AnswerSearch *search = state;
    Task *task = search->narrower.pool->task;
    load(search);
    search->probing = true;
    task_run_for(task, WORK_PER_ANSWER, FAULT_BIT(FAULT_STEPS), probe, search);
    if (search->solution->complete)
        return;
    load(search);
    search->answers.len = 0;
    search->probing = false;
    if (task_run_for(task, search->question->max_steps ? 0 : DEFAULT_WORK, FAULT_BIT(FAULT_STEPS),
                     find_answers, search))
        search->solution->limit = FAULT_STEPS;
}

/* A variable that is the whole value of an unknown takes that unknown's number. */
static Term name_variables(AnswerSearch *search, Term tuple) {
    Bank *bank = search->narrower.bank;
    uint32_t unknowns = term_arity(bank, tuple);
    uint32_t count = term_variable_bound(bank, tuple);
    Term *names = pool_array(search->narrower.pool, Term, count);
    for (uint32_t i = unknowns; i-- > 0;)
        if (term_is_variable(bank, term_arg(bank, tuple, i)))
            names[term_number(bank, term_arg(bank, tuple, i))] = term_variable(bank, i);
    for (uint32_t i = 0; i < count; i++)
        if (!names[i])
            names[i] = term_variable(bank, unknowns++);
    return term_substitute(bank, tuple, names, count);
}

static void gather(void *state) {
    AnswerSearch *search = state;
    Problem *problem = search->problem;
    for (uint32_t i = 0; !search->probing && i < search->answers.len; i++) {
        Term answer = name_variables(search, search->answers.at[i]);
        answer = term_import(problem->bank, search->narrower.bank, answer);
        vec_push(problem->pool, search->solution->answers, answer);
    }
}

void narrow(Problem *problem, const Question *question, Solution *solution) {
    Pool *pool = pool_child(problem->pool);
    *solution = (Solution){0};
    AnswerSearch search = {.narrower = {.pool = pool},
                           .problem = problem,
                           .question = question,
                           .solution = solution,
                           .matcher = {.pool = pool}};
    Outcome frame = {0};
    engine_guard(pool, run, gather, &search, &frame);
    solution->limit = frame.limit ? frame.limit : solution->limit;
    solution->complete = solution->complete && question->convergent;
    if (solution->answers.len)
        solution->status = STATUS_SOLVED;
    else if (solution->complete)
        solution->status = STATUS_NO_SOLUTION;
    else
        solution->status = solution->limit ? STATUS_LIMIT : STATUS_UNKNOWN;
}
