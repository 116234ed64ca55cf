/* Files: reading that holds the task's limits, and writing whole or not at all. */
#ifndef SOUR_UTIL_FILE_H
#define SOUR_UTIL_FILE_H

#include "util/text.h"

typedef struct Stream Stream;

/* Opens a file for reading until the pool goes. The path "-" is standard input. */
Stream *stream_open(Pool *pool, const char *path);

/* The size of a regular file, or else 0. */
uint64_t stream_size(const Stream *stream);

/* Waits for some bytes, polling the task meanwhile. Returns how many came: 0 at the end. */
size_t stream_read(Stream *stream, char *bytes, size_t room);

/* Puts at `path` what fill(state, out) writes. After any fault the path is as it was before. A
 * device or a pipe at the path is written to directly. */
void file_write(Pool *pool, const char *path, void (*fill)(void *state, Text *out), void *state);

/* Fails as file_write would for want of a folder or of permission, and changes nothing. */
void file_check_writable(Pool *pool, const char *path);

/* Makes the directory and its missing parents. */
void file_make_directory(Pool *pool, const char *path);

/* Fails with FAULT_IO and "PATH: cannot VERB: the reason for `error`". */
_Noreturn void file_fail(Task *task, const char *path, const char *verb, int error);

#endif
