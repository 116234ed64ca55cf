#include "infer/indexed/passive.h"

#include "term/walk.h"

#include <assert.h>
#include <string.h>

enum {
    FIRST_COLLECTION = 1 << 16,
    TAKEN = 0
};

/* The start of an equation's words. Its distinct subterms follow, arguments first: each is a head
 * and then the positions of its arguments in that list. */
typedef struct {
    uint32_t length;   /* in words, with this header */
    uint32_t subterms; /* or TAKEN */
    uint32_t lhs, rhs; /* positions in the list */
    uint32_t weight;
    RuleOverlap origin;
    LemmaId lemma;
    uint32_t number_high, number_low;
} PackedHeader;

enum {
    HEADER_WORDS = sizeof(PackedHeader) / sizeof(uint32_t)
};

static PackedHeader header_at(const PassiveSet *set, uint32_t offset) {
    PackedHeader header;
    memcpy(&header, set->words.at + offset, sizeof header);
    return header;
}

static void enqueue(PassiveSet *set, const PackedHeader *header, uint32_t offset) {
    RuleOverlap origin = header->origin;
    ActiveId newer = origin.outer > origin.inner ? origin.outer : origin.inner;
    heap_push(set->pool, &set->queue, map_key(header->weight, newer), offset);
    set->subterms += header->subterms;
}

static bool is_orphan(const PassiveSet *set, RuleOverlap origin) {
    return origin.outer &&
           (!active_has(set->active, origin.outer) || !active_has(set->active, origin.inner));
}

void passive_add(PassiveSet *set, const Bank *bank, const PassiveEquation *passive,
                 uint32_t weight) {
    const NumberedEquation *equation = &passive->equation;
    uint32_t offset = set->words.len;
    set->terms.len = 0;
    marks_begin(set->pool, &set->marks, bank);
    marks_collect(set->pool, &set->marks, bank, equation->sides.lhs, &set->stack, &set->terms);
    marks_collect(set->pool, &set->marks, bank, equation->sides.rhs, &set->stack, &set->terms);
    vec_reserve(set->pool, set->words, (size_t)offset + HEADER_WORDS);
    set->words.len += HEADER_WORDS;
    vec_each(term, set->terms) {
        const Cell *cell = term_cell(bank, *term);
        vec_push(set->pool, set->words, cell->head);
        for (uint32_t i = 0; i < cell->arity; i++)
            vec_push(set->pool, set->words, marks_get(&set->marks, cell_args(bank, cell)[i]));
    }
    PackedHeader header = {.length = set->words.len - offset,
                           .subterms = set->terms.len,
                           .lhs = marks_get(&set->marks, equation->sides.lhs),
                           .rhs = marks_get(&set->marks, equation->sides.rhs),
                           .weight = weight,
                           .origin = passive->origin,
                           .lemma = equation->lemma,
                           .number_high = (uint32_t)(equation->number >> 32),
                           .number_low = (uint32_t)equation->number};
    memcpy(set->words.at + offset, &header, sizeof header);
    enqueue(set, &header, offset);
}

/* Sets `terms` to the subterms that start at `word`. */
static void unpack(PassiveSet *set, Bank *bank, const uint32_t *word, uint32_t count) {
    set->terms.len = 0;
    task_spend(set->pool->task, count);
    while (set->terms.len < count) {
        uint32_t head = *word++;
        if (head >= HEAD_VARIABLE) {
            vec_push(set->pool, set->terms, term_variable(bank, head & ~HEAD_VARIABLE));
            continue;
        }
        uint32_t arity = symbol_arity(set->signature, (Symbol)head);
        vec_reserve(set->pool, set->stack, arity);
        for (uint32_t i = 0; i < arity; i++)
            set->stack.at[i] = set->terms.at[*word++];
        vec_push(set->pool, set->terms, term_apply(bank, (Symbol)head, arity, set->stack.at));
    }
}

bool passive_take(PassiveSet *set, Bank *bank, PassiveEquation *out) {
    uint32_t offset = (uint32_t)heap_pop(&set->queue).value;
    PackedHeader header = header_at(set, offset);
    assert(header.subterms != TAKEN);
    task_tick(set->pool->task);
    set->subterms -= header.subterms;
    set->words.at[offset + offsetof(PackedHeader, subterms) / sizeof(uint32_t)] = TAKEN;
    if (is_orphan(set, header.origin))
        return false;
    unpack(set, bank, set->words.at + offset + HEADER_WORDS, header.subterms);
    *out = (PassiveEquation){
        .equation = {.sides = {set->terms.at[header.lhs], set->terms.at[header.rhs]},
                     .lemma = header.lemma,
                     .number = map_key(header.number_high, header.number_low)},
        .origin = header.origin};
    return true;
}

void passive_collect(PassiveSet *set) {
    if (set->words.len < FIRST_COLLECTION || set->words.len < set->collect_at)
        return;
    uint32_t kept = 0;
    set->subterms = set->queue.len = 0;
    for (uint32_t offset = 0; offset < set->words.len;) {
        PackedHeader header = header_at(set, offset);
        task_tick(set->pool->task);
        if (header.subterms != TAKEN && !is_orphan(set, header.origin)) {
            memmove(set->words.at + kept, set->words.at + offset, header.length * sizeof(uint32_t));
            enqueue(set, &header, kept);
            kept += header.length;
        }
        offset += header.length;
    }
    set->words.len = kept;
    set->collect_at = kept < UINT32_MAX / 2 ? kept + kept / 2 : UINT32_MAX;
}
