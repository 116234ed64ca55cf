#include "proof/check.h"

/* Steps between smaller terms are checked as trees, which is faster than remembering them. */
enum {
    REMEMBER_SIZE = 32,
    LARGE_LEMMA = 256
};

typedef struct {
    uint64_t round;
    Term image;
} Image;

struct Checker {
    Pool *pool;
    const Proof *proof;
    const Bank *bank;
    const Pair *axioms;
    uint32_t axiom_count;
    Map given;     /* the axioms, exactly as they are */
    Map justified; /* pairs of terms that are one step apart, with the lemma that does it */
    Image *images; /* by term: what that part of the pattern stands for in this round */
    uint64_t round;
    Pairs matching, replacing;
    Terms variables; /* those of the pattern that this round has met */
};

Checker *checker_new(Pool *pool, const Proof *proof, const Pair *axioms, uint32_t count) {
    Checker *checker = pool_new(pool, Checker);
    *checker = (Checker){.pool = pool,
                         .proof = proof,
                         .bank = proof->bank,
                         .axioms = axioms,
                         .axiom_count = count,
                         .images = pool_alloc(pool, bank_size(proof->bank), sizeof(Image))};
    for (uint32_t i = 0; i < count; i++) {
        task_tick(pool->task);
        map_put(pool, &checker->given, map_key(axioms[i].lhs, axioms[i].rhs), 1);
        map_put(pool, &checker->given, map_key(axioms[i].rhs, axioms[i].lhs), 1);
    }
    return checker;
}

/* Pushes the pairs of arguments, if the two terms have the same function symbol. */
static bool decompose(Checker *checker, Pairs *stack, Pair pair) {
    const Bank *bank = checker->bank;
    uint32_t arity = term_arity(bank, pair.lhs);
    if (term_head(bank, pair.lhs) != term_head(bank, pair.rhs) ||
        arity != term_arity(bank, pair.rhs))
        return false;
    for (uint32_t i = 0; i < arity; i++)
        vec_push(checker->pool, *stack,
                 (Pair){term_arg(bank, pair.lhs, i), term_arg(bank, pair.rhs, i)});
    return true;
}

/* A substitution gives each subterm of the pattern one image, so each is visited once. */
static bool matches(Checker *checker, Pair pattern, Term lhs, Term rhs) {
    Pairs *stack = &checker->matching;
    checker->round++;
    checker->variables.len = stack->len = 0;
    vec_push(checker->pool, *stack, (Pair){pattern.rhs, rhs});
    vec_push(checker->pool, *stack, (Pair){pattern.lhs, lhs});
    while (stack->len) {
        Pair next = vec_pop(*stack);
        Image *seen = &checker->images[next.lhs];
        task_tick(checker->pool->task);
        if (term_is_ground(checker->bank, next.lhs))
            *seen = (Image){checker->round, next.lhs};
        if (seen->round == checker->round) {
            if (seen->image != next.rhs)
                return false;
            continue;
        }
        *seen = (Image){checker->round, next.rhs};
        if (term_is_variable(checker->bank, next.lhs))
            vec_push(checker->pool, checker->variables, next.lhs);
        else if (!decompose(checker, stack, next))
            return false;
    }
    return true;
}

static bool is_instance(Checker *checker, Pair equation, Pair general) {
    return matches(checker, general, equation.lhs, equation.rhs) ||
           matches(checker, general, equation.rhs, equation.lhs);
}

static bool is_axiom(Checker *checker, Pair equation) {
    if (map_get(&checker->given, map_key(equation.lhs, equation.rhs)))
        return true;
    for (uint32_t i = 0; i < checker->axiom_count; i++)
        if (is_instance(checker, equation, checker->axioms[i]))
            return true;
    return false;
}

/* Whether the terms differ in just one argument of the same symbol. */
static bool differ_once(const Bank *bank, Pair pair) {
    uint32_t differences = 0;
    if (term_head(bank, pair.lhs) == term_head(bank, pair.rhs) &&
        term_arity(bank, pair.lhs) == term_arity(bank, pair.rhs))
        for (uint32_t i = 0; i < term_arity(bank, pair.lhs); i++)
            differences += term_arg(bank, pair.lhs, i) != term_arg(bank, pair.rhs, i);
    return differences == 1;
}

