/* A rewrite system that is ready to normalise terms. It wraps compiled rules and a rewriter, which
 * works in a scratch bank, so that the caller's bank gets only the results. */
#ifndef SOUR_REWRITE_SYSTEM_H
#define SOUR_REWRITE_SYSTEM_H

#include "problem/engine.h"

typedef struct System System;

/* An empty system over the terms of `bank`. `order` is needed only for equations. */
System *system_new(Pool *pool, Bank *bank, const Order *order);

/* If the signature has a theory, the system from now on rewrites modulo it (see flat_rewriter.h),
 * and its normal forms are arranged (see flat_convert.h). It must still be empty, and takes only
 * rules. */
void system_use_theory(System *system, const Signature *signature);
/* Sums in normal forms then have the first `count` variables in the order of these names. */
void system_name_variables(System *system, const char *const *names, uint32_t count);

/* If the signature has sorts, equations from now on rewrite only to well-sorted terms, and x = y
 * only in its own sort. The system must still be empty. Rules need no such care. */
void system_use_sorts(System *system, const Signature *signature);

/* The left side is no variable and has all the variables of the right side. */
void system_add_rule(System *system, Pair rule, LemmaId lemma);
void system_add_rules(System *system, const ProvedEquations *rules);
/* An equation rewrites in either direction, wherever the instance decreases in the order. */
void system_add_equation(System *system, Pair equation, LemmaId lemma);
/* The same with the sort of each, without which x = y rewrites nothing where there are sorts. */
void system_add_equations(System *system, const ProvedEquations *equations);
/* The least ground term, put for variables that only the result side of an equation has. */
void system_set_least(System *system, Term least);
/* The same by sort, for a system with sorts; see least.h. The array is not copied. */
void system_set_least_by_sort(System *system, Terms least);
/* From now on a term is rewritten as if each variable v were the constant `first + v`, which the
 * order must have. Equations then apply wherever they would to a ground term. */
void system_freeze_variables(System *system, Symbol first);

/* From here on, what is added can be taken back. */
void system_begin_trial(System *system);
/* Removes what was added since then, even if a fault came in between. */
void system_end_trial(System *system);

/* Innermost. If the rules do not terminate, it runs until a limit of the task ends it. */
Term system_normalize(System *system, Term term);
Pair system_normal_forms(System *system, Pair sides);

/* Normalises step by step, appending the steps to `steps`, which grows in `pool`. */
Term system_explain(System *system, Term term, Pool *pool, Steps *steps);

/* Whether the sides have a common normal form. */
bool system_joins(System *system, Pair sides);

/* The lemma that the sides have a common normal form, or NO_LEMMA. The proof is over the system's
 * bank and has the lemmas of its rules. A short derivation is one chain; for a long one, see
 * derivation.h. */
LemmaId system_join(System *system, Proof *proof, Pair sides);

bool system_reducible(System *system, Term term);

#endif
