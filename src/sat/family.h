/* What each family of orders provides to encoding.c, and what they share. */
#ifndef SOUR_SAT_FAMILY_H
#define SOUR_SAT_FAMILY_H

#include "sat/encoding.h"
#include "sat/natural.h"
#include "term/walk.h"

/* The literals that say s > t and s >= t. */
typedef struct {
    Literal greater, at_least;
} Relation;

#define INCOMPARABLE ((Relation){.greater = NEVER, .at_least = NEVER})
#define EQUIVALENT ((Relation){.greater = NEVER, .at_least = ALWAYS})

typedef struct {
    void (*open)(Encoding *encoding);
    Relation (*compare)(Encoding *encoding, Term s, Term t); /* s != t, and not known yet */
    Literal (*regards)(Encoding *encoding, Symbol symbol, uint32_t index); /* for a weak family */
    void (*decode)(Encoding *encoding, Pool *pool, Order *order); /* all but the precedence */
} FamilyMethods;

extern const FamilyMethods path_methods, kbo_methods, poly_methods;

struct Encoding {
    Pool *pool;
    Sat *sat;
    const Signature *signature;
    const Bank *bank;
    Family family;
    const FamilyMethods *methods;
    void *state;                   /* the family's own */
    struct ModuloEncoding *modulo; /* for AC-RPO and ACKBO, where `bank` is its own; or NULL */
    Natural *level; /* by symbol: its place in the precedence; made when first compared */
    Map known;      /* by pair of terms: one more than its place in `relations` */
    VEC(Relation) relations;
    TermMarks marks;
    Terms stack;
};

/* Both literals are 0 if the pair is not known. Equal terms always are. */
Relation encoding_recall(const Encoding *encoding, Term s, Term t);
void encoding_remember(Encoding *encoding, Term s, Term t, Relation relation);

/* f is above g. The precedence is total. */
Literal encode_precedes(Encoding *encoding, Symbol f, Symbol g);

/* Sets `out` to the distinct subterms, arguments first, and marks each with its place there. */
void encoding_subterms(Encoding *encoding, Term root, Terms *out);

/* path.c: the pairs with an argument in place of s, of t or of both must be known. */
Relation path_compare_roots(Encoding *encoding, Term s, Term t);

/* kbo.c: what breaks a tie in weight between terms with different heads. */
Literal kbo_break_tie(Encoding *encoding, Pair pair);
/* That the left side is heavier, or as heavy where `tie` holds, and lacks no variable. */
Literal kbo_weigh_first(Encoding *encoding, Pair pair, Literal tie);

/* modulo.c: these take terms of the caller's bank. */
void modulo_open(Encoding *encoding);
Relation modulo_relate(Encoding *encoding, Term s, Term t);

#endif
