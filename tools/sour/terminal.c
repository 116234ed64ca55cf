#include "terminal.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    PATIENCE_MS = 50, /* with a reader that has stopped reading, between looks at the clock */
    REPEAT_MS = 1000
};

/* A process has one terminal and one handler for each signal. */
static _Atomic(Sour *) attached;
static atomic_llong first_signal_ms;
static atomic_bool reader_left;
static long long deadline_ms;
static bool progress_shown, timed_out;

static long long clock_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (long long)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void set_handler(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* One request can come as two signals, to the process and to its group. A later one is the user's
 * wish to leave at once. */
static void on_signal(int number) {
    int saved = errno;
    long long first = 0;
    long long now = clock_ms();
    Sour *sour = atomic_load(&attached);
    if (atomic_compare_exchange_strong(&first_signal_ms, &first, now)) {
        if (sour)
            sour_interrupt(sour);
    } else if (now - first > REPEAT_MS) {
        set_handler(number, SIG_DFL);
        (void)raise(number);
    }
    errno = saved;
}

/* The signal tells of a closed pipe whoever wrote to it: we, stdio, or the library for -o. */
static void on_closed_pipe(int number) {
    (void)number;
    atomic_store(&reader_left, true);
}

static void clear_progress(void) {
    if (progress_shown)
        (void)fputs("\r\033[K", stderr);
    progress_shown = false;
}

/* Wrapping is off while it is drawn, so that it takes one line of a narrow terminal too. */
static void show_progress(void *target, const SourResult *running) {
    (void)target;
    (void)fprintf(stderr,
                  "\r\033[?7l%.1f s: %.0f rules, %.0f passive, %.0f steps, %.0f MiB\033[K\033[?7h",
                  sour_statistic(running, "seconds"), sour_statistic(running, "rules"),
                  sour_statistic(running, "passive"), sour_statistic(running, "steps"),
                  sour_statistic(running, "bytes") / (1 << 20));
    progress_shown = true;
}

/* A terminal that cannot redraw a line still gets the notes that go with progress. */
static void skip_progress(void *target, const SourResult *running) {
    (void)target;
    (void)running;
}

/* Waits until a write of PIPE_BUF bytes would not block, or the time is up. */
static bool await_room(int descriptor) {
    struct pollfd wanted = {.fd = descriptor, .events = POLLOUT};
    while (poll(&wanted, 1, PATIENCE_MS) <= 0)
        if (deadline_ms && clock_ms() >= deadline_ms)
            return false;
    return true;
}

static int write_all(int descriptor, const char *bytes, size_t length) {
    clear_progress();
    for (bool careful = deadline_ms; length;) {
        if (careful && !await_room(descriptor)) {
            timed_out = true;
            return ETIMEDOUT;
        }
        ssize_t done = write(descriptor, bytes, careful && length > PIPE_BUF ? PIPE_BUF : length);
        if (done >= 0) {
            bytes += done;
            length -= (size_t)done;
        } else if (errno == EAGAIN) {
            careful = true;
        } else if (errno == EPIPE) { /* whoever started us may have blocked the signal */
            atomic_store(&reader_left, true);
            return EPIPE;
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

int to_standard_output(void *target, const char *bytes, size_t length) {
    (void)target;
    return write_all(STDOUT_FILENO, bytes, length);
}

/* A run goes on without a standard error, but not with a trace whose reader has left. */
static int to_standard_error(void *target, const char *bytes, size_t length) {
    (void)target;
    int error = write_all(STDERR_FILENO, bytes, length);
    return error == EBADF ? 0 : error;
}

bool terminal_timed_out(void) {
    return timed_out;
}

bool terminal_interrupted(void) {
    return atomic_load(&first_signal_ms);
}

void say(const char *format, ...) {
    if (atomic_load(&reader_left) || (timed_out && !await_room(STDERR_FILENO)))
        return;
    clear_progress();
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
}

void terminal_begin(void) {
    set_handler(SIGPIPE, on_closed_pipe);
    set_handler(SIGXFSZ, SIG_IGN);
}

void terminal_attach(Sour *sour, double timeout, bool progress) {
    const char *kind = getenv("TERM");
    atomic_store(&attached, sour);
    deadline_ms = timeout > 0 ? clock_ms() + (long long)(timeout * 1000) + PATIENCE_MS : 0;
    sour_on_log(sour, to_standard_error, NULL);
    if (progress && isatty(STDERR_FILENO))
        sour_on_progress(sour, kind && !strcmp(kind, "dumb") ? skip_progress : show_progress, NULL);
    set_handler(SIGINT, on_signal);
    set_handler(SIGTERM, on_signal);
}

void terminal_detach(void) {
    atomic_store(&attached, NULL);
    clear_progress();
}
