#include "prove/axiom_race.h"

#include "infer/engines.h"
#include "prove/by_rewriting.h"
#include "term/walk.h"

#include <string.h>

enum {
    FIRST_TICKS = 1 << 14,
    GROWTH = 4,
    DELAY = 1 << 18,       /* ticks of the goals' races before this one begins, */
    LAG = 32,              /* and then for each tick of this one */
    LAG_MODULO = 8,        /* the same modulo a theory, where it begins at once */
    FAST_LEAD = 12,        /* the ticks of a fast engine for each one of the goals' races */
    SMALL_INPUT = 2000,    /* cells */
    TICKS_PER_CELL = 200,  /* beyond those, in the axioms */
    OPENING_PER_CELL = 50, /* likewise in the whole problem */
    FEW_SYMBOLS = 32,
    SOON = 1 << 20
};

/* One run of completion that records its derivation. */
typedef struct {
    Problem *axioms;
    Settings settings;
    Outcome outcome;
} RecordedRun;

static System *system_of(Pool *pool, const GoalQuery *query, const JobLemmas *lemmas) {
    Bank *bank = query->problem->bank;
    const Order *order =
        lemmas->equations.len ? order_extend(pool, lemmas->order, query->problem->signature) : NULL;
    System *system = goal_system_new(pool, query, order);
    ProvedEquations rules = proved_import(pool, bank, lemmas->bank, &lemmas->rules);
    system_add_rules(system, &rules);
    ProvedEquations equations = proved_import(pool, bank, lemmas->bank, &lemmas->equations);
    system_add_equations(system, &equations);
    return system;
}

/* Proves the listed goals with the run's system, or with NULL those that its rules join cheaply. */
static void prove_by_run(Pool *pool, const GoalQuery *query, const RecordedRun *run,
                         const Numbers *goals) {
    JobLemmas lemmas = {
        .bank = run->axioms->bank, .rules = run->outcome.rules, .order = run->settings.order};
    if (goals) /* else they were only waiting for their turn, or have no direction */
        lemmas.equations = run->outcome.equations;
    System *system = system_of(pool, query, &lemmas);
    Proof *record = proof_new(pool, query->problem->bank);
    proof_append(record, run->settings.proof);
    if (goals)
        prove_joinable(query, goals, system, record);
    else
        prove_by_rules(query, system, record);
}

/* A ground-convergent system stays so with new constants for a goal's variables. But one whose
 * equations bring in variables rewrites only with a least term, which is left to the goals' jobs.
 */
static bool has_unique_normal_forms(Bank *bank, const JobLemmas *lemmas) {
    vec_each(equation, lemmas->equations) {
        Pair sides = pair_import(bank, lemmas->bank, equation->sides);
        if (!term_covers(bank, sides.lhs, sides.rhs) || !term_covers(bank, sides.rhs, sides.lhs))
            return false;
    }
    return true;
}

/* Returns the goals whose sides a complete system joins, and disproves the others if it can. */
static Numbers sort_goals(Pool *pool, const GoalQuery *query, const JobLemmas *lemmas) {
    System *system = system_of(pool, query, lemmas);
    bool decides = has_unique_normal_forms(query->problem->bank, lemmas);
    Numbers joinable = {0};
    for (uint32_t i = 0; i < query->count; i++) {
        if (!query_is_open_universal(query, i))
            continue;
        Pair forms = {.lhs = system_normalize(system, query->goals[i].sides.lhs)};
        forms.rhs = system_normalize(system, query->goals[i].sides.rhs);
        if (forms.lhs == forms.rhs)
            vec_push(pool, joinable, i);
        else if (decides)
            query->judgements[i] = (Judgement){.status = STATUS_DISPROVED, .normal_forms = forms};
    }
    return joinable;
}

/* The order for all symbols of the problem, sharing no memory with the job that found it. */
static const Order *lasting_order(const Problem *problem, const Order *found) {
    Order *order = order_extend(problem->pool, found, problem->signature);
    for (Symbol symbol = 0; symbol < found->symbol_count; symbol++) {
        const uint32_t *permutation = found->status[symbol].permutation;
        uint32_t arity = symbol_arity(problem->signature, symbol);
        if (permutation)
            order->status[symbol].permutation = memcpy(pool_array(problem->pool, uint32_t, arity),
                                                       permutation, arity * sizeof *permutation);
    }
    return order;
}

/* The race's runs record no derivation, so the winning one is made again if a goal needs it. */
void axiom_race_use_lemmas(AxiomRace *self) {
    JobLemmas lemmas;
    const OrderTrial *trial = self->search ? order_race_take_lemmas(self->search, &lemmas) : NULL;
    if (!trial)
        return;
    const Problem *problem = self->query->problem;
    if (lemmas.order && order_is_total(lemmas.order, self->axioms->signature))
        self->order = lasting_order(problem, lemmas.order);
    self->engine = trial->outcome.engine;
    Numbers joinable = sort_goals(self->pool, self->query, &lemmas);
    if (joinable.len) {
        RecordedRun run = {.axioms = self->axioms,
                           .settings = {.order = lemmas.order,
                                        .proof = proof_new(self->pool, self->axioms->bank)}};
        const Termination *termination = NULL;
        trial_repeat(trial, run.axioms, &run.settings, &run.outcome, &termination);
        task_poll(self->pool->task);
        if (status_is_convergent(run.outcome.status) ||
            run.outcome.status == STATUS_GROUND_CONVERGENT)
            prove_by_run(self->pool, self->query, &run, &joinable);
    }
    pool_free(self->pool);
    self->pool = NULL;
    self->search = NULL;
}

