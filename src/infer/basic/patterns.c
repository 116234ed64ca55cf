/* Finds the SUR and RUR patterns. Each new site meets each earlier one once, so a pattern comes up
 * again whenever one of its nodes gains a term. */
#include "infer/basic/state.h"

#include "term/walk.h"

static bool is_side(const Basic *basic, const Site *site) {
    return graph_edge(basic->diagram->graph, site->edge)->kind == EDGE_REWRITE;
}

static NodeId node_at(const Basic *basic, const Site *site) {
    return edge_end(graph_edge(basic->diagram->graph, site->edge), site->end);
}

static bool is_variable(const Basic *basic, const Site *site) {
    return graph_node(basic->diagram->graph, node_at(basic, site))->head >= HEAD_VARIABLE;
}

static Term instance(Basic *basic, Term term, uint32_t side) {
    return unifier_instance(basic->diagram->unifier, basic->diagram->bank, term, side);
}

/* Whether the order shows that, under the unifier, the inference starts from the smaller side. */
static bool starts_smaller(Basic *basic, const Site *site, uint32_t side) {
    if (site->oriented)
        return false;
    Term start = instance(basic, site->solved.lhs, side);
    Term other = instance(basic, site->solved.rhs, side);
    return start == other || order_greater(basic->comparator, other, start);
}

static bool is_inference(Basic *basic, const Site *into, const Site *from) {
    Bank *bank = basic->diagram->bank;
    Term s = into->solved.lhs;
    Term t = from->solved.lhs;
    task_tick(basic->pool->task);
    if (s != t && term_is_ground(bank, s) && term_is_ground(bank, t))
        return false;
    basic->outcome->stats.unifications++;
    unifier_begin(basic->diagram->unifier, bank);
    if (!unify(basic->diagram->unifier, s, 0, t, 1) || starts_smaller(basic, from, 1))
        return false;
    return !is_side(basic, into) ||
           (!starts_smaller(basic, into, 0) &&
            instance(basic, into->solved.rhs, 0) != instance(basic, from->solved.rhs, 1));
}

/* Two nodes have one U edge, labelled with the first two of their terms that met. */
EdgeId basic_unification(Basic *basic, Firing firing) {
    const Site *into = &basic->sites.at[firing.into];
    const Site *from = &basic->sites.at[firing.from];
    Diagram *diagram = basic->diagram;
    Edge edge = {
        .kind = EDGE_UNIFICATION, .from = node_at(basic, into), .to = node_at(basic, from)};
    uint64_t key = edge.from < edge.to ? map_key(edge.from, edge.to) : map_key(edge.to, edge.from);
    EdgeId id = (EdgeId)map_get(&basic->unifications, key);
    if (id)
        return id;
    Term s = basic->unfolder->readings.at[into->reading].solved;
    Term t = basic->unfolder->readings.at[from->reading].solved;
    t = term_shift(diagram->bank, term_canonical(diagram->bank, t),
                   term_variable_bound(diagram->bank, s));
    edge.constraint = constraint_new(diagram->bank, s, t);
    id = diagram_add(diagram, edge, (EdgeNote){0});
    map_put(basic->pool, &basic->unifications, key, id);
    return id;
}

/* Only a side may be overlapped from. The term that is overlapped is never a variable. */
static bool meet(Basic *basic, Round round, Firing *firing) {
    const Site *sites = basic->sites.at;
    uint32_t earlier = round.list->at[round.at];
    *firing = !is_side(basic, &sites[round.site]) || is_variable(basic, &sites[earlier])
                  ? (Firing){round.site, earlier}
                  : (Firing){earlier, round.site};
    return is_inference(basic, &sites[firing->into], &sites[firing->from]);
}

static void schedule(Basic *basic, uint32_t index) {
    Round round = basic->rounds.at[index];
    if (round.at == round.end)
        return;
    const Site *sites = basic->sites.at;
    uint32_t cost = cost_add(sites[round.site].cost, sites[round.list->at[round.at]].cost);
    heap_push(basic->pool, &basic->worklist, map_key(cost_add(cost, 1), basic->clock++), index);
}

