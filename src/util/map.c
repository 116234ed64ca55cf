#include "util/map.h"

#include "util/hash.h"

#include <string.h>

enum {
    FIRST_SIZE = 16
};

static uint32_t home(const Map *map, uint64_t key) {
    return (uint32_t)hash_mix(key) & (map->size - 1);
}

/* The key's slot, or the free one where it belongs. */
static MapSlot *find(const Map *map, uint64_t key) {
    uint32_t at = home(map, key);
    while (map->slots[at].age == map->age && map->slots[at].key != key)
        at = (at + 1) & (map->size - 1);
    return &map->slots[at];
}

static void grow(Pool *pool, Map *map) {
    if (map->size > INT32_MAX)
        task_fail(pool->task, FAULT_SIZE, "a table has reached its largest size");
    Map grown = {.count = map->count, .size = map->size ? 2 * map->size : FIRST_SIZE, .age = 1};
    grown.slots = pool_alloc(pool, grown.size, sizeof(MapSlot));
    for (uint32_t i = 0; i < map->size; i++) {
        MapSlot slot = map->slots[i];
        task_tick(pool->task);
        if (slot.age == map->age)
            *find(&grown, slot.key) = (MapSlot){slot.key, slot.value, grown.age};
    }
    pool_release(pool, map->slots);
    *map = grown;
}

uint32_t map_get(const Map *map, uint64_t key) {
    if (!map->count)
        return 0;
    const MapSlot *slot = find(map, key);
    return slot->age == map->age ? slot->value : 0;
}

uint32_t *map_at(Pool *pool, Map *map, uint64_t key) {
    if (map->count >= map->size / 8 * 5)
        grow(pool, map);
    MapSlot *slot = find(map, key);
    if (slot->age != map->age) {
        *slot = (MapSlot){key, 0, map->age};
        map->count++;
    }
    return &slot->value;
}

void map_put(Pool *pool, Map *map, uint64_t key, uint32_t value) {
    *map_at(pool, map, key) = value;
}

void map_remove(Map *map, uint64_t key) {
    if (!map->count)
        return;
    uint32_t mask = map->size - 1;
    uint32_t gap = (uint32_t)(find(map, key) - map->slots);
    if (map->slots[gap].age != map->age)
        return;
    /* Close the gap with each later slot whose search passes through it. */
    for (uint32_t at = (gap + 1) & mask; map->slots[at].age == map->age; at = (at + 1) & mask) {
        if (((at - home(map, map->slots[at].key)) & mask) >= ((at - gap) & mask)) {
            map->slots[gap] = map->slots[at];
            gap = at;
        }
    }
    map->slots[gap].age = 0;
    map->count--;
}

void map_clear(Map *map) {
    if (!map->count)
        return;
    map->count = 0;
    if (++map->age == 0) {
        memset(map->slots, 0, map->size * sizeof(MapSlot));
        map->age = 1;
    }
}

void map_free(Pool *pool, Map *map) {
    pool_release(pool, map->slots);
    *map = (Map){0};
}
