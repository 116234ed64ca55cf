/* Threads that do one job at a time together. Between jobs they spin briefly, then sleep, so jobs
 * of some tens of microseconds are worth sharing. */
#ifndef SOUR_UTIL_CREW_H
#define SOUR_UTIL_CREW_H

#include "util/pool.h"

typedef struct Crew Crew;

/* `member` is 0 on the calling thread. `pool` is the member's own, and lasts as long as the crew.
 */
typedef void (*Job)(void *argument, uint32_t member, Pool *pool);

/* Up to `size` members, the caller included. The threads end when the pool is freed. */
Crew *crew_new(Pool *pool, uint32_t size);
uint32_t crew_size(const Crew *crew);

/* Runs the job once on every member and waits for all. A member's fault then fails the caller. */
void crew_run(Crew *crew, Job job, void *argument);

#endif
