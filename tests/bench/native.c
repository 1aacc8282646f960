/* Builds the table of standard input, a byte per symbol, and prints the best seconds and a sum over its rows.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "jumbled.h"

#define MOST_SYMBOLS (1U << 28)

int main(void) {
    uint8_t *symbols = malloc(MOST_SYMBOLS);
    if (!symbols) return 1;
    const size_t length = fread(symbols, 1, MOST_SYMBOLS, stdin);
    double best = 1e9;
    uint32_t sum = 0;
    jumbled_status status = JUMBLED_OK;
    for (int round = 0; round < 9 && status == JUMBLED_OK; round++) {
        jumbled_text *text = NULL;
        jumbled_index *index = NULL;
        const clock_t began = clock();
        status = jumbled_text_from_symbols(symbols, length, &text, NULL);
        if (status == JUMBLED_OK) status = jumbled_index_build(text, NULL, &index);
        const double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
        if (seconds < best) best = seconds;
        for (uint32_t m = 0; index && !round && m <= length; m++)
            sum += 3 * jumbled_index_max(index, m) + jumbled_index_min(index, m);
        jumbled_index_free(index);
        jumbled_text_free(text);
    }
    free(symbols);
    printf("[%f, %u]\n", best, sum);
    return status != JUMBLED_OK;
}
