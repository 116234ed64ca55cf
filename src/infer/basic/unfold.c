/* A node has a slot for each argument and an R edge one for each side. Its constrained terms are
 * the product of what the slots hold. When a slot gains an entry, a cursor sets out over the new
 * part of the product, one combination at a time, so that no product is ever stored. */
#include "infer/basic/unfold.h"

#include <assert.h>

/* The slots of a node or of an R edge. */
typedef struct Product {
    NodeId node;
    EdgeId rewrite;
    uint32_t arity, filled; /* its slots, and those that are not empty */
    Numbers *slots;         /* choices for a node, constrained terms for an R edge */
    Numbers terms;
} Product;

typedef struct {
    uint32_t first, at, end;
} SlotRange;

typedef struct ProductCursor {
    Product *product;
    SlotRange *ranges; /* by slot */
} ProductCursor;

static const EdgeHistory *history_of(const Unfolder *unfolder, EdgeId edge) {
    return &unfolder->labelled->histories.at[edge];
}

static uint32_t entry_at(ProductCursor cursor, uint32_t slot) {
    return cursor.product->slots[slot].at[cursor.ranges[slot].at];
}

static uint32_t cursor_cost(const Unfolder *unfolder, ProductCursor cursor) {
    uint32_t cost =
        cursor.product->rewrite ? history_of(unfolder, cursor.product->rewrite)->cost : 0;
    for (uint32_t slot = 0; slot < cursor.product->arity; slot++) {
        uint32_t constrained = entry_at(cursor, slot);
        if (cursor.product->node) {
            cost =
                cost_add(cost, history_of(unfolder, unfolder->choices.at[constrained].edge)->cost);
            constrained = unfolder->choices.at[constrained].constrained;
        }
        cost = cost_add(cost, unfolder->terms.at[constrained].cost);
    }
    return cost;
}

static void schedule(Unfolder *unfolder, uint32_t cursor) {
    uint32_t cost = cursor_cost(unfolder, unfolder->cursors.at[cursor]);
    heap_push(unfolder->pool, &unfolder->queue, map_key(cost, unfolder->clock++), cursor);
}

/* Starts a cursor over the combinations that have the last entry of the slot `grown`. */
static void start_cursor(Unfolder *unfolder, Product *product, uint32_t grown) {
    SlotRange *ranges = pool_array(unfolder->pool, SlotRange, product->arity);
    task_spend(unfolder->pool->task, 1 + product->arity);
    for (uint32_t slot = 0; slot < product->arity; slot++) {
        uint32_t first = slot == grown ? product->slots[slot].len - 1 : 0;
        ranges[slot] = (SlotRange){.first = first, .at = first, .end = product->slots[slot].len};
    }
    vec_push(unfolder->pool, unfolder->cursors,
             (ProductCursor){.product = product, .ranges = ranges});
    schedule(unfolder, unfolder->cursors.len - 1);
}

static bool next_combination(ProductCursor cursor) {
    for (uint32_t slot = cursor.product->arity; slot-- > 0;) {
        SlotRange *range = &cursor.ranges[slot];
        if (++range->at < range->end)
            return true;
        range->at = range->first;
    }
    return false;
}

static void fill(Unfolder *unfolder, Product *product, uint32_t slot, uint32_t entry) {
    vec_push(unfolder->pool, product->slots[slot], entry);
    product->filled += product->slots[slot].len == 1;
    if (product->filled == product->arity)
        start_cursor(unfolder, product, slot);
}

static void offer_argument(Unfolder *unfolder, EdgeId id, uint32_t index) {
    LabelledGraph *labelled = unfolder->labelled;
    Edge edge = *graph_edge(labelled->graph, id);
    assert(unfolder->terms.at && index < unfolder->terms.len);
    const ConstrainedTerm *constrained = &unfolder->terms.at[index];
    ArgumentChoice choice = {.edge = id, .constrained = index, .solved = constrained->solved};
    if (edge.derived) {
        RenamedTerm below = labelled_through(labelled, id, END_TO, constrained);
        if (!labelled_solve(labelled, below.constraint))
            return;
        choice.solved = labelled_solved(labelled, below.term);
    }
    vec_push(unfolder->pool, unfolder->choices, choice);
    fill(unfolder, &unfolder->nodes[edge.from], edge.index, unfolder->choices.len - 1);
}

