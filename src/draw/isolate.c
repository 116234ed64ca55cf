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
} Header;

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
    Header header = {fault, length};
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

typedef struct {
    Task *task;
    Errand errand;
    const void *argument;
} Commission;

static void do_errand(void *argument) {
    const Commission *commission = argument;
    char *bytes = NULL;
    size_t length = 0;
    FILE *output = open_memstream(&bytes, &length);
    if (output)
        commission->errand(commission->task, commission->argument, output);
    if (!output || ferror(output) || fclose(output))
        task_fail(commission->task, FAULT_ALLOCATION, "out of memory");
    answer(FAULT_NONE, bytes, length);
}

static _Noreturn void be_child(Commission *commission, pid_t parent, int pipe) {
    watch.parent = parent;
    watch.pipe = pipe;
    cut_ties();
    start_watch(commission->task->budget);
    Fault fault = task_try(commission->task, do_errand, commission);
    answer(fault, commission->task->message, strlen(commission->task->message));
}

/* ---- The parent ---- */

typedef struct {
    Commission commission;
    Pool *pool;
    pid_t child; /* 0 once it is known to be gone */
    int pipe;
    double give_up; /* or 0 */
    Header header;
    char *bytes; /* NULL until all have come */
} Wait;

static bool receive(Wait *wait, void *place, size_t length) {
    for (char *at = place; length;) {
        task_poll(wait->commission.task);
        if (wait->give_up > 0 && clock_seconds() > wait->give_up)
            return false;
        if (poll(&(struct pollfd){wait->pipe, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0) {
            if (!wait->child)
                return false;
            if (waitpid(wait->child, NULL, WNOHANG) != 0)
                wait->child = 0;
            continue;
        }
        ssize_t got = read(wait->pipe, at, length < PIECE ? length : PIECE);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        at += got > 0 ? got : 0;
        length -= got > 0 ? (size_t)got : 0;
    }
    return true;
}

static void await_answer(void *argument) {
    Wait *wait = argument;
    if (!receive(wait, &wait->header, sizeof wait->header))
        return;
    char *bytes = pool_alloc(wait->pool, wait->header.length + 1, 1);
    if (receive(wait, bytes, wait->header.length))
        wait->bytes = bytes;
}

static void start_child(Wait *wait) {
    int ends[2];
    pid_t parent = getpid();
    if (pipe(ends))
        file_fail(wait->commission.task, "layout", "open a pipe", errno);
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    library_lock();
    wait->child = fork();
    int error = errno;
    library_unlock();
    if (wait->child <= 0)
        (void)close(ends[0]);
    if (wait->child == 0)
        be_child(&wait->commission, parent, ends[1]);
    (void)close(ends[1]);
    if (wait->child < 0)
        file_fail(wait->commission.task, "layout", "start a process", error);
    wait->pipe = ends[0];
}

static void end_child(const Wait *wait) {
    (void)close(wait->pipe);
    if (!wait->child || waitpid(wait->child, NULL, WNOHANG) != 0)
        return;
    (void)kill(wait->child, SIGKILL);
    while (waitpid(wait->child, NULL, 0) < 0 && errno == EINTR)
        continue;
}

bool isolate(Errand errand, const void *argument, double patience, Text *out) {
    Task *task = out->pool->task;
    Wait wait = {.commission = {task, errand, argument},
                 .pool = out->pool,
                 .give_up = patience > 0 ? clock_seconds() + patience : 0};
    start_child(&wait);
    Fault fault = task_try(task, await_answer, &wait);
    end_child(&wait);
    if (fault)
        task_rethrow(task);
    if (!wait.bytes)
        return false;
    if (wait.header.fault)
        task_fail(task, (Fault)wait.header.fault, "%s", wait.bytes);
    text_bytes(out, wait.bytes, wait.header.length);
    pool_release(wait.pool, wait.bytes);
    return true;
}
