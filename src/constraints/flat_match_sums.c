/* The last stage of a match: the variables in each sum of the pattern share out the summands that
 * the other summands of the pattern have left. */
#include "constraints/flat_match_state.h"

#include <assert.h>

/* A CHOOSE_PART counts down in a number with one digit for each summand that it may take. Each
 * digit is three counters. */
enum {
    DIGIT_TERM,
    DIGIT_MOST,
    DIGIT_VALUE,
    DIGIT_SIZE
};

/* The place in `counters` of the free copies of a summand, or 0 if the subject lacks it. */
static inline uint32_t find_summand(const FlatMatcher *matcher, const SumMatch *sum, Flat term) {
    const FlatArg *args = matcher->bank->args.at + sum->subject_first;
    uint32_t low = 0;
    for (uint32_t count = sum->subject_arity; count > 1; count -= count / 2)
        low += args[low + count / 2].term <= term ? count / 2 : 0;
    return args[low].term == term ? sum->left + low : 0;
}

static inline bool take_summand(FlatMatcher *matcher, const SumMatch *sum, Flat term,
                                uint64_t copies) {
    uint32_t place = find_summand(matcher, sum, term);
    if (!place || matcher->counters.at[place] < copies)
        return false;
    counter_set(matcher, place, matcher->counters.at[place] - (uint32_t)copies);
    return true;
}

bool sum_take(FlatMatcher *matcher, const SumMatch *sum, Flat term, uint32_t copies) {
    const FlatCell *cell = flat_cell(matcher->bank, term);
    if (cell->head != sum->head)
        return take_summand(matcher, sum, term, copies);
    const FlatArg *args = flat_args(matcher->bank, term);
    for (uint32_t i = 0; i < cell->arity; i++)
        if (!take_summand(matcher, sum, args[i].term, (uint64_t)copies * args[i].count))
            return false;
    return true;
}

static inline FlatArg pattern_summand(const FlatMatcher *matcher, const SumMatch *sum, uint32_t i) {
    return matcher->bank->args.at[sum->pattern_first + i];
}

static inline Flat subject_summand(const FlatMatcher *matcher, const SumMatch *sum, uint32_t i) {
    return matcher->bank->args.at[sum->subject_first + i].term;
}

static uint64_t free_summands(const FlatMatcher *matcher, const SumMatch *sum) {
    uint64_t total = 0;
    for (uint32_t i = 0; i < sum->subject_arity; i++)
        total += matcher->counters.at[sum->left + i];
    return total;
}

/* Gives a variable the sum that is in `part`. A part of a sum that no rule reduces is irreducible
 * too, and noting that here spares the rewriter the search. */
static void bind_part(FlatMatcher *matcher, const SumMatch *sum, Flat variable) {
    FlatBank *bank = matcher->bank;
    Flat value = flat_sorted_sum(bank, sum->head, matcher->part.at, matcher->part.len);
    const FlatCell *whole = flat_cell(bank, sum->subject);
    FlatCell *cell = &bank->cells.at[value];
    if (whole->normal == sum->subject && cell->date < whole->date) {
        cell->normal = value;
        cell->date = whole->date;
    }
    match_bind(matcher, variable, value);
}

/* The only variable that is left must take everything. */
static bool bind_last(FlatMatcher *matcher, const SumMatch *sum, FlatArg variable) {
    matcher->part.len = 0;
    for (uint32_t i = 0; i < sum->subject_arity; i++) {
        uint32_t left = matcher->counters.at[sum->left + i];
        if (left % variable.count)
            return false;
        if (left)
            vec_push(matcher->pool, matcher->part,
                     (FlatArg){subject_summand(matcher, sum, i), left / variable.count});
    }
    bind_part(matcher, sum, variable.term);
    return true;
}

/* What is known of the variables of a sum that have no value. */
typedef struct {
    uint32_t variables;
    uint64_t copies;
    FlatArg careful; /* the one with the most copies among those that are repeated, if any is */
} OpenVariables;

