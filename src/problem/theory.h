/* The laws of commutativity and associativity, as a theory and as equations.
 *
 * A problem has a theory when some symbol of its signature has one. The laws then hold whether or
 * not they are among its equations. These functions go from the one form to the other. */
#ifndef SOUR_PROBLEM_THEORY_H
#define SOUR_PROBLEM_THEORY_H

#include "problem/problem.h"

/* f(x, y) = f(y, x), and f(f(x, y), z) = f(x, f(y, z)). */
Pair law_of_commutativity(Bank *bank, Symbol symbol);
Pair law_of_associativity(Bank *bank, Symbol symbol);

/* Appends the laws of the signature's theories to `laws`, which grows in `pool`. */
void theory_laws(Pool *pool, Bank *bank, const Signature *signature, Pairs *laws);

/* What an equation says of a binary symbol, if it is f(x, y) = f(y, x), or is between two different
 * products of the same three variables. */
typedef enum {
    NO_LAW,
    LAW_COMMUTATIVE,
    LAW_REGROUPING, /* beside commutativity, it comes to the same as associativity */
    LAW_SWAPPING,   /* it follows from commutativity alone */
} LawKind;

LawKind law_kind(const Bank *bank, Pair sides);

/* Whether the equation is such a law, and the signature's theory has it built in. */
bool is_law_of_theory(const Signature *signature, const Bank *bank, Pair sides);

/* By symbol: the theory that the problem's equations and its own theories state together. It is
 * NULL if the equations add nothing to what the signature has. */
Theory *theory_in_equations(Pool *pool, const Problem *problem);

/* Gives the symbols those theories, and says whether any changed. The laws stay among the
 * equations, where they are now trivial. */
bool problem_adopt_theory(Problem *problem);

/* Takes the theories from the symbols, and adds as equations those laws that are not there yet. */
void problem_spell_out_theory(Problem *problem);

#endif
