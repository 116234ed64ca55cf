/* AC-RPO, ACKBO and polynomials modulo AC: their laws, and the definitions as published. */
#include "order/poly.h"
#include "read/order_text.h"
#include "support/ground_families.h"
#include "support/reading.h"
#include "term/flat_convert.h"
#include "term/walk.h"
#include "write/order_words.h"

// NOLINTBEGIN(misc-no-recursion): the published definitions are recursive, and the terms small.

enum {
    MOST_SUMMANDS = 64,
    VARIABLES = 3
};

typedef struct {
    Term at[MOST_SUMMANDS];
    uint32_t len;
} Bag;

/* Rubio's and Yamada's definitions, case by case, on arranged binary terms. */
typedef struct {
    Fixture *fixture;
    Bank *bank;
    FlatBank *flats;
    const Order *order;
    Map known;
} Textbook;

static Textbook textbook_of(Fixture *fixture, const Order *order) {
    return (Textbook){.fixture = fixture,
                      .bank = fixture->bank,
                      .flats = flat_bank_new(fixture->pool, fixture->problem->signature),
                      .order = order};
}

static bool above(Textbook *book, Term s, Term t);

static void add(Bag *bag, Term term) {
    assert_true(bag->len < MOST_SUMMANDS);
    bag->at[bag->len++] = term;
}

static bool is_sum(const Textbook *book, Term term) {
    return head_theory(book->fixture->problem->signature, term_head(book->bank, term)) == THEORY_AC;
}

static void gather(const Textbook *book, Term term, Bag *bag) {
    for (uint32_t i = 0; i < term_arity(book->bank, term); i++) {
        Term arg = term_arg(book->bank, term, i);
        if (is_sum(book, term) && term_head(book->bank, arg) == term_head(book->bank, term))
            gather(book, arg, bag);
        else
            add(bag, arg);
    }
}

/* Its summands, or its arguments in order of significance. */
static Bag parts(const Textbook *book, Term term) {
    Bag bag = {0};
    gather(book, term, &bag);
    const uint32_t *permutation =
        bag.len ? order_status(book->order, term_symbol(book->bank, term)).permutation : NULL;
    for (uint32_t i = 0; permutation && i < bag.len; i++)
        bag.at[i] = term_arg(book->bank, term, permutation[i]);
    return bag;
}

static bool same(Textbook *book, Term s, Term t);

static void cancel(Textbook *book, Bag *left, Bag *right) {
    for (uint32_t i = left->len; i-- > 0;)
        for (uint32_t j = 0; j < right->len; j++)
            if (same(book, left->at[i], right->at[j])) {
                left->at[i] = left->at[--left->len];
                right->at[j] = right->at[--right->len];
                break;
            }
}

static bool same(Textbook *book, Term s, Term t) {
    if (s == t || term_head(book->bank, s) != term_head(book->bank, t))
        return s == t;
    Bag left = parts(book, s);
    Bag right = parts(book, t);
    if (order_status(book->order, term_symbol(book->bank, s)).multiset) {
        cancel(book, &left, &right);
        return !left.len && !right.len;
    }
    for (uint32_t i = 0; i < left.len; i++)
        if (!same(book, left.at[i], right.at[i]))
            return false;
    return true;
}

static bool at_least(Textbook *book, Term s, Term t) {
    return same(book, s, t) || above(book, s, t);
}

static Comparison compare_bags(Textbook *book, Bag left, Bag right) {
    cancel(book, &left, &right);
    vec_each(t, ((Terms){right.at, right.len, 0})) {
        bool covered = false;
        for (uint32_t i = 0; i < left.len; i++)
            covered = covered || above(book, left.at[i], *t);
        if (!covered)
            return COMPARE_NONE;
    }
    return left.len ? COMPARE_GREATER : COMPARE_EQUAL;
}

static bool lexically_above(Textbook *book, Bag left, Bag right) {
    for (uint32_t i = 0; i < left.len; i++)
        if (!same(book, left.at[i], right.at[i]))
            return above(book, left.at[i], right.at[i]);
    return false;
}

