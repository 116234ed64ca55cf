#include "constraints/variant.h"

#include "constraints/flat_match.h"
#include "term/flat_convert.h"
#include "term/walk.h"

bool terms_are_variants(Pool *pool, const Signature *signature, Bank *bank, Term one, Term other) {
    if (term_size(bank, one) != term_size(bank, other))
        return false;
    if (!signature_has_theory(signature))
        return term_canonical(bank, one) == term_canonical(bank, other);
    Pool *work = pool_child(pool);
    FlatBank *flats = flat_bank_new(work, signature);
    FlatMatcher *matcher = flat_matcher_new(flats);
    FlatPair two = flatten_pair(flats, bank, (Pair){one, other});
    bool same = flat_match_first(matcher, two.lhs, two.rhs, (MatchScope){0}) &&
                flat_match_first(matcher, two.rhs, two.lhs, (MatchScope){0});
    pool_free(work);
    return same;
}
