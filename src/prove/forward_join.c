/* The search for a common reduct. It rewrites from both sides of the goal at once, in every way. */
#include "prove/forward.h"

#include "rewrite/rewriter.h"
#include "util/heap.h"

/* A reduct of one side of the goal, and the step by which it was first reached. */
typedef struct {
    Term term;
    uint32_t from; /* an earlier term, or 0 */
    LemmaId by;
    uint32_t side;
} ReachedTerm;

struct ForwardJoin {
    Pool *pool;
    Proof *record;
    Rewriter *rewriter;
    VEC(ReachedTerm) terms;
    Map numbers; /* by term: its index in `terms` */
    Heap open;
    Terms parts;
    Contractions steps;
    LemmaId lemma;
};

/* Appends the steps from a term back to its side of the goal. */
static Term trace_back(ForwardJoin *search, ReachedTerm at, Steps *steps) {
    for (; at.from; at = search->terms.at[at.from])
        vec_push(search->pool, *steps, (Step){search->terms.at[at.from].term, at.by});
    return at.term;
}

static void prove_joined(ForwardJoin *search, ReachedTerm left, ReachedTerm right) {
    Steps steps = {0};
    Term from = trace_back(search, left, &steps);
    steps_reverse(left.term, steps.at, steps.len);
    trace_back(search, right, &steps);
    search->lemma = proof_chain(search->record, from, steps.at, steps.len);
}

static void add_term(ForwardJoin *search, ReachedTerm reached) {
    uint32_t known = map_get(&search->numbers, reached.term);
    if (known) {
        ReachedTerm other = search->terms.at[known];
        if (other.side != reached.side && !search->lemma)
            prove_joined(search, reached.side ? other : reached, reached.side ? reached : other);
        return;
    }
    uint32_t id = search->terms.len;
    vec_push(search->pool, search->terms, reached);
    map_put(search->pool, &search->numbers, reached.term, id);
    heap_push(search->pool, &search->open,
              map_key(term_size(search->record->bank, reached.term), id), id);
}

ForwardJoin *forward_join_new(Pool *pool, Proof *record, const ProvedEquations *rules, Pair sides) {
    ForwardJoin *search = pool_new(pool, ForwardJoin);
    *search = (ForwardJoin){.pool = pool, .record = record};
    Rules *compiled = rules_new(pool);
    search->rewriter = rewriter_new(pool, compiled, record->bank, NULL);
    vec_resize(pool, search->terms, 1);
    vec_each(rule, *rules)
        rules_add(compiled, record->bank, rule->sides, false, rule->lemma);
    add_term(search, (ReachedTerm){.term = sides.lhs, .side = 0});
    add_term(search, (ReachedTerm){.term = sides.rhs, .side = 1});
    return search;
}

bool forward_join_step(ForwardJoin *search, LemmaId *lemma) {
    Bank *bank = search->record->bank;
    if (!search->open.len || bank_size(bank) > FORWARD_TERMS)
        return false;
    uint32_t from = (uint32_t)heap_pop(&search->open).value;
    ReachedTerm at = search->terms.at[from];
    term_subterms(search->pool, bank, &at.term, 1, &search->parts);
    vec_each(part, search->parts) {
        rewriter_contract_all(search->rewriter, *part, &search->steps);
        vec_each(step, search->steps)
            add_term(search, (ReachedTerm){.term = term_replace(bank, at.term, *part, step->result),
                                           .from = from,
                                           .by = search->rewriter->rules->all.at[step->rule].lemma,
                                           .side = at.side});
    }
    *lemma = search->lemma;
    return true;
}
