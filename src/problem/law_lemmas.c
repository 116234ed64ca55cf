#include "problem/law_lemmas.h"

#include "problem/theory.h"
#include "term/walk.h"

/* In a product of three variables: the one that stands alone, and the bracket with the others. */
static Pair alone_and_bracket(const Bank *bank, Term product) {
    Pair parts = term_sides(bank, product);
    return term_is_variable(bank, parts.lhs) ? parts : pair_reversed(parts);
}

/* Goes by commutativity between two products of three variables in which the same stands alone. */
static void commute(Proof *proof, Steps *steps, Pair products, LemmaId commutativity) {
    Bank *bank = proof->bank;
    Term bracket = alone_and_bracket(bank, products.rhs).rhs;
    Term between =
        term_replace(bank, products.lhs, alone_and_bracket(bank, products.lhs).rhs, bracket);
    vec_push(proof->pool, *steps, (Step){between, commutativity});
    vec_push(proof->pool, *steps, (Step){products.rhs, commutativity});
}

/* Proves (x + y) + z = x + (y + z) from a law that regroups, in which z is put for the variable
 * that stands alone on the left, and x for the one on the right. */
static LemmaId derive_associativity(Proof *proof, Pair regrouping, LemmaId commutativity) {
    Bank *bank = proof->bank;
    regrouping = pair_canonical(bank, regrouping);
    Pair law = law_of_associativity(bank, term_symbol(bank, regrouping.lhs));
    Term y = term_variable(bank, 1);
    Term values[] = {y, y, y};
    values[term_number(bank, alone_and_bracket(bank, regrouping.lhs).lhs)] = term_variable(bank, 2);
    values[term_number(bank, alone_and_bracket(bank, regrouping.rhs).lhs)] = term_variable(bank, 0);
    Pair instance = pair_substitute(bank, regrouping, values, 3);
    LemmaId axiom = proof_axiom(proof, regrouping);
    Steps steps = {0};
    commute(proof, &steps, (Pair){law.lhs, instance.lhs}, commutativity);
    vec_push(proof->pool, steps, (Step){instance.rhs, axiom});
    commute(proof, &steps, (Pair){instance.rhs, law.rhs}, commutativity);
    return proof_chain(proof, law.lhs, steps.at, steps.len);
}

LawLemmas *record_laws(Pool *pool, const Problem *problem, Proof *proof) {
    const Signature *signature = problem->signature;
    Bank *bank = proof->bank;
    LawLemmas *laws = pool_array(pool, LawLemmas, signature_size(signature));
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (head_theory(signature, symbol))
            laws[symbol].commutativity = proof_axiom(proof, law_of_commutativity(bank, symbol));
    vec_each(equation, problem->equations) {
        Symbol symbol = term_symbol(bank, equation->sides.lhs);
        if (head_theory(signature, symbol) == THEORY_AC && !laws[symbol].associativity &&
            law_kind(bank, equation->sides) == LAW_REGROUPING)
            laws[symbol].associativity =
                derive_associativity(proof, equation->sides, laws[symbol].commutativity);
    }
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++)
        if (head_theory(signature, symbol) == THEORY_AC && !laws[symbol].associativity)
            laws[symbol].associativity = proof_axiom(proof, law_of_associativity(bank, symbol));
    return laws;
}
