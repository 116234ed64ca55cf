#include "search/lemma_table.h"

#include "search/shape.h"
#include "term/walk.h"

LemmaTable *lemma_table_new(Pool *pool) {
    LemmaTable *lemmas = pool_new(pool, LemmaTable);
    lemmas->pool = lemmas->matcher.pool = pool;
    lemmas->bank = bank_new(pool);
    return lemmas;
}

Pair lemma_table_rule(const LemmaTable *lemmas, uint32_t direction) {
    Pair sides = lemmas->at[direction / 2].sides;
    return direction % 2 ? pair_reversed(sides) : sides;
}

uint32_t lemma_table_find(LemmaTable *lemmas, const Bank *bank, Pair pair) {
    if (pair_size(bank, pair) > MAX_LEMMA_SIZE)
        return NO_DIRECTION;
    uint64_t key = rule_key(lemmas->bank, pair_import(lemmas->bank, bank, pair));
    uint32_t found = map_get(&lemmas->directions, key);
    return found ? found - 1 : NO_DIRECTION;
}

static void note_reduction(LemmaTable *lemmas, uint32_t direction, uint32_t lemma) {
    const Bank *bank = lemmas->bank;
    Term pattern = lemma_table_rule(lemmas, direction).lhs;
    task_tick(lemmas->pool->task);
    vec_each(subterm, lemmas->at[lemma].subterms) {
        if (term_head(bank, *subterm) != term_head(bank, pattern) ||
            term_size(bank, *subterm) < term_size(bank, pattern))
            continue;
        task_tick(lemmas->pool->task);
        matcher_begin(&lemmas->matcher);
        if (match(&lemmas->matcher, bank, pattern, bank, *subterm)) {
            LemmaSet *set = &lemmas->at[direction / 2].reduces[direction % 2];
            set->words[lemma / 64] |= (uint64_t)1 << lemma % 64;
            return;
        }
    }
}

uint32_t lemma_table_add(LemmaTable *lemmas, const Bank *from, Pair pair, uint32_t weight) {
    if (lemmas->count == MAX_LEMMAS || pair_size(from, pair) > MAX_LEMMA_SIZE)
        return NO_DIRECTION;
    Bank *bank = lemmas->bank;
    uint32_t lemma = lemmas->count++;
    TableLemma *entry = &lemmas->at[lemma];
    *entry = (TableLemma){.sides = pair_canonical(bank, pair_import(bank, from, pair)),
                          .weight = weight};
    Term roots[] = {entry->sides.lhs, entry->sides.rhs};
    term_subterms(lemmas->pool, bank, roots, 2, &entry->subterms);
    for (uint32_t direction = 0; direction < 2 * lemma; direction++)
        if (set_has(&lemmas->at[direction / 2].reduces[direction % 2], direction / 2))
            note_reduction(lemmas, direction, lemma);
    for (uint32_t direction = 2 * lemma; direction < 2 * lemmas->count; direction++) {
        Pair rule = lemma_table_rule(lemmas, direction);
        map_put(lemmas->pool, &lemmas->directions, rule_key(bank, rule), direction + 1);
        if (!is_rewrite_rule(bank, rule))
            continue;
        for (uint32_t other = 0; other < lemmas->count; other++)
            note_reduction(lemmas, direction, other);
    }
    return 2 * lemma;
}
