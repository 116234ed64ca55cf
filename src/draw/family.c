/* Aligns the spellings of two rules to guess the pumps, and looks up the members that they predict.
 */
#include "draw/family.h"

#include <assert.h>
#include <string.h>

enum {
    MAX_RULES = 3000, /* the smallest so many are spelt */
    MAX_FIRSTS = 200, /* and so many of those may start a family */
    MAX_GROWTH = 16,  /* letters from one member to the next */
    PAIR_EFFORT = 300,
    TOTAL_EFFORT = 400000
};

typedef struct {
    Pool *pool;
    Evidence evidence;
    VEC(Numbers) spellings; /* by rule; empty for one that is too large */
    Map by_spelling;        /* from its hash to one more than the rule */
    uint32_t longest;
    Numbers scratch;
    RuleFamily guess, best;
    uint32_t effort, stop; /* spent so far, and where work on this pair ends */
} Search;

static void spell_term(Pool *pool, const Bank *bank, Term root, Numbers *letters) {
    Term stack[MAX_SPELLING] = {root};
    for (uint32_t depth = 1; depth;) {
        Term term = stack[--depth];
        vec_push(pool, *letters,
                 term_is_variable(bank, term) ? HEAD_VARIABLE : term_head(bank, term));
        for (uint32_t i = term_arity(bank, term); i--;)
            stack[depth++] = term_arg(bank, term, i);
    }
}

static uint64_t hash_spelling(const Numbers *letters) {
    return hash_bytes((const char *)letters->at, letters->len * sizeof *letters->at);
}

static void spell_rules(Search *search, const Bank *bank, const ProvedEquations *rules) {
    for (uint32_t rule = 0; rule < rules->len && rule < MAX_RULES; rule++) {
        Pair sides = rules->at[rule].sides;
        Numbers letters = {0};
        if (term_size(bank, sides.lhs) + term_size(bank, sides.rhs) < MAX_SPELLING) {
            spell_term(search->pool, bank, sides.lhs, &letters);
            vec_push(search->pool, letters, SPELLING_END);
            spell_term(search->pool, bank, sides.rhs, &letters);
            vec_push(search->pool, letters, SPELLING_END);
            map_put(search->pool, &search->by_spelling, hash_spelling(&letters), rule + 1);
        }
        vec_push(search->pool, search->spellings, letters);
        search->longest = letters.len > search->longest ? letters.len : search->longest;
    }
}

/* One more than the rule that the guess predicts after so many turns, or 0. */
static uint32_t find_member(Search *search, uint32_t turns) {
    const RuleFamily *guess = &search->guess;
    const Pump *pump = guess->pumps;
    Numbers *letters = &search->scratch;
    letters->len = 0;
    for (uint32_t place = 0; place < guess->first.len; place++) {
        if (pump < guess->pumps + guess->pump_count && pump->place == place) {
            for (uint32_t i = 0; i < turns * pump->length; i++)
                vec_push(search->pool, *letters, pump->letters[i % pump->length]);
            pump++;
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
static void try_guess(Search *search) {
    RuleFamily *guess = &search->guess;
    guess->members.len = 0;
    for (uint32_t found; (found = find_member(search, guess->members.len));)
        vec_push(search->pool, guess->members, found - 1);
    guess->goes_on = search->scratch.len >= MAX_SPELLING;
    bool growing = !search->evidence.among_largest || 4 * search->scratch.len > 3 * search->longest;
    if (growing && guess->members.len >= search->evidence.least_members &&
        guess->members.len > search->best.members.len) {
        search->best = *guess;
        guess->members = (Numbers){0};
    }
}

/* The two spellings agree up to `at` and `second_at`. Pumps stand as far right as they can, so each
 * starts where the two next differ. */
// NOLINTNEXTLINE(misc-no-recursion): at most MAX_PUMPS deep
static void align(Search *search, const Numbers *second, uint32_t at, uint32_t second_at) {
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
    if (at == first->len || guess->pump_count == MAX_PUMPS)
        return;
    for (uint32_t length = 1; length <= spare && search->effort < search->stop; length++) {
        if (second->at[second_at + length - 1] == SPELLING_END)
            return;
        if (second->at[second_at + length] != first->at[at])
            continue;
        guess->pumps[guess->pump_count++] = (Pump){at, length, second->at + second_at};
        align(search, second, at, second_at + length);
        guess->pump_count--;
    }
}

RuleFamily family_find(Pool *pool, const Bank *bank, const ProvedEquations *rules,
                       Evidence evidence) {
    assert(evidence.least_members >= MEMBERS_SHOWN);
    Search search = {.pool = pool, .evidence = evidence};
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
