/* Takes a formula apart into equations and goals, by pushing its negations inwards.
 *
 * An assumed formula must be a conjunction of equations and of denied goals, where a goal is any
 * number of equations under any quantifiers. Its other existential variables become Skolem terms.
 * A conjecture is split at its outer conjunctions. A part that is no goal is denied and assumed in
 * the same way, but only for its own proof: that makes an implication. Nothing here recurses. */
#include "read/read.h"
#include "read/tptp.h"
#include "term/walk.h"

/* The depths in a goal's prefix are even for "for all" and odd for "there is". */
enum {
    DEPTH_UNIVERSAL,
    DEPTH_EXISTENTIAL
};

/* A subformula that is still to be looked at. */
typedef struct {
    Formula formula;
    uint32_t context; /* how long the scope is there; within a goal, the depth of the prefix */
} Subformula;

typedef struct Clausifier {
    Pool *pool;
    Problem *problem;
    TptpRole role;
    VEC(Subformula) visits;
    Numbers scope;   /* the universal variables around the subformula in hand */
    Numbers depths;  /* by variable: its depth in a goal */
    Terms values;    /* by variable: the Skolem term that stands for it now, or NO_TERM */
    Terms constants; /* by variable of a conjecture: its Skolem constant, once it needs one */
    bool skolemized; /* some variable has had a value */
    Terms lefts, rights, arguments;
    Goals *assumptions; /* what implications point to; filled in at the end */
    bool has_implication;
    Location first_denial; /* in an axiom */
} Clausifier;

Clausifier *tptp_clausifier_new(Pool *pool, Problem *problem) {
    Clausifier *clausifier = pool_new(pool, Clausifier);
    *clausifier = (Clausifier){
        .pool = pool, .problem = problem, .assumptions = pool_new(problem->pool, Goals)};
    return clausifier;
}

static void visit(Clausifier *clausifier, Formula formula, uint32_t context) {
    task_tick(clausifier->pool->task);
    vec_push(clausifier->pool, clausifier->visits, (Subformula){formula, context});
}

/* The left conjunct comes off the stack first. */
static void visit_conjuncts(Clausifier *clausifier, const FormulaNode *node, uint32_t context) {
    visit(clausifier, node->conjuncts[1], context);
    visit(clausifier, node->conjuncts[0], context);
}

/* What is left of a quantified formula, negated or not, without its quantifier. */
static Formula body_of(const FormulaNode *node, Formula formula) {
    return formula.negated ? formula_not(node->body) : node->body;
}

static void enter_scope(Clausifier *clausifier, uint32_t variable, uint32_t depth) {
    vec_push(clausifier->pool, clausifier->scope, variable);
    clausifier->depths.at[variable] = depth;
    clausifier->values.at[variable] = NO_TERM;
}

static Pair instance(const Clausifier *clausifier, Pair sides) {
    Bank *bank = clausifier->problem->bank;
    const Terms *values = &clausifier->values;
    if (clausifier->skolemized) {
        sides.lhs = term_substitute(bank, sides.lhs, values->at, values->len);
        sides.rhs = term_substitute(bank, sides.rhs, values->at, values->len);
    }
    return sides;
}

/* The variables of the sides, in order of first appearance. */
static const Terms *find_variables(Tptp *tptp, Pair sides) {
    tptp->fault = TPTP_INAPPROPRIATE; /* there may be too many */
    const Terms *variables = builder_variables_of(tptp->builder, sides, tptp->start);
    tptp->fault = TPTP_SYNTAX_ERROR;
    return variables;
}

/* Collects the equations of a positive formula, and gives its quantifiers their depths. Moving all
 * of them to the front keeps the meaning, since each has a variable of its own. */
static void collect_equations(Tptp *tptp, Formula formula, uint32_t depth) {
    Clausifier *clausifier = tptp->clausifier;
    uint32_t base = clausifier->visits.len;
    clausifier->lefts.len = clausifier->rights.len = 0;
    for (visit(clausifier, formula, depth); clausifier->visits.len > base;) {
        Subformula next = vec_pop(clausifier->visits);
        const FormulaNode *node = &tptp->nodes.at[next.formula.node];
        if (node->kind == NODE_AND) {
            visit_conjuncts(clausifier, node, next.context);
        } else if (node->kind == NODE_FORALL) {
            depth = next.context + (next.context % 2 != next.formula.negated);
            clausifier->depths.at[node->variable] = depth;
            clausifier->values.at[node->variable] = NO_TERM;
            visit(clausifier, body_of(node, next.formula), depth);
        } else if (node->kind == NODE_EQUATION) {
            Pair sides = instance(clausifier, node->sides);
            vec_push(clausifier->pool, clausifier->lefts, sides.lhs);
            vec_push(clausifier->pool, clausifier->rights, sides.rhs);
        }
    }
    if (clausifier->lefts.len > MAX_ARITY)
        tptp_refuse(tptp, tptp->start, "more than the limit of %d equations in one goal",
                    MAX_ARITY);
}

