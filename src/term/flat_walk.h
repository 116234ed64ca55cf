/* Traversals of flat terms. As in walk.h, each visits a shared subterm once and none recurses. A
 * bank takes part in one walk at a time, whose marks are in its cells. */
#ifndef SOUR_TERM_FLAT_WALK_H
#define SOUR_TERM_FLAT_WALK_H

#include "term/flat.h"

/* Starts a walk in which no term has an image. */
void flat_walk_begin(FlatBank *bank);

static inline bool flat_has_image(const FlatBank *bank, Flat term) {
    return flat_cell(bank, term)->round == bank->round;
}

static inline void flat_set_image(FlatBank *bank, Flat term, uint32_t image) {
    bank->cells.at[term].round = bank->round;
    bank->cells.at[term].image = image;
}

/* Appends the subterms that the present walk has not met to `out`, which grows in `pool`, arguments
 * first. A part of a sum is no subterm. */
void flat_collect(Pool *pool, FlatBank *bank, Flat root, Flats *out);

/* A walk that copies terms from one bank to another, which may be the same, and substitutes. */
typedef struct {
    FlatBank *from, *to;
    const Flat *values; /* by variable number, for those below `count`; NO_FLAT leaves one alone */
    uint32_t count;
    bool triangular; /* the values are in `from`, and are substituted into as well */
    bool renumber; /* the variables without a value get the numbers from `used` on, as they come */
    uint32_t used;
} FlatSubstitution;

/* It goes on with the present walk of `from`. So the images that the walk has made or was given
 * count, and a subterm that was given one is replaced by it. */
Flat flat_instance(FlatSubstitution *substitution, Flat term);

/* The instance within one bank, in a walk of its own. */
Flat flat_substitute(FlatBank *bank, Flat term, const Flat *values, uint32_t count);

#endif
