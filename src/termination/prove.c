/* The search for a termination proof, in the dependency pair framework (Arts and Giesl; Giesl,
 * Thiemann and Schneider-Kamp). Whole rules are removed first, by one order or by several. The rest
 * become dependency pairs, and each cycle of those is a subproblem. A subproblem is a race of the
 * portfolio, whose jobs are the methods of a table in order of cost, each with a budget.
 * Rules modulo a theory have tables of their own, with only the methods that are sound there. */
#include "portfolio/portfolio.h"
#include "termination/prover.h"
#include "termination/reduction.h"
#include "termination/reducts.h"
#include "termination/transform.h"
#include "util/text.h"

enum {
    KILOTICK = 1000,
    TICKS_PER_SUBTERM = 300, /* a method may spend this on top of its share */
    MOST_TRANSFORMED = 60,   /* pairs in one component */
    MOST_ADDED = 12,         /* in the place of one pair */
    FEW_METHODS = 4,         /* that follow a transformation, */
    MORE_METHODS = 7         /* or one of full effort */
};

typedef enum {
    METHOD_PLAIN_LOOP,
    METHOD_HINT,
    METHOD_DEFAULT_ORDER, /* of the family's kind */
    METHOD_WHOLE_ORDER,
    METHOD_ORDER,
    METHOD_SUBTERM,
    METHOD_LOOP,
    METHOD_DEEP_LOOP,
    METHOD_LOOP_MODULO,
    METHOD_TRANSFORM,   /* to the depth `depth`, with the first methods on what that leaves */
    METHOD_INSTANTIATE, /* the same, but it narrows last */
} MethodKind;

typedef struct {
    MethodKind kind;
    Effort effort; /* the least at which it is tried */
    uint32_t kiloticks;
    uint32_t depth;
    const Family *in; /* the orders to look in */
} TerminationMethod;

/* Bits of a constant, of other coefficients and of any value. */
#define POLY(constant, factor, value)                                                              \
    .kind = ORDER_POLY, .bits = (constant), .factor_bits = (factor), .value_bits = (value)

static const Family lpo = {.kind = ORDER_LPO};
static const Family kbo = {.kind = ORDER_KBO, .bits = 4};
static const Family rpo = {.kind = ORDER_RPO};
static const Family strict_sums = {POLY(2, 1, 0)};
static const Family strict_linear = {POLY(2, 2, 5)};
static const Family strict_quadratic = {POLY(3, 2, 8), .quadratic = true};
static const Family filtered_rpo = {.kind = ORDER_RPO, .weak = true};
static const Family sums = {POLY(2, 1, 5), .weak = true};
static const Family differences = {POLY(2, 1, 4), .weak = true, .clipped = true};
static const Family linear = {POLY(3, 2, 6), .weak = true};
static const Family small_quadratic = {POLY(2, 1, 4), .weak = true, .quadratic = true};
static const Family quadratic = {POLY(2, 2, 6), .weak = true, .quadratic = true};
static const Family small_matrices_2 = {POLY(1, 1, 2), .weak = true, .dimension = 2};
static const Family small_matrices_3 = {POLY(1, 1, 2), .weak = true, .dimension = 3};
static const Family small_matrices_4 = {POLY(1, 1, 3), .weak = true, .dimension = 4};
static const Family matrices_2 = {POLY(2, 2, 4), .weak = true, .dimension = 2};
static const Family matrices_3 = {POLY(2, 2, 4), .weak = true, .dimension = 3};

static const TerminationMethod on_rules[] = {
    {.kind = METHOD_HINT, .effort = EFFORT_QUICK, .kiloticks = 100000},
    {.kind = METHOD_DEFAULT_ORDER, .effort = EFFORT_QUICK, .kiloticks = 1000, .in = &kbo},
    {.kind = METHOD_DEFAULT_ORDER, .effort = EFFORT_QUICK, .kiloticks = 1000, .in = &lpo},
    {.kind = METHOD_PLAIN_LOOP, .effort = EFFORT_QUICK, .kiloticks = 1000},
    {.kind = METHOD_WHOLE_ORDER, .effort = EFFORT_QUICK, .kiloticks = 2000, .in = &rpo},
    {.kind = METHOD_WHOLE_ORDER, .effort = EFFORT_QUICK, .kiloticks = 1000, .in = &kbo},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 200, .in = &strict_sums},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 150, .in = &strict_linear},
};

