/* The state of a match under way. flat_match.c holds the search, and flat_match_sums.c shares the
 * summands out among the variables. */
#ifndef SOUR_CONSTRAINTS_FLAT_MATCH_STATE_H
#define SOUR_CONSTRAINTS_FLAT_MATCH_STATE_H

#include "constraints/flat_match.h"

/* A sum of the pattern, and the sum of the subject that it must match. */
typedef struct {
    uint32_t head;
    Flat subject;
    uint32_t pattern_first, pattern_arity; /* where the summands are in the bank's `args` */
    uint32_t subject_first, subject_arity;
    uint32_t stage;  /* three places in `counters`: of its SumStage, */
    uint32_t placed; /* of a flag for each summand of the pattern, */
    uint32_t left;   /* and of how many copies of each summand of the subject are still free */
    bool extended;
} SumMatch;

typedef enum {
    SUM_OPEN,
    SUM_SPARE, /* only variables that occur nowhere else are left, and there is enough for them */
    SUM_CLOSED,
} SumStage;

/* Goals form lists that share their tails, so that a choice can keep one at no cost. */
typedef struct {
    Flat pattern; /* NO_FLAT: the goal is to place the first `summands` summands of `sum` */
    Flat subject;
    uint32_t sum, summands;
    uint32_t next; /* 0 ends the list */
} MatchGoal;

typedef enum {
    CHOOSE_CROSSED, /* the other order of the arguments of a commutative symbol */
    CHOOSE_SUMMAND, /* the summand of the subject that one of the pattern matches */
    CHOOSE_PART,    /* the part of a sum that a variable takes */
    CHOOSE_SINGLE,  /* the summand of either of two sums that a variable takes */
} MatchChoiceKind;

/* How long the matcher's stacks were. */
typedef struct {
    uint32_t goals, sums, counters, changes, bound;
} MatchHeights;

typedef struct {
    MatchChoiceKind kind;
    uint32_t goals; /* the list that remains */
    Flat pattern, subject;
    uint32_t sum, other_sum, summand;
    uint32_t next;           /* the number of alternatives that have been tried */
    uint32_t digits, length; /* for CHOOSE_PART: where its counter is in `counters` */
    MatchHeights heights;
} MatchChoice;

typedef struct {
    uint32_t place, old;
} CounterChange;

struct FlatMatcher {
    Pool *pool;
    FlatBank *bank;
    uint32_t repeated; /* the bits of the variables that must be chosen with care */
    Flats values;      /* by variable number */
    Flats instances;   /* by id: what a repeated subterm of the pattern has been matched with */
    Flats bound;       /* the variables and subterms that have a value, oldest first */
    uint32_t todo;     /* the list of goals */
    VEC(MatchGoal) goals;
    VEC(SumMatch) sums;
    Numbers counters;
    VEC(CounterChange) changes; /* to undo */
    VEC(MatchChoice) choices;
    uint32_t resume; /* the first choice need not try the summands before this one */
    FlatArgs part;   /* working space, like `taken` */
    VEC(CounterChange) taken;
};

static inline void counter_set(FlatMatcher *matcher, uint32_t place, uint32_t value) {
    vec_push(matcher->pool, matcher->changes,
             (CounterChange){.place = place, .old = matcher->counters.at[place]});
    matcher->counters.at[place] = value;
}

static inline Flat match_value(const FlatMatcher *matcher, const FlatCell *variable) {
    uint32_t number = variable->head & ~HEAD_VARIABLE;
    return number < matcher->values.len ? matcher->values.at[number] : NO_FLAT;
}

static inline void match_bind(FlatMatcher *matcher, Flat variable, Flat value) {
    uint32_t number = flat_number(matcher->bank, variable);
    if (number >= matcher->values.len)
        vec_resize(matcher->pool, matcher->values, number + 1);
    vec_push(matcher->pool, matcher->bound, variable);
    matcher->values.at[number] = value;
}

/* Makes a choice whose alternatives all start from the present state. None is tried yet. */
static inline void match_add_choice(FlatMatcher *matcher, MatchChoice choice) {
    choice.goals = matcher->todo;
    choice.heights = (MatchHeights){.goals = matcher->goals.len,
                                    .sums = matcher->sums.len,
                                    .counters = matcher->counters.len,
                                    .changes = matcher->changes.len,
                                    .bound = matcher->bound.len};
    vec_push(matcher->pool, matcher->choices, choice);
}

/* Takes so many copies of a term, or of each of its summands, from what is free in a sum. */
bool sum_take(FlatMatcher *matcher, const SumMatch *sum, Flat term, uint32_t copies);

/* With no goals left, gives the variables in sums their values, and returns true if that completes
 * the match. Otherwise the search goes on with the newest choice, which this may have added. */
bool sums_settle(FlatMatcher *matcher);

/* These take the next alternative of a CHOOSE_PART and of a CHOOSE_SINGLE, if there is one. */
bool sum_next_part(FlatMatcher *matcher, MatchChoice *choice);
bool sum_next_single(FlatMatcher *matcher, MatchChoice *choice);

#endif
