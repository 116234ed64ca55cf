/* What the commands make of sorts: collapses, least terms, Skolem symbols and empty sorts. */
#include "api/client.h"

#include <string.h>

#define TWO_SORTS                                                                                  \
    "tff(t1, type, unit: $tType). tff(t2, type, bit: $tType).\n"                                   \
    "tff(t3, type, on: bit). tff(t4, type, off: bit).\n"                                           \
    "tff(t5, type, forget: bit > unit). tff(t6, type, tag: (unit * bit) > bit).\n"
#define SINGLE "tff(single, axiom, ![X: unit, Y: unit]: X = Y).\n"
#define CONJECTURE(formula) "tff(goal, conjecture, " formula ").\n"

static Ended run_on(const char *text, const char *line) {
    put_file("in", text, strlen(text));
    return shell(line);
}

static void verdicts_heed_the_sort_of_a_collapse(void **state) {
    (void)state;
    static const struct {
        const char *text;
        int code;
    } cases[] = {
        {TWO_SORTS SINGLE CONJECTURE("on = off"), 1},
        {TWO_SORTS SINGLE CONJECTURE("![X: bit, Y: bit]: X = Y"), 1},
        {TWO_SORTS SINGLE CONJECTURE("![X: unit, Y: unit]: X = Y"), 0},
        {TWO_SORTS SINGLE CONJECTURE("forget(on) = forget(off)"), 0},
        {TWO_SORTS SINGLE CONJECTURE("![X: unit]: tag(X, on) = tag(forget(off), on)"), 0},
        {TWO_SORTS SINGLE CONJECTURE("![X: unit]: tag(X, on) = tag(X, off)"), 1},
        {TWO_SORTS SINGLE CONJECTURE("?[X: unit]: ![Y: unit]: tag(X, on) = tag(Y, on)"), 0},
        {TWO_SORTS SINGLE CONJECTURE("?[X: bit]: ![Y: bit]: X = Y"), 1},
        /* A variable on one side is a collapse too, and rewrites no term of another sort. */
        {TWO_SORTS "tff(a, axiom, ![X: unit]: X = forget(on)).\n" CONJECTURE(
             "tag(forget(on), tag(forget(on), on)) = tag(forget(on), tag(forget(on), off))"),
         1},
        /* One collapse brings about another. */
        {TWO_SORTS SINGLE
         "tff(a, axiom, ![X: bit]: tag(forget(X), on) = X).\n" CONJECTURE("on = off"),
         0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_int_equal(run_on(cases[i].text, "sour prove in --proof --timeout 20").code,
                         cases[i].code);
}

/* With so many goals, each search gets an excerpt of the problem. */
static void an_excerpt_keeps_the_sorts(void **state) {
    (void)state;
    Ended ended = run_on("sorts Unit Bit\nforget : Bit -> Unit\non, off : Bit\n"
                         "forall x y: Unit: x = y\n",
                         "for i in $(seq 12); do echo 'goal on = off';"
                         "echo 'goal forget(on) = forget(off)'; done >> in;"
                         "sour prove in | grep -oE '^(dis)?proved: [a-z]+' | sort | uniq -c");
    assert_contains(ended.out, "12 disproved: on");
    assert_contains(ended.out, "12 proved: forget");
}

static void each_engine_reports_both_collapses(void **state) {
    (void)state;
    Ended ended = run_on(
        "sorts A B C\nf : A A -> A\ng : B B -> B\nc, d : C\nvars x y\n"
        "f(x, y) = x\nf(x, y) = y\ng(x, y) = x\ng(x, y) = y\n",
        "for way in --ordered '--engine '{terms,indexed,classic,basic}; do "
        "sour complete in --order lpo $way --proof -q | grep -c '^forall x y: [AB]: x = y'; done");
    assert_string_equal(ended.out, "2\n2\n2\n2\n2\n");
}

static void normal_forms_take_the_least_term_of_each_sort(void **state) {
    (void)state;
    Ended ended = run_on("sorts Bit Pair\nvars x y\non, off : Bit\npair : Bit Bit -> Pair\n"
                         "name : Pair\nsize : Pair -> Bit\nsize(x) = size(y)\n",
                         "sour normalize in --order lpo --ordered "
                         "--precedence 'size > name > pair > on > off' "
                         "'size(name)' 'size(pair(on, x))' 'size(x)' 'pair(x, on)'");
    assert_string_equal(ended.out, "size(pair(off, off))\nsize(pair(off, off))\n"
                                   "size(pair(off, off))\npair(x, on)\n");
}

/* The same variable is a unit in one term and a bit in the next. */
static void a_variable_of_a_collapsed_sort_has_a_normal_form(void **state) {
    (void)state;
    Ended ended = run_on("sorts Unit Bit\nvars x y\none : Unit\non : Bit\n"
                         "tag : Unit Bit -> Bit\nforall x y: Unit: x = y\n",
                         "sour normalize in 'tag(x, on)' 'tag(y, x)' 'tag(x, y)'");
    assert_string_equal(ended.out, "tag(one, on)\ntag(one, x)\ntag(one, y)\n");
}

static void a_sort_without_ground_terms_is_not_empty(void **state) {
    (void)state;
    const char *text = "sorts Void Bit\nvars x\non, off : Bit\nf : Void -> Bit\n"
                       "f(x) = on\nf(x) = off\ngoal on = off\n";
    Ended ended = run_on(text, "sour prove in");
    assert_int_equal(ended.code, 0);
    assert_contains(ended.out, "in:1:7: no ground term has the sort Void; sorts are taken to be");
    ended = run_on(text, "sour prove in --induction");
    assert_int_equal(ended.code, 0);
    assert_contains(ended.out, "any elements, and at least one");
}

/* With no items, or with one, all these would hold. */
static void a_parameter_has_many_elements(void **state) {
    (void)state;
    Ended ended = shell("for goal in 'q = empty' 'p ++ q = q ++ p' 'x = y'; do "
                        "sour prove examples/queue.eq --induction --goal \"$goal\" > out;"
                        "echo $?; done");
    assert_string_equal(ended.out, "1\n1\n1\n");
    assert_int_equal(shell("sour prove examples/queue.eq --induction").code, 0);
    /* Three elements stand in for a parameter, and among any four of them two are the same. */
    ended = run_on("sorts Item Bit\nvars x y z w\nyes, no : Bit\n"
                   "twins : Item Item Item Item -> Bit\ntwins(x, x, y, z) = yes\n"
                   "twins(x, y, x, z) = yes\ntwins(x, y, z, x) = yes\ntwins(y, x, x, z) = yes\n"
                   "twins(y, x, z, x) = yes\ntwins(y, z, x, x) = yes\n"
                   "goal twins(x, y, z, w) = yes\n",
                   "sour prove in --induction");
    assert_int_not_equal(ended.code, 0);
    assert_int_not_equal(ended.code, 2);
}

static void a_finite_sort_is_exhausted_beside_an_infinite_one(void **state) {
    (void)state;
    Ended ended = run_on("sorts Nat Unit\nvars x y : Unit\n0 : Nat\ns : Nat -> Nat\none : Unit\n"
                         "goal x = y\ngoal forall m n: Nat: m = n\ngoal x = one\n"
                         "goal forall n: s(s(n)) = s(n)\n",
                         "sour prove in --induction | grep -oE '^[a-z]+:'");
    assert_string_equal(ended.out, "proved:\ndisproved:\nproved:\ndisproved:\n");
}

static void a_sort_of_undefined_terms_gets_a_note(void **state) {
    (void)state;
    Ended ended = shell("cp examples/queue.eq in; printf 'last : Queue -> Item\\n"
                        "last(add(q, x)) = x\\n' >> in; sour prove in --induction");
    assert_contains(ended.out, "the sort Item has no constant");
    assert_null(strstr(shell("sour prove examples/queue.eq --induction").out, "no constant"));
}

static void induction_takes_a_system_modulo_the_theory(void **state) {
    (void)state;
    Ended ended = run_on("sorts Item Bag\nac ++\nvars x y\nnone : Bag\none : Item -> Bag\n"
                         "++ : Bag Bag -> Bag\ntwice : Bag -> Bag\nx ++ none = x\n"
                         "twice(none) = none\ntwice(one(x)) = one(x) ++ one(x)\n"
                         "twice(x ++ y) = twice(x) ++ twice(y)\n"
                         "goal twice(x) = x ++ x\ngoal x ++ y = x ++ x\n",
                         "sour prove in --induction");
    assert_contains(ended.out, "proved: twice(x) = x ++ x\n  by induction");
    assert_contains(ended.out, "disproved: x ++ y = x ++ x");
}

static void a_goal_between_variables_prints_its_sorts(void **state) {
    (void)state;
    const char *text = "sorts One Many\nf : One -> Many\nforall x y: One: x = y\ngoal exists x: "
                       "One: forall y: One: x = "
                       "y\ngoal exists x: Many: forall y: Many: x = y\n";
    put_file("in.eq", text, strlen(text));
    Ended ended = shell("sour prove in.eq --timeout 60 --memory 500");
    assert_contains(ended.out, "proved: exists x: One: forall y: One: x = y\n");
    assert_contains(ended.out, "disproved: exists x: Many: forall y: Many: x = y\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(a_goal_between_variables_prints_its_sorts),
        client_test(verdicts_heed_the_sort_of_a_collapse),
        client_test(an_excerpt_keeps_the_sorts),
        client_test(each_engine_reports_both_collapses),
        client_test(normal_forms_take_the_least_term_of_each_sort),
        client_test(a_variable_of_a_collapsed_sort_has_a_normal_form),
        client_test(a_sort_without_ground_terms_is_not_empty),
        client_test(a_parameter_has_many_elements),
        client_test(a_finite_sort_is_exhausted_beside_an_infinite_one),
        client_test(a_sort_of_undefined_terms_gets_a_note),
        client_test(induction_takes_a_system_modulo_the_theory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
