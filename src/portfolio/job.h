/* A job says what one strand of a search is to do, and what share of the work it gets.
 *
 * It is plain data without pointers, so it can stand in a table, be copied, or be sent to another
 * process that has the same problem. The searches that propose jobs also carry them out: see
 * search/order_race.c, prove/goal_race.c and termination/prove.c for their tables. */
#ifndef SOUR_PORTFOLIO_JOB_H
#define SOUR_PORTFOLIO_JOB_H

#include "infer/terms/strategy.h"

typedef enum {
    JOB_COMPLETE_ONCE,     /* completion under one order, in a single run that has no budget */
    JOB_COMPLETE_RESTARTS, /* the same, begun anew with larger and larger budgets */
    JOB_GUESS_ORDERS,      /* completion under all guessed orders, then under their mutations */
    JOB_LEARN_ORDERS,      /* completion under the orders that maximal completion proposes */
    JOB_REFUTE_GOAL,       /* ordered completion of the equations and the denial of a goal */
    JOB_EVALUATE_GOAL,     /* rewriting and narrowing of a goal, with the equations as a program */
    JOB_PROVE_MODULO,      /* completion modulo the theory, whose rules are tried on a goal */
    JOB_TERMINATION,       /* one method of proving or disproving termination */
} JobKind;

/* What decides the direction of a rule. Past the first, termination needs a proof of its own. */
typedef enum {
    BY_ORDER,
    BY_SKELETON,   /* the order, blind to which variable is which; pinned equations as written */
    BY_INPUT,      /* the same, with all input equations as written where they can be */
    BY_DEFINITION, /* the same, with the input equations turned as in a program; see shape_direct */
    BY_CHOICE,     /* the same, with the rules that the candidate has chosen */
} Direction;

/* How symbols are ranked. Each way starts from: inverses, unary symbols, the others by falling
 * arity, constants, units. */
typedef enum {
    RANK_BY_ARITY,
    RANK_WRITTEN,   /* the root of each left side above the symbols on its right */
    RANK_DIRECTED,  /* the same, with each equation as shape_direct reads it */
    RANK_RARE,      /* among equals, the symbol with fewer uses is greater */
    RANK_FREQUENT,  /* among equals, the symbol with more uses is greater */
    RANK_CONSTANTS, /* constants that are no units above the symbols with several arguments */
    RANK_SUMS,      /* inverses, sums and their units least of all, as abelian groups need */
    RANK_LETTERS,   /* later letters are greater, each inverse just above its letter */
    /* The prover's rankings know no inverses or units, and put the rarer first among equals. */
    RANK_ARITY_ALONE,
    RANK_RARITY_ALONE, /* whatever the arity, but with constants last */
    RANK_GOAL_FIRST,   /* symbols that no equation with variables has come before all others */
} Ranking;

typedef enum {
    AS_IS,
    WEIGHTLESS, /* KBO: the greatest symbol weighs 0, if it is unary */
    MIRRORED,   /* RPO: arguments are compared from the right */
} GuessVariant;

/* How search/guess.h is to make an order from the shape of a problem. */
typedef struct {
    OrderKind kind;
    Ranking ranking;
    GuessVariant variant;
} OrderGuess;

/* A set of kinds of order has the bit ORDER_BIT(kind) for each member. */
#define ORDER_BIT(kind) (1U << (kind))

typedef struct {
    JobKind kind;
    uint32_t method; /* for JOB_TERMINATION: a row of the table of methods */

    /* The schedule: after t ticks of work, the job's clock shows start + t * stride. */
    uint64_t start;
    uint64_t budget; /* if not 0, the job ends after about so many ticks */
    uint32_t stride; /* at least 1; the job's share of the work is inversely as this */

    /* For the jobs that seek an order. */
    uint32_t order_kinds;
    Direction direction;
    bool ordered;       /* use ordered completion */
    bool adopts_theory; /* work modulo the laws of AC and C that are among the equations */

    /* For JOB_REFUTE_GOAL. JOB_PROVE_MODULO takes the kind of order from `guess`. */
    bool names_subterms;    /* give a new constant to each ground subterm of the goal */
    bool under_found_order; /* take the order under which the axioms complete, and no guess */
    OrderGuess guess;
    Strategy strategy;
} Job;

/* Consequences of the problem's equations that a job has found. They stay in the job's memory. */
typedef struct {
    const Bank *bank;
    ProvedEquations rules;     /* they terminate */
    ProvedEquations equations; /* they rewrite where an instance decreases in the order */
    const Order *order;        /* NULL if the rules terminate for another reason */
} JobLemmas;

#endif
