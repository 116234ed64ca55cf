/* Steps modulo the theory become plain steps that the checker takes, and few of them. In these
 * tests p and m are AC, and k is commutative. */
#include "support/fixture.h"

#include "problem/certify.h"
#include "problem/theory.h"
#include "term/flat_convert.h"
#include "term/walk.h"
#include "util/text.h"

#include <string.h>

static void declare(Fixture *f) {
    fixture_reset(f);
    parse(f, "h(p(a,b),m(a,c),k(g(a),a))");
    signature_set_theory(f->problem->signature, symbol_of(f, "p"), THEORY_AC);
    signature_set_theory(f->problem->signature, symbol_of(f, "m"), THEORY_AC);
    signature_set_theory(f->problem->signature, symbol_of(f, "k"), THEORY_C);
    assume(f, "g(g(x)) = x");
}

/* Records one step, which cites the first equation, and has it certified. */
static Proof *certified(Fixture *f, Term from, Term to) {
    Proof *record = proof_new(f->pool, f->bank);
    LemmaId any = proof_axiom(record, f->problem->equations.at[0].sides);
    Outcome outcome = {0};
    LemmaId lemma = proof_chain(record, from, &(Step){to, any}, 1);
    vec_push(f->pool, outcome.equations, (ProvedEquation){.sides = {from, to}, .lemma = lemma});
    return certify_outcome(f->problem, record, &outcome);
}

static Term plus(Fixture *f, Term left, Term right) {
    return term_binary(f->bank, symbol_of(f, "p"), left, right);
}

/* Rebuilds the term, and applies a law at many of its roots. */
static Term shuffled(Fixture *f, Term term) {
    Terms parts = {0};
    Map images = {0};
    term_subterms(f->pool, f->bank, &term, 1, &parts);
    vec_each(part, parts) {
        Term args[3] = {0};
        uint32_t head = term_head(f->bank, *part);
        uint32_t arity = term_arity(f->bank, *part);
        Theory theory = head_theory(f->problem->signature, head);
        for (uint32_t i = 0; i < arity; i++)
            args[i] = (Term)map_get(&images, term_arg(f->bank, *part, i));
        Pair two = {args[0], args[1]};
        if (theory && dice_roll(&f->dice, 2))
            two = pair_reversed(two);
        if (theory == THEORY_AC && term_head(f->bank, two.lhs) == head && dice_roll(&f->dice, 2))
            two = (Pair){term_arg(f->bank, two.lhs, 0),
                         term_binary(f->bank, head, term_arg(f->bank, two.lhs, 1), two.rhs)};
        args[0] = two.lhs;
        args[1] = two.rhs;
        map_put(f->pool, &images, *part, arity ? term_apply(f->bank, head, arity, args) : *part);
    }
    return (Term)map_get(&images, term);
}

/* A random tree over the summands, which it uses up. */
static Term sum_of(Fixture *f, Terms parts) {
    while (parts.len > 1) {
        Term last = vec_pop(parts);
        Term *other = &parts.at[dice_roll(&f->dice, parts.len)];
        *other = plus(f, *other, last);
    }
    return parts.at[0];
}

static Term random_sum(Fixture *f, uint32_t count, uint32_t depth) {
    Terms parts = {0};
    while (parts.len < count)
        vec_push(f->pool, parts, random_term(f, depth, 3));
    return sum_of(f, parts);
}

static void random_rearrangements_are_proved(Fixture *f) {
    for (uint32_t round = 0; round < 600; round++) {
        declare(f);
        FlatBank *flats = flat_bank_new(f->pool, f->problem->signature);
        Term from = random_sum(f, round % 149 ? 1 + round % 24 : 150, round % 5);
        Term to = round % 3 ? shuffled(f, shuffled(f, shuffled(f, from)))
                            : term_arranged(flats, f->bank, from);
        const Proof *proof = certified(f, from, to);
        vec_each(lemma, proof->lemmas)
            assert_true(!lemma->axiom || law_kind(f->bank, lemma->sides));
    }
}

static void certify_pair(void *argument) {
    Fixture *f = argument;
    certified(f, f->problem->goals.at[0].sides.lhs, f->problem->goals.at[0].sides.rhs);
}

static void other_steps_are_still_checked(Fixture *f) {
    static const char *const wrong[][2] = {{"k(k(a,b),c)", "k(a,k(b,c))"},
                                           {"p(a,p(a,b))", "p(b,p(b,a))"},
                                           {"p(a,m(b,c))", "m(b,p(a,c))"},
                                           {"h(a,b,c)", "h(b,a,c)"},
                                           {"p(g(g(a)),b)", "p(b,a)"}};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        declare(f);
        vec_push(f->problem->pool, f->problem->goals,
                 (Goal){.sides = {parse(f, wrong[i][0]), parse(f, wrong[i][1])}});
        assert_int_equal(task_try(&f->task, certify_pair, f), FAULT_INTERNAL);
        assert_non_null(strstr(f->task.message, "a lemma has a wrong step"));
    }
    assert_int_equal(certified(f, parse(f, "p(g(g(a)),b)"), parse(f, "p(a,b)"))->steps.len, 1);
}

