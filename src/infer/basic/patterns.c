/* Finds the SUR and RUR patterns. Each new half is paired with each earlier one once, so a pattern
 * comes up again whenever one of its nodes gains a term. */
#include "infer/basic/state.h"

#include "term/walk.h"

static bool is_side(const Basic *basic, const PatternHalf *half) {
    return graph_edge(basic->labelled->graph, half->edge)->kind == EDGE_REWRITE;
}

static NodeId node_at(const Basic *basic, const PatternHalf *half) {
    return edge_end(graph_edge(basic->labelled->graph, half->edge), half->end);
}

static bool is_variable(const Basic *basic, const PatternHalf *half) {
    return graph_node(basic->labelled->graph, node_at(basic, half))->head >= HEAD_VARIABLE;
}

static Term instance(Basic *basic, Term term, uint32_t side) {
    return unifier_instance(basic->labelled->unifier, basic->labelled->bank, term, side);
}

/* Whether the order shows that, under the unifier, the inference starts from the smaller side. */
static bool starts_smaller(Basic *basic, const PatternHalf *half, uint32_t side) {
    if (half->oriented)
        return false;
    Term start = instance(basic, half->solved.lhs, side);
    Term other = instance(basic, half->solved.rhs, side);
    return start == other || order_greater(basic->comparator, other, start);
}

static Sort edge_sort(const Basic *basic, EdgeId edge) {
    return basic->labelled->histories.at[edge].sort;
}

/* A side that is a variable unifies with terms of any sort, but overlaps only those of its own. */
static bool is_inference(Basic *basic, const PatternHalf *into, const PatternHalf *from) {
    Bank *bank = basic->labelled->bank;
    Term s = into->solved.lhs;
    Term t = from->solved.lhs;
    task_tick(basic->pool->task);
    if (term_sort(basic->problem->signature, bank, s) != edge_sort(basic, from->edge))
        return false;
    if (s != t && term_is_ground(bank, s) && term_is_ground(bank, t))
        return false;
    basic->outcome->stats.unifications++;
    if (!unify_first(basic->labelled->unifier, bank, s, 0, t, 1) || starts_smaller(basic, from, 1))
        return false;
    return !is_side(basic, into) ||
           (!starts_smaller(basic, into, 0) &&
            instance(basic, into->solved.rhs, 0) != instance(basic, from->solved.rhs, 1));
}

/* Two nodes have one U edge, labelled with the first two of their terms that unified. */
EdgeId basic_unification(Basic *basic, Firing firing) {
    const PatternHalf *into = &basic->halves.at[firing.into];
    const PatternHalf *from = &basic->halves.at[firing.from];
    LabelledGraph *labelled = basic->labelled;
    Edge edge = {
        .kind = EDGE_UNIFICATION, .from = node_at(basic, into), .to = node_at(basic, from)};
    uint64_t key = edge.from < edge.to ? map_key(edge.from, edge.to) : map_key(edge.to, edge.from);
    EdgeId id = (EdgeId)map_get(&basic->unifications, key);
    if (id)
        return id;
    Term s = basic->unfolder->terms.at[into->constrained].solved;
    Term t = basic->unfolder->terms.at[from->constrained].solved;
    t = term_shift(labelled->bank, term_canonical(labelled->bank, t),
                   term_variable_bound(labelled->bank, s));
    edge.constraint = constraint_new(labelled->bank, s, t);
    id = labelled_add(labelled, edge, (EdgeHistory){0});
    map_put(basic->pool, &basic->unifications, key, id);
    return id;
}

/* Only a side may be overlapped from. The term that is overlapped is never a variable. */
static bool try_pair(Basic *basic, Pairing pairing, Firing *firing) {
    const PatternHalf *halves = basic->halves.at;
    uint32_t earlier = pairing.list->at[pairing.at];
    *firing = !is_side(basic, &halves[pairing.half]) || is_variable(basic, &halves[earlier])
                  ? (Firing){.into = pairing.half, .from = earlier}
                  : (Firing){.into = earlier, .from = pairing.half};
    return is_inference(basic, &halves[firing->into], &halves[firing->from]);
}

static void schedule(Basic *basic, uint32_t index) {
    Pairing pairing = basic->pairings.at[index];
    if (pairing.at == pairing.end)
        return;
    const PatternHalf *halves = basic->halves.at;
    uint32_t cost = cost_add(halves[pairing.half].cost, halves[pairing.list->at[pairing.at]].cost);
    heap_push(basic->pool, &basic->worklist, map_key(cost_add(cost, 1), basic->clock++), index);
}

