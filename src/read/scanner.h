/* A position in one of the formats in which lines do not matter: TRS, ARI, TPTP and KBMAG. */
#ifndef SOUR_READ_SCANNER_H
#define SOUR_READ_SCANNER_H

#include "read/builder.h"

typedef struct {
    Builder *builder;
    const Source *source;
    const char *comments;  /* the signs that start one */
    bool block_comments;   /* as in C */
    const char *at;        /* never at a space or a comment */
    const char *token_end; /* of the token before `at` */
} Scanner;

/* At the first token of the source, past the comments of any format. */
Scanner scanner_start(Builder *builder, Source *source, Dialect dialect, bool block_comments);

void scanner_move_to(Scanner *scanner, const char *at);

static inline bool scanner_accept(Scanner *scanner, const char *word) {
    if (!starts_with(scanner->at, word))
        return false;
    scanner_move_to(scanner, scanner->at + strlen(word));
    return true;
}

/* Moves past the text up to `end` and returns it. If it is empty, fails and says that `what` was
 * expected, unless that is NULL. */
Name scanner_take(Scanner *scanner, const char *end, const char *what);
/* The same for the name between the quote here and the next. */
Name scanner_take_quoted(Scanner *scanner);

/* Moves past the word, or fails and says that `what` was expected. */
void scanner_require(Scanner *scanner, const char *word, const char *what);
#define scanner_expect(scanner, literal) scanner_require(scanner, literal, "'" literal "'")
/* Moves past the parenthesis that closes the one at `opened`, or fails. */
void scanner_close(Scanner *scanner, const char *opened);

/* A word of the format that asks for something that we do not support. */
typedef struct {
    const char *word, *feature; /* the feature in the plural */
} Unsupported;

/* Fails if the name is in the table, which ends with a NULL word. */
void scanner_refuse(const Scanner *scanner, Name name, const Unsupported *table);

#endif