/* The comb of the variables below `count`, with the one numbered `from` moved to the place `to`. */
static Term comb(Fixture *f, uint32_t count, uint32_t from, uint32_t to, bool left) {
    Term sum = NO_TERM;
    for (uint32_t place = 0, next = 0; place < count; place++) {
        next += next == from;
        Term summand = term_variable(f->bank, place == to ? from : next++);
        sum = !sum ? summand : left ? plus(f, sum, summand) : plus(f, summand, sum);
    }
    return sum;
}

static void one_summand_moves_in_few_steps(Fixture *f) {
    static const uint32_t moves[][2] = {{0, 999}, {999, 0}, {3, 514}, {900, 17}, {998, 999}};
    for (size_t i = 0; i < 2 * sizeof moves / sizeof *moves; i++) {
        declare(f);
        const Proof *proof = certified(f, comb(f, 1000, 0, 0, i % 2),
                                       comb(f, 1000, moves[i / 2][0], moves[i / 2][1], i % 2));
        assert_in_range(proof->steps.len, 1, 32);
    }
}

/* The bank's size bounds the work. One chain for the whole sum would make millions of terms. */
static void a_shuffled_sum_takes_few_terms(Fixture *f) {
    enum {
        COUNT = 2000
    };
    for (uint32_t shape = 0; shape < 3; shape++) {
        declare(f);
        Terms parts = {0};
        for (uint32_t i = 0; i < COUNT; i++) {
            vec_push(f->pool, parts, term_variable(f->bank, i % (COUNT - 100)));
            Term *other = &parts.at[dice_roll(&f->dice, parts.len)];
            Term last = vec_last(parts);
            vec_last(parts) = *other;
            *other = last;
        }
        Term from = parts.at[0];
        for (uint32_t i = 1; i < COUNT; i++)
            from = shape ? plus(f, from, parts.at[i]) : plus(f, parts.at[i], from);
        Term to = shape == 2
                      ? sum_of(f, parts)
                      : term_arranged(flat_bank_new(f->pool, f->problem->signature), f->bank, from);
        Proof *record = proof_new(f->pool, f->bank);
        LemmaId any = proof_axiom(record, f->problem->equations.at[0].sides);
        LemmaId lemma = proof_chain(record, from, &(Step){to, any}, 1);
        certify_lemmas(f->pool, f->problem,
                       certify_extract(f->pool, f->problem, record, &lemma, 1));
        assert_in_range(bank_size(f->bank), COUNT, 250 * COUNT);
    }
}

/* Both have more than 2^60 summands as trees: the one by Fibonacci's rule, the other shuffled. */
static void shared_sums_take_polynomial_proofs(Fixture *f) {
    declare(f);
    Pair last = {parse(f, "m(a,b)"), parse(f, "p(c,m(b,a))")};
    for (uint32_t i = 0; i < 100; i++)
        last = (Pair){last.rhs, plus(f, last.lhs, last.rhs)};
    assert_in_range(certified(f, last.rhs, shuffled(f, last.rhs))->steps.len, 1, 100000);

    Term towers[] = {parse(f, "a"), parse(f, "b"), parse(f, "p(a,b)")};
    for (uint32_t i = 0; i < 3 * 80; i++)
        towers[i % 3] = plus(f, towers[i % 3], towers[i % 3]);
    assert_in_range(certified(f, plus(f, towers[0], towers[1]), towers[2])->steps.len, 1, 1000);
}

static void deep_terms_need_no_recursion(Fixture *f) {
    declare(f);
    Pair deep = {parse(f, "p(a,b)"), parse(f, "p(b,a)")};
    Symbol g = symbol_of(f, "g");
    for (uint32_t i = 0; i < 100000; i++)
        deep = (Pair){term_unary(f->bank, g, deep.lhs), term_unary(f->bank, g, deep.rhs)};
    assert_int_equal(certified(f, deep.lhs, deep.rhs)->steps.len, 1);
}

/* With any of these beside commutativity, the proof has only the problem's equations as axioms. */
static void laws_are_those_of_the_input(Fixture *f) {
    static const char *const regroupings[] = {
        "p(x,p(y,z)) = p(p(x,y),z)", "p(x,p(y,z)) = p(y,p(z,x))", "p(p(x,y),z) = p(p(z,y),x)"};
    for (size_t i = 0; i < sizeof regroupings / sizeof *regroupings; i++) {
        fixture_reset(f);
        assume(f, pool_format(f->pool, "%s; p(x,y) = p(y,x)", regroupings[i]));
        assert_true(problem_adopt_theory(f->problem));
        Proof *proof = certified(f, parse(f, "p(p(a,b),p(c,d))"), parse(f, "p(d,p(b,p(c,a)))"));
        Pairs axioms = problem_sides(f->pool, f->problem);
        assert_int_equal(check_lemmas(checker_new(f->pool, proof, axioms.at, axioms.len)),
                         NO_LEMMA);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(random_rearrangements_are_proved),
        fixture_test(other_steps_are_still_checked),
        fixture_test(one_summand_moves_in_few_steps),
        fixture_test(a_shuffled_sum_takes_few_terms),
        fixture_test(shared_sums_take_polynomial_proofs),
        fixture_test(deep_terms_need_no_recursion),
        fixture_test(laws_are_those_of_the_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
