#include "api/assumptions.h"

#include "read/read.h"
#include "rewrite/rules.h"

enum {
    MOST_NAMED = 8,
    MOST_PAIRED = 256 /* terms of a coincidence that induction takes two by two */
};

static const char NOT_EMPTY[] = "sorts are taken to be non-empty all the same";
static const char ARBITRARY_ELEMENTS[] =
    "induction takes such a sort to have any elements, and at least one";

/* --goal takes the place of the conjectures, negated or not, but not of the axioms. */
static void keep_axioms_beside_option(Run *run) {
    Problem *problem = run->problem;
    Goals goals = {0};
    vec_push(problem->pool, goals, (Goal){0});
    vec_each(goal, problem->goals) {
        if (!goal->axiomatic)
            continue;
        vec_push(problem->pool, goals, *goal);
        vec_last(goals).implicit = true;
    }
    if (goals.len == 1)
        return;
    goals.at[0] = read_goal(problem, "--goal", run->options.goal,
                            run->options.induction ? UNKNOWN_IS_VARIABLE : UNKNOWN_IS_CONSTANT);
    run_warn(run, problem);
    problem->goals = goals;
    run->options.goal = NULL;
}

static void add_pairs(Problem *problem, Goals *goals, const Goal *coincidence) {
    const Terms *terms = &coincidence->parts->terms;
    for (uint32_t i = 0; i < terms->len; i++) {
        for (uint32_t j = i + 1; j < terms->len; j++) {
            Goal pair = *coincidence;
            pair.kind = GOAL_EQUATION;
            pair.parts = NULL;
            pair.sides = (Pair){terms->at[i], terms->at[j]};
            pair.implicit = true;
            vec_push(problem->pool, *goals, pair);
        }
    }
}

/* Induction decides single equations. */
static void keep_equations_for_induction(Run *run) {
    Problem *problem = run->problem;
    Goals goals = {0};
    bool stated = false;
    vec_each(goal, problem->goals) {
        stated |= !goal->implicit;
        if (goal->kind == GOAL_EQUATION)
            vec_push(problem->pool, goals, *goal);
        else if (goal->kind == GOAL_COINCIDENCE && goal->parts->terms.len <= MOST_PAIRED)
            add_pairs(problem, &goals, goal);
        else if (goal->kind == GOAL_COINCIDENCE)
            task_fail(&run->task, FAULT_INPUT,
                      "%s: --induction takes at most %d numbers or distinct objects", problem->file,
                      MOST_PAIRED);
        else if (!run->options.goal)
            task_fail(&run->task, FAULT_INPUT,
                      "%s: --induction takes single equations, and '%s' is more than that",
                      problem->file, goal->name);
    }
    problem->goals = goals;
    if (!stated)
        problem->goals.len = 0;
}

/* Their Skolem symbols would count among the ground terms, whatever the goal is. */
static void refuse_implications(Run *run) {
    vec_each(goal, run->problem->goals)
        if (goal->kind == GOAL_IMPLICATION)
            task_fail(&run->task, FAULT_INPUT,
                      "%s: --induction takes single equations, and '%s' has an inequation or "
                      "alternatives",
                      run->problem->file, goal->name);
}

/* Adds a note at the place where the sort is declared. */
static void note_sort(Problem *problem, Sort sort, const char *message) {
    Warning note = {.file = problem->file, .line = 1, .column = 1, .excerpt = ""};
    if (sort <= problem->sort_places.len)
        note = problem->sort_places.at[sort - 1];
    note.kind = "note";
    note.message = message;
    vec_push(problem->pool, problem->warnings, note);
}

/* The result says what is assumed of a sort that has no ground term of its own. */
static void note_parameters(Run *run, const char *assumption) {
    Problem *problem = run->problem;
    const Signature *signature = problem->signature;
    const bool *parameter = parameter_sorts(run->pool, signature);
    Sort first = NO_SORT;
    Text names = {.pool = run->pool};
    uint32_t count = 0;
    for (Sort sort = 1; sort < sort_bound(signature); sort++) {
        if (!parameter[sort])
            continue;
        first = first ? first : sort;
        if (count++ < MOST_NAMED)
            text_printf(&names, "%s%s", count > 1 ? ", " : "", sort_name(signature, sort));
    }
    if (!count)
        return;
    if (count > MOST_NAMED)
        text_printf(&names, " and %u more", count - MOST_NAMED);
    note_sort(problem, first,
              pool_format(problem->pool, "no ground term has the sort%s %s; %s",
                          count > 1 ? "s" : "", text_string(&names), assumption));
}

