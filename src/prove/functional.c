/* Recognises equations that look like a functional program. Their user may well mean a goal to hold
 * of the data alone, and is then told of induction. */
#include "prove/induct.h"

#include "rewrite/rules.h"
#include "search/shape.h"

typedef struct {
    Pool *pool;
    Bank *bank;
    Pairs rules;
    bool *defined; /* by symbol */
    Terms parts;
} FunctionalProgram;

/* Whether the arguments of the left side have nothing but constructors and variables. */
static bool is_definition(FunctionalProgram *program, Pair rule) {
    term_subterms(program->pool, program->bank, &rule.lhs, 1, &program->parts);
    vec_each(part, program->parts)
        if (*part != rule.lhs && !term_is_variable(program->bank, *part) &&
            program->defined[term_head(program->bank, *part)])
            return false;
    return true;
}

/* Whether some argument of the left side is no variable and has at least so many arguments. */
static bool has_pattern(const Bank *bank, Pair rule, uint32_t least_arity) {
    for (uint32_t i = 0; i < term_arity(bank, rule.lhs); i++) {
        Term arg = term_arg(bank, rule.lhs, i);
        if (!term_is_variable(bank, arg) && term_arity(bank, arg) >= least_arity)
            return true;
    }
    return false;
}

static bool calls_itself(FunctionalProgram *program, Pair rule) {
    term_subterms(program->pool, program->bank, &rule.rhs, 1, &program->parts);
    vec_each(part, program->parts)
        if (term_head(program->bank, *part) == term_head(program->bank, rule.lhs))
            return true;
    return false;
}

static bool is_program(FunctionalProgram *program, const Signature *signature) {
    program->defined =
        defined_symbols(program->pool, program->bank, program->rules, signature_size(signature));
    bool has_data = false;
    for (uint32_t symbol = 0; symbol < signature_size(signature); symbol++)
        has_data |= !symbol_arity(signature, (Symbol)symbol) && !program->defined[symbol];
    bool only_definitions = !signature_has_theory(signature); /* its laws define nothing */
    bool cases = false;
    bool recursion = false;
    vec_each(rule, program->rules) {
        bool defines = is_rewrite_rule(program->bank, *rule) && is_definition(program, *rule);
        only_definitions &= defines;
        cases |= defines && has_pattern(program->bank, *rule, 0);
        recursion |=
            defines && has_pattern(program->bank, *rule, 1) && calls_itself(program, *rule);
    }
    return has_data && (recursion || (only_definitions && cases));
}

bool looks_like_program(const Problem *problem) {
    FunctionalProgram program = {.pool = pool_child(problem->pool), .bank = problem->bank};
    program.rules = problem_sides(program.pool, problem);
    bool found = is_program(&program, problem->signature);
    vec_each(rule, program.rules)
        *rule = shape_direct(program.pool, program.bank, *rule);
    found = found || is_program(&program, problem->signature);
    pool_free(program.pool);
    return found;
}
