/* A hash table from 64-bit keys to 32-bit values, with open addressing and linear probing. A map of
 * all zeros is empty, and an absent key reads as 0. */
#ifndef SOUR_UTIL_MAP_H
#define SOUR_UTIL_MAP_H

#include "util/pool.h"

typedef struct {
    uint64_t key;
    uint32_t value;
    uint32_t age; /* the slot is in use when this is the map's age */
} MapSlot;

typedef struct {
    MapSlot *slots;
    uint32_t count, size, age;
} Map;

static inline uint64_t map_key(uint32_t high, uint32_t low) {
    return high * ((uint64_t)UINT32_MAX + 1) + low;
}

uint32_t map_get(const Map *map, uint64_t key);
/* The place of a key's value, made if absent. It is valid until the next change to the map. */
uint32_t *map_at(Pool *pool, Map *map, uint64_t key);
void map_put(Pool *pool, Map *map, uint64_t key, uint32_t value);
void map_remove(Map *map, uint64_t key);
/* Takes constant time. */
void map_clear(Map *map);
void map_free(Pool *pool, Map *map);

#endif
