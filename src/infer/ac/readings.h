/* The names of readings. Modulo a theory a derived edge has a reading for each solution of its
 * constraint, and a Reading of the worklist has no room for the solution's number. So its
 * `position` here is the number of a ReadingName, which all pairs of rules share. An entry still
 * takes 16 bytes. */
#ifndef SOUR_INFER_AC_READINGS_H
#define SOUR_INFER_AC_READINGS_H

#include "util/map.h"
#include "util/vec.h"

typedef struct {
    uint32_t position, solution;
    bool onward; /* it stands for all solutions from this one on, which nobody has looked at yet */
} ReadingName;

/* With only its pool set, it is empty. */
typedef struct {
    Pool *pool;
    VEC(ReadingName) all;
    Map numbers;
} ReadingNames;

static inline uint32_t reading_number(ReadingNames *names, ReadingName name) {
    uint64_t key = map_key(2 * name.position + name.onward, name.solution);
    uint32_t known = map_get(&names->numbers, key);
    if (known)
        return known - 1;
    vec_push(names->pool, names->all, name);
    map_put(names->pool, &names->numbers, key, names->all.len);
    return names->all.len - 1;
}

#endif