static const GoalParts no_parts;

/* The goal that a positive formula states, within a prefix that has reached `depth`. */
static Goal goal_of(Tptp *tptp, Formula formula, uint32_t depth) {
    Clausifier *clausifier = tptp->clausifier;
    Pool *pool = clausifier->problem->pool;
    Bank *bank = clausifier->problem->bank;
    collect_equations(tptp, formula, depth);
    Goal goal = {.name = tptp->name, .origin = tptp->origin};
    uint32_t count = clausifier->lefts.len;
    if (!count) { /* $true */
        goal.sides = (Pair){term_variable(bank, 0), term_variable(bank, 0)};
        vec_push(pool, goal.variables, (GoalVariable){.name = "X", .sort = (Sort)1});
        return goal;
    }
    goal.sides = (Pair){clausifier->lefts.at[0], clausifier->rights.at[0]};
    if (count > 1) {
        goal.kind = GOAL_CONJUNCTION;
        goal.parts = &no_parts;
        goal.sides.lhs = term_apply(bank, SYMBOL_TUPLE, count, clausifier->lefts.at);
        goal.sides.rhs = term_apply(bank, SYMBOL_TUPLE, count, clausifier->rights.at);
    }
    const Terms *variables = find_variables(tptp, goal.sides);
    /* Two quantifiers may have used one name. */
    Signature *names = variables->len ? signature_new(clausifier->pool) : NULL;
    vec_each(part, *variables) {
        uint32_t number = term_number(bank, *part);
        Name name = tptp->variables.at[number].name;
        name = name_of(unique_name(names, name_copy(names->pool, name)));
        vec_push(pool, goal.variables,
                 (GoalVariable){.name = name_copy(pool, name),
                                .existential = clausifier->depths.at[number] % 2,
                                .depth = clausifier->depths.at[number],
                                .sort = tptp->variables.at[number].sort});
    }
    goal.sides = pair_canonical(bank, goal.sides);
    return goal;
}

/* The goal that two of the terms are equal. */
static Goal coincidence_of(Problem *problem, const Term *terms, uint32_t count) {
    Goal goal = {.sides = {terms[0], terms[1]}};
    if (count == 2)
        return goal;
    GoalParts *parts = pool_new(problem->pool, GoalParts);
    for (uint32_t i = 0; i < count; i++)
        vec_push(problem->pool, parts->terms, terms[i]);
    goal.kind = GOAL_COINCIDENCE;
    goal.parts = parts;
    return goal;
}

/* These two add to the implication, or else to the problem. */
static void assume_equation(Tptp *tptp, GoalParts *implication, Pair sides) {
    Problem *problem = tptp->clausifier->problem;
    Sort sort = tptp_term_sort(tptp, sides.lhs);
    sides = instance(tptp->clausifier, sides);
    if (tptp->variables.len > MAX_VARIABLES)
        find_variables(tptp, sides);
    if (tptp->origin.derived)
        sides = pair_canonical(problem->bank, sides);
    if (implication) {
        vec_push(problem->pool, implication->hypothesis_sorts, sort);
        vec_push(problem->pool, implication->hypotheses, sides);
        return;
    }
    vec_push(problem->pool, problem->equations,
             (Equation){.sides = sides, .sort = sort, .name = tptp->name});
    vec_push(problem->pool, problem->tptp.origins, tptp->origin);
}

static void assume_denial(Tptp *tptp, GoalParts *implication, Goal goal) {
    Problem *problem = tptp->clausifier->problem;
    goal.name = tptp->name;
    goal.origin = tptp->origin;
    if (implication) {
        vec_push(problem->pool, implication->alternatives, goal);
        return;
    }
    goal.negated = true;
    goal.axiomatic = tptp->clausifier->role == ROLE_AXIOM;
    if (goal.axiomatic && !tptp->clausifier->first_denial.source)
        tptp->clausifier->first_denial = (Location){tptp->in.source, tptp->start};
    vec_push(problem->pool, problem->goals, goal);
}