/* Hands a new term of a node to the edges above it and beside it, in the order of the input. */
static void spread(Unfolder *unfolder, NodeId node, uint32_t constrained) {
    const Graph *graph = unfolder->labelled->graph;
    EdgeId oldest = graph_node(graph, node)->in;
    while (oldest && graph_edge(graph, oldest)->next_in)
        oldest = graph_edge(graph, oldest)->next_in;
    for (EdgeId id = oldest; id; id = graph_edge(graph, id)->previous_in) {
        task_tick(unfolder->pool->task);
        if (graph_edge(graph, id)->kind == EDGE_SUBTERM)
            offer_argument(unfolder, id, constrained);
        else if (graph_edge(graph, id)->kind == EDGE_REWRITE)
            fill(unfolder, unfolder->rewrites.at[id], END_TO, constrained);
    }
    for (EdgeId id = graph_node(graph, node)->out; id; id = graph_edge(graph, id)->next_out)
        if (graph_edge(graph, id)->kind == EDGE_REWRITE)
            fill(unfolder, unfolder->rewrites.at[id], END_FROM, constrained);
}

static void add_part(Unfolder *unfolder, ConstrainedTerm *whole, uint32_t part, Renaming renaming) {
    const ConstrainedTerm *constrained = &unfolder->terms.at[part];
    RenamedTerm renamed =
        labelled_rename_all(unfolder->labelled, constrained, renaming, whole->own);
    whole->own += constrained->own;
    whole->constraint =
        constraint_and(unfolder->labelled->bank, whole->constraint, renamed.constraint);
    vec_push(unfolder->pool, unfolder->parts, renamed);
    vec_push(unfolder->pool, unfolder->arguments, renamed.term);
}

static void unfold_term(Unfolder *unfolder, ProductCursor cursor, ConstrainedTerm *constrained) {
    LabelledGraph *labelled = unfolder->labelled;
    for (uint32_t slot = 0; slot < cursor.product->arity; slot++) {
        ArgumentChoice choice = unfolder->choices.at[entry_at(cursor, slot)];
        const Edge *edge = graph_edge(labelled->graph, choice.edge);
        uint32_t own = history_of(unfolder, choice.edge)->own;
        Renaming renaming =
            labelled_rename(labelled, edge->to_renaming, NO_TERM, own, constrained->own);
        Constraint more =
            labelled_rename(labelled, edge->constraint, NO_TERM, own, constrained->own);
        constrained->constraint = constraint_and(labelled->bank, constrained->constraint, more);
        constrained->own += own;
        add_part(unfolder, constrained, choice.constrained, renaming);
    }
    const Node *node = graph_node(labelled->graph, constrained->node);
    constrained->term = !cursor.product->arity
                            ? node->term
                            : term_apply(labelled->bank, (Symbol)node->head, cursor.product->arity,
                                         unfolder->arguments.at);
}

static void unfold_equation(Unfolder *unfolder, ProductCursor cursor,
                            ConstrainedTerm *constrained) {
    const Edge *edge = graph_edge(unfolder->labelled->graph, constrained->rewrite);
    constrained->constraint = edge->constraint;
    constrained->own = history_of(unfolder, constrained->rewrite)->own;
    for (EdgeEnd end = END_FROM; end <= END_TO; end++) {
        constrained->ends[end] = entry_at(cursor, end);
        add_part(unfolder, constrained, constrained->ends[end], edge_renaming(edge, end));
    }
    constrained->term =
        term_apply(unfolder->labelled->bank, SYMBOL_TUPLE, 2, unfolder->arguments.at);
}

/* Each argument of the origin turns into the origin of the chosen node, and then into its term. */
static LemmaId explain_term(Unfolder *unfolder, ProductCursor cursor) {
    LabelledGraph *labelled = unfolder->labelled;
    Node node = *graph_node(labelled->graph, cursor.product->node);
    Term *args = unfolder->arguments.at;
    uint32_t arity = cursor.product->arity;
    for (uint32_t slot = 0; slot < arity; slot++)
        args[slot] = term_arg(labelled->bank, node.term, slot);
    for (uint32_t slot = 0; slot < arity; slot++) {
        RenamedTerm renamed = unfolder->parts.at[slot];
        LemmaId by = history_of(unfolder, unfolder->choices.at[entry_at(cursor, slot)].edge)->lemma;
        args[slot] = renamed.origin;
        labelled_step(labelled, term_apply(labelled->bank, (Symbol)node.head, arity, args), by);
        args[slot] = renamed.term;
        labelled_step(labelled, term_apply(labelled->bank, (Symbol)node.head, arity, args),
                      renamed.lemma);
    }
    return labelled_lemma(labelled, node.term, true);
}

