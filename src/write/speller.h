/* Terms in the formats of other tools, which have no operators and cannot share subterms. Names
 * are quoted where the format has quotes, and otherwise changed, so that they stay distinct. */
#ifndef SOUR_WRITE_SPELLER_H
#define SOUR_WRITE_SPELLER_H

#include "write/format.h"
#include "write/printer.h"

typedef struct Speller Speller;

/* For FORMAT_TRS, FORMAT_ARI, FORMAT_TPTP or FORMAT_RWS, and the problem's signature as it is now.
 */
Speller *speller_new(Pool *pool, const Problem *problem, Format format);

/* Counts a term that will be written, and fails with FAULT_INPUT past MAX_WRITTEN_SYMBOLS in all.
 */
void speller_admit(Speller *speller, Term term);

const char *speller_symbol(const Speller *speller, Symbol symbol);
const char *speller_sort(const Speller *speller, Sort sort);
/* In TPTP, X0, X1 and so on. */
void spell_variable(Speller *speller, Text *out, uint32_t number);
/* `between` has its own spaces, as in " = ". */
void spell_pair(Speller *speller, Text *out, Pair pair, const char *between);

/* Any text as the name of a TPTP formula. */
void spell_tptp_name(Text *out, const char *name);

#endif
