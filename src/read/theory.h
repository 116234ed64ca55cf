/* The theories that a file declares, in any format. A declaration may come before or after the
 * equations, so the symbols get their theories only when all is read. Declaring one thus changes
 * neither the numbers of the symbols nor the default precedence. */
#ifndef SOUR_READ_THEORY_H
#define SOUR_READ_THEORY_H

#include "read/builder.h"

/* The laws that a declaration states, as bits. */
enum {
    STATES_COMMUTATIVITY = 1,
    STATES_ASSOCIATIVITY = 2,
    STATES_BOTH = STATES_COMMUTATIVITY | STATES_ASSOCIATIVITY
};

/* The laws that TRS and ARI call "AC", "C" and "A". It fails for any other name. */
uint32_t laws_of_theory_name(const Source *source, Name name);

void declare_theory(Builder *builder, Name symbol, uint32_t laws);

/* Gives the symbols their theories. It fails for one that is not binary or is only associative. */
void settle_theories(Builder *builder);

#endif