static const TerminationMethod on_pairs[] = {
    {.kind = METHOD_SUBTERM, .effort = EFFORT_QUICK, .kiloticks = 1000},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 2000, .in = &sums},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 2000, .in = &filtered_rpo},
    {.kind = METHOD_ORDER, .effort = EFFORT_MODERATE, .kiloticks = 1000, .in = &differences},
    {.kind = METHOD_LOOP, .effort = EFFORT_QUICK, .kiloticks = 50},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 1000, .in = &linear},
    {.kind = METHOD_ORDER, .effort = EFFORT_MODERATE, .kiloticks = 3000, .in = &small_matrices_2},
    {.kind = METHOD_DEEP_LOOP, .effort = EFFORT_MODERATE, .kiloticks = 500},
    {.kind = METHOD_TRANSFORM, .effort = EFFORT_MODERATE, .kiloticks = 3000, .depth = 1},
    {.kind = METHOD_TRANSFORM, .effort = EFFORT_MODERATE, .kiloticks = 3000, .depth = 2},
    {.kind = METHOD_INSTANTIATE, .effort = EFFORT_MODERATE, .kiloticks = 3000, .depth = 2},
    {.kind = METHOD_ORDER, .effort = EFFORT_MODERATE, .kiloticks = 3000, .in = &small_quadratic},
    {.kind = METHOD_TRANSFORM, .effort = EFFORT_FULL, .kiloticks = 10000, .depth = 4},
    {.kind = METHOD_ORDER, .effort = EFFORT_FULL, .kiloticks = 10000, .in = &matrices_2},
    {.kind = METHOD_ORDER, .effort = EFFORT_FULL, .kiloticks = 10000, .in = &small_matrices_3},
    {.kind = METHOD_LOOP, .effort = EFFORT_FULL, .kiloticks = 5000},
    {.kind = METHOD_DEEP_LOOP, .effort = EFFORT_FULL, .kiloticks = 5000},
    {.kind = METHOD_ORDER, .effort = EFFORT_FULL, .kiloticks = 20000, .in = &quadratic},
    {.kind = METHOD_TRANSFORM, .effort = EFFORT_FULL, .kiloticks = 20000, .depth = 8},
    {.kind = METHOD_ORDER, .effort = EFFORT_FULL, .kiloticks = 50000, .in = &small_matrices_4},
    {.kind = METHOD_ORDER, .effort = EFFORT_FULL, .kiloticks = 50000, .in = &matrices_3},
};

static const TerminationMethod on_rules_modulo[] = {
    {.kind = METHOD_HINT, .effort = EFFORT_QUICK, .kiloticks = 100000},
    {.kind = METHOD_DEFAULT_ORDER, .effort = EFFORT_QUICK, .kiloticks = 1000, .in = &kbo},
    {.kind = METHOD_DEFAULT_ORDER, .effort = EFFORT_QUICK, .kiloticks = 1000, .in = &lpo},
    {.kind = METHOD_PLAIN_LOOP, .effort = EFFORT_QUICK, .kiloticks = 1000},
    {.kind = METHOD_WHOLE_ORDER, .effort = EFFORT_QUICK, .kiloticks = 2000, .in = &rpo},
    {.kind = METHOD_WHOLE_ORDER, .effort = EFFORT_QUICK, .kiloticks = 1000, .in = &kbo},
    {.kind = METHOD_LOOP_MODULO, .effort = EFFORT_QUICK, .kiloticks = 100},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 200, .in = &strict_sums},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 300, .in = &strict_linear},
    {.kind = METHOD_ORDER, .effort = EFFORT_MODERATE, .kiloticks = 5000, .in = &strict_quadratic},
};

static const TerminationMethod on_pairs_modulo[] = {
    {.kind = METHOD_SUBTERM, .effort = EFFORT_QUICK, .kiloticks = 1000},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 2000, .in = &sums},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 2000, .in = &filtered_rpo},
    {.kind = METHOD_ORDER, .effort = EFFORT_MODERATE, .kiloticks = 1000, .in = &differences},
    {.kind = METHOD_LOOP, .effort = EFFORT_QUICK, .kiloticks = 50},
    {.kind = METHOD_ORDER, .effort = EFFORT_QUICK, .kiloticks = 1000, .in = &linear},
    {.kind = METHOD_ORDER, .effort = EFFORT_MODERATE, .kiloticks = 3000, .in = &small_quadratic},
    {.kind = METHOD_ORDER, .effort = EFFORT_MODERATE, .kiloticks = 5000, .in = &quadratic},
    {.kind = METHOD_ORDER, .effort = EFFORT_MODERATE, .kiloticks = 3000, .in = &small_matrices_2},
    {.kind = METHOD_DEEP_LOOP, .effort = EFFORT_MODERATE, .kiloticks = 500},
    {.kind = METHOD_LOOP_MODULO, .effort = EFFORT_MODERATE, .kiloticks = 3000},
    {.kind = METHOD_ORDER, .effort = EFFORT_FULL, .kiloticks = 20000, .in = &quadratic},
    {.kind = METHOD_ORDER, .effort = EFFORT_FULL, .kiloticks = 10000, .in = &matrices_2},
    {.kind = METHOD_ORDER, .effort = EFFORT_FULL, .kiloticks = 10000, .in = &small_matrices_3},
    {.kind = METHOD_LOOP_MODULO, .effort = EFFORT_FULL, .kiloticks = 20000},
};

