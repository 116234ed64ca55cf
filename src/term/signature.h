/* A signature holds the function symbols of a problem: their names, arities, sorts and theories,
 * and how they are written. Finding a symbol by its name takes constant time. */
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

/* The laws that are built in for a binary symbol, and so are no equations of the problem. */
typedef enum {
    THEORY_NONE,
    THEORY_C,  /* commutativity */
    THEORY_AC, /* associativity and commutativity; a term with such a root is a *sum* */
} Theory;

/* Sorts are numbered from 1. A signature without sorts has NO_SORT everywhere. */
typedef enum {
    NO_SORT = 0,
    LAST_SORT = 0x7fffffff
} Sort;

typedef struct {
    const char *name; /* UTF-8, without quoting */
    uint32_t arity;
    Fixity fixity;
    uint32_t binding; /* an operator with a higher one binds tighter */
    Theory theory;
    const Sort *sorts; /* of the arguments, and then of the result; NULL if it has none */
} SymbolInfo;

typedef struct {
    Pool *pool;
    VEC(SymbolInfo) symbols;
    Map by_name;
    uint32_t theory_count;        /* how many symbols have a theory */
    VEC(const char *) sort_names; /* that of sort s is at s - 1 */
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

/* The symbol must be binary. THEORY_NONE takes its theory away. */
void signature_set_theory(Signature *signature, Symbol symbol, Theory theory);

/* The name must be new among the sorts. */
Sort signature_add_sort(Signature *signature, const char *name, size_t length);
/* Copies the sorts of the symbol's arguments, and the sort of its result after them. */
void signature_set_sorts(Signature *signature, Symbol symbol, const Sort *sorts);

static inline bool signature_has_theory(const Signature *signature) {
    return signature->theory_count > 0;
}

static inline bool signature_has_sorts(const Signature *signature) {
    return signature->sort_names.len > 0;
}

/* It takes any head: a variable, a tuple and a symbol that the signature lacks have no theory. */
static inline Theory head_theory(const Signature *signature, uint32_t head) {
    return head < signature->symbols.len ? signature->symbols.at[head].theory : THEORY_NONE;
}

/* "AC" or "C", as other tools call them; NULL for THEORY_NONE. */
static inline const char *theory_name(Theory theory) {
    return theory == THEORY_AC ? "AC" : theory == THEORY_C ? "C" : NULL;
}

static inline const char *sort_name(const Signature *signature, Sort sort) {
    return signature->sort_names.at[sort - 1];
}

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
