/* Terms, goals and orders that are given apart from the file. */
#include "read/order_text.h"
#include "read/read.h"
#include "support/reading.h"
#include "write/order_words.h"
#include "write/printer.h"

#include <string.h>

typedef struct {
    Fixture *fixture;
    const char *text;
    OrderText options;
    Text out;
} Argument;

static void echo_terms(void *state) {
    Argument *argument = state;
    Fixture *fixture = argument->fixture;
    TermReader *reader = term_reader_new(fixture->pool, fixture->problem, UNKNOWN_IS_CONSTANT);
    Printer *printer = printer_new(fixture->pool, fixture->problem, fixture->bank);
    argument->out.pool = fixture->pool;
    term_reader_open(reader, "terms", 7, argument->text, strlen(argument->text));
    for (Term term; (term = term_reader_next(reader));) {
        uint32_t count = 0;
        const char *const *names = term_reader_variables(reader, &count);
        printer_name_variables(printer, names, count);
        print_term(printer, &argument->out, term);
        text_put(&argument->out, term_is_ground(fixture->bank, term) ? ". " : "? ");
    }
}

/* Each term of the text, then "." if it is ground and "?" if not. */
static const char *echo(Fixture *fixture, const char *file, const char *text) {
    Argument argument = {.fixture = fixture, .text = text};
    read_text(fixture, file);
    echo_terms(&argument);
    return text_string(&argument.out);
}

static void terms_use_the_notation_of_the_problem(Fixture *fixture) {
    assert_string_equal(echo(fixture, "vars p\np * e = p", "\ufeffa·b⁻¹\r\n\n# no term\np*w\n"),
                        "a * b^-1. p * w? ");
    assert_string_equal(echo(fixture, "(RULES <+>(g.10, #) -> *(z, z))", "<+>(#,g.10)\nz * z"),
                        "\"<+>\"(\"#\", \"g.10\"). *(z, z). ");
    assert_string_equal(echo(fixture, "cnf(a, axiom, f(X) = X).", "f(Long)"), "f(Long)? ");
    assert_string_equal(echo(fixture, "(format TRS)(fun + 2)(fun |0| 0)", "(+ |0| n)\n+(0, 0)"),
                        "+(0, n)? +(0, 0). ");
    assert_string_equal(echo(fixture, "a = b", "let t = f(a); g(t, t)\nt"), "g(f(a), f(a)). t. ");
}

static void bad_terms_are_refused_with_their_line(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"a\nf(a, a)", "terms:8:1:", "but 1 in the problem"},
        {"f(a\n)", "terms:7:4:", "the line ends"},
        {"a = a", "terms:7:3:", "found '='"},
    };
    read_text(fixture, "f(a) = a");
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++)
        assert_message(refusal_by(fixture, echo_terms,
                                  &(Argument){.fixture = fixture, .text = refusals[i].text}),
                       refusals[i].place, refusals[i].words);
    echo(fixture, "plus(x) = x", "pluss(a)");
    assert_message(warning_of(fixture, 0), "terms:7:1: warning:", "mean 'plus'");
}

static void unknown_names_in_a_goal_depend_on_the_question(Fixture *fixture) {
    Problem *problem = read_text(fixture, "f(a, b) = a");
    Goal goal = read_goal(problem, "goal", "f(q, a) ≈ y", UNKNOWN_IS_VARIABLE);
    assert_int_equal(goal.variables.len, 2);
    assert_string_equal(goal.variables.at[0].name, "q");
    goal = read_goal(problem, "goal", "exists b: f(q, b) = y", UNKNOWN_IS_CONSTANT);
    assert_string_equal(show(fixture, goal.sides.lhs), "f(q,x)");
    assert_true(goal.variables.at[0].existential && !goal.variables.at[1].existential);
}

