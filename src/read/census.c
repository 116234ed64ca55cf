#include "read/census.h"

#include "read/order_text.h"
#include "read/sort_line.h"

#include <assert.h>

typedef enum {
    LINE_OF_TERMS,
    LINE_OF_VARIABLES,
    LINE_OF_SYMBOLS,
    LINE_OF_ORDER
} LineKind;

typedef struct {
    Pool *pool;
    Census census;
    Symbols open; /* for each open parenthesis, the name that stands a blank before it, if any */
    DeclarationScan scan;
} CensusCounter;

NameCounts census_of(const Census *census, Name name) {
    Symbol entry = name_find(census->names, name);
    return entry == NO_SYMBOL ? (NameCounts){0} : census->counts.at[entry];
}

uint32_t letters_of(Name name) {
    uint32_t letters = 0;
    for (uint32_t i = 0; i < name.length; i++)
        letters |= is_lower(name.text[i]) ? 1U << (name.text[i] - 'a') : 0;
    return letters;
}

static const char *skip_label(const char *at) {
    const char *start = at + (*at == '(');
    const char *end = word_end(start);
    bool number = end == digits_end(start);
    number |= start > at && is_upper(*start) && is_digit(end[-1]); /* as in "(G1)" */
    bool marked = *end == ':' ? start == at && !looks_like_variable(name_between(start, end))
                              : number && (*end == ')' || (*end == '.' && start == at));
    return end > start && marked && is_one_of(end[1], " \t") ? skip_blanks(end + 1) : at;
}

const char *skip_line_heading(const char *at) {
    at = skip_blanks(at);
    if (starts_with(at, "goal") && is_one_of(at[4], " \t:"))
        at = skip_blanks(at + 5);
    return skip_label(at);
}

static LineKind line_kind(Name word) {
    if (word.text[word.length] == '(' || !is_keyword(word) ||
        is_listed(word, "goal let forall exists group monoid "))
        return LINE_OF_TERMS;
    if (name_index(word, order_part_names) < ORDER_PARTS)
        return LINE_OF_ORDER;
    return *word.text == 'v' ? LINE_OF_VARIABLES : LINE_OF_SYMBOLS;
}

static Symbol enter(CensusCounter *counter, Name name) {
    Census *census = &counter->census;
    Symbol entry = name_intern(census->names, name);
    if (entry == census->counts.len) {
        census->letters |= letters_of(name);
        vec_push(counter->pool, census->counts,
                 (NameCounts){.name = symbol_as_name(census->names, entry)});
    }
    return entry;
}

/* Returns where to go on. */
static const char *count_name(CensusCounter *counter, Name name, LineKind kind) {
    Symbol entry = enter(counter, name);
    assert(counter->census.counts.at);
    NameCounts *counts = &counter->census.counts.at[entry];
    const char *end = name.text + name.length;
    if (kind != LINE_OF_TERMS) {
        counts->variable |= kind == LINE_OF_VARIABLES;
        counts->declared |= kind == LINE_OF_SYMBOLS;
        return end;
    }
    const char *next = skip_blanks(end);
    if (*next != '(') {
        counts->bare++;
        Name following = word_at(next);
        counter->census.side_by_side |= following.length && !counts->declared &&
                                        !census_of(&counter->census, following).declared;
        return end;
    }
    counts->called += next == end;
    counts->spaced += next > end;
    vec_push(counter->pool, counter->open, next > end ? entry : NO_SYMBOL);
    return next + 1;
}

static void count_mark(CensusCounter *counter, char mark) {
    if (mark == '(') {
        vec_push(counter->pool, counter->open, NO_SYMBOL);
    } else if (mark == ')' && counter->open.len) {
        counter->open.len--;
    } else if (mark == ',' && counter->open.len && vec_last(counter->open) != NO_SYMBOL) {
        NameCounts *counts = &counter->census.counts.at[vec_last(counter->open)];
        counts->spaced--;
        counts->called++;
        vec_last(counter->open) = NO_SYMBOL;
    }
}

/* Returns the end of a statement about theories or sorts, or NULL for another. */
static const char *count_declaration(CensusCounter *counter, const Source *source, const char *at) {
    const char *end = declaration_end(source, at, &counter->scan);
    vec_each(name, counter->scan.typing.names)
        count_name(counter, *name,
                   line_kind(word_at(at)) == LINE_OF_VARIABLES ? LINE_OF_VARIABLES
                                                               : LINE_OF_SYMBOLS);
    return end;
}

/* Returns the end of the statement. */
static const char *count_statement(CensusCounter *counter, const Source *source, const char *at) {
    at = skip_blanks(at);
    const char *end = count_declaration(counter, source, at);
    if (end)
        return is_one_of(*end, "#%") ? end + strcspn(end, "\n") : end;
    LineKind kind = line_kind(word_at(at));
    if (kind == LINE_OF_ORDER)
        return at + strcspn(at, "\n");
    bool quantified = false;
    at = kind == LINE_OF_TERMS ? skip_line_heading(at) : word_end(at);
    while (*at && *at != '\n' && *at != ';') {
        Name name = word_at(at);
        task_tick(counter->pool->task);
        if (starts_quantifier(at))
            quantified = true;
        else if (is_one_of(*at, ":.("))
            quantified = false;
        if (name.length && !is_listed(name, "forall exists let ")) {
            at = count_name(counter, name, quantified ? LINE_OF_VARIABLES : kind);
        } else if (name.length) {
            at += name.length;
        } else {
            count_mark(counter, *at);
            at = is_ascii(*at) || signs_end(at) == at ? verbatim_end(at, NATIVE_DIALECT)
                                                      : signs_end(at);
        }
    }
    return at;
}

Census census_take(const Source *source) {
    CensusCounter counter = {.pool = source->pool, .census.names = signature_new(source->pool)};
    for (const char *at = source->text; *(at = count_statement(&counter, source, at));)
        at++;
    return counter.census;
}