/* Takes the values of the sum's variables from it, and counts the variables that have none. */
static bool take_values(FlatMatcher *matcher, const SumMatch *sum, OpenVariables *open) {
    for (uint32_t i = 0; i < sum->pattern_arity; i++) {
        if (matcher->counters.at[sum->placed + i])
            continue;
        FlatArg arg = pattern_summand(matcher, sum, i);
        const FlatCell *cell = flat_cell(matcher->bank, arg.term);
        Flat value = match_value(matcher, cell);
        if (value) {
            if (!sum_take(matcher, sum, value, arg.count))
                return false;
            counter_set(matcher, sum->placed + i, true);
            continue;
        }
        open->variables++;
        open->copies += arg.count;
        if (cell->variables & matcher->repeated && arg.count > open->careful.count)
            open->careful = arg;
    }
    return true;
}

/* How many copies of a variable without a value the sum has. */
static uint32_t copies_in(const FlatMatcher *matcher, const SumMatch *sum, Flat variable) {
    if (matcher->counters.at[sum->stage] != SUM_OPEN)
        return 0;
    for (uint32_t i = 0; i < sum->pattern_arity; i++)
        if (pattern_summand(matcher, sum, i).term == variable)
            return pattern_summand(matcher, sum, i).count;
    return 0;
}

/* The variable's value must fit into each sum that it stands in. If those have two symbols, the
 * value cannot be a sum of both, and so it is a single summand of one of them. */
static void add_choice_for(FlatMatcher *matcher, uint32_t index, FlatArg variable) {
    const SumMatch *sum = &matcher->sums.at[index];
    MatchChoice choice = {.kind = CHOOSE_PART, .pattern = variable.term, .sum = index};
    choice.digits = matcher->counters.len;
    for (uint32_t i = 0; i < sum->subject_arity; i++) {
        uint32_t most = matcher->counters.at[sum->left + i] / variable.count;
        if (!most)
            continue;
        vec_push(matcher->pool, matcher->counters, subject_summand(matcher, sum, i));
        vec_push(matcher->pool, matcher->counters, most);
        vec_push(matcher->pool, matcher->counters, 0);
        choice.length++;
    }
    for (uint32_t k = 0; k < matcher->sums.len && choice.kind == CHOOSE_PART; k++) {
        const SumMatch *other = &matcher->sums.at[k];
        uint32_t copies = k == index ? 0 : copies_in(matcher, other, variable.term);
        if (copies && other->head != sum->head) {
            choice.kind = CHOOSE_SINGLE;
            choice.other_sum = k;
            break;
        }
        for (uint32_t i = 0; copies && i < choice.length; i++) {
            uint32_t *digit = matcher->counters.at + choice.digits + (size_t)DIGIT_SIZE * i;
            uint32_t place = find_summand(matcher, other, (Flat)digit[DIGIT_TERM]);
            uint32_t most = place ? matcher->counters.at[place] / copies : 0;
            digit[DIGIT_MOST] = most < digit[DIGIT_MOST] ? most : digit[DIGIT_MOST];
        }
    }
    match_add_choice(matcher, choice);
}

bool sum_next_part(FlatMatcher *matcher, MatchChoice *choice) {
    uint32_t *digits = matcher->counters.at + choice->digits;
    uint32_t *end = digits + (size_t)DIGIT_SIZE * choice->length;
    bool borrow = true; /* The count starts at 0, and so the first step takes it to the most. */
    matcher->part.len = 0;
    for (uint32_t *digit = digits; digit < end; digit += DIGIT_SIZE) {
        if (borrow) {
            borrow = !digit[DIGIT_VALUE];
            digit[DIGIT_VALUE] = borrow ? digit[DIGIT_MOST] : digit[DIGIT_VALUE] - 1;
        }
        if (digit[DIGIT_VALUE])
            vec_push(matcher->pool, matcher->part,
                     (FlatArg){(Flat)digit[DIGIT_TERM], digit[DIGIT_VALUE]});
    }
    if (matcher->part.len)
        bind_part(matcher, &matcher->sums.at[choice->sum], choice->pattern);
    return matcher->part.len;
}

