/* Numbers the group keys of a batch of rows, so that TypeScript decodes each key only once. */
#ifndef JB_GROUP_KEYS_H
#define JB_GROUP_KEYS_H

#include "rows/plan.h"

typedef struct jb_group_keys jb_group_keys;

jumbled_status jb_group_keys_create(jb_group_keys **keys);

/* Gives each row of a batch the number of its key. Keys count from 0 in the order in which they first come.
 */
jumbled_status jb_group_keys_number(jb_group_keys *self, const uint8_t *text, const jb_row_batch *rows,
                                    uint32_t *numbers);
void jb_group_keys_free(jb_group_keys *self);

#endif
