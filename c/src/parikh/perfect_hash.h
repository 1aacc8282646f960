/* Two-level perfect hashing (Fredman, Komlos and Szemeredi, 1984) from keys to the parts that have them.
 *
 * A first hash deals the parts into buckets. A bucket with k distinct keys gets 1 + k(k - 1)/2 slots, and the
 * first seed under which a second hash gives each key a slot of its own. A look-up reads one slot and
 * compares one key. No key is stored: that of a slot is that of its first part. */
#ifndef JB_PERFECT_HASH_H
#define JB_PERFECT_HASH_H

#include "parikh/parts.h"

/* Its number, half a bucket, and 1.4 slots on average if all keys differ, with room to grow.
 */
#define JB_BYTES_PER_PART 14

typedef enum { JB_COUNTING, JB_DEALING, JB_SETTLING, JB_READY } jb_hash_phase;

/* Set `parts` and zero the rest. */
typedef struct {
    const jb_parts *parts;
    uint32_t bucket_count;
    uint32_t *buckets; /* the first slot of each, and the end; until settled, its first place in `numbers` */
    uint8_t *seeds;
    jb_list slots;     /* the first place of each in `numbers`, and the end */
    uint32_t *numbers; /* of the parts, by slot and then ascending */

    jb_hash_phase phase;
    uint32_t done;    /* parts or buckets, in this phase */
    jb_place box;     /* the next, if the parts are boxes */
    jb_list distinct; /* for the bucket in hand: a part with each key */
    jb_list members;  /* and each of its parts, followed by the place of its key in `distinct` */
} jb_perfect_hash;

/* Does about JB_QUANTUM of work, until the phase is JB_READY. */
jumbled_status jb_perfect_hash_advance(jb_perfect_hash *hash);

double jb_perfect_hash_progress(const jb_perfect_hash *hash);

/* Returns how many parts have the key, and sets *numbers to the first. */
uint32_t jb_perfect_hash_find(const jb_perfect_hash *hash, const uint64_t *key, const uint32_t **numbers);

void jb_perfect_hash_free(jb_perfect_hash *hash);

#endif