bool sum_next_single(FlatMatcher *matcher, MatchChoice *choice) {
    const SumMatch *sum = &matcher->sums.at[choice->sum];
    const SumMatch *other = &matcher->sums.at[choice->other_sum];
    while (choice->next < sum->subject_arity + other->subject_arity) {
        bool own = choice->next < sum->subject_arity;
        uint32_t i = own ? choice->next : choice->next - sum->subject_arity;
        Flat value = subject_summand(matcher, own ? sum : other, i);
        choice->next++;
        if (matcher->counters.at[(own ? sum : other)->left + i] &&
            (own || flat_head(matcher->bank, value) == sum->head)) {
            match_bind(matcher, choice->pattern, value);
            return true;
        }
    }
    return false;
}

/* The variables get shares of equal size. Under a distributive law, halving a sum makes the
 * derivation shallow. */
static void share_out(FlatMatcher *matcher, const SumMatch *sum) {
    uint32_t variables = 0;
    for (uint32_t i = 0; i < sum->pattern_arity; i++)
        variables += !matcher->counters.at[sum->placed + i];
    uint64_t total = variables > 1 ? free_summands(matcher, sum) : UINT64_MAX;
    uint32_t next = 0;
    vec_reserve(matcher->pool, matcher->part, sum->subject_arity);
    for (uint32_t i = 0; variables; i++) {
        if (matcher->counters.at[sum->placed + i])
            continue;
        uint64_t share = total / variables--;
        total -= share;
        for (matcher->part.len = 0; share && next < sum->subject_arity;) {
            uint32_t left = matcher->counters.at[sum->left + next];
            uint32_t count = left < share ? left : (uint32_t)share;
            if (count) {
                matcher->part.at[matcher->part.len++] =
                    (FlatArg){subject_summand(matcher, sum, next), count};
                counter_set(matcher, sum->left + next, left - count);
            }
            share -= count;
            next += count == left;
        }
        assert(matcher->part.len);
        bind_part(matcher, sum, pattern_summand(matcher, sum, i).term);
    }
}

/* The open sum in which a choice is cheapest. */
typedef struct {
    uint32_t sum;
    FlatArg variable; /* with a count of 0 if no sum is open */
    uint64_t free;
} NarrowestSum;

/* Does what is forced in one sum. `again` is set if that gives a variable a value. */
static bool settle(FlatMatcher *matcher, uint32_t index, NarrowestSum *narrowest, bool *again) {
    const SumMatch *sum = &matcher->sums.at[index];
    OpenVariables open = {0};
    task_tick(matcher->pool->task);
    if (!take_values(matcher, sum, &open))
        return false;
    if (!open.variables) {
        counter_set(matcher, sum->stage, SUM_CLOSED);
        return sum->extended || !free_summands(matcher, sum);
    }
    uint64_t free = free_summands(matcher, sum);
    if (free < open.copies)
        return false;
    if (!open.careful.count) {
        counter_set(matcher, sum->stage, SUM_SPARE);
    } else if (open.variables == 1 && !sum->extended) {
        counter_set(matcher, sum->stage, SUM_CLOSED);
        *again = true;
        return bind_last(matcher, sum, open.careful);
    } else if (!narrowest->variable.count || free < narrowest->free) {
        *narrowest = (NarrowestSum){.sum = index, .variable = open.careful, .free = free};
    }
    return true;
}

bool sums_settle(FlatMatcher *matcher) {
    NarrowestSum narrowest = {0};
    for (bool again = true; again;) {
        again = false;
        narrowest = (NarrowestSum){0};
        for (uint32_t i = matcher->sums.len; i-- > 0;)
            if (matcher->counters.at[matcher->sums.at[i].stage] == SUM_OPEN &&
                !settle(matcher, i, &narrowest, &again))
                return false;
    }
    if (narrowest.variable.count) {
        add_choice_for(matcher, narrowest.sum, narrowest.variable);
        return false;
    }
    vec_each(sum, matcher->sums)
        if (matcher->counters.at[sum->stage] == SUM_SPARE)
            share_out(matcher, sum);
    return true;
}
