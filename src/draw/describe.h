/* The words on and about nodes and edges. All are plain text of bounded length in the scene's pool,
 * with "\n" between lines; whoever writes them out escapes them. */
#ifndef SOUR_DRAW_DESCRIBE_H
#define SOUR_DRAW_DESCRIBE_H

#include "draw/scene.h"

/* "S", "O", "U" or "R". */
const char *kind_letter(EdgeKind kind);
/* "kept", "added" or "deleted". */
const char *change_name(Change change);

const char *describe_symbol(const Scene *scene, const SceneNode *node);
/* Empty for NO_TERM. */
const char *describe_term(const Scene *scene, Term term, uint32_t width);
/* "l → r" or "s = t", after "(7) " if it has a number; empty if it is missing. */
const char *describe_mention(const Scene *scene, Mention mention, uint32_t width);

/* "x↦y, y↦z"; empty for the identity. */
const char *describe_renaming(const Scene *scene, Renaming renaming);
/* "⟦s = t⟧", a problem to a line; empty for true. `brief` cuts it to fit a picture. */
const char *describe_constraint(const Scene *scene, Constraint constraint, bool brief);
/* The renamings and the constraint of an edge, without its index. */
const char *describe_label(const Scene *scene, const SceneEdge *edge);

/* What an edge denotes, with its constraint solved. */
const char *describe_meaning(const Scene *scene, const SceneEdge *edge);

/* "Step 3: SUR", "Input", "Final graph", or for the last graph of another run how that ended. */
const char *describe_title(const Scene *scene);
/* The inference in ordinary notation, as lines of a role, a tab and a formula. */
const char *describe_inference(const Scene *scene, uint32_t width);

/* The argument that an S edge is for, from 1. A sum's edges have none, and say how often it has
 * that summand if that is more than once. For other edges it is empty. */
const char *describe_place(const Scene *scene, const ViewEdge *edge);

#endif
