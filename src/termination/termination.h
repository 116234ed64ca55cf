/* Proofs that a rewrite system terminates, and loops that show that it does not. A proof follows
 * the dependency pair framework, and is plain data that a checker replays.
 *
 * If the signature has a theory, the question is whether the rules terminate modulo it. If it has
 * sorts, a loop is well-sorted. */
#ifndef SOUR_TERMINATION_TERMINATION_H
#define SOUR_TERMINATION_TERMINATION_H

#include "sat/encoding.h"

typedef enum {
    VERDICT_UNKNOWN,
    VERDICT_YES,
    VERDICT_NO,
} Verdict;

/* An order, after an argument filtering if there is one. */
typedef struct {
    const Order *order;
    const Filter *filters; /* by symbol, or NULL */
} ReductionPair;

/* A proof is a list of techniques applied. Those up to BY_DEPENDENCY_PAIRS work on the rules. Each
 * later one takes the last set of pairs that is open, and may open others. */
typedef enum {
    BY_RULE_REMOVAL, /* a reduction order in which no rule grows and `removed` decrease */
    BY_INNERMOST,    /* a locally confluent overlay system: innermost termination is enough */
    BY_DEPENDENCY_PAIRS,
    BY_DEPENDENCY_GRAPH,
    BY_SUBTERM_CRITERION,
    BY_REDUCTION_PAIR,
    BY_NARROWING,
    BY_REWRITING,
    BY_INSTANTIATION,
    BY_FORWARD_INSTANTIATION,
} Technique;

typedef struct {
    Pairs pairs;
    bool cyclic;
} Component;

/* One step of a proof. */
typedef struct {
    Technique technique;
    Pairs subject;              /* the rules, or the pairs, before the step */
    Pairs removed, added;       /* of the subject */
    ReductionPair order;        /* for rule removal and reduction pairs */
    Pairs usable;               /* the rules that a reduction pair must not increase */
    const uint32_t *projection; /* by symbol, for the subterm criterion */
    VEC(Component) components;  /* no edge leads to a later one; the cyclic ones open in turn */
} Argument;

/* One rewrite step. A position lists argument indexes from the root. */
typedef struct {
    Pair rule;
    Numbers position;
    Term from; /* the term before, rearranged by the theory; NO_TERM if it stays as it is */
    Term result;
} LoopStep;

/* `start` rewrites to a term that contains `instance`, an instance of `start`. */
typedef struct {
    Term start, instance;
    Term end; /* the last result, rearranged by the theory; NO_TERM if it stays as it is */
    VEC(LoopStep) steps;
} Loop;

typedef struct {
    Verdict verdict;
    Signature *signature; /* the caller's, and then perhaps the marked symbols */
    uint32_t unmarked;    /* how many the caller had: symbol f is marked as f + unmarked */
    Bank *bank;           /* holds all the terms here */
    Pairs rules;
    VEC(Argument) arguments; /* for VERDICT_YES */
    Loop loop;               /* for VERDICT_NO */
    Pairs open; /* for VERDICT_UNKNOWN: the pairs that nothing could remove, or a pair that is no
                   rewrite rule */
} Termination;

typedef enum {
    EFFORT_QUICK,    /* linear polynomials, path orders and short loops: some milliseconds */
    EFFORT_MODERATE, /* also small matrices, negative constants and transformed pairs */
    EFFORT_FULL,
} Effort;

/* Decides what it can with that effort; a limit of the task is a fault as usual. The result lives
 * in `pool`, shares nothing with the arguments but `hint`, and has passed termination_verify.
 * `hint` is a reduction order to try first, or NULL. */
Termination *termination_prove(Pool *pool, const Signature *signature, const Bank *bank,
                               const Pair *rules, uint32_t count, const Order *hint, Effort effort);

/* Checks a proof or a loop without the solver or the search. Returns NULL, or what is wrong. */
const char *termination_verify(Pool *pool, const Termination *termination);

#endif
