/* Recognises equations that look like a functional program. Their user may well mean a goal to hold
 * of the data alone, and is then told of induction. */
#ifndef SOUR_PROVE_FUNCTIONAL_H
#define SOUR_PROVE_FUNCTIONAL_H

#include "problem/engine.h"

/* A constructor is a symbol that heads no left side, with the equations read as a programmer would.
 * True if some constant is one, and either some function recurs on the parts of a constructor, or
 * each left side has only constructors below its root and some has one there. */
bool looks_like_program(const Problem *problem);

#endif
