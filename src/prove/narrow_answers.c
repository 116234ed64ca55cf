#include "prove/narrow_answers.h"

#include "term/flat_convert.h"
#include "term/walk.h"

AnswerSet answer_set_new(const Narrower *narrower) {
    AnswerSet answers = {.narrower = narrower, .matcher.pool = narrower->pool};
    if (signature_has_theory(narrower->signature)) {
        answers.flats = flat_bank_new(narrower->pool, narrower->signature);
        answers.flat_matcher = flat_matcher_new(answers.flats);
    }
    return answers;
}

static Flat flat_tuple(AnswerSet *answers, Term tuple) {
    Flat flat = (Flat)map_get(&answers->flattened, tuple);
    if (!flat) {
        flat = flatten(answers->flats, answers->narrower->bank, tuple);
        map_put(answers->narrower->pool, &answers->flattened, tuple, flat);
    }
    return flat;
}

/* Matching modulo AC is a search, and most pairs of answers differ in the size of some value. */
static bool matches(AnswerSet *answers, Term general, Term special) {
    const Bank *bank = answers->narrower->bank;
    if (!answers->flats)
        return term_matches(&answers->matcher, bank, general, special);
    task_tick(answers->narrower->pool->task);
    for (uint32_t i = 0; i < term_arity(bank, general); i++)
        if (term_size(bank, term_arg(bank, general, i)) >
            term_size(bank, term_arg(bank, special, i)))
            return false;
    Flat pattern = flat_tuple(answers, general);
    return flat_match_first(answers->flat_matcher, pattern, flat_tuple(answers, special),
                            (MatchScope){0});
}

/* Whether `special` is an instance of `general` modulo the rules. That is undecidable, so besides
 * plain matching it tries one substitution: the one that the open unknowns of `general` dictate. */
static bool subsumes(AnswerSet *answers, Term general, Term special) {
    Bank *bank = answers->narrower->bank;
    Matcher *matcher = &answers->matcher;
    if (matches(answers, general, special))
        return true;
    matcher_begin(matcher);
    for (uint32_t i = 0; i < term_arity(bank, general); i++)
        if (term_is_variable(bank, term_arg(bank, general, i)) &&
            !match(matcher, bank, term_arg(bank, general, i), bank, term_arg(bank, special, i)))
            return false;
    if (!matcher->values.len)
        return false;
    Term instance = term_substitute(bank, general, matcher->values.at, matcher->values.len);
    for (uint32_t i = 0; i < term_arity(bank, general); i++)
        if (!system_joins(answers->narrower->system,
                          (Pair){term_arg(bank, instance, i), term_arg(bank, special, i)}))
            return false;
    return true;
}

bool answers_cover(AnswerSet *answers, Term tuple) {
    vec_each(answer, answers->tuples)
        if (subsumes(answers, *answer, tuple))
            return true;
    return false;
}

void answers_add(AnswerSet *answers, Term tuple) {
    Pool *pool = answers->narrower->pool;
    Terms kept = {0}; /* the old list stays whole, in case a limit falls */
    vec_each(answer, answers->tuples)
        if (!subsumes(answers, tuple, *answer))
            vec_push(pool, kept, *answer);
    vec_push(pool, kept, tuple);
    pool_release(pool, answers->tuples.at);
    answers->tuples = kept;
}

Term answer_for_report(AnswerSet *answers, Term tuple) {
    Bank *bank = answers->narrower->bank;
    uint32_t unknowns = term_arity(bank, tuple);
    uint32_t count = term_variable_bound(bank, tuple);
    Term *names = pool_array(answers->narrower->pool, Term, count);
    for (uint32_t i = unknowns; i-- > 0;)
        if (term_is_variable(bank, term_arg(bank, tuple, i)))
            names[term_number(bank, term_arg(bank, tuple, i))] = term_variable(bank, i);
    for (uint32_t i = 0; i < count; i++)
        if (!names[i])
            names[i] = term_variable(bank, unknowns++);
    tuple = term_substitute(bank, tuple, names, count);
    return answers->flats ? term_arranged(answers->flats, bank, tuple) : tuple;
}
