#include "proof/plain_steps.h"

#include "proof/align.h"
#include "proof/shared_sums.h"
#include "proof/theory_hash.h"
#include "term/walk.h"

#include <assert.h>

enum {
    LONGEST_INLINED = 4, /* a longer chain between subterms becomes a lemma */
    /* A sum is permuted as a tree if that is no larger than this, or so many times its graph. */
    SMALL_SUM = 256,
    MOST_SHARING = 8
};

typedef struct {
    uint32_t count;
    Step steps[LONGEST_INLINED];
} ShortChain;

typedef struct {
    Pool *pool;
    Bank *bank;
    const Signature *signature;
    const uint64_t *hashes;
    Permuter permuter;
    VEC(ShortChain) chains; /* the first is empty */
    Map places;             /* by pair of terms: the chain from the one to the other */
    Pairs waiting;          /* for their chains */
} Rearranger;

static bool has_chain(const Rearranger *self, Pair pair) {
    return pair.lhs == pair.rhs || map_get(&self->places, pair_key(pair));
}

static const ShortChain *chain_of(const Rearranger *self, Pair pair) {
    assert(has_chain(self, pair));
    return &self->chains.at[map_get(&self->places, pair_key(pair))];
}

/* The steps that take each piece of a frame to its counterpart. Pieces whose next steps cite one
 * lemma take them together. */
static Steps replace_pieces(const Rearranger *self, Pool *pool, FramedTerm framed, Term *end) {
    uint32_t count = framed.pieces.len;
    Term *present = pool_array(pool, Term, count);
    uint32_t *taken = pool_array(pool, uint32_t, count);
    Steps steps = {0};
    for (uint32_t i = 0; i < count; i++)
        present[i] = framed.pieces.at[i].lhs;
    for (uint32_t first = 0; first < count; first++) {
        const ShortChain *leader = chain_of(self, framed.pieces.at[first]);
        while (taken[first] < leader->count) {
            LemmaId by = leader->steps[taken[first]].by;
            task_spend(pool->task, count - first);
            for (uint32_t i = first; i < count; i++) {
                const ShortChain *chain = chain_of(self, framed.pieces.at[i]);
                if (taken[i] < chain->count && chain->steps[taken[i]].by == by)
                    present[i] = chain->steps[taken[i]++].to;
            }
            Step step = {term_substitute(self->bank, framed.frame, present, count), by};
            vec_push(pool, steps, step);
        }
    }
    *end = term_substitute(self->bank, framed.frame, present, count);
    return steps;
}

/* The lemma that turns one shape into the other. */
static LemmaId prove_shapes(Rearranger *self, Pair shapes) {
    Bank *bank = self->bank;
    Symbol symbol = term_symbol(bank, shapes.lhs);
    uint64_t size = term_size(bank, shapes.lhs);
    if (!head_theory(self->signature, symbol) || size != term_size(bank, shapes.rhs))
        task_fail(self->pool->task, FAULT_INTERNAL, "two different terms have one hash");
    if (pair_equal(term_sides(bank, shapes.lhs), pair_reversed(term_sides(bank, shapes.rhs))))
        return self->permuter.laws[symbol].commutativity;
    if (size <= SMALL_SUM || size <= MOST_SHARING * (uint64_t)term_shared_size(bank, shapes.lhs) ||
        size <= MOST_SHARING * (uint64_t)term_shared_size(bank, shapes.rhs))
        return prove_permutation(&self->permuter, shapes);
    return prove_shared_sums(&self->permuter, shapes);
}

static void add_chain(Rearranger *self, Pool *pool, Pair pair, const Alignment *alignment) {
    Pair ends;
    Steps steps = replace_pieces(self, pool, alignment->left, &ends.lhs);
    Steps back = replace_pieces(self, pool, alignment->right, &ends.rhs);
    if (ends.lhs != ends.rhs) {
        LemmaId by = prove_shapes(self, alignment->shapes);
        vec_push(pool, steps, (Step){ends.rhs, by});
    }
    steps_reverse(pair.rhs, back.at, back.len);
    vec_each(step, back)
        vec_push(pool, steps, *step);
    ShortChain chain = {0};
    if (steps.len > LONGEST_INLINED)
        chain.steps[chain.count++] =
            (Step){pair.rhs, proof_chain(self->permuter.proof, pair.lhs, steps.at, steps.len)};
    else
        vec_each(step, steps)
            chain.steps[chain.count++] = *step;
    map_put(self->pool, &self->places, pair_key(pair), self->chains.len);
    vec_push(self->pool, self->chains, chain);
}

static void ask_for_pieces(Rearranger *self, Pairs pieces) {
    vec_each(piece, pieces)
        if (!has_chain(self, *piece))
            vec_push(self->pool, self->waiting, *piece);
}

/* A pair whose pieces have no chains yet is lined up a second time when they have. */
static const ShortChain *rearrange(Rearranger *self, Pair sides) {
    vec_push(self->pool, self->waiting, sides);
    while (self->waiting.len) {
        Pair pair = vec_last(self->waiting);
        uint32_t waiting = self->waiting.len;
        if (has_chain(self, pair)) {
            self->waiting.len--;
            continue;
        }
        Pool *pool = pool_child(self->pool);
        Alignment alignment = align_terms(pool, self->bank, self->signature, self->hashes, pair);
        ask_for_pieces(self, alignment.left.pieces);
        ask_for_pieces(self, alignment.right.pieces);
        if (self->waiting.len == waiting)
            add_chain(self, pool, pair, &alignment);
        pool_free(pool);
    }
    return chain_of(self, sides);
}

void proof_append_plain(Proof *proof, const Proof *record, const Signature *signature,
                        const LawLemmas *laws, LemmaId *wanted, uint32_t count) {
    assert(proof->bank == record->bank);
    Pool *pool = pool_child(proof->pool);
    Rearranger self = {.pool = pool,
                       .bank = proof->bank,
                       .signature = signature,
                       .hashes = theory_hashes(pool, signature, proof->bank),
                       .permuter = {.pool = pool, .proof = proof, .laws = laws}};
    vec_resize(pool, self.chains, 1);
    LemmaId *images = pool_array(pool, LemmaId, record->lemmas.len);
    Steps steps = {0};
    for (uint32_t id = 1; id < record->lemmas.len; id++) {
        const Lemma *lemma = proof_lemma(record, (LemmaId)id);
        Term at = lemma->sides.lhs;
        steps.len = 0;
        task_spend(pool->task, 1 + lemma->step_count);
        for (uint32_t i = 0; i < lemma->step_count; i++) {
            Step step = record->steps.at[lemma->first_step + i];
            if (self.hashes[at] != self.hashes[step.to]) {
                vec_push(pool, steps, (Step){step.to, images[step.by]});
            } else {
                const ShortChain *chain = rearrange(&self, (Pair){at, step.to});
                for (uint32_t k = 0; k < chain->count; k++)
                    vec_push(pool, steps, chain->steps[k]);
            }
            at = step.to;
        }
        images[id] = lemma->axiom ? proof_sorted_axiom(proof, lemma->sides, lemma->sort)
                                  : proof_chain(proof, lemma->sides.lhs, steps.at, steps.len);
    }
    for (uint32_t i = 0; i < count; i++)
        wanted[i] = images[wanted[i]];
    pool_free(pool);
}