typedef enum {
    BIG = 1,
    SMALL = 2,
    VARIABLE = 4
} SummandKind;

static SummandKind kind_of(const Textbook *book, Term term, Term sum) {
    if (term_is_variable(book->bank, term))
        return VARIABLE;
    const uint32_t *rank = book->order->rank;
    return rank[term_head(book->bank, term)] > rank[term_head(book->bank, sum)] ? BIG : SMALL;
}

static Bag summands(const Textbook *book, Term sum, unsigned kinds) {
    Bag all = parts(book, sum);
    Bag chosen = {0};
    for (uint32_t i = 0; i < all.len; i++)
        if (kind_of(book, all.at[i], sum) & kinds)
            add(&chosen, all.at[i]);
    return chosen;
}

static Bag embeddings(const Textbook *book, Term sum) {
    Bag all = parts(book, sum);
    Bag found = {0};
    for (uint32_t i = 0; i < all.len; i++) {
        Bag inner = kind_of(book, all.at[i], sum) == SMALL ? parts(book, all.at[i]) : (Bag){0};
        for (uint32_t j = 0; j < inner.len; j++) {
            Term term = inner.at[j];
            for (uint32_t k = 0; k < all.len; k++)
                if (k != i)
                    term = term_binary(book->bank, term_symbol(book->bank, sum), all.at[k], term);
            add(&found, term);
        }
    }
    return found;
}

static bool above_each(Textbook *book, Term s, Bag bag) {
    for (uint32_t i = 0; i < bag.len; i++)
        if (!above(book, s, bag.at[i]))
            return false;
    return true;
}

static bool some_at_least(Textbook *book, Bag bag, Term t) {
    for (uint32_t i = 0; i < bag.len; i++)
        if (at_least(book, bag.at[i], t))
            return true;
    return false;
}

static bool rubio_sums(Textbook *book, Term s, Term t) {
    if (some_at_least(book, embeddings(book, s), t))
        return true;
    if (!compare_bags(book, summands(book, s, BIG | VARIABLE), summands(book, t, BIG | VARIABLE)) ||
        !above_each(book, s, embeddings(book, t)))
        return false;
    if (compare_bags(book, summands(book, s, BIG), summands(book, t, BIG)) == COMPARE_GREATER)
        return true;
    /* In the number of summands, each variable stands for any positive number. */
    Bag left = parts(book, s);
    Bag right = parts(book, t);
    if (!compare_bags(book, summands(book, s, VARIABLE), summands(book, t, VARIABLE)))
        return false;
    return left.len > right.len ||
           (left.len == right.len && compare_bags(book, left, right) == COMPARE_GREATER);
}

static bool rubio(Textbook *book, Term s, Term t) {
    if (some_at_least(book, parts(book, s), t))
        return true;
    if (term_is_variable(book->bank, s) || term_is_variable(book->bank, t))
        return false;
    if (term_head(book->bank, s) != term_head(book->bank, t))
        return kind_of(book, t, s) == SMALL && above_each(book, s, parts(book, t));
    if (is_sum(book, s))
        return rubio_sums(book, s, t);
    if (order_status(book->order, term_symbol(book->bank, s)).multiset)
        return compare_bags(book, parts(book, s), parts(book, t)) == COMPARE_GREATER;
    return lexically_above(book, parts(book, s), parts(book, t)) &&
           above_each(book, s, parts(book, t));
}

/* The counts of the variables, and then the weight. */
static void tally(const Textbook *book, Term term, int sign, int *balance) {
    bool variable = term_is_variable(book->bank, term);
    if (variable)
        balance[term_number(book->bank, term)] += sign;
    balance[VARIABLES] +=
        sign * (variable ? 1 : (int)book->order->weight[term_head(book->bank, term)]);
    for (uint32_t i = 0; i < term_arity(book->bank, term); i++)
        tally(book, term_arg(book->bank, term, i), sign, balance);
}