/* The items of a queue are no parameter once `front` takes one out, for then front(empty) is an
 * item. Induction ranges over such terms alone, which may not be what was meant. */
static void note_sort_without_data(Run *run) {
    Problem *problem = run->problem;
    const Signature *signature = problem->signature;
    const bool *parameter = parameter_sorts(run->pool, signature);
    const bool *defined = defined_symbols(
        run->pool, problem->bank, problem_sides(run->pool, problem), signature_size(signature));
    bool *has_data = pool_array(run->pool, bool, sort_bound(signature));
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        has_data[head_sort(signature, symbol)] |=
            !defined[symbol] || !symbol_arity(signature, symbol);
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        Sort sort = head_sort(signature, symbol);
        if (has_data[sort] || parameter[sort])
            continue;
        note_sort(problem, sort,
                  pool_format(problem->pool,
                              "the sort %s has no constant, so induction takes its only elements "
                              "to be what '%s' and the like give; declare constants for others",
                              sort_name(signature, sort), symbol_name(signature, symbol)));
        return;
    }
}

void run_gather_goals(Run *run) {
    bool sorted = signature_has_sorts(run->problem->signature);
    if (sorted)
        note_parameters(run, run->options.induction ? ARBITRARY_ELEMENTS : NOT_EMPTY);
    if (sorted && run->options.induction)
        note_sort_without_data(run);
    if (run->problem->syntax != SYNTAX_TPTP)
        return;
    if (run->options.induction)
        refuse_implications(run);
    if (run->options.goal)
        keep_axioms_beside_option(run);
    if (run->options.induction)
        keep_equations_for_induction(run);
}

/* By sort: whether the outcome says x = y of it. */
static const bool *collapsed_sorts(Run *run) {
    const Problem *problem = run->problem;
    bool *collapsed = pool_array(run->pool, bool, sort_bound(problem->signature));
    vec_each(equation, run->outcome.equations)
        if (pair_of_variables(problem->bank, equation->sides))
            collapsed[equation->sort] |= equation->sides.lhs != equation->sides.rhs;
    return collapsed;
}

/* In a reduced system a constant is its own normal form, or has a rule that gives it. */
void run_check_objects(Run *run) {
    Problem *problem = run->problem;
    if (signature_has_sorts(problem->signature))
        note_parameters(run, NOT_EMPTY);
    if (!problem->tptp.first_object.file)
        return;
    Map forms = {0};
    /* By sort and normal form: the symbol of the first object that has it, plus 1. */
    Map owners = {0};
    const bool *collapsed = collapsed_sorts(run);
    vec_each(rule, run->outcome.rules)
        if (!term_arity(problem->bank, rule->sides.lhs))
            map_put(run->pool, &forms, rule->sides.lhs, rule->sides.rhs);
    vec_each(spelling, problem->tptp.spellings) {
        if (!spelling->distinct)
            continue;
        Term object = term_constant(problem->bank, spelling->symbol);
        uint32_t form = map_get(&forms, object) ? map_get(&forms, object) : object;
        Sort sort = head_sort(problem->signature, spelling->symbol);
        uint32_t *owner =
            map_at(run->pool, &owners, map_key(sort, collapsed[sort] ? NO_TERM : form));
        if (!*owner) {
            *owner = spelling->symbol + 1;
            continue;
        }
        Text message = {.pool = problem->pool};
        text_printf(&message,
                    "the equations give %s = %s, but in TPTP numbers and distinct objects are "
                    "unequal; so the axioms are contradictory, as 'sour prove' shows",
                    symbol_name(problem->signature, (Symbol)(*owner - 1)),
                    symbol_name(problem->signature, spelling->symbol));
        Warning warning = problem->tptp.first_object;
        warning.message = text_string(&message);
        vec_push(problem->pool, problem->warnings, warning);
        return;
    }
}
