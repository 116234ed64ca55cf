#include "term/walk.h"

#include <assert.h>
#include <string.h>

void marks_begin(Pool *pool, TermMarks *marks, const Bank *bank) {
    if (marks->len < bank_size(bank))
        vec_resize(pool, *marks, bank_size(bank));
    if (++marks->round == 0) {
        memset(marks->at, 0, marks->len * sizeof *marks->at);
        marks->round = 1;
    }
}

void marks_collect(Pool *pool, TermMarks *marks, const Bank *bank, Term root, Terms *stack,
                   Terms *out) {
    stack->len = 0;
    vec_push(pool, *stack, root);
    while (stack->len) {
        Term term = vec_last(*stack);
        uint32_t height = stack->len;
        task_tick(pool->task);
        if (!marks_has(marks, term)) {
            const Term *args = term_args(bank, term);
            for (uint32_t i = term_arity(bank, term); i-- > 0;)
                if (!marks_has(marks, args[i]))
                    vec_push(pool, *stack, args[i]);
            if (stack->len > height)
                continue;
            marks_set(marks, term, out->len);
            vec_push(pool, *out, term);
        }
        stack->len--;
    }
}

/* Begins a walk over `from` in the working space of `bank`. */
static void begin(Bank *bank, const Bank *from) {
    marks_begin(bank->pool, &bank->marks, from);
    bank->order.len = 0;
}

static void visit(Bank *bank, const Bank *from, Term root) {
    marks_collect(bank->pool, &bank->marks, from, root, &bank->stack, &bank->order);
}

void term_walk(Bank *bank, Term root) {
    begin(bank, bank);
    visit(bank, bank, root);
}

static Term image(const Bank *bank, Term term) {
    return (Term)marks_get(&bank->marks, term);
}

/* The term with the images of its arguments, which are their marks. */
static Term rebuild(Bank *bank, const Bank *from, Term term) {
    Cell cell = *term_cell(from, term);
    task_tick(bank->pool->task);
    if (cell.arity <= CELL_ARGS && from == bank &&
        (cell.arity < 1 || image(bank, cell.args[0]) == cell.args[0]) &&
        (cell.arity < 2 || image(bank, cell.args[1]) == cell.args[1]))
        return term;
    if (cell.arity <= CELL_ARGS)
        return term_small(bank, cell.head, cell.arity,
                          cell.arity > 0 ? image(bank, cell.args[0]) : NO_TERM,
                          cell.arity > 1 ? image(bank, cell.args[1]) : NO_TERM);
    vec_reserve(bank->pool, bank->arguments, cell.arity);
    for (uint32_t i = 0; i < cell.arity; i++)
        bank->arguments.at[i] = image(bank, term_arg(from, term, i));
    return term_apply(bank, (Symbol)cell.head, cell.arity, bank->arguments.at);
}

/* Marks a term with its image under a change of variables, which leaves ground terms alone. */
static void set_image(Bank *bank, Term term) {
    marks_set(&bank->marks, term, term_is_ground(bank, term) ? term : rebuild(bank, bank, term));
}

void term_subterms(Pool *pool, Bank *bank, const Term *roots, uint32_t count, Terms *out) {
    begin(bank, bank);
    for (uint32_t i = 0; i < count; i++)
        visit(bank, bank, roots[i]);
    out->len = 0;
    vec_each(term, bank->order)
        vec_push(pool, *out, *term);
}

void term_variables(Pool *pool, Bank *bank, Term term, Terms *out) {
    out->len = 0;
    if (term_is_ground(bank, term))
        return;
    term_walk(bank, term);
    vec_each(part, bank->order)
        if (term_is_variable(bank, *part))
            vec_push(pool, *out, *part);
}

uint32_t term_variable_bound(Bank *bank, Term term) {
    uint32_t bound = 0;
    if (term_is_ground(bank, term))
        return 0;
    term_walk(bank, term);
    vec_each(part, bank->order)
        if (term_is_variable(bank, *part) && term_number(bank, *part) >= bound)
            bound = term_number(bank, *part) + 1;
    return bound;
}

uint32_t pair_variable_bound(Bank *bank, Pair pair) {
    uint32_t left = term_variable_bound(bank, pair.lhs);
    uint32_t right = term_variable_bound(bank, pair.rhs);
    return left > right ? left : right;
}

uint32_t term_shared_size(Bank *bank, Term term) {
    term_walk(bank, term);
    return bank->order.len;
}

bool term_contains(Bank *bank, Term term, Term subterm) {
    if (subterm >= term)
        return subterm == term;
    term_walk(bank, term);
    return marks_has(&bank->marks, subterm);
}

bool term_covers(Bank *bank, Term term, Term part) {
    if (term_is_ground(bank, part))
        return true;
    term_walk(bank, term);
    uint32_t known = bank->order.len;
    visit(bank, bank, part);
    for (uint32_t i = known; i < bank->order.len; i++)
        if (term_is_variable(bank, bank->order.at[i]))
            return false;
    return true;
}

