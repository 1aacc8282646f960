/* A hash map from 64-bit keys to non-zero 32-bit values, with linear probing. {0} is an empty map. */
#ifndef JB_MAP_H
#define JB_MAP_H

#include "base/base.h"

typedef struct {
    uint32_t key_low;
    uint32_t key_high;
    uint32_t value; /* 0 marks a free slot */
} jb_map_slot;

typedef struct {
    jb_map_slot *slots;
    size_t capacity; /* 0 or a power of two */
    size_t count;
} jb_map;

static inline uint64_t jb_mix(uint64_t value) {
    value *= 0x9e3779b97f4a7c15U;
    value ^= value >> 32;
    value *= 0xd6e8feb86659fd93U;
    return value ^ (value >> 32);
}

static inline uint64_t jb_map_key(const jb_map_slot *slot) {
    return (uint64_t)slot->key_high << 32 | slot->key_low;
}

bool jb_map_grow(jb_map *map);

/* The value under `key`, or NULL if there is no memory. A new key has the value 0, which the caller must
 * replace before it uses the map again. */
static inline uint32_t *jb_map_at(jb_map *map, uint64_t key) {
    if (map->count >= map->capacity / 2 + map->capacity / 8 && !jb_map_grow(map)) return NULL;
    for (size_t at = (size_t)jb_mix(key);; at++) {
        jb_map_slot *slot = &map->slots[at & (map->capacity - 1)];
        if (!slot->value) {
            *slot = (jb_map_slot){(uint32_t)key, (uint32_t)(key >> 32), 0};
            map->count++;
            return &slot->value;
        }
        if (jb_map_key(slot) == key) return &slot->value;
    }
}

/* 0 if the key is not there. */
static inline uint32_t jb_map_get(const jb_map *map, uint64_t key) {
    for (size_t at = (size_t)jb_mix(key); map->count; at++) {
        const jb_map_slot *slot = &map->slots[at & (map->capacity - 1)];
        if (!slot->value || jb_map_key(slot) == key) return slot->value;
    }
    return 0;
}

/* Empties the map, in time that follows what it held. */
void jb_map_clear(jb_map *map);

void jb_map_free(jb_map *map);

#endif
