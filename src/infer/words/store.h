/* The equations and rules of the word engine, numbered from 1, with the automaton of their left
 * sides. All their letters lie in one array, which is compacted when half of it is garbage. */
#ifndef SOUR_INFER_WORDS_STORE_H
#define SOUR_INFER_WORDS_STORE_H

#include "infer/words/automaton.h"
#include "proof/proof.h"

typedef enum {
    STAGE_DELETED,
    STAGE_PASSIVE,   /* an input equation or a collapsed rule, to be selected */
    STAGE_POSTPONED, /* the order cannot orient it */
    /* The rest are rules, with their left sides in the automaton. */
    STAGE_REWRITING, /* rewrites, but has no overlaps yet */
    STAGE_ACTIVE,    /* has been overlapped with the other active rules */
    STAGE_FRESH,     /* becomes active in this round */
} EquationStage;

typedef struct {
    uint32_t lhs, rhs; /* offsets in the store's letters */
    uint32_t lhs_length, rhs_length;
    EquationStage stage;
    LemmaId lemma;
} WordEquation;

/* Rewriting copies letters in blocks of this many, so as many precede the first run. */
enum {
    STORE_BLOCK = 8
};

typedef struct {
    Pool *pool;
    VEC(WordEquation) equations; /* slot 0 is unused */
    Letters letters;
    Automaton automaton;
} WordStore;

void store_init(WordStore *store, Pool *pool, uint32_t letters);

/* Adds an equation with the stage and the lemma of `equation`, and returns its number. The words
 * must not lie in the store. */
uint32_t store_add(WordStore *store, Word lhs, Word rhs, WordEquation equation);
void store_set_rhs(WordStore *store, uint32_t equation, Word rhs);

/* Whether enough has been dropped to pay for a collection. */
bool store_wasteful(const WordStore *store);
/* Drops the deleted equations and renumbers the rest. Sets `places` to the new number of each, or
 * 0. */
void store_collect(WordStore *store, Numbers *places);

static inline WordEquation *store_equation(const WordStore *store, uint32_t equation) {
    return &store->equations.at[equation];
}

/* Words are valid until the store changes. */
static inline Word store_lhs(const WordStore *store, uint32_t equation) {
    const WordEquation *at = store_equation(store, equation);
    return (Word){store->letters.at + at->lhs, at->lhs_length};
}

static inline Word store_rhs(const WordStore *store, uint32_t equation) {
    const WordEquation *at = store_equation(store, equation);
    return (Word){store->letters.at + at->rhs, at->rhs_length};
}

static inline bool store_is_rule(const WordStore *store, uint32_t equation) {
    return store_equation(store, equation)->stage >= STAGE_REWRITING;
}

#endif
