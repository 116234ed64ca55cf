/* Whether equations look like a program on data, of which a user may well mean the data alone. */
#ifndef SOUR_PROVE_FUNCTIONAL_H
#define SOUR_PROVE_FUNCTIONAL_H

#include "problem/problem.h"

/* A constructor is a symbol that heads no left side, with the equations read as a programmer would.
 * True if some constant is one, and either some function recurs on the parts of a constructor, or
 * each left side has only constructors below its root and some has one there. */
bool looks_like_program(const Problem *problem);

#endif
