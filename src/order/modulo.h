/* Comparison modulo AC and C: what AC-RPO (ac_path.c) and ACKBO (ac_kbo.c) have in common.
 *
 * Both work on flat terms in a private bank, where equivalent terms are equal. Both define s > t by
 * smaller questions, so modulo.c keeps a stack of open questions in place of recursion, and
 * remembers the pairs that it has decided from one comparison to the next. A multiset of terms is
 * given as the arguments of a term, which is a tuple if no other term has them. */
#ifndef SOUR_ORDER_MODULO_H
#define SOUR_ORDER_MODULO_H

#include "order/integer.h"
#include "order/method.h"
#include "term/flat.h"

typedef enum {
    ASK_FALSE,
    ASK_TRUE,
    ASK_GREATER,    /* s > t */
    ASK_ABOVE_ALL,  /* s > tj for each argument tj of t */
    ASK_SOME_ABOVE, /* si >= t for some argument si of s */
    ASK_DOMINATES,  /* for each argument tj of t, si > tj for some argument si of s */
    /* For AC-RPO, where s and t are sums with one symbol: */
    ASK_ABOVE_EMBEDDINGS, /* s > t' for each embedding t' of t */
    ASK_EMBEDDING_ABOVE,  /* s' >= t for some embedding s' of s */
    /* The summands of t can be dealt out greedily to greater ones of s, which implies s > t. The
     * symbol of the sums is in `inner`, since what is left of them becomes tuples. */
    ASK_COVERS,
} AcQuestionKind;

typedef struct {
    AcQuestionKind kind;
    Flat s, t;
    uint32_t next;  /* the argument to ask about */
    uint32_t inner; /* the progress within that argument, or the stage of ASK_GREATER */
    uint32_t turn;  /* for ASK_DOMINATES: the argument of s to try first */
    bool outrank;   /* for two sums under AC-RPO: what ac_summands has answered */
    bool started;   /* it has asked a smaller question, */
    bool last;      /* and the answer to that one will be its own */
} AcQuestion;

typedef struct AcComparator {
    Pool *pool;
    const Order *order;
    FlatBank *bank;
    bool has_statuses;   /* some symbol without a theory is not compared from left to right */
    uint32_t generation; /* of the caller's bank */
    Map images;          /* by the caller's term: the flat one */
    Map decided;         /* by pair: ASK_FALSE or ASK_TRUE, plus one */
    VEC(AcQuestion) open;
    Flats subterms;
    FlatArgs only_s, only_t; /* see ac_cancel */
    FlatArgs arguments;
    Map exits;            /* for AC-RPO; see ac_path.c */
    VEC(Integer) balance; /* for ACKBO, by place in `subterms` */
    Pool *integers;       /* holds the big ones among them */
} AcComparator;

static inline AcQuestion ac_question(AcQuestionKind kind, Flat s, Flat t) {
    return (AcQuestion){.kind = kind, .s = s, .t = t};
}

static inline AcQuestion ac_answer(bool answer) {
    return (AcQuestion){.kind = answer ? ASK_TRUE : ASK_FALSE};
}

/* Makes the answer to `smaller` the answer to `question`, and returns `smaller`. */
static inline AcQuestion ac_conclude(AcQuestion *question, AcQuestion smaller) {
    question->last = true;
    return smaller;
}

/* Whether the term is no variable, and its symbol is above `head` in the precedence. */
static inline bool ac_head_above(const AcComparator *ac, Flat term, uint32_t head) {
    return !flat_is_variable(ac->bank, term) &&
           ac->order->rank[flat_head(ac->bank, term)] > ac->order->rank[head];
}

/* For two distinct terms with one symbol: the index of the first arguments that differ. */
uint32_t ac_first_difference(const AcComparator *ac, Flat s, Flat t);

/* Sets `only_s` and `only_t` to the arguments of two terms without those that they have in common,
 * and returns whether there were any such. The arguments of both must be sorted. */
bool ac_cancel(AcComparator *ac, Flat s, Flat t);

/* The question whether the arguments of s are greater than those of t as multisets. */
AcQuestion ac_multisets(AcComparator *ac, Flat s, Flat t);

/* The tuple of those terms of `summands` whose symbols are above `head`, and of the variables too
 * if `with_variables`. */
Flat ac_big_summands(AcComparator *ac, FlatArgs summands, uint32_t head, bool with_variables);

/* The question whether the summands `only_s` outrank the summands `only_t` of a sum with this head.
 * First count the *big* summands, whose symbols are above the head, and which must also make up for
 * the variables in `only_t`; then the number of summands; then the small summands. */
AcQuestion ac_summands(AcComparator *ac, uint32_t head);

/* Each takes an open question and the answer to what it asked last, if it has started, and returns
 * what it asks next. */
AcQuestion ac_path_step(AcComparator *ac, AcQuestion *question, bool answer);
AcQuestion ac_embedding_step(AcComparator *ac, AcQuestion *question, bool answer);
AcQuestion ac_covers_step(AcComparator *ac, AcQuestion *question, bool answer);
AcQuestion ac_kbo_step(AcComparator *ac, AcQuestion *question);

#endif
