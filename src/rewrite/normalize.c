/* The normaliser. It never builds the instance of a right side only to take it apart again: it runs
 * the side's program, and normalises each subterm as it is made. It keeps a stack of its own. */
#include "rewrite/rewriter.h"

/* A term, `origin`, that waits for its normal form. That is the result of the program if there is
 * one, and otherwise `way` says where it comes from. The program's registers, or the normal forms
 * of the arguments, lie on the rewriter's stack from `base` on. */
typedef struct NormalizerFrame {
    const Program *program;
    Term origin;
    uint32_t base;
    enum {
        FROM_NEXT_RESULT,
        FROM_ARGUMENTS
    } way;
} NormalizerFrame;

Rewriter *rewriter_new(Pool *pool, const Rules *rules, Bank *bank, const Order *order) {
    Rewriter *rewriter = pool_new(pool, Rewriter);
    *rewriter = (Rewriter){.pool = pool, .rules = rules, .bank = bank};
    if (order)
        rewriter->comparator = comparator_new(pool, order, bank);
    return rewriter;
}

static inline Term remember(Rewriter *rewriter, Term term, Term normal) {
    Cell *cell = &rewriter->bank->cells.at[term];
    cell->normal = normal;
    cell->date = rewriter->rules->date;
    return normal;
}

/* Each of the functions below returns a normal form, or opens a frame and returns NO_TERM. */

static Term visit(Rewriter *rewriter, Term term) {
    for (;;) {
        const Cell *cell = term_cell(rewriter->bank, term);
        if (cell->date == rewriter->rules->date)
            return cell->normal;
        task_tick(rewriter->pool->task);
        bool moved = cell->normal && cell->normal != term;
        NormalizerFrame frame = {.origin = term,
                                 .base = rewriter->registers.len,
                                 .way = moved ? FROM_NEXT_RESULT : FROM_ARGUMENTS};
        vec_push(rewriter->pool, rewriter->frames, frame);
        vec_reserve(rewriter->pool, rewriter->registers, frame.base + cell->arity + 1);
        if (!moved)
            return NO_TERM;
        term = cell->normal;
    }
}

static Term go_on_from(Rewriter *rewriter, Term term, Term reduct) {
    vec_push(rewriter->pool, rewriter->frames,
             (NormalizerFrame){
                 .origin = term, .base = rewriter->registers.len, .way = FROM_NEXT_RESULT});
    return visit(rewriter, reduct);
}

static inline Term apply(Rewriter *rewriter, Term term, RuleId id) {
    const Rule *rule = &rewriter->rules->all.at[id];
    const Program *right = &rule->right;
    const Term *matched = rewriter->cursor.registers.at;
    rewriter->steps++;
    if (rule->guarded) /* its instance has been built for the comparison */
        return go_on_from(rewriter, term, rewriter->instance.at[right->result]);
    if (!right->length)
        return remember(rewriter, term, matched[rule->bindings[right->result - 1]]);
    uint32_t base = rewriter->registers.len;
    vec_push(rewriter->pool, rewriter->frames,
             (NormalizerFrame){.program = right, .origin = term, .base = base});
    vec_reserve(rewriter->pool, rewriter->registers, base + program_registers(right));
    Term *registers = rewriter->registers.at + base;
    registers[0] = NO_TERM;
    for (uint32_t v = 0; v < right->variables; v++)
        registers[1 + v] = matched[rule->bindings[v]];
    rewriter->registers.len += program_first(right);
    return NO_TERM;
}

/* The arguments are normal, and what the term remembers is out of date. */
static inline Term reduce(Rewriter *rewriter, Term term) {
    const Cell *cell = term_cell(rewriter->bank, term);
    if (cell->normal && cell->normal != term)
        return go_on_from(rewriter, term, cell->normal);
    RuleId id = rewriter_find(rewriter, term, cell->date);
    return id ? apply(rewriter, term, id) : remember(rewriter, term, term);
}

static inline Term settle(Rewriter *rewriter, Term term) {
    const Cell *cell = term_cell(rewriter->bank, term);
    return cell->date == rewriter->rules->date ? cell->normal : reduce(rewriter, term);
}

static inline Term close_frame(Rewriter *rewriter, Term normal) {
    NormalizerFrame frame = vec_pop(rewriter->frames);
    rewriter->registers.len = frame.base;
    return remember(rewriter, frame.origin, normal);
}

static inline Term step_program(Rewriter *rewriter, const NormalizerFrame *frame) {
    const Program *program = frame->program;
    const Term *registers = rewriter->registers.at + frame->base;
    uint32_t done = rewriter->registers.len - frame->base - program_first(program);
    if (done == program->length)
        return close_frame(rewriter, registers[program->result]);
    return settle(rewriter, op_build(rewriter->bank, program, &program->ops[done], registers));
}

static Term step_walk(Rewriter *rewriter, NormalizerFrame *frame) {
    Bank *bank = rewriter->bank;
    const Cell *cell = term_cell(bank, frame->origin);
    const Term *args = cell_args(bank, cell);
    const Term *normal = rewriter->registers.at + frame->base;
    uint32_t done = rewriter->registers.len - frame->base;
    if (done < cell->arity)
        return visit(rewriter, args[done]);
    Term term = frame->origin;
    for (uint32_t i = 0; i < done; i++) {
        if (normal[i] != args[i]) {
            term = term_apply(bank, (Symbol)cell->head, done, normal);
            break;
        }
    }
    frame->way = FROM_NEXT_RESULT;
    return settle(rewriter, term);
}

/* Hands `normal`, if there is one, to the top frame, and goes on until no frame is left. */
static Term finish(Rewriter *rewriter, Term normal) {
    while (rewriter->frames.len) {
        NormalizerFrame *frame = &vec_last(rewriter->frames);
        if (!frame->program && frame->way == FROM_NEXT_RESULT) {
            normal = close_frame(rewriter, normal);
            continue;
        }
        if (normal)
            rewriter->registers.at[rewriter->registers.len++] = normal;
        normal = frame->program ? step_program(rewriter, frame) : step_walk(rewriter, frame);
    }
    return normal;
}

Term rewriter_reduce(Rewriter *rewriter, Term term) {
    rewriter->frames.len = rewriter->registers.len = 0;
    Term normal = reduce(rewriter, term);
    return rewriter->frames.len ? finish(rewriter, normal) : normal;
}

Term rewriter_normalize(Rewriter *rewriter, Term term) {
    rewriter->frames.len = rewriter->registers.len = 0;
    return finish(rewriter, visit(rewriter, term));
}

Pair rewriter_simplify(Rewriter *rewriter, Pair sides) {
    Cell *cells = rewriter->bank->cells.at;
    cells[sides.lhs].normal = cells[sides.rhs].normal = NO_TERM;
    cells[sides.lhs].date = cells[sides.rhs].date = 0;
    Term lhs = rewriter_normalize(rewriter, sides.lhs);
    return (Pair){lhs, rewriter_normalize(rewriter, sides.rhs)};
}
