/* Proofs that problem/certify.h has passed, in each format. `goal` is NULL for a proof of rules. */
#ifndef SOUR_WRITE_PROOF_H
#define SOUR_WRITE_PROOF_H

#include "write/result.h"
#include "write/speller.h"

/* The names that proofs are written with. Making them takes time in proportion to the problem, so
 * the proofs of all its goals share them. */
typedef struct {
    const Problem *problem;
    Map equations;    /* from the sorted_pair_key of each named equation to its place, plus 1 */
    Printer *printer; /* for text */
    Speller *speller; /* for TSTP; NULL for other formats */
} ProofNames;

ProofNames proof_names(Pool *pool, const Problem *problem, Format format);

/* The proof of a goal ends in the equation or conjunction `conclusion`. This writes the axioms,
 * then the lemmas as chains of equalities. */
void write_proof_text(Text *out, const ProofNames *names, const Proof *proof, const Goal *goal,
                      const Goal *conclusion);
/* A TSTP derivation between "% SZS output" lines; with a goal, a refutation. */
void write_proof_tstp(Text *out, const ProofNames *names, const Proof *proof, const Goal *goal,
                      const Goal *conclusion);

/* What follows a completed system in any format but JSON, so that the whole still reads back. */
void write_proof_appendix(Text *out, Format format, const Problem *problem, const Proof *proof);

/* An array of objects with "lhs", "rhs" and, unless it is an axiom, "steps". */
void json_proof(Json *json, const char *key, const Proof *proof);

/* From the pair_key of the sides of each hypothesis of a goal, which may be NULL, to its place,
 * plus 1. */
Map goal_hypotheses(Pool *pool, const Goal *goal);

#endif
