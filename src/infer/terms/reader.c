/* Reading derived edges: solve the U edge's constraint once, then instantiate and normalise the
 * equation under each R edge above it. A reader changes nothing but its own scratch terms. */
#include "infer/terms/state.h"

/* Remembered normal forms pay while they fit in the processor's cache, and beyond that
 * where the rules are so large that they would else be forgotten at every step. */
enum {
    SCRATCH_TERMS = 1 << 15,
    SCRATCH_PER_NODE = 8
};

Reader *reader_new(Pool *pool, const Completion *c) {
    Reader *reader = pool_new(pool, Reader);
    *reader = (Reader){.pool = pool,
                       .completion = c,
                       .bank = bank_new(pool),
                       .unifier = unifier_new(pool),
                       .matcher.pool = pool};
    reader->rewriter = rewriter_new(pool, c->rules, reader->bank, c->settings.order);
    reader_refresh(reader, true);
    return reader;
}

void reader_refresh(Reader *reader, bool always) {
    uint32_t size = bank_size(reader->bank);
    if (!always &&
        (size < SCRATCH_TERMS || size < SCRATCH_PER_NODE * reader->completion->stats.nodes))
        return;
    bank_clear(reader->bank);
    Symbol least = reader->completion->least;
    reader->rewriter->least = least == NO_SYMBOL ? NO_TERM : term_constant(reader->bank, least);
}

/* Registers for both programs of an arrow. */
static Term *registers_for(Reader *reader, Terms *registers, RuleId id) {
    uint32_t left = program_registers(&arrow_at(reader->completion, id)->left);
    uint32_t right = program_registers(&rule_at(reader->completion, id)->right);
    vec_reserve(reader->pool, *registers, left > right ? left : right);
    registers->at[0] = NO_TERM;
    return registers->at;
}

/* Whether a step from `from` to `to` can decrease for some values of the variables. */
static bool may_decrease(Reader *reader, Term from, Term to) {
    return from != to && !order_greater(reader->rewriter->comparator, to, from);
}

/* False if there is no solution, or if the overlap is not prime: a proper subterm of the unified
 * term is reducible. Then the critical pairs of that subterm make up for all of this edge's. */
bool reader_solve(Reader *reader, NodeId node, uint32_t variables, RuleId inner) {
    const Completion *c = reader->completion;
    const Arrow *arrow = arrow_at(c, inner);
    const Rule *rule = rule_at(c, inner);
    Unifier *unifier = reader->unifier;
    Bank *bank = reader->bank;
    reader->unifications++;
    unifier_begin(unifier, c->bank);
    if (!unify(unifier, graph_node(c->graph, node)->term, 0, arrow->lhs, 1))
        return false;
    reader_refresh(reader, false);
    Term *registers = registers_for(reader, &reader->inner, inner);
    for (uint32_t v = 0; v < arrow->left.variables; v++) {
        registers[1 + v] = unifier_value(unifier, bank, v, 1);
        if (rewriter_reducible(reader->rewriter, registers[1 + v]))
            return false;
    }
    Term *out = registers + program_first(&arrow->left);
    for (uint32_t op = 0; op < arrow->left.length; op++) {
        out[op] = reader->peak = op_build(bank, &arrow->left, &arrow->left.ops[op], registers);
        if (!is_root(arrow, op) && rewriter_reducible(reader->rewriter, out[op]))
            return false;
    }
    if (rule->guarded &&
        !may_decrease(reader, reader->peak, program_build(bank, &rule->right, registers)))
        return false;
    vec_reserve(reader->pool, reader->values, variables);
    for (uint32_t v = 0; v < variables; v++)
        reader->values.at[v] = unifier_value(unifier, bank, v, 0);
    reader->fresh = unifier_variables_used(unifier);
    rewriter_run(reader->rewriter, &rule->right, registers, 0, rule->right.length);
    reader->contractum = registers[rule->right.result];
    return true;
}

/* Carries the solution up through the renamings of the S edges. Other variables are fresh. */
static Term *bind_outer(Reader *reader, Spot spot) {
    const Arrow *arrow = arrow_at(reader->completion, spot.arrow);
    const Place *place = &arrow->places[spot.op];
    Term *registers = registers_for(reader, &reader->outer, spot.arrow);
    for (uint32_t v = 0; v < arrow->left.variables; v++)
        registers[1 + v] = NO_TERM;
    if (place->first_variable == AS_NUMBERED)
        for (uint32_t v = 0; v < place->variable_count; v++)
            registers[1 + v] = reader->values.at[v];
    else
        for (uint32_t v = 0; v < place->variable_count; v++)
            registers[1 + arrow->variables.at[place->first_variable + v]] = reader->values.at[v];
    for (uint32_t v = 0, fresh = reader->fresh; v < arrow->left.variables; v++)
        if (!registers[1 + v])
            registers[1 + v] =
                term_small(reader->bank, HEAD_VARIABLE | fresh++, 0, NO_TERM, NO_TERM);
    return registers;
}

/* The derived edge is taken at every occurrence of the subterm at once. That keeps the number of
 * readings within the size of a left side as a graph, and the pair that takes only one occurrence
 * rewrites to this one. */
bool reader_read(Reader *reader, Spot spot, Pair *sides) {
    const Arrow *arrow = arrow_at(reader->completion, spot.arrow);
    const Rule *rule = rule_at(reader->completion, spot.arrow);
    const Program *left = &arrow->left;
    Term *registers = bind_outer(reader, spot);
    if (rule->guarded) {
        Term peak = program_build(reader->bank, left, registers);
        if (!may_decrease(reader, peak, program_build(reader->bank, &rule->right, registers)))
            return false;
    }
    task_spend(reader->pool->task, 1 + (left->length + rule->right.length) / 4);
    rewriter_run(reader->rewriter, left, registers, 0, spot.op - arrow->places[spot.op].skip);
    registers[program_first(left) + spot.op] = reader->contractum;
    rewriter_run(reader->rewriter, left, registers, spot.op + 1, left->length);
    sides->lhs = registers[left->result];
    rewriter_run(reader->rewriter, &rule->right, registers, 0, rule->right.length);
    sides->rhs = registers[rule->right.result];
    return true;
}

Pair reader_raw(Reader *reader, Reading reading, Term *peak) {
    const Completion *c = reader->completion;
    const Program *left = &arrow_at(c, reading.outer)->left;
    Bank *bank = reader->bank;
    Term *registers = bind_outer(reader, (Spot){reading.outer, reading.op});
    Term *out = registers + program_first(left);
    *peak = program_build(bank, left, registers);
    out[reading.op] = program_build(bank, &rule_at(c, reading.inner)->right, reader->inner.at);
    for (uint32_t op = reading.op + 1; op < left->length; op++)
        out[op] = op_build(bank, left, &left->ops[op], registers);
    Term lhs = registers[left->result];
    return (Pair){lhs, program_build(bank, &rule_at(c, reading.outer)->right, registers)};
}
