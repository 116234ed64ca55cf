/* A node has a slot for each argument and an R edge one for each side. Its readings are the product
 * of what the slots hold. When a slot gains an entry, a cursor sets out over the new part of the
 * product, one combination at a time, so that no product is ever stored. */
#include "infer/basic/unfold.h"

#include <assert.h>

typedef struct Owner {
    NodeId node;
    EdgeId rewrite;
    uint32_t arity, filled; /* its slots, and those that are not empty */
    Numbers *slots;         /* choices for a node, readings for an R edge */
    Numbers readings;
} Owner;

typedef struct {
    uint32_t first, at, end;
} Dial;

typedef struct Cursor {
    Owner *owner;
    Dial *dials; /* by slot */
} Cursor;

static const EdgeNote *note_of(const Unfolder *unfolder, EdgeId edge) {
    return &unfolder->diagram->notes.at[edge];
}

static uint32_t entry_at(Cursor cursor, uint32_t slot) {
    return cursor.owner->slots[slot].at[cursor.dials[slot].at];
}

static uint32_t cursor_cost(const Unfolder *unfolder, Cursor cursor) {
    uint32_t cost = cursor.owner->rewrite ? note_of(unfolder, cursor.owner->rewrite)->cost : 0;
    for (uint32_t slot = 0; slot < cursor.owner->arity; slot++) {
        uint32_t reading = entry_at(cursor, slot);
        if (cursor.owner->node) {
            cost = cost_add(cost, note_of(unfolder, unfolder->choices.at[reading].edge)->cost);
            reading = unfolder->choices.at[reading].reading;
        }
        cost = cost_add(cost, unfolder->readings.at[reading].cost);
    }
    return cost;
}

static void schedule(Unfolder *unfolder, uint32_t cursor) {
    uint32_t cost = cursor_cost(unfolder, unfolder->cursors.at[cursor]);
    heap_push(unfolder->pool, &unfolder->queue, map_key(cost, unfolder->clock++), cursor);
}

/* Over the combinations that have the last entry of the slot `grown`. */
static void start_cursor(Unfolder *unfolder, Owner *owner, uint32_t grown) {
    Dial *dials = pool_array(unfolder->pool, Dial, owner->arity);
    task_spend(unfolder->pool->task, 1 + owner->arity);
    for (uint32_t slot = 0; slot < owner->arity; slot++) {
        uint32_t first = slot == grown ? owner->slots[slot].len - 1 : 0;
        dials[slot] = (Dial){first, first, owner->slots[slot].len};
    }
    vec_push(unfolder->pool, unfolder->cursors, (Cursor){owner, dials});
    schedule(unfolder, unfolder->cursors.len - 1);
}

static bool turn_dials(Cursor cursor) {
    for (uint32_t slot = cursor.owner->arity; slot-- > 0;) {
        Dial *dial = &cursor.dials[slot];
        if (++dial->at < dial->end)
            return true;
        dial->at = dial->first;
    }
    return false;
}

static void fill(Unfolder *unfolder, Owner *owner, uint32_t slot, uint32_t entry) {
    vec_push(unfolder->pool, owner->slots[slot], entry);
    owner->filled += owner->slots[slot].len == 1;
    if (owner->filled == owner->arity)
        start_cursor(unfolder, owner, slot);
}

static void offer_argument(Unfolder *unfolder, EdgeId id, uint32_t index) {
    Diagram *diagram = unfolder->diagram;
    Edge edge = *graph_edge(diagram->graph, id);
    assert(unfolder->readings.at && index < unfolder->readings.len);
    const Reading *reading = &unfolder->readings.at[index];
    Choice choice = {id, index, reading->solved};
    if (edge.derived) {
        Passage below =
            diagram_pass(diagram, reading, edge.to_renaming, note_of(unfolder, id)->own);
        if (!diagram_solve(diagram,
                           constraint_and(diagram->bank, edge.constraint, below.constraint)))
            return;
        choice.solved = diagram_solved(diagram, below.term);
    }
    vec_push(unfolder->pool, unfolder->choices, choice);
    fill(unfolder, &unfolder->nodes[edge.from], edge.index, unfolder->choices.len - 1);
}

