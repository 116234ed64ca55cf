#include "infer/terms/display.h"

#include "term/walk.h"

#include <assert.h>

static const Edge *r_edge_of(const EquationStore *store, RuleId rule) {
    return graph_edge(store->nodes->graph, equation_of_rule(store, rule)->r_edge);
}

ViewEdge display_u_edge(const Node *from, const Node *to, Constraint constraint) {
    uint64_t ends = from->serial < to->serial ? map_key(from->serial, to->serial)
                                              : map_key(to->serial, from->serial);
    return (ViewEdge){.id = packed_id(ends, 0),
                      .kind = EDGE_UNIFICATION,
                      .from = from->serial,
                      .to = to->serial,
                      .constraint = constraint};
}

/* In the constraint, the variables of the second node are moved past those of the first. */
static ViewEdge u_edge(const EquationStore *store, NodeId node, RuleId rule) {
    const Node *from = graph_node(store->nodes->graph, node);
    const Node *to = graph_node(store->nodes->graph, left_side(store->left_sides, rule)->root);
    Term apart = term_shift(store->bank, to->term, term_variable_bound(store->bank, from->term));
    return display_u_edge(from, to, constraint_new(store->bank, from->term, apart));
}

ViewId display_right_node(Display *display, RuleId rule, uint32_t shift, Renaming *renaming) {
    const EquationStore *store = display->store;
    const Edge *edge = r_edge_of(store, rule);
    bool reversed = equation_of_rule(store, rule)->rules[1] == rule;
    const Node *node = graph_node(store->nodes->graph, reversed ? edge->from : edge->to);
    Renaming own = reversed ? edge->from_renaming : edge->to_renaming;
    display->terms.len = 0;
    for (uint32_t v = 0, bound = term_variable_bound(store->bank, node->term); v < bound; v++) {
        Term image = renaming_apply(store->bank, own, term_variable(store->bank, v));
        vec_push(display->pool, display->terms, term_shift(store->bank, image, shift));
    }
    *renaming = renaming_new(store->bank, display->terms.at, display->terms.len);
    return node->serial;
}

/* The edge from v3 to v4 that RUR or SUR adds, with the constraint t1 = t2; see fire.c. The fresh
 * renaming r moves the inner rule's variables past those of the outer rule, or of v3. */
static ViewEdge derived_edge(Display *display, Reading reading) {
    const EquationStore *store = display->store;
    const LeftSide *outer = left_side(store->left_sides, reading.outer);
    const Edge *s_edge = graph_edge(store->nodes->graph, outer->positions[reading.position].edge);
    bool rur = is_root(outer, reading.position);
    ViewEdge edge = {.kind = rur ? EDGE_REWRITE : EDGE_SUBTERM, .derived = true};
    uint32_t r = outer->program.variables;
    Term t1 = outer->term;
    if (rur) {
        edge.from = display_right_node(display, reading.outer, 0, &edge.from_renaming);
    } else {
        const Node *v3 = graph_node(store->nodes->graph, s_edge->from);
        edge.from = v3->serial;
        edge.index = s_edge->index;
        r = term_variable_bound(store->bank, v3->term);
        t1 = term_arg(store->bank, v3->term, s_edge->index);
    }
    Term t2 = term_shift(store->bank, left_side(store->left_sides, reading.inner)->term, r);
    edge.to = display_right_node(display, reading.inner, r, &edge.to_renaming);
    edge.constraint = constraint_new(store->bank, t1, t2);
    edge.id = rur ? packed_id(map_key(reading.outer, reading.inner), ~(edge.from << 32 | edge.to))
                  : packed_id(map_key(s_edge->serial, reading.inner), edge.to);
    return edge;
}

void display_add_edge(Display *display, View *view, Map *seen, ViewEdge edge) {
    if ((*map_at(display->pool, seen, edge.id))++)
        return;
    edge.constraint = term_import(view->bank, display->store->bank, edge.constraint);
    edge.from_renaming = term_import(view->bank, display->store->bank, edge.from_renaming);
    edge.to_renaming = term_import(view->bank, display->store->bank, edge.to_renaming);
    edge.from_rest = term_import(view->bank, display->store->bank, edge.from_rest);
    edge.to_rest = term_import(view->bank, display->store->bank, edge.to_rest);
    vec_push(view->pool, view->edges, edge);
}

static void look(void *engine, View *view) {
    Display *display = engine;
    const EquationStore *store = display->store;
    Map seen = {0};
    view_add_graph(view, store->nodes->graph);
    for (NodeId node = 1; node < store->left_sides->of_node.len; node++)
        vec_each(rule, node_info(store->left_sides, node)->u_edges)
            if (rule_exists(store, *rule))
                display_add_edge(display, view, &seen, u_edge(store, node, *rule));
    if (!is_orphan(store, display->in_hand))
        display_add_edge(display, view, &seen, derived_edge(display, display->in_hand));
    vec_each(item, display->worklist->passive) {
        WorklistEntry entry = worklist_entry(*item);
        if (!entry.equation && !is_orphan(store, entry.reading))
            display_add_edge(display, view, &seen, derived_edge(display, entry.reading));
    }
    map_free(display->pool, &seen);
}

