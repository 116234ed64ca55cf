/* Selection, as in infer/terms/select.c: the lightest entry of the worklist is read and normalised
 * again, and unless it joins it enters the graph as a plain R edge. */
#include "infer/ac/loop.h"
#include "term/flat_convert.h"
#include "term/walk.h"

#include <assert.h>

enum {
    OVERLAP_DELAY = 12 /* in percent of a rule's weight; see worklist.h */
};

typedef struct {
    EquationId id;       /* NO_EQUATION for a reading, until it has entered the graph */
    Mention shown;       /* as observers last saw it */
    ProvedEquation form; /* the normal forms, in the graph's bank */
} AcSelection;

static ProvedEquation from_scratch(AcCompletion *c, FlatPair sides) {
    return (ProvedEquation){.sides = unflatten_pair(c->store.bank, c->rewriter->bank, sides)};
}

static FlatPair to_scratch(AcCompletion *c, Pair sides) {
    return flatten_pair(c->rewriter->bank, c->store.bank, sides);
}

static FlatPair normal_forms(AcCompletion *c, FlatPair sides) {
    Flat lhs = flat_normalize(c->rewriter, sides.lhs);
    return (FlatPair){lhs, flat_normalize(c->rewriter, sides.rhs)};
}

/* The left side of a rule must stay the very same term, or its R edge could move to another node.
 */
ProvedEquation ac_simplify(AcCompletion *c, EquationId id) {
    const GraphEquation *equation = equation_at(&c->store, id);
    FlatBank *flats = c->rewriter->bank;
    Bank *bank = c->store.bank;
    if (c->settings.proof)
        return ac_record_equation(&c->recorder, equation);
    if (equation->state != EQUATION_ORIENTED)
        return from_scratch(c, normal_forms(c, to_scratch(c, equation->sides)));
    Flat rhs = flat_normalize(c->rewriter, flatten(flats, bank, equation->sides.rhs));
    return (ProvedEquation){.sides = {equation->sides.lhs, unflatten(bank, flats, rhs)}};
}

/* False if the reading is redundant. Rules have come since it was weighed, so it may have stopped
 * being prime. */
static bool select_reading(AcCompletion *c, Reading reading, AcSelection *selected) {
    ReadingName name = c->names.all.at[reading.position];
    AcOccurrence outer = {.rule = reading.outer, .position = name.position};
    NodeId node = ac_position(&c->left_sides, outer)->node;
    SolutionKind kind = ac_solve(&c->builder, node, reading.inner, name.solution);
    assert(kind != SOLUTION_NONE);
    selected->shown = ac_display_selected(&c->display, reading);
    if (kind != SOLUTION_PRIME)
        return false;
    FlatPair sides = normal_forms(c, ac_read(&c->builder, outer));
    if (sides.lhs == sides.rhs)
        return false;
    selected->form =
        c->settings.proof ? ac_record_reading(&c->recorder, outer) : from_scratch(c, sides);
    selected->form.sort = equation_of_rule(&c->store, reading.outer)->sort;
    return true;
}

static void select_equation(AcCompletion *c, AcSelection *selected) {
    ac_make_room(&c->builder);
    selected->shown = display_equation(&c->display.shared, selected->id);
    selected->form = ac_simplify(c, selected->id);
    selected->form.sort = equation_at(&c->store, selected->id)->sort;
}

static void discard(AcCompletion *c, const AcSelection *selected) {
    display_before(&c->display.shared, INFERENCE_DELETE, selected->shown);
    if (selected->id)
        equation_delete(&c->store, selected->id);
    display_after(&c->display.shared, (Mention){0});
}

/* Whether the equation is an instance of a postponed one. */
static bool is_subsumed(AcCompletion *c, FlatPair sides, Sort sort) {
    vec_each(settled, c->settled) {
        const GraphEquation *equation = equation_at(&c->store, settled->id);
        if (equation->state == EQUATION_POSTPONED && equation->sort == sort &&
            flat_equation_matches(c->rewriter->matcher, to_scratch(c, equation->sides), sides))
            return true;
    }
    return false;
}

/* Observers see the normalisation as an inference of its own. */
static void show_simplification(AcCompletion *c, AcSelection *selected, FlatPair sides) {
    if (!c->settings.observer)
        return;
    FlatPair before = to_scratch(c, selected->shown.sides);
    if (before.lhs == sides.lhs && before.rhs == sides.rhs)
        return;
    display_before(&c->display.shared, INFERENCE_SIMPLIFY, selected->shown);
    ProvedEquation neat = ac_arrange(&c->recorder, selected->form);
    if (selected->id)
        equation_set_sides(&c->store, selected->id, neat.sides, neat.lemma);
    selected->shown.sides = neat.sides;
    display_after(&c->display.shared, selected->shown);
}

