#include "prove/forward.h"

#include "rewrite/rewriter.h"
#include "term/walk.h"
#include "util/heap.h"

/* How a term was first reached. */
typedef struct {
    Term term;
    uint32_t from; /* an earlier arrival, or 0 */
    LemmaId by;
    uint32_t side;
} Arrival;

struct ForwardJoin {
    Pool *pool;
    Proof *record;
    Rules *rules;
    Rewriter *rewriter;
    VEC(Arrival) arrivals;
    Map reached; /* by term: its arrival */
    Heap open;
    Terms parts;
    Contractions steps;
    LemmaId lemma;
};

/* Appends the steps from an arrival back to its side of the goal. */
static Term trace_back(ForwardJoin *search, Arrival at, Steps *steps) {
    for (; at.from; at = search->arrivals.at[at.from])
        vec_push(search->pool, *steps, (Step){search->arrivals.at[at.from].term, at.by});
    return at.term;
}

static void meet(ForwardJoin *search, Arrival left, Arrival right) {
    Steps steps = {0};
    Term from = trace_back(search, left, &steps);
    steps_reverse(left.term, steps.at, steps.len);
    trace_back(search, right, &steps);
    search->lemma = proof_chain(search->record, from, steps.at, steps.len);
}

static void arrive(ForwardJoin *search, Arrival arrival) {
    uint32_t known = map_get(&search->reached, arrival.term);
    if (known) {
        Arrival other = search->arrivals.at[known];
        if (other.side != arrival.side && !search->lemma)
            meet(search, arrival.side ? other : arrival, arrival.side ? arrival : other);
        return;
    }
    uint32_t id = search->arrivals.len;
    vec_push(search->pool, search->arrivals, arrival);
    map_put(search->pool, &search->reached, arrival.term, id);
    heap_push(search->pool, &search->open,
              map_key(term_size(search->record->bank, arrival.term), id), id);
}

ForwardJoin *forward_join_new(Pool *pool, Proof *record, const ProvedEquations *rules, Pair sides) {
    ForwardJoin *search = pool_new(pool, ForwardJoin);
    *search = (ForwardJoin){.pool = pool, .record = record, .rules = rules_new(pool)};
    search->rewriter = rewriter_new(pool, search->rules, record->bank, NULL);
    vec_resize(pool, search->arrivals, 1);
    vec_each(rule, *rules)
        rules_add(search->rules, record->bank, rule->sides, false, rule->lemma);
    arrive(search, (Arrival){.term = sides.lhs, .side = 0});
    arrive(search, (Arrival){.term = sides.rhs, .side = 1});
    return search;
}

bool forward_join_step(ForwardJoin *search, LemmaId *lemma) {
    Bank *bank = search->record->bank;
    if (!search->open.len || bank_size(bank) > FORWARD_TERMS)
        return false;
    uint32_t from = (uint32_t)heap_pop(&search->open).value;
    Arrival at = search->arrivals.at[from];
    term_subterms(search->pool, bank, &at.term, 1, &search->parts);
    vec_each(part, search->parts) {
        rewriter_contract_all(search->rewriter, *part, &search->steps);
        vec_each(step, search->steps)
            arrive(search, (Arrival){.term = term_replace(bank, at.term, *part, step->result),
                                     .from = from,
                                     .by = search->rules->all.at[step->rule].lemma,
                                     .side = at.side});
    }
    *lemma = search->lemma;
    return true;
}