#define COUNT(array) ((uint32_t)(sizeof(array) / sizeof *(array)))

typedef VEC(Pairs) Subproblems;

typedef struct {
    Pool *pool, *work; /* the proof's, and the search's */
    Termination *proof;
    const Order *hint;
    Effort effort;
    Dependencies *dependencies;
    uint64_t allowance; /* ticks that reading the rules takes */
} TerminationProver;

/* The methods of one table on one subject. */
typedef struct {
    TerminationProver *prover;
    const TerminationMethod *methods;
    Pairs subject;
    uint32_t recorded;               /* arguments of the proof before the race */
    const TerminationMethod *method; /* whose turn it is, */
    Processor processor;             /* and its work */
} MethodRace;

static Processor processor_for(const TerminationProver *prover, Pool *scratch, Pairs subject) {
    return (Processor){.pool = prover->pool,
                       .scratch = scratch,
                       .proof = prover->proof,
                       .dependencies = prover->dependencies,
                       .argument.subject = subject};
}

static void record(TerminationProver *prover, Argument argument, Subproblems *pending) {
    vec_push(prover->pool, prover->proof->arguments, argument);
    vec_each(component, argument.components)
        if (component->cyclic)
            vec_push(prover->work, *pending, component->pairs);
    if (argument.technique == BY_DEPENDENCY_GRAPH)
        return;
    Pairs rest = argument_result(prover->pool, &argument);
    if (rest.len)
        vec_push(prover->work, *pending, rest);
}

static bool split(TerminationProver *prover, Pairs pairs, Subproblems *pending) {
    Processor processor = processor_for(prover, pool_child(prover->work), pairs);
    bool succeeded = split_graph(&processor);
    pool_free(processor.scratch);
    if (succeeded)
        record(prover, processor.argument, pending);
    return succeeded;
}

static bool finish_transformed(MethodRace *race);

static bool run_method(MethodRace *race) {
    Processor *processor = &race->processor;
    const TerminationProver *prover = race->prover;
    MethodKind kind = race->method->kind;
    const Family *family = race->method->in;
    switch (kind) {
    case METHOD_HINT:
        return prover->hint && try_order(processor, prover->hint);
    case METHOD_DEFAULT_ORDER:
        return try_order(processor,
                         order_new(prover->pool, family->kind, prover->proof->signature));
    case METHOD_WHOLE_ORDER:
    case METHOD_ORDER:
        return find_order(processor, *family, kind == METHOD_WHOLE_ORDER);
    case METHOD_SUBTERM:
        return find_projection(processor);
    case METHOD_TRANSFORM:
    case METHOD_INSTANTIATE:
        return finish_transformed(race);
    case METHOD_PLAIN_LOOP:
        return find_plain_loop(processor);
    case METHOD_LOOP_MODULO:
        return find_loop_modulo(processor);
    default:
        return find_loop(processor, kind == METHOD_DEEP_LOOP);
    }
}

/* Undoes what a method that has failed, or run out of ticks, has left behind. */
static void discard_method(MethodRace *race) {
    pool_free(race->processor.scratch);
    race->processor.scratch = NULL;
    race->prover->proof->arguments.len = race->recorded;
}

/* A method cannot pause, so it has one turn, which its budget bounds. */
static void advance(Worker *worker, uint64_t ticks) {
    (void)ticks;
    MethodRace *race = worker->race->question;
    discard_method(race);
    race->method = &race->methods[worker->job.method];
    race->processor = processor_for(race->prover, pool_child(worker->pool), race->subject);
    worker->done = true;
    if (run_method(race))
        worker_succeed(worker);
}

static bool seeks_loop(const TerminationMethod *method) {
    return method->kind == METHOD_PLAIN_LOOP || method->kind == METHOD_LOOP ||
           method->kind == METHOD_DEEP_LOOP || method->kind == METHOD_LOOP_MODULO;
}

