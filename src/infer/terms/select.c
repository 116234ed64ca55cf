/* Selection, by which a derived edge becomes a rule. The lightest entry of the worklist is read and
 * normalised again, with the rules as they now are. Unless it is redundant, it is oriented and
 * enters the graph as a plain R edge between shared nodes, with an O edge. Its rule then reduces
 * the other equations, and waits for its turn to overlap. */
#include "infer/terms/loop.h"

#include "infer/terms/one_element.h"

#include <assert.h>

typedef struct {
    EquationId id; /* NO_EQUATION for a reading, until it has entered the graph */
    Mention shown; /* as observers last saw it */
    Pair sides;    /* the normal forms, in the graph's bank */
    LemmaId lemma;
    Sort sort;
    uint32_t weight;
    bool solved; /* it is a goal whose terms unify */
} SelectedEquation;

/* These two give normal forms in the scratch bank, or false for an entry that is redundant. Rules
 * have come since a reading was weighed, so it may have stopped being prime. */
static bool normalize_reading(Completion *c, Reading reading, Pair *scratch, LemmaId *lemma) {
    NodeId node = left_side(&c->left_sides, reading.outer)->positions[reading.position].node;
    if (!pair_builder_solve(c->builder, node, reading.inner) ||
        !pair_builder_read(c->builder, reading, scratch) || pair_is_redundant(c->builder, *scratch))
        return false;
    if (!c->settings.proof)
        return true;
    /* The rules are not confluent yet, so single steps may reach other normal forms. */
    *scratch = record_reading(&c->recorder, reading, lemma);
    return !pair_is_redundant(c->builder, *scratch);
}

static bool normalize_equation(Completion *c, EquationId id, Pair *scratch, LemmaId *lemma) {
    const GraphEquation *equation = equation_at(&c->store, id);
    assert(equation->state == EQUATION_WAITING);
    pair_builder_make_room(c->builder);
    *scratch =
        c->settings.proof
            ? record_equation(&c->recorder, equation, lemma)
            : rewriter_simplify(c->builder->rewriter,
                                pair_import(c->builder->bank, c->store.bank, equation->sides));
    return !pair_is_redundant(c->builder, *scratch);
}

void completion_discard(Completion *c, EquationId id, Mention shown) {
    display_before(&c->display, INFERENCE_DELETE, shown);
    if (id)
        equation_delete(&c->store, id);
    display_after(&c->display, (Mention){0});
}

/* Observers see the normalisation as an inference of its own. */
static void show_simplification(Completion *c, SelectedEquation *selected) {
    if (!c->settings.observer ||
        pair_equal(pair_canonical(c->store.bank, selected->shown.sides), selected->sides))
        return;
    display_before(&c->display, INFERENCE_SIMPLIFY, selected->shown);
    if (selected->id)
        equation_set_sides(&c->store, selected->id, selected->sides, selected->lemma);
    selected->shown.sides = selected->sides;
    display_after(&c->display, selected->shown);
}

Comparison orienter_direction(const Orienter *orienter, Bank *shown, Bank *bank, Pair sides) {
    Comparison choice = orienter->orient(orienter->state, shown, pair_import(shown, bank, sides));
    Pair rule = choice == COMPARE_LESS ? pair_reversed(sides) : sides;
    return is_rewrite_rule(bank, rule) && choice != COMPARE_EQUAL ? choice : COMPARE_NONE;
}

static Comparison direction(Completion *c, Pair sides) {
    Bank *bank = c->store.bank;
    if (term_symbol(bank, sides.lhs) == c->store.goal)
        return COMPARE_GREATER;
    if (!c->orienter.orient)
        return order_compare(c->store.comparator, sides.lhs, sides.rhs);
    return orienter_direction(&c->orienter, c->problem->bank, bank, sides);
}

static void enter_graph(Completion *c, SelectedEquation *selected, EquationState state) {
    InferenceKind kind = state == EQUATION_ORIENTED ? INFERENCE_ORIENT : INFERENCE_POSTPONE;
    display_before(&c->display, kind, selected->shown);
    if (selected->id)
        equation_set_sides(&c->store, selected->id, selected->sides, selected->lemma);
    else
        selected->id = equation_add(&c->store, selected->sides, selected->sort, selected->lemma,
                                    selected->shown.number);
    equation_set_state(&c->store, selected->id, state);
    display_after(&c->display, display_equation(&c->display, selected->id));
}