/* A new function of the universal variables in the scope, from the place `first` on. */
static Term skolem_term(Tptp *tptp, uint32_t variable, uint32_t first) {
    Clausifier *clausifier = tptp->clausifier;
    Bank *bank = clausifier->problem->bank;
    Terms *arguments = &clausifier->arguments;
    arguments->len = 0;
    task_spend(clausifier->pool->task, clausifier->scope.len - first);
    for (uint32_t i = first; i < clausifier->scope.len; i++)
        vec_push(clausifier->pool, *arguments, term_variable(bank, clausifier->scope.at[i]));
    Symbol symbol = tptp_skolem_symbol(tptp, tptp->variables.at[variable].name, arguments->len);
    clausifier->skolemized = tptp->origin.derived = true;
    Term term = term_apply(bank, symbol, arguments->len, arguments->at);
    tptp_sort_skolem_term(tptp, term, tptp->variables.at[variable].sort);
    return term;
}

static _Noreturn void refuse_clause(Tptp *tptp, const char *at) {
    int length = *at == '$' ? (int)strlen("$distinct") : (int)connective_length(at);
    tptp_refuse(
        tptp, at,
        "non-unit clauses are not supported, only unit equations: this '%.*s' leaves a choice "
        "between an equation and something else",
        length, at);
}

/* The variables that are in the scope already count for a Skolem term only outside an implication.
 */
static void assume(Tptp *tptp, Formula formula, GoalParts *implication) {
    Clausifier *clausifier = tptp->clausifier;
    Bank *bank = clausifier->problem->bank;
    uint32_t base = clausifier->visits.len;
    uint32_t first = implication ? clausifier->scope.len : 0;
    for (visit(clausifier, formula, clausifier->scope.len); clausifier->visits.len > base;) {
        Subformula next = vec_pop(clausifier->visits);
        const FormulaNode *node = &tptp->nodes.at[next.formula.node];
        Formula denial = formula_not(next.formula);
        clausifier->scope.len = next.context;
        if (formula_is_positive(tptp, denial)) {
            uint32_t depth = next.context > first ? DEPTH_EXISTENTIAL : DEPTH_UNIVERSAL;
            assume_denial(tptp, implication, goal_of(tptp, denial, depth));
        } else if (node->kind == NODE_FORALL) {
            if (next.formula.negated)
                clausifier->values.at[node->variable] = skolem_term(tptp, node->variable, first);
            else
                enter_scope(clausifier, node->variable, DEPTH_EXISTENTIAL);
            visit(clausifier, body_of(node, next.formula), clausifier->scope.len);
        } else if (next.formula.negated) {
            refuse_clause(tptp, node->at);
        } else if (node->kind == NODE_AND) {
            visit_conjuncts(clausifier, node, next.context);
        } else if (node->kind == NODE_EQUATION) {
            assume_equation(tptp, implication, node->sides);
        } else if (node->kind == NODE_DISTINCT) {
            assume_denial(tptp, implication,
                          coincidence_of(clausifier->problem, term_args(bank, node->terms),
                                         term_arity(bank, node->terms)));
        }
    }
}

/* The hypotheses speak of fixed values of the conjecture's variables, so these become constants. */
static Goal implication_of(Tptp *tptp, Formula formula) {
    Clausifier *clausifier = tptp->clausifier;
    Problem *problem = clausifier->problem;
    uint32_t outer = clausifier->scope.len;
    task_spend(clausifier->pool->task, outer);
    vec_each(variable, clausifier->scope) {
        if (!clausifier->constants.at[*variable])
            clausifier->constants.at[*variable] = skolem_term(tptp, *variable, outer);
        clausifier->values.at[*variable] = clausifier->constants.at[*variable];
    }
    GoalParts *parts = pool_new(problem->pool, GoalParts);
    parts->assumptions = clausifier->assumptions;
    clausifier->has_implication = tptp->origin.derived = true;
    assume(tptp, formula_not(formula), parts);
    for (uint32_t i = 0; i < outer; i++)
        clausifier->values.at[clausifier->scope.at[i]] = NO_TERM;
    return (Goal){.sides = {term_variable(problem->bank, 0), term_variable(problem->bank, 1)},
                  .name = tptp->name,
                  .kind = GOAL_IMPLICATION,
                  .origin = tptp->origin,
                  .parts = parts};
}

