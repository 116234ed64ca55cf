#include "prove/irreducible.h"

Irreducibles irreducibles_new(Pool *pool, const Problem *problem, System *system) {
    uint32_t symbols = signature_size(problem->signature);
    Irreducibles irreducibles = {
        .problem = problem, .system = system, .arguments = pool_array(pool, Tuples, symbols)};
    for (uint32_t i = 0; i < symbols; i++)
        irreducibles.arguments[i] = tuples_new(pool, symbol_arity(problem->signature, (Symbol)i));
    return irreducibles;
}

/* In round `shell`, each symbol takes the tuples of the first `shell` kept terms that it has not
 * had. Round 0 gives the constants. */
Term irreducibles_next(Irreducibles *irreducibles) {
    const Problem *problem = irreducibles->problem;
    for (;;) {
        task_tick(problem->pool->task);
        if (irreducibles->symbol == signature_size(problem->signature)) {
            if (irreducibles->shell == irreducibles->kept.len)
                return NO_TERM;
            irreducibles->shell++;
            irreducibles->symbol = 0;
        }
        Tuples *arguments = &irreducibles->arguments[irreducibles->symbol];
        if (!tuples_within(arguments, irreducibles->shell)) {
            irreducibles->symbol++;
            continue;
        }
        Term term = term_apply(problem->bank, (Symbol)irreducibles->symbol, arguments->width,
                               tuples_pick(arguments, irreducibles->kept));
        tuples_advance(arguments);
        if (!system_reducible(irreducibles->system, term))
            return term;
    }
}
