/* Finds an order in which no rule or pair increases, and removes those that decrease. The order is
 * a model of a propositional formula, which also says which rules are usable. */
#include "termination/prover.h"
#include "termination/reduction.h"

enum {
    IMPROVING_ROUNDS = 4,
    IMPROVING_CONFLICTS = 30,
    SHRINKING_ROUNDS = 10
};

typedef struct {
    Pool *pool;
    Sat *sat;
    Encoding *encoding;
    Dependencies *dependencies;
    Literal *usable; /* by rule; 0 until something calls it */
    Numbers pending, called;
    Terms subterms, stack;
    TermMarks marks;
    Literals regarded; /* by index in `subterms` */
} UsableEncoder;

/* When `guard` holds, each rule called at a regarded position of the right side is usable. */
static void require_usable(UsableEncoder *encoder, Pair pair, Literal guard) {
    Sat *sat = encoder->sat;
    const Bank *bank = encoder->dependencies->trs->bank;
    encoder->subterms.len = encoder->regarded.len = 0;
    marks_begin(encoder->pool, &encoder->marks, bank);
    marks_collect(encoder->pool, &encoder->marks, bank, pair.rhs, &encoder->stack,
                  &encoder->subterms);
    vec_each(term, encoder->subterms)
        vec_push(encoder->pool, encoder->regarded, *term == pair.rhs ? guard : NEVER);
    for (uint32_t index = encoder->subterms.len; index-- > 0;) {
        Term term = encoder->subterms.at[index];
        Literal regarded = encoder->regarded.at[index];
        for (uint32_t i = 0; i < term_arity(bank, term); i++) {
            Literal *below =
                &encoder->regarded.at[marks_get(&encoder->marks, term_arg(bank, term, i))];
            Literal passes = encode_regards(encoder->encoding, term_symbol(bank, term), i);
            *below = gate_or(sat, *below, gate_and(sat, regarded, passes));
        }
        rules_called(encoder->dependencies, pair, term, &encoder->called);
        vec_each(rule, encoder->called) {
            if (!encoder->usable[*rule]) {
                encoder->usable[*rule] = sat_variable(sat);
                vec_push(encoder->pool, encoder->pending, *rule);
            }
            sat_clause(sat, (Literal[]){-regarded, encoder->usable[*rule]}, 2);
        }
    }
}

static void require_usable_rules(Processor *processor, Sat *sat, Encoding *encoding) {
    Trs *trs = processor->dependencies->trs;
    UsableEncoder encoder = {.pool = processor->scratch,
                             .sat = sat,
                             .encoding = encoding,
                             .dependencies = processor->dependencies,
                             .usable = pool_array(processor->scratch, Literal, trs->rules.len)};
    Pairs subject = processor->argument.subject;
    Pairs laws = law_pairs(processor->dependencies, processor->scratch, subject);
    vec_each(law, laws) {
        sat_require(sat, encode_at_least(encoding, law->lhs, law->rhs));
        require_usable(&encoder, *law, ALWAYS);
    }
    vec_each(pair, subject)
        require_usable(&encoder, *pair, ALWAYS);
    while (encoder.pending.len) {
        uint32_t number = vec_pop(encoder.pending);
        Pair rule = trs->rules.at[number];
        Literal at_least = encode_at_least(encoding, rule.lhs, rule.rhs);
        sat_clause(sat, (Literal[]){-encoder.usable[number], at_least}, 2);
        require_usable(&encoder, rule, encoder.usable[number]);
    }
    vec_free(trs->pool, encoder.called);
}

/* Looks briefly for models in which more decrease, since each order costs the reader a step. */
static void improve(Pool *pool, Sat *sat, Literals strict) {
    Literals kept = {0};
    Literals others = {0};
    for (uint32_t round = 0;; round++) {
        kept.len = others.len = 0;
        vec_each(literal, strict) {
            Literals *list = sat_value(sat, *literal) ? &kept : &others;
            vec_push(pool, *list, *literal);
        }
        Literal more = gate_any(sat, others.at, others.len);
        vec_push(pool, kept, more);
        if (more == NEVER || round == IMPROVING_ROUNDS ||
            sat_solve(sat, kept.at, kept.len, IMPROVING_CONFLICTS) != SAT_SATISFIABLE)
            break;
    }
    sat_shrink(sat, kept.at, kept.len - 1, SHRINKING_ROUNDS);
}

/* Fills in the argument for an order, up to the first rule that does not decrease if `all` must. */
static void adopt(Processor *processor, ReductionPair order, bool all) {
    Argument *argument = &processor->argument;
    ReductionComparator *comparator =
        reduction_comparator_new(processor->scratch, &order, processor->proof->bank);
    argument->technique = processor->dependencies ? BY_REDUCTION_PAIR : BY_RULE_REMOVAL;
    argument->order = order;
    vec_each(pair, argument->subject) {
        if (reduction_compare(comparator, *pair) == COMPARE_GREATER)
            vec_push(processor->pool, argument->removed, *pair);
        else if (all)
            return;
    }
    if (processor->dependencies)
        argument->usable =
            usable_rules(processor->dependencies, processor->pool, argument->subject, &order);
}

bool try_order(Processor *processor, const Order *order) {
    adopt(processor, (ReductionPair){.order = order}, true);
    return processor->argument.removed.len == processor->argument.subject.len;
}

/* For dependency pairs, the laws are usable rules like the others, and the orders know no theory.
 */
static const Signature *signature_for_orders(const Processor *processor) {
    const Signature *signature = processor->proof->signature;
    if (!processor->dependencies || !signature_has_theory(signature))
        return signature;
    Signature *plain = signature_copy(processor->scratch, signature);
    for (Symbol symbol = 0; symbol < signature_size(plain); symbol++)
        if (head_theory(plain, symbol))
            signature_set_theory(plain, symbol, THEORY_NONE);
    return plain;
}

bool find_order(Processor *processor, Family family, bool all) {
    Pool *pool = processor->scratch;
    Sat *sat = sat_new(pool, MOST_GATES);
    Encoding *encoding =
        encoding_new(sat, signature_for_orders(processor), processor->proof->bank, family);
    Literals strict = {0};
    vec_each(pair, processor->argument.subject) {
        Literal greater = encode_greater(encoding, pair->lhs, pair->rhs);
        Literal needed = all ? greater : encode_at_least(encoding, pair->lhs, pair->rhs);
        if (needed == NEVER)
            return false;
        vec_push(pool, strict, greater);
        sat_require(sat, needed);
    }
    sat_clause(sat, strict.at, strict.len);
    if (processor->dependencies)
        require_usable_rules(processor, sat, encoding);
    if (sat_solve(sat, NULL, 0, 0) != SAT_SATISFIABLE)
        return false;
    improve(pool, sat, strict);
    ReductionPair order = {.order = decode_order(encoding, processor->pool)};
    order.filters = decode_filters(encoding, processor->pool);
    adopt(processor, order, false);
    if (!processor->argument.removed.len)
        task_fail(pool->task, FAULT_INTERNAL, "nothing decreases in the order that was found");
    return true;
}
