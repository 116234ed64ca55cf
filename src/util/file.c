#define _XOPEN_SOURCE 700 /* realpath */
#include "util/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    REASON_SIZE = 128,
    PATIENCE_MS = 20,
    LARGEST_READ = 1 << 22,
    SUFFIX_SIZE = 48,
    DRAFT_NAMES = 1000
};

typedef struct {
    Pool *pool;
    const char *path;        /* for messages */
    const char *destination; /* the path, or the file that a link there leads to */
    char *name;              /* of the draft, while it exists */
    int descriptor, error;
    void (*fill)(void *state, Text *out);
    void *state;
} FileDraft;

void file_fail(Task *task, const char *path, const char *verb, int error) {
    char reason[REASON_SIZE] = "unknown error";
    (void)strerror_r(error, reason, sizeof reason);
    task_fail(task, FAULT_IO, "%s: cannot %s: %s", path, verb, reason);
}

struct Stream {
    Task *task;
    const char *path;
    int descriptor;
};

static void close_stream(void *stream) {
    (void)close(((Stream *)stream)->descriptor);
}

Stream *stream_open(Pool *pool, const char *path) {
    Stream *stream = pool_new(pool, Stream);
    *stream = (Stream){.task = pool->task, .path = path, .descriptor = STDIN_FILENO};
    if (!strcmp(path, "-"))
        return stream;
    /* Else the opening of a named pipe would wait for a writer. */
    stream->descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (stream->descriptor < 0)
        file_fail(pool->task, path, "read", errno);
    pool_defer(pool, close_stream, stream);
    return stream;
}

uint64_t stream_size(const Stream *stream) {
    struct stat found;
    bool known = fstat(stream->descriptor, &found) == 0 && S_ISREG(found.st_mode);
    return known ? (uint64_t)found.st_size : 0;
}

size_t stream_read(Stream *stream, char *bytes, size_t room) {
    struct pollfd wanted = {.fd = stream->descriptor, .events = POLLIN};
    for (;;) {
        task_poll(stream->task);
        int ready = poll(&wanted, 1, PATIENCE_MS);
        if (!ready)
            continue;
        ssize_t count =
            ready < 0 ? -1 : read(wanted.fd, bytes, room < LARGEST_READ ? room : LARGEST_READ);
        if (count >= 0)
            return (size_t)count;
        if (errno != EINTR && errno != EAGAIN)
            file_fail(stream->task, stream->path, "read", errno);
    }
}

static int draft_sink(void *target, const char *bytes, size_t length) {
    FileDraft *draft = target;
    while (length) {
        ssize_t written = write(draft->descriptor, bytes, length);
        if (written < 0 && errno != EINTR)
            return draft->error = errno;
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
    }
    return 0;
}

/* The draft lies beside the destination, since rename works only within one file system. */
static void open_beside(FileDraft *draft) {
    const char *slash = strrchr(draft->destination, '/');
    int folder = slash ? (int)(slash + 1 - draft->destination) : 0;
    size_t size = (size_t)folder + SUFFIX_SIZE;
    char *name = pool_take(draft->pool, size, 1);
    for (int i = 0; i < DRAFT_NAMES && draft->descriptor < 0; i++) {
        (void)snprintf(name, size, "%.*s.sour-%ld-%d.tmp", folder, draft->destination,
                       (long)getpid(), i);
        draft->descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (draft->descriptor < 0 && errno != EEXIST)
            return;
    }
    if (draft->descriptor >= 0)
        draft->name = name;
}

static void open_draft(FileDraft *draft) {
    struct stat old;
    bool exists = stat(draft->path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        draft->descriptor = open(draft->path, O_WRONLY | O_CLOEXEC);
    } else if (exists) {
        char *resolved = pool_take(draft->pool, PATH_MAX, 1);
        if (realpath(draft->path, resolved))
            draft->destination = resolved;
        if (access(draft->destination, W_OK) == 0)
            open_beside(draft);
        if (draft->descriptor >= 0)
            (void)fchmod(draft->descriptor, old.st_mode & 0777);
    } else {
        open_beside(draft);
    }
    if (draft->descriptor < 0)
        file_fail(draft->pool->task, draft->path, "write", errno);
}

static void write_draft(void *argument) {
    FileDraft *draft = argument;
    open_draft(draft);
    Text out = {.pool = draft->pool, .sink = draft_sink, .target = draft};
    draft->fill(draft->state, &out);
    text_flush(&out);
    int descriptor = draft->descriptor;
    draft->descriptor = -1;
    if (close(descriptor) != 0 || (draft->name && rename(draft->name, draft->destination) != 0))
        file_fail(draft->pool->task, draft->path, "write", errno);
    draft->name = NULL;
}

void file_write(Pool *pool, const char *path, void (*fill)(void *state, Text *out), void *state) {
    FileDraft draft = {.pool = pool_child(pool),
                       .path = path,
                       .destination = path,
                       .descriptor = -1,
                       .fill = fill,
                       .state = state};
    Fault fault = task_try(pool->task, write_draft, &draft);
    if (draft.descriptor >= 0)
        (void)close(draft.descriptor);
    if (draft.name)
        (void)unlink(draft.name);
    pool_free(draft.pool);
    if (draft.error)
        file_fail(pool->task, path, "write", draft.error);
    if (fault)
        task_rethrow(pool->task);
}

void file_check_writable(Pool *pool, const char *path) {
    struct stat found;
    const char *slash = strrchr(path, '/');
    const char *folder = slash ? pool_string(pool, path, (size_t)(slash + 1 - path)) : ".";
    bool exists = stat(path, &found) == 0;
    if (exists && S_ISDIR(found.st_mode))
        file_fail(pool->task, path, "write", EISDIR);
    if (access(exists ? path : folder, W_OK) != 0)
        file_fail(pool->task, path, "write", errno);
}

void file_make_directory(Pool *pool, const char *path) {
    size_t length = strlen(path);
    char *prefix = pool_string(pool, path, length);
    for (size_t end = 1; end <= length; end++) {
        if (end < length && path[end] != '/')
            continue;
        prefix[end] = '\0';
        if (mkdir(prefix, 0777) != 0 && errno != EEXIST)
            file_fail(pool->task, path, "make the directory", errno);
        prefix[end] = path[end];
    }
    struct stat found;
    if (stat(path, &found) != 0 || !S_ISDIR(found.st_mode))
        file_fail(pool->task, path, "make the directory", ENOTDIR);
}
