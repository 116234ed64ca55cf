/* Propositional formulas and their satisfiability, decided by CaDiCaL.
 *
 * A gate is a literal that stands for a function of other literals. Equal gates are one, constants
 * fold away, and a gate reaches the solver only when a clause or an assumption needs it. The task's
 * limits hold inside the solver. A formula that outgrows its stated size is FAULT_SIZE. */
#ifndef SOUR_SAT_SAT_H
#define SOUR_SAT_SAT_H

#include "util/vec.h"

/* As in DIMACS, -literal is the negation. 0 is no literal. */
typedef int32_t Literal;
typedef VEC(Literal) Literals;

enum {
    ALWAYS = 1,
    NEVER = -1
};

typedef enum {
    SAT_UNKNOWN, /* the conflicts allowed were not enough */
    SAT_SATISFIABLE,
    SAT_UNSATISFIABLE,
} Satisfiability;

typedef struct Sat Sat;

/* An empty formula with room for `most_gates`. It ends with the pool. */
Sat *sat_new(Pool *pool, uint32_t most_gates);
Pool *sat_pool(const Sat *sat);
/* Fails at once if that many more gates would not fit. */
void sat_expect(const Sat *sat, uint64_t gates);

Literal sat_variable(Sat *sat);

/* These may also be called between two solves. */
void sat_clause(Sat *sat, const Literal *literals, uint32_t count);
void sat_require(Sat *sat, Literal literal);

/* The assumptions hold for this call only. `conflicts` bounds the effort in a way that is the same
 * on every run; 0 for no bound. */
Satisfiability sat_solve(Sat *sat, const Literal *assumptions, uint32_t count, uint32_t conflicts);

/* Makes true variables of the last model false, while the assumptions hold and no other becomes
 * true, for at most that many rounds. Smaller parameters are easier to read. */
void sat_shrink(Sat *sat, const Literal *assumptions, uint32_t count, uint32_t rounds);

/* The value of any literal in the last model found. Variables made since are false. */
bool sat_value(Sat *sat, Literal literal);

Literal gate_all(Sat *sat, const Literal *literals, uint32_t count);
Literal gate_any(Sat *sat, const Literal *literals, uint32_t count);
Literal gate_and(Sat *sat, Literal a, Literal b);
Literal gate_xor(Sat *sat, Literal a, Literal b);
/* At least two of the three. */
Literal gate_majority(Sat *sat, Literal a, Literal b, Literal c);
Literal gate_at_most_one(Sat *sat, const Literal *literals, uint32_t count);

static inline Literal gate_or(Sat *sat, Literal a, Literal b) {
    return -gate_and(sat, -a, -b);
}

static inline Literal gate_implies(Sat *sat, Literal a, Literal b) {
    return gate_or(sat, -a, b);
}

static inline Literal gate_if(Sat *sat, Literal condition, Literal then, Literal otherwise) {
    if (then == otherwise)
        return then;
    return gate_or(sat, gate_and(sat, condition, then), gate_and(sat, -condition, otherwise));
}

#endif
