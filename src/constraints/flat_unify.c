#include "constraints/flat_unify.h"

#include "constraints/diophantine.h"

#include <assert.h>

enum {
    SMALL_TERM = 64, /* a larger one may be much smaller as a graph, so its equations are noted */
    LOOKAHEAD = 16   /* the pairs of subterms that flat_may_unify keeps in hand */
};

/* Equations form lists that share their tails, so that a choice can keep one at no cost. */
typedef struct {
    Flat one, other;
    uint32_t next; /* 0 ends the list */
} UnifyGoal;

/* What a choice goes back to. */
typedef struct {
    uint32_t todo, sums; /* the two lists of equations */
    uint32_t goals, bound, solved, variables, terms;
} UnifyState;

/* The choice among the solutions of an equation between sums, or else of the crossed order for the
 * arguments of a commutative symbol. Each keeps its arrays for the next choice at that depth. */
typedef struct {
    UnifyState state;
    bool crossed;
    FlatPair terms; /* if crossed */
    uint32_t head;
    bool must_meet; /* a solution counts only if it makes summands of the two sides equal */
    Diophantine equation;
    Flats summands; /* by column; NO_FLAT for an extension */
} UnifyChoice;

struct FlatUnifier {
    Pool *pool;
    FlatBank *bank;
    Flats values; /* by variable number; a value may contain variables that have values too */
    Numbers bound;
    uint32_t todo, sums; /* lists of equations: those between sums wait for all others */
    VEC(UnifyGoal) goals;
    Map solved; /* equations between large terms that have been taken apart */
    VEC(uint64_t) solved_keys;
    VEC(UnifyChoice) choices;
    uint32_t depth;
    Flat rests[2];
    Flats stack, atoms; /* working space, like `parts` */
    FlatArgs parts[2];
};

FlatUnifier *flat_unifier_new(Pool *pool, const Signature *signature) {
    FlatUnifier *unifier = pool_new(pool, FlatUnifier);
    *unifier = (FlatUnifier){.pool = pool, .bank = flat_bank_new(pool, signature)};
    vec_resize(pool, unifier->goals, 1);
    return unifier;
}

FlatBank *flat_unifier_begin(FlatUnifier *unifier) {
    flat_bank_truncate(unifier->bank, 1);
    unifier->depth = 0;
    return unifier->bank;
}

bool flat_may_unify(const FlatBank *bank, Flat one, Flat other) {
    FlatPair pairs[LOOKAHEAD] = {{one, other}};
    for (uint32_t next = 0, count = 1; next < count; next++) {
        const FlatCell *left = flat_cell(bank, pairs[next].lhs);
        const FlatCell *right = flat_cell(bank, pairs[next].rhs);
        if (left == right || left->head >= HEAD_VARIABLE || right->head >= HEAD_VARIABLE)
            continue;
        if (left->head != right->head || !(left->variables | right->variables) ||
            (!left->variables && right->size > left->size) ||
            (!right->variables && left->size > right->size))
            return false;
        for (uint32_t i = 0; !left->theory && i < left->arity && i < right->arity; i++)
            if (count < LOOKAHEAD)
                pairs[count++] = (FlatPair){bank->args.at[left->first + i].term,
                                            bank->args.at[right->first + i].term};
    }
    return true;
}

static void add_goal(FlatUnifier *unifier, uint32_t *list, Flat one, Flat other) {
    vec_push(unifier->pool, unifier->goals, (UnifyGoal){.one = one, .other = other, .next = *list});
    *list = unifier->goals.len - 1;
}

static Flat resolve(const FlatUnifier *unifier, Flat term) {
    const FlatBank *bank = unifier->bank;
    while (flat_is_variable(bank, term) && unifier->values.at[flat_number(bank, term)])
        term = unifier->values.at[flat_number(bank, term)];
    return term;
}

