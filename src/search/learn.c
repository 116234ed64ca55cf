#include "search/learn.h"

#include "sat/encoding.h"
#include "search/lemma_table.h"
#include "search/recursion.h"
#include "search/shape.h"
#include "term/walk.h"
#include "util/heap.h"

enum {
    MOST_GATES = 1 << 20,
    CONFLICTS = 300,  /* for one question to the solver */
    NEW_PER_RUN = 10, /* lemmas taken from one run */
    KEPT_LEMMAS = 24, /* derived lemmas that outlast a generation */
    PROPOSALS_PER_GENERATION = 24,
    LEAST_TICKS = 300000, /* for one proposal, which may also take a part of all work so far */
    POLY_LEMMA_SIZE = 12, /* the largest derived lemma to give polynomials a value for */
    PLAIN_WEIGHT = 4,     /* of a lemma */
    OBSTACLE_WEIGHT = 8,  /* added each time that a run could not orient it */
};

/* The formula only grows, so now and then a new generation starts with a new one and the best
 * lemmas. */
struct Learner {
    Pool *pool;
    const Problem *problem;
    OrderKind kind;
    Direction direction;
    Dice dice;
    uint32_t generations, proposals;
    Pool *generation; /* has all that follows */
    LemmaTable *lemmas;
    uint32_t inputs; /* the first lemmas are input equations */
    Sat *sat;
    Encoding *encoding;
    Recursion *recursion;            /* in its place, for BY_CHOICE */
    Literal decreases[NO_DIRECTION]; /* 0 until it is needed */
    Literals chosen;                 /* what the order being sought is to satisfy */
    bool broken;                     /* the formula grew too large */
};

static Literal encode_rule(Learner *learner, Pair rule) {
    Bank *bank = learner->lemmas->bank;
    if (!is_rewrite_rule(bank, rule))
        return NEVER;
    if (learner->recursion)
        return recursion_admits(learner->recursion, rule);
    if (learner->direction == BY_SKELETON)
        rule = (Pair){term_skeleton(learner->generation, bank, rule.lhs),
                      term_skeleton(learner->generation, bank, rule.rhs)};
    return encode_greater(learner->encoding, rule.lhs, rule.rhs);
}

static Literal decreases(Learner *learner, uint32_t direction) {
    if (learner->decreases[direction])
        return learner->decreases[direction];
    Pair rule = lemma_table_rule(learner->lemmas, direction);
    bool costly = (learner->kind == ORDER_POLY || learner->recursion) &&
                  direction / 2 >= learner->inputs &&
                  pair_size(learner->lemmas->bank, rule) > POLY_LEMMA_SIZE;
    learner->decreases[direction] = costly ? NEVER : encode_rule(learner, rule);
    return learner->decreases[direction];
}

/* Later generations allow larger numbers, in turn. */
static Family family_of(const Learner *learner) {
    if (learner->kind != ORDER_POLY)
        return (Family){.kind = learner->kind, .bits = 2 + learner->generations % 3};
    return (Family){.kind = ORDER_POLY,
                    .bits = 2 + learner->generations / 2 % 2,
                    .factor_bits = 2,
                    .value_bits = 7,
                    .quadratic = learner->generations % 2};
}

static void carry_over(Learner *learner, const LemmaTable *old, uint32_t inputs) {
    Heap best = {0};
    for (uint32_t i = inputs; i < old->count; i++) {
        uint64_t size = pair_size(old->bank, old->at[i].sides);
        heap_push(learner->generation, &best,
                  size * (64 + dice_roll(&learner->dice, 128)) / old->at[i].weight, i);
    }
    for (uint32_t kept = 0; kept < KEPT_LEMMAS && best.len; kept++) {
        const TableLemma *entry = &old->at[heap_pop(&best).value];
        lemma_table_add(learner->lemmas, old->bank, entry->sides,
                        (entry->weight + PLAIN_WEIGHT) / 2);
    }
}

