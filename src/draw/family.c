/* Aligns the spellings of two rules to guess the pieces, and looks up the members that they
 * predict.
 */
#include "draw/family.h"

#include <assert.h>
#include <string.h>

enum {
    LEAST_MEMBERS = 5,
    MAX_RULES = 3000, /* the smallest so many are spelt */
    MAX_FIRSTS = 200, /* and so many of those may start a family */
    MAX_GROWTH = 16,  /* letters from one member to the next */
    PAIR_EFFORT = 300,
    TOTAL_EFFORT = 400000
};

typedef struct {
    Pool *pool;
    bool many;              /* see family_find */
    VEC(Numbers) spellings; /* by rule; empty for one that is too large */
    Map by_spelling;        /* from its hash to one more than the rule */
    uint32_t longest;
    Numbers scratch;
    RuleFamily guess, best;
    uint32_t effort, stop; /* spent so far, and where work on this pair ends */
} FamilySearch;

void subterms_as_spelt(Pool *pool, const Bank *bank, Pair sides, Terms *spelt) {
    assert(term_size(bank, sides.lhs) + term_size(bank, sides.rhs) < MAX_SPELLING);
    Term stack[MAX_SPELLING + 2] = {NO_TERM, sides.rhs, NO_TERM, sides.lhs};
    spelt->len = 0;
    for (uint32_t depth = 4; depth;) {
        Term term = stack[--depth];
        vec_push(pool, *spelt, term);
        for (uint32_t i = term ? term_arity(bank, term) : 0; i--;)
            stack[depth++] = term_arg(bank, term, i);
    }
}

static uint64_t hash_spelling(const Numbers *letters) {
    return hash_bytes((const char *)letters->at, letters->len * sizeof *letters->at);
}

static void spell_rules(FamilySearch *search, const Bank *bank, const ProvedEquations *rules) {
    Terms spelt = {0};
    for (uint32_t rule = 0; rule < rules->len && rule < MAX_RULES; rule++) {
        Pair sides = rules->at[rule].sides;
        Numbers letters = {0};
        if (term_size(bank, sides.lhs) + term_size(bank, sides.rhs) < MAX_SPELLING) {
            subterms_as_spelt(search->pool, bank, sides, &spelt);
            vec_each(term, spelt)
                vec_push(search->pool, letters,
                         !*term                          ? SPELLING_END
                         : term_is_variable(bank, *term) ? HEAD_VARIABLE
                                                         : term_head(bank, *term));
            map_put(search->pool, &search->by_spelling, hash_spelling(&letters), rule + 1);
        }
        vec_push(search->pool, search->spellings, letters);
        search->longest = letters.len > search->longest ? letters.len : search->longest;
    }
}

/* One more than the rule that the guess predicts after so many turns, or 0. */
static uint32_t find_member(FamilySearch *search, uint32_t turns) {
    const RuleFamily *guess = &search->guess;
    const RepeatedPiece *piece = guess->pieces;
    Numbers *letters = &search->scratch;
    letters->len = 0;
    for (uint32_t place = 0; place < guess->first.len; place++) {
        if (piece < guess->pieces + guess->piece_count && piece->place == place) {
            for (uint32_t i = 0; i < turns * piece->length; i++)
                vec_push(search->pool, *letters, piece->letters[i % piece->length]);
            piece++;
        }
        vec_push(search->pool, *letters, guess->first.at[place]);
    }
    search->effort += 1 + letters->len / 8;
    uint32_t found = map_get(&search->by_spelling, hash_spelling(letters));
    const Numbers *spelling = found ? &search->spellings.at[found - 1] : NULL;
    return spelling && spelling->len == letters->len &&
                   !memcmp(spelling->at, letters->at, letters->len * sizeof *letters->at)
               ? found
               : 0;
}

/* A family that ends well short of the largest rules has stopped growing. */
static void try_guess(FamilySearch *search) {
    RuleFamily *guess = &search->guess;
    guess->members.len = 0;
    for (uint32_t found; (found = find_member(search, guess->members.len));)
        vec_push(search->pool, guess->members, found - 1);
    guess->goes_on = search->scratch.len >= MAX_SPELLING;
    bool growing = search->many || 4 * search->scratch.len > 3 * search->longest;
    uint32_t least = search->many ? MEMBERS_SHOWN : LEAST_MEMBERS;
    if (growing && guess->members.len >= least && guess->members.len > search->best.members.len) {
        search->best = *guess;
        guess->members = (Numbers){0};
    }
}

/* The two spellings agree up to `at` and `second_at`. Pieces stand as far right as they can, so
 * each starts where the two next differ. */
// NOLINTNEXTLINE(misc-no-recursion): at most MAX_PIECES deep
static void align(FamilySearch *search, const Numbers *second, uint32_t at, uint32_t second_at) {
    RuleFamily *guess = &search->guess;
    const Numbers *first = &guess->first;
    search->effort++;
    while (at < first->len && first->at[at] == second->at[second_at]) {
        at++;
        second_at++;
    }
    uint32_t spare = (second->len - second_at) - (first->len - at);
    if (at == first->len && !spare)
        try_guess(search);
    if (at == first->len || guess->piece_count == MAX_PIECES)
        return;
    for (uint32_t length = 1; length <= spare && search->effort < search->stop; length++) {
        if (second->at[second_at + length - 1] == SPELLING_END)
            return;
        if (second->at[second_at + length] != first->at[at])
            continue;
        guess->pieces[guess->piece_count++] =
            (RepeatedPiece){.place = at, .length = length, .letters = second->at + second_at};
        align(search, second, at, second_at + length);
        guess->piece_count--;
    }
}

RuleFamily family_find(Pool *pool, const Bank *bank, const ProvedEquations *rules, bool many) {
    FamilySearch search = {.pool = pool, .many = many};
    spell_rules(&search, bank, rules);
    for (uint32_t i = 0; i < search.spellings.len && i < MAX_FIRSTS; i++) {
        const Numbers *first = &search.spellings.at[i];
        search.guess.first = *first;
        for (uint32_t j = i + 1; j < search.spellings.len && first->len; j++) {
            const Numbers *second = &search.spellings.at[j];
            /* A family that outgrows what is spelt is as good as any can be. */
            if (search.effort >= TOTAL_EFFORT || search.best.goes_on)
                return search.best;
            task_tick(pool->task);
            search.stop = search.effort + PAIR_EFFORT;
            if (second->len > first->len && second->len <= first->len + MAX_GROWTH)
                align(&search, second, 0, 0);
        }
    }
    return search.best;
}
