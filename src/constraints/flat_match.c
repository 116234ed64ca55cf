#include "constraints/flat_match_state.h"

#include <assert.h>

FlatMatcher *flat_matcher_new(FlatBank *bank) {
    FlatMatcher *matcher = pool_new(bank->pool, FlatMatcher);
    *matcher = (FlatMatcher){.pool = bank->pool, .bank = bank};
    vec_resize(bank->pool, matcher->goals, 1);
    return matcher;
}

static inline void add_goal(FlatMatcher *matcher, MatchGoal goal) {
    goal.next = matcher->todo;
    vec_push(matcher->pool, matcher->goals, goal);
    matcher->todo = matcher->goals.len - 1;
}

/* The instance of a subterm of the pattern that is no variable, if it is known already. */
static inline Flat known_instance(const FlatMatcher *matcher, Flat pattern, const FlatCell *cell) {
    if (!cell->variables)
        return pattern;
    return pattern < matcher->instances.len ? matcher->instances.at[pattern] : NO_FLAT;
}

/* Does what takes no time, and leaves the rest as a goal. A subterm that the pattern has in several
 * places is matched once, so the time does not depend on the pattern's size as a tree. */
static inline bool require(FlatMatcher *matcher, Flat pattern, Flat subject) {
    const FlatCell *cell = flat_cell(matcher->bank, pattern);
    if (cell->head >= HEAD_VARIABLE) {
        Flat value = match_value(matcher, cell);
        if (!value)
            match_bind(matcher, pattern, subject);
        return !value || value == subject;
    }
    Flat known = known_instance(matcher, pattern, cell);
    if (known || !flat_may_match(cell, flat_cell(matcher->bank, subject)))
        return known == subject;
    if (!(cell->variables & ~matcher->repeated)) {
        if (pattern >= matcher->instances.len)
            vec_resize(matcher->pool, matcher->instances, (size_t)pattern + 1);
        vec_push(matcher->pool, matcher->bound, pattern);
        matcher->instances.at[pattern] = subject;
    }
    add_goal(matcher, (MatchGoal){.pattern = pattern, .subject = subject});
    return true;
}

/* Summands with greater ids come first, so a term is placed before its own subterms. */
static bool place_summands(FlatMatcher *matcher, uint32_t index, uint32_t count) {
    const FlatBank *bank = matcher->bank;
    const SumMatch *sum = &matcher->sums.at[index];
    while (count-- > 0) {
        FlatArg arg = bank->args.at[sum->pattern_first + count];
        const FlatCell *cell = flat_cell(bank, arg.term);
        if (cell->head >= HEAD_VARIABLE || !cell->variables)
            continue;
        Flat known = known_instance(matcher, arg.term, cell);
        if (!known) {
            add_goal(matcher, (MatchGoal){.sum = index, .summands = count});
            match_add_choice(matcher,
                             (MatchChoice){.kind = CHOOSE_SUMMAND,
                                           .sum = index,
                                           .summand = count,
                                           .next = matcher->choices.len ? 0 : matcher->resume});
            return false;
        }
        if (!sum_take(matcher, sum, known, arg.count))
            return false;
    }
    return true;
}

/* The ground summands of the pattern leave no choice, and so come first. */
static inline bool begin_sum(FlatMatcher *matcher, uint32_t index) {
    const FlatBank *bank = matcher->bank;
    const SumMatch *sum = &matcher->sums.at[index];
    matcher->counters.at[sum->stage] = SUM_OPEN;
    for (uint32_t i = 0; i < sum->pattern_arity; i++) {
        FlatArg arg = bank->args.at[sum->pattern_first + i];
        matcher->counters.at[sum->placed + i] = !flat_is_variable(bank, arg.term);
        if (flat_is_ground(bank, arg.term) && !sum_take(matcher, sum, arg.term, arg.count))
            return false;
    }
    return place_summands(matcher, index, sum->pattern_arity);
}

static bool open_sum(FlatMatcher *matcher, Flat pattern, Flat subject, bool extended) {
    const FlatBank *bank = matcher->bank;
    const FlatCell *left = flat_cell(bank, pattern);
    const FlatCell *right = flat_cell(bank, subject);
    uint32_t stage = matcher->counters.len;
    vec_reserve(matcher->pool, matcher->counters, (size_t)stage + 1 + left->arity + right->arity);
    vec_push(matcher->pool, matcher->sums,
             (SumMatch){.head = left->head,
                        .subject = subject,
                        .pattern_first = left->first,
                        .pattern_arity = left->arity,
                        .subject_first = right->first,
                        .subject_arity = right->arity,
                        .stage = stage,
                        .placed = stage + 1,
                        .left = stage + 1 + left->arity,
                        .extended = extended});
    const SumMatch *sum = &vec_last(matcher->sums);
    uint32_t *counters = matcher->counters.at;
    matcher->counters.len = sum->left + right->arity;
    task_spend(matcher->pool->task, 1 + right->arity / 16);
    for (uint32_t i = 0; i < right->arity; i++)
        counters[sum->left + i] = bank->args.at[right->first + i].count;
    return begin_sum(matcher, matcher->sums.len - 1);
}

