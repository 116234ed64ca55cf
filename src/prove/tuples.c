#include "prove/tuples.h"

Tuples tuples_new(Pool *pool, uint32_t width) {
    return (Tuples){.width = width,
                    .places = pool_array(pool, uint32_t, width),
                    .terms = pool_array(pool, Term, width)};
}

/* Places before the pivot stay below the shell, and those after it may reach it. */
void tuples_advance(Tuples *tuples) {
    tuples->spent = true;
    if (!tuples->width)
        return;
    for (uint32_t i = tuples->width; i-- > 0;) {
        if (i == tuples->pivot)
            continue;
        if (++tuples->places[i] < tuples->shell + (i > tuples->pivot))
            return;
        tuples->places[i] = 0;
    }
    tuples->places[tuples->pivot] = 0;
    if (!tuples->shell || ++tuples->pivot == tuples->width) {
        tuples->shell++;
        tuples->pivot = 0;
    }
    tuples->places[tuples->pivot] = tuples->shell;
}

const Term *tuples_pick(Tuples *tuples, Terms list) {
    for (uint32_t i = 0; i < tuples->width; i++)
        tuples->terms[i] = list.at[tuples->places[i]];
    return tuples->terms;
}

Term tuple_of_variables(Pool *pool, Bank *bank, uint32_t count) {
    Term *variables = pool_array(pool, Term, count);
    for (uint32_t i = 0; i < count; i++)
        variables[i] = term_variable(bank, i);
    return term_apply(bank, SYMBOL_TUPLE, count, variables);
}
