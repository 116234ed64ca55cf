/* The default engine's state, and the steps that act on it.
 *
 * Equations live in the graph, as R edges between nodes that are shared up to renaming. The edges
 * that come in millions are packed: a U edge is a rule's id in a node's list, and a derived edge is
 * an entry of the worklist. Programs and `sides` are compiled from the graph and change with it. */
#ifndef SOUR_INFER_TERMS_STATE_H
#define SOUR_INFER_TERMS_STATE_H

#include "constraints/match.h"
#include "constraints/unify.h"
#include "graph/index.h"
#include "infer/terms/strategy.h"
#include "rewrite/rewriter.h"
#include "term/walk.h"
#include "util/heap.h"
#include "util/thread_pool.h"

typedef enum {
    NO_LAW = 0,
    LAST_LAW = 0x7fffffff
} LawId;
typedef VEC(LawId) LawIds;

typedef enum {
    LAW_GONE,
    LAW_WAITING,    /* in the worklist: an input equation, or a collapsed rule */
    LAW_ASIDE,      /* cannot be oriented; waits until a rule reduces it */
    LAW_RULE,       /* has an O edge */
    LAW_UNORIENTED, /* rewrites both ways, wherever the instance decreases */
} Standing;

/* A plain R edge. */
typedef struct {
    EdgeId rewrite, orientation;
    Pair sides; /* what the edge denotes */
    Standing standing;
    LemmaId lemma;
    RuleId arrows[2];
    uint32_t reached; /* the last round of interreduction that reached it */
    uint64_t number;  /* for observers */
} Law;

/* Renaming each subterm of a term takes time and space in the square of its size. So a term that is
 * larger than this as a tree is a node just as it stands, with the numbers of its variables. */
enum {
    LARGEST_RENAMED = 256
};

/* The first_variable of such a node's place: each variable below variable_count is the law's own.
 */
#define AS_NUMBERED UINT32_MAX

/* One distinct subterm of a left side: an operation of its program. */
typedef struct {
    NodeId node;
    EdgeId via;    /* the S edge that leads to it; none at the root */
    uint32_t slot; /* in its site's `above` */
    uint32_t skip; /* this many operations before it serve only to build it */
    uint32_t first_variable, variable_count; /* in the arrow's `variables`, or see AS_NUMBERED */
    bool first_use;                          /* no other left side had `via` when this one came */
} Place;

/* A law in one direction. It has the id of the Rule that rewrites by it. */
typedef struct {
    LawId law; /* NO_LAW once it has gone, which makes orphans of its derived edges */
    bool flipped, goal;
    Term lhs;
    Program left;
    Place *places;     /* by operation of `left` */
    Numbers variables; /* for each place, the law's variables that its node's stand for */
} Arrow;

typedef struct {
    RuleId arrow;
    uint32_t op;
} Spot;

/* What a node has beside its edges in the Graph. */
typedef struct {
    VEC(Spot) above; /* the left sides that it is in */
    RuleIds unifies; /* its U edges, each to the left side of an arrow */
    uint32_t reached;
} Site;

typedef struct {
    LawId law;      /* of an R edge */
    uint32_t uses;  /* of an S edge: the places that it leads to */
    uint64_t fired; /* the last pattern that it fired in */
} EdgeNote;

/* A derived edge under one R edge above it: `inner` overlaps `outer` at a place. */
typedef struct {
    RuleId outer, inner;
    uint32_t op;
} Reading;

/* A U edge to be tried, with the left sides above its node from `first_spot` on. */
typedef struct {
    NodeId node;
    RuleId inner;
    uint32_t first_spot;
    bool known; /* the U edge is there already */
    bool alive; /* set by a reader: the constraint has a solution, and the overlap is prime */
    uint32_t member, first_result, result_count;
} Pattern;

enum {
    JOINS = 0x7fffffff
};

typedef struct {
    Spot spot;
    uint32_t weight; /* or JOINS */
} Result;

/* One thread's means to read derived edges. Its terms are scratch, in the rewriter's bank. */
typedef struct {
    Pool *pool;
    const Completion *completion;
    Rewriter *rewriter;
    Bank *bank;
    Unifier *unifier;
    Matcher matcher;
    MatchCursor cursor;
    /* The solved U edge: its two instances, and the values of the variables on either side. */
    Term peak, contractum;
    Terms inner, values;
    uint32_t fresh; /* the first variable that these leave unused */
    Terms outer, stack;
    TermMarks marks;
    VEC(Result) results;
    uint64_t unifications;
} Reader;