static bool occurs(FlatUnifier *unifier, Flat variable, Flat term) {
    FlatBank *bank = unifier->bank;
    Flats *stack = &unifier->stack;
    flat_walk_begin(bank);
    stack->len = 0;
    vec_push(unifier->pool, *stack, term);
    while (stack->len) {
        term = resolve(unifier, vec_pop(*stack));
        if (term == variable)
            return true;
        if (flat_is_ground(bank, term) || flat_has_image(bank, term))
            continue;
        flat_set_image(bank, term, 0);
        task_tick(unifier->pool->task);
        for (uint32_t i = 0; i < flat_arity(bank, term); i++)
            vec_push(unifier->pool, *stack, flat_args(bank, term)[i].term);
    }
    return false;
}

static bool bind(FlatUnifier *unifier, Flat variable, Flat term) {
    if (flat_arity(unifier->bank, term) && occurs(unifier, variable, term))
        return false;
    vec_push(unifier->pool, unifier->bound, flat_number(unifier->bank, variable));
    unifier->values.at[vec_last(unifier->bound)] = term;
    return true;
}

static UnifyChoice *add_choice(FlatUnifier *unifier) {
    if (unifier->depth == unifier->choices.len)
        vec_push(unifier->pool, unifier->choices, (UnifyChoice){.equation.pool = unifier->pool});
    UnifyChoice *choice = &unifier->choices.at[unifier->depth++];
    choice->crossed = false;
    choice->state = (UnifyState){.todo = unifier->todo,
                                 .sums = unifier->sums,
                                 .goals = unifier->goals.len,
                                 .bound = unifier->bound.len,
                                 .solved = unifier->solved_keys.len,
                                 .variables = unifier->values.len,
                                 .terms = flat_bank_size(unifier->bank)};
    return choice;
}

static void go_back_to(FlatUnifier *unifier, const UnifyState *state) {
    while (unifier->bound.len > state->bound)
        unifier->values.at[vec_pop(unifier->bound)] = NO_FLAT;
    while (unifier->solved_keys.len > state->solved)
        map_remove(&unifier->solved, vec_pop(unifier->solved_keys));
    unifier->todo = state->todo;
    unifier->sums = state->sums;
    unifier->goals.len = state->goals;
    unifier->values.len = state->variables;
    flat_bank_truncate(unifier->bank, state->terms);
}

static bool is_solved_before(FlatUnifier *unifier, Flat one, Flat other) {
    uint64_t key = map_key(one, other);
    if (map_get(&unifier->solved, key))
        return true;
    vec_push(unifier->pool, unifier->solved_keys, key);
    map_put(unifier->pool, &unifier->solved, key, 1);
    return false;
}

static bool decompose(FlatUnifier *unifier, Flat one, Flat other) {
    const FlatBank *bank = unifier->bank;
    one = resolve(unifier, one);
    other = resolve(unifier, other);
    if (one == other)
        return true;
    if (flat_is_variable(bank, other))
        return bind(unifier, other, one);
    if (flat_is_variable(bank, one))
        return bind(unifier, one, other);
    const FlatCell *left = flat_cell(bank, one);
    const FlatCell *right = flat_cell(bank, other);
    if (left->head != right->head || !(left->variables | right->variables) ||
        (!left->theory && left->arity != right->arity))
        return false;
    if (left->size + right->size > SMALL_TERM && is_solved_before(unifier, one, other))
        return true;
    if (left->theory == THEORY_AC) {
        add_goal(unifier, &unifier->sums, one, other);
        return true;
    }
    const FlatArg *these = flat_args(bank, one);
    const FlatArg *those = flat_args(bank, other);
    if (left->theory && these[0].term != these[1].term && those[0].term != those[1].term) {
        UnifyChoice *choice = add_choice(unifier);
        choice->crossed = true;
        choice->terms = (FlatPair){one, other};
    }
    for (uint32_t i = left->arity; i-- > 0;)
        add_goal(unifier, &unifier->todo, these[i].term, those[i].term);
    return true;
}

static bool summands_fit(void *state, uint32_t one, uint32_t other) {
    const FlatUnifier *unifier = state;
    const Flat *summands = unifier->choices.at[unifier->depth - 1].summands.at;
    return flat_may_unify(unifier->bank, summands[one], summands[other]);
}

