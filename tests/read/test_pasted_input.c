/* Text as people bring it from books, papers and other programs, and the other readings. */
#include "support/reading.h"
#include "support/round_trip.h"

#include <string.h>

typedef struct {
    const char *text, *same; /* the second is in the plainest notation */
} Twins;

/* Both read as the same equations, and the first comes back from our writer. */
static void assert_twins(Fixture *fixture, const Twins *cases, size_t count) {
    for (const Twins *test = cases; test < cases + count; test++) {
        const char *expected = equations_in(fixture, test->same);
        Presentation presentation = fixture->problem->presentation;
        if (strcmp(refusal_of(fixture, test->text), "not refused") != 0)
            fail_msg("%s", refusal_of(fixture, test->text));
        assert_string_equal(show_equations(fixture), expected);
        assert_int_equal(fixture->problem->presentation.presents, presentation.presents);
        assert_int_equal(fixture->problem->presentation.semigroup, presentation.semigroup);
        assert_true(reads_back(fixture->pool, fixture->problem, FORMAT_TEXT));
    }
}

#define assert_same(fixture, table) assert_twins(fixture, table, sizeof(table) / sizeof *(table))

static void titles_sets_and_chains_are_read(Fixture *fixture) {
    static const Twins cases[] = {
        {"Problem 4 (hard): involutions\n\nf(f(x)) = x", "f(f(x)) = x"},
        {"Monoids\n=======\ngroup axioms, in part:\nx * e = x", "x * e = x"},
        {"E = { a = b, f(x) = x }\nR := {\n  g(x) -> x,\n}", "a = b; f(x) = x; g(x) -> x"},
        {"Übung 2: Gruppen für Anfänger ✅\nАксиомы группы\nx * e = x", "x * e = x"},
        {"(G1) (x + y) + 0 = x\n(unit) x + 0 = x", "(x + y) + 0 = x; x + 0 = x"},
        {"∀a ∀b (a + b = (b + a))", "x + y = y + x"},
        {"vars a\nGroup axioms:\n1 * a = a", "1 * x = x"},
        {"{ a = b }", "a = b"},
        {"x * e = e * x = x", "x * e = x; e * x = x"},
        {"Left\n  = right", "Left = right"},
        {"a =\nwords", "a = \"words\""},
    };
    assert_same(fixture, cases);
    read_text(fixture, cases[0].text);
    assert_message(warning_of(fixture, 0), "in:1:1: note:", "skipped");
}

static void labels_after_equations_are_told_from_arguments(Fixture *fixture) {
    static const Twins cases[] = {
        {"f(x) = x (1)\ng(x) = c (2)", "f(x) = x; g(x) = c"},
        {"f(x) = c   (A1)", "f(x) = c"},
        {"f(x) = g(x),  (left unit) # why\nh(x) = x. (3)", "f(x) = g(x); h(x) = x"},
        {"f(x) = c [unit]\ng(c) = c (*)", "f(x) = c; g(c) = c"},
        {"f(x) = s  (x)\ng(x) = s  (1)\nh(s(x)) = x", "f(x) = s(x); g(x) = s(1); h(s(x)) = x"},
        {"one = s (0)", "one = s(0)"},
        {"two = succ  (one)\nf(x) = not   (true)", "two = succ(one); f(x) = not(true)"},
        {"f(x) = g(x) (1)\nh(x) = s (zero)", "f(x) = g(x); h(x) = s(zero)"},
        {"i(x) * x = e   (inverse)", "i(x) * x = e"},
        {"a = w (b)", "a = w(b)"},
        {"a = f (b)", "a = f(b)"},
        {"prefix not\na = not  (b)", "a = not(b)"},
        {"a = b * (c)", "a = b * c"},
    };
    assert_same(fixture, cases);
    assert_string_equal(read_text(fixture, "a = b\nx * e = x  (unit)")->equations.at[1].name,
                        "unit");
    assert_null(fixture->problem->equations.at[0].name);
    assert_string_equal(equations_in(fixture, "a = f (1)"), "a = f(1)");
    assert_message(warning_of(fixture, 0), "in:1:7: warning:", "if it is a label");
}

