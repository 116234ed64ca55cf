#include "prove/irreducible.h"

#include <assert.h>

enum {
    TUPLES_IN_A_ROUND = 256 /* so that a symbol with many arguments does not hold up the others */
};

Tuples tuples_new(Pool *pool, uint32_t width) {
    return (Tuples){.width = width,
                    .indexes = pool_array(pool, uint32_t, width),
                    .terms = pool_array(pool, Term, width)};
}

/* The indexes before the pivot stay below the greatest one, and those after it may equal it. */
void tuples_advance(Tuples *tuples) {
    tuples->spent = true;
    if (!tuples->width)
        return;
    for (uint32_t i = tuples->width; i-- > 0;) {
        if (i == tuples->pivot)
            continue;
        if (++tuples->indexes[i] < tuples->greatest + (i > tuples->pivot))
            return;
        tuples->indexes[i] = 0;
    }
    tuples->indexes[tuples->pivot] = 0;
    if (!tuples->greatest || ++tuples->pivot == tuples->width) {
        tuples->greatest++;
        tuples->pivot = 0;
    }
    tuples->indexes[tuples->pivot] = tuples->greatest;
}

const Term *tuples_pick(Tuples *tuples, Terms list) {
    assert(tuples_within(tuples, list.len));
    for (uint32_t i = 0; i < tuples->width; i++)
        tuples->terms[i] = list.at[tuples->indexes[i]];
    return tuples->terms;
}

Irreducibles irreducibles_new(Pool *pool, const Problem *problem, System *system) {
    uint32_t symbols = signature_size(problem->signature);
    Irreducibles irreducibles = {.pool = pool,
                                 .problem = problem,
                                 .system = system,
                                 .arguments = pool_array(pool, Tuples, symbols)};
    for (uint32_t i = 0; i < symbols; i++)
        irreducibles.arguments[i] = tuples_new(pool, symbol_arity(problem->signature, (Symbol)i));
    return irreducibles;
}

/* In each round, each symbol takes tuples of the first `usable` terms that it has not had. Round 0
 * gives the constants. */
bool irreducibles_grow(Irreducibles *irreducibles) {
    const Problem *problem = irreducibles->problem;
    for (;;) {
        task_tick(problem->pool->task);
        if (irreducibles->symbol == signature_size(problem->signature)) {
            if (irreducibles->usable == irreducibles->found.len && !irreducibles->left_over)
                return false;
            irreducibles->usable += irreducibles->usable < irreducibles->found.len;
            irreducibles->symbol = 0;
            irreducibles->left_over = false;
        }
        Tuples *arguments = &irreducibles->arguments[irreducibles->symbol];
        bool has_more = tuples_within(arguments, irreducibles->usable);
        if (!has_more || irreducibles->taken == TUPLES_IN_A_ROUND) {
            irreducibles->left_over |= has_more;
            irreducibles->symbol++;
            irreducibles->taken = 0;
            continue;
        }
        Term term = term_apply(problem->bank, (Symbol)irreducibles->symbol, arguments->width,
                               tuples_pick(arguments, irreducibles->found));
        bool irreducible = !system_reducible(irreducibles->system, term);
        if (irreducible)
            vec_push(irreducibles->pool, irreducibles->found, term);
        tuples_advance(arguments);
        irreducibles->taken++;
        if (irreducible)
            return true;
    }
}
