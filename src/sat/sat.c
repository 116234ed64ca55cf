/* From gates to clauses, and solving within the task's limits.
 *
 * Of a gate's definition only the direction that is used is written out (Plaisted and Greenbaum).
 * So a model gives the variables alone, and the gates are evaluated from them. */
#include "sat/circuit.h"
#include "sat/solver.h"

#include <stdlib.h>

/* CaDiCaL reports neither its memory nor its work, so these estimate both. They were measured on
 * the encodings of orders. */
enum {
    BYTES_PER_VARIABLE = 330,
    BYTES_PER_CLAUSE = 130,
    BYTES_PER_LEARNT = 800,
    RESERVATION_STEP = 1 << 16,
    SHRINKING_CONFLICTS = 20,
    TICKS_PER_SOLVER = 2000,
    TICKS_PER_CLAUSE = 10,
    TICKS_PER_VISIT = 10,
    TICKS_PER_CONFLICT = 500,
    VARIABLES_PER_TICK = 4, /* in each conflict */
    SLICE = 10000           /* conflicts between two counts of the learnt clauses */
};

static void reserve_memory(Sat *sat) {
    uint64_t bytes = (uint64_t)sat->names * BYTES_PER_VARIABLE + sat->clauses * BYTES_PER_CLAUSE +
                     sat->learnt * BYTES_PER_LEARNT;
    if (bytes <= sat->charged)
        return;
    pool_release(sat->pool, sat->reservation);
    sat->reservation = NULL;
    sat->charged = 0;
    bytes += RESERVATION_STEP + bytes / 32;
    sat->reservation = pool_resize(sat->pool, NULL, bytes, 1);
    sat->charged = bytes;
}

static void poll(void *target) {
    Sat *sat = target;
    reserve_memory(sat);
    task_tick(sat->pool->task);
}

/* A fault must not unwind through the solver, so it waits until that has returned. */
static bool must_stop(void *target, uint32_t learnt) {
    Sat *sat = target;
    Task *task = sat->pool->task;
    sat->learnt += learnt;
    task->fuel -=
        TICKS_PER_VISIT + (int64_t)learnt * (TICKS_PER_CONFLICT + sat->names / VARIABLES_PER_TICK);
    sat->stopped = sat->stopped || task_try(task, poll, sat) != FAULT_NONE;
    return sat->stopped;
}

static void check(const Sat *sat) {
    if (!sat->solver || solver_is_broken(sat->solver))
        task_fail(sat->pool->task, FAULT_ALLOCATION, "out of memory");
}

static void close_solver(void *target) {
    solver_free(((Sat *)target)->solver);
}

static void open_solver(Sat *sat) {
    if (!sat->solver) {
        task_spend(sat->pool->task, TICKS_PER_SOLVER);
        pool_defer(sat->pool, close_solver, sat);
        sat->solver = solver_new(must_stop, sat);
    }
    check(sat);
}

static int name_of(Sat *sat, Literal literal) {
    Gate *gate = &sat->gates.at[abs(literal)];
    if (!gate->name)
        gate->name = ++sat->names;
    return literal < 0 ? -gate->name : gate->name;
}

static void need(Sat *sat, Literal literal) {
    Gate *gate = &sat->gates.at[abs(literal)];
    if (gate->kind != GATE_VARIABLE && !gate->defined[literal < 0]) {
        vec_push(sat->pool, sat->undefined, literal);
        gate->defined[literal < 0] = true;
    }
}

/* The clause "`premise` implies one of the literals, times `sign`". The premise may be 0. */
static void emit(Sat *sat, Literal premise, const Literal *literals, uint32_t count, int32_t sign) {
    task_spend(sat->pool->task, TICKS_PER_CLAUSE + count);
    for (uint32_t i = 0; i < count; i++)
        need(sat, sign * literals[i]);
    sat->clauses += 1 + count / 8;
    reserve_memory(sat);
    if (premise)
        solver_add(sat->solver, name_of(sat, -premise));
    for (uint32_t i = 0; i < count; i++)
        solver_add(sat->solver, name_of(sat, sign * literals[i]));
    solver_add(sat->solver, 0);
}

static void define(Sat *sat, Literal literal) {
    Gate gate = sat->gates.at[abs(literal)];
    const Literal *in = gate.count ? sat->operands.at + gate.first : NULL;
    int32_t sign = literal < 0 ? -1 : 1;
    if (!in) {
        if (literal == NEVER)
            emit(sat, literal, NULL, 0, 1);
    } else if (gate.kind == GATE_XOR) {
        emit(sat, literal, (Literal[]){in[0], sign * in[1]}, 2, 1);
        emit(sat, literal, (Literal[]){in[0], sign * in[1]}, 2, -1);
    } else if (gate.kind == GATE_MAJORITY) {
        for (uint32_t i = 0; i < 3; i++)
            emit(sat, literal, (Literal[]){in[i], in[(i + 1) % 3]}, 2, sign);
    } else if (literal < 0) {
        emit(sat, literal, in, gate.count, -1);
    } else {
        for (uint32_t i = 0; i < gate.count; i++)
            emit(sat, literal, &in[i], 1, 1);
    }
}