static void latex_is_read(Fixture *fixture) {
    static const Twins cases[] = {
        {"$x \\cdot x^{-1} = e$", "x * x^-1 = e"},
        {"x \\circ (y \\circ z) \\approx x", "x ∘ (y ∘ z) = x"},
        {"\\begin{align*}\n f(x) &= x \\label{a} \\\\[2pt]\n a &\\to b & c &= d\n\\end{align*}",
         "f(x) = x; a -> b; c = d"},
        {"\\[ \\neg\\neg x = x \\quad x \\vee \\top = \\top \\]", "¬¬x = x; x ∨ ⊤ = ⊤"},
        {"$\\mathrm{rev}\\left(x_{1}\\right) = \\frac{\\overline{x_1}}{\\gcd(a, b)}$",
         "rev(x) = bar(x) / gcd(a, b)"},
        {"$G = \\langle r, s \\mid r^{4},\\ s^2 \\rangle$", "< r, s | r^4, s^2 >"},
        {"x\\top = f $ x", "x \\ top = $(f, x)"},
    };
    assert_same(fixture, cases);
}

static void a_minus_can_be_unary_and_binary(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"x - y = -(y - x)", "-(x,y) = -/1(-(y,x))"},
        {"-(x - y) = -x - -y", "-/1(-(x,y)) = -(-/1(x),-/1(y))"},
        {"-x = -(0, x)", "-/1(x) = -(0,x)"},
        {"-(-x, y) = a", "-(-/1(x),y) = a"},
        {"prefix 3 -\ninfixl -\n-x - y = x", "-/1(-(x,y)) = x"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_string_equal(equations_in(fixture, cases[i][0]), cases[i][1]);
        for (Format format = FORMAT_TEXT; format <= FORMAT_TPTP; format++)
            assert_true(format == FORMAT_JSON ||
                        reads_back(fixture->pool, fixture->problem, format));
    }
}

static void words_present_a_monoid_or_a_group(Fixture *fixture) {
    static const Twins cases[] = {
        {"words\nba -> aab\nbb ->", "monoid < a, b | b*a -> a*a*b, b^2 -> 1 >"},
        {"1. qq = e  (unit)\nrel: p q = q*p\nwords", "monoid < p, q | q^2, p*q = q*p >"},
        {"words\nAbab\naba bab", "monoid < a, A, b | Abab, (ab)^3 >"},
        {"words\n01 -> 1100\n00 ->",
         "monoid < \"0\", \"1\" | \"0\"\"1\" -> \"1\"^2\"0\"^2, \"0\"^2 -> 1 >"},
        {"words\nde = e", "monoid < d, e | d*e = e >"},
        {"words\ns2s1s2 = s10", "monoid < s1, s2, s10 | s2*s1*s2 = s10 >"},
        {"words\na2 = (ab)3 = 1", "monoid < a, b | a^2, (a*b)^3 >"},
        {"words\nxyx', yy", "< x, y | x*y*x^-1, y^2 >"},
        {"words\n< a | a^2 >", "< a | a^2 >"},
    };
    assert_same(fixture, cases);
    read_text_as(fixture, "aa = 1\ngoal ab = ba", (ReadOptions){.words = true});
    assert_int_equal(signature_size(fixture->problem->signature), 2);
}

static void terms_can_stand_side_by_side(Fixture *fixture) {
    static const Twins cases[] = {
        {"juxtapose\n(xy)z = x(yz)\nex = x\nx^-1x = e", "(x*y)*z = x*(y*z); e*x = x; x^-1 * x = e"},
        {"juxtapose\nx1 = x\nxi(x) = 1\nx'y = e(ex)", "x*1 = x; x*i(x) = 1; x' * y = e*(e*x)"},
        {"juxtapose\nx1x2 = x2", "x*y = y"},
        {"juxtapose\n-xy + x/yz = (-x)y", "-(x*y) + x/(y*z) = (-x)*y"},
        {"juxtapose\nx*yz = xy", "x*(y*z) = x*y"},
        {"juxtapose\nS x y z = xz(yz)", "((S*x)*y)*z = (x*z)*(y*z)"},
        {"juxtapose\nx + Sy = S(x + y)\nx * Sy = x * y + x",
         "x + S(y) = S(x + y); x * S(y) = x * y + x"},
        {"juxtapose\ndata Nat = Z | S Nat\npred :: Nat -> Nat\npred (S x) = x", "pred(S(x)) = x"},
        {"juxtapose\nmonoid < a, b | ab = ba >", "monoid < a, b | a*b = b*a >"},
        {"juxtapose\nK x y = x", "(K*x)*y = x"},
        {"juxtapose\nadd 0 y = y\nadd (s x) y = s (add x y)",
         "add(0, y) = y; add(s(x), y) = s(add(x, y))"},
        {"juxtapose\nsize (x : xs) = s (size xs) + f x ^ y",
         "size(x : xs) = s(size(xs)) + f(x) ^ y"},
        {"juxtapose\ntwice x y = x (x y) * y", "(twice @ x) @ y = (x @ (x @ y)) * y"},
        {"juxtapose\nvars a b\nsymbols unit2\nab = unit2 a", "x * y = unit2 * x"},
    };
    assert_same(fixture, cases);
}