static void enter_graph(AcCompletion *c, AcSelection *selected, EquationState state) {
    Display *display = &c->display.shared;
    ProvedEquation form = ac_arrange(&c->recorder, selected->form);
    display_before(display, state == EQUATION_ORIENTED ? INFERENCE_ORIENT : INFERENCE_POSTPONE,
                   selected->shown);
    if (selected->id)
        equation_set_sides(&c->store, selected->id, form.sides, form.lemma);
    else
        selected->id =
            equation_add(&c->store, form.sides, form.sort, form.lemma, selected->shown.number);
    equation_set_state(&c->store, selected->id, state);
    vec_push(c->pool, c->settled, ac_summarize(c, selected->id));
    display_after(display, display_equation(display, selected->id));
}

static void note_rule(AcCompletion *c, EquationId id, RuleId rule, bool reversed) {
    vec_resize(c->pool, c->store.of_rule, (size_t)rule + 1);
    vec_resize(c->pool, c->left_sides.of_rule, (size_t)rule + 1);
    c->store.of_rule.at[rule] = id;
    equation_at(&c->store, id)->rules[reversed] = rule;
}

bool ac_overlap_postponed(AcCompletion *c) {
    bool any = false;
    vec_each(settled, c->settled) {
        const GraphEquation *equation = equation_at(&c->store, settled->id);
        if (equation->rules[0] || equation->rules[1])
            continue;
        for (uint32_t reversed = 0; reversed < 2; reversed++) {
            Pair sides = reversed ? pair_reversed(equation->sides) : equation->sides;
            if (term_is_variable(c->store.bank, sides.lhs))
                continue;
            RuleId rule = flat_rewriter_add_idle(c->rewriter, sides);
            note_rule(c, settled->id, rule, reversed);
            worklist_delay_rule(&c->worklist, rule, 0, 0);
            any = true;
        }
    }
    return any;
}

static void activate(AcCompletion *c, EquationId id, uint32_t weight) {
    const GraphEquation *equation = equation_at(&c->store, id);
    RuleId rule = flat_rewriter_add(c->rewriter, equation->sides, equation->lemma);
    note_rule(c, id, rule, false);
    ac_interreduce(c, rule);
    worklist_delay_rule(&c->worklist, rule, weight, OVERLAP_DELAY);
}

static Comparison direction(AcCompletion *c, Pair sides) {
    if (c->orienter.orient)
        return orienter_direction(&c->orienter, c->problem->bank, c->store.bank, sides);
    return order_compare(c->store.comparator, sides.lhs, sides.rhs);
}

static bool orient(AcCompletion *c, AcSelection *selected) {
    Pair sides = selected->form.sides;
    FlatPair flat = to_scratch(c, sides);
    /* With a proof, single steps may have reached other normal forms, and those may be equal. */
    if (flat.lhs == flat.rhs) {
        discard(c, selected);
        return false;
    }
    c->stats = ac_completion_totals(c);
    engine_step(c->pool->task, &c->settings, &c->stats);
    show_simplification(c, selected, flat);
    Comparison comparison = direction(c, sides);
    bool oriented = comparison == COMPARE_GREATER || comparison == COMPARE_LESS;
    if (!oriented && is_subsumed(c, flat, selected->form.sort)) {
        discard(c, selected);
        return false;
    }
    if (comparison == COMPARE_LESS)
        selected->form.sides = pair_reversed(sides);
    enter_graph(c, selected, oriented ? EQUATION_ORIENTED : EQUATION_POSTPONED);
    if (oriented)
        activate(c, selected->id, ac_weight(c->rewriter->bank, flat));
    return true;
}

bool ac_select(AcCompletion *c) {
    WorklistEntry entry = worklist_entry(heap_pop(&c->worklist.passive));
    AcSelection selected = {.id = entry.equation};
    task_tick(c->pool->task);
    if (entry.equation) {
        select_equation(c, &selected);
        return orient(c, &selected);
    }
    if (is_orphan(&c->store, entry.reading))
        return false;
    if (c->names.all.at[entry.reading.position].onward) {
        ac_overlap_onward(&c->finder, entry.reading);
        return true;
    }
    if (select_reading(c, entry.reading, &selected))
        return orient(c, &selected);
    discard(c, &selected);
    return false;
}
