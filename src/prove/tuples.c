#include "prove/tuples.h"

#include <assert.h>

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

Term tuple_of_variables(Pool *pool, Bank *bank, uint32_t count) {
    Term *variables = pool_array(pool, Term, count);
    for (uint32_t i = 0; i < count; i++)
        variables[i] = term_variable(bank, i);
    return term_apply(bank, SYMBOL_TUPLE, count, variables);
}
