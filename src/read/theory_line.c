#include "read/theory_line.h"

#include "read/name_list.h"
#include "read/theory.h"

#define ADVICE "a theory is declared by a line such as 'ac + *' or 'commutative f'"
/* What people write for the two keywords. */
#define NEAR_MISSES                                                                                \
    "AC Ac C assoc associative Associative comm commute commutes Commutative theory "

static NameCounts counts_of(TheoryLines *lines, Name name) {
    if (!lines->census.names)
        lines->census = census_take(lines->builder->source);
    return census_of(&lines->census, name);
}

static bool is_function(NameCounts counts) {
    return counts.called || counts.spaced || counts.declared;
}

/* The end of the list after the first word, if that is a keyword or a near miss; or else NULL. */
static const char *list_end(const Source *source, const char *at) {
    /* Every statement comes here, so most must leave at once. */
    const char *end = is_one_of(*at, "aAcCt") ? alphanumeric_end(at) : NULL;
    if (!end || !is_one_of(*end, " \t:") || *skip_blanks(end) == '=')
        return NULL;
    Name word = name_between(at, end);
    bool known = is_listed(word, THEORY_KEYWORDS) || is_listed(word, NEAR_MISSES);
    return known ? name_list_end(source, at + word.length) : NULL;
}

/* How many names the line lists, and how many of them are operations of the file. */
typedef struct {
    uint32_t names, operations;
} ListCounts;

static ListCounts count_list(TheoryLines *lines, const char *at) {
    const Builder *builder = lines->builder;
    ListCounts list = {0};
    if (builder->reading.words || !list_end(builder->source, at))
        return list;
    const char *next = name_list_start(word_end(at));
    for (Name item; (item = name_list_next(builder->source, &next)).length; list.names++) {
        NameCounts counts = counts_of(lines, item);
        list.operations += !starts_name(item.at) || is_function(counts) ||
                           (builder->reading.juxtapose && counts.bare > 1);
    }
    return list;
}

bool is_theory_line_among_titles(TheoryLines *lines, const char *at) {
    ListCounts list = count_list(lines, at);
    return is_listed(word_at(at), THEORY_KEYWORDS) && list.names && list.operations == list.names;
}

void warn_of_theory_title(TheoryLines *lines, const char *at) {
    if (count_list(lines, at).operations || name_is(word_at(at), "ac"))
        builder_warn(lines->builder, at,
                     "this line declares nothing; " ADVICE
                     ", which lists only symbols of the file");
}

/* Whether the line is the first part of an equation: a term that waits for an operand, in which
 * something is a constant or a variable elsewhere too. */
static bool starts_equation(TheoryLines *lines, const char *at) {
    NameCounts first = counts_of(lines, word_at(at));
    bool evident = first.bare || first.declared || first.variable;
    bool operand_due = false;
    const char *next = word_end(at);
    for (Name item; (item = name_list_next(lines->builder->source, &next)).length;) {
        bool word = starts_name(item.at);
        NameCounts counts = counts_of(lines, item);
        if (*item.at == '"' || (!operand_due && word && !counts.declared))
            return false;
        if (operand_due && (word ? is_function(counts) : !usual_operator(item, false).fixity))
            return false;
        evident = evident || (operand_due && word);
        operand_due = !operand_due || !word;
    }
    return evident && operand_due && is_one_of(*next, "\n#%");
}

const char *take_theory_line(TheoryLines *lines, const char *at) {
    Builder *builder = lines->builder;
    const char *end = list_end(builder->source, at);
    Name word = word_at(at);
    if (!end)
        return NULL;
    if (!is_listed(word, THEORY_KEYWORDS) || starts_equation(lines, at)) {
        NameCounts counts = counts_of(lines, word);
        if (is_listed(word, THEORY_KEYWORDS) || counts.bare < 2)
            builder_warn(builder, at,
                         "'%.*s' is read as the start of an equation that goes on in the next "
                         "line; %s",
                         SHOWN(word),
                         is_listed(word, THEORY_KEYWORDS)
                             ? "to declare a theory, put the operator in double quotes"
                             : ADVICE);
        return NULL;
    }
    const char *next = name_list_start(word_end(at));
    for (Name item; (item = name_list_next(builder->source, &next)).length;)
        declare_theory(builder, item, name_is(word, "ac") ? STATES_BOTH : STATES_COMMUTATIVITY);
    return end;
}

const char *theory_line_advice(const Source *source, const char *at) {
    Name word = word_at(at);
    const char *next = skip_blanks(at + word.length);
    if (is_listed(word, "assoc associative Associative ") && list_end(source, at))
        return "associativity alone is no theory; write its law as an equation, or write 'ac' in "
               "the place of this word if the operation is commutative too";
    if (is_listed(word, "commutative Commutative abelian Abelian ") &&
        is_listed(word_at(next), "monoid group ") && *skip_blanks(word_end(next)) == '<')
        return NO_THEORY_FOR_WORDS;
    if (is_listed(word, NEAR_MISSES) && list_end(source, at))
        return ADVICE;
    size_t length = strcspn(next, "\n;#%");
    bool equation = memchr(next, '=', length) || memchr(next, '>', length);
    return is_listed(word, THEORY_KEYWORDS "AC ") && !equation ? ADVICE : NULL;
}

bool declares_product(const char *at) {
    const char *sign = skip_blanks(word_end(at));
    return is_listed(word_at(at), THEORY_KEYWORDS) && *sign == '*' &&
           is_one_of(*skip_blanks(sign + 1), "\n;#%");
}