/* False means that the search goes on with the newest choice, which this may have added. */
static bool decompose(FlatMatcher *matcher, Flat pattern, Flat subject) {
    const FlatBank *bank = matcher->bank;
    const FlatCell *cell = flat_cell(bank, pattern);
    if (cell->theory == THEORY_AC)
        return open_sum(matcher, pattern, subject, false);
    const FlatArg *left = flat_args(bank, pattern);
    const FlatArg *right = flat_args(bank, subject);
    if (cell->arity != flat_arity(bank, subject))
        return false;
    if (cell->theory && left[0].term != left[1].term && right[0].term != right[1].term)
        match_add_choice(
            matcher, (MatchChoice){.kind = CHOOSE_CROSSED, .pattern = pattern, .subject = subject});
    for (uint32_t i = cell->arity; i-- > 0;)
        if (!require(matcher, left[i].term, right[i].term))
            return false;
    return true;
}

static bool next_crossed(FlatMatcher *matcher, MatchChoice *choice) {
    const FlatArg *left = flat_args(matcher->bank, choice->pattern);
    const FlatArg *right = flat_args(matcher->bank, choice->subject);
    return !choice->next++ && require(matcher, left[0].term, right[1].term) &&
           require(matcher, left[1].term, right[0].term);
}

static bool next_summand(FlatMatcher *matcher, MatchChoice *choice) {
    const FlatBank *bank = matcher->bank;
    const SumMatch *sum = &matcher->sums.at[choice->sum];
    FlatArg arg = bank->args.at[sum->pattern_first + choice->summand];
    const FlatCell *pattern = flat_cell(bank, arg.term);
    const FlatArg *subjects = bank->args.at + sum->subject_first;
    const uint32_t *left = matcher->counters.at + sum->left;
    for (uint32_t i = choice->next; i < sum->subject_arity; i++) {
        if (!flat_may_match(pattern, flat_cell(bank, subjects[i].term)) || left[i] < arg.count)
            continue;
        choice->next = i + 1;
        counter_set(matcher, sum->left + i, left[i] - arg.count);
        return require(matcher, arg.term, subjects[i].term);
    }
    return false;
}

static inline void unbind_down_to(FlatMatcher *matcher, uint32_t height) {
    while (matcher->bound.len > height) {
        Flat term = vec_pop(matcher->bound);
        if (flat_is_variable(matcher->bank, term))
            matcher->values.at[flat_number(matcher->bank, term)] = NO_FLAT;
        else
            matcher->instances.at[term] = NO_FLAT;
    }
}

static inline void undo_down_to(FlatMatcher *matcher, uint32_t height) {
    while (matcher->changes.len > height) {
        CounterChange change = vec_pop(matcher->changes);
        matcher->counters.at[change.place] = change.old;
    }
}

static bool backtrack(FlatMatcher *matcher) {
    for (; matcher->choices.len; matcher->choices.len--) {
        MatchChoice *choice = &vec_last(matcher->choices);
        undo_down_to(matcher, choice->heights.changes);
        unbind_down_to(matcher, choice->heights.bound);
        matcher->goals.len = choice->heights.goals;
        matcher->sums.len = choice->heights.sums;
        matcher->counters.len = choice->heights.counters;
        matcher->todo = choice->goals;
        task_tick(matcher->pool->task);
        if (choice->kind == CHOOSE_SUMMAND  ? next_summand(matcher, choice)
            : choice->kind == CHOOSE_PART   ? sum_next_part(matcher, choice)
            : choice->kind == CHOOSE_SINGLE ? sum_next_single(matcher, choice)
                                            : next_crossed(matcher, choice))
            return true;
    }
    return false;
}

static bool search(FlatMatcher *matcher, bool going) {
    while (going || backtrack(matcher)) {
        if (!matcher->todo) {
            if (!matcher->sums.len || sums_settle(matcher))
                return true;
            going = false;
            continue;
        }
        MatchGoal goal = matcher->goals.at[matcher->todo];
        matcher->todo = goal.next;
        going = goal.pattern ? decompose(matcher, goal.pattern, goal.subject)
                             : place_summands(matcher, goal.sum, goal.summands);
    }
    return false;
}

