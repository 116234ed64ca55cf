#define _DEFAULT_SOURCE /* for wait4 */
#include "launch.h"

#include "util/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#if __has_include(<sys/prctl.h>)
#include <sys/prctl.h>
#endif

extern char **environ;

/* What follows LAUNCHER_FLAG. */
enum {
    ARGUMENT_TIMEOUT,
    ARGUMENT_INPUT,
    ARGUMENT_OUTPUT,
    ARGUMENT_ERRORS,
    ARGUMENT_PROGRAM
};

static bool is_executable(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

const char *find_program(Pool *pool, const char *name) {
    if (strchr(name, '/'))
        return is_executable(name) ? name : NULL;
    for (const char *path = getenv("PATH"); path && *path;) {
        size_t length = strcspn(path, ":");
        const char *candidate = pool_format(pool, "%.*s/%s", (int)length, path, name);
        if (length && is_executable(candidate))
            return candidate;
        path += length + (path[length] == ':');
    }
    return NULL;
}

static bool redirect(const char *path, int flags, int descriptor) {
    int file = open(path, flags, 0600);
    return file >= 0 && dup2(file, descriptor) >= 0 && close(file) == 0;
}

/* Starts the program in a process group of its own, and holds back the signals that end the wait
 * for it. Returns 0 if it did not start. */
static pid_t start_group(char **command, sigset_t *awaited) {
    static const int signals[] = {SIGCHLD, SIGINT, SIGQUIT, SIGTERM, SIGHUP};
    sigset_t usual;
    sigemptyset(awaited);
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction action = {0};
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(awaited, signals[i]);
    }
    sigprocmask(SIG_BLOCK, awaited, &usual);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &usual);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
    pid_t child = 0;
    int error = posix_spawn(&child, command[0], NULL, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    return error ? 0 : child;
}

/* False if the deadline came before the child's end and before any signal to stop. */
static bool await_end(pid_t child, const sigset_t *awaited, double deadline) {
    for (;;) {
        double left = deadline - clock_seconds();
        if (left <= 0)
            return false;
        struct timespec limit = {.tv_sec = (time_t)left};
        limit.tv_nsec = (long)((left - (double)limit.tv_sec) * 1e9);
        int signal = sigtimedwait(awaited, NULL, &limit);
        siginfo_t ended = {0};
        waitid(P_PID, (id_t)child, &ended, WEXITED | WNOHANG | WNOWAIT);
        if (ended.si_pid || (signal > 0 && signal != SIGCHLD))
            return true;
    }
}

/* A solver may fork. What it leaves running is killed before the next one starts, and on Linux
 * is also waited for and measured. */
static ProcessUsage measure(char **command, double timeout) {
    ProcessUsage usage = {.code = -1};
    sigset_t awaited;
#ifdef PR_SET_CHILD_SUBREAPER
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
    double start = clock_seconds();
    pid_t child = start_group(command, &awaited);
    if (!child)
        return usage;
    usage.timed_out = !await_end(child, &awaited, start + timeout);
    usage.seconds = usage.timed_out ? timeout : clock_seconds() - start;
    kill(-child, SIGKILL);
    int status = 0;
    struct rusage resources = {0};
    for (pid_t member = 0; (member = wait4(-child, &status, 0, &resources)) > 0;) {
        if (resources.ru_maxrss > usage.peak_kib)
            usage.peak_kib = resources.ru_maxrss;
        if (member == child && WIFEXITED(status))
            usage.code = WEXITSTATUS(status);
    }
    return usage;
}

int launcher_main(char **arguments) {
    for (int i = 0; i <= ARGUMENT_PROGRAM; i++)
        if (!arguments[i])
            return EXIT_FAILURE;
    const int writing = O_WRONLY | O_CREAT | O_TRUNC;
    int report = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (!redirect(arguments[ARGUMENT_INPUT], O_RDONLY, STDIN_FILENO) ||
        !redirect(arguments[ARGUMENT_OUTPUT], writing, STDOUT_FILENO) ||
        !redirect(arguments[ARGUMENT_ERRORS], writing, STDERR_FILENO))
        return EXIT_FAILURE;
    ProcessUsage usage =
        measure(arguments + ARGUMENT_PROGRAM, strtod(arguments[ARGUMENT_TIMEOUT], NULL));
    return write(report, &usage, sizeof usage) == sizeof usage ? EXIT_SUCCESS : EXIT_FAILURE;
}

static Strings launcher_command(Pool *pool, const char *self, const Launch *what) {
    const char *head[] = {self,
                          LAUNCHER_FLAG,
                          pool_format(pool, "%f", what->timeout),
                          what->input ? what->input : "/dev/null",
                          what->output,
                          what->errors};
    Strings command = {0};
    for (size_t i = 0; i < sizeof head / sizeof *head; i++)
        vec_push(pool, command, head[i]);
    vec_each(argument, what->arguments)
        vec_push(pool, command, *argument);
    vec_push(pool, command, NULL);
    return command;
}

ProcessUsage launch(Pool *pool, const char *self, const Launch *what) {
    Strings command = launcher_command(pool, self, what);
    int ends[2];
    if (pipe(ends) != 0)
        file_fail(pool->task, self, "start", errno);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addclose(&actions, ends[0]);
    posix_spawn_file_actions_addclose(&actions, ends[1]);
    pid_t child = 0;
    int error = posix_spawn(&child, self, &actions, NULL, (char *const *)command.at, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    ProcessUsage usage = {0};
    ssize_t got = read(ends[0], &usage, sizeof usage);
    close(ends[0]);
    if (!error)
        waitpid(child, NULL, 0);
    task_poll(pool->task);
    if (got != sizeof usage)
        file_fail(pool->task, what->arguments.at[0], "run", error ? error : EIO);
    return usage;
}