static bool yamada_sums(Textbook *book, Term s, Term t) {
    Bag own = summands(book, s, VARIABLE);
    Bag owed = summands(book, t, BIG | VARIABLE);
    cancel(book, &own, &owed);
    Comparison big = compare_bags(book, summands(book, s, BIG), owed);
    if (big != COMPARE_EQUAL)
        return big == COMPARE_GREATER;
    if (parts(book, s).len != parts(book, t).len)
        return parts(book, s).len > parts(book, t).len;
    return compare_bags(book, summands(book, s, SMALL), summands(book, t, SMALL)) ==
           COMPARE_GREATER;
}

static bool yamada(Textbook *book, Term s, Term t) {
    int balance[VARIABLES + 1] = {0};
    tally(book, s, 1, balance);
    tally(book, t, -1, balance);
    for (uint32_t i = 0; i <= VARIABLES; i++)
        if (balance[i] < 0)
            return false;
    if (balance[VARIABLES] > 0)
        return true;
    if (term_is_variable(book->bank, s) || term_is_variable(book->bank, t))
        return !term_is_variable(book->bank, s);
    if (term_head(book->bank, s) != term_head(book->bank, t))
        return kind_of(book, t, s) == SMALL;
    if (is_sum(book, s))
        return yamada_sums(book, s, t);
    if (order_theory(book->order, term_symbol(book->bank, s)))
        return compare_bags(book, parts(book, s), parts(book, t)) == COMPARE_GREATER;
    return lexically_above(book, parts(book, s), parts(book, t));
}

static bool above(Textbook *book, Term s, Term t) {
    s = term_arranged(book->flats, book->bank, s);
    t = term_arranged(book->flats, book->bank, t);
    if (!map_get(&book->known, map_key(s, t))) {
        bool answer = book->order->kind == ORDER_KBO ? yamada(book, s, t) : rubio(book, s, t);
        map_put(book->fixture->pool, &book->known, map_key(s, t), 1U + answer);
    }
    return map_get(&book->known, map_key(s, t)) == 2;
}

static void declare(Fixture *fixture) {
    fixture_reset(fixture);
    parse(fixture, "p(m(c(a, b), g(h(a))), f(a, a))");
    Signature *signature = fixture->problem->signature;
    signature_set_theory(signature, symbol_of(fixture, "p"), THEORY_AC);
    signature_set_theory(signature, symbol_of(fixture, "m"), THEORY_AC);
    signature_set_theory(signature, symbol_of(fixture, "c"), THEORY_C);
}

static Term sum_of(Fixture *fixture, Term left, Term right) {
    return term_binary(fixture->bank, symbol_of(fixture, "p"), left, right);
}

/* Mostly a sum, since that is where these orders differ from the plain ones. */
static Term some_term(Fixture *fixture, uint32_t variables) {
    Term term = random_term(fixture, 2, variables);
    for (uint32_t more = dice_roll(&fixture->dice, 3); more; more--)
        term = sum_of(fixture, term, random_term(fixture, dice_roll(&fixture->dice, 3), variables));
    return term;
}

/* The term after random steps by the laws. */
static Term shaken(Fixture *fixture, Term term) {
    Bank *bank = fixture->bank;
    Symbol head = term_symbol(bank, term);
    if (term_arity(bank, term) < 2)
        return term_arity(bank, term)
                   ? term_unary(bank, head, shaken(fixture, term_arg(bank, term, 0)))
                   : term;
    Theory theory = head_theory(fixture->problem->signature, head);
    uint32_t first = theory ? dice_roll(&fixture->dice, 2) : 0;
    Term left = shaken(fixture, term_arg(bank, term, first));
    Term right = shaken(fixture, term_arg(bank, term, 1 - first));
    if (theory != THEORY_AC || term_symbol(bank, left) != head)
        return term_binary(bank, head, left, right);
    Pair inner = term_sides(bank, left);
    return term_binary(bank, head, inner.lhs, term_binary(bank, head, inner.rhs, right));
}

