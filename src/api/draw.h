/* What `sour draw` shares with the other commands. */
#ifndef SOUR_API_DRAW_H
#define SOUR_API_DRAW_H

#include "api/run.h"

/* Adds the observer that --snapshots asks for. */
void draw_add_snapshots(Run *run);

#endif
