#include "engines/prune/ties.h"

#define WASTE_PER_LOOK 4U
/* What a look builds is as large as the text's bits, which a paged text takes on only in real need. */
#define WASTE_PER_PAGED_LOOK 128U
/* In a shorter stretch, the search is cheap enough. */
#define LEAST_FRAMES 2048U
/* The first few bands are expensive on many texts, and a band from the extremes costs up to about this much.
 */
#define LEAST_BANDS 12U
#define LEAST_WASTE 2000U

jumbled_status jb_ties_look(jb_ties *ties, const jb_counted *text, uint32_t length, uint32_t word,
                            jb_work wasted, jb_output *output) {
    const jb_work cost = jb_pyramid_cost(text->word_count);
    ties->wasted += wasted;
    ties->wasteful_bands++;
    if (ties->wasted < (text->pager ? WASTE_PER_PAGED_LOOK : WASTE_PER_LOOK) * cost + ties->patience)
        return JUMBLED_OK;
    const jb_work budget = ties->wasted / WASTE_PER_LOOK;
    const bool is_lasting = ties->wasteful_bands >= LEAST_BANDS && wasted >= LEAST_WASTE;
    ties->patience = ties->wasted;
    ties->wasted = 0;
    output->work += cost;
    const uint32_t period = jb_find_period(text, word, cost);
    if (period && period != ties->repeats.period)
        return jb_repeats_set(&ties->repeats, text, word, period, &output->work);
    if (period || !is_lasting) return JUMBLED_OK;
    const jb_frames frames = jb_find_frames(text, length, 64 * word, budget);
    output->invested += budget;
    if (frames.count < LEAST_FRAMES && frames.count * frames.period <= length / 2) return JUMBLED_OK;
    if (ties->extremes && frames.count * frames.period / 2 <= ties->stretch) return JUMBLED_OK;
    jb_extremes_free(ties->extremes);
    ties->stretch = frames.count * frames.period;
    ties->plain_rate = wasted;
    return jb_extremes_create(&ties->extremes, text, &frames, &output->invested);
}

jumbled_status jb_ties_raise(jb_ties *ties, jb_band *band, uint32_t covered[2], bool *is_done,
                             jb_work *work) {
    if (jb_extremes_rate(ties->extremes) > ties->plain_rate) {
        jb_extremes_free(ties->extremes);
        ties->extremes = NULL;
    }
    covered[0] = covered[1] = 0;
    *is_done = true;
    return ties->extremes ? jb_extremes_raise(ties->extremes, band, covered, is_done, work) : JUMBLED_OK;
}

void jb_ties_free(jb_ties *ties) {
    jb_repeats_free(&ties->repeats);
    jb_extremes_free(ties->extremes);
}