/* Hands a new term of a node to the edges above it and beside it, in the order of the input. */
static void spread(Unfolder *unfolder, NodeId node, uint32_t reading) {
    const Graph *graph = unfolder->diagram->graph;
    EdgeId oldest = graph_node(graph, node)->in;
    while (oldest && graph_edge(graph, oldest)->next_in)
        oldest = graph_edge(graph, oldest)->next_in;
    for (EdgeId id = oldest; id; id = graph_edge(graph, id)->previous_in) {
        task_tick(unfolder->pool->task);
        if (graph_edge(graph, id)->kind == EDGE_SUBTERM)
            offer_argument(unfolder, id, reading);
        else if (graph_edge(graph, id)->kind == EDGE_REWRITE)
            fill(unfolder, unfolder->rewrites.at[id], END_TO, reading);
    }
    for (EdgeId id = graph_node(graph, node)->out; id; id = graph_edge(graph, id)->next_out)
        if (graph_edge(graph, id)->kind == EDGE_REWRITE)
            fill(unfolder, unfolder->rewrites.at[id], END_FROM, reading);
}

static void pass_to(Unfolder *unfolder, Reading *whole, uint32_t part, Renaming renaming) {
    const Reading *reading = &unfolder->readings.at[part];
    Passage passage = diagram_pass(unfolder->diagram, reading, renaming, whole->own);
    whole->own += reading->own;
    whole->constraint =
        constraint_and(unfolder->diagram->bank, whole->constraint, passage.constraint);
    vec_push(unfolder->pool, unfolder->passages, passage);
    vec_push(unfolder->pool, unfolder->arguments, passage.term);
}

static void read_term(Unfolder *unfolder, Cursor cursor, Reading *reading) {
    Diagram *diagram = unfolder->diagram;
    for (uint32_t slot = 0; slot < cursor.owner->arity; slot++) {
        Choice choice = unfolder->choices.at[entry_at(cursor, slot)];
        const Edge *edge = graph_edge(diagram->graph, choice.edge);
        uint32_t own = note_of(unfolder, choice.edge)->own;
        Renaming renaming = diagram_place(diagram, edge->to_renaming, NO_TERM, own, reading->own);
        Constraint more = diagram_place(diagram, edge->constraint, NO_TERM, own, reading->own);
        reading->constraint = constraint_and(diagram->bank, reading->constraint, more);
        reading->own += own;
        pass_to(unfolder, reading, choice.reading, renaming);
    }
    const Node *node = graph_node(diagram->graph, reading->node);
    reading->term = !cursor.owner->arity ? node->term
                                         : term_apply(diagram->bank, (Symbol)node->head,
                                                      cursor.owner->arity, unfolder->arguments.at);
}

static void read_equation(Unfolder *unfolder, Cursor cursor, Reading *reading) {
    const Edge *edge = graph_edge(unfolder->diagram->graph, reading->rewrite);
    reading->constraint = edge->constraint;
    reading->own = note_of(unfolder, reading->rewrite)->own;
    for (End end = END_FROM; end <= END_TO; end++) {
        reading->ends[end] = entry_at(cursor, end);
        pass_to(unfolder, reading, reading->ends[end], edge_renaming(edge, end));
    }
    reading->term = term_apply(unfolder->diagram->bank, SYMBOL_TUPLE, 2, unfolder->arguments.at);
}

/* Each argument of the origin turns into the origin of the chosen node, and then into its term. */
static LemmaId explain_term(Unfolder *unfolder, Cursor cursor) {
    Diagram *diagram = unfolder->diagram;
    Node node = *graph_node(diagram->graph, cursor.owner->node);
    Term *args = unfolder->arguments.at;
    uint32_t arity = cursor.owner->arity;
    for (uint32_t slot = 0; slot < arity; slot++)
        args[slot] = term_arg(diagram->bank, node.term, slot);
    for (uint32_t slot = 0; slot < arity; slot++) {
        Passage passage = unfolder->passages.at[slot];
        LemmaId by = note_of(unfolder, unfolder->choices.at[entry_at(cursor, slot)].edge)->lemma;
        args[slot] = passage.origin;
        diagram_step(diagram, term_apply(diagram->bank, (Symbol)node.head, arity, args), by);
        args[slot] = passage.term;
        diagram_step(diagram, term_apply(diagram->bank, (Symbol)node.head, arity, args),
                     passage.lemma);
    }
    return diagram_lemma(diagram, node.term, true);
}