Mention display_equation(const Display *display, EquationId id) {
    const GraphEquation *equation = equation_at(display->store, id);
    return (Mention){.sides = equation->sides,
                     .oriented = equation->state == EQUATION_ORIENTED,
                     .number = equation->number};
}

static Mention mention_rule(const Display *display, RuleId rule) {
    Mention mention = display_equation(display, display->store->of_rule.at[rule]);
    mention.sides = rule_sides(display->store, rule);
    return mention;
}

uint64_t display_reading_number(Display *display, Reading reading) {
    ViewId key = packed_id(map_key(reading.outer, reading.inner), reading.position);
    uint32_t *number = map_at(display->pool, &display->numbers, key);
    if (!*number)
        *number = (uint32_t)++display->last_number;
    return *number;
}

/* Builds the unreduced critical pair in the graph's bank. No PairBuilder is used for that, since an
 * observer must not change what the builders remember and count. */
static Mention mention_reading(Display *display, Reading reading, Term *peak) {
    Bank *bank = display->store->bank;
    const Program *left = &left_side(display->store->left_sides, reading.outer)->program;
    Pair outer = rule_sides(display->store, reading.outer);
    Pair inner = rule_sides(display->store, reading.inner);
    display->terms.len = 0;
    vec_resize(display->pool, display->terms, program_registers(left));
    for (uint32_t v = 0; v < left->variables; v++)
        display->terms.at[1 + v] = term_variable(bank, v);
    program_build(bank, left, display->terms.at);
    Term subterm = display->terms.at[program_first(left) + reading.position];

    Term replaced =
        term_replace(bank, outer.lhs, subterm, term_shift(bank, inner.rhs, left->variables));
    Term redex = term_shift(bank, inner.lhs, left->variables);
    unify_first(display->unifier, bank, subterm, 0, redex, 0);
    *peak = unifier_instance(display->unifier, bank, outer.lhs, 0);
    Pair sides = unifier_pair(display->unifier, bank, (Pair){replaced, outer.rhs}, 0);
    return (Mention){.sides = sides, .number = display_reading_number(display, reading)};
}

Mention display_selected(Display *display, Reading reading) {
    Term peak = NO_TERM;
    display->in_hand = reading;
    return display->observer ? mention_reading(display, reading, &peak) : (Mention){0};
}

static Inference *begin(Display *display, InferenceKind kind, Mention premise) {
    display->inference = (Inference){.kind = kind,
                                     .bank = display->store->bank,
                                     .premises = {premise},
                                     .look = display->look ? display->look : look,
                                     .engine = display};
    return &display->inference;
}

void display_before(Display *display, InferenceKind kind, Mention premise) {
    if (display->observer)
        observe_before(display->observer, begin(display, kind, premise));
    if (kind != INFERENCE_SIMPLIFY)
        display->in_hand = (Reading){0};
}

void display_before_reduction(Display *display, InferenceKind kind, EquationId id, RuleId by) {
    const EquationStore *store = display->store;
    Inference *inference = begin(display, kind, display_equation(display, id));
    inference->premises[1] = mention_rule(display, by);
    inference->pattern[0] = graph_edge(store->nodes->graph, equation_at(store, id)->r_edge)->serial;
    inference->pattern[1] = r_edge_of(store, by)->serial;
    observe_before(display->observer, inference);
}

void display_after(Display *display, Mention conclusion) {
    display->inference.conclusion = conclusion;
    observe_after(display->observer, &display->inference);
}

void display_graph(Display *display, InferenceKind kind) {
    observe_after(display->observer, begin(display, kind, (Mention){0}));
}

void display_show_firing(Display *display, const ShownFiring *firing) {
    const EquationStore *store = display->store;
    Reading reading = firing->reading;
    assert(display->observer && !display->in_hand.outer);
    Inference *inference = begin(display, firing->kind, mention_rule(display, reading.outer));
    inference->premises[1] = mention_rule(display, reading.inner);
    inference->pattern[0] = firing->s_edge ? graph_edge(store->nodes->graph, firing->s_edge)->serial
                                           : r_edge_of(store, reading.outer)->serial;
    inference->pattern[1] = firing->u_edge;
    inference->pattern[2] = r_edge_of(store, reading.inner)->serial;
    inference->constraint = firing->constraint;
    inference->peak = firing->peak;
    inference->conclusion = firing->pair;
    observe_before(display->observer, inference);
    display->in_hand = reading;
    display_after(display, firing->pair);
    if (firing->redundant) {
        display_before(display, INFERENCE_DELETE, firing->pair);
        display_after(display, (Mention){0});
    }
    display->in_hand = (Reading){0};
}

void display_firing(Display *display, InferenceKind kind, Reading reading, bool redundant) {
    const EquationStore *store = display->store;
    LeftPosition v1 = left_side(store->left_sides, reading.outer)->positions[reading.position];
    ShownFiring firing = {.kind = kind,
                          .reading = reading,
                          .s_edge = v1.edge,
                          .u_edge = u_edge(store, v1.node, reading.inner).id,
                          .constraint = derived_edge(display, reading).constraint,
                          .redundant = redundant};
    firing.pair = mention_reading(display, reading, &firing.peak);
    display_show_firing(display, &firing);
}