/* An equation x = t in which t lacks x makes all terms equal. Then x = y alone is ground
 * convergent, and every goal holds. */
static void equate_all_terms(Completion *c, EquationId id) {
    EquationStore *store = &c->store;
    if (c->settings.proof)
        c->refutation = record_all_equal(&c->recorder, equation_at(store, id));
    display_before(&c->display, INFERENCE_SIMPLIFY, display_equation(&c->display, id));
    Term x = term_variable(store->bank, 0);
    equation_set_sides(store, id, (Pair){x, term_variable(store->bank, 1)}, c->refutation);
    c->worklist.passive.len = c->worklist.delayed.len = 0;
    for (EquationId other = 1; other < store->equations.len; other++)
        if (other != id && equation_at(store, other)->state != EQUATION_DELETED)
            equation_delete(store, other);
    equation_add_rule(store, id, false);
    c->verdict = store->goal == NO_SYMBOL ? STATUS_GROUND_CONVERGENT : STATUS_PROVED;
    display_after(&c->display, display_equation(&c->display, id));
}

/* With sorts, such an equation makes only the terms of its own sort equal, and completion goes on.
 * See one_element.h. */
static void equate_terms_of_sort(Completion *c, EquationId id) {
    EquationStore *store = &c->store;
    LemmaId lemma =
        c->settings.proof ? record_all_equal(&c->recorder, equation_at(store, id)) : NO_LEMMA;
    display_before(&c->display, INFERENCE_SIMPLIFY, display_equation(&c->display, id));
    Term x = term_variable(store->bank, 0);
    equation_set_sides(store, id, (Pair){x, term_variable(store->bank, 1)}, lemma);
    RuleId rule = equation_add_rule(store, id, false);
    store->collapses.at[equation_at(store, id)->sort] = id;
    store->collapse_count++;
    display_after(&c->display, display_equation(&c->display, id));
    if (c->joiner.case_builder) /* it remembers normal forms by the rules that now go */
        pair_builder_clear(c->joiner.case_builder);
    interreduce_all(&c->reducer, rule);
}

/* Puts new variables for the subterms of the left side whose sorts have collapsed. */
static Pair generalize_left(Completion *c, Pair sides, LemmaId *lemma) {
    const EquationStore *store = &c->store;
    for (Sort sort = 1; sort < store->collapses.len; sort++) {
        if (!sort_has_collapsed(store, sort))
            continue;
        Term general = generalize_sort(c->builder, sides, sort);
        if (general != sides.lhs && c->settings.proof)
            *lemma = record_generalization(&c->recorder, general, sides, *lemma,
                                           equation_at(store, store->collapses.at[sort])->lemma);
        sides.lhs = general;
    }
    return sides;
}

/* Generalises each side that will be a left side. That can make the other side one too. */
static Pair generalize(Completion *c, Pair sides, LemmaId *lemma) {
    Comparator *comparator = c->builder->rewriter->comparator;
    if (term_symbol(c->builder->bank, sides.lhs) == c->store.goal)
        return generalize_left(c, sides, lemma);
    if (order_greater(comparator, sides.rhs, sides.lhs))
        sides = pair_reversed(sides);
    sides = generalize_left(c, sides, lemma);
    return order_greater(comparator, sides.lhs, sides.rhs)
               ? sides
               : generalize_left(c, pair_reversed(sides), lemma);
}

/* Both rules of an unoriented equation rewrite before either overlaps. An equation that is its own
 * reverse, like commutativity, needs only one. */