static void begin_generation(Learner *learner) {
    const Problem *problem = learner->problem;
    Learner old = *learner;
    *learner = (Learner){.pool = old.pool,
                         .problem = problem,
                         .kind = old.kind,
                         .direction = old.direction,
                         .dice = old.dice,
                         .generations = old.generations};
    learner->generation = pool_child(learner->pool);
    LemmaTable *lemmas = learner->lemmas = lemma_table_new(learner->generation);
    vec_each(equation, problem->equations)
        if (lemmas->count < MAX_LEMMAS - KEPT_LEMMAS - NEW_PER_RUN &&
            lemma_table_find(lemmas, problem->bank, equation->sides) == NO_DIRECTION)
            lemma_table_add(lemmas, problem->bank, equation->sides, PLAIN_WEIGHT);
    learner->inputs = lemmas->count;
    if (old.generation) {
        carry_over(learner, old.lemmas, old.inputs);
        pool_free(old.generation);
    }
    learner->sat = sat_new(learner->generation, MOST_GATES);
    if (learner->direction == BY_CHOICE)
        learner->recursion = recursion_new(learner->sat, problem->signature, lemmas->bank);
    else
        learner->encoding =
            encoding_new(learner->sat, problem->signature, lemmas->bank, family_of(learner));
    learner->generations++;
    vec_each(equation, problem->equations)
        if (equation->pinned && learner->direction != BY_SKELETON)
            sat_require(learner->sat, encode_rule(learner, pair_import(lemmas->bank, problem->bank,
                                                                       equation->sides)));
}

Learner *learner_new(Pool *pool, const Problem *problem, OrderKind kind, Direction direction) {
    Learner *learner = pool_new(pool, Learner);
    *learner = (Learner){.pool = pool,
                         .problem = problem,
                         .kind = kind,
                         .direction = direction,
                         .dice.seed = map_key(kind, direction)};
    return learner;
}

/* Adds the literal to those chosen if some order satisfies them all. The last model always does. */
static bool choose(Learner *learner, Literal literal) {
    if (literal == NEVER)
        return false;
    Literals *chosen = &learner->chosen;
    vec_push(learner->generation, *chosen, literal);
    if (sat_value(learner->sat, literal) ||
        sat_solve(learner->sat, chosen->at, chosen->len, CONFLICTS) == SAT_SATISFIABLE)
        return true;
    chosen->len--;
    return false;
}

static uint64_t gain(const LemmaTable *lemmas, uint32_t direction, const LemmaSet *reduced) {
    const LemmaSet *set = &lemmas->at[direction / 2].reduces[direction % 2];
    uint64_t sum = 0;
    for (uint32_t word = 0; word < MAX_LEMMAS / 64; word++)
        for (uint64_t bits = set->words[word] & ~reduced->words[word]; bits; bits &= bits - 1)
            sum += lemmas->at[64 * word + (uint32_t)__builtin_ctzll(bits)].weight;
    return sum;
}

/* Greedy maximum coverage: again and again, the direction that reduces the most of what is still
 * irreducible, if an order allows it. Luck shakes the gains, so that no two rounds go alike. */
static void maximise_reducibility(Learner *learner) {
    const LemmaTable *lemmas = learner->lemmas;
    uint32_t luck[NO_DIRECTION];
    for (uint32_t direction = 0; direction < 2 * lemmas->count; direction++)
        luck[direction] = 64 + dice_roll(&learner->dice, 64);
    LemmaSet reduced = {0};
    for (;;) {
        uint32_t best = NO_DIRECTION;
        uint64_t most = 0;
        task_spend(learner->pool->task, lemmas->count);
        for (uint32_t direction = 0; direction < 2 * lemmas->count; direction++) {
            uint64_t worth = luck[direction] * gain(lemmas, direction, &reduced);
            if (worth > most) {
                most = worth;
                best = direction;
            }
        }
        if (best == NO_DIRECTION)
            return;
        luck[best] = 0;
        if (!choose(learner, decreases(learner, best)))
            continue;
        luck[best ^ 1] = 0;
        for (uint32_t word = 0; word < MAX_LEMMAS / 64; word++)
            reduced.words[word] |= lemmas->at[best / 2].reduces[best % 2].words[word];
    }
}

/* Asks that each input equation, and each lemma that has stopped a run, be reducible. */
static void clear_obstacles(Learner *learner) {
    const LemmaTable *lemmas = learner->lemmas;
    for (uint32_t lemma = 0; lemma < lemmas->count; lemma++) {
        if (lemma >= learner->inputs && lemmas->at[lemma].weight == PLAIN_WEIGHT)
            continue;
        Literal ways[NO_DIRECTION];
        uint32_t count = 0;
        for (uint32_t direction = 0; direction < 2 * lemmas->count; direction++)
            if (set_has(&lemmas->at[direction / 2].reduces[direction % 2], lemma))
                ways[count++] = decreases(learner, direction);
        choose(learner, gate_any(learner->sat, ways, count));
    }
}

typedef struct {
    Learner *learner;
    const OrderTrial *trial;
    bool has_model;
} LearnerCall;