bool basic_select(Basic *basic, Firing *firing) {
    uint32_t index = (uint32_t)heap_pop(&basic->worklist).value;
    Pairing pairing = basic->pairings.at[index];
    basic->pairings.at[index].at++;
    schedule(basic, index);
    return try_pair(basic, pairing, firing);
}

static void start_pairing(Basic *basic, const Numbers *list, uint32_t half) {
    Pairing pairing = {.half = half, .list = list, .end = list->len};
    if (!list->len)
        return;
    vec_push(basic->pool, basic->pairings, pairing);
    schedule(basic, basic->pairings.len - 1);
    for (Firing firing; !basic->started && pairing.at < pairing.end; pairing.at++)
        if (try_pair(basic, pairing, &firing))
            basic_unification(basic, firing);
}

static void pair_with_bucket(Basic *basic, const HalvesByHead *bucket, uint32_t half) {
    if (is_side(basic, &basic->halves.at[half]))
        start_pairing(basic, &bucket->arguments, half);
    start_pairing(basic, &bucket->sides, half);
}

/* A variable node stays one whatever the constraint puts for it: that makes the calculus basic. */
static void add_half(Basic *basic, PatternHalf half) {
    uint32_t head = graph_node(basic->labelled->graph, node_at(basic, &half))->head;
    uint32_t symbols = signature_size(basic->problem->signature);
    bool variable = is_variable(basic, &half);
    if (variable && !is_side(basic, &half))
        return;
    uint32_t index = basic->halves.len;
    HalvesByHead *own = &basic->buckets[variable ? symbols : head];
    Numbers *list = is_side(basic, &half) ? &own->sides : &own->arguments;
    vec_push(basic->pool, basic->halves, half);
    vec_push(basic->pool, *list, index);
    for (uint32_t symbol = 0; variable && symbol < symbols; symbol++)
        pair_with_bucket(basic, &basic->buckets[symbol], index);
    if (variable)
        return;
    pair_with_bucket(basic, own, index);
    pair_with_bucket(basic, &basic->buckets[symbols], index);
}

static void keep(Basic *basic, ProvedEquations *equations, ProvedEquation equation) {
    Bank *bank = basic->labelled->bank;
    equation.sides = pair_canonical(bank, equation.sides);
    uint64_t key = sorted_pair_key(bank, equation.sides, equation.sort);
    if ((*map_at(basic->pool, &basic->solved, key))++ == 0)
        vec_push(basic->pool, *equations, equation);
    basic->outcome->stats.rules = basic->rules.len;
}

static void notice_equation(Basic *basic, const ConstrainedTerm *equation, bool overlap) {
    Pair sides = term_sides(basic->labelled->bank, equation->solved);
    Comparison comparison = order_compare(basic->comparator, sides.lhs, sides.rhs);
    basic->outcome->stats.critical_pairs += equation->cost > 0;
    for (EdgeEnd end = END_FROM; end <= END_TO; end++) {
        bool oriented = comparison == (end == END_FROM ? COMPARE_GREATER : COMPARE_LESS);
        if (!oriented && comparison != COMPARE_NONE)
            continue;
        Pair solved = end == END_FROM ? sides : pair_reversed(sides);
        if (oriented || end == END_FROM)
            keep(basic, oriented ? &basic->rules : &basic->equations,
                 (ProvedEquation){.sides = solved,
                                  .lemma = equation->lemma,
                                  .sort = edge_sort(basic, equation->rewrite)});
        if (overlap)
            add_half(basic, (PatternHalf){.edge = equation->rewrite,
                                          .end = end,
                                          .constrained = equation->ends[end],
                                          .solved = solved,
                                          .cost = equation->cost,
                                          .oriented = oriented});
    }
}

void basic_notice(Basic *basic, bool overlap) {
    const Unfolder *unfolder = basic->unfolder;
    while (basic->terms_seen < unfolder->terms.len) {
        const ConstrainedTerm *constrained = &unfolder->terms.at[basic->terms_seen++];
        if (constrained->rewrite)
            notice_equation(basic, constrained, overlap);
    }
    while (overlap && basic->choices_seen < unfolder->choices.len) {
        ArgumentChoice choice = unfolder->choices.at[basic->choices_seen++];
        uint32_t cost = cost_add(basic->labelled->histories.at[choice.edge].cost,
                                 unfolder->terms.at[choice.constrained].cost);
        add_half(basic, (PatternHalf){.edge = choice.edge,
                                      .end = END_TO,
                                      .constrained = choice.constrained,
                                      .solved.lhs = choice.solved,
                                      .cost = cost});
    }
    basic->outcome->stats.passive = basic->worklist.len;
}
