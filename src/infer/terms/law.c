/* Plain R edges, with their O edges. */
#include "infer/terms/state.h"

#include <assert.h>

static void add_orientation(Completion *c, Law *law) {
    Edge edge = *graph_edge(c->graph, law->rewrite);
    edge.kind = EDGE_ORIENTATION;
    law->orientation = edge_add(c, edge);
}

static void drop_orientation(Completion *c, Law *law) {
    if (law->orientation)
        edge_drop(c, law->orientation);
    law->orientation = NO_EDGE;
}

void law_move(Completion *c, LawId id, Pair sides, LemmaId lemma) {
    Law *law = law_at(c, id);
    sides = pair_canonical(c->bank, sides);
    if (sides.lhs == law->sides.lhs && sides.rhs == law->sides.rhs && law->rewrite)
        return;
    Edge edge = {.kind = EDGE_REWRITE};
    edge.from = node_intern(c, sides.lhs, &edge.from_renaming);
    edge.to = node_intern(c, sides.rhs, &edge.to_renaming);
    EdgeId old = law->rewrite;
    law->rewrite = edge_add(c, edge);
    law->sides = sides;
    law->lemma = lemma;
    c->notes.at[law->rewrite].law = id;
    drop_orientation(c, law);
    if (law->standing == LAW_RULE)
        add_orientation(c, law);
    if (old)
        edge_drop(c, old);
}

LawId law_new(Completion *c, Pair sides, LemmaId lemma, uint64_t number) {
    LawId id = (LawId)c->laws.len;
    Law law = {.sides = sides, .standing = LAW_WAITING, .lemma = lemma, .number = number};
    vec_push(c->pool, c->laws, law);
    law_move(c, id, sides, lemma);
    return id;
}

void law_set_standing(Completion *c, LawId id, Standing standing) {
    Law *law = law_at(c, id);
    assert(law->standing != LAW_GONE && law->standing != standing);
    c->aside += (uint32_t)(standing == LAW_ASIDE) - (law->standing == LAW_ASIDE);
    c->unoriented += (uint32_t)(standing == LAW_UNORIENTED) - (law->standing == LAW_UNORIENTED);
    c->stats.rules += (uint64_t)(standing == LAW_RULE) - (law->standing == LAW_RULE);
    law->standing = standing;
    for (uint32_t i = 0; i < 2; i++) {
        if (law->arrows[i])
            arrow_remove(c, law->arrows[i]);
        law->arrows[i] = NO_RULE;
    }
    drop_orientation(c, law);
    if (standing == LAW_RULE)
        add_orientation(c, law);
}

void law_remove(Completion *c, LawId id) {
    law_set_standing(c, id, LAW_GONE);
    edge_drop(c, law_at(c, id)->rewrite);
    *law_at(c, id) = (Law){0};
}

static LawId find_directed(Completion *c, Pair sides, Standing standing) {
    sides = pair_canonical(c->bank, sides);
    EdgeId id = graph_node(c->graph, node_find(c, sides.lhs))->out;
    for (; id && graph_edge(c->graph, id)->kind != EDGE_SUBTERM;
         id = graph_edge(c->graph, id)->next_out) {
        LawId law = c->notes.at[id].law;
        task_tick(c->pool->task);
        if (law_at(c, law)->standing == standing && law_at(c, law)->sides.rhs == sides.rhs)
            return law;
    }
    return NO_LAW;
}

/* A rule is found only in its direction, any other law in both. */
LawId law_find(Completion *c, Pair sides, Standing standing) {
    LawId law = find_directed(c, sides, standing);
    return law || standing == LAW_RULE ? law
                                       : find_directed(c, (Pair){sides.rhs, sides.lhs}, standing);
}
