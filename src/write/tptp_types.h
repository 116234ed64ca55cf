/* Sorts in TPTP, where they are the types of tff formulas. The speller must be for FORMAT_TPTP. */
#ifndef SOUR_WRITE_TPTP_TYPES_H
#define SOUR_WRITE_TPTP_TYPES_H

#include "write/speller.h"

/* A formula of the role "type" for each sort and each symbol; nothing in a problem without sorts.
 */
void write_tptp_types(Text *out, const Speller *speller, const Problem *problem);

/* "![X0: nat, X1: list]: " for the variables of the sides, or nothing if they are ground. `sort`
 * counts only if both sides are variables. */
void write_tptp_prefix(Text *out, Speller *speller, const Problem *problem, Pair sides, Sort sort);

#endif
