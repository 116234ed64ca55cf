#include "util/text.h"

#include <stdio.h>
#include <string.h>

enum {
    PIECE = 1 << 16,
    REASON_SIZE = 128
};

void text_flush(Text *text) {
    if (!text->sink || !text->bytes.len)
        return;
    int error = text->sink(text->target, text->bytes.at, text->bytes.len);
    text->bytes.len = 0;
    if (error) {
        char reason[REASON_SIZE] = "unknown error";
        (void)strerror_r(error, reason, sizeof reason);
        task_fail(text->pool->task, FAULT_IO, "cannot write the output: %s", reason);
    }
}

static void grew(Text *text, size_t length) {
    text->bytes.len += (uint32_t)length;
    if (text->bytes.len >= PIECE)
        text_flush(text);
    task_tick(text->pool->task);
}

void text_bytes(Text *text, const char *bytes, size_t length) {
    if (!length)
        return;
    vec_reserve(text->pool, text->bytes, text->bytes.len + length);
    memcpy(text->bytes.at + text->bytes.len, bytes, length);
    grew(text, length);
}

void text_put(Text *text, const char *string) {
    text_bytes(text, string, strlen(string));
}

void text_char(Text *text, char c) {
    text_bytes(text, &c, 1);
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length <= 0)
        return;
    vec_reserve(text->pool, text->bytes, text->bytes.len + (size_t)length + 1);
    (void)vsnprintf(text->bytes.at + text->bytes.len, (size_t)length + 1, format, arguments);
    grew(text, (size_t)length);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_quoted(Text *text, const char *string, char quote) {
    text_char(text, quote);
    for (; *string; string++) {
        if (*string == quote || *string == '\\')
            text_char(text, '\\');
        text_char(text, *string);
    }
    text_char(text, quote);
}

const char *text_string(Text *text) {
    vec_reserve(text->pool, text->bytes, text->bytes.len + 1);
    text->bytes.at[text->bytes.len] = '\0';
    return text->bytes.at;
}

const char *pool_format(Pool *pool, const char *format, ...) {
    Text text = {.pool = pool};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}
