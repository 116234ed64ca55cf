#include "prove/narrow_goal.h"

#include "term/walk.h"

bool is_rigid(const Narrower *narrower, Term term) {
    const Bank *bank = narrower->bank;
    return !term_is_variable(bank, term) &&
           (term_is_ground(bank, term) || !narrower->defined[term_head(bank, term)]);
}

bool has_reducible_argument(Narrower *narrower, Term term) {
    const Bank *bank = narrower->bank;
    uint32_t head = term_head(bank, term);
    bool sum = head_theory(narrower->signature, head) == THEORY_AC;
    map_clear(&narrower->seen);
    narrower->stack.len = 0;
    for (vec_push(narrower->pool, narrower->stack, term); narrower->stack.len;) {
        term = vec_pop(narrower->stack);
        for (uint32_t i = 0; i < term_arity(bank, term); i++) {
            Term arg = term_arg(bank, term, i);
            if (sum && (*map_at(narrower->pool, &narrower->seen, arg))++)
                continue;
            if (sum && term_head(bank, arg) == head)
                vec_push(narrower->pool, narrower->stack, arg);
            else if (system_reducible(narrower->system, arg))
                return true;
        }
    }
    return false;
}

/* The sides are in normal form, so a ground one stays as it is. Under a symbol with a theory there
 * is a choice of how to pair the arguments, which is left to unification. */
static bool decompose(Narrower *narrower, Subgoal *goal) {
    const Bank *bank = narrower->bank;
    Pairs *pending = &narrower->pending;
    pending->len = 0;
    map_clear(&narrower->seen);
    while (goal->equations.len) {
        Pair pair = system_normal_forms(narrower->system, vec_pop(goal->equations));
        vec_push(narrower->pool, *pending, pair);
    }
    while (pending->len) {
        Pair pair = vec_pop(*pending);
        task_tick(narrower->pool->task);
        if (pair.lhs == pair.rhs || (*map_at(narrower->pool, &narrower->seen, pair_key(pair)))++)
            continue;
        if (!is_rigid(narrower, pair.lhs) || !is_rigid(narrower, pair.rhs)) {
            vec_push(narrower->pool, goal->equations, pair);
            continue;
        }
        if (term_head(bank, pair.lhs) != term_head(bank, pair.rhs))
            return false;
        if (head_theory(narrower->signature, term_head(bank, pair.lhs))) {
            if (term_is_ground(bank, pair.lhs) && term_is_ground(bank, pair.rhs))
                return false;
            vec_push(narrower->pool, goal->equations, pair);
            continue;
        }
        for (uint32_t i = term_arity(bank, pair.lhs); i-- > 0;)
            vec_push(narrower->pool, *pending,
                     (Pair){term_arg(bank, pair.lhs, i), term_arg(bank, pair.rhs, i)});
    }
    return true;
}

/* What is found in a term by going down through rigid subterms. */
typedef struct {
    bool variable; /* the one that was asked for */
    bool redex;    /* a subterm that narrowing may change */
} RigidTop;

static RigidTop rigid_top(Narrower *narrower, Term term, Term variable) {
    const Bank *bank = narrower->bank;
    RigidTop top = {0};
    map_clear(&narrower->seen);
    narrower->stack.len = 0;
    vec_push(narrower->pool, narrower->stack, term);
    while (narrower->stack.len) {
        term = vec_pop(narrower->stack);
        task_tick(narrower->pool->task);
        if (term_is_ground(bank, term) || (*map_at(narrower->pool, &narrower->seen, term))++)
            continue;
        top.variable |= term == variable;
        top.redex |= !term_is_variable(bank, term) && !is_rigid(narrower, term);
        for (uint32_t i = 0; is_rigid(narrower, term) && i < term_arity(bank, term); i++)
            vec_push(narrower->pool, narrower->stack, term_arg(bank, term, i));
    }
    return top;
}

static bool occurs_elsewhere(Narrower *narrower, const Subgoal *goal, const Pair *equation,
                             Term variable) {
    vec_each(other, goal->equations)
        if (other != equation && (term_contains(narrower->bank, other->lhs, variable) ||
                                  term_contains(narrower->bank, other->rhs, variable)))
            return true;
    return false;
}

static void bind(Narrower *narrower, Subgoal *goal, Term variable, Term value, bool normal) {
    Bank *bank = narrower->bank;
    vec_each(equation, goal->equations) {
        equation->lhs = term_replace(bank, equation->lhs, variable, value);
        equation->rhs = term_replace(bank, equation->rhs, variable, value);
    }
    goal->values = term_replace(bank, goal->values, variable, value);
    if (normal)
        goal->guard = term_replace(bank, goal->guard, variable, value);
}

typedef enum {
    BOUND_NOTHING,
    BOUND_ONE,
    BOUND_CYCLE,
} BindResult;

/* Binds a variable that is one side of an equation. A value that narrowing may change is not copied
 * into other equations, where it would undo their progress, and not into the guard. */
static BindResult bind_one(Narrower *narrower, Subgoal *goal) {
    vec_each(equation, goal->equations) {
        for (int side = 0; side < 2; side++) {
            Term variable = side ? equation->lhs : equation->rhs;
            Term value = side ? equation->rhs : equation->lhs;
            if (!term_is_variable(narrower->bank, variable))
                continue;
            RigidTop top = rigid_top(narrower, value, variable);
            if (top.variable)
                return BOUND_CYCLE;
            if (top.redex && (term_contains(narrower->bank, value, variable) ||
                              occurs_elsewhere(narrower, goal, equation, variable)))
                continue;
            bind(narrower, goal, variable, value, !top.redex);
            return BOUND_ONE;
        }
    }
    return BOUND_NOTHING;
}

bool subgoal_simplify(Narrower *narrower, Subgoal *goal) {
    for (BindResult bound = BOUND_ONE; bound != BOUND_NOTHING;) {
        for (uint32_t i = 0; i < term_arity(narrower->bank, goal->guard); i++)
            if (system_reducible(narrower->system, term_arg(narrower->bank, goal->guard, i)))
                return false;
        if (!decompose(narrower, goal))
            return false;
        bound = bind_one(narrower, goal);
        if (bound == BOUND_CYCLE)
            return false;
    }
    return true;
}

/* A list of triples that ends in the pair of the values and the guard. */
Term subgoal_pack(Narrower *narrower, const Subgoal *goal) {
    Term list = term_binary(narrower->bank, SYMBOL_TUPLE, goal->values, goal->guard);
    for (uint32_t i = goal->equations.len; i-- > 0;) {
        Term items[] = {goal->equations.at[i].lhs, goal->equations.at[i].rhs, list};
        list = term_apply(narrower->bank, SYMBOL_TUPLE, 3, items);
    }
    return term_canonical(narrower->bank, list);
}

void subgoal_unpack(Narrower *narrower, Term packed, Subgoal *goal) {
    const Bank *bank = narrower->bank;
    goal->equations.len = 0;
    for (; term_arity(bank, packed) == 3; packed = term_arg(bank, packed, 2))
        vec_push(narrower->pool, goal->equations, term_sides(bank, packed));
    goal->values = term_arg(bank, packed, 0);
    goal->guard = term_arg(bank, packed, 1);
}
