/* Text under construction. With a sink it is passed on in pieces; without one it is kept. */
#ifndef SOUR_UTIL_TEXT_H
#define SOUR_UTIL_TEXT_H

#include "util/vec.h"

#include <stdarg.h>

/* Returns 0, or an errno value when the bytes could not be written. */
typedef int (*Sink)(void *target, const char *bytes, size_t length);

typedef struct {
    Pool *pool;
    Sink sink;
    void *target;
    VEC(char) bytes;
} Text;

void text_bytes(Text *text, const char *bytes, size_t length);
void text_put(Text *text, const char *string);
void text_char(Text *text, char c);
void text_printf(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vprintf(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Between two of the quote, with a backslash before each quote and backslash. */
void text_quoted(Text *text, const char *string, char quote);

/* Passes what is held to the sink. Fails with FAULT_IO when the sink does. */
void text_flush(Text *text);

/* What is held, terminated; valid until the next change. */
const char *text_string(Text *text);

/* A new string, made as by printf. */
const char *pool_format(Pool *pool, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
