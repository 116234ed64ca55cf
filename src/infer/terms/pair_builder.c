#include "infer/terms/pair_builder.h"

#include <assert.h>

/* Remembered normal forms pay while they fit in the processor's cache. They pay beyond that when
 * the rules are so large that the scratch bank would otherwise be cleared at every step. */
enum {
    SCRATCH_TERMS = 1 << 15,
    SCRATCH_PER_NODE = 8
};

PairBuilder *pair_builder_new(Pool *pool, const EquationStore *store, const Strategy *strategy) {
    PairBuilder *builder = pool_new(pool, PairBuilder);
    *builder = (PairBuilder){.pool = pool,
                             .store = store,
                             .left_sides = store->left_sides,
                             .strategy = strategy,
                             .bank = bank_new(pool),
                             .unifier = unifier_new(pool),
                             .matcher.pool = pool};
    builder->rewriter = rewriter_new(pool, store->rules, builder->bank, store->order);
    pair_builder_clear(builder);
    return builder;
}

void pair_builder_clear(PairBuilder *builder) {
    bank_clear(builder->bank);
    Symbol least = builder->store->least;
    builder->rewriter->least = least == NO_SYMBOL ? NO_TERM : term_constant(builder->bank, least);
    Terms *by_sort = &builder->rewriter->least_by_sort;
    by_sort->len = 0;
    vec_each(term, builder->store->least_by_sort)
        vec_push(builder->pool, *by_sort, *term);
    if (by_sort->len)
        terms_import(builder->bank, builder->store->least_bank, by_sort->at, by_sort->len);
}

void pair_builder_make_room(PairBuilder *builder) {
    uint32_t size = bank_size(builder->bank);
    if (size >= SCRATCH_TERMS && size >= SCRATCH_PER_NODE * builder->store->nodes->peak_count)
        pair_builder_clear(builder);
}

/* Both programs of a rule run on one array of registers, and so share the values of variables. */
static Term *registers_for(PairBuilder *builder, Terms *registers, RuleId rule) {
    uint32_t left = program_registers(&left_side(builder->left_sides, rule)->program);
    uint32_t right = program_registers(&rule_at(builder->store, rule)->right);
    vec_reserve(builder->pool, *registers, left > right ? left : right);
    registers->at[0] = NO_TERM;
    return registers->at;
}

/* Whether the step from `redex` by a rule of an unoriented equation decreases in some instance. */
static bool may_decrease(PairBuilder *builder, Term redex, const Rule *rule, Term *registers) {
    Term reduct = program_build(builder->bank, &rule->right, registers);
    return redex != reduct && !order_greater(builder->rewriter->comparator, reduct, redex);
}

/* An overlap is not prime if a proper subterm of the unified term is reducible. The critical pairs
 * at that subterm then make up for all readings of this edge. */
bool pair_builder_solve(PairBuilder *builder, NodeId node, RuleId inner) {
    const LeftSides *sides = builder->left_sides;
    const LeftSide *left = left_side(sides, inner);
    const Program *program = &left->program;
    const Rule *rule = rule_at(builder->store, inner);
    Unifier *unifier = builder->unifier;
    assert(rule_exists(builder->store, inner) && node_info(sides, node)->occurrences.len);
    builder->unifications++;
    if (!unify_first(unifier, builder->store->bank, graph_node(sides->graph, node)->term, 0,
                     left->term, 1))
        return false;
    pair_builder_make_room(builder);
    Term *registers = registers_for(builder, &builder->inner, inner);
    for (uint32_t v = 0; v < program->variables; v++) {
        registers[1 + v] = unifier_value(unifier, builder->bank, v, 1);
        if (rewriter_reducible(builder->rewriter, registers[1 + v]))
            return false;
    }
    Term *subterms = registers + program_first(program);
    for (uint32_t p = 0; p < program->length; p++) {
        subterms[p] = op_build(builder->bank, program, &program->ops[p], registers);
        if (!is_root(left, p) && rewriter_reducible(builder->rewriter, subterms[p]))
            return false;
    }
    if (rule->guarded && !may_decrease(builder, registers[program->result], rule, registers))
        return false;
    Occurrence any = sides->of_node.at[node].occurrences.at[0];
    uint32_t variables = left_side(sides, any.rule)->positions[any.position].variable_count;
    vec_reserve(builder->pool, builder->values, variables);
    for (uint32_t v = 0; v < variables; v++)
        builder->values.at[v] = unifier_value(unifier, builder->bank, v, 0);
    builder->fresh = unifier_variables_used(unifier);
    rewriter_run(builder->rewriter, &rule->right, registers, 0, rule->right.length);
    builder->contractum = registers[rule->right.result];
    return true;
}

