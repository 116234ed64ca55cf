/* Induction and ground reducibility modulo a theory. The equations of each problem are convergent
 * modulo its theory as they are written. */
#include "support/reading.h"

#include "prove/ground_reducible.h"
#include "prove/induct.h"
#include "term/walk.h"

static const char NUMBERS[] = "vars x y\nac p\ncommutative m\n"
                              "p(x, 0) = x\np(x, s(y)) = s(p(x, y))\n"
                              "d(0) = 0\nd(s(x)) = s(s(d(x)))\n"
                              "m(x, 0) = x\nm(s(x), s(y)) = s(m(x, y))\n";

static const char BAGS[] = "sorts Item Bag Nat\nvars x y\nac join p\nnone : Bag\n"
                           "one : Item -> Bag\njoin : Bag Bag -> Bag\nsize : Bag -> Nat\n"
                           "twice : Bag -> Bag\n0 : Nat\ns : Nat -> Nat\np : Nat Nat -> Nat\n"
                           "p(x, 0) = x\np(x, s(y)) = s(p(x, y))\njoin(x, none) = x\n"
                           "size(none) = 0\nsize(one(x)) = s(0)\n"
                           "size(join(x, y)) = p(size(x), size(y))\n"
                           "twice(none) = none\ntwice(one(x)) = join(one(x), one(x))\n"
                           "twice(join(x, y)) = join(twice(x), twice(y))\n";

typedef struct {
    ProvedEquations rules;
    Inducer *inducer;
} Definition;

static void define(Fixture *f, Definition *definition, const char *text, const char *precedence,
                   uint64_t steps) {
    Problem *problem = read_text(f, text);
    *definition = (Definition){0};
    vec_each(equation, problem->equations)
        vec_push(problem->pool, definition->rules, proved_input(NULL, equation));
    Settings settings = {.order = order_of(f, ORDER_RPO, precedence), .max_steps = steps};
    definition->inducer = inducer_new(problem->pool, problem, &settings, &definition->rules);
}

static Induction ask_terms(Fixture *f, const Definition *definition, Pair sides) {
    Goal goal = {.sides = sides};
    Sorts sorts = {0};
    assert_true(
        pair_variable_sorts(f->pool, f->problem->signature, f->bank, sides, NO_SORT, &sorts));
    vec_each(sort, sorts)
        vec_push(f->pool, goal.variables, (GoalVariable){.name = "x", .sort = *sort});
    Induction result;
    induct(definition->inducer, &goal, &result);
    return result;
}

static Status ask(Fixture *f, const Definition *definition, const char *lhs, const char *rhs) {
    return ask_terms(f, definition, (Pair){parse(f, lhs), parse(f, rhs)}).status;
}

static void laws_of_the_numbers_are_decided(Fixture *f) {
    Definition numbers;
    define(f, &numbers, NUMBERS, "d m p s", 0);
    assert_int_equal(ask(f, &numbers, "p(p(x,y),z)", "p(z,p(y,x))"), STATUS_PROVED);
    assert_int_equal(ask(f, &numbers, "d(x)", "p(x,x)"), STATUS_PROVED);
    assert_int_equal(ask(f, &numbers, "m(x,x)", "x"), STATUS_PROVED);
    assert_int_equal(ask(f, &numbers, "m(s(x),x)", "s(x)"), STATUS_PROVED);
    assert_int_equal(ask(f, &numbers, "m(x,y)", "p(y,x)"), STATUS_DISPROVED);
}

/* The last goal has no direction, and its hypothesis closes a case only within a sum. */
static void multiplication_is_commutative(Fixture *f) {
    Definition numbers;
    define(f, &numbers,
           "vars x y\nac p\np(x, 0) = x\np(x, s(y)) = s(p(x, y))\n"
           "t(x, 0) = 0\nt(x, s(y)) = p(t(x, y), x)\n",
           "t p s", 0);
    assert_int_equal(ask(f, &numbers, "t(x,p(y,z))", "p(t(x,z),t(x,y))"), STATUS_PROVED);
    assert_int_equal(ask(f, &numbers, "t(0,x)", "0"), STATUS_PROVED);
    assert_int_equal(ask(f, &numbers, "t(s(x),y)", "p(y,t(x,y))"), STATUS_PROVED);
    assert_int_equal(ask(f, &numbers, "t(x,y)", "t(y,x)"), STATUS_PROVED);
}

static void laws_of_multisets_are_decided(Fixture *f) {
    Definition bags;
    define(f, &bags, BAGS, "twice size join one p s", 0);
    assert_int_equal(ask(f, &bags, "size(twice(x))", "p(size(x),size(x))"), STATUS_PROVED);
    assert_int_equal(ask(f, &bags, "twice(x)", "join(x,x)"), STATUS_PROVED);
    assert_int_equal(ask(f, &bags, "join(x,y)", "join(x,x)"), STATUS_DISPROVED);
    assert_int_equal(ask(f, &bags, "join(one(x),one(y))", "twice(one(x))"), STATUS_DISPROVED);
}

