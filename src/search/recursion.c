/* Each symbol has a level. A call may go down in level freely; one that stays on its level must
 * decrease in a linear interpretation, under which the rules that its arguments may use do not
 * increase. So levels stand in for the components of the dependency graph. */
#include "search/recursion.h"

#include "sat/encoding.h"
#include "sat/natural.h"
#include "term/walk.h"

enum {
    LEVEL_BITS = 4
};

typedef struct {
    Symbol marked;
    Literal defined, usable;
    Natural level;
} DefinedFunction;

struct Recursion {
    Sat *sat;
    Pool *pool;
    Bank *bank;
    Encoding *encoding;
    DefinedFunction *functions; /* by symbol */
    Terms calls, inner, arguments;
};

Recursion *recursion_new(Sat *sat, const Signature *signature, Bank *bank) {
    Pool *pool = sat_pool(sat);
    Signature *wider = signature_copy(pool, signature);
    Recursion *recursion = pool_new(pool, Recursion);
    *recursion =
        (Recursion){.sat = sat,
                    .pool = pool,
                    .bank = bank,
                    .functions = pool_array(pool, DefinedFunction, signature_size(signature))};
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        DefinedFunction *function = &recursion->functions[symbol];
        function->marked =
            signature_fresh(wider, symbol_name(signature, symbol), symbol_arity(signature, symbol));
        function->defined = sat_variable(sat);
        function->usable = sat_variable(sat);
        function->level = natural_variable(sat, LEVEL_BITS);
    }
    Family linear = {
        .kind = ORDER_POLY, .bits = 2, .factor_bits = 1, .value_bits = 5, .weak = true};
    recursion->encoding = encoding_new(sat, wider, bank, linear);
    return recursion;
}

static const DefinedFunction *function_of(const Recursion *recursion, Term term) {
    return &recursion->functions[term_symbol(recursion->bank, term)];
}

static Term mark(Recursion *recursion, Term term) {
    Terms *arguments = &recursion->arguments;
    arguments->len = 0;
    for (uint32_t i = 0; i < term_arity(recursion->bank, term); i++)
        vec_push(recursion->pool, *arguments, term_arg(recursion->bank, term, i));
    return term_apply(recursion->bank, function_of(recursion, term)->marked, arguments->len,
                      arguments->at);
}

/* That the rules of all symbols in `part` are usable; subterms of `lhs` are normal already. */
static Literal uses(Recursion *recursion, Term lhs, Term part, bool with_root) {
    Literal all = ALWAYS;
    term_subterms(recursion->pool, recursion->bank, &part, 1, &recursion->inner);
    vec_each(subterm, recursion->inner)
        if (!term_contains(recursion->bank, lhs, *subterm) && (with_root || *subterm != part))
            all = gate_and(recursion->sat, all, function_of(recursion, *subterm)->usable);
    return all;
}

static Literal admits_call(Recursion *recursion, Term lhs, Term call) {
    Sat *sat = recursion->sat;
    Natural from = function_of(recursion, lhs)->level;
    Natural to = function_of(recursion, call)->level;
    Term marked = mark(recursion, lhs);
    Literal falls = encode_greater(recursion->encoding, marked, mark(recursion, call));
    falls = gate_and(sat, falls, uses(recursion, lhs, call, false));
    falls = gate_and(sat, falls, natural_at_least(sat, from, to));
    falls = gate_or(sat, falls, natural_greater(sat, from, to));
    return gate_implies(sat, function_of(recursion, call)->defined, falls);
}

Literal recursion_admits(Recursion *recursion, Pair rule) {
    Sat *sat = recursion->sat;
    if (term_contains(recursion->bank, rule.rhs, rule.lhs))
        return NEVER;
    const DefinedFunction *root = function_of(recursion, rule.lhs);
    Literal all = encode_at_least(recursion->encoding, rule.lhs, rule.rhs);
    all = gate_and(sat, all, uses(recursion, rule.lhs, rule.rhs, true));
    all = gate_and(sat, gate_implies(sat, root->usable, all), root->defined);
    term_subterms(recursion->pool, recursion->bank, &rule.rhs, 1, &recursion->calls);
    vec_each(call, recursion->calls)
        if (!term_contains(recursion->bank, rule.lhs, *call))
            all = gate_and(sat, all, admits_call(recursion, rule.lhs, *call));
    return all;
}