static void conjecture(Tptp *tptp, Formula formula) {
    Clausifier *clausifier = tptp->clausifier;
    for (visit(clausifier, formula, clausifier->scope.len); clausifier->visits.len;) {
        Subformula next = vec_pop(clausifier->visits);
        FormulaNode node = tptp->nodes.at[next.formula.node];
        clausifier->scope.len = next.context;
        if (!next.formula.negated && node.kind == NODE_FORALL) {
            enter_scope(clausifier, node.variable, DEPTH_UNIVERSAL);
            visit(clausifier, node.body, clausifier->scope.len);
        } else if (!next.formula.negated && node.kind == NODE_AND) {
            visit_conjuncts(clausifier, &node, next.context);
        } else if (!next.formula.negated && node.kind == NODE_DISTINCT) {
            visit(clausifier, formula_pairwise_distinct(tptp, node.terms, node.at), next.context);
        } else {
            Goal goal = formula_is_positive(tptp, next.formula)
                            ? goal_of(tptp, next.formula, DEPTH_UNIVERSAL)
                            : implication_of(tptp, next.formula);
            vec_push(clausifier->problem->pool, clausifier->problem->goals, goal);
        }
    }
}

/* A quantifier reaches only over the next operand, which people forget in "?[X]: p & q". */
static void warn_of_escaped_variables(Tptp *tptp) {
    Map bound = {0};
    bool any_free = false;
    vec_each(variable, tptp->variables)
        any_free |= variable->free;
    for (uint32_t i = 0; any_free && i < tptp->variables.len; i++)
        if (!tptp->variables.at[i].free)
            map_put(tptp->builder->pool, &bound, tptp->variables.at[i].key, 1);
    for (uint32_t i = 0; bound.count && i < tptp->variables.len; i++) {
        const TptpVariable *variable = &tptp->variables.at[i];
        if (variable->free && map_get(&bound, variable->key))
            source_warn(tptp->builder->problem, (Location){tptp->in.source, variable->name.at},
                        "this %.*s is outside its quantifier, and is read as another, universal "
                        "variable; put parentheses around all that the quantifier is to cover",
                        SHOWN(variable->name));
    }
    if (bound.count)
        map_free(tptp->builder->pool, &bound);
}

void tptp_clausify(Tptp *tptp, Formula formula, TptpRole role) {
    Clausifier *clausifier = tptp->clausifier;
    uint32_t count = tptp->variables.len;
    warn_of_escaped_variables(tptp);
    clausifier->role = role;
    clausifier->skolemized = false;
    clausifier->scope.len = clausifier->values.len = clausifier->constants.len = 0;
    vec_resize(clausifier->pool, clausifier->depths, count);
    vec_resize(clausifier->pool, clausifier->values, count);
    vec_resize(clausifier->pool, clausifier->constants, role == ROLE_CONJECTURE ? count : 0);
    /* A variable that no quantifier binds is universal in the formula as it is written. */
    for (uint32_t variable = 0; variable < count; variable++)
        if (tptp->variables.at[variable].free)
            enter_scope(clausifier, variable,
                        role == ROLE_CONJECTURE ? DEPTH_UNIVERSAL : DEPTH_EXISTENTIAL);
    if (role == ROLE_CONJECTURE)
        conjecture(tptp, formula);
    else
        assume(tptp, formula, NULL);
}

/* Goals are for `prove`, as every user knows, and a file's only inequation is its goal whatever its
 * role. Any other that an axiom states is part of the theory, and must not go unmentioned. */
static void warn_of_unused_denials(const Clausifier *clausifier) {
    const Goals *goals = &clausifier->problem->goals;
    if (clausifier->first_denial.source && (goals->len > 1 || goals->at[0].origin.derived))
        source_warn(clausifier->problem, clausifier->first_denial,
                    "the result is about the equations alone; only 'sour prove' uses what an axiom "
                    "denies, as this one does");
}

void tptp_finish_goals(Tptp *tptp) {
    Clausifier *clausifier = tptp->clausifier;
    Problem *problem = clausifier->problem;
    Terms objects = {0};
    if (tptp->builder->reading.equations_only)
        warn_of_unused_denials(clausifier);
    vec_each(spelling, problem->tptp.spellings)
        if (spelling->distinct)
            vec_push(clausifier->pool, objects, term_constant(problem->bank, spelling->symbol));
    if (objects.len > 1) {
        Goal goal = coincidence_of(problem, objects.at, objects.len);
        goal.negated = goal.axiomatic = goal.implicit = true;
        vec_push(problem->pool, problem->goals, goal);
    }
    vec_each(goal, problem->goals)
        if (goal->negated && clausifier->has_implication)
            vec_push(problem->pool, *clausifier->assumptions, *goal);
}
