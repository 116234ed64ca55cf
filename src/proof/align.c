#include "proof/align.h"

#include "term/walk.h"
#include "util/heap.h"

#include <assert.h>

/* A subterm at or just below the two frames. */
typedef struct {
    Term term;
    uint64_t occurrences[2]; /* in each side as a tree, up to UINT64_MAX */
    bool is_piece;
    Term image; /* in the frame that is being built */
} FramePart;

typedef struct {
    Pool *pool;
    Bank *bank;
    const uint64_t *hashes;
    VEC(FramePart) parts;
    Map places;    /* by term: its place in `parts`, plus 1 */
    Heap waiting;  /* places, with the newest term first: it is below none of the others */
    Numbers order; /* the places in the order in which they left the heap */
    Map classes;   /* by hash: a place in `chosen`, plus 1 */
    Terms chosen;  /* by class: the piece that stands for it */
} Aligner;

static FramePart *part_of(Aligner *aligner, Term term) {
    uint32_t *place = map_at(aligner->pool, &aligner->places, term);
    if (!*place) {
        *place = aligner->parts.len + 1;
        heap_push(aligner->pool, &aligner->waiting, LAST_TERM - term, aligner->parts.len);
        vec_push(aligner->pool, aligner->parts, (FramePart){.term = term});
    }
    return &aligner->parts.at[*place - 1];
}

static void add_occurrences(FramePart *part, const uint64_t *more) {
    for (int side = 0; side < 2; side++)
        if (__builtin_add_overflow(part->occurrences[side], more[side], &part->occurrences[side]))
            part->occurrences[side] = UINT64_MAX;
}

static void find_pieces(Aligner *aligner, Pair sides, bool sum) {
    const Bank *bank = aligner->bank;
    part_of(aligner, sides.lhs)->occurrences[0] = 1;
    part_of(aligner, sides.rhs)->occurrences[1] = 1;
    while (aligner->waiting.len) {
        uint32_t place = (uint32_t)heap_pop(&aligner->waiting).value;
        FramePart part = aligner->parts.at[place];
        bool common =
            part.occurrences[0] == part.occurrences[1] && part.occurrences[0] < UINT64_MAX;
        bool opens = sum ? term_head(bank, part.term) == term_head(bank, sides.lhs) && !common
                         : part.term == sides.lhs || part.term == sides.rhs;
        task_tick(aligner->pool->task);
        aligner->parts.at[place].is_piece = !opens;
        vec_push(aligner->pool, aligner->order, place);
        for (uint32_t i = 0; opens && i < term_arity(bank, part.term); i++)
            add_occurrences(part_of(aligner, term_arg(bank, part.term, i)), part.occurrences);
    }
}

/* The first piece of a class stands for it. */
static uint32_t class_of(Aligner *aligner, Term piece) {
    uint32_t *number = map_at(aligner->pool, &aligner->classes, aligner->hashes[piece]);
    if (!*number) {
        *number = aligner->chosen.len + 1;
        vec_push(aligner->pool, aligner->chosen, piece);
    }
    return *number - 1;
}

/* Also gives the frame's shape. */
static FramedTerm frame_side(Aligner *aligner, int side, Term *shape) {
    Bank *bank = aligner->bank;
    FramedTerm framed = {0};
    Terms classes = {0}; /* by piece */
    Terms args = {0};
    for (uint32_t i = aligner->order.len; i-- > 0;) {
        FramePart *part = &aligner->parts.at[aligner->order.at[i]];
        if (!part->occurrences[side])
            continue;
        if (part->is_piece) {
            uint32_t number = class_of(aligner, part->term);
            part->image = term_variable(bank, framed.pieces.len);
            vec_push(aligner->pool, framed.pieces, (Pair){part->term, aligner->chosen.at[number]});
            vec_push(aligner->pool, classes, term_variable(bank, number));
            continue;
        }
        args.len = 0;
        for (uint32_t k = 0; k < term_arity(bank, part->term); k++)
            vec_push(aligner->pool, args, part_of(aligner, term_arg(bank, part->term, k))->image);
        framed.frame = part->image =
            term_apply(bank, term_symbol(bank, part->term), args.len, args.at);
    }
    *shape = term_substitute(bank, framed.frame, classes.at, classes.len);
    return framed;
}

Alignment align_terms(Pool *pool, Bank *bank, const Signature *signature, const uint64_t *hashes,
                      Pair sides) {
    assert(sides.lhs != sides.rhs && hashes[sides.lhs] == hashes[sides.rhs]);
    Aligner aligner = {.pool = pool, .bank = bank, .hashes = hashes};
    find_pieces(&aligner, sides, head_theory(signature, term_head(bank, sides.lhs)) == THEORY_AC);
    Alignment alignment = {0};
    alignment.right = frame_side(&aligner, 1, &alignment.shapes.rhs);
    alignment.left = frame_side(&aligner, 0, &alignment.shapes.lhs);
    alignment.shapes = pair_canonical(bank, alignment.shapes);
    return alignment;
}
