#include "constraints/match.h"

/* Smaller patterns are walked as trees, which is faster than remembering their parts. */
enum {
    REMEMBER_SIZE = 64
};

static bool bind(Matcher *matcher, uint32_t number, Term subject) {
    while (matcher->values.len <= number)
        vec_push(matcher->pool, matcher->values, NO_TERM);
    Term *value = &matcher->values.at[number];
    if (!*value)
        *value = subject;
    return *value == subject;
}

bool match(Matcher *matcher, const Bank *patterns, Term pattern, const Bank *subjects,
           Term subject) {
    Pool *pool = matcher->pool;
    map_clear(&matcher->seen);
    matcher->stack.len = 0;
    vec_push(pool, matcher->stack, (Pair){pattern, subject});
    while (matcher->stack.len) {
        Pair next = vec_pop(matcher->stack);
        const Cell *general = term_cell(patterns, next.lhs);
        const Cell *special = term_cell(subjects, next.rhs);
        task_tick(pool->task);
        if (general->head >= HEAD_VARIABLE) {
            if (!bind(matcher, general->head & ~HEAD_VARIABLE, next.rhs))
                return false;
            continue;
        }
        if (general->head != special->head || general->arity != special->arity ||
            general->size > special->size)
            return false;
        if (general->size > REMEMBER_SIZE) {
            uint32_t *earlier = map_at(pool, &matcher->seen, next.lhs);
            if (*earlier == next.rhs)
                continue;
            if (*earlier)
                return false;
            *earlier = next.rhs;
        }
        const Term *left = cell_args(patterns, general);
        const Term *right = cell_args(subjects, special);
        for (uint32_t i = general->arity; i-- > 0;)
            vec_push(pool, matcher->stack, (Pair){left[i], right[i]});
    }
    return true;
}
