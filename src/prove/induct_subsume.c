#include "prove/induct_subsume.h"

#include "term/flat_convert.h"

Subsumer *subsumer_new(Pool *pool, const Signature *signature) {
    Subsumer *subsumer = pool_new(pool, Subsumer);
    subsumer->flats = flat_bank_new(pool, signature);
    subsumer->matcher = flat_matcher_new(subsumer->flats);
    return subsumer;
}

/* What is left of two sums without their common summands, if each has something left. */
static FlatPair difference_of_sums(Subsumer *subsumer, uint32_t head, FlatPair sides) {
    FlatBank *flats = subsumer->flats;
    FlatArgs *rests = subsumer->rests;
    if (!flat_cancel(flats, head, sides.lhs, sides.rhs, rests) || !rests[0].len || !rests[1].len)
        return (FlatPair){0};
    Flat lhs = flat_sorted_sum(flats, head, rests[0].at, rests[0].len);
    return (FlatPair){lhs, flat_sorted_sum(flats, head, rests[1].at, rests[1].len)};
}

/* Like pair_difference: the sides without the context that they share at the root, or zero. */
static FlatPair difference(Subsumer *subsumer, FlatPair sides) {
    const FlatBank *flats = subsumer->flats;
    const FlatCell *cell = flat_cell(flats, sides.lhs);
    if (cell->head != flat_head(flats, sides.rhs))
        return (FlatPair){0};
    if (cell->theory == THEORY_AC)
        return difference_of_sums(subsumer, cell->head, sides);
    const FlatArg *left = flat_args(flats, sides.lhs);
    const FlatArg *right = flat_args(flats, sides.rhs);
    for (uint32_t i = 0; cell->theory == THEORY_C && i < 2; i++)
        if (left[i].term == right[1 - i].term)
            return (FlatPair){left[1 - i].term, right[i].term};
    FlatPair found = {0};
    for (uint32_t i = 0; i < cell->arity; i++) {
        if (left[i].term != right[i].term && found.lhs)
            return (FlatPair){0};
        if (left[i].term != right[i].term)
            found = (FlatPair){left[i].term, right[i].term};
    }
    return found;
}

bool subsumed_modulo(Subsumer *subsumer, const Bank *bank, Pairs known, Pair sides) {
    FlatBank *flats = subsumer->flats;
    vec_each(equation, known) {
        FlatPair general = flatten_pair(flats, bank, *equation);
        for (FlatPair at = flatten_pair(flats, bank, sides); at.lhs; at = difference(subsumer, at))
            if (flat_equation_matches(subsumer->matcher, general, at))
                return true;
    }
    return false;
}
