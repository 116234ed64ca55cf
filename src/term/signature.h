/* A signature holds the function symbols of a problem: their names, their arities, and how they are
 * written. Finding a symbol by its name takes constant time. */
#ifndef SOUR_TERM_SIGNATURE_H
#define SOUR_TERM_SIGNATURE_H

#include "util/map.h"
#include "util/vec.h"

/* Symbols are numbered from 0 in order of first appearance. Ids are enumerations so that the
 * compiler tells their kinds apart. */
typedef enum {
    SYMBOL_TUPLE = 0x7ffffffe, /* groups any number of terms; in no signature */
    NO_SYMBOL = 0x7fffffff,
} Symbol;

typedef VEC(Symbol) Symbols;

enum {
    MAX_ARITY = UINT16_MAX
};

typedef enum {
    FIXITY_CALL, /* f(x, y) */
    FIXITY_PREFIX,
    FIXITY_POSTFIX,
    FIXITY_INFIX, /* does not associate */
    FIXITY_INFIX_LEFT,
    FIXITY_INFIX_RIGHT,
} Fixity;

typedef struct {
    const char *name; /* UTF-8, without quoting */
    uint32_t arity;
    Fixity fixity;
    uint32_t binding; /* an operator with a higher one binds tighter */
} SymbolInfo;

typedef struct {
    Pool *pool;
    VEC(SymbolInfo) symbols;
    Map by_name;
} Signature;

Signature *signature_new(Pool *pool);
Signature *signature_copy(Pool *pool, const Signature *signature);
/* A copy with only so many symbols. */
Signature *signature_copy_first(Pool *pool, const Signature *signature, uint32_t count);

Symbol signature_find(const Signature *signature, const char *name, size_t length);
/* The name must be new. */
Symbol signature_add(Signature *signature, const char *name, size_t length, uint32_t arity);
/* Both names must be shorter than eight bytes, and the new one must be free. */
void signature_rename(Signature *signature, Symbol symbol, const char *name);
/* A new symbol named `stem`, with a number after it if that name is taken. */
Symbol signature_fresh(Signature *signature, const char *stem, uint32_t arity);

bool signature_has_constant(const Signature *signature);

static inline uint32_t signature_size(const Signature *signature) {
    return signature->symbols.len;
}

static inline const char *symbol_name(const Signature *signature, Symbol symbol) {
    return signature->symbols.at[symbol].name;
}

static inline uint32_t symbol_arity(const Signature *signature, Symbol symbol) {
    return signature->symbols.at[symbol].arity;
}

#endif
