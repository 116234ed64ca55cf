#include "proof/prune.h"

#include "term/walk.h"

enum {
    LARGEST_NUMBERED = 512 /* the size of a side, as a tree */
};

typedef struct {
    bool needed, wanted;
    LemmaId statement; /* the new lemma that says the same */
    LemmaId citation;  /* the new lemma that a step cites in its place */
} PrunedLemma;

typedef struct {
    Pool *pool;
    const Proof *old;
    Proof *new;
    Terms arbitrary;
    bool has_sorts;      /* some axiom states one */
    PrunedLemma *lemmas; /* by old id */
    Map stated;          /* from the sides of a new lemma to its id */
    Map visited;         /* from a term to the length of the chain that reaches it, plus 1 */
    Pair sides;          /* the current lemma, */
    Steps chain;         /* and its steps */
} Pruner;

static void mark_ancestors(Pruner *pruner) {
    for (uint32_t id = pruner->old->lemmas.len; id-- > 1;) {
        const Lemma *lemma = proof_lemma(pruner->old, (LemmaId)id);
        task_spend(pruner->pool->task, 1 + lemma->step_count);
        pruner->has_sorts |= lemma->sort != NO_SORT;
        for (uint32_t i = 0; pruner->lemmas[id].needed && i < lemma->step_count; i++)
            pruner->lemmas[pruner->old->steps.at[lemma->first_step + i].by].needed = true;
    }
}

/* Makes a lemma the current one, and cuts the loops out of its chain. */
static void load_lemma(Pruner *pruner, const Lemma *lemma) {
    pruner->sides = lemma->sides;
    pruner->chain.len = 0;
    map_clear(&pruner->visited);
    map_put(pruner->pool, &pruner->visited, lemma->sides.lhs, 1);
    for (uint32_t i = 0; i < lemma->step_count; i++) {
        Step step = pruner->old->steps.at[lemma->first_step + i];
        uint32_t earlier = map_get(&pruner->visited, step.to);
        task_tick(pruner->pool->task);
        while (earlier && pruner->chain.len >= earlier)
            map_remove(&pruner->visited, vec_pop(pruner->chain).to);
        if (earlier)
            continue;
        vec_push(pruner->pool, pruner->chain, (Step){step.to, pruner->lemmas[step.by].citation});
        map_put(pruner->pool, &pruner->visited, step.to, pruner->chain.len + 1);
    }
}

/* Ground terms and words have nothing to number. Large lemmas share their terms, and numbering each
 * in its own way would take them apart, so it is done only where it must be. */
static bool needs_numbering(const Pruner *pruner, bool must) {
    const Bank *bank = pruner->old->bank;
    if (!must && !pruner->arbitrary.len &&
        (term_size(bank, pruner->sides.lhs) > LARGEST_NUMBERED ||
         term_size(bank, pruner->sides.rhs) > LARGEST_NUMBERED))
        return false;
    uint32_t seen = term_cell(bank, pruner->sides.lhs)->variables |
                    term_cell(bank, pruner->sides.rhs)->variables;
    vec_each(step, pruner->chain)
        seen |= term_cell(bank, step->to)->variables;
    return seen > 1 || pruner->arbitrary.len;
}

/* Renames all terms of the current lemma together, as one list that starts with its sides. */
static void number_variables(Pruner *pruner) {
    Bank *bank = pruner->old->bank;
    Term list = term_binary(bank, SYMBOL_TUPLE, pruner->sides.lhs, pruner->sides.rhs);
    vec_each(step, pruner->chain)
        list = term_binary(bank, SYMBOL_TUPLE, list, step->to);
    uint32_t fresh = pruner->arbitrary.len ? term_variable_bound(bank, list) : 0;
    vec_each(constant, pruner->arbitrary)
        list = term_replace(bank, list, *constant, term_variable(bank, fresh++));
    list = term_canonical(bank, list);
    for (uint32_t i = pruner->chain.len; i-- > 0; list = term_arg(bank, list, 0))
        pruner->chain.at[i].to = term_arg(bank, list, 1);
    pruner->sides = term_sides(bank, list);
}

/* The new lemma that states the current one, added if there is none yet. The sides of x = y do not
 * tell its sort, so two derived lemmas of that form may say different things, and both stay. */
static LemmaId state_lemma(Pruner *pruner, const Lemma *old, bool wanted) {
    Bank *bank = pruner->old->bank;
    bool numbered = needs_numbering(pruner, old->axiom || wanted);
    if (numbered)
        number_variables(pruner);
    Pair sides = pruner->sides;
    if (pruner->has_sorts && pair_of_variables(bank, sides) && pruner->chain.len)
        return proof_chain(pruner->new, sides.lhs, pruner->chain.at, pruner->chain.len);
    LemmaId id = (LemmaId)map_get(&pruner->stated, sorted_pair_key(bank, sides, old->sort));
    if (id)
        return id;
    id = old->axiom ? proof_sorted_axiom(pruner->new, sides, old->sort)
                    : proof_chain(pruner->new, sides.lhs, pruner->chain.at, pruner->chain.len);
    Pair turned = pair_reversed(sides);
    if (numbered)
        turned = pair_canonical(bank, turned);
    map_put(pruner->pool, &pruner->stated, sorted_pair_key(bank, sides, old->sort), id);
    map_put(pruner->pool, &pruner->stated, sorted_pair_key(bank, turned, old->sort), id);
    return id;
}

/* A step by a lemma of one step is also a step by what that lemma cites. */
static void copy_lemmas(Pruner *pruner, bool axioms) {
    for (uint32_t id = 1; id < pruner->old->lemmas.len; id++) {
        const Lemma *lemma = proof_lemma(pruner->old, (LemmaId)id);
        PrunedLemma *pruned = &pruner->lemmas[id];
        task_tick(pruner->pool->task);
        if (!pruned->needed || lemma->axiom != axioms)
            continue;
        load_lemma(pruner, lemma);
        bool restates = pruner->chain.len == 1;
        if (pruned->wanted || !restates)
            pruned->statement = state_lemma(pruner, lemma, pruned->wanted);
        pruned->citation = restates && !pruned->wanted ? pruner->chain.at[0].by : pruned->statement;
    }
}

static Proof *condense(Pool *pool, const Proof *proof, LemmaId *wanted, uint32_t count,
                       Terms arbitrary) {
    Pruner pruner = {.new = proof_new(pool, proof->bank), .old = proof, .arbitrary = arbitrary};
    pruner.pool = pool_child(pool);
    pruner.lemmas = pool_alloc(pruner.pool, proof->lemmas.len, sizeof(PrunedLemma));
    for (uint32_t i = 0; i < count; i++)
        pruner.lemmas[wanted[i]] = (PrunedLemma){.needed = true, .wanted = true};
    mark_ancestors(&pruner);
    copy_lemmas(&pruner, true);
    copy_lemmas(&pruner, false);
    for (uint32_t i = 0; i < count; i++)
        wanted[i] = pruner.lemmas[wanted[i]].statement;
    pool_free(pruner.pool);
    return pruner.new;
}

/* The second pass drops the lemmas that the first has left uncited. */
Proof *proof_prune(Pool *pool, const Proof *proof, LemmaId *wanted, uint32_t count,
                   Terms arbitrary) {
    Pool *draft = pool_child(pool);
    const Proof *condensed = condense(draft, proof, wanted, count, arbitrary);
    Proof *pruned = condense(pool, condensed, wanted, count, (Terms){0});
    pool_free(draft);
    return pruned;
}