/* Applies the first method that succeeds. */
static bool apply_first(TerminationProver *prover, const TerminationMethod *methods, uint32_t count,
                        Pairs subject, Subproblems *pending) {
    MethodRace question = {.prover = prover,
                           .methods = methods,
                           .subject = subject,
                           .recorded = prover->proof->arguments.len};
    Pool *pool = pool_child(prover->work);
    Race *race = race_new(pool, advance);
    race->question = &question;
    race->caught = FAULT_BIT(FAULT_SIZE);
    race->shares_memory = true; /* every method adds to the proof and its bank */
    race->until = FOREVER;
    for (uint32_t i = 0; i < count; i++)
        if (methods[i].effort <= prover->effort)
            race_add(race, (Job){.kind = JOB_TERMINATION,
                                 .method = i,
                                 .stride = 1,
                                 .budget = (uint64_t)methods[i].kiloticks * KILOTICK +
                                           prover->allowance});
    portfolio_run(&race, 1, NULL);
    bool succeeded = race->winner;
    if (!succeeded)
        discard_method(&question);
    pool_free(pool);
    if (succeeded && seeks_loop(question.method))
        prover->proof->verdict = VERDICT_NO;
    else if (succeeded && question.method->kind < METHOD_TRANSFORM)
        record(prover, question.processor.argument, pending);
    return succeeded;
}

/* Transforms one pair that has not been through too many generations yet. */
static bool transform(MethodRace *race, Map *generations, Pairs pairs, Subproblems *pending) {
    static const Technique orders[][4] = {
        {BY_REWRITING, BY_NARROWING, BY_INSTANTIATION, BY_FORWARD_INSTANTIATION},
        {BY_REWRITING, BY_INSTANTIATION, BY_FORWARD_INSTANTIATION, BY_NARROWING}};
    TerminationProver *prover = race->prover;
    Argument argument = {.subject = pairs};
    for (uint32_t i = 0; i < COUNT(*orders) * pairs.len && pairs.len < MOST_TRANSFORMED; i++) {
        Pair pair = pairs.at[i % pairs.len];
        uint32_t generation = map_get(generations, pair_key(pair));
        argument.technique = orders[race->method->kind == METHOD_INSTANTIATE][i / pairs.len];
        if (generation >= race->method->depth ||
            !transform_pair(prover->dependencies, argument.technique, pairs, pair, prover->pool,
                            &argument.added))
            continue;
        bool helps = argument.added.len <= MOST_ADDED;
        vec_each(added, argument.added)
            helps &= pair_key(*added) != pair_key(pair);
        if (!helps)
            continue;
        vec_each(added, argument.added) {
            uint32_t *born = map_at(race->processor.scratch, generations, pair_key(*added));
            *born = (*born > generation ? *born : generation) + 1;
        }
        vec_push(prover->pool, argument.removed, pair);
        record(prover, argument, pending);
        return true;
    }
    return false;
}

/* Transformations may lead astray, so they count only if they lead to the end of the subject. */
static bool finish_transformed(MethodRace *race) {
    TerminationProver *prover = race->prover;
    Subproblems pending = {0};
    Map generations = {0};
    uint32_t methods = race->method->effort == EFFORT_FULL ? MORE_METHODS : FEW_METHODS;
    if (!transform(race, &generations, race->processor.argument.subject, &pending))
        return false;
    while (pending.len && !prover->proof->verdict) {
        Pairs pairs = vec_pop(pending);
        if (!split(prover, pairs, &pending) && !apply_first(prover, on_pairs, 1, pairs, &pending) &&
            !transform(race, &generations, pairs, &pending) &&
            !apply_first(prover, on_pairs + 1, methods - 1, pairs, &pending))
            return false;
    }
    return true;
}

static void add_marked_symbols(TerminationProver *prover) {
    Signature *signature = prover->proof->signature;
    Text name = {.pool = prover->work};
    for (uint32_t symbol = 0; symbol < prover->proof->unmarked; symbol++) {
        name.bytes.len = 0;
        text_printf(&name, "%s#", symbol_name(signature, (Symbol)symbol));
        signature_fresh(signature, text_string(&name), symbol_arity(signature, (Symbol)symbol));
    }
}

static void look_for_overlay(void *target) {
    Trs *trs = target;
    trs->innermost = is_confluent_overlay(trs);
}

