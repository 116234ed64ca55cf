#include "infer/indexed/passive.h"

#include "term/walk.h"

#include <assert.h>
#include <string.h>

enum {
    FIRST_COLLECTION = 1 << 16
};

#define TAKEN UINT32_MAX
#define REPEATED 0xc0000000U

/* The start of an equation's words. Its two sides follow in prefix order, each word a head as in a
 * bank's Cell. A subterm that has occurred before is the bits REPEATED and its first word's index.
 */
typedef struct {
    uint32_t length; /* of the sides, in words */
    uint32_t weight; /* or TAKEN */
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
    set->symbols += header->length;
}

static bool is_orphan(const PassiveSet *set, RuleOverlap origin) {
    return origin.outer &&
           (!active_has(set->active, origin.outer) || !active_has(set->active, origin.inner));
}

/* Appends the words of two sides, and returns how many they are. */
static uint32_t pack(PassiveSet *set, const Bank *bank, Pair sides) {
    uint32_t start = set->words.len;
    marks_begin(set->pool, &set->marks, bank);
    set->stack.len = 0;
    vec_push(set->pool, set->stack, sides.rhs);
    vec_push(set->pool, set->stack, sides.lhs);
    while (set->stack.len) {
        Term term = vec_pop(set->stack);
        const Cell *cell = term_cell(bank, term);
        uint32_t word = cell->head;
        if (cell->arity && marks_has(&set->marks, term)) {
            word = REPEATED | marks_get(&set->marks, term);
        } else if (cell->arity) {
            marks_set(&set->marks, term, set->words.len - start);
            for (uint32_t i = cell->arity; i-- > 0;)
                vec_push(set->pool, set->stack, cell_args(bank, cell)[i]);
        }
        vec_push(set->pool, set->words, word);
    }
    if (set->words.len - start > ~REPEATED)
        task_fail(set->pool->task, FAULT_SIZE, "an equation is too large to store");
    task_spend(set->pool->task, (set->words.len - start) / 4);
    return set->words.len - start;
}

static Pair unpack(PassiveSet *set, Bank *bank, const uint32_t *words, uint32_t length) {
    Terms *stack = &set->stack;
    stack->len = set->open.len = 0;
    vec_reserve(set->pool, set->built, length);
    vec_reserve(set->pool, *stack, length);
    task_spend(set->pool->task, length);
    for (uint32_t i = 0; i < length; i++) {
        if (words[i] >= REPEATED)
            vec_push(set->pool, *stack, set->built.at[words[i] & ~REPEATED]);
        else if (words[i] >= HEAD_VARIABLE)
            vec_push(set->pool, *stack, term_variable(bank, words[i] & ~HEAD_VARIABLE));
        else
            vec_push(set->pool, set->open, (OpenApplication){.word = i, .base = stack->len});
        while (set->open.len) {
            OpenApplication top = vec_last(set->open);
            uint32_t arity = stack->len - top.base;
            if (arity < symbol_arity(set->signature, (Symbol)words[top.word]))
                break;
            set->built.at[top.word] =
                term_apply(bank, (Symbol)words[top.word], arity, stack->at + top.base);
            set->open.len--;
            stack->len = top.base;
            vec_push(set->pool, *stack, set->built.at[top.word]);
        }
    }
    assert(stack->len == 2);
    return (Pair){stack->at[0], stack->at[1]};
}

void passive_add(PassiveSet *set, const Bank *bank, const PassiveEquation *passive,
                 uint32_t weight) {
    const NumberedEquation *equation = &passive->equation;
    uint32_t offset = set->words.len;
    vec_reserve(set->pool, set->words, (size_t)offset + HEADER_WORDS);
    set->words.len += HEADER_WORDS;
    PackedHeader header = {.length = pack(set, bank, equation->sides),
                           .weight = weight,
                           .origin = passive->origin,
                           .lemma = equation->lemma,
                           .number_high = (uint32_t)(equation->number >> 32),
                           .number_low = (uint32_t)equation->number};
    memcpy(set->words.at + offset, &header, sizeof header);
    enqueue(set, &header, offset);
}

bool passive_take(PassiveSet *set, Bank *bank, PassiveEquation *out) {
    uint32_t offset = (uint32_t)heap_pop(&set->queue).value;
    PackedHeader header = header_at(set, offset);
    assert(header.weight != TAKEN);
    task_tick(set->pool->task);
    set->symbols -= header.length;
    set->words.at[offset + offsetof(PackedHeader, weight) / sizeof(uint32_t)] = TAKEN;
    if (is_orphan(set, header.origin))
        return false;
    *out = (PassiveEquation){
        .equation = {.sides =
                         unpack(set, bank, set->words.at + offset + HEADER_WORDS, header.length),
                     .lemma = header.lemma,
                     .number = map_key(header.number_high, header.number_low)},
        .origin = header.origin};
    return true;
}

void passive_collect(PassiveSet *set) {
    if (set->words.len < FIRST_COLLECTION || set->words.len < set->collect_at)
        return;
    uint32_t kept = 0;
    set->symbols = set->queue.len = 0;
    for (uint32_t offset = 0; offset < set->words.len;) {
        PackedHeader header = header_at(set, offset);
        uint32_t size = HEADER_WORDS + header.length;
        task_tick(set->pool->task);
        if (header.weight != TAKEN && !is_orphan(set, header.origin)) {
            memmove(set->words.at + kept, set->words.at + offset, size * sizeof(uint32_t));
            enqueue(set, &header, kept);
            kept += size;
        }
        offset += size;
    }
    set->words.len = kept;
    set->collect_at = kept < UINT32_MAX / 2 ? kept + kept / 2 : UINT32_MAX;
}
