#include "term/bank.h"

#include <assert.h>
#include <string.h>

enum {
    FIRST_BUCKET_BITS = 7,
    VARIABLE_BITS = 16,
    BUCKETS_PER_CELL = 256 /* Zeroing so many buckets takes as long as finding one cell's. */
};

static uint32_t wide_bucket(const Bank *bank, uint32_t head, uint32_t arity, const Term *args) {
    uint64_t hash = head;
    for (uint32_t i = 0; i < arity; i++)
        hash = hash_add(hash, args[i]);
    return (uint32_t)(hash >> bank->bucket_shift);
}

static inline uint32_t bucket_of(const Bank *bank, const Cell *cell) {
    return cell->arity <= CELL_ARGS
               ? bank_bucket(bank, cell->head, cell->args[0], cell->args[1])
               : wide_bucket(bank, cell->head, cell->arity, cell_args(bank, cell));
}

static void link_cell(Bank *bank, Term term) {
    Cell *cell = &bank->cells.at[term];
    uint32_t bucket = bucket_of(bank, cell);
    cell->next = bank->buckets[bucket];
    bank->buckets[bucket] = term;
}

static void rehash(Bank *bank, uint32_t bits) {
    if (bits > 31)
        task_fail(bank->pool->task, FAULT_SIZE, "too many terms");
    Term *buckets = pool_alloc(bank->pool, (size_t)1 << bits, sizeof(Term));
    pool_release(bank->pool, bank->buckets);
    bank->buckets = buckets;
    bank->bucket_count = 1U << bits;
    bank->bucket_shift = 64 - bits;
    for (uint32_t term = 1; term < bank->cells.len; term++)
        link_cell(bank, (Term)term);
}

Bank *bank_new(Pool *pool) {
    Bank *bank = pool_new(pool, Bank);
    bank->pool = pool_child(pool);
    bank->exact_variables = true;
    vec_push(bank->pool, bank->cells, (Cell){.head = NO_SYMBOL}); /* the empty cell of NO_TERM */
    rehash(bank, FIRST_BUCKET_BITS);
    return bank;
}

Bank *bank_copy(Pool *pool, const Bank *bank) {
    Bank *copy = bank_new(pool);
    copy->exact_variables = bank->exact_variables;
    vec_resize(copy->pool, copy->spilled, bank->spilled.len);
    if (bank->spilled.len)
        memcpy(copy->spilled.at, bank->spilled.at, bank->spilled.len * sizeof(Term));
    vec_reserve(copy->pool, copy->cells, bank->cells.len);
    for (uint32_t term = 1; term < bank->cells.len; term++) {
        Cell cell = bank->cells.at[term];
        cell.normal = NO_TERM;
        cell.date = 0;
        copy->cells.at[copy->cells.len++] = cell;
        task_tick(pool->task);
    }
    rehash(copy, 64 - bank->bucket_shift);
    return copy;
}

/* A bank that was once large must not pay for all its buckets each time that it is cleared. */
void bank_clear(Bank *bank) {
    if (bank->cells.len < bank->bucket_count / BUCKETS_PER_CELL)
        for (uint32_t term = 1; term < bank->cells.len; term++)
            bank->buckets[bucket_of(bank, &bank->cells.at[term])] = NO_TERM;
    else
        memset(bank->buckets, 0, bank->bucket_count * sizeof(Term));
    bank->cells.len = 1;
    bank->spilled.len = 0;
    bank->generation++;
}

void bank_replace(Bank *bank, Bank *other) {
    other->generation = bank->generation + 1;
    pool_free(bank->pool);
    *bank = *other;
}

static inline Term add_cell(Bank *bank, Cell cell, uint64_t size) {
    if (__builtin_expect(bank->cells.len > bank->bucket_count / 2, 0))
        rehash(bank, 64 - bank->bucket_shift + 1);
    cell.size = size < SIZE_HUGE ? (uint32_t)size : SIZE_HUGE;
    vec_push(bank->pool, bank->cells, cell);
    Term term = (Term)(bank->cells.len - 1);
    link_cell(bank, term);
    return term;
}

Term bank_add_small(Bank *bank, uint32_t head, uint32_t arity, Term first, Term second) {
    assert(arity == (uint32_t)(first != NO_TERM) + (second != NO_TERM));
    if (head >= (HEAD_VARIABLE | VARIABLE_BITS))
        bank->exact_variables = false;
    const Cell *left = term_cell(bank, first);
    const Cell *right = term_cell(bank, second);
    uint32_t variables = head >= HEAD_VARIABLE ? 1U << head % VARIABLE_BITS
                                               : (uint32_t)(left->variables | right->variables);
    Cell cell = {.head = head,
                 .arity = (uint16_t)arity,
                 .variables = (uint16_t)variables,
                 .args = {first, second}};
    return add_cell(bank, cell, (uint64_t)left->size + right->size + 1);
}

Term term_variable(Bank *bank, uint32_t number) {
    assert(number < HEAD_VARIABLE);
    return term_small(bank, HEAD_VARIABLE | number, 0, NO_TERM, NO_TERM);
}

Term term_apply(Bank *bank, Symbol symbol, uint32_t arity, const Term *args) {
    if (arity <= CELL_ARGS)
        return term_small(bank, symbol, arity, arity > 0 ? args[0] : NO_TERM,
                          arity > 1 ? args[1] : NO_TERM);
    if (arity > MAX_ARITY)
        task_fail(bank->pool->task, FAULT_SIZE, "more than %d arguments or variables in one term",
                  MAX_ARITY);
    for (Term term = bank->buckets[wide_bucket(bank, symbol, arity, args)]; term;) {
        const Cell *cell = term_cell(bank, term);
        if (cell->head == symbol && cell->arity == arity &&
            memcmp(cell_args(bank, cell), args, arity * sizeof(Term)) == 0)
            return term;
        term = cell->next;
    }
    Cell cell = {.head = symbol, .arity = (uint16_t)arity, .args = {(Term)bank->spilled.len}};
    uint64_t size = 1;
    for (uint32_t i = 0; i < arity; i++) {
        vec_push(bank->pool, bank->spilled, args[i]);
        cell.variables |= term_cell(bank, args[i])->variables;
        size += term_size(bank, args[i]);
    }
    return add_cell(bank, cell, size);
}
