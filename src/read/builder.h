/* What all readers share: names, and a stack on which terms are put together without recursion. */
#ifndef SOUR_READ_BUILDER_H
#define SOUR_READ_BUILDER_H

#include "read/sort_check.h"

typedef struct {
    const char *text; /* without quoting; not terminated */
    uint32_t length;
    const char *at; /* its place */
} Name;

typedef VEC(Name) Names;

/* For "%.*s". */
#define SHOWN(name) shown_length((name).text, (name).length), (name).text

static inline Name name_between(const char *from, const char *to) {
    return (Name){from, (uint32_t)(to - from), from};
}

/* A name that has no place in a source. */
static inline Name name_of(const char *text) {
    return name_between(text, text + strlen(text));
}

/* A name that is not spelt in the source, but stands for what is at this place. */
static inline Name name_at(const char *text, const char *at) {
    return (Name){text, (uint32_t)strlen(text), at};
}

static inline Name symbol_as_name(const Signature *signature, Symbol symbol) {
    return name_of(symbol_name(signature, symbol));
}

/* A terminated copy. */
static inline const char *name_copy(Pool *pool, Name name) {
    return pool_string(pool, name.text, name.length);
}

static inline bool name_is(Name name, const char *word) {
    return strlen(word) == name.length && memcmp(name.text, word, name.length) == 0;
}

static inline bool names_equal(Name a, Name b) {
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

/* The place of the name among the words, or else that of the NULL with which they end. */
uint32_t name_index(Name name, const char *const *words);

/* A signature also serves as a set of names. A name that it lacks is found as NO_SYMBOL. */
static inline Symbol name_find(const Signature *signature, Name name) {
    return signature_find(signature, name.text, name.length);
}

static inline bool has_name(const Signature *signature, Name name) {
    return name_find(signature, name) != NO_SYMBOL;
}

/* The name's number in a set, to which it is added if it is new. */
Symbol name_intern(Signature *set, Name name);
/* The stem, with a number after it if it is among the names that are taken. It joins them. */
const char *unique_name(Signature *taken, const char *stem);

/* A symbol whose arguments are being read. */
typedef struct {
    Symbol symbol;
    uint32_t base; /* the height of the operands below its own */
    const char *at;
} OpenCall;

typedef struct {
    Location place; /* of the use that settled its arity, if that was in this reading */
    Term constant;  /* the symbol as a term, once it has been used as a constant */
    bool settled;   /* its arity is known */
    bool misspelt;  /* a warning has said that it is close to another name */
    bool meant;     /* declared or quoted, so no slip for a variable */
} SymbolUse;

typedef struct {
    Pool *pool; /* working space */
    Problem *problem;
    const Source *source;
    ReadOptions reading;
    VEC(SymbolUse) uses;      /* by symbol */
    Signature *local_names;   /* of variables and shared subterms */
    Terms local_values;       /* by local name; NO_TERM where it is out of scope */
    NamedVariables variables; /* by number, over all the text */
    Terms operands;
    Terms found; /* by builder_variables_of */
    VEC(OpenCall) calls;
    VEC(struct DeclaredTheory) theories; /* of theory.h */
    Signature *sort_names;               /* of sort_names.h */
    SortChecker *checker;                /* NULL while there are no sorts */
    bool trial; /* the text is read only to learn its notation, and so sorts are not checked */
    bool powers_noted; /* a note has said that digits after a letter are a power */
    uint64_t letters;  /* what powers have added to words */
} Builder;

Builder *builder_new(Pool *pool, Problem *problem);
/* Goes on in this source, after folding its signs. Returns the start of its text. */
const char *builder_enter(Builder *builder, Source *source, Dialect dialect);

/* Messages about a place in the builder's source. */
#define builder_fail(builder, ...) source_fail((builder)->source, __VA_ARGS__)
#define builder_warn(builder, at, ...)                                                             \
    source_warn((builder)->problem, (Location){(builder)->source, at}, __VA_ARGS__)
#define builder_note(builder, at, ...)                                                             \
    source_remark("note", (builder)->problem, (Location){(builder)->source, at}, __VA_ARGS__)

/* The problem's symbol of this name, or NO_SYMBOL. */
static inline Symbol builder_find(const Builder *builder, Name name) {
    return name_find(builder->problem->signature, name);
}

static inline SymbolInfo *builder_info(const Builder *builder, Symbol symbol) {
    return &builder->problem->signature->symbols.at[symbol];
}

/* The name between the quote at `*at` and the next, which `*at` moves past. A backslash escapes a
 * quote or a backslash. */
Name quoted_name(const Source *source, const char **at);

/* Fails for a name that is empty or was not decoded. */
void builder_check_spelling(const Builder *builder, Name name);

/* Adds the symbol if it is new. Its first use settles its arity, and others must agree. */
Symbol builder_symbol(Builder *builder, Name name);
/* The same, when the caller has looked the name up already. */
Symbol builder_symbol_or(Builder *builder, Symbol found, Name name);
void builder_use(Builder *builder, Symbol symbol, uint32_t arity, const char *at);
Symbol builder_declare(Builder *builder, Name name, uint32_t arity);

/* The place of a name in `local_values`, which is made if the name is new. */
Symbol builder_local_place(Builder *builder, Name name);
/* The value of a local name, or NO_TERM. */
Term builder_local(const Builder *builder, Name name);
/* NO_TERM takes the name out of scope. */
void builder_bind(Builder *builder, Name name, Term value);
/* Binds the name to a new variable. */
Term builder_variable(Builder *builder, Name name);
/* The same for the whole file and for later terms, unless it is a variable already. */
void builder_declare_variable(Builder *builder, Name name);

static inline void builder_push(Builder *builder, Term term) {
    vec_push(builder->pool, builder->operands, term);
}

/* The same for a variable or a named subterm, which stands at `at`. */
static inline void builder_push_local(Builder *builder, Term term, const char *at) {
    if (builder->checker)
        sorts_note_operand(builder->checker, builder->operands.len, at);
    builder_push(builder, term);
}

/* Replaces the top `arity` operands by the symbol applied to them. */
void builder_apply(Builder *builder, Symbol symbol, uint32_t arity, const char *at);
/* The operands pushed between these two are the arguments. */
void builder_open(Builder *builder, Name name);
void builder_close(Builder *builder);
/* Fails at `at`, where the innermost call should have gone on with `what`. */
_Noreturn void builder_unclosed(const Builder *builder, const char *at, const char *opened,
                                const char *what);

/* From now on sorts are checked, if the signature has any. */
void builder_check_sorts(Builder *builder);
/* Where sorts are checked, a reader says when a statement begins, and which terms it equates. A
 * statement ends in builder_equation or builder_goal, or if it is a term in builder_end_term. */
void builder_begin_statement(Builder *builder);
void builder_equate(Builder *builder, Pair sides, const char *at);
void builder_end_term(Builder *builder, Term term, const char *at);

/* The distinct variables of both sides, in order of first appearance; valid until the next call.
 * Fails at `at` if there are more than MAX_VARIABLES. */
const Terms *builder_variables_of(Builder *builder, Pair sides, const char *at);
void builder_equation(Builder *builder, Equation equation, const char *at);
/* The goal, with its variables numbered and named. */
Goal builder_goal(Builder *builder, Pair sides, const char *at);

#endif