static void algebra_systems_are_read(Fixture *fixture) {
    static const char s3[] = "< a, b | a^2, b^3, (a*b)^2 >";
    static const Twins cases[] = {
        {"f := FreeGroup(\"a\", \"b\");;\ng := f / [f.1^2, f.2^3, (f.1*f.2)^2];", s3},
        {"gap> f := FreeGroup(2);; a := f.1;; b := f.2;;\ngap> c := a*b;;\ngap> r := [a^2,\n"
         "> b^3, c^2];;\ngap> g := f/r;\n<fp group on the generators [ f1, f2 ]>\ngap> Size(g);\n6",
         s3},
        {"<fp group of size 6 on the generators [ a, b ]>\n[ a^2, b^3, (a*b)^2 ]", s3},
        {"G<a,b> := Group<a, b | a^2 = b^3 = 1, (a*b)^2>;", s3},
        {"> F<a, b> := FreeGroup(2);\n> G := quo< F | a^2, b^3, (a*b)^2 >;", s3},
        {"Finitely presented group G on 2 generators\nRelations\n  a^2 = Id(G)\n  b^3 = Id(G)\n"
         "  (a * b)^2 = Id(G)",
         s3},
        {"sage: F.<a,b> = FreeGroup()\nsage: G = F / (a^2, b^3, (a*b)^2)", s3},
        {"Finitely presented group < a, b | a^2, b^3, (a*b)^2 >", s3},
        {"from sympy import *\nF, a, b = free_group(\"a, b\")\nG = FpGroup(F, [a**2, b**3, "
         "(a*b)**2])",
         s3},
        {"⟨a, b | a2 = b 3 = (ab)2 = 1⟩", s3},
        {"< a, b | ba−1b-2 >", "< a, b | b*a^-1*b^-2 >"},
        {"Group< a, b | (a, b), Comm(b, a), a^(a*b) >", "< a, b | [a, b], [b, a], b'a'aab >"},
        {"m := FreeMonoid(\"p\");; n := m / [[m.1^2, One(m)]];", "monoid < p | p^2 >"},
        {"s := FreeSemigroup(1);; t := s / [[s.1^2, s.1]];", "semigroup < s1 | s1^2 = s1 >"},
    };
    assert_same(fixture, cases);
    assert_int_equal(read_text(fixture, "f := FreeGroup(\"a\");\ngoal a = 1\n")->goals.len, 1);
}