/* A term with the same symbols, of which two have changed places, so that the weights tie. */
static Term reshuffled(Fixture *fixture, Term term) {
    Terms subterms = {0};
    term_subterms(fixture->pool, fixture->bank, &term, 1, &subterms);
    Term one = subterms.at[dice_roll(&fixture->dice, subterms.len)];
    Term other = subterms.at[dice_roll(&fixture->dice, subterms.len)];
    if (term_contains(fixture->bank, one, other) || term_contains(fixture->bank, other, one))
        return shaken(fixture, term);
    Term hole = term_variable(fixture->bank, VARIABLES);
    term = term_replace(fixture->bank, term_replace(fixture->bank, term, one, hole), other, one);
    return term_replace(fixture->bank, term, hole, other);
}

static Term rival_of(Fixture *fixture, Term term, uint32_t variables) {
    return dice_roll(&fixture->dice, 2) ? reshuffled(fixture, term) : some_term(fixture, variables);
}

static const OrderKind kinds[] = {ORDER_LPO, ORDER_KBO, ORDER_RPO};

static void agrees_with_the_published_definitions(Fixture *fixture) {
    uint32_t greater = 0;
    for (uint32_t round = 0; round < 600; round++) {
        declare(fixture);
        const Order *order = shuffled_order(fixture, kinds[round % 3], true);
        Comparator *comparator = comparator_new(fixture->pool, order, fixture->bank);
        Textbook book = textbook_of(fixture, order);
        for (uint32_t i = 0; i < 40; i++) {
            Term s = some_term(fixture, i % (VARIABLES + 1));
            Term t = rival_of(fixture, s, i % (VARIABLES + 1));
            Comparison expected = same(&book, s, t)    ? COMPARE_EQUAL
                                  : above(&book, s, t) ? COMPARE_GREATER
                                  : above(&book, t, s) ? COMPARE_LESS
                                                       : COMPARE_NONE;
            if (order_compare(comparator, s, t) != expected)
                fail_msg("round %u: %s and %s", round, show(fixture, s), show(fixture, t));
            assert_int_equal(order_greater(comparator, s, t), expected == COMPARE_GREATER);
            greater += expected == COMPARE_GREATER;
        }
    }
    assert_true(greater > 4000);
}

static const Order *order_from(Fixture *fixture, OrderText text) {
    return read_order(fixture->pool, fixture->problem, &text).order;
}

static const Order *some_order(Fixture *fixture, uint32_t round) {
    static const char *const interpretations[] = {
        "p(x,y) = x + y + 1; m(x,y) = x*y; c(x,y) = x^2 + y^2; g(x) = 2*x + 1; a = 2; b = 3",
        "p(x,y) = 2*x*y + 2*x + 2*y + 1; m(x,y) = x + y + 3; f(x,y) = 2*x + y + 1; a = 1; b = 2"};
    if (round % 4 < 3)
        return shuffled_order(fixture, kinds[round % 4], false);
    return order_from(fixture, (OrderText){.interpretation = interpretations[round / 4 % 2]});
}

static void check_closure(Fixture *fixture, Comparator *comparator, Term s, Term t) {
    Bank *bank = fixture->bank;
    assert_false(order_greater(comparator, t, s));
    assert_true(order_greater(comparator, shaken(fixture, s), shaken(fixture, t)));
    Term values[VARIABLES];
    for (uint32_t i = 0; i < VARIABLES; i++)
        values[i] = dice_roll(&fixture->dice, 2)
                        ? random_term(fixture, 1, 2)
                        : sum_of(fixture, random_term(fixture, 1, 2), random_term(fixture, 0, 2));
    Pair instance = pair_substitute(bank, (Pair){s, t}, values, VARIABLES);
    assert_true(order_greater(comparator, instance.lhs, instance.rhs));
    Term hole = term_variable(bank, VARIABLES);
    Term context = random_term(fixture, 2, VARIABLES + 1);
    if (!term_contains(bank, context, hole))
        context = sum_of(fixture, context, hole);
    assert_true(order_greater(comparator, term_replace(bank, context, hole, s),
                              term_replace(bank, context, hole, t)));
}

