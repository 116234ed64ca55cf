/* What a TPTP file assumes beside its equations: inequations, and that numbers and distinct objects
 * are unequal. `prove` must heed them whatever its goal is, and no other command may pass over them
 * in silence. Any result also says so if a sort without ground terms is taken to have elements. */
#ifndef SOUR_API_ASSUMPTIONS_H
#define SOUR_API_ASSUMPTIONS_H

#include "api/run.h"

/* Before `prove`: makes the problem's goals those that the options ask for, with the assumptions.
 */
void run_gather_goals(Run *run);

/* After another command: warns if its rules make two distinct objects equal, and notes
 * the sorts without ground terms. */
void run_check_objects(Run *run);

#endif