static void add_column(FlatUnifier *unifier, UnifyChoice *choice, FlatArg arg) {
    ColumnKind kind = !arg.term                                   ? COLUMN_EXTENSION
                      : flat_is_variable(unifier->bank, arg.term) ? COLUMN_VARIABLE
                                                                  : COLUMN_RIGID;
    vec_push(unifier->pool, choice->summands, arg.term);
    vec_push(unifier->pool, choice->equation.columns,
             (DiophantineColumn){.coefficient = arg.count, .kind = kind});
}

/* False means that the search goes on with the newest choice, which this may have added. */
static bool equate_sums(FlatUnifier *unifier, Flat one, Flat other, const bool extended[2]) {
    FlatBank *bank = unifier->bank;
    FlatArgs *parts = unifier->parts;
    uint32_t head = flat_head(bank, one);
    bool meet = flat_cancel(bank, head, one, other, parts);
    if (!parts[0].len && !parts[1].len)
        return true;
    for (uint32_t side = 0; side < 2 && !extended[0] && !extended[1]; side++) {
        if (!parts[side].len || !parts[!side].len)
            return false;
        if (parts[side].len == 1 && parts[side].at[0].count == 1) {
            Flat sum = flat_sorted_sum(bank, head, parts[!side].at, parts[!side].len);
            add_goal(unifier, &unifier->todo, sum, parts[side].at[0].term);
            return true;
        }
    }
    UnifyChoice *choice = add_choice(unifier);
    choice->head = head;
    choice->must_meet = !meet && extended[0] && extended[1];
    choice->summands.len = choice->equation.columns.len = 0;
    for (uint32_t side = 0; side < 2; side++) {
        choice->equation.left_count = choice->summands.len;
        vec_each(arg, parts[side])
            add_column(unifier, choice, *arg);
        if (extended[side])
            add_column(unifier, choice, (FlatArg){NO_FLAT, 1});
    }
    diophantine_solve(&choice->equation, (ColumnsFit){.test = summands_fit, .state = unifier});
    return false;
}

static bool sides_meet(const UnifyChoice *choice) {
    const Diophantine *equation = &choice->equation;
    vec_each(vector, equation->chosen) {
        const VectorEntry *entries = vector_entries(&equation->basis, *vector);
        bool has[2] = {false, false};
        for (uint32_t i = 0; i < equation->basis.vectors.at[*vector].count; i++)
            has[entries[i].column >= equation->left_count] |=
                choice->summands.at[entries[i].column];
        if (has[0] && has[1])
            return true;
    }
    return false;
}

/* The term that a vector stands for: its rigid summands, which are made equal, or a new variable.
 */
static Flat vector_term(FlatUnifier *unifier, const UnifyChoice *choice, uint32_t vector) {
    const Diophantine *equation = &choice->equation;
    const VectorEntry *entries = vector_entries(&equation->basis, vector);
    Flat term = NO_FLAT;
    for (uint32_t i = 0; i < equation->basis.vectors.at[vector].count; i++) {
        if (equation->columns.at[entries[i].column].kind != COLUMN_RIGID)
            continue;
        if (term)
            add_goal(unifier, &unifier->todo, term, choice->summands.at[entries[i].column]);
        else
            term = choice->summands.at[entries[i].column];
    }
    if (term)
        return term;
    vec_push(unifier->pool, unifier->values, NO_FLAT);
    return flat_variable(unifier->bank, unifier->values.len - 1);
}

static Flat column_sum(FlatUnifier *unifier, const UnifyChoice *choice, uint32_t column) {
    const Diophantine *equation = &choice->equation;
    FlatArgs *sum = &unifier->parts[0];
    sum->len = 0;
    for (uint32_t k = 0; sum->len < equation->columns.at[column].cover; k++) {
        uint32_t vector = equation->chosen.at[k];
        const VectorEntry *entries = vector_entries(&equation->basis, vector);
        for (uint32_t i = 0; i < equation->basis.vectors.at[vector].count; i++)
            if (entries[i].column == column)
                vec_push(unifier->pool, *sum, (FlatArg){unifier->atoms.at[k], entries[i].value});
    }
    return flat_apply(unifier->bank, choice->head, sum->at, sum->len);
}