static void obeys_the_laws_of_a_reduction_order(Fixture *fixture) {
    uint32_t chains = 0;
    for (uint32_t round = 0; round < 800; round++) {
        declare(fixture);
        const Order *order = some_order(fixture, round);
        const Signature *signature = fixture->problem->signature;
        assert_int_equal(order_disrespected(fixture->pool, order, signature), NO_SYMBOL);
        assert_int_equal(order_is_total(order, signature), order->kind != ORDER_POLY);
        Comparator *comparator = comparator_new(fixture->pool, order, fixture->bank);
        FlatBank *flats = flat_bank_new(fixture->pool, signature);
        for (uint32_t i = 0; i < 20; i++) {
            uint32_t variables = i % (VARIABLES + 1);
            Term s = some_term(fixture, variables);
            Term t = rival_of(fixture, s, variables);
            Term u = rival_of(fixture, t, variables);
            assert_false(order_greater(comparator, s, shaken(fixture, s)));
            for (uint32_t j = 0; j < term_arity(fixture->bank, s); j++)
                assert_true(order_greater(comparator, s, term_arg(fixture->bank, s, j)));
            bool equal = flatten(flats, fixture->bank, s) == flatten(flats, fixture->bank, t);
            if (!variables && !equal && order->kind != ORDER_POLY)
                assert_true(order_greater(comparator, s, t) || order_greater(comparator, t, s));
            if (!order_greater(comparator, s, t))
                continue;
            check_closure(fixture, comparator, s, t);
            if (order_greater(comparator, t, u)) {
                assert_true(order_greater(comparator, s, u));
                chains++;
            }
        }
    }
    assert_true(chains > 100);
}

// NOLINTEND(misc-no-recursion)

static Comparison compared(Fixture *fixture, const Order *order, Term s, Term t) {
    return order_compare(comparator_new(fixture->pool, order, fixture->bank), s, t);
}

static void orients_the_rules_of_rings(Fixture *fixture) {
    static const char *const rules[][2] = {{"m(x, p(y, z))", "p(m(x, y), m(x, z))"},
                                           {"g(p(x, y))", "p(g(x), g(y))"},
                                           {"m(x, g(y))", "g(m(x, y))"},
                                           {"p(x, g(x))", "a"}};
    declare(fixture);
    const Order *order = order_of(fixture, ORDER_LPO, "m g p a");
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        assert_int_equal(
            compared(fixture, order, parse(fixture, rules[i][0]), parse(fixture, rules[i][1])),
            COMPARE_GREATER);
}

static void deep_and_shared_terms_are_cheap(Fixture *fixture) {
    for (uint32_t i = 0; i < 3; i++) {
        declare(fixture);
        const Order *order = order_of(fixture, kinds[i], "m c f p g h a b");
        Term s = tower(fixture, "g", 100000, parse(fixture, "p(a, x)"));
        Term t = tower(fixture, "g", 100000, parse(fixture, "p(x, b)"));
        assert_int_equal(compared(fixture, order, s, t), COMPARE_GREATER);
        s = parse(fixture, "h(x)");
        t = parse(fixture, "x");
        for (uint32_t level = 0; level < 30; level++) {
            s = sum_of(fixture, s, s);
            t = sum_of(fixture, t, t);
        }
        assert_int_equal(compared(fixture, order, s, t), COMPARE_GREATER);
        s = parse(fixture, "p(a, x)");
        t = parse(fixture, "p(b, x)");
        for (uint32_t level = 0; level < 120; level++) {
            Symbol symbol = symbol_of(fixture, (const char *[]){"c", "m", "f"}[level % 3]);
            s = term_binary(fixture->bank, symbol, s, s);
            t = term_binary(fixture->bank, symbol, t, t);
        }
        assert_int_equal(compared(fixture, order, s, t), COMPARE_GREATER);
    }
    assert_true(task_work(&fixture->task) < 50000000);
}

