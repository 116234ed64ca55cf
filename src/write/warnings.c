#include "write/warnings.h"

#include "read/source.h"

#include <assert.h>

enum {
    MOST_WRAPPED = 3,
    LONGEST_CHARACTER = 4 /* bytes of UTF-8 */
};

/* Breaks at spaces, and within a word only if it is longer than a line. */
static void put_wrapped(Text *lines, const char *text, uint32_t width) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        if (length > width) {
            for (length = width; length && text[length] != ' ';)
                length--;
            if (!length)
                for (length = width;
                     length > width - LONGEST_CHARACTER && is_continuation(text[length]);)
                    length--;
        }
        text_bytes(lines, text, length);
        text_char(lines, '\n');
        text += length + strspn(text + length, " \n");
    }
}

const char *warnings_wrapped(Pool *pool, const Warnings *warnings, uint32_t width) {
    assert(width > LONGEST_CHARACTER);
    Text lines = {.pool = pool};
    for (uint32_t i = 0; i < warnings->len && i < MOST_WRAPPED; i++) {
        const Warning *warning = &warnings->at[i];
        const char *slash = strrchr(warning->file, '/');
        put_wrapped(&lines,
                    pool_format(pool, "%s: %s:%u:%u: %s", warning->kind,
                                slash ? slash + 1 : warning->file, warning->line, warning->column,
                                warning->message),
                    width);
    }
    if (warnings->len > MOST_WRAPPED)
        text_printf(&lines, "and %u more\n", warnings->len - MOST_WRAPPED);
    return text_string(&lines);
}

/* A line break in a name must not end a comment. */
const char *warnings_listed(Pool *pool, const Warnings *warnings, const char *prefix) {
    Text lines = {.pool = pool};
    vec_each(warning, *warnings) {
        uint32_t start = lines.bytes.len;
        text_printf(&lines, "%s%s: %s:%u:%u: %s", prefix, warning->kind, warning->file,
                    warning->line, warning->column, warning->message);
        for (uint32_t i = start; i < lines.bytes.len; i++)
            if (lines.bytes.at[i] == '\n' || lines.bytes.at[i] == '\r')
                lines.bytes.at[i] = ' ';
        text_char(&lines, '\n');
    }
    return text_string(&lines);
}

void write_warnings(Text *out, Format format, const Warnings *warnings) {
    write_comment(out, format, warnings_listed(out->pool, warnings, ""));
}

void json_warnings(Json *json, const Warnings *warnings) {
    json_array(json, "warnings");
    vec_each(warning, *warnings) {
        json_object(json, NULL);
        json_string(json, "kind", warning->kind);
        json_string(json, "message", warning->message);
        json_string(json, "file", warning->file);
        json_count(json, "line", warning->line);
        json_count(json, "column", warning->column);
        json_close(json);
    }
    json_close(json);
}
