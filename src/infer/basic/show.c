/* Tells the observer of each inference. A new S edge changes every equation above it, and one input
 * equation is shown for them all. */
#include "infer/basic/state.h"

#include "rewrite/position.h"
#include "term/walk.h"

static void look(void *engine, View *view) {
    view_add_graph(view, ((Basic *)engine)->labelled->graph);
}

static Inference plain_inference(Basic *basic, InferenceKind kind) {
    return (Inference){.kind = kind, .bank = basic->labelled->bank, .look = look, .engine = basic};
}

void basic_show(Basic *basic, InferenceKind kind) {
    Inference inference = plain_inference(basic, kind);
    observe_after(basic->settings->observer, &inference);
}

/* The input equation above an S edge, with `argument` in that edge's place. */
static Pair equation_above(Basic *basic, const Edge *edge, Term argument) {
    Bank *bank = basic->labelled->bank;
    Term parent = graph_node(basic->labelled->graph, edge->from)->term;
    Term changed = term_with_argument(bank, parent, edge->index, argument);
    Pair equation = basic->input.at[basic->equation_of.at[edge->from]];
    return (Pair){term_replace(bank, equation.lhs, parent, changed),
                  term_replace(bank, equation.rhs, parent, changed)};
}

static Mention mention_side(Basic *basic, const PatternHalf *half) {
    return (Mention){.sides = pair_canonical(basic->labelled->bank, half->solved),
                     .oriented = half->oriented,
                     .number = basic->labelled->histories.at[half->edge].number};
}

static Mention mention_argument(Basic *basic, const PatternHalf *half) {
    LabelledGraph *labelled = basic->labelled;
    const Edge *edge = graph_edge(labelled->graph, half->edge);
    EdgeHistory history = labelled->histories.at[half->edge];
    RenamedTerm below = labelled_through(labelled, half->edge, END_TO,
                                         &basic->unfolder->terms.at[half->constrained]);
    Pair sides = equation_above(basic, edge, below.term);
    Mention mention = {.number =
                           history.number ? history.number : basic->equation_of.at[edge->from] + 1};
    if (labelled_solve(labelled, below.constraint))
        mention.sides = unifier_pair(labelled->unifier, labelled->bank, sides, 0);
    return mention;
}

Inference basic_inference(Basic *basic, Firing firing, const Edge *added, uint32_t number) {
    const Graph *graph = basic->labelled->graph;
    const PatternHalf *into = &basic->halves.at[firing.into];
    const PatternHalf *from = &basic->halves.at[firing.from];
    bool sur = added->kind == EDGE_SUBTERM;
    Inference inference = plain_inference(basic, sur ? INFERENCE_SUR : INFERENCE_RUR);
    inference.pattern[0] = graph_edge(graph, into->edge)->serial;
    EdgeId unification = basic_unification(basic, firing);
    inference.pattern[1] = graph_edge(graph, unification)->serial;
    inference.pattern[2] = graph_edge(graph, from->edge)->serial;
    inference.premises[0] = sur ? mention_argument(basic, into) : mention_side(basic, into);
    inference.premises[1] = mention_side(basic, from);
    Pair origins = basic_origins(basic, added);
    inference.conclusion.sides = sur ? equation_above(basic, added, origins.rhs) : origins;
    inference.conclusion.number = number;
    inference.constraint = added->constraint;
    return inference;
}
