/* Parses a TPTP formula, on a stack of its own. A negation or a quantifier governs the smallest
 * formula after it, and only & and | may be repeated without parentheses. The four languages that
 * we read differ in what they leave out, so one grammar serves for all. */
#include "read/tptp.h"

typedef enum {
    PENDING_PARENTHESIS,
    PENDING_NOT,
    PENDING_FORALL,
    PENDING_EXISTS,
    PENDING_CONNECTIVE
} PendingKind;

/* Something that waits for the formula that is being read. */
typedef struct PendingFormula {
    PendingKind kind;
    const char *at;
    Symbol key;    /* of a quantifier's variable, */
    Term shadowed; /* and what its name means outside the quantifier */
    Sort shadowed_sort;
    Formula left; /* of a connective */
} PendingFormula;

static void defer(Tptp *tptp, PendingFormula pending) {
    vec_push(tptp->builder->pool, tptp->pending, pending);
}

static bool is_pending(const Tptp *tptp, PendingKind kind) {
    return tptp->pending.len && vec_last(tptp->pending).kind == kind;
}

static void read_quantifier(Tptp *tptp) {
    Scanner *in = &tptp->in;
    const char *start = in->at;
    if (is_one_of(start[1], ">*"))
        tptp_refuse(tptp, start, "polymorphic types are not supported");
    scanner_move_to(in, start + 1);
    scanner_expect(in, "[");
    do {
        if (!is_upper(*in->at))
            source_expected(in->source, in->at, "a variable, which starts with a capital");
        Name name = tptp_name(in, "a variable");
        Symbol key = builder_local_place(tptp->builder, name);
        defer(tptp, (PendingFormula){.kind = *start == '!' ? PENDING_FORALL : PENDING_EXISTS,
                                     .key = key,
                                     .shadowed = tptp->builder->local_values.at[key],
                                     .shadowed_sort = *tptp_bound_sort(tptp, key)});
        tptp->builder->local_values.at[key] = UNUSED_VARIABLE;
        Sort sort = scanner_accept(in, ":") ? tptp_read_sort(tptp) : tptp_individuals(tptp);
        *tptp_bound_sort(tptp, key) = sort;
    } while (scanner_accept(in, ","));
    scanner_expect(in, "]");
    scanner_expect(in, ":");
}

static void read_prefix(Tptp *tptp) {
    for (Scanner *in = &tptp->in;;) {
        const char *at = in->at;
        if (scanner_accept(in, "("))
            defer(tptp, (PendingFormula){.kind = PENDING_PARENTHESIS, .at = at});
        else if (scanner_accept(in, "~"))
            defer(tptp, (PendingFormula){.kind = PENDING_NOT});
        else if (*at == '!' || *at == '?')
            read_quantifier(tptp);
        else
            return;
    }
}

static Formula read_distinct(Tptp *tptp, const char *start) {
    Builder *builder = tptp->builder;
    Terms terms = {0};
    scanner_expect(&tptp->in, "(");
    do {
        const char *at = tptp->in.at;
        Term term = tptp_term(tptp, NO_TERM);
        vec_push(builder->pool, terms, term);
        tptp_check_sides(tptp, (Pair){terms.at[0], term}, at);
    } while (scanner_accept(&tptp->in, ","));
    scanner_expect(&tptp->in, ")");
    if (terms.len > MAX_ARITY)
        tptp_refuse(tptp, start, "more than the limit of %d arguments", MAX_ARITY);
    Term tuple = term_apply(builder->problem->bank, SYMBOL_TUPLE, terms.len, terms.at);
    vec_free(builder->pool, terms);
    return formula_distinct(tptp, tuple, start);
}

static Formula read_defined(Tptp *tptp) {
    Name word = name_between(tptp->in.at, word_end(tptp->in.at + 1));
    if (!is_listed(word, "$true $false $distinct "))
        tptp_refuse_defined(tptp);
    scanner_move_to(&tptp->in, word.text + word.length);
    if (name_is(word, "$distinct"))
        return read_distinct(tptp, word.at);
    return name_is(word, "$true") ? formula_true(tptp) : formula_not(formula_true(tptp));
}

static Formula read_atom(Tptp *tptp) {
    Scanner *in = &tptp->in;
    const char *start = in->at;
    if (*start == '$')
        return read_defined(tptp);
    Pair sides = {.lhs = tptp_term(tptp, NO_TERM)};
    /* In (X * Y) * Z = X, the parenthesis turns out to be that of a term. */
    while (is_pending(tptp, PENDING_PARENTHESIS) && scanner_accept(in, ")")) {
        tptp->pending.len--;
        sides.lhs = tptp_term(tptp, sides.lhs);
    }
    if (is_one_of(*in->at, ",)") || connective_length(in->at))
        tptp_refuse(tptp, start, "predicates are not supported, only unit equations%s",
                    is_one_of(*in->at, ",)") ? "" : " (and no non-unit clauses)");
    const char *sign = in->at;
    bool denied = scanner_accept(in, "!=");
    if (!denied)
        scanner_expect(in, "=");
    sides.rhs = tptp_term(tptp, NO_TERM);
    tptp_check_sides(tptp, sides, sign);
    Formula equation = formula_equation(tptp, sides);
    return denied ? formula_not(equation) : equation;
}

/* Applies the negations and quantifiers that stand right before the formula. */
static Formula apply_prefix(Tptp *tptp, Formula formula) {
    while (tptp->pending.len && !is_pending(tptp, PENDING_PARENTHESIS) &&
           !is_pending(tptp, PENDING_CONNECTIVE)) {
        PendingFormula prefix = vec_pop(tptp->pending);
        if (prefix.kind == PENDING_NOT) {
            formula = formula_not(formula);
            continue;
        }
        Term variable = tptp->builder->local_values.at[prefix.key];
        tptp->builder->local_values.at[prefix.key] = prefix.shadowed;
        *tptp_bound_sort(tptp, prefix.key) = prefix.shadowed_sort;
        formula = prefix.kind == PENDING_FORALL
                      ? formula_forall(tptp, variable, formula)
                      : formula_not(formula_forall(tptp, variable, formula_not(formula)));
    }
    return formula;
}

static Formula apply_connective(Tptp *tptp, Formula right) {
    if (!is_pending(tptp, PENDING_CONNECTIVE))
        return right;
    PendingFormula last = vec_pop(tptp->pending);
    const char *next = tptp->in.at;
    if (connective_length(next) && (*next != *last.at || !is_one_of(*next, "&|")))
        source_fail(tptp->in.source, next,
                    "connectives have no precedence in TPTP, so '%.*s' after '%.*s' needs "
                    "parentheses",
                    (int)connective_length(next), next, (int)connective_length(last.at), last.at);
    return formula_connect(tptp, last.left, last.at, right);
}

Formula tptp_formula(Tptp *tptp) {
    Scanner *in = &tptp->in;
    vec_each(variable, tptp->variables)
        tptp->builder->local_values.at[variable->key] = NO_TERM;
    tptp->nodes.len = tptp->variables.len = 0;
    for (;;) {
        read_prefix(tptp);
        Formula formula = apply_connective(tptp, apply_prefix(tptp, read_atom(tptp)));
        while (!connective_length(in->at)) {
            if (!tptp->pending.len)
                return formula;
            scanner_close(in, vec_pop(tptp->pending).at);
            formula = apply_connective(tptp, apply_prefix(tptp, formula));
        }
        defer(tptp, (PendingFormula){.kind = PENDING_CONNECTIVE, .at = in->at, .left = formula});
        scanner_move_to(in, in->at + connective_length(in->at));
    }
}
