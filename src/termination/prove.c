/* The strategy. Whole rules go first, by one order or by several. Then each cycle of dependency
 * pairs meets the methods in order of cost, each with a share of work. */
#include "termination/prover.h"
#include "termination/reduction.h"
#include "termination/reducts.h"
#include "termination/transform.h"
#include "util/text.h"

enum {
    KILOTICK = 1000,
    TICKS_PER_SUBTERM = 300, /* a method may spend this on top of its share */
    MOST_TRANSFORMED = 60,   /* pairs in one component */
    MOST_ADDED = 12          /* in the place of one pair */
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
    METHOD_TRANSFORM, /* to the depth `generations`, and then the `methods` that come first */
} MethodKind;

typedef struct {
    Effort effort;
    MethodKind kind;
    uint32_t kiloticks;
    Family family;
    uint32_t generations, methods;
    bool narrows_last;
} Method;

/* Bits of a constant, of other coefficients and of any value. */
#define POLY(constant, factor, value)                                                              \
    .kind = ORDER_POLY, .bits = (constant), .factor_bits = (factor), .value_bits = (value)

static const Method on_rules[] = {
    {EFFORT_QUICK, METHOD_HINT, .kiloticks = 100000},
    {EFFORT_QUICK, METHOD_DEFAULT_ORDER, 1000, .family = {.kind = ORDER_KBO}},
    {EFFORT_QUICK, METHOD_DEFAULT_ORDER, 1000, .family = {.kind = ORDER_LPO}},
    {EFFORT_QUICK, METHOD_PLAIN_LOOP, .kiloticks = 1000},
    {EFFORT_QUICK, METHOD_WHOLE_ORDER, 2000, .family = {.kind = ORDER_RPO}},
    {EFFORT_QUICK, METHOD_WHOLE_ORDER, 1000, .family = {.kind = ORDER_KBO, .bits = 4}},
    {EFFORT_QUICK, METHOD_ORDER, 200, .family = {POLY(2, 1, 0)}},
    {EFFORT_QUICK, METHOD_ORDER, 150, .family = {POLY(2, 2, 5)}},
};

static const Method on_pairs[] = {
    {EFFORT_QUICK, METHOD_SUBTERM, .kiloticks = 1000},
    {EFFORT_QUICK, METHOD_ORDER, 2000, .family = {POLY(2, 1, 5), .weak = true}},
    {EFFORT_QUICK, METHOD_ORDER, 2000, .family = {.kind = ORDER_RPO, .weak = true}},
    {EFFORT_MODERATE, METHOD_ORDER, 1000, .family = {POLY(2, 1, 4), .weak = true, .clipped = true}},
    {EFFORT_QUICK, METHOD_LOOP, .kiloticks = 50},
    {EFFORT_QUICK, METHOD_ORDER, 1000, .family = {POLY(3, 2, 6), .weak = true}},
    {EFFORT_MODERATE, METHOD_ORDER, 3000, .family = {POLY(1, 1, 2), .weak = true, .dimension = 2}},
    {EFFORT_MODERATE, METHOD_DEEP_LOOP, .kiloticks = 500},
    {EFFORT_MODERATE, METHOD_TRANSFORM, 3000, .generations = 1, .methods = 4},
    {EFFORT_MODERATE, METHOD_TRANSFORM, 3000, .generations = 2, .methods = 4},
    {EFFORT_MODERATE, METHOD_TRANSFORM, 3000, .generations = 2, .methods = 4, .narrows_last = true},
    {EFFORT_MODERATE, METHOD_ORDER, 3000,
     .family = {POLY(2, 1, 4), .weak = true, .quadratic = true}},
    {EFFORT_FULL, METHOD_TRANSFORM, 10000, .generations = 4, .methods = 7},
    {EFFORT_FULL, METHOD_ORDER, 10000, .family = {POLY(2, 2, 4), .weak = true, .dimension = 2}},
    {EFFORT_FULL, METHOD_ORDER, 10000, .family = {POLY(1, 1, 2), .weak = true, .dimension = 3}},
    {EFFORT_FULL, METHOD_LOOP, .kiloticks = 5000},
    {EFFORT_FULL, METHOD_DEEP_LOOP, .kiloticks = 5000},
    {EFFORT_FULL, METHOD_ORDER, 20000, .family = {POLY(2, 2, 6), .weak = true, .quadratic = true}},
    {EFFORT_FULL, METHOD_TRANSFORM, 20000, .generations = 8, .methods = 7},
    {EFFORT_FULL, METHOD_ORDER, 50000, .family = {POLY(1, 1, 3), .weak = true, .dimension = 4}},
    {EFFORT_FULL, METHOD_ORDER, 50000, .family = {POLY(2, 2, 4), .weak = true, .dimension = 3}},
};

#define COUNT(array) ((uint32_t)(sizeof(array) / sizeof *(array)))

