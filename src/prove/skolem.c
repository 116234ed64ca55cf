/* Skolem symbols for a goal's universal variables, and how a proof gets rid of them again.
 *
 * A universal variable that follows existential ones becomes a new function of them, so no witness
 * can depend on it. The proof that results treats each value of that function as arbitrary. So the
 * values can become variables, and no Skolem symbol leaves the search. */
#include "prove/goal_search.h"

#include "constraints/match.h"
#include "problem/certify.h"
#include "rewrite/position.h"
#include "term/walk.h"
#include "util/text.h"

#include <assert.h>

/* Many targets may have one name for a variable. Their count tells the symbols apart at once. */
static Symbol fresh_symbol(GoalSearch *search, const char *stem, uint32_t arity) {
    if (search->targets.len)
        stem = pool_format(search->pool, "%s_%u", stem, search->targets.len);
    return signature_fresh(search->problem->signature, stem, arity);
}

/* A new function of some of the goal's variables, whose values have this sort. */
static Term skolem_term(GoalSearch *search, const char *stem, const Goal *goal, Terms arguments,
                        Sort sort) {
    Problem *problem = search->problem;
    Symbol symbol = fresh_symbol(search, stem, arguments.len);
    if (sort) {
        Sort *sorts = pool_array(search->pool, Sort, arguments.len + 1);
        for (uint32_t i = 0; i < arguments.len; i++)
            sorts[i] = goal->variables.at[term_number(problem->bank, arguments.at[i])].sort;
        sorts[arguments.len] = sort;
        signature_set_sorts(problem->signature, symbol, sorts);
    }
    return term_apply(problem->bank, symbol, arguments.len, arguments.at);
}

Term skolem_constant(GoalSearch *search, const char *stem, Sort sort) {
    Term constant = skolem_term(search, stem, NULL, (Terms){0}, sort);
    vec_push(search->pool, search->constants, constant);
    return constant;
}

Term target_term_of_goal(GoalSearch *search, const Target *target, Term term) {
    return target->goal.kind == GOAL_CONJUNCTION
               ? term_with_head(search->problem->bank, term, SYMBOL_TUPLE)
               : term;
}

/* No equation has the new symbol of a conjunction, so two of its terms are equal just when their
 * arguments are. */
static void set_sides(GoalSearch *search, Target *target, Terms values) {
    Problem *problem = search->problem;
    Pair sides = target->goal.sides;
    if (target->goal.kind == GOAL_CONJUNCTION) {
        Symbol all = fresh_symbol(search, "all", term_arity(problem->bank, sides.lhs));
        sides.lhs = term_with_head(problem->bank, sides.lhs, all);
        sides.rhs = term_with_head(problem->bank, sides.rhs, all);
    }
    target->sides = pair_substitute(problem->bank, sides, values.at, values.len);
}

Target skolem_target(GoalSearch *search, const Goal *goal, uint32_t alternative) {
    assert(goal->kind == GOAL_EQUATION || goal->kind == GOAL_CONJUNCTION);
    Problem *problem = search->problem;
    Target target = {.goal = *goal, .alternative = alternative};
    vec_resize(search->pool, target.skolems, goal->variables.len);
    const uint32_t *prefix = goal_prefix(search->pool, goal);
    Terms before = {0}; /* the existential variables so far */
    for (uint32_t i = 0; i < goal->variables.len; i++) {
        const GoalVariable *variable = &goal->variables.at[prefix[i]];
        if (variable->existential) {
            vec_push(search->pool, before, term_variable(problem->bank, prefix[i]));
        } else if (!before.len) {
            target.skolems.at[prefix[i]] = skolem_constant(search, variable->name, variable->sort);
        } else {
            task_spend(search->pool->task, before.len);
            target.skolems.at[prefix[i]] =
                skolem_term(search, variable->name, goal, before, variable->sort);
            target.has_functions = true;
        }
    }
    set_sides(search, &target, target.skolems);
    return target;
}