static bool next_solution(FlatUnifier *unifier, UnifyChoice *choice) {
    Diophantine *equation = &choice->equation;
    do {
        if (!diophantine_next(equation))
            return false;
    } while (choice->must_meet && !sides_meet(choice));
    unifier->atoms.len = 0;
    vec_each(vector, equation->chosen) {
        Flat term = vector_term(unifier, choice, *vector);
        vec_push(unifier->pool, unifier->atoms, term);
    }
    for (uint32_t column = 0; column < equation->columns.len; column++) {
        if (equation->columns.at[column].kind == COLUMN_RIGID)
            continue;
        Flat sum = column_sum(unifier, choice, column);
        if (choice->summands.at[column])
            add_goal(unifier, &unifier->todo, sum, choice->summands.at[column]);
        else
            unifier->rests[column >= equation->left_count] = sum;
    }
    return true;
}

static bool backtrack(FlatUnifier *unifier) {
    for (; unifier->depth; unifier->depth--) {
        UnifyChoice *choice = &unifier->choices.at[unifier->depth - 1];
        go_back_to(unifier, &choice->state);
        if (choice->crossed) {
            const FlatArg *these = flat_args(unifier->bank, choice->terms.lhs);
            const FlatArg *those = flat_args(unifier->bank, choice->terms.rhs);
            add_goal(unifier, &unifier->todo, these[1].term, those[0].term);
            add_goal(unifier, &unifier->todo, these[0].term, those[1].term);
            unifier->depth--;
            return true;
        }
        if (next_solution(unifier, choice))
            return true;
    }
    return false;
}

static FlatSubstitution substitution_into(FlatUnifier *unifier, FlatBank *to) {
    flat_walk_begin(unifier->bank);
    return (FlatSubstitution){.from = unifier->bank,
                              .to = to,
                              .values = unifier->values.at,
                              .count = unifier->values.len,
                              .triangular = true};
}

static bool search(FlatUnifier *unifier, bool going) {
    while (going || backtrack(unifier)) {
        uint32_t *list = unifier->todo ? &unifier->todo : &unifier->sums;
        if (!*list)
            return true;
        UnifyGoal goal = unifier->goals.at[*list];
        *list = goal.next;
        task_tick(unifier->pool->task);
        if (list == &unifier->todo) {
            going = decompose(unifier, goal.one, goal.other);
            continue;
        }
        FlatSubstitution so_far = substitution_into(unifier, unifier->bank);
        Flat one = flat_instance(&so_far, goal.one);
        going = equate_sums(unifier, one, flat_instance(&so_far, goal.other), (bool[]){0, 0});
    }
    return false;
}

bool flat_unify_first(FlatUnifier *unifier, FlatProblem problem) {
    const FlatBank *bank = unifier->bank;
    go_back_to(unifier, &(UnifyState){.goals = 1, .terms = flat_bank_size(bank)});
    vec_resize(unifier->pool, unifier->values, problem.variables);
    unifier->depth = 0;
    unifier->rests[0] = unifier->rests[1] = NO_FLAT;
    Flat one = problem.sides[0];
    Flat other = problem.sides[1];
    if (!problem.extended[0] && !problem.extended[1])
        return search(unifier, decompose(unifier, one, other));
    assert(flat_is_sum(bank, one) && flat_head(bank, one) == flat_head(bank, other));
    return search(unifier, equate_sums(unifier, one, other, problem.extended));
}

bool flat_unify_next(FlatUnifier *unifier) {
    return search(unifier, false);
}

FlatSubstitution flat_unifier_substitution(FlatUnifier *unifier, FlatBank *to) {
    FlatSubstitution substitution = substitution_into(unifier, to);
    substitution.renumber = true;
    return substitution;
}

Flat flat_unifier_rest(const FlatUnifier *unifier, uint32_t side) {
    return unifier->rests[side];
}
