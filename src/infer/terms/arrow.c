/* Arrows: laws in the direction in which they rewrite, and the places in their left sides. */
#include "infer/terms/state.h"

#include <assert.h>

RuleId arrow_new(Completion *c, LawId id, bool flipped) {
    const Law *law = law_at(c, id);
    Pair sides = flipped ? (Pair){law->sides.rhs, law->sides.lhs} : law->sides;
    RuleId rule = rules_add(c->rules, c->bank, sides, law->standing == LAW_UNORIENTED, law->lemma);
    assert(rule == c->arrows.len);
    Arrow arrow = {.law = id,
                   .flipped = flipped,
                   .goal = term_symbol(c->bank, sides.lhs) == c->goal,
                   .lhs = sides.lhs,
                   .left =
                       program_new(c->pool, c->bank, sides.lhs, rule_at(c, rule)->right.variables)};
    vec_push(c->pool, c->arrows, arrow);
    law_at(c, id)->arrows[flipped] = rule;
    return rule;
}

static Place *place_of(const Arrow *arrow, uint32_t reg) {
    uint32_t first = program_first(&arrow->left);
    return reg < first ? NULL : &arrow->places[reg - first];
}

/* Follows the S edges down from the R edge. Meanwhile `slot` counts the uses of each operation. */
static void find_nodes(Completion *c, Arrow *arrow) {
    const Program *left = &arrow->left;
    const Edge *edge = graph_edge(c->graph, law_at(c, arrow->law)->rewrite);
    arrow->places[left->length - 1].node = arrow->flipped ? edge->to : edge->from;
    for (uint32_t op = left->length; op-- > 0;) {
        const uint32_t *args = op_args(left, &left->ops[op]);
        for (EdgeId id = graph_node(c->graph, arrow->places[op].node)->out; id;
             id = edge->next_out) {
            edge = graph_edge(c->graph, id);
            Place *below = edge->kind == EDGE_SUBTERM ? place_of(arrow, args[edge->index]) : NULL;
            if (below) {
                below->node = edge->to;
                below->via = id;
                below->slot++;
            }
            task_tick(c->pool->task);
        }
    }
}

/* An operation can skip those below it when they form a tree, constants apart. */
static void find_skips(Arrow *arrow) {
    const Program *left = &arrow->left;
    for (uint32_t op = 0; op < left->length; op++) {
        Place *place = &arrow->places[op];
        bool tree = true;
        for (uint32_t i = 0; i < left->ops[op].arity; i++) {
            const Place *below = place_of(arrow, op_args(left, &left->ops[op])[i]);
            if (below && left->ops[below - arrow->places].arity) {
                tree &= below->slot == 1;
                place->skip += below->skip + 1;
            }
        }
        if (!tree) {
            place->skip = 0;
            place->slot++; /* which stops its parents too */
        }
    }
}

static void add_variable(Completion *c, Arrow *arrow, uint32_t op, uint32_t variable) {
    if (c->found.at[variable] == op + 1)
        return;
    c->found.at[variable] = op + 1;
    vec_push(c->pool, arrow->variables, variable);
    arrow->places[op].variable_count++;
}

/* One more than the greatest of the law's variables in a register. */
static uint32_t variable_bound(const Arrow *arrow, uint32_t reg) {
    const Place *place = place_of(arrow, reg);
    if (!place)
        return reg;
    if (place->first_variable == AS_NUMBERED)
        return place->variable_count;
    uint32_t bound = 0;
    for (uint32_t i = 0; i < place->variable_count; i++)
        if (arrow->variables.at[place->first_variable + i] >= bound)
            bound = arrow->variables.at[place->first_variable + i] + 1;
    return bound;
}

static void keep_numbers(Completion *c, Arrow *arrow, uint32_t op) {
    const Program *left = &arrow->left;
    Place *place = &arrow->places[op];
    place->first_variable = AS_NUMBERED;
    for (uint32_t i = 0; i < left->ops[op].arity; i++) {
        uint32_t bound = variable_bound(arrow, op_args(left, &left->ops[op])[i]);
        if (bound > place->variable_count)
            place->variable_count = bound;
        task_tick(c->pool->task);
    }
}

/* A node numbers its variables in order of first appearance, unless it is large. */
static void find_variables(Completion *c, Arrow *arrow) {
    const Program *left = &arrow->left;
    c->found.len = 0;
    vec_resize(c->pool, c->found, left->variables);
    for (uint32_t op = 0; op < left->length; op++) {
        if (is_large(c, graph_node(c->graph, arrow->places[op].node)->term)) {
            keep_numbers(c, arrow, op);
            continue;
        }
        arrow->places[op].first_variable = arrow->variables.len;
        for (uint32_t i = 0; i < left->ops[op].arity; i++) {
            uint32_t reg = op_args(left, &left->ops[op])[i];
            const Place *below = place_of(arrow, reg);
            if (!below)
                add_variable(c, arrow, op, reg - 1);
            for (uint32_t j = 0; below && j < below->variable_count; j++)
                add_variable(c, arrow, op, arrow->variables.at[below->first_variable + j]);
        }
        task_spend(c->pool->task, 1 + arrow->places[op].variable_count / 8);
    }
}

/* Nothing overlaps a goal at its root. */
static uint32_t place_count(const Arrow *arrow) {
    return arrow->places ? arrow->left.length - arrow->goal : 0;
}

void arrow_enter(Completion *c, RuleId id) {
    Arrow *arrow = arrow_at(c, id);
    assert(arrow->left.length > 0 && !arrow->places);
    arrow->places = pool_alloc(c->pool, arrow->left.length, sizeof(Place));
    find_nodes(c, arrow);
    find_skips(arrow);
    find_variables(c, arrow);
    for (uint32_t op = 0; op < place_count(arrow); op++) {
        Place *place = &arrow->places[op];
        Site *site = &c->sites.at[place->node];
        place->slot = site->above.len;
        place->first_use = c->notes.at[place->via].uses++ == 0;
        vec_push(c->pool, site->above, (Spot){id, op});
    }
}

static void leave_site(Completion *c, const Place *place) {
    Site *site = &c->sites.at[place->node];
    Spot last = vec_pop(site->above);
    site->above.at[place->slot] = last;
    arrow_at(c, last.arrow)->places[last.op].slot = place->slot;
    c->notes.at[place->via].uses--;
    if (site->above.len)
        return;
    vec_free(c->pool, site->above);
    vec_free(c->pool, site->unifies);
    index_remove(&c->left_nodes, place->node);
}

void arrow_remove(Completion *c, RuleId id) {
    Arrow *arrow = arrow_at(c, id);
    rules_remove(c->rules, c->bank, id, arrow->lhs);
    if (index_has(&c->left_sides, id))
        index_remove(&c->left_sides, id);
    for (uint32_t op = 0; op < place_count(arrow); op++)
        leave_site(c, &arrow->places[op]);
    program_free(c->pool, &arrow->left);
    pool_release(c->pool, arrow->places);
    vec_free(c->pool, arrow->variables);
    *arrow = (Arrow){0};
}
