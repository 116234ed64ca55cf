/* The subterm criterion (Hirokawa and Middeldorp). The solver chooses one argument of each marked
 * symbol, such that every pair leads from that argument to a subterm of it. The pairs that lead to
 * a proper subterm are removed. It does not apply to a symbol whose arguments can change places. */
#include "termination/prover.h"

typedef struct {
    Pool *pool;
    Sat *sat;
    Bank *bank;
    Literal **chosen; /* by symbol and argument */
} Projection;

static const Literal *choices(Projection *projection, Term term) {
    Literal **chosen = &projection->chosen[term_symbol(projection->bank, term)];
    uint32_t arity = term_arity(projection->bank, term);
    if (!*chosen) {
        *chosen = pool_array(projection->pool, Literal, arity);
        for (uint32_t i = 0; i < arity; i++)
            (*chosen)[i] = arity == 1 ? ALWAYS : sat_variable(projection->sat);
    }
    return *chosen;
}

static Literal descends(Projection *projection, Pair pair, bool properly) {
    Sat *sat = projection->sat;
    const Literal *from = choices(projection, pair.lhs);
    const Literal *to = choices(projection, pair.rhs);
    bool same = from == to;
    Literal result = NEVER;
    for (uint32_t i = 0; i < term_arity(projection->bank, pair.lhs); i++)
        for (uint32_t j = same ? i : 0; j < (same ? i + 1 : term_arity(projection->bank, pair.rhs));
             j++) {
            Term s = term_arg(projection->bank, pair.lhs, i);
            Term t = term_arg(projection->bank, pair.rhs, j);
            task_tick(projection->pool->task);
            if ((s != t || !properly) && term_contains(projection->bank, s, t))
                result = gate_or(sat, result, gate_and(sat, from[i], to[j]));
        }
    return result;
}

bool find_projection(Processor *processor) {
    Argument *argument = &processor->argument;
    const Signature *signature = processor->proof->signature;
    if (has_commutative_root(processor->dependencies, argument->subject))
        return false;
    Pool *pool = processor->scratch;
    Sat *sat = sat_new(pool, MOST_GATES);
    Projection projection = {.pool = pool, .sat = sat, .bank = processor->proof->bank};
    projection.chosen = pool_array(pool, Literal *, signature_size(signature));
    Literals needed = {0};
    Literals proper = {0};
    vec_each(pair, argument->subject) {
        vec_push(pool, needed, descends(&projection, *pair, false));
        vec_push(pool, proper, descends(&projection, *pair, true));
    }
    vec_push(pool, needed, gate_any(sat, proper.at, proper.len));
    for (uint32_t f = 0; f < signature_size(signature); f++)
        if (projection.chosen[f])
            vec_push(
                pool, needed,
                gate_at_most_one(sat, projection.chosen[f], symbol_arity(signature, (Symbol)f)));
    Literal goal = gate_all(sat, needed.at, needed.len);
    if (goal == NEVER || (goal != ALWAYS && sat_solve(sat, &goal, 1, 0) != SAT_SATISFIABLE))
        return false;
    uint32_t *indexes = pool_array(processor->pool, uint32_t, signature_size(signature));
    for (uint32_t f = 0; f < signature_size(signature); f++)
        while (projection.chosen[f] && !sat_value(sat, projection.chosen[f][indexes[f]]))
            indexes[f]++;
    for (uint32_t i = 0; i < proper.len; i++)
        if (sat_value(sat, proper.at[i]))
            vec_push(processor->pool, argument->removed, argument->subject.at[i]);
    argument->technique = BY_SUBTERM_CRITERION;
    argument->projection = indexes;
    return true;
}
