/* Take a solution in normal form and any one equation of a subgoal. Either the solution makes its
 * sides identical, and unification finds that; or one side has an innermost redex, at a position
 * that is no variable, and narrowing there finds that. Smaller and shallower subgoals go first, and
 * only finitely many are below any bound, so every solution is covered in the end.
 *
 * Modulo a theory the same holds of unification modulo the theory and of extended rules (Jouannaud,
 * Kirchner and Kirchner). One subgoal may then have billions of children. So it gives them in
 * batches, and waits in the queue again after each. */
#include "prove/narrow.h"

#include "prove/narrow_answers.h"
#include "rewrite/overlap.h"
#include "rewrite/rules.h"
#include "util/heap.h"

#include <assert.h>

enum {
    PROBE_STEPS = 200,
    FIRST_BATCH = 32, /* unifiers; each batch is as large as all before it, and so many more */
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
    Map resumptions; /* by packed subgoal: how many unifiers its earlier batches had */
    Subgoal parent, child;
    AnswerSet answers;
    Overlaps *overlaps;
    Unifier *unifier;
    uint64_t answered; /* the task's work at the last answer */
    bool probing;      /* only asks whether there is a solution, and keeps no values */
} AnswerSearch;

static bool has_enough(const AnswerSearch *search) {
    uint64_t most = search->question->max_answers;
    return most && search->answers.tuples.len >= most;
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
    if (!respects_quantifiers(search, tuple) || answers_cover(&search->answers, tuple))
        return;
    answers_add(&search->answers, tuple);
    search->answered = narrower->pool->task->work;
}

static void enqueue(AnswerSearch *search, Term packed, uint32_t depth, uint32_t delay) {
    uint64_t weight = (uint64_t)term_size(search->narrower.bank, packed) + depth + delay;
    heap_push(search->narrower.pool, &search->queue,
              map_key(weight < UINT32_MAX ? (uint32_t)weight : UINT32_MAX, search->seen.count),
              map_key(depth, packed));
}

