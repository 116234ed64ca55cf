#include "infer/indexed/superpose.h"

/* Makes room for the registers of both sides of a rule. */
static Term *registers_for(const ActiveSet *active, Terms *registers, ActiveId rule) {
    uint32_t left = program_registers(&active_at(active, rule)->left);
    uint32_t right = program_registers(active_right(active, rule));
    vec_reserve(active->pool, *registers, left > right ? left : right);
    registers->at[0] = NO_TERM;
    return registers->at;
}

static const ListedSubterm *overlapped(const ActiveSet *active, RuleOverlap overlap) {
    return &active->subterms.at[active_at(active, overlap.outer)->in_left.first + overlap.op];
}

bool superpose(Superposition *superposition, RuleOverlap overlap) {
    const ActiveSet *active = superposition->active;
    const ActiveEquation *inner = active_at(active, overlap.inner);
    Rewriter *rewriter = superposition->rewriter;
    Unifier *unifier = superposition->unifier;
    superposition->overlap = overlap;
    unifier_begin(unifier, active->bank);
    if (!unify(unifier, overlapped(active, overlap)->term, 0, inner->equation.sides.lhs, 1))
        return false;
    Term *registers = registers_for(active, &superposition->inner, overlap.inner);
    for (uint32_t v = 0; v < inner->left.variables; v++) {
        registers[1 + v] = unifier_value(unifier, rewriter->bank, v, 1);
        if (rewriter_reducible(rewriter, registers[1 + v]))
            return false;
    }
    Term *out = registers + program_first(&inner->left);
    for (uint32_t op = 0; op + 1 < inner->left.length; op++) {
        out[op] = op_build(rewriter->bank, &inner->left, &inner->left.ops[op], registers);
        if (rewriter_reducible(rewriter, out[op]))
            return false;
    }
    registers = registers_for(active, &superposition->outer, overlap.outer);
    for (uint32_t v = 0; v < active_at(active, overlap.outer)->left.variables; v++)
        registers[1 + v] = unifier_value(unifier, rewriter->bank, v, 0);
    return true;
}

static Term run_whole(Rewriter *rewriter, const Program *program, Term *registers) {
    rewriter_run(rewriter, program, registers, 0, program->length);
    return registers[program->result];
}

/* The prime test has shown that the values of all variables are normal, as rewriter_run needs. */
Pair superposition_normalize(Superposition *superposition) {
    const ActiveSet *active = superposition->active;
    Rewriter *rewriter = superposition->rewriter;
    RuleOverlap overlap = superposition->overlap;
    const Program *left = &active_at(active, overlap.outer)->left;
    const Program *right = active_right(active, overlap.outer);
    Term *registers = superposition->outer.at;
    task_spend(active->pool->task, 1 + (left->length + right->length) / 4);
    registers[program_first(left) + overlap.op] =
        run_whole(rewriter, active_right(active, overlap.inner), superposition->inner.at);
    rewriter_run(rewriter, left, registers, 0, overlap.op - overlapped(active, overlap)->own_ops);
    rewriter_run(rewriter, left, registers, overlap.op + 1, left->length);
    Term lhs = registers[left->result];
    return (Pair){lhs, run_whole(rewriter, right, registers)};
}

Pair superposition_spell(Superposition *superposition, Term *peak) {
    const ActiveSet *active = superposition->active;
    Bank *bank = superposition->rewriter->bank;
    RuleOverlap overlap = superposition->overlap;
    const Program *left = &active_at(active, overlap.outer)->left;
    Term *registers = superposition->outer.at;
    Term *out = registers + program_first(left);
    *peak = program_build(bank, left, registers);
    out[overlap.op] =
        program_build(bank, active_right(active, overlap.inner), superposition->inner.at);
    for (uint32_t op = overlap.op + 1; op < left->length; op++)
        out[op] = op_build(bank, left, &left->ops[op], registers);
    Term lhs = registers[left->result];
    return (Pair){lhs, program_build(bank, active_right(active, overlap.outer), registers)};
}