static void what_could_be_misread_is_refused(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"(xy)z = x(yz)", "in:1:5:", "--juxtapose"},
        {"vars x y\nx * y = y (x)", "in:2:9:", "--juxtapose"},
        {"a * b = b\nb(a) = a", "in:2:1:", "--juxtapose"},
        {"x / x = 1  (x != 0)", "in:1:15:", "conditional"},
        {"x / x = 1  (if nonzero)", "in:1:12:", "side condition"},
        {"x * inv(x) = 1 (x invertible)", "in:1:16:", "side condition"},
        {"f(x) = 0 [x even]", "in:1:10:", "side condition"},
        {"f(0) = a\nf(x) = g(x)  (otherwise)", "in:2:14:", "side condition"},
        {"x + x = 0 (mod 2)", "in:1:11:", "side condition"},
        {"juxtapose\nwrap x = f [x]", "in:2:12:", "square brackets"},
        {"$x_{i+1} = f(x_i)$", "in:1:4:", "subscript"},
        {"< a | a**2**3 >", "in:1:11:", "add parentheses"},
        {"f := FreeGroup(1); g := f/[f.1^4];\nh := g/[g.1];", "in:2:1:", "a second quotient"},
        {"f := FreeGroup(1); g := f/[f.1^4];\nh := Centre(g);", "in:2:1:", "another structure"},
        {"F.<a> = FreeGroup()\nG = F.quotient([a^4]).quotient([a])", "in:2:22:", "end of the"},
        {"juxtapose\nxy = yx for all x", "in:2:9:", "leave these words out"},
        {"juxtapose\nsymbols f/1\ng x = f x\nh = f", "in:4:6:", "a term"},
        {"a = b => b = a", "in:1:12:", "conditional"},
        {"Prove that\na = b", "in:1:7:", "expected an operator"},
        {"a = b\nMore laws\nb = c", "in:2:6:", "expected an operator"},
        {"E = { a = b", "in:1:5:", "never closed"},
        {"$x \\frown y = x$", "in:1:4:", "\\frown"},
        {"rr, srs'r", "in:1:1:", "< r, s | ... >"},
        {"words\nvars a\naa = a", "in:2:1:", "only letters"},
        {"semigroup < a | a^2 >", "in:1:17:", "no empty word"},
        {"semigroup < a | a^2 = a >\ngoal a = 1", "in:2:10:", "no empty word"},
        {"< x1, x2 | x12 >", "in:1:14:", "no generator"},
        {"F, a, b = free_group('a:c')", "in:1:24:", "names in quotes"},
        {"gap> f := FreeGroup(", "in:1:21:", "names in quotes"},
        {"<fp group on the generators [ a ]>", "in:1:1:", "relators"},
        {"f := FreeGroup(1); r := [f.1^4];\nAdd(r, f.1^2);", "in:2:1:", "not understood"},
        {"f := FreeGroup(1); g := f/[f.1^4];\nh := f/[f.1];", "in:2:1:", "a second quotient"},
        {"F, a = free_group('a')\nG = FpGroup(F, [a**4] + [a**2])",
         "in:2:23:", "end of the statement"},
    };
    assert_refusals(fixture, refusals);
}

static void habits_from_other_languages_are_named(Fixture *fixture) {
    static const Refusal refusals[] = {
        {"a = b\nrev :: [a] -> [a]", "in:2:1:", "about types"},
        {"_+_ : ℕ → ℕ → ℕ", "in:1:1:", "about types"},
        {"(define (double n) (add n n))", "in:1:1:", "programming language"},
        {"a = b\nTherefore b = a", "in:2:1:", "write 'goal'"},
        {"juxtapose\nf a = b\nHence b = f a", "in:3:1:", "write 'goal'"},
        {"juxtapose\nif true then x else y = x", "in:2:9:", "if(true, x, y)"},
        {"fun size nil = 0", "in:1:1:", "programming language"},
        {"let rec size = function", "in:1:1:", "programming language"},
        {"f(a) = b\n| f(b) = a", "in:2:1:", "one whole equation"},
        {"axiom unit : ∀ a, a * 1 = a", "in:1:1:", "proof assistant"},
        {"formulas(sos).", "in:1:1:", "Prover9"},
        {"(declare-sort U 0)", "in:1:1:", "SMT-LIB"},
        {"member(X, cons(X, T)).", "in:1:1:", "Horn clauses"},
        {"a = b\n⊢ b = a", "in:2:1:", "write 'goal'"},
        {"¬¬p ≡ p", "in:1:5:", "write '='"},
        {"(⊤ → x) = x", "in:1:4:", "write '=>'"},
        {"□□x = □x", "in:1:1:", "'prefix □'"},
        {"(x^*)^* = x", "in:1:3:", "'postfix ^*'"},
        {"(Aᶜ)ᶜ = A", "in:1:5:", "raised letter"},
        {"swap(p) = (a, b)", "in:1:13:", "pair(a, b)"},
        {"juxtapose\nsize [x] = 1", "in:2:6:", "a : b : []"},
    };
    assert_refusals(fixture, refusals);
    assert_string_equal(equations_in(fixture, "postfix ^*\nprefix □\n(x^*)^* = □□x"),
                        "^*(^*(x)) = □(□(x))");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(titles_sets_and_chains_are_read),
        fixture_test(labels_after_equations_are_told_from_arguments),
        fixture_test(latex_is_read),
        fixture_test(a_minus_can_be_unary_and_binary),
        fixture_test(words_present_a_monoid_or_a_group),
        fixture_test(terms_can_stand_side_by_side),
        fixture_test(algebra_systems_are_read),
        fixture_test(habits_from_other_languages_are_named),
        fixture_test(what_could_be_misread_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
