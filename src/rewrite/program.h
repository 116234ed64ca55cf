/* A term compiled to a straight line of operations that builds its instances, in any bank.
 *
 * Register 0 holds NO_TERM, the next hold the values of the variables, and each operation fills one
 * more. There is one operation for each distinct subterm that is no variable: the constants first,
 * then the rest with arguments before their parents. */
#ifndef SOUR_REWRITE_PROGRAM_H
#define SOUR_REWRITE_PROGRAM_H

#include "term/bank.h"

typedef struct {
    uint32_t head, arity;
    uint32_t args[CELL_ARGS]; /* registers; with more arguments, args[0] is their place in `wide` */
} Op;

typedef struct {
    Op *ops;
    uint32_t *wide;
    uint32_t variables, length;
    uint32_t result; /* the register of the whole term */
} Program;

/* `variables` is more than the number of each variable in the term. */
Program program_new(Pool *pool, Bank *bank, Term term, uint32_t variables);
void program_free(Pool *pool, Program *program);

static inline uint32_t program_first(const Program *program) {
    return 1 + program->variables;
}

static inline uint32_t program_registers(const Program *program) {
    return program_first(program) + program->length;
}

static inline const uint32_t *op_args(const Program *program, const Op *op) {
    return op->arity <= CELL_ARGS ? op->args : program->wide + op->args[0];
}

Term op_build_wide(Bank *bank, const Program *program, const Op *op, const Term *registers);

static inline Term op_build(Bank *bank, const Program *program, const Op *op,
                            const Term *registers) {
    if (__builtin_expect(op->arity > CELL_ARGS, 0))
        return op_build_wide(bank, program, op, registers);
    return term_small(bank, op->head, op->arity, registers[op->args[0]], registers[op->args[1]]);
}

/* Runs all operations, given the registers of the variables, and returns the instance. */
Term program_build(Bank *bank, const Program *program, Term *registers);

#endif
