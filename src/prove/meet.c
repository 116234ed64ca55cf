#include "prove/meet.h"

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

struct Meeting {
    Pool *pool;
    Proof *record;
    Rules *rules;
    Rewriter *rewriter;
    VEC(Arrival) arrivals;
    Map reached; /* by term: its arrival */
    Heap open;
    Terms parts;
    LemmaId lemma;
};

/* Appends the steps from an arrival back to its side of the goal. */
static Term trace_back(Meeting *meeting, Arrival at, Steps *steps) {
    for (; at.from; at = meeting->arrivals.at[at.from])
        vec_push(meeting->pool, *steps, (Step){meeting->arrivals.at[at.from].term, at.by});
    return at.term;
}

static void meet(Meeting *meeting, Arrival left, Arrival right) {
    Steps steps = {0};
    Term from = trace_back(meeting, left, &steps);
    steps_reverse(left.term, steps.at, steps.len);
    trace_back(meeting, right, &steps);
    meeting->lemma = proof_chain(meeting->record, from, steps.at, steps.len);
}

static void arrive(Meeting *meeting, Arrival arrival) {
    uint32_t known = map_get(&meeting->reached, arrival.term);
    if (known) {
        Arrival other = meeting->arrivals.at[known];
        if (other.side != arrival.side && !meeting->lemma)
            meet(meeting, arrival.side ? other : arrival, arrival.side ? arrival : other);
        return;
    }
    uint32_t id = meeting->arrivals.len;
    vec_push(meeting->pool, meeting->arrivals, arrival);
    map_put(meeting->pool, &meeting->reached, arrival.term, id);
    heap_push(meeting->pool, &meeting->open,
              map_key(term_size(meeting->record->bank, arrival.term), id), id);
}

Meeting *meeting_new(Pool *pool, Proof *record, const ProvedEquations *rules, Pair sides) {
    Meeting *meeting = pool_new(pool, Meeting);
    *meeting = (Meeting){.pool = pool, .record = record, .rules = rules_new(pool)};
    meeting->rewriter = rewriter_new(pool, meeting->rules, record->bank, NULL);
    vec_resize(pool, meeting->arrivals, 1);
    vec_each(rule, *rules)
        rules_add(meeting->rules, record->bank, rule->sides, false, rule->lemma);
    arrive(meeting, (Arrival){.term = sides.lhs, .side = 0});
    arrive(meeting, (Arrival){.term = sides.rhs, .side = 1});
    return meeting;
}

bool meeting_step(Meeting *meeting, LemmaId *lemma) {
    Bank *bank = meeting->record->bank;
    if (!meeting->open.len || bank_size(bank) > FORWARD_TERMS)
        return false;
    Cursor *cursor = &meeting->rewriter->cursor;
    const MatchTree *tree = &meeting->rules->plain;
    uint32_t from = (uint32_t)heap_pop(&meeting->open).value;
    Arrival at = meeting->arrivals.at[from];
    term_subterms(meeting->pool, bank, &at.term, 1, &meeting->parts);
    vec_each(part, meeting->parts) {
        cursor_begin(meeting->pool, cursor, tree, *part);
        for (RuleId id = NO_RULE; (id = (RuleId)cursor_next(cursor, tree, bank, 0));) {
            Term next =
                term_replace(bank, at.term, *part, rewriter_contract(meeting->rewriter, id));
            arrive(meeting, (Arrival){next, from, meeting->rules->all.at[id].lemma, at.side});
        }
    }
    *lemma = meeting->lemma;
    return true;
}
