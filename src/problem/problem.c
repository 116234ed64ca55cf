#include "problem/problem.h"

#include "term/walk.h"
#include "util/heap.h"

#include <string.h>

Problem *problem_new(Pool *pool) {
    Problem *problem = pool_new(pool, Problem);
    *problem = (Problem){
        .pool = pool, .file = "-", .signature = signature_new(pool), .bank = bank_new(pool)};
    return problem;
}

static const char *copy_string(Pool *pool, const char *string) {
    return string ? pool_string(pool, string, strlen(string)) : NULL;
}

static Goal copy_goal(Pool *pool, const Goal *goal) {
    Goal copy = *goal;
    copy.name = copy_string(pool, goal->name);
    memset(&copy.variables, 0, sizeof copy.variables);
    vec_each(variable, goal->variables) {
        vec_push(pool, copy.variables, *variable);
        vec_last(copy.variables).name = copy_string(pool, variable->name);
    }
    return copy;
}

void warnings_append(Pool *pool, Warnings *to, const Warnings *from) {
    vec_each(warning, *from) {
        Warning copy = *warning;
        copy.message = copy_string(pool, warning->message);
        copy.file = copy_string(pool, warning->file);
        copy.excerpt = copy_string(pool, warning->excerpt);
        vec_push(pool, *to, copy);
    }
}

const char *presentation_noun(const Presentation *presentation) {
    if (presentation->presents == PRESENTS_GROUP)
        return "group";
    return presentation->semigroup ? "semigroup" : "monoid";
}

Problem *problem_copy(Pool *pool, const Problem *problem) {
    const OrderText *order = &problem->order;
    Problem *copy = pool_new(pool, Problem);
    *copy = (Problem){.pool = pool,
                      .file = copy_string(pool, problem->file),
                      .syntax = problem->syntax,
                      .signature = signature_copy(pool, problem->signature),
                      .bank = bank_copy(pool, problem->bank),
                      .order = {.kind = copy_string(pool, order->kind),
                                .precedence = copy_string(pool, order->precedence),
                                .weights = copy_string(pool, order->weights),
                                .status = copy_string(pool, order->status),
                                .interpretation = copy_string(pool, order->interpretation)},
                      .presentation.presents = problem->presentation.presents,
                      .presentation.semigroup = problem->presentation.semigroup,
                      .presentation.digits = problem->presentation.digits,
                      .juxtaposition = problem->juxtaposition,
                      .warnings_logged = problem->warnings_logged};
    vec_each(equation, problem->equations) {
        vec_push(pool, copy->equations, *equation);
        vec_last(copy->equations).name = copy_string(pool, equation->name);
    }
    vec_each(goal, problem->goals)
        vec_push(pool, copy->goals, copy_goal(pool, goal));
    vec_each(inverse, problem->presentation.inverses)
        vec_push(pool, copy->presentation.inverses, *inverse);
    vec_each(sort, problem->variable_sorts)
        vec_push(pool, copy->variable_sorts, *sort);
    vec_each(name, problem->variable_names)
        vec_push(pool, copy->variable_names, copy_string(pool, *name));
    warnings_append(pool, &copy->warnings, &problem->warnings);
    return copy;
}

void problem_add(Problem *problem, Pair sides) {
    problem_add_sorted(problem, sides, NO_SORT);
}

void problem_add_sorted(Problem *problem, Pair sides, Sort sort) {
    Equation equation = {.sides = pair_canonical(problem->bank, sides),
                         .sort = pair_sort(problem->signature, problem->bank, sides, sort)};
    vec_push(problem->pool, problem->equations, equation);
}

void problem_add_consequence(Problem *problem, Pair sides) {
    if (!signature_has_sorts(problem->signature) || !pair_of_variables(problem->bank, sides))
        problem_add(problem, sides);
}

Sort goal_sort(const Problem *problem, const Goal *goal) {
    const Bank *bank = problem->bank;
    if (pair_of_variables(bank, goal->sides))
        return goal->variables.at[term_number(bank, goal->sides.lhs)].sort;
    return pair_sort(problem->signature, bank, goal->sides, NO_SORT);
}

bool goal_is_existential(const Goal *goal) {
    vec_each(variable, goal->variables)
        if (variable->existential)
            return true;
    return goal->kind != GOAL_EQUATION;
}

uint32_t goal_alternative_count(const Goal *goal) {
    if (goal->kind != GOAL_IMPLICATION)
        return 1;
    const GoalParts *parts = goal->parts;
    return parts->alternatives.len + (parts->hypotheses.len ? parts->assumptions->len : 0);
}

const Goal *goal_alternative(const Goal *goal, uint32_t index) {
    if (goal->kind != GOAL_IMPLICATION)
        return goal;
    const Goals *own = &goal->parts->alternatives;
    return index < own->len ? &own->at[index] : &goal->parts->assumptions->at[index - own->len];
}

uint32_t goal_conjunct_count(const Bank *bank, const Goal *goal) {
    return goal->kind == GOAL_CONJUNCTION ? term_arity(bank, goal->sides.lhs) : 1;
}

Pair goal_conjunct(const Bank *bank, const Goal *goal, uint32_t index) {
    if (goal->kind != GOAL_CONJUNCTION)
        return goal->sides;
    return (Pair){term_arg(bank, goal->sides.lhs, index), term_arg(bank, goal->sides.rhs, index)};
}

uint32_t *goal_prefix(Pool *pool, const Goal *goal) {
    Heap queue = {0};
    for (uint32_t v = 0; v < goal->variables.len; v++)
        heap_push(pool, &queue, map_key((uint32_t)goal_variable_level(&goal->variables.at[v]), v),
                  v);
    uint32_t *prefix = pool_array(pool, uint32_t, goal->variables.len);
    for (uint32_t i = 0; i < goal->variables.len; i++)
        prefix[i] = (uint32_t)heap_pop(&queue).value;
    vec_free(pool, queue);
    return prefix;
}

bool problem_is_ground(const Problem *problem) {
    vec_each(equation, problem->equations)
        if (!term_is_ground(problem->bank, equation->sides.lhs) ||
            !term_is_ground(problem->bank, equation->sides.rhs))
            return false;
    return true;
}

static Term chain_end(const Bank *bank, Term term) {
    while (term_arity(bank, term) == 1)
        term = term_arg(bank, term, 0);
    return term;
}

bool problem_is_words(const Problem *problem) {
    vec_each(equation, problem->equations) {
        Term end = chain_end(problem->bank, equation->sides.lhs);
        if (!term_is_variable(problem->bank, end) ||
            end != chain_end(problem->bank, equation->sides.rhs))
            return false;
    }
    return problem->equations.len > 0;
}