static void add_subgoal(AnswerSearch *search, uint32_t depth) {
    Narrower *narrower = &search->narrower;
    if (!subgoal_simplify(narrower, &search->child))
        return;
    Term packed = subgoal_pack(narrower, &search->child);
    if (!(*map_at(narrower->pool, &search->seen, packed))++)
        enqueue(search, packed, depth, 0);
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
    Term redex = overlap_instance(search->overlaps, overlap_position(search->overlaps)->term);
    return !has_reducible_argument(&search->narrower, redex);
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

/* The unifiers of a subgoal come in the same order each time. Those from `first` on and before
 * `end` give children now. */
typedef struct {
    uint64_t met, first, end;
} UnifierBatch;

static void narrow_selected(AnswerSearch *search, Pair selected, uint32_t depth,
                            UnifierBatch *batch) {
    Narrower *narrower = &search->narrower;
    Bank *bank = narrower->bank;
    Stats *stats = &search->solution->stats;
    /* A side that faces a rigid term has to be rewritten itself, so the rigid side can wait. */
    bool rigid[] = {is_rigid(narrower, selected.lhs), is_rigid(narrower, selected.rhs)};
    if (rigid[0] && !rigid[1] && !term_is_variable(bank, selected.rhs))
        selected.lhs = selected.rhs;
    else if (rigid[1] && !rigid[0] && !term_is_variable(bank, selected.lhs))
        selected.rhs = selected.lhs;
    Overlaps *overlaps = search->overlaps;
    overlaps_begin(overlaps, term_binary(bank, SYMBOL_TUPLE, selected.lhs, selected.rhs),
                   (OverlapScope){.innermost_first = true, .skip_root = true, .skip_ground = true});
    for (overlaps->unifications = 0; batch->met < batch->end && overlaps_next(overlaps);) {
        if (batch->met++ < batch->first || !is_innermost(search))
            continue;
        derive_child(search, overlaps->unifier, overlaps);
        stats->critical_pairs++;
        add_subgoal(search, depth + 1);
    }
    stats->unifications += 1 + overlaps->unifications;
}

static void expand(AnswerSearch *search, Term packed, uint32_t depth) {
    Narrower *narrower = &search->narrower;
    Pair selected = select_equation(search);
    UnifierBatch batch = {.first = map_get(&search->resumptions, packed), .end = UINT64_MAX};
    if (signature_has_theory(narrower->signature) && batch.first < UINT32_MAX / 4)
        batch.end = 2 * batch.first + FIRST_BATCH;
    for (bool unified =
             unify_first(search->unifier, narrower->bank, selected.lhs, 0, selected.rhs, 0);
         unified && batch.met < batch.end; unified = unify_next(search->unifier)) {
        if (batch.met++ < batch.first)
            continue;
        derive_child(search, search->unifier, NULL);
        add_subgoal(search, depth + 1);
    }
    narrow_selected(search, selected, depth, &batch);
    if (batch.met == batch.end) {
        map_put(narrower->pool, &search->resumptions, packed, (uint32_t)batch.end);
        enqueue(search, packed, depth, (uint32_t)batch.end);
    }
}

static bool is_fruitless(const AnswerSearch *search) {
    return search->answers.tuples.len && !search->question->max_steps &&
           search->narrower.pool->task->work - search->answered > WORK_PER_ANSWER;
}

/* Whether the subgoals ran out within so many steps. */
static bool explore(AnswerSearch *search, uint32_t variable_count, uint64_t steps) {
    Narrower *narrower = &search->narrower;
    search->queue.len = search->answers.tuples.len = search->child.equations.len = 0;
    map_clear(&search->seen);
    map_clear(&search->resumptions);
    vec_push(narrower->pool, search->child.equations, search->equation);
    search->child.values = tuple_of_variables(narrower->pool, narrower->bank, variable_count);
    search->child.guard = search->child.values;
    add_subgoal(search, 0);
    while (search->queue.len) {
        uint64_t next = search->queue.at[0].value;
        subgoal_unpack(narrower, (Term)(next & UINT32_MAX), &search->parent);
        bool covered = answers_cover(&search->answers, search->parent.values);
        bool solved = !search->parent.equations.len;
        if (!covered && (has_enough(search) || (!solved && (!steps-- || is_fruitless(search)))))
            return false;
        heap_pop(&search->queue);
        task_tick(narrower->pool->task);
        if (!covered && solved)
            add_answer(search, search->parent.values);
        if (!covered && !solved) {
            search->solution->stats.steps += !search->probing;
            expand(search, (Term)(next & UINT32_MAX), (uint32_t)(next >> 32));
        }
    }
    return true;
}

static void load(AnswerSearch *search) {
    Narrower *narrower = &search->narrower;
    const Problem *problem = search->problem;
    narrower->bank = bank_new(narrower->pool);
    narrower->system = system_new(narrower->pool, narrower->bank, NULL);
    system_use_theory(narrower->system, problem->signature);
    Pairs rules = proved_sides(narrower->pool, search->question->rules);
    pairs_import(narrower->bank, problem->bank, rules.at, rules.len);
    vec_each(rule, rules)
        system_add_rule(narrower->system, *rule, NO_LEMMA);
    narrower->defined =
        defined_symbols(narrower->pool, narrower->bank, rules, signature_size(problem->signature));
    search->overlaps = overlaps_new(narrower->pool, narrower->bank, rules);
    overlaps_use_theory(search->overlaps, problem->signature);
    search->unifier = unifier_new(narrower->pool);
    unifier_use_theory(search->unifier, problem->signature);
    search->answers = answer_set_new(narrower);
    search->equation = pair_import(narrower->bank, problem->bank, search->question->equation);
}

static void probe(void *state) {
    AnswerSearch *search = state;
    search->solution->complete = explore(search, 0, PROBE_STEPS) && !search->answers.tuples.len;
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
    search->probing = false;
    if (task_run_for(task, search->question->max_steps ? 0 : DEFAULT_WORK, FAULT_BIT(FAULT_STEPS),
                     find_answers, search))
        search->solution->limit = FAULT_STEPS;
}

static void gather(void *state) {
    AnswerSearch *search = state;
    Problem *problem = search->problem;
    for (uint32_t i = 0; !search->probing && i < search->answers.tuples.len; i++) {
        Term answer = answer_for_report(&search->answers, search->answers.tuples.at[i]);
        answer = term_import(problem->bank, search->narrower.bank, answer);
        vec_push(problem->pool, search->solution->answers, answer);
    }
}

void narrow(Problem *problem, const Question *question, Solution *solution) {
    Pool *pool = pool_child(problem->pool);
    *solution = (Solution){0};
    AnswerSearch search = {.narrower = {.pool = pool, .signature = problem->signature},
                           .problem = problem,
                           .question = question,
                           .solution = solution};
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
