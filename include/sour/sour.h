/* libsour: Knuth-Bendix completion on SOUR graphs.
 *
 * A Sour holds options and inputs. A command runs on them and gives a SourResult. The library never
 * prints or exits and has no global state: a Sour and its results are for one thread at a time, and
 * different ones do not disturb each other. All strings are UTF-8. */
#ifndef SOUR_SOUR_H
#define SOUR_SOUR_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define SOUR_API __attribute__((visibility("default")))
#else
#define SOUR_API
#endif

typedef struct Sour Sour;
typedef struct SourResult SourResult;

/* A call that fails says why in sour_error. */
typedef enum {
    SOUR_OK = 0,
    SOUR_ERROR_INPUT = 1,    /* bad input, option or usage */
    SOUR_ERROR_IO = 2,       /* a file could not be read or written */
    SOUR_ERROR_LIMIT = 3,    /* a limit, an interrupt or lack of memory left nothing to give */
    SOUR_ERROR_INTERNAL = 4, /* a self-check failed */
} SourError;

typedef enum {
    SOUR_UNKNOWN = 0,
    SOUR_LIMIT = 1, /* a limit or an interrupt; the rules found so far are there */
    SOUR_CONVERGENT = 2,
    SOUR_GROUND_CONVERGENT = 3,
    SOUR_FAILED = 4, /* an equation cannot be oriented */
    SOUR_NOT_CONVERGENT = 5,
    SOUR_PROVED = 6,
    SOUR_DISPROVED = 7,
    SOUR_SOLVED = 8,
    SOUR_NO_SOLUTION = 9,
    SOUR_AC_CONVERGENT = 10, /* convergent modulo the theories of its symbols */
} SourStatus;

/* Takes text in pieces. Returns 0, or an errno value, which ends the call with SOUR_ERROR_IO. */
typedef int (*SourWriter)(void *target, const char *bytes, size_t length);
/* The writer whose target is a FILE *. */
SOUR_API int sour_to_stream(void *stream, const char *bytes, size_t length);

SOUR_API const char *sour_version(void);

/* ---- Options and inputs ---- */

/* NULL when there is no memory. */
SOUR_API Sour *sour_new(void);
/* Its results stay usable. NULL is allowed. */
SOUR_API void sour_free(Sour *sour);
/* Why the last failed call on this Sour or on one of its results failed. */
SOUR_API const char *sour_error(const Sour *sour);

/* Sets an option of the command line, named without its dashes: sour_set(sour, "order", "lpo").
 * A switch takes "yes" or "no". NULL restores the default. */
SOUR_API SourError sour_set(Sour *sour, const char *name, const char *value);

/* Lists the options: a field of the one at `index`, or NULL past the last. The fields are "name",
 * "value" (what it takes; empty for a switch), "choices", "default", "commands" and "help". For the
 * option "engine", each choice is a field too, which describes that engine. */
SOUR_API const char *sour_option(size_t index, const char *field);

/* Inputs are read by the command, within its limits. Only sour_compare takes more than one. The
 * path "-" is standard input. A text is copied; `name` stands for it in messages. */
SOUR_API SourError sour_add_file(Sour *sour, const char *path);
SOUR_API SourError sour_add_text(Sour *sour, const char *name, const char *text, size_t length);
SOUR_API void sour_clear_inputs(Sour *sour);

/* Warnings, notes and the trace go to this writer. Without one they are dropped. */
SOUR_API void sour_on_log(Sour *sour, SourWriter writer, void *target);

/* Calls `report` some times a second during a long command, on the thread that called the command.
 * It may call sour_statistic on `running`, and sour_interrupt. A completion that is watched in this
 * way also says in the log when it seems to diverge. */
typedef void (*SourProgress)(void *target, const SourResult *running);
SOUR_API void sour_on_progress(Sour *sour, SourProgress report, void *target);

/* Ends the running call as a limit would, or else the next one. This alone may be called from
 * another thread or from a signal handler. */
SOUR_API void sour_interrupt(Sour *sour);

/* ---- Commands. Each sets *result to a new result, or to NULL when it fails. ---- */

/* Equations to a reduced convergent rewrite system. */
SOUR_API SourError sour_complete(Sour *sour, SourResult **result);
/* Several engines under one order, on each input. */
SOUR_API SourError sour_compare(Sour *sour, SourResult **result);
/* A picture of the graph, which sour_write renders. */
SOUR_API SourError sour_draw(Sour *sour, SourResult **result);
/* Termination and confluence of the rules as they are oriented. */
SOUR_API SourError sour_check(Sour *sour, SourResult **result);
/* The input's goals, or the option "goal"; with "induction", in the initial algebra. */
SOUR_API SourError sour_prove(Sour *sour, SourResult **result);
/* Values of the variables that make both sides of `equation`, "S = T", equal. */
SOUR_API SourError sour_solve(Sour *sour, const char *equation, SourResult **result);

/* ---- Results ---- */

/* NULL is allowed. */
SOUR_API void sour_result_free(SourResult *result);

SOUR_API SourStatus sour_status(const SourResult *result);
/* The word for a status in JSON, such as "ground-convergent". */
SOUR_API const char *sour_status_name(SourStatus status);
/* What there is to say beside the status, such as which limit was reached; may be empty. */
SOUR_API const char *sour_message(const SourResult *result);
/* One of "seconds", "bytes" (at the peak), "steps", "nodes", "unifications", "sur", "rur",
 * "critical_pairs", "rewrites", "rules" and "passive"; -1 for another name. */
SOUR_API double sour_statistic(const SourResult *result, const char *name);

/* Writes the result as the command line does, in the option "format". With the option "output" it
 * goes to that file, whole or not at all, and not to the writer. The same holds for the next two.
 */
SOUR_API SourError sour_write(SourResult *result, SourWriter writer, void *target);

/* One normal form a line, under the rules of a result of sour_complete. They decide equality only
 * if the status is convergent, ground-convergent or ac-convergent. A file has one term a line. */
SOUR_API SourError sour_normalize(SourResult *result, const char *const *terms, size_t count,
                                  SourWriter writer, void *target);
SOUR_API SourError sour_normalize_file(SourResult *result, const char *path, SourWriter writer,
                                       void *target);

/* A term of one result. Terms are shared: equal terms have equal numbers. 0 is no term, and is what
 * an index out of range gives. */
typedef uint32_t SourTerm;
typedef enum {
    SOUR_LEFT = 0,
    SOUR_RIGHT = 1,
} SourSide;

SOUR_API size_t sour_rule_count(const SourResult *result);
SOUR_API SourTerm sour_rule(const SourResult *result, size_t index, SourSide side);
/* What was not oriented. */
SOUR_API size_t sour_equation_count(const SourResult *result);
SOUR_API SourTerm sour_equation(const SourResult *result, size_t index, SourSide side);

/* The name at the root, or NULL for a variable. */
SOUR_API const char *sour_term_symbol(const SourResult *result, SourTerm term);
/* "AC" or "C" if the symbol at the root has that theory, or else NULL. Sums are binary terms. */
SOUR_API const char *sour_term_theory(const SourResult *result, SourTerm term);
/* The number of a variable, from 0 in each rule, or -1 for another term. */
SOUR_API long sour_term_variable(const SourResult *result, SourTerm term);
SOUR_API size_t sour_term_arity(const SourResult *result, SourTerm term);
SOUR_API SourTerm sour_term_argument(const SourResult *result, SourTerm term, size_t index);
SOUR_API SourError sour_term_write(SourResult *result, SourTerm term, SourWriter writer,
                                   void *target);

#ifdef __cplusplus
}
#endif

#endif