Term term_substitute(Bank *bank, Term term, const Term *values, uint32_t count) {
    if (term_is_ground(bank, term))
        return term;
    term_walk(bank, term);
    vec_each(part, bank->order) {
        uint32_t number = term_number(bank, *part);
        if (term_is_variable(bank, *part) && number < count && values[number])
            marks_set(&bank->marks, *part, values[number]);
        else
            set_image(bank, *part);
    }
    return image(bank, term);
}

Pair pair_substitute(Bank *bank, Pair pair, const Term *values, uint32_t count) {
    Term lhs = term_substitute(bank, pair.lhs, values, count);
    return (Pair){lhs, term_substitute(bank, pair.rhs, values, count)};
}

Term tuple_of_variables(Pool *pool, Bank *bank, uint32_t count) {
    Term *variables = pool_array(pool, Term, count);
    for (uint32_t i = 0; i < count; i++)
        variables[i] = term_variable(bank, i);
    return term_apply(bank, SYMBOL_TUPLE, count, variables);
}

/* Puts for each variable v the variable or constant with the head `first + v`. */
static Term renumber(Bank *bank, Term term, uint32_t first) {
    term_walk(bank, term);
    vec_each(part, bank->order) {
        if (term_is_variable(bank, *part))
            marks_set(&bank->marks, *part,
                      term_small(bank, first + term_number(bank, *part), 0, NO_TERM, NO_TERM));
        else
            set_image(bank, *part);
    }
    return image(bank, term);
}

Term term_shift(Bank *bank, Term term, uint32_t offset) {
    assert(offset < HEAD_VARIABLE);
    return term_is_ground(bank, term) || !offset ? term
                                                 : renumber(bank, term, HEAD_VARIABLE + offset);
}

Term term_replace(Bank *bank, Term term, Term from, Term to) {
    begin(bank, bank);
    marks_set(&bank->marks, from, to);
    visit(bank, bank, term);
    vec_each(part, bank->order)
        marks_set(&bank->marks, *part, *part < from ? *part : rebuild(bank, bank, *part));
    return image(bank, term);
}

Term term_freeze(Bank *bank, Term term, Symbol first) {
    return renumber(bank, term, first);
}

void terms_thaw(Bank *bank, Term *terms, size_t count, Symbol first) {
    begin(bank, bank);
    for (size_t i = 0; i < count; i++)
        visit(bank, bank, terms[i]);
    vec_each(part, bank->order) {
        uint32_t head = term_head(bank, *part);
        bool frozen = head >= first && head < SYMBOL_TUPLE;
        marks_set(&bank->marks, *part,
                  frozen ? term_variable(bank, head - first) : rebuild(bank, bank, *part));
    }
    for (size_t i = 0; i < count; i++)
        terms[i] = image(bank, terms[i]);
}

Pair pair_canonical(Bank *bank, Pair pair) {
    uint32_t variables =
        term_cell(bank, pair.lhs)->variables | term_cell(bank, pair.rhs)->variables;
    if (!variables || (variables == 1 && bank->exact_variables))
        return pair;
    term_walk(bank, pair.lhs);
    visit(bank, bank, pair.rhs);
    uint32_t count = 0;
    vec_each(part, bank->order) {
        if (term_is_variable(bank, *part))
            marks_set(&bank->marks, *part, term_variable(bank, count++));
        else
            set_image(bank, *part);
    }
    return (Pair){image(bank, pair.lhs), image(bank, pair.rhs)};
}

Term term_canonical(Bank *bank, Term term) {
    return pair_canonical(bank, (Pair){term, term}).lhs;
}

void import_begin(Bank *to, const Bank *from) {
    begin(to, from);
}

Term import_next(Bank *to, const Bank *from, Term term) {
    if (!term || to == from)
        return term;
    to->order.len = 0;
    visit(to, from, term);
    vec_each(part, to->order)
        marks_set(&to->marks, *part, rebuild(to, from, *part));
    return image(to, term);
}

Pair import_next_pair(Bank *to, const Bank *from, Pair pair) {
    Term lhs = import_next(to, from, pair.lhs);
    return (Pair){lhs, import_next(to, from, pair.rhs)};
}

void terms_import(Bank *to, const Bank *from, Term *terms, size_t count) {
    begin(to, from);
    for (size_t i = 0; i < count; i++)
        terms[i] = import_next(to, from, terms[i]);
}

void pairs_import(Bank *to, const Bank *from, Pair *pairs, size_t count) {
    begin(to, from);
    for (size_t i = 0; i < count; i++)
        pairs[i] = import_next_pair(to, from, pairs[i]);
}

Pairs pairs_copy(Pool *pool, Bank *to, const Bank *from, const Pair *pairs, uint32_t count) {
    Pairs copy = {0};
    for (uint32_t i = 0; i < count; i++)
        vec_push(pool, copy, pairs[i]);
    pairs_import(to, from, copy.at, count);
    return copy;
}

Term term_import(Bank *to, const Bank *from, Term term) {
    terms_import(to, from, &term, 1);
    return term;
}

Pair pair_import(Bank *to, const Bank *from, Pair pair) {
    pairs_import(to, from, &pair, 1);
    return pair;
}
