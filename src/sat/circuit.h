/* The inside of a formula, shared by gate.c, which builds it, and sat.c, which solves it. */
#ifndef SOUR_SAT_CIRCUIT_H
#define SOUR_SAT_CIRCUIT_H

#include "sat/sat.h"
#include "util/map.h"

typedef enum {
    GATE_VARIABLE,
    GATE_ALL,
    GATE_XOR,
    GATE_MAJORITY,
} GateKind;

/* A positive literal is the index of a gate. Operands come before the gates that use them, and gate
 * ALWAYS is the conjunction of nothing. */
typedef struct {
    uint32_t first, count; /* in `operands` */
    int32_t name;          /* the solver's variable, or 0 */
    uint8_t kind;
    bool defined[2]; /* the solver knows what follows from the gate, and from its negation */
    bool value;
} Gate;

struct Sat {
    Pool *pool;
    uint32_t most_gates;
    VEC(Gate) gates;
    Literals operands, sorted;
    Map by_content;
    uint32_t evaluated; /* earlier gates have their value in the last model */

    struct Solver *solver;
    int32_t names;
    Literals undefined;
    uint64_t clauses, learnt, charged;
    void *reservation; /* a block that is never touched, so that the budget counts the solver */
    bool stopped;      /* a limit of the task has stopped the solver */
};

#endif
