/* What every completion engine takes and gives. */
#ifndef SOUR_PROBLEM_ENGINE_H
#define SOUR_PROBLEM_ENGINE_H

#include "graph/observer.h"
#include "order/order.h"
#include "problem/problem.h"
#include "proof/proof.h"

typedef enum {
    STATUS_UNKNOWN,
    STATUS_LIMIT,
    STATUS_CONVERGENT,
    STATUS_GROUND_CONVERGENT,
    STATUS_FAILED,
    STATUS_NOT_CONVERGENT,
    STATUS_PROVED,
    STATUS_DISPROVED,
    STATUS_SOLVED,
    STATUS_NO_SOLUTION,
    STATUS_AC_CONVERGENT, /* convergent modulo the theories of the problem's signature */
} Status;

/* Whether the rules alone decide all equations, modulo the theories if there are any. */
static inline bool status_is_convergent(Status status) {
    return status == STATUS_CONVERGENT || status == STATUS_AC_CONVERGENT;
}

typedef struct {
    uint64_t steps;        /* what max_steps counts: equations selected, or else transformations */
    uint64_t nodes;        /* stored term size: the most nodes or tree cells held at one time */
    uint64_t unifications; /* unification problems tried */
    uint64_t sur, rur;     /* firings */
    uint64_t critical_pairs; /* formed, or read from derived edges */
    uint64_t rewrites;       /* rewrite steps */
    uint64_t rules, passive; /* held now */
} Stats;

/* Called often, on the thread that called the engine; it is up to the callee to be brief. */
typedef struct {
    void (*report)(void *target, const Stats *stats);
    void *target;
} Progress;

typedef struct {
    const Order *order;
    bool ordered;       /* use equations that cannot be oriented, and so never fail */
    uint64_t max_steps; /* 0 for no limit */
    uint32_t threads;   /* 0 counts as 1 */
    Observer *observer; /* or NULL */
    Proof *proof;       /* or NULL; over the problem's bank, and takes the derivation */
    Progress progress;
} Settings;

typedef struct {
    Pair sides;
    LemmaId lemma; /* with a proof: the lemma of which this is a renaming, perhaps turned round */
    Sort sort;     /* needed only if both sides are variables; see pair_sort */
} ProvedEquation;
typedef VEC(ProvedEquation) ProvedEquations;

/* An equation of the problem, with its lemma as an axiom of `proof`, which may be NULL. */
ProvedEquation proved_input(Proof *proof, const Equation *equation);

/* The sides of each equation, in a new array. */
Pairs problem_sides(Pool *pool, const Problem *problem);
Pairs proved_sides(Pool *pool, const ProvedEquations *equations);

/* The same equations in another bank, in a new array. */
ProvedEquations proved_import(Pool *pool, Bank *to, const Bank *from,
                              const ProvedEquations *equations);

/* Terms are in the problem's bank and arrays in the problem's pool. */
typedef struct {
    Status status;
    Fault limit;               /* which one, for STATUS_LIMIT */
    ProvedEquations rules;     /* at a limit, those found so far */
    ProvedEquations equations; /* what could not be oriented; at a limit, also what still waited */
    Stats stats;
    const char *engine; /* the name of the engine that ran, or NULL if none did */
    bool discard; /* the caller may set this during the run: at a limit, nothing is gathered */
} Outcome;

/* An engine starts from a zeroed outcome, works in a child of the problem's pool, and frees that
 * before it returns. It ends a limit with STATUS_LIMIT; other faults pass through. */
typedef void (*Engine)(Problem *problem, const Settings *settings, Outcome *outcome);

/* Every engine runs inside this. It calls `run`, which sets the status, and notes any limit. It
 * then calls `gather` with the limits off, to fill in the rules. `gather` must cope with a state
 * that was left at any tick or allocation. Last it frees `work`. */
void engine_guard(Pool *work, void (*run)(void *), void (*gather)(void *), void *state,
                  Outcome *outcome);

/* Appends the problem's equations from the one at `first` on to those of the outcome, as axioms of
 * `proof`, which may be NULL. They are the input that a limit has kept a run from taking in. */
void outcome_add_input(Problem *problem, Proof *proof, uint32_t first, Outcome *outcome);

/* Counts a step, reports progress, and fails with FAULT_STEPS instead of passing the limit. */
void engine_step(Task *task, const Settings *settings, Stats *stats);

/* Numbers the variables of each rule and equation, and sorts both lists: smaller left sides first,
 * then by structure and names. So equal systems over one bank become equal arrays. */
void outcome_tidy(Problem *problem, Outcome *outcome);

/* The word for a status in JSON. */
const char *status_name(Status status);

#endif
