/* GAP's continued lines. A backslash at the end of a line stands for nothing, together with that
 * line end, wherever it is: GAP breaks long lines in the middle of a name or a number too. */
#ifndef SOUR_READ_CONTINUATION_H
#define SOUR_READ_CONTINUATION_H

#include "read/source.h"

/* Takes them out of a text whose signs have been folded, except in comments. Pointers into the old
 * text are void afterwards. Messages still show the lines as they were written. */
void source_join_lines(Source *source);

#endif
