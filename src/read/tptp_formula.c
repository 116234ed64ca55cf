/* TPTP formulas: one equation or inequation under quantifiers and negations. */
#include "read/notation.h"
#include "read/tptp.h"

/* A formula as the file asserts it: a conjecture counts as denied. */
typedef struct {
    bool denied;
    uint32_t parentheses;
    const char *first_exists, *first_forall; /* in effect, after negations */
    const char *inner_exists;                /* one in the scope of a universal quantifier */
    Numbers bound;                           /* the quantified variables */
} Prefix;

Name tptp_name(Scanner *in, const char *what) {
    const char *end = in->at;
    Name name =
        *end == '\'' ? quoted_name(in->source, &end) : name_between(in->at, end = word_end(end));
    if (end == in->at)
        source_expected(in->source, in->at, what);
    scanner_move_to(in, end);
    return name;
}

static Term variable_named(Builder *builder, Name name) {
    Term variable = builder_local(builder, name);
    return variable ? variable : builder_variable(builder, name);
}

/* Reads a name, and returns whether arguments follow. */
static bool read_head(Scanner *in) {
    Builder *builder = in->builder;
    if (*in->at == '$')
        source_fail(in->source, in->at, "defined symbols such as $true are not supported");
    if (*in->at == '"')
        source_fail(in->source, in->at, "distinct objects are not supported");
    Name name = tptp_name(in, "a term");
    if (is_upper(*name.at)) {
        if (*in->at == '(')
            source_fail(in->source, name.at,
                        "'%.*s' starts with a capital, so it is a variable and takes no arguments",
                        SHOWN(name));
        builder_push(builder, variable_named(builder, name));
        return false;
    }
    builder_open(builder, name);
    if (scanner_accept(in, "("))
        return true;
    builder_close(builder);
    return false;
}

/* The variables of a goal are existential where its denial has them universal. */
static void read_quantifier(Scanner *in, Prefix *prefix) {
    Builder *builder = in->builder;
    const char *start = in->at;
    bool universal = (*start == '!') != prefix->denied;
    if (universal && !prefix->first_forall)
        prefix->first_forall = start;
    if (!universal && !prefix->first_exists)
        prefix->first_exists = start;
    if (!universal && prefix->first_forall)
        prefix->inner_exists = start;
    scanner_move_to(in, start + 1);
    scanner_expect(in, "[");
    do {
        if (!is_upper(*in->at))
            source_expected(in->source, in->at, "a variable, which starts with a capital");
        Term variable = variable_named(builder, tptp_name(in, "a variable"));
        uint32_t number = term_number(builder->problem->bank, variable);
        builder->variables.at[number].existential = universal;
        vec_push(builder->pool, prefix->bound, number);
        if (*in->at == ':')
            source_fail(in->source, in->at, "sorts are not supported");
    } while (scanner_accept(in, ","));
    scanner_expect(in, "]");
    scanner_expect(in, ":");
}

static void read_prefix(Scanner *in, Prefix *prefix) {
    for (;;) {
        if (scanner_accept(in, "("))
            prefix->parentheses++;
        else if (scanner_accept(in, "~"))
            prefix->denied = !prefix->denied;
        else if (*in->at == '!' || *in->at == '?')
            read_quantifier(in, prefix);
        else
            return;
    }
}

static void refuse_connective(const Scanner *in) {
    const char *at = in->at;
    if (*at == '|')
        source_fail(in->source, at, "non-unit clauses are not supported, only unit equations");
    if (is_one_of(*at, "&<~") || starts_with(at, "=>"))
        source_fail(in->source, at,
                    "the connective '%.*s' is not supported: a non-unit or conditional formula is "
                    "no unit equation",
                    (int)strspn(at, "&<=>~|"), at);
}

static Pair read_literal(Scanner *in, Prefix *prefix) {
    const char *start = in->at;
    Pair sides = {.lhs = scanner_term(in, read_head)};
    if (starts_with(in->at, "!=")) {
        prefix->denied = !prefix->denied;
        in->at++;
    }
    if (is_one_of(*in->at, ",)|&<~") || starts_with(in->at, "=>"))
        source_fail(in->source, start, "predicates are not supported, only unit equations%s",
                    is_one_of(*in->at, ",)") ? "" : " (and no non-unit clauses)");
    scanner_expect(in, "=");
    sides.rhs = scanner_term(in, read_head);
    for (refuse_connective(in); prefix->parentheses; prefix->parentheses--) {
        scanner_expect(in, ")");
        refuse_connective(in);
    }
    return sides;
}

/* A variable that no quantifier binds is universal in the formula as it is written. */
static void quantify_free(Scanner *in, Goal *goal, const Prefix *prefix, bool conjecture) {
    Builder *builder = in->builder;
    Map bound = {0};
    vec_each(number, prefix->bound)
        map_put(builder->pool, &bound, *number, 1);
    vec_each(variable, goal->variables) {
        Name name = name_of(variable->name);
        if (map_get(&bound, term_number(builder->problem->bank, builder_local(builder, name))))
            continue;
        variable->existential = !conjecture;
        if (!conjecture && prefix->first_exists)
            source_fail(in->source, prefix->first_exists,
                        "the variable %.*s has no quantifier, and this one would depend on it",
                        SHOWN(name));
    }
    map_free(builder->pool, &bound);
}

void tptp_formula(Scanner *in, Name name, bool conjecture) {
    Builder *builder = in->builder;
    Problem *problem = builder->problem;
    const char *start = in->at;
    Prefix prefix = {.denied = conjecture};
    read_prefix(in, &prefix);
    Pair sides = read_literal(in, &prefix);
    const char *label = pool_string(problem->pool, name.text, name.length);
    if (prefix.denied) {
        if (prefix.inner_exists)
            source_fail(in->source, prefix.inner_exists,
                        "goals in which 'for all' follows 'there is' are not supported");
        Goal goal = builder_goal(builder, sides, start);
        goal.name = label;
        goal.negated = !conjecture;
        quantify_free(in, &goal, &prefix, conjecture);
        vec_push(problem->pool, problem->goals, goal);
    } else if (conjecture) {
        source_fail(in->source, start, "conjectures that are inequations are not supported");
    } else if (prefix.first_exists) {
        source_fail(in->source, prefix.first_exists,
                    "existential quantifiers in axioms are not supported; name the witness with a "
                    "new function symbol");
    } else {
        builder_equation(builder, (Equation){.sides = sides, .name = label}, start);
    }
    vec_free(builder->pool, prefix.bound);
}
