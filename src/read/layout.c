/* Titles and directives. Labels are in label.c. */
#include "read/layout.h"

#include "read/census.h"
#include "read/sort_line.h"
#include "read/suggest.h"

enum {
    LONGEST_WORD = 16,
    TITLE_LETTERS = 5, /* different ones, at the least, of a title above bare words */
    PROSE_WORD = 3,    /* letters, at the least, of some word in a title */
    VARIABLE_WORD = 3  /* letters, at the most, of the names after a misspelt keyword */
};

bool announces_goal(Name word) {
    char small[LONGEST_WORD] = {0};
    if (word.length >= LONGEST_WORD)
        return false;
    for (uint32_t i = 0; i < word.length; i++)
        small[i] = (char)(is_upper(word.text[i]) ? word.text[i] - 'A' + 'a' : word.text[i]);
    return is_listed(name_of(small),
                     "goal goals prove show claim conjecture query question therefore hence thus ");
}

const char *set_brace(const Source *source, const char *at) {
    const char *sign = skip_blanks(word_end(at));
    sign += *sign == ':';
    if (starts_name(at) && *sign == '=' && !is_keyword(word_at(at)))
        at = skip_space(source, sign + 1, "#%");
    return *at == '{' ? at : NULL;
}

const char *content_end(const char *at) {
    return skip_back(at, at + strcspn(at, "\n#%"), SPACES);
}

typedef struct {
    uint32_t words, longest_later; /* the length of the longest word after the first */
    int32_t open;                  /* parentheses that are not closed */
    bool operators, formula;
} LineShape;

static LineShape shape_of(const char *at, const char *end) {
    LineShape shape = {0};
    while (at < end) {
        Name word = word_at(at);
        if (word.length && shape.words++ && word.length > shape.longest_later)
            shape.longest_later = word.length;
        shape.open += (*at == '(') - (*at == ')');
        shape.operators |= is_one_of(*at, "*+^@\\&|");
        shape.formula |= is_one_of(*at, "=<{[;") || starts_with(at, "->") ||
                         (word.length && announces_goal(word));
        at += word.length ? word.length : 1;
    }
    return shape;
}

static bool ends_in_operator(const char *end) {
    enum {
        FIRST_MATHEMATICAL = 0x2190, /* the arrows, and then the operators */
        LAST_MATHEMATICAL = 0x22ff
    };
    const char *last = end - 1;
    while (is_continuation(*last))
        last--;
    uint32_t length = 0;
    int32_t character = character_at(last, &length);
    if (length > 1)
        return character >= FIRST_MATHEMATICAL && character <= LAST_MATHEMATICAL;
    return signs_end(last) > last && !is_one_of(*last, ".:!?'");
}

/* Prose has several words, or a capital, or a colon at its end; and it is no part of a statement.
 */
static bool is_title(const Source *source, const char *at, const char *end) {
    Name first = word_at(at);
    LineShape shape = shape_of(at, end);
    const char *next = skip_space(source, end, "#%");
    bool continued = (*next == '=' && !starts_with(next, "===")) || starts_with(next, "->") ||
                     ends_in_operator(end);
    if (!first.length || first.text[first.length] == '(' || shape.formula || shape.open ||
        continued || !*next || (first.length < PROSE_WORD && shape.longest_later < PROSE_WORD))
        return false;
    if (is_listed(first, "words juxtapose "))
        return shape.words > 1;
    if (is_listed(first, "group monoid semigroup "))
        return shape.words > 1 || *next != '<';
    const char *near = suggest_word(source->pool, native_keywords, first);
    if (is_keyword(first) || (*near && shape.words > 1 && !strstr(near, "group") &&
                              !strstr(near, "monoid") && shape.longest_later <= VARIABLE_WORD))
        return false;
    if (is_upper(*at) && is_lower(at[1]))
        return true;
    return !shape.operators && !memchr(at, ',', (size_t)(end - at)) &&
           (shape.words > 1 || end[-1] == ':');
}

static bool is_underline(const char *at, const char *end) {
    return end - at >= 3 && is_one_of(*at, "=-~*") && at + strspn(at, (char[]){*at, '\0'}) == end;
}

/* Warnings advise to start a file with a line such as "vars a b", so a title may follow those. */
static const char *skip_declarations(TheoryLines *theories, const Source *source) {
    const char *at = skip_space(source, source->text, "#%");
    while ((is_listed(word_at(at),
                      "vars var variables symbols constants infix infixl infixr prefix postfix ") ||
            is_theory_line_among_titles(theories, at)) &&
           *word_end(at) != '(' && at[strcspn(at, "\n;")] != ';')
        at = skip_space(source, at + strcspn(at, "\n"), "#%");
    return at;
}

Name layout_take_title(TheoryLines *theories, Source *source) {
    Builder *builder = theories->builder;
    const char *start = skip_declarations(theories, source);
    const char *end = start;
    for (const char *at = start; *at; at = skip_space(source, end, "#%")) {
        const char *line_end = content_end(at);
        /* Among bare words, a line of few letters is a relator. */
        uint32_t letters = letters_of(name_between(at, line_end));
        if (builder->reading.words && letters && __builtin_popcount(letters) < TITLE_LETTERS)
            break;
        if (line_end == at ||
            !((end > start && is_underline(at, line_end)) || is_title(source, at, line_end)))
            break;
        if (is_theory_line_among_titles(theories, at) || is_sorts_line_among_titles(source, at))
            break;
        warn_of_theory_title(theories, at);
        end = line_end;
    }
    Name title = name_between(start, end);
    if (!title.length)
        return title;
    title.text = pool_string(source->pool, start, title.length);
    builder_note(builder, start, "%s, as a title; a comment starts with '#'",
                 strchr(title.text, '\n') ? "the lines above the equations are skipped"
                                          : "this line is skipped");
    source_blank(source, start, end);
    return title;
}

/* Whether the word is a statement by itself, and no part of an equation over several lines. */
static bool stands_alone(const Source *source, const char *at, const char *end) {
    const char *before = skip_back(source->text, at, " \t");
    const char *after = skip_blanks(end);
    if ((before > source->text && before[-1] != '\n') || (*after && !is_one_of(*after, "\n;#%")))
        return false;
    const char *line = skip_back(source->text, before, SPACES);
    while (line > source->text && line[-1] != '\n')
        line--;
    const char *last = content_end(line);
    bool declaration = is_keyword(word_at(skip_blanks(line)));
    bool operand_due = last > line && is_one_of(last[-1], "=<>(,*+-/\\^@&|:~$?") && !declaration;
    return !operand_due && !is_one_of(*skip_space(source, after, "#%"), "=),") &&
           !starts_with(skip_space(source, after, "#%"), "->");
}

static bool take_directive(Source *source, const char *word) {
    bool found = false;
    for (const char *at = source->text; (at = strstr(at, word)); at++) {
        if (stands_alone(source, at, at + strlen(word))) {
            source_blank(source, at, at + strlen(word));
            found = true;
        }
    }
    return found;
}

void layout_take_directives(Builder *builder, Source *source) {
    builder->reading.words |= take_directive(source, "words");
    builder->reading.juxtapose |= take_directive(source, "juxtapose");
}
