/* Solves the constraints of U edges, and reads critical pairs from their solutions.
 *
 * A U edge joins a node to the left side of the *inner* rule. Its solutions are numbered as the
 * unifier gives them, and each is found once for all the *outer* rules above the node. A solution
 * says what the variables of both stand for, and what else the two sums have: their rests. */
#ifndef SOUR_INFER_AC_PAIR_BUILDER_H
#define SOUR_INFER_AC_PAIR_BUILDER_H

#include "constraints/flat_unify.h"
#include "infer/ac/left_sides.h"

/* The number of the one overlap of a rule with its own extension that is needed if a variable
 * absorbs: the rule rewrites a sum with one more summand, once with that summand and once without.
 */
#define COHERENCE UINT32_MAX

typedef struct {
    Pool *pool;
    AcLeftSides *left_sides;
    FlatRewriter *rewriter;
    FlatUnifier *unifier;
    uint64_t unifications;

    /* The U edge whose solutions are being enumerated. */
    NodeId node;
    uint32_t serial; /* of that node */
    RuleId inner;
    uint32_t found; /* how many solutions the unifier has given */

    /* The present solution, in the scratch bank. */
    Flats node_values, inner_values;
    Flat node_rest, inner_rest; /* or NO_FLAT */
    uint32_t used;              /* it has the variables below this */
    Flat site;                  /* the instance of the node, with its rest */
    Flat contractum;            /* what the inner rule makes of that; NO_FLAT until it is needed */

    Flats outer_values; /* of the rule that was last read */
    FlatArgs parts[2];  /* working space */
} AcPairBuilder;

/* Whether the constraint may have a solution. It is a quick test, and not for two ground sums: see
 * vectors.h. */
bool ac_may_overlap(AcPairBuilder *builder, NodeId node, RuleId inner);

typedef enum {
    SOLUTION_NONE, /* the constraint has no solution with this number, nor with a greater one */
    SOLUTION_COMPOSITE, /* smaller overlaps make this one needless */
    SOLUTION_PRIME,
} SolutionKind;

/* Makes the solution with this number the present one, if it is prime. Going through the numbers
 * in order takes one step of the unifier for each. It may clear the scratch bank. */
SolutionKind ac_solve(AcPairBuilder *builder, NodeId node, RuleId inner, uint32_t number);

/* The outer rule's left side under the present solution, with `replacement` for the site. */
Flat ac_read_left(AcPairBuilder *builder, AcOccurrence occurrence, Flat replacement);

/* The critical pair, not normalised: first what the inner rule makes of the peak, and then what
 * the outer one does. */
FlatPair ac_read(AcPairBuilder *builder, AcOccurrence occurrence);

/* Clears the scratch bank if it has outgrown both the cache and the graph. */
void ac_make_room(AcPairBuilder *builder);

#endif
