#include "infer/words/edits.h"

#include <assert.h>

void editor_begin(Editor *editor, Word word) {
    editor->before.len = editor->after.len = editor->runs.len = editor->stretches.len = 0;
    for (uint32_t i = word.len; i-- > 0;)
        vec_push(editor->pool, editor->after, word.at[i]);
}

Letter editor_advance(Editor *editor) {
    Letter letter = vec_pop(editor->after);
    vec_push(editor->pool, editor->before, letter);
    task_tick(editor->pool->task);
    return letter;
}

/* Sets `now` to the word without so many letters at its ends. */
static void read_stretch(Editor *editor, uint32_t left, uint32_t right) {
    uint32_t length = editor->before.len + editor->after.len;
    editor->now.len = 0;
    for (uint32_t i = left; i < length - right; i++)
        vec_push(editor->pool, editor->now,
                 i < editor->before.len ? editor->before.at[i] : editor->after.at[length - 1 - i]);
}

static Term stretch_term(const Editor *editor) {
    task_spend(editor->pool->task, editor->now.len);
    return word_term(editor->alphabet, editor->proof->bank, word_of(&editor->now));
}

/* Takes the last run off, and undoes it in `now`, which is the stretch of `joined`. */
static LemmaId undo(Editor *editor, EditRun joined) {
    EditRun run = vec_pop(editor->runs);
    Word now = word_of(&editor->now);
    letters_set(editor->pool, &editor->earlier, word_prefix(now, run.left - joined.left));
    letters_append(editor->pool, &editor->earlier,
                   word_after(word_of(&editor->stretches), run.first));
    letters_append(editor->pool, &editor->earlier,
                   word_after(now, now.len - (run.right - joined.right)));
    letters_set(editor->pool, &editor->now, word_of(&editor->earlier));
    editor->stretches.len = run.first;
    return run.lemma;
}

static void join_last_runs(Editor *editor) {
    EditRun one = editor->runs.at[editor->runs.len - 2];
    EditRun other = vec_last(editor->runs);
    EditRun joined = {.left = one.left < other.left ? one.left : other.left,
                      .right = one.right < other.right ? one.right : other.right,
                      .first = one.first,
                      .level = one.level + 1};
    read_stretch(editor, joined.left, joined.right);
    Step steps[2];
    for (uint32_t i = 2; i-- > 0;) {
        steps[i].to = stretch_term(editor);
        steps[i].by = undo(editor, joined);
    }
    joined.lemma = proof_chain(editor->proof, stretch_term(editor), steps, 2);
    letters_append(editor->pool, &editor->stretches, word_of(&editor->now));
    vec_push(editor->pool, editor->runs, joined);
}

void editor_replace(Editor *editor, uint32_t removed, Word inserted, LemmaId by) {
    assert(removed <= editor->before.len);
    EditRun run = {.left = editor->before.len - removed,
                   .right = editor->after.len,
                   .first = editor->stretches.len,
                   .lemma = by};
    letters_append(editor->pool, &editor->stretches,
                   word_after(word_of(&editor->before), run.left));
    vec_push(editor->pool, editor->runs, run);
    editor->before.len = run.left;
    for (uint32_t i = inserted.len; i-- > 0;)
        vec_push(editor->pool, editor->after, inserted.at[i]);
    while (editor->runs.len > 1 &&
           editor->runs.at[editor->runs.len - 2].level == vec_last(editor->runs).level)
        join_last_runs(editor);
}

LemmaId editor_lemma(Editor *editor) {
    while (editor->runs.len > 1)
        join_last_runs(editor);
    return editor->runs.len ? editor->runs.at[0].lemma : NO_LEMMA;
}