static void activate(Completion *c, EquationId id, uint32_t weight) {
    const GraphEquation *equation = equation_at(&c->store, id);
    const RuleId *rules = equation->rules;
    equation_add_rule(&c->store, id, false);
    if (equation->state == EQUATION_UNORIENTED &&
        !pair_equal(pair_canonical(c->store.bank, pair_reversed(equation->sides)), equation->sides))
        equation_add_rule(&c->store, id, true);
    if (c->settings.ordered)
        sums_note(&c->joiner, equation->sides);
    for (uint32_t i = 0; i < 2 && rules[i]; i++)
        interreduce(&c->reducer, rules[i]);
    assert(rules[0]); /* Interreduction spares the equation itself. */
    for (uint32_t i = 0; i < 2 && rules[i]; i++) {
        if (c->strategy.overlap_delay && !left_side(&c->left_sides, rules[i])->goal)
            worklist_delay_rule(&c->worklist, rules[i], weight, c->strategy.overlap_delay);
        else
            overlap_rule(&c->finder, rules[i]);
    }
}

/* Whether a copy of the equation has been postponed. That of x = y must be of the same sort. */
static bool is_postponed(const EquationStore *store, const SelectedEquation *selected) {
    if (!selected->sort || !pair_of_variables(store->bank, selected->sides))
        return equation_find(store, selected->sides, EQUATION_POSTPONED) != NO_EQUATION;
    task_spend(store->pool->task, 1 + store->equations.len / 8);
    vec_each(other, store->equations)
        if (other->state == EQUATION_POSTPONED && other->sort == selected->sort &&
            pair_equal(other->sides, selected->sides))
            return true;
    return false;
}

static bool orient(Completion *c, SelectedEquation *selected) {
    const Bank *bank = c->store.bank;
    Pair sides = selected->sides;
    Comparison comparison = direction(c, sides);
    assert(comparison != COMPARE_EQUAL);
    EquationState state = c->settings.ordered ? EQUATION_UNORIENTED : EQUATION_POSTPONED;
    if (comparison != COMPARE_NONE)
        state = EQUATION_ORIENTED;
    if (state == EQUATION_POSTPONED ? is_postponed(&c->store, selected)
                                    : ground_joinable(&c->joiner, sides)) {
        completion_discard(c, selected->id, selected->shown);
        return false;
    }
    if (comparison == COMPARE_LESS)
        selected->sides = pair_reversed(sides);
    enter_graph(c, selected, state);
    if (selected->solved) {
        c->verdict = STATUS_PROVED;
        c->refutation = selected->lemma;
    } else if (state == EQUATION_UNORIENTED &&
               (term_is_variable(bank, sides.lhs) || term_is_variable(bank, sides.rhs))) {
        if (c->store.rules->signature)
            equate_terms_of_sort(c, selected->id);
        else
            equate_all_terms(c, selected->id);
    } else if (state != EQUATION_POSTPONED) {
        activate(c, selected->id, selected->weight);
    }
    return true;
}

bool completion_select(Completion *c) {
    WorklistEntry entry = worklist_entry(heap_pop(&c->worklist.passive));
    task_tick(c->pool->task);
    if (!entry.equation && is_orphan(&c->store, entry.reading))
        return false;
    SelectedEquation selected = {.id = entry.equation};
    selected.shown = entry.equation ? display_equation(&c->display, entry.equation)
                                    : display_selected(&c->display, entry.reading);
    selected.sort = entry.equation ? equation_at(&c->store, entry.equation)->sort
                                   : equation_of_rule(&c->store, entry.reading.outer)->sort;
    Pair scratch;
    if (sort_has_collapsed(&c->store, selected.sort) ||
        (entry.equation ? !normalize_equation(c, entry.equation, &scratch, &selected.lemma)
                        : !normalize_reading(c, entry.reading, &scratch, &selected.lemma))) {
        completion_discard(c, selected.id, selected.shown);
        return false;
    }
    PairBuilder *builder = c->builder;
    if (c->store.collapse_count)
        scratch = generalize(c, scratch, &selected.lemma);
    selected.solved = pair_is_solved_goal(builder, scratch);
    selected.weight = pair_weigh_sides(builder, scratch);
    selected.sides =
        pair_import(c->store.bank, builder->bank, pair_canonical(builder->bank, scratch));
    c->stats.nodes = c->nodes.peak_count;
    c->stats.rules = c->store.count[EQUATION_ORIENTED];
    c->stats.passive = c->worklist.passive.len;
    engine_step(c->pool->task, &c->settings, &c->stats);
    show_simplification(c, &selected);
    return orient(c, &selected);
}
