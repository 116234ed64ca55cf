/* The sour command: a client of the public header, and of nothing else in the library. */
#include "arguments.h"
#include "heap.h"
#include "terminal.h"

#include <string.h>
#include <unistd.h>

static int exit_code(SourStatus status) {
    switch (status) {
    case SOUR_CONVERGENT:
    case SOUR_GROUND_CONVERGENT:
    case SOUR_AC_CONVERGENT:
    case SOUR_PROVED:
    case SOUR_SOLVED:
        return EXIT_YES;
    case SOUR_FAILED:
    case SOUR_DISPROVED:
    case SOUR_NO_SOLUTION:
    case SOUR_NOT_CONVERGENT:
        return EXIT_NO;
    default:
        return EXIT_NO_ANSWER;
    }
}

static SourError run(Sour *sour, const Request *request, SourResult **result) {
    if (request->command->operands == TAKES_EQUATION)
        return sour_solve(sour, request->terms[0], result);
    return request->command->run(sour, result);
}

/* A person who mistypes a term goes on. Elsewhere a missing answer would shift all later ones. */
static SourError answer_input(const Sour *sour, const Request *request, SourResult *result) {
    bool patient = isatty(STDIN_FILENO) && !request->collects;
    for (;;) {
        SourError error = sour_normalize_file(result, "-", to_standard_output, NULL);
        if (error != SOUR_ERROR_INPUT || !patient || strncmp(sour_error(sour), "-:", 2) != 0)
            return error;
        (void)report_error(sour, error);
    }
}

static SourError print(const Sour *sour, const Request *request, SourResult *result) {
    if (request->command->operands != TAKES_TERMS)
        return sour_write(result, to_standard_output, NULL);
    if (!request->term_count && !terminal_interrupted())
        return answer_input(sour, request, result);
    return sour_normalize(result, request->terms, request->term_count, to_standard_output, NULL);
}

/* When `prove` refuses TPTP input, the last line of the message is for the tools that read its
 * standard output. */
static int report_failure(const Sour *sour, SourError error) {
    const char *message = sour_error(sour);
    const char *status = strrchr(message, '\n');
    if (!status || strstr(status, "\n% SZS status ") != status)
        return report_error(sour, error);
    say("%.*s", (int)(status - message), message);
    if (!to_standard_output(NULL, status + 1, strlen(status + 1)))
        (void)to_standard_output(NULL, "\n", 1);
    return EXIT_BAD_INPUT;
}

static int perform(Sour *sour, const Request *request) {
    SourResult *result = NULL;
    SourError error = run(sour, request, &result);
    if (!error)
        error = print(sour, request, result);
    int code = error ? report_failure(sour, error) : exit_code(sour_status(result));
    bool silent = !result || error == SOUR_ERROR_INPUT || (request->quiet && code == EXIT_YES);
    const char *message = silent ? "" : sour_message(result);
    if (*message && !(error && strstr(sour_error(sour), message)))
        say("sour: %s", message);
    sour_result_free(result);
    return terminal_timed_out() ? EXIT_NO_ANSWER : code;
}

int main(int argc, char **argv) {
    terminal_begin();
    Sour *sour = sour_new();
    if (!sour) {
        say("sour: out of memory");
        return EXIT_NO_ANSWER;
    }
    Request request = {0};
    int code = read_arguments(sour, argc, argv, &request);
    if (code == GO_ON) {
        if (request.memory > 0)
            heap_favour_space();
        else
            heap_favour_speed();
        terminal_attach(sour, request.timeout, !request.trace);
        code = perform(sour, &request);
        terminal_detach();
    }
    sour_free(sour);
    return code;
}