/* The patterns that one thread starts on. */
typedef struct {
    atomic_uint next;
    uint32_t end;
    uint32_t claim; /* how many are taken at a time */
    char apart[64]; /* keeps the threads off each other's cache lines */
} Share;

/* A binary symbol that is commutative, and perhaps the sum of an abelian group. */
typedef struct {
    Symbol sum, inverse, zero;
} Sum;

/* What spine.c remembers. */
typedef struct {
    Map arguments;       /* by symbol: the argument that spines take, counted from 1 */
    Map known;           /* by term: its spine */
    uint32_t generation; /* of the bank that those terms are in */
    Terms path;
} Spines;

struct Completion {
    Pool *pool;
    Problem *problem;
    Settings settings;
    Orienter orienter;
    Strategy strategy;
    Stats stats;
    Symbol least, goal;
    bool started;
    Status verdict; /* set once nothing can change it */
    LemmaId refutation;

    Bank *bank; /* the graph's */
    Graph *graph;
    NodeIds node_of; /* by term */
    VEC(Site) sites; /* by node */
    VEC(EdgeNote) notes;
    VEC(Law) laws;
    VEC(Arrow) arrows;
    Rules *rules;
    uint32_t aside, unoriented; /* how many laws are so */
    VEC(Sum) sums;
    Map sum_of;     /* by symbol: its place in `sums`, counted from 1 */
    uint32_t group; /* likewise the one sum that has an inverse, or 0 */

    Index all_nodes;  /* for the nodes that a new rule reduces */
    Index left_nodes; /* the nodes in left sides, and */
    Index left_sides; /* the arrows: the two ends of U edges */
    Spines spines;

    Heap worklist;
    Heap dormant; /* arrows that rewrite but do not overlap yet, by the weight that wakes them */
    VEC(Pattern) patterns;
    uint64_t patterns_fired;
    uint32_t round, purge_at, compact_at;

    Reader *reader;   /* the calling thread's */
    Reader *tester;   /* for ground joinability */
    Reader **readers; /* by member of the crew */
    Share *shares;    /* likewise */
    ThreadPool *crew;
    Comparator *comparator; /* over the graph's bank */

    /* For observers. */
    Reading shown; /* a derived edge that is in the graph but not in the worklist */
    Map numbers;   /* of readings */
    Unifier *speller;
    uint64_t next_number;

    /* Working space. */
    Numbers found;
    NodeIds nodes;
    Terms terms;
    LawIds reduced;
    Steps steps;
    Matcher matcher;
};

static inline Law *law_at(const Completion *c, LawId law) {
    return &c->laws.at[law];
}

static inline Arrow *arrow_at(const Completion *c, RuleId arrow) {
    return &c->arrows.at[arrow];
}

static inline const Rule *rule_at(const Completion *c, RuleId arrow) {
    return &c->rules->all.at[arrow];
}

static inline bool is_root(const Arrow *arrow, uint32_t op) {
    return op + 1 == arrow->left.length;
}

static inline bool is_orphan(const Completion *c, Reading reading) {
    return !arrow_at(c, reading.outer)->law || !arrow_at(c, reading.inner)->law;
}

static inline bool is_large(const Completion *c, Term term) {
    return term_size(c->bank, term) > LARGEST_RENAMED;
}

/* node.c: nodes shared up to renaming. */
/* The term of the node for `term`, and the renaming that takes that to `term`. */
Term node_term(Completion *c, Term term, Renaming *renaming);
NodeId node_intern(Completion *c, Term term, Renaming *renaming);
NodeId node_find(const Completion *c, Term canonical);
EdgeId edge_add(Completion *c, Edge edge);
void edge_drop(Completion *c, EdgeId edge);

/* law.c: plain R edges. Sides are in the graph's bank. */
LawId law_new(Completion *c, Pair sides, LemmaId lemma, uint64_t number);
void law_move(Completion *c, LawId id, Pair sides, LemmaId lemma);
void law_set_standing(Completion *c, LawId id, Standing standing);
void law_remove(Completion *c, LawId id);
LawId law_find(Completion *c, Pair sides, Standing standing);

