/* What run_complete leaves beside the outcome, for writing, saving and normalising. */
#ifndef SOUR_API_COMPLETED_H
#define SOUR_API_COMPLETED_H

#include "api/run.h"
#include "infer/basic/basic.h"
#include "search/search.h"

typedef struct Completed {
    Finding finding;      /* with the order that was given, if one was */
    bool searched;        /* the order was not given */
    const Proof *proof;   /* checked; or NULL */
    const char *elements; /* how many a presentation has; or NULL */
    Unfoldings unfolded;
} Completed;

#endif
