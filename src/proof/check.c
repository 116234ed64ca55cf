#include "proof/check.h"

#include <string.h>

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
    /* The rest is for a signature with sorts. */
    const Signature *signature; /* or NULL */
    const Sort *axiom_sorts;
    Sort *lemma_sorts;
    LemmaId *sorted_in;   /* by term: the last lemma in which its sorts were checked */
    Sort *variable_sorts; /* by term: for a variable, its sort in that lemma */
    Terms unsorted;       /* the terms whose arguments are still to be checked */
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

void checker_use_sorts(Checker *checker, const Signature *signature, const Sort *axiom_sorts) {
    if (!signature_has_sorts(signature))
        return;
    Pool *pool = checker->pool;
    checker->signature = signature;
    checker->axiom_sorts = axiom_sorts;
    checker->lemma_sorts = pool_alloc(pool, checker->proof->lemmas.len, sizeof(Sort));
    checker->sorted_in = pool_alloc(pool, bank_size(checker->bank), sizeof(LemmaId));
    checker->variable_sorts = pool_alloc(pool, bank_size(checker->bank), sizeof(Sort));
    for (LemmaId id = 1; id < checker->proof->lemmas.len; id++) {
        task_tick(pool->task);
        checker->lemma_sorts[id] = lemma_sort(checker->proof, signature, id);
    }
}

/* Whether a term of the lemma may stand in a place of this sort. A ground term is the same in all
 * lemmas, and so its arguments are checked only once. */
static bool fits_place(Checker *checker, LemmaId id, Term term, Sort place) {
    LemmaId last = checker->sorted_in[term];
    checker->sorted_in[term] = id;
    Sort sort = term_sort(checker->signature, checker->bank, term);
    if (term_is_variable(checker->bank, term)) {
        if (last != id || !checker->variable_sorts[term])
            checker->variable_sorts[term] = place;
        sort = checker->variable_sorts[term];
    } else if (last != id && !(last && term_is_ground(checker->bank, term))) {
        vec_push(checker->pool, checker->unsorted, term);
    }
    return !place || sort == place;
}

/* Whether all terms of a lemma have its sort, with one sort for each variable throughout. */
static bool is_well_sorted(Checker *checker, LemmaId id) {
    const Lemma *lemma = proof_lemma(checker->proof, id);
    Sort sort = checker->lemma_sorts[id];
    bool fits = fits_place(checker, id, lemma->sides.lhs, sort) &&
                fits_place(checker, id, lemma->sides.rhs, sort);
    for (uint32_t i = 0; fits && i < lemma->step_count; i++)
        fits = fits_place(checker, id, checker->proof->steps.at[lemma->first_step + i].to, sort);
    while (fits && checker->unsorted.len) {
        Term term = vec_pop(checker->unsorted);
        uint32_t head = term_head(checker->bank, term);
        task_tick(checker->pool->task);
        for (uint32_t i = 0; fits && i < term_arity(checker->bank, term); i++)
            fits = fits_place(checker, id, term_arg(checker->bank, term, i),
                              argument_sort(checker->signature, head, i));
    }
    return fits;
}

/* Whether an equation of this sort may relate two terms of the lemma that is being checked. Only
 * x = y matches terms of another sort than its own. In a tuple a variable may have no sort yet. */
static bool sort_allows(const Checker *checker, Pair general, Sort sort, Pair terms) {
    if (!checker->signature || !pair_of_variables(checker->bank, general))
        return true;
    Sort place = pair_sort(checker->signature, checker->bank, terms, NO_SORT);
    if (pair_of_variables(checker->bank, terms))
        place = checker->variable_sorts[terms.lhs] ? checker->variable_sorts[terms.lhs] : sort;
    return terms.lhs == terms.rhs || (sort && place == sort);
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

static bool is_axiom(Checker *checker, const Lemma *lemma) {
    Pair equation = lemma->sides;
    bool sort_matters = checker->signature && pair_of_variables(checker->bank, equation);
    if (sort_matters && !lemma->sort && equation.lhs != equation.rhs)
        return false;
    if (!sort_matters && map_get(&checker->given, map_key(equation.lhs, equation.rhs)))
        return true;
    for (uint32_t i = 0; i < checker->axiom_count; i++) {
        Sort sort = checker->signature ? checker->axiom_sorts[i] : NO_SORT;
        if (sort_allows(checker, checker->axioms[i], sort, equation) &&
            is_instance(checker, equation, checker->axioms[i]))
            return true;
    }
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
    Sort sort = checker->signature ? checker->lemma_sorts[step.by] : NO_SORT;
    Pairs *stack = &checker->replacing;
    stack->len = 0;
    vec_push(checker->pool, *stack, (Pair){from, step.to});
    while (stack->len) {
        Pair next = vec_pop(*stack);
        task_tick(checker->pool->task);
        bool allowed = sort_allows(checker, equation, sort, next);
        if (next.lhs == next.rhs ||
            (allowed && (pair_equal(next, equation) || pair_equal(next, pair_reversed(equation)))))
            continue;
        if (term_size(checker->bank, next.lhs) > REMEMBER_SIZE) {
            uint32_t *by = map_at(checker->pool, &checker->justified, map_key(next.lhs, next.rhs));
            if (*by == step.by)
                continue;
            *by = step.by;
        }
        bool passed_over = !allowed || (shortcut && differ_once(checker->bank, next));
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
    checker->unsorted.len = 0;
    if (checker->signature)
        memset(checker->sorted_in, 0, bank_size(checker->bank) * sizeof(LemmaId));
    for (uint32_t id = 1; id < checker->proof->lemmas.len; id++) {
        const Lemma *lemma = proof_lemma(checker->proof, (LemmaId)id);
        if ((checker->signature && !is_well_sorted(checker, (LemmaId)id)) ||
            !(lemma->axiom ? is_axiom(checker, lemma) : is_chain(checker, (LemmaId)id)))
            return (LemmaId)id;
    }
    return NO_LEMMA;
}

bool check_covers(Checker *checker, LemmaId lemma, Pair equation) {
    if (lemma == NO_LEMMA || lemma >= checker->proof->lemmas.len)
        return false;
    Sort own = checker->signature ? checker->lemma_sorts[lemma] : NO_SORT;
    return (!own || pair_sort(checker->signature, checker->bank, equation, own) == own) &&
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
