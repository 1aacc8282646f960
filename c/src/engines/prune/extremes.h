/* The table of a framed stretch, by pairing its extremes (after Bussieck, Hassler, Woeginger and Zimmermann,
 * 1994).
 *
 * Each phase has a lowest and a highest point, which give every length a ceiling. A window falls short of it
 * by what its phases lack, plus its start's height above the lowest, plus its end's depth below the highest.
 * So the shortfalls 0, 1, 2, ... are tried in turn, and the first that some window has settles a length. The
 * points of one phase and height are a bitmap over the frames. One point of the sparser bitmap, against the
 * other shifted, settles 128 lengths at a step, and a pair of bitmaps is left as soon as no length is open.
 */
#ifndef JB_EXTREMES_H
#define JB_EXTREMES_H

#include "engines/prune/frames.h"
#include "engines/tile.h"

typedef struct jb_extremes jb_extremes;

/* Leaves NULL if the heights are too many for this to pay. On failure *extremes can be freed. */
jumbled_status jb_extremes_create(jb_extremes **extremes, const jb_counted *text, const jb_frames *frames,
                                  jb_work *work);

/* Raises a band to the best windows that lie in the stretch, and sets `covered` to the range of start words
 * whose windows all do. That may take several calls of about JB_QUANTUM each, until *is_done. */
jumbled_status jb_extremes_raise(jb_extremes *extremes, jb_band *band, uint32_t covered[2], bool *is_done,
                                 jb_work *work);

/* What a band has cost so far, at least. */
jb_work jb_extremes_rate(const jb_extremes *extremes);

void jb_extremes_free(jb_extremes *extremes);

#endif
