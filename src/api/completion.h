/* Completion as the options ask for it: the order, the engine, and what is done with the rules. */
#ifndef SOUR_API_COMPLETION_H
#define SOUR_API_COMPLETION_H

#include "api/run.h"
#include "infer/basic/basic.h"
#include "search/search.h"

/* What run_complete leaves beside the outcome, for writing, saving and normalising. */
typedef struct Completed {
    FoundOrder found_order; /* with the order that was given, if one was */
    bool searched;          /* the order was not given */
    const Proof *proof;     /* checked; or NULL */
    const char *elements;   /* how many a presentation has; or NULL */
    Unfoldings unfolded;
} Completed;

/* Completes the run's problem as `sour complete` does, with the engine and order that were asked
 * for or found. Sets the tidied outcome, the message and settings.order, which a limit may leave
 * NULL. Change the settings first to ask for more. */
void run_complete(Run *run);

/* Whether the problem gives more of its order than the kind, so that there is none to search for.
 */
bool run_order_is_whole(const Problem *problem, const Order *given);

#endif
