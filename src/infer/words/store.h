/* The plain part of the graph, packed. An R edge is a record, and the chains of S edges below its
 * ends are runs of letters. Being a rule stands for the O edge. */
#ifndef SOUR_INFER_WORDS_STORE_H
#define SOUR_INFER_WORDS_STORE_H

#include "infer/words/automaton.h"
#include "proof/proof.h"

typedef enum {
    ROLE_GONE,
    ROLE_WAITING,   /* an input equation or a collapsed rule, to be selected */
    ROLE_POSTPONED, /* the order cannot orient it */
    /* The rest are rules, with their left sides in the automaton. */
    ROLE_REDUCER, /* rewrites, but has no overlaps yet */
    ROLE_ACTIVE,  /* its overlaps with the other active rules have fired */
    ROLE_FRESH,   /* becomes active in this round */
} Role;

typedef struct {
    uint32_t lhs, rhs; /* places in the store's letters */
    uint32_t lhs_length, rhs_length;
    Role role;
    LemmaId lemma;
} Record;

/* Rewriting copies letters in blocks of this many, so as many precede the first run. */
enum {
    STORE_BLOCK = 8
};

typedef struct {
    Pool *pool;
    VEC(Record) records; /* slot 0 is unused */
    Letters letters;
    Automaton automaton;
} Store;

void store_init(Store *store, Pool *pool, uint32_t letters);

/* Adds a record with the role and the names of `record`. The words must not lie in the store. */
uint32_t store_add(Store *store, Word lhs, Word rhs, Record record);
void store_set_rhs(Store *store, uint32_t record, Word rhs);

/* Whether enough has been dropped to pay for a collection. */
bool store_wasteful(const Store *store);
/* Drops what has gone and lays out the rest afresh. Sets `places` to the new place of each record,
 * or 0. */
void store_collect(Store *store, Numbers *places);

static inline Record *store_record(const Store *store, uint32_t record) {
    return &store->records.at[record];
}

/* Words are valid until the store changes. */
static inline Word store_lhs(const Store *store, uint32_t record) {
    const Record *at = store_record(store, record);
    return (Word){store->letters.at + at->lhs, at->lhs_length};
}

static inline Word store_rhs(const Store *store, uint32_t record) {
    const Record *at = store_record(store, record);
    return (Word){store->letters.at + at->rhs, at->rhs_length};
}

static inline bool store_is_rule(const Store *store, uint32_t record) {
    return store_record(store, record)->role >= ROLE_REDUCER;
}

#endif