/* arrow.c: laws that rewrite and overlap. */
RuleId arrow_new(Completion *c, LawId id, bool flipped);
void arrow_enter(Completion *c, RuleId id);
void arrow_remove(Completion *c, RuleId id);

/* worklist.c */
void worklist_add_reading(Completion *c, Reading reading, uint32_t weight);
void worklist_add_law(Completion *c, LawId law, uint32_t weight);
/* The law of an entry; or else NO_LAW, with its reading. */
LawId worklist_entry(HeapItem item, Reading *reading);
void worklist_purge(Completion *c);

/* dormant.c: a new arrow of this weight waits with its overlaps. */
void dormant_add(Completion *c, RuleId id, uint32_t weight);
/* Lets one arrow overlap, if one is due before the next entry of the worklist. */
bool dormant_wake(Completion *c);

/* overlap.c: finds the U edges of a new arrow, and fires its patterns. */
void overlap(Completion *c, RuleId id);

/* spine.c: true only if the terms do not unify, however their variables are renamed. */
bool spines_clash(Completion *c, Term s, Term t);

/* sur.c and rur.c: fire a pattern, and spell out the derived edge in the graph's bank. */
void sur_fire(Completion *c, const Pattern *pattern, Result result);
void rur_fire(Completion *c, const Pattern *pattern, Result result);
ViewEdge sur_edge(Completion *c, Reading reading);
ViewEdge rur_edge(Completion *c, Reading reading);

/* reader.c */
Reader *reader_new(Pool *pool, const Completion *c);
/* Makes room for scratch terms; all earlier ones may go. */
void reader_refresh(Reader *reader, bool always);
bool reader_solve(Reader *reader, NodeId node, uint32_t variables, RuleId inner);
/* After reader_solve: false if the order rules the overlap out, else its normalised sides. */
bool reader_read(Reader *reader, Spot spot, Pair *sides);
/* After reader_solve: the critical pair as it is before any rewriting. */
Pair reader_raw(Reader *reader, Reading reading, Term *peak);

/* weigh.c: JOINS for an equation that is trivial or subsumed. */
uint32_t weigh(Reader *reader, Pair sides);
/* What an equation that is no goal weighs, whether or not it is redundant. */
uint32_t weigh_sides(Reader *reader, Pair sides);
bool goal_is_solved(Reader *reader, Pair sides);

/* subsume.c: whether the sides differ only by an instance of an unoriented law. */
bool subsumed(Reader *reader, Pair sides);

/* join.c and sums.c: whether every ground instance joins. Sides are in the graph's bank. */
bool ground_joinable(Completion *c, Pair sides);
void drop_joinable_laws(Completion *c);
void sums_note(Completion *c, Pair sides);
bool sums_join(Completion *c, Pair sides);
bool sums_need(Completion *c, Pair sides);

/* orient.c: takes the lightest entry of the worklist; false if nothing came of it. */
bool select_next(Completion *c);

/* collapse.c: a new arrow reduces the other laws. */
void interreduce(Completion *c, RuleId id);

/* derive.c: with a proof, normalise step by step and record the lemma. Sides are scratch. */
Pair derive_reading(Completion *c, Reading reading, LemmaId *lemma);
Pair derive_law(Completion *c, const Law *law, LemmaId *lemma);
LemmaId derive_triviality(Completion *c, const Law *law);

/* collect.c */
void collect(Completion *c);

/* show.c: what observers are told. Each does nothing without one. */
Mention mention_law(const Completion *c, LawId id);
Mention mention_arrow(const Completion *c, RuleId id);
/* Zero without an observer. */
Mention mention_reading(Completion *c, Reading reading, Term *peak);
ViewId unification_id(const Completion *c, NodeId node, RuleId arrow);
ViewId derived_id(uint64_t first, uint64_t second);
/* The end of an arrow's R edge at its right side, with variables moved up by `shift`. */
NodeId arrow_target(Completion *c, RuleId id, uint32_t shift, Renaming *renaming);
void show_before(Completion *c, Inference *inference);
void show_after(Completion *c, Inference *inference);
/* Shows a reading arrive, by `inference`, and go again if it joins. */
void show_firing(Completion *c, Inference inference, Reading reading, bool joins);

/* verify.c: NULL, or which invariant is broken. It takes time in proportion to the whole state. */
const char *completion_verify(Completion *c);

#endif
