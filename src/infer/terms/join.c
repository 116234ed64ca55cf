/* Ground joinability by cases. In a ground instance the values of the variables stand in some
 * order, perhaps with ties. If the sides join under each such order, every ground instance joins.
 */
#include "infer/terms/state.h"

enum {
    MOST_VARIABLES = 5
}; /* 541 cases; one more would make 4683 */

typedef struct {
    Reader *tester;
    Program left, right;
    uint32_t ranks[MOST_VARIABLES];
} Cases;

/* The tester always takes a variable with a higher number to be greater, so it can remember normal
 * forms from one case to the next. */
static Reader *tester_of(Completion *c) {
    static const uint32_t ascending[MOST_VARIABLES] = {0, 1, 2, 3, 4};
    if (!c->tester) {
        c->tester = reader_new(c->pool, c);
        comparator_assume(c->tester->rewriter->comparator, ascending);
    }
    return c->tester;
}

static Term instance(Cases *cases, const Program *program) {
    Reader *tester = cases->tester;
    vec_reserve(tester->pool, tester->outer, program_registers(program));
    tester->outer.at[0] = NO_TERM;
    for (uint32_t v = 0; v < program->variables; v++)
        tester->outer.at[1 + v] = term_variable(tester->bank, cases->ranks[v]);
    return program_build(tester->bank, program, tester->outer.at);
}

static bool case_joins(Cases *cases) {
    reader_refresh(cases->tester, false);
    Term lhs = instance(cases, &cases->left);
    Pair normal =
        rewriter_simplify(cases->tester->rewriter, (Pair){lhs, instance(cases, &cases->right)});
    return normal.lhs == normal.rhs || subsumed(cases->tester, normal);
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

static bool all_cases_join(Cases *cases, uint32_t count) {
    for (uint32_t v = 0; v < count; v++)
        cases->ranks[v] = v;
    if (!case_joins(cases)) /* most equations fail here, without ties */
        return false;
    for (uint32_t v = 0; v < count; v++)
        cases->ranks[v] = 0;
    do {
        if (!case_joins(cases))
            return false;
    } while (next_case(cases->ranks, count));
    return true;
}

static bool joins_by_cases(Completion *c, Pair sides) {
    uint32_t count =
        term_variable_bound(c->bank, term_binary(c->bank, SYMBOL_TUPLE, sides.lhs, sides.rhs));
    if (count < 2 || count > MOST_VARIABLES)
        return false;
    Cases cases = {.tester = tester_of(c), .left = program_new(c->pool, c->bank, sides.lhs, count)};
    cases.right = program_new(c->pool, c->bank, sides.rhs, count);
    bool joins = all_cases_join(&cases, count);
    program_free(c->pool, &cases.left);
    program_free(c->pool, &cases.right);
    return joins;
}

bool ground_joinable(Completion *c, Pair sides) {
    if (!c->unoriented || term_symbol(c->bank, sides.lhs) == c->goal || sums_need(c, sides))
        return false;
    return sums_join(c, sides) || (c->strategy.thorough && joins_by_cases(c, sides));
}

/* In a saturated system, drops the laws that later ones have made redundant. */
void drop_joinable_laws(Completion *c) {
    for (uint32_t id = c->laws.len; c->unoriented && --id > 0;) {
        const Law *law = &c->laws.at[id];
        if (law->standing == LAW_GONE || sums_need(c, law->sides))
            continue;
        bool joins = sums_join(c, law->sides);
        if (!joins && law->standing == LAW_UNORIENTED) {
            Rewriter *rewriter = tester_of(c)->rewriter;
            reader_refresh(c->tester, true);
            rewriter->banned[0] = law->arrows[0];
            rewriter->banned[1] = law->arrows[1];
            joins = joins_by_cases(c, law->sides);
            rewriter->banned[0] = rewriter->banned[1] = NO_RULE;
            reader_refresh(c->tester, true);
        }
        if (joins) {
            Inference inference = {.kind = INFERENCE_DELETE,
                                   .premises = {mention_law(c, (LawId)id)}};
            show_before(c, &inference);
            law_remove(c, (LawId)id);
            show_after(c, &inference);
        }
    }
}
