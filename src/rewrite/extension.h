/* Extensions of rules, after Peterson and Stickel. A rule l -> r whose left side is a sum also
 * applies to a part of a longer sum. Its extension l + z -> r + z, with a new variable z, does the
 * same to the whole sum. */
#ifndef SOUR_REWRITE_EXTENSION_H
#define SOUR_REWRITE_EXTENSION_H

#include "term/flat.h"

/* Zero if the left side is no sum, or if a variable among its summands already stands for the rest
 * of the sum, as x does in x + 0 -> x. It leaves terms behind in `work`. */
Pair rule_extension(FlatBank *work, Bank *bank, Pair rule);

#endif