static void echo_order(void *state) {
    Argument *argument = state;
    const Problem *problem = argument->fixture->problem;
    argument->out.pool = problem->pool;
    write_order_flags(&argument->out, problem->signature,
                      read_order(problem->pool, problem, &argument->options).order);
}

static const char *flags(Fixture *fixture, OrderText options) {
    Argument argument = {.fixture = fixture, .options = options};
    echo_order(&argument);
    return text_string(&argument.out);
}

static void orders_name_any_symbol(Fixture *fixture) {
    read_text(fixture, "(RULES >(.(0, \\(g.10)), <=(f', =)) -> 0)");
    assert_string_equal(
        flags(fixture, (OrderText){.precedence = "0 > > > <=>g.10 > \"\\\\\" > f'",
                                   .weights = "<==2, = = 3 .=0"}),
        "--order kbo --precedence '0 > > > \"<=\" > g.10 > \\ > f'\\'' > . > \"=\"' "
        "--weights '\"<=\"=2,.=0,\"=\"=3'");
    read_text(fixture, "f(x, y, z) = g(x, y) * h(x, y)");
    assert_string_equal(
        flags(fixture, (OrderText){.precedence = "· ≻ h", .status = "f=2 3 1, g=rl,*=mul h=lr"}),
        "--order rpo --precedence '* > h > f > g' --status '*=mul,f=2 3 1,g=rl'");
}

static void options_take_the_place_of_the_file(Fixture *fixture) {
    const Problem *problem = read_text(fixture, "order kbo\nweights i=0\ni(x) * x = e");
    assert_string_equal(flags(fixture, (OrderText){.precedence = "i > e"}),
                        "--order kbo --precedence 'i > e > *' --weights 'i=0'");
    assert_string_equal(flags(fixture, (OrderText){.kind = "lpo", .weights = ""}),
                        "--order lpo --precedence 'i > * > e'");
    assert_false(read_order(fixture->pool, problem, NULL).automatic);
    GivenOrder given = read_order(fixture->pool, problem, &(OrderText){.kind = "auto"});
    assert_true(given.automatic && !given.any);
}

static void bad_orders_are_explained(Fixture *fixture) {
    static const struct {
        OrderText options;
        const char *place, *words;
    } cases[] = {
        {{.precedence = "inv > f"}, "--precedence:1:7:", "it has inv * e"},
        {{.precedence = "Inv > e"}, "--precedence:1:1:", "did you mean 'inv'"},
        {{.precedence = "e < inv"}, "--precedence:1:3:", "greatest first"},
        {{.precedence = "e > e"}, "--precedence:1:5:", "twice"},
        {{.precedence = "e >"}, "--precedence:1:4:", "expected a symbol"},
        {{.weights = "e=0"}, "--weights:", "'e' is a constant"},
        {{.weights = "inv=0", .precedence = "e"}, "--weights:", "must be the greatest"},
        {{.weights = "e=-1"}, "--weights:1:3:", "whole number"},
        {{.weights = "e=1.5"}, "--weights:1:3:", "whole number"},
        {{.weights = "e=99999999999"}, "--weights:1:3:", "whole number"},
        {{.weights = "e=2", .kind = "lpo"}, "--weights:", "only kbo"},
        {{.status = "*=1 1"}, "--status:1:3:", "1 to 2 once"},
        {{.kind = "recursive"}, "--order:1:1:", "for words"},
        {{.kind = "LPO"}, "--order:1:1:", "none of"},
    };
    read_text(fixture, "inv(x) * x = e");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_message(refusal_by(fixture, echo_order,
                                  &(Argument){.fixture = fixture, .options = cases[i].options}),
                       cases[i].place, cases[i].words);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(terms_use_the_notation_of_the_problem),
        fixture_test(bad_terms_are_refused_with_their_line),
        fixture_test(unknown_names_in_a_goal_depend_on_the_question),
        fixture_test(orders_name_any_symbol),
        fixture_test(options_take_the_place_of_the_file),
        fixture_test(bad_orders_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