/* The terms of Skolem functions in a chain. Two are in one class if a step turns one into the other
 * by rewriting its arguments. */
typedef struct {
    Pool *pool;
    const Signature *signature;
    Bank *bank;
    Map functions; /* has their symbols */
    Map parents;   /* by term: another of its class, nearer to the one that stands for all */
    Matcher matcher;
} SkolemClasses;

static Term class_of(SkolemClasses *classes, Term term) {
    for (Term parent; (parent = (Term)map_get(&classes->parents, term)); term = parent)
        task_tick(classes->pool->task);
    return term;
}

/* Whether the terms, which have one head, are an instance of an equation of this sort. */
static bool is_instance(SkolemClasses *classes, Pair terms, Pair by, Sort sort) {
    const Bank *bank = classes->bank;
    return term_sort(classes->signature, bank, terms.lhs) == sort &&
           (pair_matches(&classes->matcher, bank, by, terms) ||
            pair_matches(&classes->matcher, bank, pair_reversed(by), terms));
}

/* Goes down to the positions where the step applies its equation. */
static void join_classes(SkolemClasses *classes, Pair step, Pair by, Sort sort) {
    const Bank *bank = classes->bank;
    Pairs open = {0};
    Map seen = {0};
    for (vec_push(classes->pool, open, step); open.len;) {
        Pair next = vec_pop(open);
        task_tick(classes->pool->task);
        if (next.lhs == next.rhs || (*map_at(classes->pool, &seen, pair_key(next)))++ ||
            term_head(bank, next.lhs) != term_head(bank, next.rhs) ||
            is_instance(classes, next, by, sort))
            continue;
        Pair roots = {class_of(classes, next.lhs), class_of(classes, next.rhs)};
        if (map_get(&classes->functions, term_head(bank, next.lhs)) && roots.lhs != roots.rhs)
            map_put(classes->pool, &classes->parents, roots.lhs, roots.rhs);
        for (uint32_t i = 0; i < term_arity(bank, next.lhs); i++)
            vec_push(classes->pool, open,
                     (Pair){term_arg(bank, next.lhs, i), term_arg(bank, next.rhs, i)});
    }
    vec_free(classes->pool, open);
    map_free(classes->pool, &seen);
}

/* Puts a new variable for each class, in all the terms. */
static void abstract_classes(SkolemClasses *classes, Terms terms) {
    Bank *bank = classes->bank;
    Terms parts = {0};
    Terms args = {0};
    Map images = {0};
    Map variables = {0}; /* by class */
    term_subterms(classes->pool, bank, terms.at, terms.len, &parts);
    uint32_t fresh = 0;
    vec_each(part, parts)
        if (term_is_variable(bank, *part) && term_number(bank, *part) >= fresh)
            fresh = term_number(bank, *part) + 1;
    vec_each(part, parts) {
        Term image = *part;
        if (map_get(&classes->functions, term_head(bank, *part))) {
            uint32_t *variable = map_at(classes->pool, &variables, class_of(classes, *part));
            *variable = *variable ? *variable : term_variable(bank, fresh++);
            image = (Term)*variable;
        } else if (term_arity(bank, *part)) {
            args.len = 0;
            for (uint32_t i = 0; i < term_arity(bank, *part); i++)
                vec_push(classes->pool, args, (Term)map_get(&images, term_arg(bank, *part, i)));
            image = term_apply(bank, term_symbol(bank, *part), args.len, args.at);
        }
        map_put(classes->pool, &images, *part, image);
    }
    vec_each(term, terms)
        *term = (Term)map_get(&images, *term);
}