static void complete_recorded(void *argument) {
    RecordedRun *run = argument;
    complete_default(run->axioms, &run->settings, &run->outcome);
}

/* The first rules of a completion that does not end are often all that the goals need. */
static void try_first_rules(const AxiomRace *self, uint64_t ticks) {
    Pool *pool = pool_child(self->pool);
    const Order *given = self->constraints.given;
    RecordedRun run = {.axioms = self->axioms};
    run.settings.order = given ? given : search_guess(pool, run.axioms, ORDER_KBO);
    run.settings.proof = proof_new(pool, run.axioms->bank);
    task_run_for(pool->task, ticks, 0, complete_recorded, &run);
    task_poll(pool->task);
    prove_by_run(pool, self->query, &run, NULL);
    pool_free(pool);
}

/* Leaves out the symbols after the last one that the axioms have, if the goals bring many. */
static void trim_signature(Problem *axioms) {
    const Signature *whole = axioms->signature;
    uint32_t used = 0;
    for (uint32_t term = 1; term < bank_size(axioms->bank); term++)
        if (!term_is_variable(axioms->bank, (Term)term) &&
            term_head(axioms->bank, (Term)term) >= used)
            used = term_head(axioms->bank, (Term)term) + 1;
    if (!axioms->presentation.presents && signature_size(whole) - used > FEW_SYMBOLS)
        axioms->signature = signature_copy_first(axioms->pool, whole, used);
}

/* Each run of the order search copies its problem, and has a budget that grows with it. */
static Problem *without_goals(const Problem *problem) {
    Pool *pool = problem->pool;
    Problem *axioms = problem_new(pool);
    axioms->file = problem->file;
    axioms->syntax = problem->syntax;
    axioms->signature = problem->signature;
    axioms->presentation = problem->presentation;
    Pairs sides = problem_sides(pool, problem);
    pairs_import(axioms->bank, problem->bank, sides.at, sides.len);
    for (uint32_t i = 0; i < sides.len; i++) {
        vec_push(pool, axioms->equations, problem->equations.at[i]);
        vec_last(axioms->equations).sides = sides.at[i];
    }
    vec_free(pool, sides);
    return axioms;
}

static uint64_t further_cells(const Problem *problem) {
    uint64_t cells = bank_size(problem->bank);
    return cells > SMALL_INPUT ? cells - SMALL_INPUT : 0;
}

AxiomRace *axiom_race_new(const GoalQuery *query, const Order *given) {
    Pool *pool = query->problem->pool;
    AxiomRace *self = pool_new(pool, AxiomRace);
    Problem *axioms = without_goals(query->problem);
    *self = (AxiomRace){.query = query,
                        .axioms = axioms,
                        .fast = !signature_has_theory(axioms->signature) &&
                                (problem_is_ground(axioms) || problem_is_words(axioms))};
    if (given && !query->only_kind) {
        self->constraints.given = given;
    } else {
        trim_signature(axioms);
        self->constraints.one_kind = given != NULL;
        self->constraints.kind = given ? given->kind : ORDER_LPO;
        self->constraints.given = search_obvious_order(axioms, &self->constraints);
    }
    self->pool = pool_child(pool);
    self->search = order_race_new(self->pool, axioms, &self->constraints);
    return self;
}

/* Runs the race alone. The opening, or a failure under a given order, ends a round early. */
static void run_alone(AxiomRace *self, uint64_t ticks) {
    self->allowed = ticks;
    for (int round = 0; round < 2; round++) {
        Race *race = order_race_allow(self->search, ticks);
        portfolio_run(&race, 1, NULL);
    }
}

static uint64_t first_ticks(const AxiomRace *self) {
    return FIRST_TICKS + TICKS_PER_CELL * further_cells(self->axioms);
}

/* Words and ground terms have engines that are far faster than the goals' jobs, so they go first.
 * So does the completion of any large problem, where each step of a goal's job is costly. */
void axiom_race_open(AxiomRace *self) {
    uint64_t large = OPENING_PER_CELL * further_cells(self->query->problem);
    uint64_t ticks = large ? GROWTH * first_ticks(self) + large : FIRST_TICKS;
    if (!large && !self->fast)
        return;
    run_alone(self, ticks);
    axiom_race_use_lemmas(self);
    if (large && self->search && query_has_open_universal(self->query))
        try_first_rules(self, ticks / GROWTH);
}

/* A fast engine gets its lead by degrees, since the goals' jobs may need only their first rounds.
 */
Race *axiom_race_allow(AxiomRace *self, uint64_t goal_ticks) {
    uint64_t share = goal_ticks < DELAY ? 0 : FIRST_TICKS + goal_ticks / LAG;
    if (signature_has_theory(self->axioms->signature))
        share = FIRST_TICKS + goal_ticks / LAG_MODULO;
    if (self->fast)
        share = FAST_LEAD * goal_ticks < GROWTH * self->allowed ? FAST_LEAD * goal_ticks
                                                                : GROWTH * self->allowed;
    if (!self->search || share <= self->allowed)
        return NULL;
    self->allowed = share;
    return order_race_allow(self->search, share);
}

bool axioms_complete_soon(const GoalQuery *query, const Order *given) {
    AxiomRace *self = axiom_race_new(query, given);
    run_alone(self, first_ticks(self) + SOON);
    bool over = order_race_is_over(self->search);
    pool_free(self->pool);
    return over;
}
