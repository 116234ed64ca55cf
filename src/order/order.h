/* Reduction orders: their parameters, and comparison of shared terms. An Order is plain data, which
 * threads may share. Each thread compares through a Comparator of its own, in time that depends on
 * the shared sizes of the terms.
 *
 * An order that is made for a signature with a theory remembers it, and treats terms that are equal
 * modulo the theory alike. LPO and RPO are then AC-RPO (ac_path.c), and KBO is ACKBO (ac_kbo.c).
 * Polynomials respect the theory only if they are chosen so; see order_disrespected. */
#ifndef SOUR_ORDER_ORDER_H
#define SOUR_ORDER_ORDER_H

#include "term/bank.h"

typedef enum {
    ORDER_LPO,
    ORDER_KBO,
    ORDER_RPO,
    ORDER_POLY,
} OrderKind;

typedef enum {
    COMPARE_NONE, /* neither is greater */
    COMPARE_EQUAL,
    COMPARE_GREATER,
    COMPARE_LESS,
} Comparison;

/* How RPO compares the arguments of two terms with the same symbol. */
typedef struct {
    bool multiset;
    const uint32_t *permutation; /* argument indexes, most significant first; NULL: left to right */
} ArgumentStatus;

typedef struct {
    OrderKind kind;
    uint32_t symbol_count;
    uint32_t *rank;         /* by symbol: 0 to symbol_count - 1, each once; higher is greater */
    uint32_t *weight;       /* by symbol, for KBO; a variable weighs 1 */
    ArgumentStatus *status; /* by symbol, for RPO */
    const struct Interpretation *interpretation; /* for ORDER_POLY; see poly.h */
    const Theory *theory;                        /* by symbol; NULL if no symbol has one */
    bool from_right; /* LPO on words only: reads them from the right; see mirror.c */
} Order;

/* All weights are 1, all statuses left to right, and the precedence is the default one. */
Order *order_new(Pool *pool, OrderKind kind, const Signature *signature);

/* The same order, with the symbols added to the signature since above the old ones, later above
 * earlier. Under KBO they weigh as much as the least constant, and a greatest symbol of weight 0
 * stays greatest. So the least term stays least, and a ground-convergent system stays so. */
Order *order_extend(Pool *pool, const Order *order, const Signature *signature);

/* As order_extend, but the order respects the theories that the signature has now, in place of
 * those that it was made for. That is another order with the same parameters. */
Order *order_with_theory(Pool *pool, const Order *order, const Signature *signature);

/* A symbol whose theory in the signature the order does not respect, or NO_SYMBOL. */
Symbol order_disrespected(Pool *pool, const Order *order, const Signature *signature);

static inline Theory order_theory(const Order *order, Symbol symbol) {
    return order->theory ? order->theory[symbol] : THEORY_NONE;
}

/* The status that counts: a symbol with a theory has the multiset status whatever `status` says. */
static inline ArgumentStatus order_status(const Order *order, Symbol symbol) {
    if (order_theory(order, symbol))
        return (ArgumentStatus){.multiset = true};
    return order->kind == ORDER_RPO ? order->status[symbol] : (ArgumentStatus){0};
}

/* Ranks `greatest` first, in the given order. The other symbols come below: unary ones, then those
 * of greater arity before those of smaller, then constants; among equals, the first to appear is
 * greater. Under KBO a unary symbol of weight 0 leads these. */
void order_set_precedence(Pool *pool, Order *order, const Signature *signature,
                          const Symbol *greatest, uint32_t count);

/* All symbols, greatest first. */
Symbol *order_precedence(Pool *pool, const Order *order);

/* A symbol whose weight keeps KBO from being a reduction order, or NO_SYMBOL: a constant of weight
 * 0, or a unary symbol of weight 0 that is not the greatest. */
Symbol order_inadmissible(const Order *order, const Signature *signature);

/* Whether any two ground terms are comparable or equal modulo the signature's theory, as ordered
 * completion needs. */
bool order_is_total(const Order *order, const Signature *signature);

/* The least constant, which is the least ground term under a total order; or NO_SYMBOL. */
Symbol order_least(const Order *order, const Signature *signature);

/* The index of the first arguments that differ, of two distinct terms with one symbol. */
static inline uint32_t first_differing_argument(const Bank *bank, Term s, Term t) {
    const Term *left = term_args(bank, s);
    const Term *right = term_args(bank, t);
    uint32_t i = 0;
    while (left[i] == right[i])
        i++;
    return i;
}

/* Compares two arrays of ranks as LPO compares chains of unary symbols, in linear time. */
Comparison compare_ranks(const uint32_t *u, uint32_t u_length, const uint32_t *v, uint32_t v_length,
                         bool from_right);

/* Working space to compare the terms of one bank, which it only reads. */
typedef struct Comparator Comparator;

Comparator *comparator_new(Pool *pool, const Order *order, const Bank *bank);
bool order_greater(Comparator *comparator, Term s, Term t);
/* Under AC-RPO and ACKBO, terms that are equal modulo the theory and the statuses are
 * COMPARE_EQUAL. */
Comparison order_compare(Comparator *comparator, Term s, Term t);

/* From now on compares as if the variables stood for distinct ground terms, a variable with a
 * higher rank[number] for a greater one. NULL ends that. Only LPO and KBO without a theory make use
 * of it. */
void comparator_assume(Comparator *comparator, const uint32_t *rank);

#endif
