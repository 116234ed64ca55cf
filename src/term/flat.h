/* Flat terms: shared terms modulo the theories of a signature.
 *
 * The arguments of an AC symbol are a multiset. None of them has that symbol at its root, they are
 * sorted by id, and each stands once, with a count. The two arguments of a commutative symbol are
 * sorted too. So two flat terms of one bank are equal modulo the theories just when their ids are.
 *
 * Problems, results and proofs hold ordinary terms, in which sums are binary. Flat terms are what
 * matching, unification, rewriting and the orders work on; flat_convert.h goes between the two. */
#ifndef SOUR_TERM_FLAT_H
#define SOUR_TERM_FLAT_H

#include "term/bank.h"

typedef enum {
    NO_FLAT = 0,
    LAST_FLAT = 0x7fffffff
} Flat;
typedef VEC(Flat) Flats;

typedef struct {
    Flat lhs, rhs;
} FlatPair;

/* The count is 1 unless the argument is in a sum. */
typedef struct {
    Flat term;
    uint32_t count;
} FlatArg;
typedef VEC(FlatArg) FlatArgs;

/* What the top two levels of a term look like, as bits. A term has all the bits of each pattern
 * that matches it, or that matches a part of its sum. */
typedef struct {
    uint64_t near, far;
} Fingerprint;

typedef struct {
    uint32_t head; /* as in a Cell */
    Theory theory;
    uint32_t arity;     /* in a sum, the number of different arguments */
    uint32_t first;     /* the place of the arguments in the bank's `args` */
    uint32_t size;      /* that of the binary term as a tree, up to SIZE_HUGE */
    uint32_t variables; /* bit v mod 32 for each variable v in the term, */
    uint32_t repeated;  /* and that bit if v may occur more than once */
    uint32_t hash;
    Flat next;      /* in the same bucket */
    Flat normal;    /* the normal form that the bank's rewriter remembers, */
    uint32_t date;  /* and the age of the rules that it was found with */
    uint32_t round; /* the last walk that has met it, */
    uint32_t image; /* and what that walk has made of it */
    Fingerprint fingerprint;
} FlatCell;

typedef struct {
    Pool *pool;
    const Signature *signature; /* it may grow, but no symbol's theory may change */
    VEC(FlatCell) cells;
    FlatArgs args;
    Flat *buckets;
    uint32_t bucket_mask;
    uint32_t round; /* of the present walk */
    /* Working space. */
    FlatArgs merged, spare, parts;
    Flats stack;
    struct FlatConverter *converter;
} FlatBank;

FlatBank *flat_bank_new(Pool *pool, const Signature *signature);

/* One more than the greatest id. */
static inline uint32_t flat_bank_size(const FlatBank *bank) {
    return bank->cells.len;
}

/* Forgets the terms that were made since the bank had this size; 1 forgets them all. */
void flat_bank_truncate(FlatBank *bank, uint32_t size);

Flat flat_variable(FlatBank *bank, uint32_t number);

/* The symbol, applied to arguments that do not point into the bank. For an AC symbol they may be
 * any terms in any order, and counts may be 0. The sum of one term is that term, and the sum of
 * none is NO_FLAT. A count that passes 32 bits is FAULT_SIZE. */
Flat flat_apply(FlatBank *bank, uint32_t head, const FlatArg *args, uint32_t arity);

/* The same for an AC symbol, where the arguments are already as those of a sum must be. */
Flat flat_sorted_sum(FlatBank *bank, uint32_t head, const FlatArg *args, uint32_t arity);

/* The sum of two terms, of which one may be NO_FLAT. */
Flat flat_add(FlatBank *bank, uint32_t head, Flat one, Flat other);

/* Sets parts[0] and parts[1] to the summands that each of two sums has beyond the other, and says
 * whether they have any in common. A term with another head counts as a sum of one. */
bool flat_cancel(const FlatBank *bank, uint32_t head, Flat one, Flat other, FlatArgs parts[2]);

/* Pointers into a bank are valid until the next term is made. */
static inline const FlatCell *flat_cell(const FlatBank *bank, Flat term) {
    return &bank->cells.at[term];
}

static inline const FlatArg *flat_args(const FlatBank *bank, Flat term) {
    return bank->args.at + flat_cell(bank, term)->first;
}

static inline uint32_t flat_head(const FlatBank *bank, Flat term) {
    return flat_cell(bank, term)->head;
}

static inline uint32_t flat_arity(const FlatBank *bank, Flat term) {
    return flat_cell(bank, term)->arity;
}

static inline bool flat_is_variable(const FlatBank *bank, Flat term) {
    return flat_head(bank, term) >= HEAD_VARIABLE;
}

/* The number of a variable. */
static inline uint32_t flat_number(const FlatBank *bank, Flat term) {
    return flat_head(bank, term) & ~HEAD_VARIABLE;
}

static inline bool flat_is_sum(const FlatBank *bank, Flat term) {
    return flat_cell(bank, term)->theory == THEORY_AC;
}

static inline bool flat_is_ground(const FlatBank *bank, Flat term) {
    return !flat_cell(bank, term)->variables;
}

/* The bit of a variable in FlatCell.variables. */
static inline uint32_t variable_bit(uint32_t number) {
    return 1U << number % 32;
}

static inline bool fingerprint_within(Fingerprint pattern, Fingerprint subject) {
    return !((pattern.near & ~subject.near) | (pattern.far & ~subject.far));
}

#endif
