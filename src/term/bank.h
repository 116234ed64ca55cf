/* Shared terms, by hash consing. A bank holds each term once, so two terms are equal when their ids
 * are, and making a term takes time in proportion to its arity. Variables are numbers. An argument
 * always has a smaller id than the term it is in. */
#ifndef SOUR_TERM_BANK_H
#define SOUR_TERM_BANK_H

#include "term/signature.h"
#include "util/hash.h"

typedef enum {
    NO_TERM = 0,
    LAST_TERM = 0x7fffffff
} Term;
typedef VEC(Term) Terms;

typedef struct {
    Term lhs, rhs;
} Pair;
typedef VEC(Pair) Pairs;

static inline Pair pair_reversed(Pair pair) {
    return (Pair){pair.rhs, pair.lhs};
}

static inline bool pair_equal(Pair one, Pair other) {
    return one.lhs == other.lhs && one.rhs == other.rhs;
}

static inline uint64_t pair_key(Pair pair) {
    return map_key(pair.lhs, pair.rhs);
}

/* A head is a symbol, or this bit and the number of a variable. */
#define HEAD_VARIABLE 0x80000000U
/* Tree sizes stop growing here. */
#define SIZE_HUGE 0x7fffffffU

enum {
    CELL_ARGS = 2
};

typedef struct {
    uint32_t head;
    uint16_t arity;
    uint16_t variables;   /* bit v mod 16 for each variable v in the term */
    Term args[CELL_ARGS]; /* with more arguments, args[0] is their place in `spilled` */
    uint32_t size;        /* symbols and variables as a tree, up to SIZE_HUGE */
    Term next;            /* in the same bucket */
    Term normal;          /* the normal form that the bank's rewriter remembers, */
    uint32_t date;        /* and the age of the rules that it was found with */
} Cell;

/* Values for terms that one traversal has seen; see walk.h. */
typedef struct {
    struct TermMark {
        uint32_t round, value;
    } * at;
    uint32_t len, cap, round;
} TermMarks;

typedef struct {
    Pool *pool;
    VEC(Cell) cells;
    Terms spilled;
    Term *buckets;
    uint32_t bucket_count, bucket_shift;
    uint32_t generation;  /* changes when the bank is cleared, so that caches notice */
    bool exact_variables; /* no variable has had a number past the bits of Cell.variables */
    /* Working space of walk.c. */
    TermMarks marks;
    Terms stack, order, arguments;
} Bank;

Bank *bank_new(Pool *pool);
/* A copy in which every term keeps its id. */
Bank *bank_copy(Pool *pool, const Bank *bank);
/* Forgets all terms and keeps the memory. */
void bank_clear(Bank *bank);
/* Gives `bank` the terms of `other`, with their ids, and uses `other` up. Both must have been made
 * in one pool. It cannot fail. */
void bank_replace(Bank *bank, Bank *other);

/* One more than the greatest id. */
static inline uint32_t bank_size(const Bank *bank) {
    return bank->cells.len;
}

Term term_variable(Bank *bank, uint32_t number);
/* `args` must not point into this bank. */
Term term_apply(Bank *bank, Symbol symbol, uint32_t arity, const Term *args);

/* Adds a term that term_small has not found. */
Term bank_add_small(Bank *bank, uint32_t head, uint32_t arity, Term first, Term second);

static inline uint32_t bank_bucket(const Bank *bank, uint32_t head, Term first, Term second) {
    uint64_t key = ((uint64_t)second << 32 | first) + (uint64_t)head * 0xd6e8feb86659fd93U;
    return (uint32_t)(key * 0x9e3779b97f4a7c15U >> bank->bucket_shift);
}

/* Like term_small, but NO_TERM if the bank lacks it. */
static inline Term bank_find_small(const Bank *bank, uint32_t head, uint32_t arity, Term first,
                                   Term second) {
    for (Term term = bank->buckets[bank_bucket(bank, head, first, second)]; term;) {
        const Cell *cell = &bank->cells.at[term];
        if (cell->args[0] == first && cell->args[1] == second && cell->head == head &&
            cell->arity == arity)
            return term;
        term = cell->next;
    }
    return NO_TERM;
}

/* Finds or makes a term of at most two arguments; those it lacks are NO_TERM. */
static inline Term term_small(Bank *bank, uint32_t head, uint32_t arity, Term first, Term second) {
    /* No term has the newest term as an argument yet, so then no bucket need be searched. */
    bool fresh = arity && (first > second ? first : second) == bank->cells.len - 1;
    Term term = fresh ? NO_TERM : bank_find_small(bank, head, arity, first, second);
    return term ? term : bank_add_small(bank, head, arity, first, second);
}

static inline Term term_constant(Bank *bank, Symbol symbol) {
    return term_small(bank, symbol, 0, NO_TERM, NO_TERM);
}

static inline Term term_unary(Bank *bank, Symbol symbol, Term arg) {
    return term_small(bank, symbol, 1, arg, NO_TERM);
}

static inline Term term_binary(Bank *bank, Symbol symbol, Term left, Term right) {
    return term_small(bank, symbol, 2, left, right);
}

/* Pointers into a bank are valid until the next term is made. */
static inline const Cell *term_cell(const Bank *bank, Term term) {
    return &bank->cells.at[term];
}

static inline const Term *cell_args(const Bank *bank, const Cell *cell) {
    return cell->arity <= CELL_ARGS ? cell->args : bank->spilled.at + cell->args[0];
}

static inline const Term *term_args(const Bank *bank, Term term) {
    return cell_args(bank, term_cell(bank, term));
}

static inline Term term_arg(const Bank *bank, Term term, uint32_t index) {
    return term_args(bank, term)[index];
}

/* The first two arguments, of a term that stands for an equation. */
static inline Pair term_sides(const Bank *bank, Term term) {
    return (Pair){term_arg(bank, term, 0), term_arg(bank, term, 1)};
}

static inline uint32_t term_head(const Bank *bank, Term term) {
    return term_cell(bank, term)->head;
}

static inline bool term_is_variable(const Bank *bank, Term term) {
    return term_head(bank, term) >= HEAD_VARIABLE;
}

/* The number of a variable. */
static inline uint32_t term_number(const Bank *bank, Term term) {
    return term_head(bank, term) & ~HEAD_VARIABLE;
}

static inline Symbol term_symbol(const Bank *bank, Term term) {
    return (Symbol)term_head(bank, term);
}

static inline uint32_t term_arity(const Bank *bank, Term term) {
    return term_cell(bank, term)->arity;
}

static inline uint32_t term_size(const Bank *bank, Term term) {
    return term_cell(bank, term)->size;
}

static inline bool term_is_ground(const Bank *bank, Term term) {
    return term_cell(bank, term)->variables == 0;
}

/* If the sides have one head and differ in just one argument, those two arguments; else zero. */
static inline Pair pair_difference(const Bank *bank, Pair sides) {
    const Cell *left = term_cell(bank, sides.lhs);
    const Cell *right = term_cell(bank, sides.rhs);
    Pair found = {0};
    for (uint32_t i = 0; left->head == right->head && i < left->arity; i++) {
        Pair args = {cell_args(bank, left)[i], cell_args(bank, right)[i]};
        if (args.lhs != args.rhs && found.lhs)
            return (Pair){0};
        if (args.lhs != args.rhs)
            found = args;
    }
    return found;
}

#endif
