#include "constraints/unify.h"

#include "constraints/unify_modulo.h"
#include "util/map.h"

#include <assert.h>

/* For this many steps a term is walked as a tree, which is faster than remembering its parts. */
enum {
    UNREMEMBERED_STEPS = 200
};

/* A term and its side, as 2 * term + side; or a variable's number and its side, likewise. */
typedef uint32_t SidedTerm;

/* A value counts only in the round that set it, so a new round clears a table in constant time. */
typedef struct {
    uint32_t round, value;
} DatedValue;
typedef VEC(DatedValue) DatedValues;

struct Unifier {
    Pool *pool;
    const Bank *bank;
    DatedValues bindings; /* by sided variable: a sided term; valid in `round` */
    DatedValues values;   /* by sided variable: its instance; valid in `building` */
    DatedValues images;   /* by sided term: likewise */
    uint32_t round, building, used;
    Numbers problems, stack;
    Terms arguments;
    Map solved, searched;
    TheoryUnifier *theory; /* or NULL */
    bool modulo;           /* the present unifier is that of `theory` */
};

static inline SidedTerm sided(uint32_t id, uint32_t side) {
    return id << 1 | side;
}

static inline const Cell *cell_of(const Unifier *unifier, SidedTerm term) {
    return term_cell(unifier->bank, (Term)(term >> 1));
}

static inline uint32_t slot_get(const DatedValues *slots, uint32_t index, uint32_t round) {
    return index < slots->len && slots->at[index].round == round ? slots->at[index].value : 0;
}

static inline void slot_set(Pool *pool, DatedValues *slots, uint32_t index, DatedValue slot) {
    if (index >= slots->len)
        vec_resize(pool, *slots, index + 1);
    slots->at[index] = slot;
}

Unifier *unifier_new(Pool *pool) {
    Unifier *unifier = pool_new(pool, Unifier);
    unifier->pool = pool;
    return unifier;
}

void unifier_use_theory(Unifier *unifier, const Signature *signature) {
    if (signature_has_theory(signature))
        unifier->theory = theory_unifier_new(unifier->pool, signature);
}

static void forget_instances(Unifier *unifier) {
    unifier->used = 0;
    if (++unifier->building == 0) {
        unifier->values.len = unifier->images.len = 0;
        unifier->building = 1;
    }
}

void unifier_begin(Unifier *unifier, const Bank *bank) {
    unifier->bank = bank;
    unifier->modulo = false;
    if (++unifier->round == 0) {
        unifier->bindings.len = 0;
        unifier->round = 1;
    }
    forget_instances(unifier);
}

static inline SidedTerm resolve(const Unifier *unifier, SidedTerm term) {
    for (;;) {
        uint32_t head = cell_of(unifier, term)->head;
        if (head < HEAD_VARIABLE)
            return term;
        SidedTerm bound = slot_get(&unifier->bindings, sided(head, term & 1), unifier->round);
        if (!bound)
            return term;
        term = bound;
    }
}

static bool first_visit(Unifier *unifier, Map *seen, uint64_t key) {
    uint32_t *visits = map_at(unifier->pool, seen, key);
    task_tick(unifier->pool->task);
    return (*visits)++ == 0;
}

static bool occurs(Unifier *unifier, SidedTerm variable, SidedTerm term) {
    Numbers *stack = &unifier->stack;
    map_clear(&unifier->searched);
    stack->len = 0;
    vec_push(unifier->pool, *stack, term);
    for (uint32_t steps = 0; stack->len; steps++) {
        term = resolve(unifier, vec_pop(*stack));
        if (term == variable)
            return true;
        const Cell *cell = cell_of(unifier, term);
        if (!cell->variables ||
            (steps > UNREMEMBERED_STEPS && !first_visit(unifier, &unifier->searched, term)))
            continue;
        const Term *args = cell_args(unifier->bank, cell);
        vec_reserve(unifier->pool, *stack, stack->len + cell->arity);
        for (uint32_t i = 0; i < cell->arity; i++)
            stack->at[stack->len++] = sided(args[i], term & 1);
    }
    return false;
}

static bool bind(Unifier *unifier, SidedTerm variable, SidedTerm term) {
    const Cell *cell = cell_of(unifier, term);
    if (cell->arity && cell->variables && occurs(unifier, variable, term))
        return false;
    slot_set(unifier->pool, &unifier->bindings,
             sided(cell_of(unifier, variable)->head, variable & 1),
             (DatedValue){.round = unifier->round, .value = term});
    return true;
}