static Pairs turn_to_pairs(TerminationProver *prover, Pairs rules) {
    Termination *proof = prover->proof;
    prover->dependencies = dependencies_new(prover->work, proof, rules);
    Trs *trs = prover->dependencies->trs;
    if (!signature_has_theory(proof->signature))
        task_run_for(prover->pool->task, (uint64_t)1000 * KILOTICK + prover->allowance,
                     FAULT_BIT(FAULT_SIZE), look_for_overlay, trs);
    if (trs->innermost)
        vec_push(prover->pool, proof->arguments, (Argument){BY_INNERMOST, .subject = rules});
    add_marked_symbols(prover);
    Pairs pairs = dependency_pairs(prover->dependencies, prover->pool);
    vec_push(prover->pool, proof->arguments,
             (Argument){BY_DEPENDENCY_PAIRS, rules, .added = pairs});
    return pairs;
}

static bool remove_rules(TerminationProver *prover, Pairs rules, Subproblems *pending) {
    if (signature_has_theory(prover->proof->signature))
        return apply_first(prover, on_rules_modulo, COUNT(on_rules_modulo), rules, pending);
    return apply_first(prover, on_rules, COUNT(on_rules), rules, pending);
}

static bool remove_pairs(TerminationProver *prover, Pairs pairs, Subproblems *pending) {
    if (signature_has_theory(prover->proof->signature))
        return apply_first(prover, on_pairs_modulo, COUNT(on_pairs_modulo), pairs, pending);
    return apply_first(prover, on_pairs, COUNT(on_pairs), pairs, pending);
}

/* A component that resists ends the search, but at full effort the others are still tried for
 * loops. */
static void search(TerminationProver *prover) {
    Termination *proof = prover->proof;
    Subproblems pending = {0};
    for (Pairs rules = proof->rules; rules.len && !proof->verdict;) {
        if (!remove_rules(prover, rules, &pending)) {
            Pairs pairs = turn_to_pairs(prover, rules);
            if (pairs.len)
                vec_push(prover->work, pending, pairs);
            break;
        }
        rules = pending.len ? vec_pop(pending) : (Pairs){0};
    }
    for (bool gave_up = false; pending.len && !proof->verdict;) {
        Pairs pairs = vec_pop(pending);
        if (split(prover, pairs, &pending) || remove_pairs(prover, pairs, &pending))
            continue;
        vec_each(pair, pairs)
            vec_push(prover->pool, proof->open, *pair);
        if (prover->effort != EFFORT_FULL && !gave_up)
            break;
        gave_up = true;
        prover->effort = EFFORT_MODERATE;
    }
    if (!proof->verdict && !proof->open.len)
        proof->verdict = VERDICT_YES;
}

/* What is no rewrite rule loops at once, unless sorts stand in the way. Then it stays open. */
static bool has_improper_rule(TerminationProver *prover) {
    Termination *proof = prover->proof;
    Processor processor = processor_for(prover, pool_child(prover->work), (Pairs){0});
    vec_each(rule, proof->rules) {
        if (is_rewrite_rule(proof->bank, *rule))
            continue;
        processor.argument.subject = (Pairs){rule, 1, 1};
        if (find_plain_loop(&processor)) {
            proof->verdict = VERDICT_NO;
            return true;
        }
        vec_push(prover->pool, proof->open, *rule);
    }
    return proof->open.len > 0;
}

static Termination *copy_rules(TerminationProver *prover, const Signature *signature,
                               const Bank *bank, const Pair *rules, uint32_t count) {
    Termination *proof = pool_new(prover->pool, Termination);
    *proof = (Termination){.signature = signature_copy(prover->pool, signature),
                           .unmarked = signature_size(signature),
                           .bank = bank_new(prover->pool)};
    proof->rules = pairs_copy(prover->pool, proof->bank, bank, rules, count);

    prover->allowance = (uint64_t)bank_size(proof->bank) * TICKS_PER_SUBTERM;
    return proof;
}

Termination *termination_prove(Pool *pool, const Signature *signature, const Bank *bank,
                               const Pair *rules, uint32_t count, const Order *hint,
                               Effort effort) {
    TerminationProver prover = {.pool = pool, .work = pool_child(pool), .effort = effort};
    Termination *proof = prover.proof = copy_rules(&prover, signature, bank, rules, count);
    if (hint && reduction_is_valid(prover.work, &(ReductionPair){hint, NULL}, signature, true))
        prover.hint = hint;
    if (!has_improper_rule(&prover))
        search(&prover);
    pool_free(prover.work);
    const char *fault = termination_verify(pool, proof);
    if (fault)
        task_fail(pool->task, FAULT_INTERNAL, "a termination proof failed its check: %s", fault);
    return proof;
}
