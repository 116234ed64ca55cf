/* What the observer sees. A new S edge changes every equation above it; one stands for them all. */
#include "infer/basic/state.h"

#include "rewrite/position.h"
#include "term/walk.h"

static void look(void *engine, View *view) {
    view_add_graph(view, ((Basic *)engine)->diagram->graph);
}

static Inference plain_inference(Basic *basic, InferenceKind kind) {
    return (Inference){.kind = kind, .bank = basic->diagram->bank, .look = look, .engine = basic};
}

void basic_show(Basic *basic, InferenceKind kind) {
    Inference inference = plain_inference(basic, kind);
    observe_after(basic->settings->observer, &inference);
}

/* The input equation above an S edge, with `argument` in that edge's place. */
static Pair equation_above(Basic *basic, const Edge *edge, Term argument) {
    Bank *bank = basic->diagram->bank;
    Term parent = graph_node(basic->diagram->graph, edge->from)->term;
    Term changed = term_with_argument(bank, parent, edge->index, argument);
    Pair home = basic->input.at[basic->homes.at[edge->from]];
    return (Pair){term_replace(bank, home.lhs, parent, changed),
                  term_replace(bank, home.rhs, parent, changed)};
}

static Mention mention_side(Basic *basic, const Site *site) {
    return (Mention){pair_canonical(basic->diagram->bank, site->solved), site->oriented,
                     basic->diagram->notes.at[site->edge].number};
}

static Mention mention_argument(Basic *basic, const Site *site) {
    Diagram *diagram = basic->diagram;
    const Edge *edge = graph_edge(diagram->graph, site->edge);
    EdgeNote note = diagram->notes.at[site->edge];
    Passage below = diagram_pass(diagram, &basic->unfolder->readings.at[site->reading],
                                 edge->to_renaming, note.own);
    Pair sides = equation_above(basic, edge, below.term);
    Mention mention = {.number = note.number ? note.number : basic->homes.at[edge->from] + 1};
    if (diagram_solve(diagram, constraint_and(diagram->bank, edge->constraint, below.constraint))) {
        mention.sides.lhs = diagram_solved(diagram, sides.lhs);
        mention.sides.rhs = diagram_solved(diagram, sides.rhs);
    }
    return mention;
}

Inference basic_inference(Basic *basic, Firing firing, const Edge *added, uint32_t number) {
    const Graph *graph = basic->diagram->graph;
    const Site *into = &basic->sites.at[firing.into];
    const Site *from = &basic->sites.at[firing.from];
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
