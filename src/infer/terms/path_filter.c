#include "infer/terms/path_filter.h"

/* A length is packed as twice the number of symbols, plus 1 if the path ends in a variable. */
enum {
    ENDS_IN_VARIABLE = 1,
    ONE_SYMBOL = 2
};

/* The argument is chosen when the symbol is first met, as the largest one that it has there. */
static Term main_argument(PathFilter *filter, Term term) {
    const Bank *bank = filter->bank;
    const Term *args = term_args(bank, term);
    uint32_t *chosen = map_at(filter->pool, &filter->arguments, term_head(bank, term));
    if (!*chosen) {
        *chosen = 1;
        for (uint32_t i = 1; i < term_arity(bank, term); i++)
            if (term_size(bank, args[i]) > term_size(bank, args[*chosen - 1]))
                *chosen = i + 1;
    }
    return args[*chosen - 1];
}

static uint32_t path_length(PathFilter *filter, Term term) {
    const Bank *bank = filter->bank;
    if (filter->generation != bank->generation)
        map_clear(&filter->lengths);
    filter->generation = bank->generation;
    filter->path.len = 0;
    for (; term_arity(bank, term) && !map_get(&filter->lengths, term);
         term = main_argument(filter, term)) {
        task_tick(filter->pool->task);
        vec_push(filter->pool, filter->path, term);
    }
    uint32_t length = term_is_variable(bank, term) ? ENDS_IN_VARIABLE : ONE_SYMBOL;
    if (term_arity(bank, term))
        length = map_get(&filter->lengths, term);
    while (filter->path.len) {
        length += ONE_SYMBOL;
        map_put(filter->pool, &filter->lengths, vec_pop(filter->path), length);
    }
    return length;
}

bool paths_clash(PathFilter *filter, Term s, Term t) {
    uint32_t one = path_length(filter, s);
    uint32_t other = path_length(filter, t);
    uint32_t shorter = one < other ? one : other;
    return one != other && !(shorter & ENDS_IN_VARIABLE);
}
