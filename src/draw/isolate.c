#define _DEFAULT_SOURCE /* setitimer */
#include "draw/isolate.h"

#include "draw/library.h"
#include "util/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    WATCH_MICROSECONDS = 2000,
    PROGRAM_KIB = 8192, /* our code, libraries and freed memory, which no pool counts */
    POLL_MILLISECONDS = 20,
    PIECE = 1 << 16
};

/* The child's answer: this, then the output or the message of the fault. The parent relies neither
 * on the end of the pipe, which a child of another thread may hold open, nor on an exit status,
 * which the program around us may collect. */
typedef struct {
    uint64_t fault, length;
} ChildAnswer;

typedef struct {
    Task *task;
    ChildFunction function;
    const void *argument;
    Pool *pool;
    pid_t pid; /* 0 once it is known to be gone */
    int pipe;
    double give_up; /* or 0 */
    ChildAnswer header;
    char *bytes; /* NULL until all have come */
} ChildProcess;

/* ---- The child ---- */

/* For the child's signal handler. The parent never touches it. */
static struct {
    int pipe;
    pid_t parent;
    long max_kib; /* or 0 */
} watch;

static _Noreturn void answer(Fault fault, const char *bytes, size_t length) {
    sigset_t all;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_BLOCK, &all, NULL);
    ChildAnswer header = {fault, length};
    ssize_t done = write(watch.pipe, &header, sizeof header);
    while (done > 0 && length && (done = write(watch.pipe, bytes, length)) > 0) {
        bytes += done;
        length -= (size_t)done;
    }
    _exit(0);
}

static long resident_kib(void) {
    struct rusage usage = {0};
    (void)getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return usage.ru_maxrss >> 10; /* there it counts bytes */
#else
    return usage.ru_maxrss;
#endif
}

static void on_alarm(int signal) {
    static const char message[] = "the memory limit was reached";
    (void)signal;
    if (getppid() != watch.parent)
        _exit(1);
    if (watch.max_kib && resident_kib() > watch.max_kib)
        answer(FAULT_MEMORY, message, sizeof message - 1);
}

/* The libraries allocate outside the pools, so the child watches its own size. What a larger
 * program around us holds does not count. */
static void start_watch(const Budget *budget) {
    long resident = resident_kib();
    long others = resident - (long)(budget->bytes >> 10) - PROGRAM_KIB;
    if (budget->max_bytes)
        watch.max_kib = 1 + (long)(budget->max_bytes >> 10) + (others > 0 ? others : 0);
    struct sigaction action = {.sa_handler = on_alarm, .sa_flags = SA_RESTART};
    (void)sigaction(SIGALRM, &action, NULL);
    sigset_t none;
    (void)sigemptyset(&none);
    (void)sigprocmask(SIG_SETMASK, &none, NULL);
    const struct timeval period = {0, WATCH_MICROSECONDS};
    (void)setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

static void leave_at_once(void) {
    _exit(1);
}

/* Nothing of the program around us may run or be written twice: not its handlers of signals and of
 * exit, and not its buffered output. An interrupt is for the parent to act on. */
static void cut_ties(void) {
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGPIPE, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        (void)signal(fatal[i], SIG_DFL);
    (void)signal(SIGINT, SIG_IGN);
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    (void)atexit(leave_at_once);
    watch.pipe = fcntl(watch.pipe, F_DUPFD, STDERR_FILENO + 1);
    int nothing = open("/dev/null", O_WRONLY);
    (void)dup2(nothing, STDOUT_FILENO);
    (void)dup2(nothing, STDERR_FILENO);
}

static void call_function(void *argument) {
    const ChildProcess *child = argument;
    char *bytes = NULL;
    size_t length = 0;
    FILE *output = open_memstream(&bytes, &length);
    if (output)
        child->function(child->task, child->argument, output);
    if (!output || ferror(output) || fclose(output))
        task_fail(child->task, FAULT_ALLOCATION, "out of memory");
    answer(FAULT_NONE, bytes, length);
}

static _Noreturn void be_child(ChildProcess *child, pid_t parent, int pipe) {
    watch.parent = parent;
    watch.pipe = pipe;
    cut_ties();
    start_watch(child->task->budget);
    Fault fault = task_try(child->task, call_function, child);
    answer(fault, child->task->message, strlen(child->task->message));
}

/* ---- The parent ---- */

static bool receive(ChildProcess *child, void *place, size_t length) {
    for (char *at = place; length;) {
        task_poll(child->task);
        if (child->give_up > 0 && clock_seconds() > child->give_up)
            return false;
        if (poll(&(struct pollfd){child->pipe, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0) {
            if (!child->pid)
                return false;
            if (waitpid(child->pid, NULL, WNOHANG) != 0)
                child->pid = 0;
            continue;
        }
        ssize_t got = read(child->pipe, at, length < PIECE ? length : PIECE);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        at += got > 0 ? got : 0;
        length -= got > 0 ? (size_t)got : 0;
    }
    return true;
}

static void await_answer(void *argument) {
    ChildProcess *child = argument;
    if (!receive(child, &child->header, sizeof child->header))
        return;
    char *bytes = pool_alloc(child->pool, child->header.length + 1, 1);
    if (receive(child, bytes, child->header.length))
        child->bytes = bytes;
}

static void start_child(ChildProcess *child) {
    int ends[2];
    pid_t parent = getpid();
    if (pipe(ends))
        file_fail(child->task, "layout", "open a pipe", errno);
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    library_lock();
    child->pid = fork();
    int error = errno;
    library_unlock();
    if (child->pid <= 0)
        (void)close(ends[0]);
    if (child->pid == 0)
        be_child(child, parent, ends[1]);
    (void)close(ends[1]);
    if (child->pid < 0)
        file_fail(child->task, "layout", "start a process", error);
    child->pipe = ends[0];
}

static void end_child(const ChildProcess *child) {
    (void)close(child->pipe);
    if (!child->pid || waitpid(child->pid, NULL, WNOHANG) != 0)
        return;
    (void)kill(child->pid, SIGKILL);
    while (waitpid(child->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
}

bool isolate(ChildFunction function, const void *argument, double patience, Text *out) {
    Task *task = out->pool->task;
    ChildProcess child = {.task = task,
                          .function = function,
                          .argument = argument,
                          .pool = out->pool,
                          .give_up = patience > 0 ? clock_seconds() + patience : 0};
    start_child(&child);
    Fault fault = task_try(task, await_answer, &child);
    end_child(&child);
    if (fault)
        task_rethrow(task);
    if (!child.bytes)
        return false;
    if (child.header.fault)
        task_fail(task, (Fault)child.header.fault, "%s", child.bytes);
    text_bytes(out, child.bytes, child.header.length);
    pool_release(child.pool, child.bytes);
    return true;
}
