#include "infer/ac/display.h"

#include "term/flat_convert.h"
#include "term/walk.h"

static const Graph *graph_of(const AcDisplay *display) {
    return display->shared.store->nodes->graph;
}

static AcOccurrence outer_of(const AcDisplay *display, Reading reading) {
    return (AcOccurrence){reading.outer, display->names->all.at[reading.position].position};
}

/* The constraint that a term with so many variables meets a rule's left side, and the variables for
 * the two rests, of which either may be empty in a solution. */
typedef struct {
    Constraint constraint;
    Term own_rest, inner_rest; /* or NO_TERM */
} ShownConstraint;

static ShownConstraint meeting(const AcDisplay *display, Term term, uint32_t variables,
                               bool extended, RuleId inner) {
    Bank *bank = graph_of(display)->bank;
    const AcLeftSide *left = ac_left_side(display->left_sides, inner);
    Term lhs = term_shift(bank, rule_sides(display->shared.store, inner).lhs, variables);
    Symbol sum = term_symbol(bank, lhs);
    ShownConstraint shown = {0};
    variables += left->variables;
    if (extended) {
        shown.own_rest = term_variable(bank, variables++);
        term = term_binary(bank, sum, term, shown.own_rest);
    }
    if (left->extended) {
        shown.inner_rest = term_variable(bank, variables);
        lhs = term_binary(bank, sum, lhs, shown.inner_rest);
    }
    shown.constraint = constraint_new(bank, term, lhs);
    return shown;
}

static ViewEdge u_edge(const AcDisplay *display, NodeId node, RuleId rule) {
    const AcLeftSides *sides = display->left_sides;
    const Node *from = graph_node(graph_of(display), node);
    const Node *to =
        graph_node(graph_of(display), ac_position(sides, (AcOccurrence){rule, 0})->node);
    RuleId outer = ac_rule_at_node(sides, node);
    bool extended = outer && ac_left_side(sides, outer)->extended;
    uint32_t variables = ac_node_info(sides, node)->variables;
    return display_u_edge(from, to,
                          meeting(display, from->term, variables, extended, rule).constraint);
}

/* As in infer/terms/display.c. A rest is added at the end of the edge that it belongs to. */
static ViewEdge derived_edge(AcDisplay *display, Reading reading) {
    const Graph *graph = graph_of(display);
    const EquationStore *store = display->shared.store;
    const AcLeftSide *outer = ac_left_side(display->left_sides, reading.outer);
    EdgeId s_id = ac_position(display->left_sides, outer_of(display, reading))->edge;
    const Edge *s_edge = graph_edge(graph, s_id);
    ViewEdge edge = {.kind = s_id ? EDGE_SUBTERM : EDGE_REWRITE, .derived = true};
    uint32_t r = outer->variables;
    Term t1 = rule_sides(store, reading.outer).lhs;
    if (s_id) {
        const Node *v3 = graph_node(graph, s_edge->from);
        bool sum = head_theory(display->builder->rewriter->bank->signature, v3->head) == THEORY_AC;
        edge.from = v3->serial;
        *(sum ? &edge.count : &edge.index) = s_edge->index;
        r = term_variable_bound(graph->bank, v3->term);
        t1 = renaming_apply(graph->bank, s_edge->to_renaming, graph_node(graph, s_edge->to)->term);
    } else {
        edge.from = display_right_node(&display->shared, reading.outer, 0, &edge.from_renaming);
    }
    bool coherence = display->names->all.at[reading.position].solution == COHERENCE;
    ShownConstraint shown =
        meeting(display, t1, r, !s_id && (outer->extended || coherence), reading.inner);
    edge.to = display_right_node(&display->shared, reading.inner, r, &edge.to_renaming);
    edge.constraint = shown.constraint;
    edge.from_rest = shown.own_rest;
    edge.to_rest = shown.inner_rest;
    edge.id = s_id ? packed_id(map_key(s_edge->serial, reading.inner), edge.to)
                   : packed_id(map_key(reading.outer, reading.inner) + ((uint64_t)coherence << 63),
                               ~(edge.from << 32 | edge.to));
    return edge;
}

/* In the graph, the index of an S edge from a sum is its count; see nodes.h. */
static void count_summands(const AcDisplay *display, View *view, uint32_t first) {
    const Graph *graph = graph_of(display);
    const Signature *signature = display->builder->rewriter->bank->signature;
    ViewEdge *shown = view->edges.at + first;
    vec_each(edge, graph->edges) {
        if (edge->serial && edge->kind == EDGE_SUBTERM &&
            head_theory(signature, graph_node(graph, edge->from)->head) == THEORY_AC) {
            shown->count = shown->index;
            shown->index = 0;
        }
        shown += edge->serial != 0;
    }
}

void ac_display_look(void *engine, View *view) {
    AcDisplay *display = engine;
    Display *shared = &display->shared;
    const EquationStore *store = shared->store;
    uint32_t first = view->edges.len;
    Map seen = {0};
    view_add_graph(view, graph_of(display));
    count_summands(display, view, first);
    for (NodeId node = 1; node < display->left_sides->of_node.len; node++)
        vec_each(rule, ac_node_info(display->left_sides, node)->u_edges)
            if (rule_exists(store, *rule))
                display_add_edge(shared, view, &seen, u_edge(display, node, *rule));
    if (!is_orphan(store, shared->in_hand))
        display_add_edge(shared, view, &seen, derived_edge(display, shared->in_hand));
    vec_each(item, shared->worklist->passive) {
        WorklistEntry entry = worklist_entry(*item);
        if (!entry.equation && !is_orphan(store, entry.reading))
            display_add_edge(shared, view, &seen, derived_edge(display, entry.reading));
    }
    map_free(shared->pool, &seen);
}

static Mention mention_reading(AcDisplay *display, Reading reading, Term *peak) {
    AcPairBuilder *builder = display->builder;
    Bank *bank = graph_of(display)->bank;
    AcOccurrence outer = outer_of(display, reading);
    uint64_t number = display_reading_number(&display->shared, reading);
    *peak = unflatten(bank, builder->rewriter->bank, ac_read_left(builder, outer, builder->site));
    vec_resize(builder->pool, display->pairs, display->shared.last_number + 1);
    display->pairs.at[number] =
        unflatten_pair(bank, builder->rewriter->bank, ac_read(builder, outer));
    return (Mention){.sides = display->pairs.at[number], .number = number};
}

Mention ac_display_selected(AcDisplay *display, Reading reading) {
    display->shared.in_hand = reading;
    if (!display->shared.observer)
        return (Mention){0};
    uint64_t number = display_reading_number(&display->shared, reading);
    return (Mention){.sides = display->pairs.at[number], .number = number};
}

void ac_display_firing(AcDisplay *display, InferenceKind kind, Reading reading, bool redundant) {
    const AcPosition *v1 = ac_position(display->left_sides, outer_of(display, reading));
    ShownFiring firing = {.kind = kind,
                          .reading = reading,
                          .s_edge = v1->edge,
                          .u_edge = u_edge(display, v1->node, reading.inner).id,
                          .constraint = derived_edge(display, reading).constraint,
                          .redundant = redundant};
    firing.pair = mention_reading(display, reading, &firing.peak);
    display_show_firing(&display->shared, &firing);
}