/* No lemma that the chain cites has a Skolem function, so each step stays right or says nothing. */
static LemmaId abstract_chain(GoalSearch *search, const Target *target) {
    Proof *record = search->record;
    Pool *pool = pool_child(search->pool);
    SkolemClasses classes = {.pool = pool,
                             .signature = search->problem->signature,
                             .bank = record->bank,
                             .matcher.pool = pool};
    vec_each(skolem, target->skolems)
        if (*skolem && term_arity(record->bank, *skolem))
            map_put(pool, &classes.functions, term_head(record->bank, *skolem), 1);
    Lemma lemma = *proof_lemma(record, search->chain);
    Steps steps = {0};
    Terms terms = {0};
    vec_push(pool, terms, lemma.sides.lhs);
    for (uint32_t i = 0; i < lemma.step_count; i++) {
        Step step = record->steps.at[lemma.first_step + i];
        join_classes(&classes, (Pair){vec_last(terms), step.to},
                     proof_lemma(record, step.by)->sides,
                     lemma_sort(record, classes.signature, step.by));
        vec_push(pool, terms, step.to);
        vec_push(pool, steps, step);
    }
    abstract_classes(&classes, terms);
    for (uint32_t i = 0; i < steps.len; i++)
        steps.at[i].to = terms.at[i + 1];
    LemmaId chain = proof_chain(record, terms.at[0], steps.at, steps.len);
    pool_free(pool);
    return chain;
}

/* By variable of the values: a new constant, which is the same for all of one sort. */
static Terms arbitrary_constants(GoalSearch *search, const Goal *goal, Terms values) {
    Problem *problem = search->problem;
    Term *of_sort = pool_array(search->pool, Term, sort_bound(problem->signature));
    if (!signature_has_sorts(problem->signature))
        of_sort[NO_SORT] = skolem_constant(search, "any", NO_SORT);
    Terms constants = {0};
    Sorts sorts = {0};
    for (uint32_t i = 0; i < values.len; i++) {
        (void)term_variable_sorts(search->pool, problem->signature, problem->bank, values.at[i],
                                  goal->variables.at[i].sort, &sorts);
        if (constants.len < sorts.len)
            vec_resize(search->pool, constants, sorts.len);
        for (uint32_t v = 0; v < sorts.len; v++) {
            Sort sort = sorts.at[v];
            if (sort && !of_sort[sort])
                of_sort[sort] = skolem_constant(search, "any", sort);
            if (of_sort[sort])
                constants.at[v] = of_sort[sort];
        }
    }
    return constants;
}

/* A witness t can hold a later variable v only if the chain has rewritten t within the Skolem term
 * sk(t) of v, to something without v. So t does not depend on v, and any other value serves. */
static Target ground_target(GoalSearch *search, const Target *target, Terms values) {
    Bank *bank = search->problem->bank;
    const Goal *goal = &target->goal;
    Terms constants = arbitrary_constants(search, goal, values);
    const uint32_t *prefix = goal_prefix(search->pool, goal);
    for (uint32_t i = 0; i < goal->variables.len; i++) {
        const GoalVariable *variable = &goal->variables.at[prefix[i]];
        Term *value = &values.at[prefix[i]];
        if (!variable->existential && term_is_variable(bank, *value)) {
            assert(term_number(bank, *value) < constants.len);
            constants.at[term_number(bank, *value)] =
                skolem_constant(search, variable->name, variable->sort);
        }
        *value = term_substitute(bank, *value, constants.at, constants.len);
    }
    Target ground = {.goal = *goal, .alternative = target->alternative};
    set_sides(search, &ground, values);
    return ground;
}

bool skolem_generalize(GoalSearch *search, Target *instead) {
    const Target *target = &search->targets.at[search->proved];
    Bank *bank = search->problem->bank;
    if (!target->has_functions)
        return true;
    search->chain = abstract_chain(search, target);
    Pair ends = proof_lemma(search->record, search->chain)->sides;
    ends.lhs = target_term_of_goal(search, target, ends.lhs);
    ends.rhs = target_term_of_goal(search, target, ends.rhs);
    Terms values = goal_values(search->pool, bank, &target->goal, ends);
    if (!values.len)
        task_fail(search->pool->task, FAULT_INTERNAL, "the proof does not end in the goal");
    if (witnesses_keep_scope(search->pool, bank, &target->goal, values))
        return true;
    *instead = ground_target(search, target, values);
    return false;
}
