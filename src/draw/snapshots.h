/* A series of DOT files, one for each step of a run. */
#ifndef SOUR_DRAW_SNAPSHOTS_H
#define SOUR_DRAW_SNAPSHOTS_H

#include "draw/focus.h"

typedef struct {
    const char *directory;
    uint64_t every;     /* only the steps whose numbers are multiples of this */
    uint64_t max_files; /* the input and the final graph included */
    FocusOptions focus;
    Text *log; /* or NULL; takes a line when the cap is reached and when views become focused */
} SnapshotOptions;

/* Makes the directory now. The files are 000000-input.dot, 000001-sur.dot and so on, and last one
 * such as 000018-final.dot, whose title tells the status that the engine has then put in `outcome`.
 * Those of an earlier series go when the first is written. */
Observer *snapshots_new(Pool *pool, const Problem *problem, const Outcome *outcome,
                        const SnapshotOptions *options);

#endif
