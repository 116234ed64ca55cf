/* Narrowing, rewriting and instantiation of dependency pairs (Giesl, Thiemann, Schneider-Kamp and
 * Falke). Each puts more exact pairs in the place of one pair, and keeps every infinite chain. */
#ifndef SOUR_TERMINATION_TRANSFORM_H
#define SOUR_TERMINATION_TRANSFORM_H

#include "termination/dependency.h"

/* Sets `out`, which grows in `pool`, to what takes the place of `pair` among `pairs`. False if the
 * technique does not apply. */
bool transform_pair(Dependencies *dependencies, Technique technique, Pairs pairs, Pair pair,
                    Pool *pool, Pairs *out);

/* The subject of an argument, less what it removes and with what it adds; each pair once. */
Pairs argument_result(Pool *pool, const Argument *argument);

#endif