typedef VEC(Pairs) Agenda;

typedef struct {
    Pool *pool, *work; /* the proof's, and the search's */
    Termination *proof;
    const Order *hint;
    Effort effort;
    Dependencies *dependencies;
    uint64_t allowance; /* ticks that reading the rules takes */
} Prover;

/* One method on one subject. */
typedef struct {
    Prover *prover;
    const Method *method;
    Processor processor;
    bool succeeded;
} Trial;

static Processor processor_for(const Prover *prover, Pairs subject) {
    return (Processor){prover->pool, pool_child(prover->work), prover->proof, prover->dependencies,
                       .argument.subject = subject};
}

static void record(Prover *prover, Argument argument, Agenda *agenda) {
    vec_push(prover->pool, prover->proof->arguments, argument);
    vec_each(component, argument.components)
        if (component->cyclic)
            vec_push(prover->work, *agenda, component->pairs);
    if (argument.technique == BY_DEPENDENCY_GRAPH)
        return;
    Pairs rest = argument_result(prover->pool, &argument);
    if (rest.len)
        vec_push(prover->work, *agenda, rest);
}

static bool split(Prover *prover, Pairs pairs, Agenda *agenda) {
    Processor processor = processor_for(prover, pairs);
    bool succeeded = split_graph(&processor);
    pool_free(processor.scratch);
    if (succeeded)
        record(prover, processor.argument, agenda);
    return succeeded;
}

static bool finish_transformed(Trial *trial);

static void run_method(void *target) {
    Trial *trial = target;
    Processor *processor = &trial->processor;
    const Prover *prover = trial->prover;
    MethodKind kind = trial->method->kind;
    Family family = trial->method->family;
    if (kind == METHOD_HINT)
        trial->succeeded = prover->hint && try_order(processor, prover->hint);
    else if (kind == METHOD_DEFAULT_ORDER)
        trial->succeeded =
            try_order(processor, order_new(prover->pool, family.kind, prover->proof->signature));
    else if (kind == METHOD_WHOLE_ORDER || kind == METHOD_ORDER)
        trial->succeeded = find_order(processor, family, kind == METHOD_WHOLE_ORDER);
    else if (kind == METHOD_SUBTERM)
        trial->succeeded = find_projection(processor);
    else if (kind == METHOD_TRANSFORM)
        trial->succeeded = finish_transformed(trial);
    else if (kind == METHOD_PLAIN_LOOP)
        trial->succeeded = find_plain_loop(processor);
    else
        trial->succeeded = find_loop(processor, kind == METHOD_DEEP_LOOP);
}

static bool seeks_loop(const Method *method) {
    return method->kind == METHOD_PLAIN_LOOP || method->kind == METHOD_LOOP ||
           method->kind == METHOD_DEEP_LOOP;
}

/* Applies the first method that succeeds. */
static bool advance(Prover *prover, const Method *methods, uint32_t count, Pairs subject,
                    Agenda *agenda) {
    Termination *proof = prover->proof;
    for (const Method *method = methods; method < methods + count; method++) {
        if (method->effort > prover->effort)
            continue;
        Trial trial = {prover, method, processor_for(prover, subject), false};
        uint32_t recorded = proof->arguments.len;
        task_run_for(prover->pool->task, (uint64_t)method->kiloticks * KILOTICK + prover->allowance,
                     FAULT_BIT(FAULT_SIZE), run_method, &trial);
        pool_free(trial.processor.scratch);
        if (!trial.succeeded) {
            proof->arguments.len = recorded;
            continue;
        }
        if (seeks_loop(method))
            proof->verdict = VERDICT_NO;
        else if (method->kind != METHOD_TRANSFORM)
            record(prover, trial.processor.argument, agenda);
        return true;
    }
    return false;
}

/* Transforms one pair that has not been through too many generations yet. */
static bool transform(Trial *trial, Map *generations, Pairs pairs, Agenda *agenda) {
    static const Technique orders[][4] = {
        {BY_REWRITING, BY_NARROWING, BY_INSTANTIATION, BY_FORWARD_INSTANTIATION},
        {BY_REWRITING, BY_INSTANTIATION, BY_FORWARD_INSTANTIATION, BY_NARROWING}};
    Prover *prover = trial->prover;
    Argument argument = {.subject = pairs};
    for (uint32_t i = 0; i < COUNT(*orders) * pairs.len && pairs.len < MOST_TRANSFORMED; i++) {
        Pair pair = pairs.at[i % pairs.len];
        uint32_t generation = map_get(generations, pair_key(pair));
        argument.technique = orders[trial->method->narrows_last][i / pairs.len];
        if (generation >= trial->method->generations ||
            !transform_pair(prover->dependencies, argument.technique, pairs, pair, prover->pool,
                            &argument.added))
            continue;
        bool helps = argument.added.len <= MOST_ADDED;
        vec_each(added, argument.added)
            helps &= pair_key(*added) != pair_key(pair);
        if (!helps)
            continue;
        vec_each(added, argument.added) {
            uint32_t *born = map_at(trial->processor.scratch, generations, pair_key(*added));
            *born = (*born > generation ? *born : generation) + 1;
        }
        vec_push(prover->pool, argument.removed, pair);
        record(prover, argument, agenda);
        return true;
    }
    return false;
}