static LemmaId explain_equation(Unfolder *unfolder, EdgeId rewrite) {
    const RenamedTerm *sides = unfolder->parts.at;
    labelled_step(unfolder->labelled, sides[0].origin, sides[0].lemma);
    labelled_step(unfolder->labelled, sides[1].origin, history_of(unfolder, rewrite)->lemma);
    labelled_step(unfolder->labelled, sides[1].term, sides[1].lemma);
    return labelled_lemma(unfolder->labelled, sides[0].term, true);
}

/* Two paths through the graph may give the same constrained term. */
static bool is_new(Unfolder *unfolder, const ConstrainedTerm *constrained) {
    Term whole = constrained->constraint ? term_binary(unfolder->labelled->bank, SYMBOL_TUPLE,
                                                       constrained->term, constrained->constraint)
                                         : constrained->term;
    uint32_t product = constrained->node ? constrained->node : ~(uint32_t)constrained->rewrite;
    return (*map_at(unfolder->pool, &unfolder->seen, map_key(product, whole)))++ == 0;
}

static void unfold_combination(Unfolder *unfolder, ProductCursor cursor, uint32_t cost) {
    LabelledGraph *labelled = unfolder->labelled;
    Product *product = cursor.product;
    ConstrainedTerm constrained = {
        .node = product->node, .rewrite = product->rewrite, .cost = cost};
    unfolder->parts.len = unfolder->arguments.len = 0;
    (product->node ? unfold_term : unfold_equation)(unfolder, cursor, &constrained);
    if (!labelled_solve(labelled, constrained.constraint) || !is_new(unfolder, &constrained))
        return;
    constrained.solved =
        constrained.constraint ? labelled_solved(labelled, constrained.term) : constrained.term;
    if (unfolder->explain && product->rewrite)
        constrained.lemma = explain_equation(unfolder, product->rewrite);
    else if (unfolder->explain && cost)
        constrained.lemma = explain_term(unfolder, cursor);
    vec_push(unfolder->pool, unfolder->terms, constrained);
    if (product->node) {
        vec_push(unfolder->pool, product->terms, unfolder->terms.len - 1);
        spread(unfolder, product->node, unfolder->terms.len - 1);
    }
}

void unfolder_advance(Unfolder *unfolder) {
    HeapItem next = heap_pop(&unfolder->queue);
    ProductCursor cursor = unfolder->cursors.at[next.value];
    task_spend(unfolder->pool->task, 1 + cursor.product->arity);
    unfold_combination(unfolder, cursor, (uint32_t)(next.key >> 32));
    if (next_combination(cursor))
        schedule(unfolder, (uint32_t)next.value);
}

void unfolder_add(Unfolder *unfolder, EdgeId id) {
    Pool *pool = unfolder->pool;
    const Edge *edge = graph_edge(unfolder->labelled->graph, id);
    task_tick(pool->task);
    if (edge->kind == EDGE_SUBTERM)
        vec_each(constrained, unfolder->nodes[edge->to].terms)
            offer_argument(unfolder, id, *constrained);
    if (edge->kind != EDGE_REWRITE)
        return;
    Product *product = pool_new(pool, Product);
    *product = (Product){.rewrite = id, .arity = 2, .slots = pool_array(pool, Numbers, 2)};
    vec_resize(pool, unfolder->rewrites, (size_t)id + 1);
    unfolder->rewrites.at[id] = product;
    for (EdgeEnd end = END_FROM; end <= END_TO; end++)
        vec_each(constrained, unfolder->nodes[edge_end(edge, end)].terms)
            fill(unfolder, product, end, *constrained);
}

Unfolder *unfolder_new(LabelledGraph *labelled, bool explain) {
    Pool *pool = labelled->pool;
    const Graph *graph = labelled->graph;
    Unfolder *unfolder = pool_new(pool, Unfolder);
    *unfolder = (Unfolder){.pool = pool, .labelled = labelled, .explain = explain};
    unfolder->nodes = pool_array(pool, Product, graph->nodes.len);
    for (uint32_t id = 1; id < graph->nodes.len; id++) {
        uint32_t arity = term_arity(labelled->bank, graph->nodes.at[id].term);
        unfolder->nodes[id] = (Product){
            .node = (NodeId)id, .arity = arity, .slots = pool_array(pool, Numbers, arity)};
        task_tick(pool->task);
        if (!arity)
            start_cursor(unfolder, &unfolder->nodes[id], 0);
    }
    for (uint32_t id = 1; id < graph->edges.len; id++)
        unfolder_add(unfolder, (EdgeId)id);
    return unfolder;
}
