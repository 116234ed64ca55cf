/* What observers see: the inferences, and views in which the packed edges are spelt out. */
#include "infer/terms/state.h"

#define PACKED_ID ((ViewId)1 << 63)

ViewId derived_id(uint64_t first, uint64_t second) {
    return PACKED_ID | hash_mix(hash_mix(first) + second);
}

static NodeId arrow_root(const Completion *c, RuleId id) {
    const Arrow *arrow = arrow_at(c, id);
    return arrow->places[arrow->left.length - 1].node;
}

ViewId unification_id(const Completion *c, NodeId node, RuleId arrow) {
    uint32_t one = graph_node(c->graph, node)->serial;
    uint32_t other = graph_node(c->graph, arrow_root(c, arrow))->serial;
    return derived_id(one < other ? map_key(one, other) : map_key(other, one), 0);
}

NodeId arrow_target(Completion *c, RuleId id, uint32_t shift, Renaming *renaming) {
    const Arrow *arrow = arrow_at(c, id);
    const Law *law = law_at(c, arrow->law);
    Term rhs = arrow->flipped ? law->sides.lhs : law->sides.rhs;
    if (is_large(c, rhs)) {
        c->terms.len = 0;
        for (uint32_t v = 0, bound = term_variable_bound(c->bank, rhs); v < bound; v++)
            vec_push(c->pool, c->terms, term_variable(c->bank, v + shift));
    } else {
        term_variables(c->pool, c->bank, term_shift(c->bank, rhs, shift), &c->terms);
    }
    *renaming = renaming_new(c->bank, c->terms.at, c->terms.len);
    const Edge *edge = graph_edge(c->graph, law->rewrite);
    return arrow->flipped ? edge->from : edge->to;
}

Mention mention_law(const Completion *c, LawId id) {
    const Law *law = law_at(c, id);
    return (Mention){law->sides, law->standing == LAW_RULE, law->number};
}

Mention mention_arrow(const Completion *c, RuleId id) {
    Mention mention = mention_law(c, arrow_at(c, id)->law);
    if (arrow_at(c, id)->flipped)
        mention.sides = (Pair){mention.sides.rhs, mention.sides.lhs};
    return mention;
}

static Term instance(Completion *c, Term term, uint32_t side) {
    return unifier_instance(c->speller, c->bank, term, side);
}

/* Spells the reading out in the graph's bank, and leaves the readers as they are. */
Mention mention_reading(Completion *c, Reading reading, Term *peak) {
    if (!c->settings.observer)
        return (Mention){0};
    const Program *left = &arrow_at(c, reading.outer)->left;
    Pair outer = mention_arrow(c, reading.outer).sides;
    Pair inner = mention_arrow(c, reading.inner).sides;
    c->terms.len = 0;
    vec_resize(c->pool, c->terms, program_registers(left));
    for (uint32_t v = 0; v < left->variables; v++)
        c->terms.at[1 + v] = term_variable(c->bank, v);
    program_build(c->bank, left, c->terms.at);
    Term subterm = c->terms.at[program_first(left) + reading.op];

    if (!c->speller)
        c->speller = unifier_new(c->pool);
    Term replaced =
        term_replace(c->bank, outer.lhs, subterm, term_shift(c->bank, inner.rhs, left->variables));
    Term redex = term_shift(c->bank, inner.lhs, left->variables);
    unifier_begin(c->speller, c->bank);
    unify(c->speller, subterm, 0, redex, 0);
    Term top = instance(c, outer.lhs, 0);
    Mention mention = {.sides.lhs = instance(c, replaced, 0)};
    mention.sides.rhs = instance(c, outer.rhs, 0);
    if (peak)
        *peak = top;
    uint32_t *number =
        map_at(c->pool, &c->numbers, derived_id(map_key(reading.outer, reading.inner), reading.op));
    if (!*number)
        *number = (uint32_t)++c->next_number;
    mention.number = *number;
    return mention;
}

static void add_edge(View *view, Completion *c, Map *seen, ViewEdge edge) {
    if ((*map_at(c->pool, seen, edge.id))++)
        return;
    Term labels[] = {edge.constraint, edge.from_renaming, edge.to_renaming};
    terms_import(view->bank, c->bank, labels, 3);
    edge.constraint = labels[0];
    edge.from_renaming = labels[1];
    edge.to_renaming = labels[2];
    vec_push(view->pool, view->edges, edge);
}

/* The constraint has the second node's variables moved past those of the first. */
static ViewEdge unification_edge(Completion *c, NodeId id, RuleId arrow) {
    Node from = *graph_node(c->graph, id);
    Node to = *graph_node(c->graph, arrow_root(c, arrow));
    Term apart = term_shift(c->bank, to.term, term_variable_bound(c->bank, from.term));
    return (ViewEdge){.id = unification_id(c, id, arrow),
                      .kind = EDGE_UNIFICATION,
                      .from = from.serial,
                      .to = to.serial,
                      .constraint = constraint_new(c->bank, from.term, apart)};
}

static void add_derived(View *view, Completion *c, Map *seen, Reading reading) {
    if (is_orphan(c, reading))
        return;
    bool root = is_root(arrow_at(c, reading.outer), reading.op);
    add_edge(view, c, seen, root ? rur_edge(c, reading) : sur_edge(c, reading));
}

static void look(void *engine, View *view) {
    Completion *c = engine;
    Map seen = {0};
    view_add_graph(view, c->graph);
    for (uint32_t id = 1; id < c->sites.len; id++)
        vec_each(arrow, c->sites.at[id].unifies)
            if (arrow_at(c, *arrow)->law)
                add_edge(view, c, &seen, unification_edge(c, (NodeId)id, *arrow));
    add_derived(view, c, &seen, c->shown);
    vec_each(item, c->worklist) {
        Reading reading = {0};
        if (!worklist_entry(*item, &reading))
            add_derived(view, c, &seen, reading);
    }
    map_free(c->pool, &seen);
}

static const Inference *stamp(Completion *c, Inference *inference) {
    inference->bank = c->bank;
    inference->look = look;
    inference->engine = c;
    return inference;
}

void show_before(Completion *c, Inference *inference) {
    observe_before(c->settings.observer, stamp(c, inference));
}

void show_after(Completion *c, Inference *inference) {
    observe_after(c->settings.observer, stamp(c, inference));
}

void show_firing(Completion *c, Inference inference, Reading reading, bool joins) {
    inference.premises[0] = mention_arrow(c, reading.outer);
    inference.premises[1] = mention_arrow(c, reading.inner);
    inference.conclusion = mention_reading(c, reading, &inference.peak);
    show_before(c, &inference);
    c->shown = reading;
    show_after(c, &inference);
    Inference deletion = {.kind = INFERENCE_DELETE, .premises = {inference.conclusion}};
    if (joins)
        show_before(c, &deletion);
    c->shown = (Reading){0};
    if (joins)
        show_after(c, &deletion);
}