/* Transformations may lead astray, so they count only if they lead to the end of the subject. */
static bool finish_transformed(Trial *trial) {
    Prover *prover = trial->prover;
    Agenda agenda = {0};
    Map generations = {0};
    if (!transform(trial, &generations, trial->processor.argument.subject, &agenda))
        return false;
    while (agenda.len && !prover->proof->verdict) {
        Pairs pairs = vec_pop(agenda);
        if (!split(prover, pairs, &agenda) && !advance(prover, on_pairs, 1, pairs, &agenda) &&
            !transform(trial, &generations, pairs, &agenda) &&
            !advance(prover, on_pairs + 1, trial->method->methods - 1, pairs, &agenda))
            return false;
    }
    return true;
}

static void add_marked_symbols(Prover *prover) {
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

static Pairs turn_to_pairs(Prover *prover, Pairs rules) {
    Termination *proof = prover->proof;
    Trs *trs = trs_new(prover->work, proof->bank, rules);
    task_run_for(prover->pool->task, (uint64_t)1000 * KILOTICK + prover->allowance,
                 FAULT_BIT(FAULT_SIZE), look_for_overlay, trs);
    if (trs->innermost)
        vec_push(prover->pool, proof->arguments, (Argument){BY_INNERMOST, .subject = rules});
    add_marked_symbols(prover);
    prover->dependencies = dependencies_new(trs, proof->unmarked);
    Pairs pairs = dependency_pairs(prover->dependencies, prover->pool);
    vec_push(prover->pool, proof->arguments,
             (Argument){BY_DEPENDENCY_PAIRS, rules, .added = pairs});
    return pairs;
}

/* A component that resists ends the search, but at full effort the others are still tried for
 * loops. */
static void search(Prover *prover) {
    Termination *proof = prover->proof;
    Agenda agenda = {0};
    for (Pairs rules = proof->rules; rules.len && !proof->verdict;) {
        if (!advance(prover, on_rules, COUNT(on_rules), rules, &agenda)) {
            Pairs pairs = turn_to_pairs(prover, rules);
            if (pairs.len)
                vec_push(prover->work, agenda, pairs);
            break;
        }
        rules = agenda.len ? vec_pop(agenda) : (Pairs){0};
    }
    for (bool gave_up = false; agenda.len && !proof->verdict;) {
        Pairs pairs = vec_pop(agenda);
        if (split(prover, pairs, &agenda) ||
            advance(prover, on_pairs, COUNT(on_pairs), pairs, &agenda))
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

/* What is no rewrite rule loops at once. */
static bool has_improper_rule(Prover *prover) {
    Processor processor = processor_for(prover, (Pairs){0});
    vec_each(rule, prover->proof->rules) {
        processor.argument.subject = (Pairs){rule, 1, 1};
        if (!is_rewrite_rule(prover->proof->bank, *rule))
            return find_plain_loop(&processor);
    }
    return false;
}

static Termination *copy_rules(Prover *prover, const Signature *signature, const Bank *bank,
                               const Pair *rules, uint32_t count) {
    Termination *proof = pool_new(prover->pool, Termination);
    *proof = (Termination){.signature = signature_copy(prover->pool, signature),
                           .unmarked = signature_size(signature),
                           .bank = bank_new(prover->pool)};
    for (uint32_t i = 0; i < count; i++)
        vec_push(prover->pool, proof->rules, rules[i]);
    pairs_import(proof->bank, bank, proof->rules.at, count);

    prover->allowance = (uint64_t)bank_size(proof->bank) * TICKS_PER_SUBTERM;
    return proof;
}

Termination *termination_prove(Pool *pool, const Signature *signature, const Bank *bank,
                               const Pair *rules, uint32_t count, const Order *hint,
                               Effort effort) {
    Prover prover = {.pool = pool, .work = pool_child(pool), .effort = effort};
    Termination *proof = prover.proof = copy_rules(&prover, signature, bank, rules, count);
    if (hint && reduction_is_valid(prover.work, &(ReductionPair){hint, NULL}, signature, true))
        prover.hint = hint;
    if (has_improper_rule(&prover))
        proof->verdict = VERDICT_NO;
    else
        search(&prover);
    pool_free(prover.work);
    const char *fault = termination_verify(pool, proof);
    if (fault)
        task_fail(pool->task, FAULT_INTERNAL, "a termination proof failed its check: %s", fault);
    return proof;
}