/* A literal leaves the list only when all its clauses are written, so a fault loses none. */
static void define_needed(Sat *sat) {
    while (sat->undefined.len) {
        uint32_t top = sat->undefined.len - 1;
        define(sat, sat->undefined.at[top]);
        sat->undefined.at[top] = vec_last(sat->undefined);
        sat->undefined.len--;
    }
}

void sat_clause(Sat *sat, const Literal *literals, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (literals[i] == ALWAYS)
            return;
    open_solver(sat);
    emit(sat, 0, literals, count, 1);
}

void sat_require(Sat *sat, Literal literal) {
    sat_clause(sat, &literal, 1);
}

static void read_model(Sat *sat) {
    vec_each(gate, sat->gates)
        if (gate->kind == GATE_VARIABLE)
            gate->value = gate->name && solver_value(sat->solver, gate->name);
    sat->evaluated = 0;
    check(sat);
    task_spend(sat->pool->task, sat->gates.len / 16);
}

static int solve_slice(Sat *sat, const Literal *assumptions, uint32_t count, uint32_t conflicts) {
    task_spend(sat->pool->task, TICKS_PER_VISIT + count + (uint64_t)sat->names);
    for (uint32_t i = 0; i < count; i++)
        solver_assume(sat->solver, name_of(sat, assumptions[i]));
    sat->stopped = false;
    int answer = solver_solve(sat->solver, (int)conflicts);
    if (sat->stopped)
        task_rethrow(sat->pool->task);
    check(sat);
    sat->learnt = solver_learnt_clauses(sat->solver);
    return answer;
}

Satisfiability sat_solve(Sat *sat, const Literal *assumptions, uint32_t count, uint32_t conflicts) {
    open_solver(sat);
    for (uint32_t i = 0; i < count; i++)
        need(sat, assumptions[i]);
    define_needed(sat);
    for (uint64_t left = conflicts ? conflicts : UINT64_MAX; left;) {
        uint32_t slice = left < SLICE ? (uint32_t)left : SLICE;
        int answer = solve_slice(sat, assumptions, count, slice);
        if (answer == SOLVER_UNSATISFIABLE)
            return SAT_UNSATISFIABLE;
        if (answer == SOLVER_SATISFIABLE) {
            read_model(sat);
            return SAT_SATISFIABLE;
        }
        left -= slice;
    }
    return SAT_UNKNOWN;
}

static bool known_value(const Sat *sat, Literal literal) {
    return sat->gates.at[abs(literal)].value == (literal > 0);
}

bool sat_value(Sat *sat, Literal literal) {
    if (sat->gates.at[abs(literal)].kind == GATE_VARIABLE)
        return known_value(sat, literal);
    for (; sat->evaluated <= (uint32_t)abs(literal); sat->evaluated++) {
        Gate *gate = &sat->gates.at[sat->evaluated];
        uint32_t held = 0;
        task_spend(sat->pool->task, sat->evaluated % 4 == 0);
        for (uint32_t i = 0; i < gate->count; i++)
            held += known_value(sat, sat->operands.at[gate->first + i]);
        if (gate->kind == GATE_ALL)
            gate->value = held == gate->count;
        else if (gate->kind != GATE_VARIABLE)
            gate->value = gate->kind == GATE_XOR ? held == 1 : held >= 2;
    }
    return known_value(sat, literal);
}

void sat_shrink(Sat *sat, const Literal *assumptions, uint32_t count, uint32_t rounds) {
    Literals held = {0};
    Literals true_ones = {0};
    for (uint32_t i = 0; i < count; i++)
        vec_push(sat->pool, held, assumptions[i]);
    do {
        held.len = count;
        true_ones.len = 0;
        for (Literal i = ALWAYS + 1; (uint32_t)i < sat->gates.len; i++) {
            Gate gate = sat->gates.at[i];
            Literals *list = gate.value ? &true_ones : &held;
            if (gate.kind == GATE_VARIABLE && gate.name)
                vec_push(sat->pool, *list, gate.value ? i : -i);
        }
        Literal one_fewer = -gate_all(sat, true_ones.at, true_ones.len);
        vec_push(sat->pool, held, one_fewer);
    } while (rounds-- && sat_solve(sat, held.at, held.len, SHRINKING_CONFLICTS) == SAT_SATISFIABLE);
    vec_free(sat->pool, held);
    vec_free(sat->pool, true_ones);
}