bool basic_select(Basic *basic, Firing *firing) {
    uint32_t index = (uint32_t)heap_pop(&basic->worklist).value;
    Round round = basic->rounds.at[index];
    basic->rounds.at[index].at++;
    schedule(basic, index);
    return meet(basic, round, firing);
}

static void start_round(Basic *basic, const Numbers *list, uint32_t site) {
    Round round = {site, list, 0, list->len};
    if (!list->len)
        return;
    vec_push(basic->pool, basic->rounds, round);
    schedule(basic, basic->rounds.len - 1);
    for (Firing firing; !basic->started && round.at < round.end; round.at++)
        if (meet(basic, round, &firing))
            basic_unification(basic, firing);
}

static void meet_bucket(Basic *basic, const Bucket *bucket, uint32_t site) {
    if (is_side(basic, &basic->sites.at[site]))
        start_round(basic, &bucket->arguments, site);
    start_round(basic, &bucket->sides, site);
}

/* A variable node stays one whatever the constraint puts for it: that makes the calculus basic. */
static void add_site(Basic *basic, Site site) {
    uint32_t head = graph_node(basic->diagram->graph, node_at(basic, &site))->head;
    uint32_t symbols = signature_size(basic->problem->signature);
    bool variable = is_variable(basic, &site);
    if (variable && !is_side(basic, &site))
        return;
    uint32_t index = basic->sites.len;
    Bucket *own = &basic->buckets[variable ? symbols : head];
    Numbers *list = is_side(basic, &site) ? &own->sides : &own->arguments;
    vec_push(basic->pool, basic->sites, site);
    vec_push(basic->pool, *list, index);
    for (uint32_t symbol = 0; variable && symbol < symbols; symbol++)
        meet_bucket(basic, &basic->buckets[symbol], index);
    if (variable)
        return;
    meet_bucket(basic, own, index);
    meet_bucket(basic, &basic->buckets[symbols], index);
}

static void keep(Basic *basic, ProvedEquations *facts, Pair sides, LemmaId lemma) {
    sides = pair_canonical(basic->diagram->bank, sides);
    if ((*map_at(basic->pool, &basic->solved, map_key(sides.lhs, sides.rhs)))++ == 0)
        vec_push(basic->pool, *facts, (ProvedEquation){sides, lemma});
    basic->outcome->stats.rules = basic->rules.len;
}

static void notice_equation(Basic *basic, const Reading *equation, bool overlap) {
    Term sides[] = {term_arg(basic->diagram->bank, equation->solved, 0),
                    term_arg(basic->diagram->bank, equation->solved, 1)};
    Comparison comparison = order_compare(basic->comparator, sides[0], sides[1]);
    basic->outcome->stats.critical_pairs += equation->cost > 0;
    for (End end = END_FROM; end <= END_TO; end++) {
        bool oriented = comparison == (end == END_FROM ? COMPARE_GREATER : COMPARE_LESS);
        if (!oriented && comparison != COMPARE_NONE)
            continue;
        Pair solved = {sides[end], sides[other_end(end)]};
        if (oriented || end == END_FROM)
            keep(basic, oriented ? &basic->rules : &basic->equations, solved, equation->lemma);
        if (overlap)
            add_site(basic, (Site){equation->rewrite, end, equation->ends[end], solved,
                                   equation->cost, oriented});
    }
}

void basic_notice(Basic *basic, bool overlap) {
    const Unfolder *unfolder = basic->unfolder;
    while (basic->readings_seen < unfolder->readings.len) {
        const Reading *reading = &unfolder->readings.at[basic->readings_seen++];
        if (reading->rewrite)
            notice_equation(basic, reading, overlap);
    }
    while (overlap && basic->choices_seen < unfolder->choices.len) {
        Choice choice = unfolder->choices.at[basic->choices_seen++];
        uint32_t cost = cost_add(basic->diagram->notes.at[choice.edge].cost,
                                 unfolder->readings.at[choice.reading].cost);
        add_site(
            basic,
            (Site){choice.edge, END_TO, choice.reading, {choice.solved, NO_TERM}, cost, false});
    }
    basic->outcome->stats.passive = basic->worklist.len;
}
