/* Messages that show a place. */
#include "read/source.h"

#include <stdio.h>
#include <utf8proc.h>

enum {
    CONTEXT_BYTES = 70, /* of a long line, on each side of the place */
    NAME_BYTES = 60,
    MESSAGE_BYTES = 640,
    MAX_WARNINGS = 10,       /* about one text */
    MAX_WARNINGS_IN_ALL = 30 /* with those about later terms */
};

int32_t character_at(const char *at, uint32_t *length) {
    int32_t character = 0;
    utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)at, (long)strnlen(at, 4), &character);
    *length = size > 0 ? (uint32_t)size : 1;
    return character;
}

const char *character_end(const char *at) {
    uint32_t length = 0;
    character_at(at, &length);
    return at + length;
}

int shown_length(const char *name, size_t length) {
    if (length <= NAME_BYTES)
        return (int)length;
    int shown = NAME_BYTES;
    while (shown && is_continuation(name[shown]))
        shown--;
    return shown;
}

const char *skip_space(const Source *source, const char *at, const char *comments) {
    for (;; at++) {
        task_tick(source->pool->task);
        if (is_one_of(*at, comments))
            at += strcspn(at, "\n");
        if (!is_space(*at))
            return at;
    }
}

static const char *written_at(Location place) {
    uint32_t offset = (uint32_t)(place.at - place.source->text);
    TextShift last = {0, 0};
    vec_each(shift, place.source->shifts) {
        if (shift->folded > offset) {
            uint32_t written = last.written + (offset - last.folded);
            const char *at =
                place.source->written + (written < shift->written ? written : shift->written - 1);
            while (is_continuation(*at))
                at--;
            return at;
        }
        last = *shift;
    }
    return place.source->written + last.written + (offset - last.folded);
}

/* The line, or as much of it as is near the place, and a mark under the place. */
static void show_line(Text *out, const char *line, const char *at) {
    const char *from = at - line > CONTEXT_BYTES ? at - CONTEXT_BYTES : line;
    while (is_continuation(*from))
        from++;
    const char *to = at;
    while (*to && *to != '\n' && (to - at < CONTEXT_BYTES || is_continuation(*to)))
        to++;
    int indent = from > line ? 3 : 0;
    text_put(out, from > line ? "\n    ..." : "\n    ");
    for (uint32_t length = 0; from < to; from += length) {
        int32_t character = character_at(from, &length);
        text_bytes(out, character == '\t' ? " " : from, length);
        if (from < at)
            indent += character == '\t' ? 1 : utf8proc_charwidth(character);
    }
    text_printf(out, "%s\n    %*s^", *to && *to != '\n' ? "..." : "", indent, "");
}

static Warning locate(Pool *pool, Location place, const char *kind, const char *message) {
    const char *at = written_at(place);
    const char *start = place.source->written;
    Warning found = {.kind = kind,
                     .message = message,
                     .file = place.source->name,
                     .line = place.source->first_line,
                     .column = 1};
    for (const char *end; (end = memchr(start, '\n', (size_t)(at - start))); start = end + 1)
        found.line++;
    for (const char *c = start; c < at; c++)
        found.column += !is_continuation(*c);
    Text excerpt = {.pool = pool};
    show_line(&excerpt, start, at);
    found.excerpt = text_string(&excerpt);
    return found;
}

static void describe(Text *out, Location place, const char *kind, const char *message) {
    Warning found = locate(out->pool, place, kind, message);
    text_printf(out, "%s:%u:%u: %s: %s%s", found.file, found.line, found.column, kind, message,
                found.excerpt);
}

void source_fail_twice(Location place, Location other, const char *note, const char *format, ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    Text out = {.pool = place.source->pool};
    describe(&out, place, "error", message);
    if (other.source) {
        text_char(&out, '\n');
        describe(&out, other, "note", note);
    }
    task_fail(out.pool->task, FAULT_INPUT, "%s", text_string(&out));
}

void source_expected(const Source *source, const char *at, const char *what) {
    if (starts_with(at, BAD_CHARACTER))
        source_fail(source, at,
                    "this is a control character, or text in an encoding such as Latin-1; "
                    "save the text as UTF-8");
    if (!*at)
        source_fail(source, skip_back(source->text, at, SPACES),
                    "expected %s, but the text ends here", what);
    if (*at == '\n')
        source_fail(source, at, "expected %s, but the line ends here", what);
    uint32_t length = (uint32_t)(character_end(at) - at) + starts_with(at, "->");
    while (is_alphanumeric(*at) && is_alphanumeric(at[length]) && length < NAME_BYTES)
        length++;
    source_fail(source, at, "expected %s, found '%.*s'", what, (int)length, at);
}

void source_remark(const char *kind, Problem *problem, Location place, const char *format, ...) {
    if (problem->warnings.len - problem->warnings_logged >= MAX_WARNINGS ||
        problem->warnings.len >= MAX_WARNINGS_IN_ALL)
        return;
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    Warning warning = locate(place.source->pool, place, kind, message);
    warnings_append(problem->pool, &problem->warnings, &(Warnings){.at = &warning, .len = 1});
}