/* A pair is remembered before it is justified, so after a failure all must be forgotten. The
 * shortcut looks for no instance where the terms differ in one argument, and may miss a step. */
static bool replaces(Checker *checker, Term from, Step step, bool shortcut) {
    Pair equation = proof_lemma(checker->proof, step.by)->sides;
    Pairs *stack = &checker->replacing;
    stack->len = 0;
    vec_push(checker->pool, *stack, (Pair){from, step.to});
    while (stack->len) {
        Pair next = vec_pop(*stack);
        task_tick(checker->pool->task);
        if (next.lhs == next.rhs || pair_equal(next, equation) ||
            pair_equal(next, pair_reversed(equation)))
            continue;
        if (term_size(checker->bank, next.lhs) > REMEMBER_SIZE) {
            uint32_t *by = map_at(checker->pool, &checker->justified, map_key(next.lhs, next.rhs));
            if (*by == step.by)
                continue;
            *by = step.by;
        }
        bool passed_over = shortcut && differ_once(checker->bank, next);
        if ((passed_over || !is_instance(checker, next, equation)) &&
            !decompose(checker, stack, next))
            return false;
    }
    return true;
}

/* A large lemma is costly to match at every level above the place where it is used. */
static bool is_step(Checker *checker, Term from, Step step) {
    Pair equation = proof_lemma(checker->proof, step.by)->sides;
    if (term_size(checker->bank, equation.lhs) > LARGE_LEMMA ||
        term_size(checker->bank, equation.rhs) > LARGE_LEMMA) {
        if (replaces(checker, from, step, true))
            return true;
        map_clear(&checker->justified);
    }
    return replaces(checker, from, step, false);
}

static bool is_chain(Checker *checker, LemmaId id) {
    const Lemma *lemma = proof_lemma(checker->proof, id);
    Term at = lemma->sides.lhs;
    for (uint32_t i = 0; i < lemma->step_count; i++) {
        Step step = checker->proof->steps.at[lemma->first_step + i];
        if (step.by == NO_LEMMA || step.by >= id || !is_step(checker, at, step))
            return false;
        at = step.to;
    }
    return at == lemma->sides.rhs;
}

LemmaId check_lemmas(Checker *checker) {
    map_clear(&checker->justified);
    for (uint32_t id = 1; id < checker->proof->lemmas.len; id++) {
        const Lemma *lemma = proof_lemma(checker->proof, (LemmaId)id);
        if (!(lemma->axiom ? is_axiom(checker, lemma->sides) : is_chain(checker, (LemmaId)id)))
            return (LemmaId)id;
    }
    return NO_LEMMA;
}

bool check_covers(Checker *checker, LemmaId lemma, Pair equation) {
    return lemma != NO_LEMMA && lemma < checker->proof->lemmas.len &&
           is_instance(checker, equation, proof_lemma(checker->proof, lemma)->sides);
}

/* Whether the last match only renames the universal variables. */
static bool keeps_universals(Checker *checker, const bool *existential, uint32_t count) {
    Map taken = {0};
    bool keeps = true;
    vec_each(variable, checker->variables) {
        uint32_t number = term_number(checker->bank, *variable);
        if (number < count && existential[number])
            continue;
        Term image = checker->images[*variable].image;
        keeps = keeps && term_is_variable(checker->bank, image) && !map_get(&taken, image);
        map_put(checker->pool, &taken, image, 1);
    }
    map_free(checker->pool, &taken);
    return keeps;
}

bool check_goal(Checker *checker, Pair goal, const bool *existential, uint32_t variable_count) {
    if (checker->proof->lemmas.len < 2)
        return false;
    Pair last = vec_last(checker->proof->lemmas).sides;
    return (matches(checker, goal, last.lhs, last.rhs) &&
            keeps_universals(checker, existential, variable_count)) ||
           (matches(checker, goal, last.rhs, last.lhs) &&
            keeps_universals(checker, existential, variable_count));
}