static void compare_many_embeddings(void *state) {
    Fixture *fixture = state;
    Term s = parse(fixture, "p(a, a)");
    Term t = parse(fixture, "b");
    for (uint32_t i = 0; i < 40; i++) {
        Term x = term_variable(fixture->bank, i);
        s = sum_of(fixture, s, term_unary(fixture->bank, symbol_of(fixture, "g"), x));
        t = sum_of(fixture, t, term_unary(fixture->bank, symbol_of(fixture, "h"), x));
    }
    compared(fixture, order_of(fixture, ORDER_LPO, "p h g a b"), s, t);
}

static void a_limit_stops_the_search_through_embeddings(Fixture *fixture) {
    declare(fixture);
    assert_int_equal(task_run_for(&fixture->task, 1000000, 0, compare_many_embeddings, fixture),
                     FAULT_WORK);
}

static void remembers_the_theory_that_it_was_made_for(Fixture *fixture) {
    Pool *pool = fixture->pool;
    Term s = parse(fixture, "p(p(x, y), z)");
    Term t = parse(fixture, "p(x, p(y, z))");
    Signature *signature = fixture->problem->signature;
    Symbol p = symbol_of(fixture, "p");
    const Order *plain = order_new(pool, ORDER_LPO, signature);
    signature_set_theory(signature, p, THEORY_AC);
    const Order *modulo = order_with_theory(pool, plain, signature);
    assert_int_equal(order_disrespected(pool, plain, signature), p);
    assert_int_equal(order_disrespected(pool, modulo, signature), NO_SYMBOL);
    signature_set_theory(signature, p, THEORY_NONE);
    assert_int_equal(compared(fixture, plain, s, t), COMPARE_GREATER);
    assert_int_equal(compared(fixture, order_extend(pool, modulo, signature), s, t), COMPARE_EQUAL);
    assert_false(order_is_total(modulo, signature));
}

static void is_named_so_that_it_reads_back(Fixture *fixture) {
    for (uint32_t round = 0; round < 30; round++) {
        declare(fixture);
        const Order *order = shuffled_order(fixture, kinds[round % 3], true);
        OrderText words = order_words(fixture->pool, fixture->problem->signature, order);
        assert_string_equal(words.kind, order->kind == ORDER_KBO ? "ac-kbo" : "ac-rpo");
        const Order *copy = order_from(fixture, words);
        for (uint32_t i = 0; i < 50; i++) {
            Term s = some_term(fixture, 1);
            Term t = rival_of(fixture, s, 1);
            assert_int_equal(compared(fixture, copy, s, t), compared(fixture, order, s, t));
        }
    }
}

typedef struct {
    Fixture *fixture;
    OrderText text;
    const char *words;
} BadOrder;

static void read_bad_order(void *state) {
    const BadOrder *bad = state;
    order_from(bad->fixture, bad->text);
}

static void an_order_against_the_theory_is_refused(Fixture *fixture) {
    declare(fixture);
    BadOrder orders[] = {
        {fixture, {.status = "p=lr"}, "'p' is commutative"},
        {fixture, {.status = "c=2 1"}, "'c' is commutative"},
        {fixture, {.kind = "recursive"}, "for words"},
        {fixture, {.interpretation = "c(x,y) = 2*x + y"}, "is commutative"},
        {fixture, {.interpretation = "p(x,y) = 2*x + 2*y"}, "is AC"},
        {fixture, {.interpretation = "p(x,y) = x*y + 1"}, "is AC"},
        {fixture, {.interpretation = "p(x,y) = x^2 + y^2"}, "is AC"},
    };
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++)
        assert_message(refusal_by(fixture, read_bad_order, &orders[i]), "", orders[i].words);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(agrees_with_the_published_definitions),
        fixture_test(obeys_the_laws_of_a_reduction_order),
        fixture_test(orients_the_rules_of_rings),
        fixture_test(deep_and_shared_terms_are_cheap),
        fixture_test(a_limit_stops_the_search_through_embeddings),
        fixture_test(remembers_the_theory_that_it_was_made_for),
        fixture_test(is_named_so_that_it_reads_back),
        fixture_test(an_order_against_the_theory_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
