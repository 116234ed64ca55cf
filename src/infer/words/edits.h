/* The proof of a long run of rewrite steps on a word.
 *
 * One chain would spell out the whole word after each step. Here neighbouring steps are joined in
 * pairs, then pairs of pairs and so on, each time into a lemma about just the stretch of the word
 * that they touch. So n steps that lie close together take n log n letters. */
#ifndef SOUR_INFER_WORDS_EDITS_H
#define SOUR_INFER_WORDS_EDITS_H

#include "infer/words/word.h"
#include "proof/proof.h"

/* Steps that have been joined. */
typedef struct {
    uint32_t left, right; /* how many letters at either end of the word they do not touch */
    uint32_t first;       /* of the stretch between, as it was before them, in `stretches` */
    uint32_t level;       /* they are 2^level steps */
    LemmaId lemma;        /* that the stretch before them equals the stretch after */
} EditRun;

/* A word with a cursor. One with only its first three fields set is valid. */
typedef struct {
    Pool *pool;
    Proof *proof;
    const Alphabet *alphabet;
    Letters before, after; /* the cursor; the letters after it are in reverse */
    VEC(EditRun) runs;
    Letters stretches, now, earlier;
} Editor;

/* Starts with the cursor before the word. */
void editor_begin(Editor *editor, Word word);

/* Moves the cursor over the next letter, and returns it. */
Letter editor_advance(Editor *editor);

/* One step: takes letters from before the cursor, and puts a word after it. */
void editor_replace(Editor *editor, uint32_t removed, Word inserted, LemmaId by);

/* A lemma by which the first word becomes the present one in one step; NO_LEMMA without steps. */
LemmaId editor_lemma(Editor *editor);

#endif
