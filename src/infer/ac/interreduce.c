/* A new rule reduces the others. A summary of each side rules out most of them. The rest are asked,
 * which is cheap too: their subterms remember that the older rules leave them alone. */
#include "infer/ac/loop.h"
#include "term/flat_convert.h"
#include "term/flat_walk.h"

static void remove_rules(AcCompletion *c, GraphEquation *equation) {
    for (uint32_t i = 0; i < 2; i++) {
        RuleId rule = equation->rules[i];
        if (!rule)
            continue;
        ac_left_sides_remove(&c->left_sides, rule);
        flat_rewriter_remove(c->rewriter, rule);
        c->store.of_rule.at[rule] = NO_EQUATION; /* This makes orphans of its derived edges. */
        equation->rules[i] = NO_RULE;
    }
}

static RuleId rule_of(const GraphEquation *equation) {
    return equation->state == EQUATION_ORIENTED ? equation->rules[0] : NO_RULE;
}

/* The equation waits in the worklist again, ahead of the critical pairs. */
static void collapse(AcCompletion *c, EquationId id, RuleId by, uint32_t weight) {
    Display *display = &c->display.shared;
    GraphEquation *equation = equation_at(&c->store, id);
    if (display->observer)
        display_before_reduction(
            display, rule_of(equation) ? INFERENCE_COLLAPSE : INFERENCE_SIMPLIFY, id, by);
    remove_rules(c, equation);
    equation_set_state(&c->store, id, EQUATION_WAITING);
    worklist_add_equation(&c->worklist, id, weight);
    display_after(display, display_equation(display, id));
}

static void compose(AcCompletion *c, EquationId id, RuleId by) {
    Display *display = &c->display.shared;
    ProvedEquation simpler = ac_simplify(c, id);
    if (display->observer)
        display_before_reduction(display, INFERENCE_COMPOSE, id, by);
    equation_set_sides(&c->store, id, simpler.sides, simpler.lemma);
    const GraphEquation *equation = equation_at(&c->store, id);
    flat_rewriter_compose(c->rewriter, rule_of(equation), equation->sides, equation->lemma);
    display_after(display, display_equation(display, id));
}

/* A left side is reducible by its own rule, so at its root only the new one is tried. */
static bool reduces_left_side(FlatRewriter *rewriter, RuleId rule, Flat lhs) {
    return flat_rewriter_find(rewriter, lhs, (RuleId)(rule - 1)) ||
           flat_argument_reducible(rewriter, lhs);
}

static SideSummary summary_of(AcCompletion *c, Term side) {
    FlatBank *bank = c->rewriter->bank;
    Flat flat = flatten(bank, c->store.bank, side);
    SideSummary summary = {.size = flat_cell(bank, flat)->size};
    c->subterms.len = 0;
    flat_walk_begin(bank);
    flat_collect(c->pool, bank, flat, &c->subterms);
    vec_each(subterm, c->subterms) {
        summary.bits.near |= flat_cell(bank, *subterm)->fingerprint.near;
        summary.bits.far |= flat_cell(bank, *subterm)->fingerprint.far;
    }
    return summary;
}

SettledEquation ac_summarize(AcCompletion *c, EquationId id) {
    Pair sides = equation_at(&c->store, id)->sides;
    SideSummary left = summary_of(c, sides.lhs);
    return (SettledEquation){.id = id, .sides = {left, summary_of(c, sides.rhs)}};
}

static inline bool may_reduce(SideSummary lhs, SideSummary side) {
    return fingerprint_within(lhs.bits, side.bits) && lhs.size <= side.size;
}

/* Whether the new rule makes the equation wait again. */
static bool collapses(AcCompletion *c, EquationId id, RuleId rule) {
    FlatRewriter *rewriter = c->rewriter;
    const GraphEquation *equation = equation_at(&c->store, id);
    RuleId own = rule_of(equation);
    FlatPair sides = own ? flat_rule_sides(rewriter, own)
                         : flatten_pair(rewriter->bank, c->store.bank, equation->sides);
    bool reduced = own ? own != rule && reduces_left_side(rewriter, rule, sides.lhs)
                       : flat_reducible(rewriter, sides.lhs) || flat_reducible(rewriter, sides.rhs);
    if (reduced)
        collapse(c, id, rule, ac_weight(rewriter->bank, sides) / 2);
    return reduced;
}

void ac_interreduce(AcCompletion *c, RuleId rule) {
    FlatRewriter *rewriter = c->rewriter;
    Flat flat = flat_rule_sides(rewriter, rule).lhs;
    const FlatCell *cell = flat_cell(rewriter->bank, flat);
    SideSummary lhs = {.bits = cell->fingerprint, .size = cell->size};
    uint32_t kept = 0;
    task_spend(c->pool->task, c->settled.len / 4);
    vec_each(settled, c->settled) {
        bool suspect = may_reduce(lhs, settled->sides[0]) || may_reduce(lhs, settled->sides[1]);
        if (suspect && collapses(c, settled->id, rule))
            continue;
        if (settled != c->settled.at + kept)
            c->settled.at[kept] = *settled;
        kept++;
    }
    c->settled.len = kept;
    vec_each(settled, c->settled) {
        RuleId own = may_reduce(lhs, settled->sides[1])
                         ? rule_of(equation_at(&c->store, settled->id))
                         : NO_RULE;
        if (own && flat_reducible(rewriter, flat_rule_sides(rewriter, own).rhs)) {
            compose(c, settled->id, rule);
            *settled = ac_summarize(c, settled->id);
        }
    }
}
