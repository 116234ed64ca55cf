/* Confluence by critical pairs.
 *
 * With termination they decide it (Knuth and Bendix). Without termination, two normal forms of one
 * term still refute it, and two shapes of critical pairs still prove it (Huet). A subterm that is
 * repeated in a left side gives one critical pair, in which all its occurrences are rewritten. */
#ifndef SOUR_TERMINATION_CONFLUENCE_H
#define SOUR_TERMINATION_CONFLUENCE_H

#include "termination/termination.h"

/* An instance of the outer rule's left side, and what the two rules make of it. */
typedef struct {
    Pair outer, inner;
    Term peak;
    Pair sides; /* by the outer rule, and by the inner */
} CriticalPair;

typedef enum {
    CONFLUENCE_OPEN,
    CONFLUENCE_JOINABLE,          /* yes: it terminates, and every critical pair joins */
    CONFLUENCE_WEAKLY_ORTHOGONAL, /* yes: left-linear, and every critical pair is trivial */
    CONFLUENCE_STRONGLY_CLOSED,   /* yes: linear, and every critical pair is strongly closed */
    CONFLUENCE_NORMAL_FORMS,      /* no: the witness has two normal forms */
    CONFLUENCE_NOT_REWRITING,     /* unknown: witness.outer is no rewrite rule */
} ConfluenceReason;

typedef struct {
    Verdict verdict;
    ConfluenceReason reason;
    uint64_t critical_pairs; /* how many were looked at */
    CriticalPair witness;
    Pair normal_forms; /* of the witness's sides */
} Confluence;

/* Always decides if the rules are `terminating`; otherwise it makes a bounded attempt. The terms of
 * the result are in `bank`. */
Confluence confluence_check(Pool *pool, Bank *bank, const Pair *rules, uint32_t count,
                            bool terminating);

/* For rules that terminate: whether they join all these equations and all their critical pairs. */
bool rules_are_complete(Pool *pool, const Bank *bank, const Pair *rules, uint32_t count,
                        const Pair *equations, uint32_t equation_count);

/* The same two modulo the signature's theory, if it has one. The rules must then terminate modulo
 * the theory, and without that confluence can only be refuted. */
Confluence confluence_check_modulo(Pool *pool, const Signature *signature, Bank *bank,
                                   const Pair *rules, uint32_t count, bool terminating);
bool rules_are_complete_modulo(Pool *pool, const Signature *signature, const Bank *bank,
                               const Pair *rules, uint32_t count, const Pair *equations,
                               uint32_t equation_count);

#endif