/* Were `pair` taken for a free constructor, the goal would come apart into f(x) = x and x = f(x).
 */
static void a_commutative_constructor_is_not_taken_apart(Fixture *f) {
    Definition bits;
    define(f, &bits,
           "sorts Nat Two\nvars x\ncommutative pair\n0 : Nat\ns, f : Nat -> Nat\n"
           "pair : Nat Nat -> Two\nf(0) = s(0)\nf(s(0)) = 0\nf(s(s(x))) = s(s(x))\n",
           "f pair s", 0);
    assert_int_equal(ask(f, &bits, "pair(f(f(x)),f(x))", "pair(f(x),x)"), STATUS_PROVED);
}

static void a_sum_is_reducible_however_it_is_nested(Fixture *f) {
    Definition bags;
    define(f, &bags,
           "sorts Item Bag\nvars x y\nac join\none : Item -> Bag\njoin : Bag Bag -> Bag\n"
           "copy, first : Bag -> Bag\ncopy(one(x)) = one(x)\n"
           "copy(join(y, one(x))) = join(copy(y), one(x))\nfirst(one(x)) = one(x)\n",
           "copy first join", 0);
    TestSet *set = test_set_new(f->pool, f->problem, &bags.rules);
    assert_false(ground_reducible(set, parse(f, "copy(x)"))); /* first(join(...)) is a bag */
    define(f, &bags,
           "sorts Item Bag\nvars x y\nac join\none : Item -> Bag\njoin : Bag Bag -> Bag\n"
           "copy : Bag -> Bag\ncopy(one(x)) = one(x)\n"
           "copy(join(y, one(x))) = join(copy(y), one(x))\n",
           "copy join", 0);
    set = test_set_new(f->pool, f->problem, &bags.rules);
    assert_true(ground_reducible(set, parse(f, "copy(x)")));
    assert_false(ground_reducible(set, parse(f, "join(x,y)")));
    assert_int_equal(ask(f, &bags, "copy(x)", "x"), STATUS_PROVED);
}

// NOLINTNEXTLINE(misc-no-recursion)
static uint32_t number_of(Fixture *f, Term term, const uint32_t *values) {
    if (term_is_variable(f->bank, term))
        return values[term_number(f->bank, term)];
    uint32_t args[2] = {0, 0};
    for (uint32_t i = 0; i < term_arity(f->bank, term); i++)
        args[i] = number_of(f, term_arg(f->bank, term, i), values);
    switch (*symbol_name(f->problem->signature, term_symbol(f->bank, term))) {
    case 's':
        return args[0] + 1;
    case 'd':
        return 2 * args[0];
    case 'm':
        return args[0] > args[1] ? args[0] : args[1];
    default:
        return args[0] + args[1];
    }
}

static bool holds_of_small_numbers(Fixture *f, Pair sides) {
    for (uint32_t i = 0; i < 100; i++) {
        uint32_t values[] = {i / 10, i % 10};
        if (number_of(f, sides.lhs, values) != number_of(f, sides.rhs, values))
            return false;
    }
    return true;
}

/* Most random equations are false at once, so only those that hold at 0 and at 1 are asked. */
static void verdicts_agree_with_arithmetic(Fixture *f) {
    uint32_t by_induction = 0;
    uint32_t disproved = 0;
    for (uint32_t asked = 0; asked < 300;) {
        Definition numbers;
        define(f, &numbers, NUMBERS, "d m p s", 10);
        for (uint32_t end = asked + 10; asked < end;) {
            Pair sides = {.lhs = random_term(f, 3, 2)};
            sides.rhs = random_term(f, 3, 2);
            bool plausible = !term_is_ground(f->bank, sides.lhs);
            for (uint32_t i = 0; i < 4; i++) {
                uint32_t values[] = {i / 2, i % 2};
                plausible &= number_of(f, sides.lhs, values) == number_of(f, sides.rhs, values);
            }
            if (!plausible)
                continue;
            asked++;
            Induction result = ask_terms(f, &numbers, sides);
            if (result.status == STATUS_PROVED || result.status == STATUS_DISPROVED)
                assert_int_equal(result.status == STATUS_PROVED, holds_of_small_numbers(f, sides));
            by_induction += result.status == STATUS_PROVED && result.cases;
            disproved += result.status == STATUS_DISPROVED;
        }
    }
    assert_true(by_induction > 10 && disproved > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(laws_of_the_numbers_are_decided),
        fixture_test(multiplication_is_commutative),
        fixture_test(laws_of_multisets_are_decided),
        fixture_test(a_commutative_constructor_is_not_taken_apart),
        fixture_test(a_sum_is_reducible_however_it_is_nested),
        fixture_test(verdicts_agree_with_arithmetic),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