static LemmaId explain_equation(Unfolder *unfolder, EdgeId rewrite) {
    const Passage *sides = unfolder->passages.at;
    diagram_step(unfolder->diagram, sides[0].origin, sides[0].lemma);
    diagram_step(unfolder->diagram, sides[1].origin, note_of(unfolder, rewrite)->lemma);
    diagram_step(unfolder->diagram, sides[1].term, sides[1].lemma);
    return diagram_lemma(unfolder->diagram, sides[0].term, true);
}

/* Two paths may spell one constrained term. */
static bool is_new(Unfolder *unfolder, const Reading *reading) {
    Term whole = reading->constraint ? term_binary(unfolder->diagram->bank, SYMBOL_TUPLE,
                                                   reading->term, reading->constraint)
                                     : reading->term;
    uint32_t owner = reading->node ? reading->node : ~(uint32_t)reading->rewrite;
    return (*map_at(unfolder->pool, &unfolder->seen, map_key(owner, whole)))++ == 0;
}

static void read_combination(Unfolder *unfolder, Cursor cursor, uint32_t cost) {
    Diagram *diagram = unfolder->diagram;
    Owner *owner = cursor.owner;
    Reading reading = {.node = owner->node, .rewrite = owner->rewrite, .cost = cost};
    unfolder->passages.len = unfolder->arguments.len = 0;
    (owner->node ? read_term : read_equation)(unfolder, cursor, &reading);
    if (!diagram_solve(diagram, reading.constraint) || !is_new(unfolder, &reading))
        return;
    reading.solved = reading.constraint ? diagram_solved(diagram, reading.term) : reading.term;
    if (unfolder->explain && owner->rewrite)
        reading.lemma = explain_equation(unfolder, owner->rewrite);
    else if (unfolder->explain && cost)
        reading.lemma = explain_term(unfolder, cursor);
    vec_push(unfolder->pool, unfolder->readings, reading);
    if (owner->node) {
        vec_push(unfolder->pool, owner->readings, unfolder->readings.len - 1);
        spread(unfolder, owner->node, unfolder->readings.len - 1);
    }
}

void unfolder_advance(Unfolder *unfolder) {
    HeapItem next = heap_pop(&unfolder->queue);
    Cursor cursor = unfolder->cursors.at[next.value];
    task_spend(unfolder->pool->task, 1 + cursor.owner->arity);
    read_combination(unfolder, cursor, (uint32_t)(next.key >> 32));
    if (turn_dials(cursor))
        schedule(unfolder, (uint32_t)next.value);
}

void unfolder_add(Unfolder *unfolder, EdgeId id) {
    Pool *pool = unfolder->pool;
    const Edge *edge = graph_edge(unfolder->diagram->graph, id);
    task_tick(pool->task);
    if (edge->kind == EDGE_SUBTERM)
        vec_each(reading, unfolder->nodes[edge->to].readings)
            offer_argument(unfolder, id, *reading);
    if (edge->kind != EDGE_REWRITE)
        return;
    Owner *owner = pool_new(pool, Owner);
    *owner = (Owner){.rewrite = id, .arity = 2, .slots = pool_array(pool, Numbers, 2)};
    vec_resize(pool, unfolder->rewrites, (size_t)id + 1);
    unfolder->rewrites.at[id] = owner;
    for (End end = END_FROM; end <= END_TO; end++)
        vec_each(reading, unfolder->nodes[edge_end(edge, end)].readings)
            fill(unfolder, owner, end, *reading);
}

Unfolder *unfolder_new(Diagram *diagram, bool explain) {
    Pool *pool = diagram->pool;
    const Graph *graph = diagram->graph;
    Unfolder *unfolder = pool_new(pool, Unfolder);
    *unfolder = (Unfolder){.pool = pool, .diagram = diagram, .explain = explain};
    unfolder->nodes = pool_array(pool, Owner, graph->nodes.len);
    for (uint32_t id = 1; id < graph->nodes.len; id++) {
        uint32_t arity = term_arity(diagram->bank, graph->nodes.at[id].term);
        unfolder->nodes[id] =
            (Owner){.node = (NodeId)id, .arity = arity, .slots = pool_array(pool, Numbers, arity)};
        task_tick(pool->task);
        if (!arity)
            start_cursor(unfolder, &unfolder->nodes[id], 0);
    }
    for (uint32_t id = 1; id < graph->edges.len; id++)
        unfolder_add(unfolder, (EdgeId)id);
    return unfolder;
}