/* Gives the outer rule's variables their values, by carrying the solution up through the renamings
 * of the S edges. Those that do not occur in the overlapped node become fresh variables. */
static Term *bind_outer(PairBuilder *builder, Reading reading) {
    const LeftSide *left = left_side(builder->left_sides, reading.outer);
    assert(reading.position < position_count(left));
    const LeftPosition *position = &left->positions[reading.position];
    Term *registers = registers_for(builder, &builder->outer, reading.outer);
    for (uint32_t v = 0; v < left->program.variables; v++)
        registers[1 + v] = NO_TERM;
    if (position->first_variable == NOT_RENAMED)
        for (uint32_t v = 0; v < position->variable_count; v++)
            registers[1 + v] = builder->values.at[v];
    else
        for (uint32_t v = 0; v < position->variable_count; v++)
            registers[1 + left->variables.at[position->first_variable + v]] = builder->values.at[v];
    for (uint32_t v = 0, fresh = builder->fresh; v < left->program.variables; v++)
        if (!registers[1 + v])
            registers[1 + v] =
                term_small(builder->bank, HEAD_VARIABLE | fresh++, 0, NO_TERM, NO_TERM);
    return registers;
}

/* The derived edge is taken at every occurrence of the subterm at once. That keeps the number of
 * readings within the size of a left side as a graph, and the pair that takes only one occurrence
 * rewrites to this one. */
bool pair_builder_read(PairBuilder *builder, Reading reading, Pair *sides) {
    const LeftSide *left = left_side(builder->left_sides, reading.outer);
    const Program *program = &left->program;
    const Rule *rule = rule_at(builder->store, reading.outer);
    uint32_t p = reading.position;
    Term *registers = bind_outer(builder, reading);
    if (rule->guarded &&
        !may_decrease(builder, program_build(builder->bank, program, registers), rule, registers))
        return false;
    task_spend(builder->pool->task, 1 + (program->length + rule->right.length) / 4);
    rewriter_run(builder->rewriter, program, registers, 0, p - left->positions[p].skip);
    registers[program_first(program) + p] = builder->contractum;
    rewriter_run(builder->rewriter, program, registers, p + 1, program->length);
    sides->lhs = registers[program->result];
    rewriter_run(builder->rewriter, &rule->right, registers, 0, rule->right.length);
    sides->rhs = registers[rule->right.result];
    return true;
}

Pair pair_builder_read_unreduced(PairBuilder *builder, Reading reading, Term *peak) {
    const EquationStore *store = builder->store;
    const Program *program = &left_side(builder->left_sides, reading.outer)->program;
    Bank *bank = builder->bank;
    Term *registers = bind_outer(builder, reading);
    Term *subterms = registers + program_first(program);
    *peak = program_build(bank, program, registers);
    subterms[reading.position] =
        program_build(bank, &rule_at(store, reading.inner)->right, builder->inner.at);
    for (uint32_t p = reading.position + 1; p < program->length; p++)
        subterms[p] = op_build(bank, program, &program->ops[p], registers);
    Term lhs = registers[program->result];
    return (Pair){lhs, program_build(bank, &rule_at(store, reading.outer)->right, registers)};
}
