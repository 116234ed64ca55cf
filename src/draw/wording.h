/* The words on and about nodes and edges. All are plain text of bounded length in the scene's pool,
 * with "\n" between lines; whoever writes them out escapes them. */
#ifndef SOUR_DRAW_WORDING_H
#define SOUR_DRAW_WORDING_H

#include "draw/scene.h"

/* "S", "O", "U" or "R". */
const char *kind_letter(EdgeKind kind);
/* "kept", "added" or "deleted". */
const char *change_name(Change change);

const char *word_symbol(const Scene *scene, const SceneNode *node);
/* Empty for NO_TERM. */
const char *word_term(const Scene *scene, Term term, uint32_t width);
/* "l → r" or "s = t", after "(7) " if it has a number; empty if it is missing. */
const char *word_mention(const Scene *scene, Mention mention, uint32_t width);

/* "x↦y, y↦z"; empty for the identity. */
const char *word_renaming(const Scene *scene, Renaming renaming);
/* "⟦s = t⟧", a problem to a line; empty for true. `brief` cuts it to fit a picture. */
const char *word_constraint(const Scene *scene, Constraint constraint, bool brief);
/* The renamings and the constraint of an edge, without its index. */
const char *word_label(const Scene *scene, const SceneEdge *edge);

/* What an edge denotes, with its constraint solved. */
const char *word_meaning(const Scene *scene, const SceneEdge *edge);

/* "Step 3: SUR", "Input", "Final graph", or for the last graph of another run how that ended. */
const char *word_title(const Scene *scene);
/* The inference in ordinary notation, as lines of a role, a tab and a formula. */
const char *word_inference(const Scene *scene, uint32_t width);

#endif