/* The default order settles what is not yet among the lemmas. */
static void decode_choice(Learner *learner, Candidate *candidate) {
    const LemmaTable *lemmas = learner->lemmas;
    candidate->bank = bank_new(candidate->pool);
    for (uint32_t direction = 0; direction < 2 * lemmas->count; direction++)
        if (learner->decreases[direction] && sat_value(learner->sat, learner->decreases[direction]))
            vec_push(
                candidate->pool, candidate->chosen,
                pair_import(candidate->bank, lemmas->bank, lemma_table_rule(lemmas, direction)));
    candidate->order = order_new(candidate->pool, learner->proposals % 2 ? ORDER_LPO : ORDER_KBO,
                                 learner->problem->signature);
}

static void propose(void *state) {
    LearnerCall *call = state;
    Learner *learner = call->learner;
    /* Encoding may add requirements, which a model found earlier need not meet. */
    for (uint32_t direction = 0; direction < 2 * learner->lemmas->count; direction++)
        decreases(learner, direction);
    if (sat_solve(learner->sat, NULL, 0, 10 * CONFLICTS) != SAT_SATISFIABLE)
        return;
    call->has_model = true;
    learner->chosen.len = 0;
    clear_obstacles(learner);
    maximise_reducibility(learner);
}

/* Notes the smallest of the equations as lemmas, and appends the ways to differ on them. */
static void study_equations(Learner *learner, const Bank *bank, const ProvedEquations *equations,
                            bool oriented, Literals *otherwise) {
    LemmaTable *lemmas = learner->lemmas;
    Heap smallest = {0};
    vec_each(equation, *equations)
        heap_push(learner->generation, &smallest, pair_size(bank, equation->sides),
                  (uint64_t)(equation - equations->at));
    uint32_t room = oriented ? NEW_PER_RUN : NEW_PER_RUN / 3;
    for (uint32_t seen = 0; smallest.len && room && seen < MAX_LEMMAS; seen++) {
        Pair sides = equations->at[heap_pop(&smallest).value].sides;
        uint32_t direction = lemma_table_find(lemmas, bank, sides);
        if (direction == NO_DIRECTION) {
            direction = lemma_table_add(lemmas, bank, sides, PLAIN_WEIGHT);
            room--;
        }
        if (direction == NO_DIRECTION)
            break;
        vec_push(learner->generation, *otherwise, decreases(learner, direction ^ 1));
        if (!oriented) {
            vec_push(learner->generation, *otherwise, decreases(learner, direction));
            lemmas->at[direction / 2].weight += OBSTACLE_WEIGHT;
        }
    }
    vec_free(learner->generation, smallest);
}

static void study(void *state) {
    const LearnerCall *call = state;
    Learner *learner = call->learner;
    const OrderTrial *trial = call->trial;
    Literals otherwise = {0};
    study_equations(learner, trial->problem->bank, &trial->obstacles, false, &otherwise);
    study_equations(learner, trial->problem->bank, &trial->outcome.rules, true, &otherwise);
    sat_clause(learner->sat, otherwise.at, otherwise.len);
    vec_free(learner->generation, otherwise);
}

static void renew(void *state) {
    Learner *learner = ((LearnerCall *)state)->learner;
    if (!learner->generation || learner->broken || learner->lemmas->count == MAX_LEMMAS ||
        learner->proposals >= PROPOSALS_PER_GENERATION / (learner->kind == ORDER_POLY ? 4 : 1))
        begin_generation(learner);
}

/* No other job runs meanwhile on this thread, so the work is bounded. A formula that is too much
 * for that, or outgrows its size, ends its generation and not the search. */
static bool guarded(void (*body)(void *), LearnerCall *call, bool bounded) {
    Task *task = call->learner->pool->task;
    uint64_t ticks = bounded ? LEAST_TICKS + task_work(task) / 4 : 0;
    Fault fault = task_run_for(task, ticks, FAULT_BIT(FAULT_SIZE), body, call);
    call->learner->broken |= fault != FAULT_NONE;
    return !fault;
}

void learner_propose(Learner *learner, Candidate *candidate) {
    LearnerCall call = {.learner = learner};
    if (guarded(renew, &call, false))
        guarded(propose, &call, true);
    learner->proposals++;
    if (!call.has_model)
        learner->broken = true;
    else if (learner->recursion)
        decode_choice(learner, candidate);
    else
        candidate->order = decode_order(learner->encoding, candidate->pool);
}

void learner_study(Learner *learner, const OrderTrial *trial) {
    guarded(study, &(LearnerCall){.learner = learner, .trial = trial}, true);
}
