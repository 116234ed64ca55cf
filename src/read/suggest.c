#include "read/suggest.h"

#include "read/notation.h"

enum {
    LONGEST_COMPARED = 40,
    FAR = 1000,
    SLIP = 2, /* the cost of a wrong letter; one in the wrong case costs 1 */
    LISTED = 12
};

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t change_cost(char a, char b) {
    if (a == b)
        return 0;
    return (a ^ b) == ('a' ^ 'A') && (is_upper(a) || is_lower(a)) ? 1 : SLIP;
}

/* Edit distance, in which exchanging two neighbours is one slip. */
static uint32_t distance(Name name, const char *word) {
    size_t length = strlen(word);
    if (length > LONGEST_COMPARED || name.length > LONGEST_COMPARED)
        return FAR;
    uint32_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (uint32_t i = 0; i <= name.length; i++) {
        for (uint32_t j = 0; j <= length; j++) {
            if (!i || !j) {
                cost[i][j] = SLIP * (i + j);
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + SLIP,
                               cost[i - 1][j - 1] + change_cost(name.text[i - 1], word[j - 1]));
            if (i > 1 && j > 1 && name.text[i - 1] == word[j - 2] &&
                name.text[i - 2] == word[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + SLIP);
        }
    }
    return cost[name.length][length];
}

typedef struct {
    const char *word;
    uint32_t distance;
} Nearest;

static void consider(Nearest *nearest, Name name, const char *word) {
    uint32_t allowed = name.length < 3 ? 1 : SLIP * (1 + name.length / 6);
    uint32_t cost = distance(name, word);
    if (cost <= allowed && (!nearest->word || cost < nearest->distance))
        *nearest = (Nearest){word, cost};
}

static const char *suggestion(Pool *pool, Nearest nearest) {
    return nearest.word ? pool_format(pool, "; did you mean '%s'?", nearest.word) : "";
}

const char *suggest_symbol(Pool *pool, const Signature *signature, Name name) {
    Nearest nearest = {0};
    vec_each(info, signature->symbols) {
        consider(&nearest, name, info->name);
        task_spend(pool->task, LONGEST_COMPARED);
    }
    return suggestion(pool, nearest);
}

const char *suggest_word(Pool *pool, const char *const *words, Name name) {
    Nearest nearest = {0};
    for (; *words; words++)
        consider(&nearest, name, *words);
    return suggestion(pool, nearest);
}

void fail_unknown_symbol(const Source *source, const Signature *signature, Name name,
                         const char *what) {
    Text help = {.pool = source->pool};
    text_put(&help, suggest_symbol(source->pool, signature, name));
    uint32_t count = help.bytes.len ? 0 : signature_size(signature);
    for (Symbol i = 0; i < least(count, LISTED); i++)
        text_printf(&help, "%s %.*s", i ? "" : "; it has", SHOWN(symbol_as_name(signature, i)));
    source_fail(source, name.at, "the problem has no %s '%.*s'%s%s", what, SHOWN(name),
                text_string(&help), count > LISTED ? " ..." : "");
}

void warn_of_likely_variables(Builder *builder, const char *advice) {
    for (uint32_t symbol = 0; symbol < builder->uses.len; symbol++) {
        const SymbolInfo *info = builder_info(builder, symbol);
        const SymbolUse *use = &builder->uses.at[symbol];
        Name name = name_of(info->name);
        if (!info->arity && !use->meant && looks_like_variable(name))
            source_warn(builder->problem, use->place, "'%.*s' is read as a constant; %s",
                        SHOWN(name), advice);
    }
}