bool unify(Unifier *unifier, Term s, uint32_t s_side, Term t, uint32_t t_side) {
    assert(s_side <= 1 && t_side <= 1);
    Numbers *problems = &unifier->problems;
    forget_instances(unifier);
    map_clear(&unifier->solved);
    problems->len = 0;
    vec_push(unifier->pool, *problems, sided(s, s_side));
    vec_push(unifier->pool, *problems, sided(t, t_side));
    task_spend(unifier->pool->task, 2);
    for (uint32_t steps = 0; problems->len; steps++) {
        SidedTerm b = resolve(unifier, vec_pop(*problems));
        SidedTerm a = resolve(unifier, vec_pop(*problems));
        const Cell *left = cell_of(unifier, a);
        const Cell *right = cell_of(unifier, b);
        if (a == b || (left == right && !left->variables))
            continue;
        if (left->head >= HEAD_VARIABLE || right->head >= HEAD_VARIABLE) {
            if (!(right->head >= HEAD_VARIABLE ? bind(unifier, b, a) : bind(unifier, a, b)))
                return false;
            continue;
        }
        if (left->head != right->head || left->arity != right->arity ||
            !(left->variables | right->variables))
            return false;
        if (steps > UNREMEMBERED_STEPS && !first_visit(unifier, &unifier->solved, map_key(a, b)))
            continue;
        vec_reserve(unifier->pool, *problems, problems->len + 2U * left->arity);
        for (uint32_t i = left->arity; i-- > 0;) {
            problems->at[problems->len++] = sided(cell_args(unifier->bank, left)[i], a & 1);
            problems->at[problems->len++] = sided(cell_args(unifier->bank, right)[i], b & 1);
        }
    }
    return true;
}

bool unify_first(Unifier *unifier, const Bank *bank, Term s, uint32_t s_side, Term t,
                 uint32_t t_side) {
    unifier_begin(unifier, bank);
    if (!unifier->theory)
        return unify(unifier, s, s_side, t, t_side);
    return unifier->modulo = theory_unify_first(unifier->theory, bank, s, s_side, t, t_side);
}

/* If all symbols are free, the first unifier was the most general one and leaves no choice open. */
bool unify_next(Unifier *unifier) {
    bool modulo = unifier->modulo;
    unifier_begin(unifier, unifier->bank);
    return unifier->modulo = modulo && theory_unify_next(unifier->theory);
}

/* Modulo a theory no variable has a binding here, so the values of all come this way. */
static Term free_variable(Unifier *unifier, Bank *target, SidedTerm variable) {
    Term value = (Term)slot_get(&unifier->values, variable, unifier->building);
    if (!value) {
        value = unifier->modulo
                    ? theory_unifier_value(unifier->theory, target, variable, &unifier->used)
                    : term_small(target, HEAD_VARIABLE | unifier->used++, 0, NO_TERM, NO_TERM);
        slot_set(unifier->pool, &unifier->values, variable,
                 (DatedValue){.round = unifier->building, .value = value});
    }
    return value;
}

/* The instance of a resolved term, if that takes no walk. */
static inline Term known_instance(Unifier *unifier, Bank *target, SidedTerm term) {
    const Cell *cell = cell_of(unifier, term);
    if (cell->head >= HEAD_VARIABLE)
        return free_variable(unifier, target, sided(cell->head, term & 1));
    if (!cell->variables && target == unifier->bank)
        return (Term)(term >> 1);
    return (Term)slot_get(&unifier->images, term, unifier->building);
}

/* The stack holds each open term with the number of its arguments that are done. */
static Term instance(Unifier *unifier, Bank *target, SidedTerm root) {
    Pool *pool = unifier->pool;
    Numbers *stack = &unifier->stack;
    Terms *done = &unifier->arguments;
    root = resolve(unifier, root);
    Term result = known_instance(unifier, target, root);
    if (result)
        return result;
    stack->len = done->len = 0;
    vec_push(pool, *stack, root);
    vec_push(pool, *stack, 0);
    while (stack->len) {
        SidedTerm term = stack->at[stack->len - 2];
        const Cell *cell = cell_of(unifier, term);
        if (vec_last(*stack) < cell->arity) {
            Term arg = cell_args(unifier->bank, cell)[vec_last(*stack)++];
            SidedTerm next = resolve(unifier, sided(arg, term & 1));
            result = known_instance(unifier, target, next);
            if (!result) {
                vec_push(pool, *stack, next);
                vec_push(pool, *stack, 0);
                continue;
            }
        } else {
            done->len -= cell->arity;
            result = term_apply(target, (Symbol)cell->head, cell->arity,
                                cell->arity ? done->at + done->len : NULL);
            slot_set(pool, &unifier->images, term,
                     (DatedValue){.round = unifier->building, .value = result});
            stack->len -= 2;
            task_tick(pool->task);
        }
        vec_push(pool, *done, result);
    }
    return result;
}

Term unifier_instance(Unifier *unifier, Bank *target, Term term, uint32_t side) {
    return instance(unifier, target, sided(term, side));
}

Pair unifier_pair(Unifier *unifier, Bank *target, Pair pair, uint32_t side) {
    Term lhs = unifier_instance(unifier, target, pair.lhs, side);
    return (Pair){lhs, unifier_instance(unifier, target, pair.rhs, side)};
}

Term unifier_value(Unifier *unifier, Bank *target, uint32_t number, uint32_t side) {
    SidedTerm bound = slot_get(&unifier->bindings, sided(number, side), unifier->round);
    return bound ? instance(unifier, target, bound)
                 : free_variable(unifier, target, sided(number, side));
}

uint32_t unifier_variables_used(const Unifier *unifier) {
    return unifier->used;
}
