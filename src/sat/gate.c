/* Builds gates. Constants and repeated operands fold away, and equal gates are hash-consed. */
#include "sat/circuit.h"
#include "util/hash.h"

#include <stdlib.h>
#include <string.h>

void sat_expect(const Sat *sat, uint64_t gates) {
    if (sat->gates.len + gates > sat->most_gates || sat->operands.len / 4 > sat->most_gates)
        task_fail(sat->pool->task, FAULT_SIZE, "a formula has more than %u gates", sat->most_gates);
}

static Literal add_gate(Sat *sat, GateKind kind, const Literal *operands, uint32_t count) {
    sat_expect(sat, 1);
    Gate gate = {.first = sat->operands.len, .count = count, .kind = (uint8_t)kind};
    for (uint32_t i = 0; i < count; i++)
        vec_push(sat->pool, sat->operands, operands[i]);
    vec_push(sat->pool, sat->gates, gate);
    return (Literal)sat->gates.len - 1;
}

Sat *sat_new(Pool *pool, uint32_t most_gates) {
    Sat *sat = pool_new(pool, Sat);
    *sat = (Sat){.pool = pool, .most_gates = most_gates};
    vec_resize(pool, sat->gates, ALWAYS);
    add_gate(sat, GATE_ALL, NULL, 0);
    return sat;
}

Pool *sat_pool(const Sat *sat) {
    return sat->pool;
}

Literal sat_variable(Sat *sat) {
    task_tick(sat->pool->task);
    return add_gate(sat, GATE_VARIABLE, NULL, 0);
}

static Literal share(Sat *sat, GateKind kind, const Literal *operands, uint32_t count) {
    uint64_t key = kind;
    task_spend(sat->pool->task, count);
    for (uint32_t i = 0; i < count; i++)
        key = hash_add(key, (uint32_t)operands[i]);
    for (;; key++) {
        uint32_t *place = map_at(sat->pool, &sat->by_content, key);
        if (!*place)
            *place = (uint32_t)add_gate(sat, kind, operands, count);
        Gate gate = sat->gates.at[*place];
        if (gate.kind == kind && gate.count == count &&
            memcmp(sat->operands.at + gate.first, operands, count * sizeof(Literal)) == 0)
            return (Literal)*place;
    }
}

static int by_gate(const void *a, const void *b) {
    return abs(*(const Literal *)a) - abs(*(const Literal *)b);
}

static void sort_two(Literal *a, Literal *b) {
    if (abs(*a) > abs(*b)) {
        Literal first = *b;
        *b = *a;
        *a = first;
    }
}

Literal gate_and(Sat *sat, Literal a, Literal b) {
    sort_two(&a, &b);
    if (a == ALWAYS || a == b)
        return b;
    if (a == NEVER || a == -b)
        return NEVER;
    return share(sat, GATE_ALL, (Literal[]){a, b}, 2);
}

/* The conjunction of the literals, each times `sign`. */
static Literal conjunction(Sat *sat, const Literal *literals, uint32_t count, int32_t sign) {
    Literals *sorted = &sat->sorted;
    sorted->len = 0;
    task_spend(sat->pool->task, 1 + count / 8);
    for (uint32_t i = 0; i < count; i++) {
        if (sign * literals[i] == NEVER)
            return NEVER;
        if (sign * literals[i] != ALWAYS)
            vec_push(sat->pool, *sorted, sign * literals[i]);
    }
    if (!sorted->len)
        return ALWAYS;
    qsort(sorted->at, sorted->len, sizeof(Literal), by_gate);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < sorted->len; i++) {
        if (sorted->at[i] == -sorted->at[kept - 1])
            return NEVER;
        if (sorted->at[i] != sorted->at[kept - 1])
            sorted->at[kept++] = sorted->at[i];
    }
    return kept == 1 ? sorted->at[0] : share(sat, GATE_ALL, sorted->at, kept);
}

Literal gate_all(Sat *sat, const Literal *literals, uint32_t count) {
    return conjunction(sat, literals, count, 1);
}

Literal gate_any(Sat *sat, const Literal *literals, uint32_t count) {
    return -conjunction(sat, literals, count, -1);
}

Literal gate_xor(Sat *sat, Literal a, Literal b) {
    sort_two(&a, &b);
    int32_t sign = (a < 0) == (b < 0) ? 1 : -1;
    if (abs(a) == abs(b))
        return sign * NEVER;
    if (abs(a) == ALWAYS)
        return sign * -abs(b);
    return sign * share(sat, GATE_XOR, (Literal[]){abs(a), abs(b)}, 2);
}

Literal gate_majority(Sat *sat, Literal a, Literal b, Literal c) {
    sort_two(&a, &b);
    sort_two(&b, &c);
    sort_two(&a, &b);
    if (abs(a) == ALWAYS)
        return a == ALWAYS ? gate_or(sat, b, c) : gate_and(sat, b, c);
    if (abs(a) == abs(b))
        return a == b ? a : c;
    if (abs(b) == abs(c))
        return b == c ? b : a;
    int32_t sign = a < 0 ? -1 : 1;
    return sign * share(sat, GATE_MAJORITY, (Literal[]){sign * a, sign * b, sign * c}, 3);
}

Literal gate_at_most_one(Sat *sat, const Literal *literals, uint32_t count) {
    Literal one = NEVER;
    Literal two = NEVER;
    for (uint32_t i = 0; i < count; i++) {
        two = gate_or(sat, two, gate_and(sat, one, literals[i]));
        one = gate_or(sat, one, literals[i]);
    }
    return -two;
}
