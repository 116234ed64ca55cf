#include "infer/terms/ground_join.h"

enum {
    MOST_VARIABLES = 5 /* These have 541 orders, and one more would make 4683. */
};

typedef struct {
    PairBuilder *builder;
    Program left, right;
    uint32_t ranks[MOST_VARIABLES]; /* the present case: each variable's place in the order */
} CaseSplit;

/* This builder always takes a variable with a higher number to be greater. A case renames each
 * variable to its rank, so normal forms can be remembered from one case to the next. */
static PairBuilder *case_builder(GroundJoiner *joiner) {
    static const uint32_t ascending[MOST_VARIABLES] = {0, 1, 2, 3, 4};
    if (!joiner->case_builder) {
        joiner->case_builder =
            pair_builder_new(joiner->pool, joiner->store, joiner->builder->strategy);
        comparator_assume(joiner->case_builder->rewriter->comparator, ascending);
    }
    return joiner->case_builder;
}

static Term instance(CaseSplit *split, const Program *program) {
    PairBuilder *builder = split->builder;
    vec_reserve(builder->pool, builder->outer, program_registers(program));
    builder->outer.at[0] = NO_TERM;
    for (uint32_t v = 0; v < program->variables; v++)
        builder->outer.at[1 + v] = term_variable(builder->bank, split->ranks[v]);
    return program_build(builder->bank, program, builder->outer.at);
}

static bool case_joins(CaseSplit *split) {
    pair_builder_make_room(split->builder);
    Term lhs = instance(split, &split->left);
    Pair sides = {lhs, instance(split, &split->right)};
    return pair_is_redundant(split->builder, rewriter_simplify(split->builder->rewriter, sides));
}

/* Steps to the next assignment of ranks that uses 0, 1, ... without a gap. */
static bool next_case(uint32_t *ranks, uint32_t count) {
    for (;;) {
        uint32_t v = 0;
        while (v < count && ++ranks[v] == count)
            ranks[v++] = 0;
        if (v == count)
            return false;
        uint32_t used = 0;
        for (v = 0; v < count; v++)
            used |= 1U << ranks[v];
        if ((used & (used + 1)) == 0)
            return true;
    }
}

/* A case without ties is tried first, since most equations fail there. */
static bool all_cases_join(CaseSplit *split, uint32_t count) {
    for (uint32_t v = 0; v < count; v++)
        split->ranks[v] = v;
    if (!case_joins(split))
        return false;
    for (uint32_t v = 0; v < count; v++)
        split->ranks[v] = 0;
    do {
        if (!case_joins(split))
            return false;
    } while (next_case(split->ranks, count));
    return true;
}

static bool joins_by_cases(GroundJoiner *joiner, Pair sides) {
    Bank *bank = joiner->store->bank;
    uint32_t count =
        term_variable_bound(bank, term_binary(bank, SYMBOL_TUPLE, sides.lhs, sides.rhs));
    if (count < 2 || count > MOST_VARIABLES)
        return false;
    CaseSplit split = {.builder = case_builder(joiner)};
    split.left = program_new(joiner->pool, bank, sides.lhs, count);
    split.right = program_new(joiner->pool, bank, sides.rhs, count);
    bool joins = all_cases_join(&split, count);
    program_free(joiner->pool, &split.left);
    program_free(joiner->pool, &split.right);
    return joins;
}

bool ground_joinable(GroundJoiner *joiner, Pair sides) {
    const EquationStore *store = joiner->store;
    if (!store->count[EQUATION_UNORIENTED] || term_symbol(store->bank, sides.lhs) == store->goal ||
        sums_require(joiner, sides))
        return false;
    return sums_join(joiner, sides) ||
           (joiner->builder->strategy->thorough && joins_by_cases(joiner, sides));
}

/* Normal forms that were found with the equation's rules do not hold without them, nor the other
 * way round, so the builder forgets them before and after. */
bool ground_joinable_by_others(GroundJoiner *joiner, const GraphEquation *equation) {
    if (sums_require(joiner, equation->sides))
        return false;
    bool joins = sums_join(joiner, equation->sides);
    if (joins || equation->state != EQUATION_UNORIENTED)
        return joins;
    PairBuilder *builder = case_builder(joiner);
    pair_builder_clear(builder);
    builder->rewriter->banned[0] = equation->rules[0];
    builder->rewriter->banned[1] = equation->rules[1];
    joins = joins_by_cases(joiner, equation->sides);
    builder->rewriter->banned[0] = builder->rewriter->banned[1] = NO_RULE;
    pair_builder_clear(builder);
    return joins;
}
