#include "base/map.h"

#define FIRST_CAPACITY 64U

bool jb_map_grow(jb_map *map) {
    const size_t capacity = map->capacity ? 2 * map->capacity : FIRST_CAPACITY;
    jb_map_slot *slots = jb_allocate(capacity, sizeof *slots);
    if (!slots) return false;
    for (size_t old = 0; old < map->capacity; old++) {
        if (!map->slots[old].value) continue;
        size_t at = (size_t)jb_mix(jb_map_key(&map->slots[old]));
        while (slots[at & (capacity - 1)].value) at++;
        slots[at & (capacity - 1)] = map->slots[old];
    }
    free(map->slots);
    map->slots = slots;
    map->capacity = capacity;
    return true;
}

void jb_map_clear(jb_map *map) {
    if (map->capacity > 16 * map->count + FIRST_CAPACITY) jb_map_free(map);
    if (map->slots) memset(map->slots, 0, map->capacity * sizeof *map->slots);
    map->count = 0;
}

void jb_map_free(jb_map *map) {
    free(map->slots);
    *map = (jb_map){0};
}
