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

void tptp_move_to(Tptp *tptp, const char *at) {
    for (at = skip_space(tptp->source, at, "%#"); at[0] == '/' && at[1] == '*';) {
        const char *end = strstr(at + 2, "*/");
        if (!end)
            source_fail(tptp->source, at, "this comment is never closed");
        at = skip_space(tptp->source, end + 2, "%#");
    }
    tptp->at = at;
}

bool tptp_accept(Tptp *tptp, char c) {
    if (*tptp->at != c)
        return false;
    tptp_move_to(tptp, tptp->at + 1);
    return true;
}

void tptp_expect(Tptp *tptp, char c) {
    if (!tptp_accept(tptp, c))
        source_expected(tptp->source, tptp->at, (char[]){'\'', c, '\'', '\0'});
}

Name tptp_name(Tptp *tptp, const char *what) {
    const char *end = tptp->at;
    Name name = *end == '\'' ? quoted_name(tptp->source, &end)
                             : name_between(tptp->at, end = word_end(end));
    if (end == tptp->at)
        source_expected(tptp->source, tptp->at, what);
    tptp_move_to(tptp, end);
    return name;
}

static Term variable_named(Builder *builder, Name name) {
    Term variable = builder_local(builder, name);
    return variable ? variable : builder_variable(builder, name);
}

/* Reads a name, and returns whether arguments follow. */
static bool read_head(Tptp *tptp) {
    Builder *builder = tptp->builder;
    if (*tptp->at == '$')
        source_fail(tptp->source, tptp->at, "defined symbols such as $true are not supported");
    if (*tptp->at == '"')
        source_fail(tptp->source, tptp->at, "distinct objects are not supported");
    Name name = tptp_name(tptp, "a term");
    if (is_upper(*name.at)) {
        if (*tptp->at == '(')
            source_fail(tptp->source, name.at,
                        "'%.*s' starts with a capital, so it is a variable and takes no arguments",
                        SHOWN(name));
        builder_push(builder, variable_named(builder, name));
        return false;
    }
    builder_open(builder, name);
    if (tptp_accept(tptp, '('))
        return true;
    builder_close(builder);
    return false;
}

static Term read_term(Tptp *tptp) {
    Builder *builder = tptp->builder;
    for (;;) {
        if (read_head(tptp))
            continue;
        while (builder->calls.len && tptp_accept(tptp, ')'))
            builder_close(builder);
        if (!builder->calls.len)
            return vec_pop(builder->operands);
        if (!tptp_accept(tptp, ','))
            builder_unclosed(builder, tptp->at, vec_last(builder->calls).at, "',' or ')'");
    }
}

/* The variables of a goal are existential where its denial has them universal. */
static void read_quantifier(Tptp *tptp, Prefix *prefix) {
    Builder *builder = tptp->builder;
    const char *start = tptp->at;
    bool universal = (*start == '!') != prefix->denied;
    if (universal && !prefix->first_forall)
        prefix->first_forall = start;
    if (!universal && !prefix->first_exists)
        prefix->first_exists = start;
    if (!universal && prefix->first_forall)
        prefix->inner_exists = start;
    tptp_move_to(tptp, start + 1);
    tptp_expect(tptp, '[');
    do {
        if (!is_upper(*tptp->at))
            source_expected(tptp->source, tptp->at, "a variable, which starts with a capital");
        Term variable = variable_named(builder, tptp_name(tptp, "a variable"));
        uint32_t number = term_number(builder->problem->bank, variable);
        builder->variables.at[number].existential = universal;
        vec_push(builder->pool, prefix->bound, number);
        if (*tptp->at == ':')
            source_fail(tptp->source, tptp->at, "sorts are not supported");
    } while (tptp_accept(tptp, ','));
    tptp_expect(tptp, ']');
    tptp_expect(tptp, ':');
}

static void read_prefix(Tptp *tptp, Prefix *prefix) {
    for (;;) {
        if (tptp_accept(tptp, '('))
            prefix->parentheses++;
        else if (tptp_accept(tptp, '~'))
            prefix->denied = !prefix->denied;
        else if (*tptp->at == '!' || *tptp->at == '?')
            read_quantifier(tptp, prefix);
        else
            return;
    }
}

static void refuse_connective(const Tptp *tptp) {
    const char *at = tptp->at;
    if (*at == '|')
        source_fail(tptp->source, at, "non-unit clauses are not supported, only unit equations");
    if (is_one_of(*at, "&<~") || starts_with(at, "=>"))
        source_fail(tptp->source, at,
                    "the connective '%.*s' is not supported: a non-unit or conditional formula is "
                    "no unit equation",
                    (int)strspn(at, "&<=>~|"), at);
}

static Pair read_literal(Tptp *tptp, Prefix *prefix) {
    const char *start = tptp->at;
    Pair sides = {.lhs = read_term(tptp)};
    if (starts_with(tptp->at, "!=")) {
        prefix->denied = !prefix->denied;
        tptp->at++;
    }
    if (is_one_of(*tptp->at, ",)|&<~") || starts_with(tptp->at, "=>"))
        source_fail(tptp->source, start, "predicates are not supported, only unit equations%s",
                    is_one_of(*tptp->at, ",)") ? "" : " (and no non-unit clauses)");
    tptp_expect(tptp, '=');
    sides.rhs = read_term(tptp);
    for (refuse_connective(tptp); prefix->parentheses; prefix->parentheses--) {
        tptp_expect(tptp, ')');
        refuse_connective(tptp);
    }
    return sides;
}

/* A variable that no quantifier binds is universal in the formula as it is written. */
static void quantify_free(Tptp *tptp, Goal *goal, const Prefix *prefix, bool conjecture) {
    Builder *builder = tptp->builder;
    Map bound = {0};
    vec_each(number, prefix->bound)
        map_put(builder->pool, &bound, *number, 1);
    vec_each(variable, goal->variables) {
        Name name = name_of(variable->name);
        if (map_get(&bound, term_number(builder->problem->bank, builder_local(builder, name))))
            continue;
        variable->existential = !conjecture;
        if (!conjecture && prefix->first_exists)
            source_fail(tptp->source, prefix->first_exists,
                        "the variable %.*s has no quantifier, and this one would depend on it",
                        SHOWN(name));
    }
    map_free(builder->pool, &bound);
}

void tptp_formula(Tptp *tptp, Name name, bool conjecture) {
    Builder *builder = tptp->builder;
    Problem *problem = builder->problem;
    const char *start = tptp->at;
    Prefix prefix = {.denied = conjecture};
    read_prefix(tptp, &prefix);
    Pair sides = read_literal(tptp, &prefix);
    const char *label = pool_string(problem->pool, name.text, name.length);
    if (prefix.denied) {
        if (prefix.inner_exists)
            source_fail(tptp->source, prefix.inner_exists,
                        "goals in which 'for all' follows 'there is' are not supported");
        Goal goal = builder_goal(builder, sides, start);
        goal.name = label;
        goal.negated = !conjecture;
        quantify_free(tptp, &goal, &prefix, conjecture);
        vec_push(problem->pool, problem->goals, goal);
    } else if (conjecture) {
        source_fail(tptp->source, start, "conjectures that are inequations are not supported");
    } else if (prefix.first_exists) {
        source_fail(tptp->source, prefix.first_exists,
                    "existential quantifiers in axioms are not supported; name the witness with a "
                    "new function symbol");
    } else {
        builder_equation(builder, (Equation){.sides = sides, .name = label}, start);
    }
    vec_free(builder->pool, prefix.bound);
}
