#include "support/fixture.h"

#include "term/walk.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    WIDEST = 16
};
static const char variable_names[] = "xyzuvw";

typedef struct {
    Fixture fixture;
    const FixtureTest *test;
} Harness;

void fixture_reset(Fixture *fixture) {
    if (fixture->problem)
        pool_free(fixture->problem->pool);
    fixture->problem = problem_new(pool_child(fixture->pool));
    fixture->bank = fixture->problem->bank;
}

int fixture_open(void **state) {
    Harness *harness = calloc(1, sizeof *harness);
    if (!harness)
        return -1;
    harness->test = *state;
    task_init(&harness->fixture.task, &harness->fixture.budget);
    harness->fixture.pool = pool_root(&harness->fixture.task);
    *state = harness;
    return harness->fixture.pool ? 0 : -1;
}

static void run_body(void *argument) {
    Harness *harness = argument;
    fixture_reset(&harness->fixture);
    harness->test->body(&harness->fixture);
}

void fixture_run(void **state) {
    Harness *harness = *state;
    if (task_try(&harness->fixture.task, run_body, harness))
        fail_msg("uncaught fault: %s", harness->fixture.task.message);
}

int fixture_close(void **state) {
    Harness *harness = *state;
    pool_free(harness->fixture.pool);
    free(harness);
    return 0;
}

static Term parse_at(Fixture *fixture, const char **at) { // NOLINT(misc-no-recursion)
    const char *name = *at + strspn(*at, " ");
    size_t length = strcspn(name, " (),=;");
    assert_true(length > 0);
    *at = name + length;
    if (length == 1 && strchr(variable_names, *name))
        return term_variable(fixture->bank,
                             (uint32_t)(strchr(variable_names, *name) - variable_names));
    Signature *signature = fixture->problem->signature;
    Symbol symbol = signature_find(signature, name, length);
    bool known = symbol != NO_SYMBOL;
    if (!known)
        symbol = signature_add(signature, name, length, 0);
    Term args[WIDEST];
    uint32_t arity = 0;
    if (**at == '(') {
        do {
            ++*at;
            assert_true(arity < WIDEST);
            args[arity++] = parse_at(fixture, at);
        } while (**at == ',');
        assert_int_equal(*(*at)++, ')');
    }
    if (!known)
        signature->symbols.at[symbol].arity = arity;
    return term_apply(fixture->bank, symbol, arity, args);
}

Term parse(Fixture *fixture, const char *text) {
    return parse_at(fixture, &text);
}

void assume(Fixture *fixture, const char *equations) {
    while (*equations) {
        Term lhs = parse_at(fixture, &equations);
        equations += strspn(equations, " =");
        Term rhs = parse_at(fixture, &equations);
        equations += strspn(equations, " ;");
        problem_add(fixture->problem, (Pair){lhs, rhs});
    }
}

Symbol symbol_of(const Fixture *fixture, const char *name) {
    Symbol symbol = signature_find(fixture->problem->signature, name, strcspn(name, " "));
    assert_int_not_equal(symbol, NO_SYMBOL);
    return symbol;
}

Order *order_of(Fixture *fixture, OrderKind kind, const char *precedence) {
    Problem *problem = fixture->problem;
    Symbols greatest = {0};
    for (const char *at = precedence; *at; at += strspn(at, " ")) {
        vec_push(problem->pool, greatest, symbol_of(fixture, at));
        at += strcspn(at, " ");
    }
    Order *order = order_new(problem->pool, kind, problem->signature);
    order_set_precedence(problem->pool, order, problem->signature, greatest.at, greatest.len);
    return order;
}

// NOLINTNEXTLINE(misc-no-recursion)
Term random_term(Fixture *fixture, uint32_t depth, uint32_t variables) {
    const Signature *signature = fixture->problem->signature;
    for (;;) {
        if (variables && dice_roll(&fixture->dice, depth + 2) == 0)
            return term_variable(fixture->bank, dice_roll(&fixture->dice, variables));
        Symbol symbol = (Symbol)dice_roll(&fixture->dice, signature_size(signature));
        uint32_t arity = symbol_arity(signature, symbol);
        if (arity && !depth)
            continue;
        Term args[WIDEST];
        for (uint32_t i = 0; i < arity; i++)
            args[i] = random_term(fixture, depth - 1, variables);
        return term_apply(fixture->bank, symbol, arity, args);
    }
}

static void put_term(Fixture *fixture, Text *text, Term term) { // NOLINT(misc-no-recursion)
    const Bank *bank = fixture->bank;
    if (term_is_variable(bank, term)) {
        uint32_t number = term_number(bank, term);
        if (number < sizeof variable_names - 1)
            text_char(text, variable_names[number]);
        else
            text_printf(text, "x%u", number);
        return;
    }
    if (term_symbol(bank, term) != SYMBOL_TUPLE)
        text_put(text, symbol_name(fixture->problem->signature, term_symbol(bank, term)));
    for (uint32_t i = 0; i < term_arity(bank, term); i++) {
        text_char(text, i ? ',' : '(');
        put_term(fixture, text, term_arg(bank, term, i));
    }
    if (term_arity(bank, term))
        text_char(text, ')');
}

const char *show(Fixture *fixture, Term term) {
    Text text = {.pool = fixture->problem->pool};
    put_term(fixture, &text, term);
    return text_string(&text);
}

static void put_facts(Fixture *fixture, Text *text, const ProvedEquations *facts,
                      const char *sign) {
    vec_each(fact, *facts) {
        text_put(text, text->bytes.len ? "; " : "");
        put_term(fixture, text, fact->sides.lhs);
        text_put(text, sign);
        put_term(fixture, text, fact->sides.rhs);
    }
}

const char *show_outcome(Fixture *fixture, Outcome *outcome) {
    Text text = {.pool = fixture->problem->pool};
    outcome_tidy(fixture->problem, outcome);
    put_facts(fixture, &text, &outcome->rules, " -> ");
    put_facts(fixture, &text, &outcome->equations, " = ");
    return text_string(&text);
}

Term under_unifier(Bank *bank, Term s, Term t, Term other) {
    while (s != t) {
        Term a = s;
        Term b = t;
        while (term_head(bank, a) == term_head(bank, b)) {
            uint32_t i = 0;
            while (term_arg(bank, a, i) == term_arg(bank, b, i))
                i++;
            a = term_arg(bank, a, i);
            b = term_arg(bank, b, i);
        }
        Term variable = term_is_variable(bank, a) ? a : b;
        Term value = variable == a ? b : a;
        if (!term_is_variable(bank, variable) || term_contains(bank, value, variable))
            return NO_TERM;
        s = term_replace(bank, s, variable, value);
        t = term_replace(bank, t, variable, value);
        other = term_replace(bank, other, variable, value);
    }
    return other;
}
