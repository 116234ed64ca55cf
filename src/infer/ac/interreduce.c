/* A new rule reduces the others. Every equation is asked, which is cheap: the scratch bank shares
 * their subterms, and each of those remembers that the older rules leave it alone. */
#include "infer/ac/loop.h"
#include "term/flat_convert.h"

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

void ac_interreduce(AcCompletion *c, RuleId rule) {
    FlatRewriter *rewriter = c->rewriter;
    uint32_t size = term_size(c->store.bank, rule_sides(&c->store, rule).lhs);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < c->settled.len; i++) {
        EquationId id = c->settled.at[i];
        const GraphEquation *equation = equation_at(&c->store, id);
        RuleId own = rule_of(equation);
        task_tick(c->pool->task);
        if (own != rule && (!own || term_size(c->store.bank, equation->sides.lhs) >= size)) {
            FlatPair sides = own ? flat_rule_sides(rewriter, own)
                                 : flatten_pair(rewriter->bank, c->store.bank, equation->sides);
            if (own ? reduces_left_side(rewriter, rule, sides.lhs)
                    : flat_reducible(rewriter, sides.lhs) || flat_reducible(rewriter, sides.rhs)) {
                collapse(c, id, rule, ac_weight(rewriter->bank, sides) / 2);
                continue;
            }
        }
        c->settled.at[kept++] = id;
    }
    c->settled.len = kept;
    vec_each(id, c->settled) {
        const GraphEquation *equation = equation_at(&c->store, *id);
        if (rule_of(equation) && term_size(c->store.bank, equation->sides.rhs) >= size &&
            flat_reducible(rewriter, flat_rule_sides(rewriter, rule_of(equation)).rhs))
            compose(c, *id, rule);
    }
}
