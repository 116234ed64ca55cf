/* Text to be read, and messages about places in it.
 *
 * Readers see valid, terminated UTF-8 with "\n" between lines, in which the signs of a paper have
 * become their ASCII spellings. A Location points into that text. Messages show the line as the
 * user wrote it. */
#ifndef SOUR_READ_SOURCE_H
#define SOUR_READ_SOURCE_H

#include "problem/problem.h"
#include "util/text.h"

#include <string.h>

#define SPACES " \t\n"

/* Stands in the text for a control character, or for bytes that are not UTF-8. */
#define BAD_CHARACTER "\xef\xbf\xbd"

/* From this offset in the folded text on, the written text runs from that one. */
typedef struct {
    uint32_t folded, written;
} TextShift;
typedef VEC(TextShift) TextShifts;

typedef struct {
    Pool *pool;
    const char *name;
    uint32_t first_line;
    const char *written; /* decoded, but with its signs */
    const char *text;
    TextShifts shifts;
    bool latex; /* set before the signs are folded: the commands of LaTeX are signs too */
    const char *stray_dot; /* a product dot that became "*" in a text that has "*" too */
} Source;

typedef struct {
    const Source *source; /* NULL for none */
    const char *at;
} Location;

/* Where signs stay as they are: between two of one of `quotes`, and after one of `comments`. */
typedef struct {
    const char *quotes, *comments;
} Dialect;

/* Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and any line ends. */
Source *source_decode(Pool *pool, const char *name, uint32_t first_line, const char *bytes,
                      size_t length);
/* Makes `text` from `written`. */
void source_fold_signs(Source *source, Dialect dialect);
/* The end of the quotation or comment that starts here, or else of this one byte. */
const char *verbatim_end(const char *at, Dialect dialect);
/* Puts spaces for a stretch of the folded text, but for its line ends. Messages still show it. */
void source_blank(Source *source, const char *from, const char *to);

/* Fails with a message about `place`. If `other` has a source, it is shown too, with `note`.
 */
_Noreturn void source_fail_twice(Location place, Location other, const char *note,
                                 const char *format, ...) __attribute__((format(printf, 4, 5)));
#define source_fail(source, at, ...)                                                               \
    source_fail_twice((Location){source, at}, (Location){0}, NULL, __VA_ARGS__)
/* "expected ..., found ...", or the true cause when the text there could not be decoded. */
_Noreturn void source_expected(const Source *source, const char *at, const char *what);
/* A problem keeps only its first few. A note is for an assumption that is most likely right.
 */
void source_remark(const char *kind, Problem *problem, Location place, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
#define source_warn(...) source_remark("warning", __VA_ARGS__)

/* How many bytes of a name a message shows, for "%.*s". */
int shown_length(const char *name, size_t length);

static inline bool is_space(char c) {
    return c == ' ' || c == '\n' || c == '\t';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static inline bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

static inline bool is_alphanumeric(char c) {
    return is_lower(c) || is_upper(c) || is_digit(c) || c == '_';
}

static inline bool is_ascii(char c) {
    return (unsigned char)c < 0x80;
}

/* Whether the byte is inside a character and not its first. */
static inline bool is_continuation(char c) {
    return ((unsigned char)c & 0xc0) == 0x80;
}

static inline bool is_one_of(char c, const char *set) {
    while (*set && *set != c)
        set++;
    return *set != '\0';
}

static inline bool starts_with(const char *at, const char *prefix) {
    while (*prefix && *prefix == *at) {
        prefix++;
        at++;
    }
    return *prefix == '\0';
}

/* Past spaces and tabs. */
static inline const char *skip_blanks(const char *at) {
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

/* Back from `at` over the bytes of the set, but not beyond `first`. */
static inline const char *skip_back(const char *first, const char *at, const char *set) {
    while (at > first && is_one_of(at[-1], set))
        at--;
    return at;
}

static inline const char *digits_end(const char *at) {
    while (is_digit(*at))
        at++;
    return at;
}

static inline const char *alphanumeric_end(const char *at) {
    while (is_alphanumeric(*at))
        at++;
    return at;
}

/* Past white space, and lines that start with one of `comments`. */
const char *skip_space(const Source *source, const char *at, const char *comments);

/* The character at `at`, and its length. */
int32_t character_at(const char *at, uint32_t *length);
const char *character_end(const char *at);

#endif
