/* Reading problems, and terms and goals over them.
 *
 * Bad input fails with FAULT_INPUT. The message is "FILE:LINE:COLUMN: error: ..." and then the line
 * with a mark under the place, without a final newline. A file that cannot be read is FAULT_IO. */
#ifndef SOUR_READ_READ_H
#define SOUR_READ_READ_H

#include "problem/problem.h"

/* Past these, and past MAX_ARITY arguments, input is refused. Nesting has no limit of its own. */
enum {
    MAX_INPUT_BYTES = 1 << 30, /* of one file */
    MAX_VARIABLES = 65535,     /* in one equation */
    MAX_LETTERS = 10000000,    /* that the powers in one file may add to its words */
    MAX_INCLUDE_DEPTH = 64,
    MAX_INCLUDES = 10000
};

/* Tells the format from the content. `file` is for messages, and includes are sought beside it.
 * With NULL bytes, `file` itself is read; the path "-" is standard input.
 *
 * The generators of a presentation are numbered greatest first, so the default precedence is the
 * usual one: a < a^-1 < b < b^-1 for < a, b | ... >. */
Problem *read_problem_as(Pool *pool, const char *file, const char *bytes, size_t length,
                         const ReadOptions *reading);

/* All of a file, terminated, as a block of the pool. The path "-" is standard input. */
char *read_bytes(Pool *pool, const char *path, size_t *length);

/* What a name without arguments means in a later term, when it is no symbol of the problem. Those
 * that are declared as variables or look like one (u to z; a capital in TPTP) always are. */
typedef enum {
    UNKNOWN_IS_CONSTANT, /* to normalize and prove */
    UNKNOWN_IS_VARIABLE, /* to solve, and for induction */
} UnknownNames;

/* Reads terms, one a line, in the notation of the problem: words for a presentation. New function
 * symbols join the signature, so see order_extend. Warnings join those of the problem. */
typedef struct TermReader TermReader;

/* `origin` is for messages. The bytes may be in any encoding that a file may have, and must last
 * as long as the reader. The first line has the number `line`. */
TermReader *term_reader_new(Pool *pool, Problem *problem, UnknownNames unknown);
void term_reader_open(TermReader *reader, const char *origin, uint32_t line, const char *bytes,
                      size_t length);

/* The next term, or NO_TERM at the end. Blank lines and comments are skipped. */
Term term_reader_next(TermReader *reader);

/* The only term of the text. */
Term term_reader_only(TermReader *reader);

/* The names of the variables by number, for printer_name_variables. A name keeps its number for
 * the life of the reader; the array is valid until the next read. */
const char *const *term_reader_variables(TermReader *reader, uint32_t *count);

/* Reads "S = T", perhaps after "exists x y:". Other variables are universal. The goal is in the
 * problem's pool and bank, and is not added to its goals. */
Goal read_goal(Problem *problem, const char *origin, const char *text, UnknownNames unknown);

/* The same for an equation to be solved, whose unknowns come out as the existential variables. With
 * no "exists" they are all that "forall" does not bind, and they stand outside that quantifier. */
Goal read_question(Problem *problem, const char *origin, const char *text);

#endif