void flat_matcher_reset(FlatMatcher *matcher) {
    unbind_down_to(matcher, 0);
}

bool flat_match_first(FlatMatcher *matcher, Flat pattern, Flat subject, MatchScope scope) {
    const FlatCell *cell = flat_cell(matcher->bank, pattern);
    flat_matcher_reset(matcher);
    task_tick(matcher->pool->task);
    matcher->goals.len = 1;
    matcher->todo = matcher->sums.len = matcher->counters.len = 0;
    matcher->changes.len = matcher->choices.len = matcher->resume = 0;
    matcher->repeated = scope.every ? ~0U : cell->repeated;
    if (!scope.extended || cell->theory != THEORY_AC)
        return search(matcher, require(matcher, pattern, subject));
    return flat_may_match(cell, flat_cell(matcher->bank, subject)) &&
           search(matcher, open_sum(matcher, pattern, subject, true));
}

bool flat_match_next(FlatMatcher *matcher) {
    return search(matcher, false);
}

static Flat tuple_of(FlatBank *bank, Flat first, Flat second) {
    return flat_apply(bank, SYMBOL_TUPLE, (FlatArg[]){{first, 1}, {second, 1}}, 2);
}

bool flat_equation_matches(FlatMatcher *matcher, FlatPair general, FlatPair sides) {
    FlatBank *bank = matcher->bank;
    Flat pattern = tuple_of(bank, general.lhs, general.rhs);
    return flat_match_first(matcher, pattern, tuple_of(bank, sides.lhs, sides.rhs),
                            (MatchScope){0}) ||
           flat_match_first(matcher, pattern, tuple_of(bank, sides.rhs, sides.lhs),
                            (MatchScope){0});
}

const Flats *flat_match_values(const FlatMatcher *matcher) {
    return &matcher->values;
}

/* The root of the pattern, if it may match a part of a sum. */
static const SumMatch *extended_sum(const FlatMatcher *matcher) {
    return matcher->sums.len && matcher->sums.at[0].extended ? matcher->sums.at : NULL;
}

void flat_match_rest(const FlatMatcher *matcher, FlatArgs *rest) {
    const SumMatch *sum = extended_sum(matcher);
    if (!sum)
        return;
    vec_reserve(matcher->pool, *rest, (size_t)rest->len + sum->subject_arity);
    const FlatArg *summands = matcher->bank->args.at + sum->subject_first;
    const uint32_t *left = matcher->counters.at + sum->left;
    for (uint32_t i = 0; i < sum->subject_arity; i++)
        if (left[i])
            rest->at[rest->len++] = (FlatArg){summands[i].term, left[i]};
}

/* The changes to undo tell which summands the match has taken, so no others are looked at. */
uint32_t flat_match_take_copies(FlatMatcher *matcher) {
    const SumMatch *sum = extended_sum(matcher);
    if (!sum)
        return 1;
    uint32_t *counters = matcher->counters.at;
    const MatchChoice *first = matcher->choices.len ? matcher->choices.at : NULL;
    matcher->resume = first && first->kind == CHOOSE_SUMMAND ? first->next - 1 : 0;
    matcher->choices.len = matcher->taken.len = 0;
    vec_reserve(matcher->pool, matcher->taken, matcher->changes.len);
    vec_each(change, matcher->changes) {
        if (change->place - sum->left >= sum->subject_arity)
            continue;
        if (change->old < 2 * (uint64_t)(change->old - counters[change->place])) {
            matcher->changes.len = 0;
            return 1;
        }
        matcher->taken.at[matcher->taken.len++] =
            (CounterChange){change->place, counters[change->place]};
    }
    undo_down_to(matcher, 0);
    uint32_t copies = UINT32_MAX;
    vec_each(after, matcher->taken) {
        uint32_t most = counters[after->place] / (counters[after->place] - after->old);
        copies = most < copies ? most : copies;
    }
    vec_each(after, matcher->taken)
        after->old = counters[after->place] - copies * (counters[after->place] - after->old);
    vec_each(after, matcher->taken)
        counters[after->place] = after->old;
    return copies;
}

bool flat_match_again(FlatMatcher *matcher) {
    const SumMatch *sum = extended_sum(matcher);
    assert(sum && !matcher->changes.len && !matcher->choices.len);
    flat_matcher_reset(matcher);
    matcher->goals.len = matcher->sums.len = 1;
    matcher->todo = 0;
    matcher->counters.len = sum->left + sum->subject_arity;
    if (search(matcher, begin_sum(matcher, 0)))
        return true;
    undo_down_to(matcher, 0);
    return false;
}
