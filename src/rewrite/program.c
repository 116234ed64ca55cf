#include "rewrite/program.h"

#include "term/walk.h"

#include <assert.h>

/* Lists the distinct subterms in the bank's working space, marks each with its register, and
 * returns how many arguments the wide ones have. */
static size_t assign_registers(Bank *bank, Term term, Program *program) {
    term_walk(bank, term);
    vec_each(part, bank->order) {
        assert(!term_is_variable(bank, *part) || term_number(bank, *part) < program->variables);
        if (term_is_variable(bank, *part))
            marks_set(&bank->marks, *part, 1 + term_number(bank, *part));
        else if (!term_arity(bank, *part))
            marks_set(&bank->marks, *part, program_first(program) + program->length++);
    }
    size_t wide = 0;
    vec_each(part, bank->order) {
        uint32_t arity = term_arity(bank, *part);
        if (arity)
            marks_set(&bank->marks, *part, program_first(program) + program->length++);
        wide += arity > CELL_ARGS ? arity : 0;
    }
    return wide;
}

Program program_new(Pool *pool, Bank *bank, Term term, uint32_t variables) {
    Program program = {.variables = variables};
    size_t wide = assign_registers(bank, term, &program);
    program.result = marks_get(&bank->marks, term);
    program.ops = pool_alloc(pool, 1, program.length * sizeof(Op) + wide * sizeof(uint32_t));
    program.wide = (uint32_t *)(program.ops + program.length);
    uint32_t used = 0;
    vec_each(part, bank->order) {
        const Cell *cell = term_cell(bank, *part);
        if (cell->head >= HEAD_VARIABLE)
            continue;
        Op *op = &program.ops[marks_get(&bank->marks, *part) - program_first(&program)];
        *op = (Op){.head = cell->head, .arity = cell->arity};
        uint32_t *args = op->args;
        if (cell->arity > CELL_ARGS) {
            op->args[0] = used;
            args = program.wide + used;
            used += cell->arity;
        }
        for (uint32_t i = 0; i < cell->arity; i++)
            args[i] = marks_get(&bank->marks, cell_args(bank, cell)[i]);
    }
    return program;
}

void program_free(Pool *pool, Program *program) {
    pool_release(pool, program->ops);
    *program = (Program){0};
}

Term op_build_wide(Bank *bank, const Program *program, const Op *op, const Term *registers) {
    vec_reserve(bank->pool, bank->arguments, op->arity);
    for (uint32_t i = 0; i < op->arity; i++)
        bank->arguments.at[i] = registers[op_args(program, op)[i]];
    return term_apply(bank, (Symbol)op->head, op->arity, bank->arguments.at);
}

Term program_build(Bank *bank, const Program *program, Term *registers) {
    Term *out = registers + program_first(program);
    task_spend(bank->pool->task, program->length);
    for (uint32_t i = 0; i < program->length; i++)
        out[i] = op_build(bank, program, &program->ops[i], registers);
    return registers[program->result];
}
