/* Relations that are written as bare words, such as "abab = 1", with no list of generators. Under
 * --words they present a monoid, or a group if they have an inverse. */
#include "read/census.h"
#include "read/layout.h"
#include "read/presentation.h"

#include <stdlib.h>

enum {
    MOST_SHOWN = 12 /* generators in a message */
};

typedef struct {
    const Source *source;
    bool indexed;  /* "s1" is a letter, and not a power of s */
    bool digits;   /* there are no letters, so "0110" is a word */
    bool inverses; /* the text has one, or a commutator or a conjugate */
    Signature *seen;
    Names letters;
    const char *lone_e; /* an "e" that is a whole side */
    const char *other;  /* the first sign that no word has */
} LetterScan;

/* A power is never 0 or 1, so a digit of these is an index. */
static bool has_indices(const Source *source) {
    for (const char *at = source->text; *at; at = verbatim_end(at, NATIVE_DIALECT))
        if ((is_lower(*at) || is_upper(*at) || !is_ascii(*at)) &&
            ((at[1] == '_' && is_digit(at[2]) && *skip_blanks(word_end(at)) != '=') ||
             (is_one_of(at[1], "01") && !is_digit(at[2]) && word_end(at)[0] != ':')))
            return true;
    return strstr(source->text, "_1") != NULL;
}

static void add_letters(LetterScan *scan, Name run) {
    for (const char *at = run.text; at < run.text + run.length;) {
        const char *end = character_end(at);
        if (scan->indexed && !is_digit(*at))
            end += strspn(end, "_0123456789");
        task_tick(scan->source->pool->task);
        if (is_digit(*at) == scan->digits && *at != '_' &&
            name_intern(scan->seen, name_between(at, end)) == scan->letters.len)
            vec_push(scan->source->pool, scan->letters, name_between(at, end));
        at = end;
    }
}

/* Returns the end of the statement. */
static const char *scan_statement(LetterScan *scan, const char *at) {
    at = skip_blanks(at);
    Name first = word_at(at);
    if (is_keyword(first) && !name_is(first, "goal"))
        return at + strcspn(at, "\n");
    const char *brace = set_brace(scan->source, at);
    bool side_starts = true;
    for (at = skip_line_heading(brace ? brace + 1 : at); *at && *at != '\n' && *at != ';';) {
        Name run = word_at(at);
        const char *next =
            skip_blanks(run.length ? at + run.length : verbatim_end(at, NATIVE_DIALECT));
        bool side_ends = !*next || is_one_of(*next, "\n;,=#%}.") || starts_with(next, "->");
        if (name_is(run, "e") && side_starts && side_ends)
            scan->lone_e = scan->lone_e ? scan->lone_e : at;
        else if (!is_listed(run, "IdWord ε λ "))
            add_letters(scan, run);
        scan->inverses |= is_one_of(*at, "'[") || (*at == '-' && is_digit(*next)) ||
                          (*at == '^' && starts_name(next) && !is_digit(*next));
        if (!run.length && !scan->other && !is_one_of(*at, "*^'()[]{},-.#%"))
            scan->other = at;
        side_starts = is_one_of(*at, "=>,");
        at = next;
    }
    return at;
}

/* a, A, b, B, ..., and s2 before s10. */
static int in_alphabet(const void *one, const void *other) {
    const Name *a = one;
    const Name *b = other;
    int first = is_upper(*a->text) ? *a->text - 'A' + 'a' : (unsigned char)*a->text;
    int second = is_upper(*b->text) ? *b->text - 'A' + 'a' : (unsigned char)*b->text;
    if (first != second)
        return first - second;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return *a->text != *b->text ? *b->text - *a->text : memcmp(a->text, b->text, a->length);
}

static LetterScan scan_alphabet(const Source *source, bool digits) {
    LetterScan scan = {.source = source,
                       .indexed = !digits && has_indices(source),
                       .digits = digits,
                       .seen = signature_new(source->pool)};
    for (const char *at = source->text; *(at = scan_statement(&scan, at));)
        at++;
    if (scan.letters.len)
        qsort(scan.letters.at, scan.letters.len, sizeof(Name), in_alphabet);
    return scan;
}

/* People write A for the inverse of a, and may forget to say so. */
static void warn_of_capitals(Builder *builder, const LetterScan *scan) {
    for (uint32_t i = 1; i < scan->letters.len; i++) {
        Name small = scan->letters.at[i - 1];
        Name capital = scan->letters.at[i];
        if (capital.length == 1 && is_upper(*capital.text) &&
            *small.text == *capital.text - 'A' + 'a' &&
            !strstr(builder->source->text, (char[]){*small.text, *capital.text, '\0'})) {
            builder_warn(builder, capital.at,
                         "'%c' is read as a letter of its own; if it is the inverse of '%c', write "
                         "%c^-1",
                         *capital.text, *small.text, *small.text);
            return;
        }
    }
}

void declare_letters(Builder *builder) {
    const Source *source = builder->source;
    if (builder->reading.variables || builder->reading.juxtapose)
        source_fail(source, skip_space(source, source->text, "#%"),
                    "words have no variables and need no sign, so 'words' cannot go with '%s'",
                    builder->reading.variables ? "vars" : "juxtapose");
    LetterScan scan = scan_alphabet(source, false);
    if (!scan.letters.len)
        scan = scan_alphabet(source, true);
    builder->problem->presentation.digits = scan.digits;
    begin_presentation(builder, scan.inverses ? STRUCTURE_GROUP : STRUCTURE_MONOID, &scan.letters);
    if (scan.lone_e && signature_find(scan.seen, "e", 1) == NO_SYMBOL)
        builder_note(builder, scan.lone_e,
                     "'e' is read as the empty word; to make it a letter, list the generators, as "
                     "in monoid < a, e | ... >");
    warn_of_capitals(builder, &scan);
}

void refuse_bare_relators(const Builder *builder) {
    const Source *source = builder->source;
    LetterScan scan = scan_alphabet(source, false);
    if (scan.other || !scan.letters.len || scan.letters.len > MOST_SHOWN)
        return;
    Text generators = {.pool = source->pool};
    vec_each(letter, scan.letters) {
        char small = (char)(*letter->text - 'A' + 'a');
        if (!is_upper(*letter->text) || signature_find(scan.seen, &small, 1) == NO_SYMBOL)
            text_printf(&generators, "%s%.*s", generators.bytes.len ? ", " : "", SHOWN(*letter));
    }
    source_fail(
        source, skip_space(source, source->text, "#%"),
        "expected '=' or '->' in an equation; if these are the relators of a group, put them "
        "into < %s | ... >",
        text_string(&generators));
}
