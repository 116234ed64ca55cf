/* Whether two terms are the same but for the names of their variables and the laws of the theories.
 * Modulo AC no canonical form tells that, so each term is matched with the other. */
#ifndef SOUR_CONSTRAINTS_VARIANT_H
#define SOUR_CONSTRAINTS_VARIANT_H

#include "term/bank.h"

/* It works in a child of `pool`. */
bool terms_are_variants(Pool *pool, const Signature *signature, Bank *bank, Term one, Term other);

#endif
