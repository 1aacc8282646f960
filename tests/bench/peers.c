/* The published algorithms, for comparison: `peers textbook|runs` reads a byte per symbol from standard
 * input, and writes the seconds that it took as a double, then the minimum and maximum columns. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define MAX_LENGTH (1 << 20)

/* Starts per pass over the lengths, so that the prefix sums in use stay in the first-level cache. */
#define TILE 4096

static uint8_t symbols[MAX_LENGTH];
static int32_t sums[MAX_LENGTH + 1];
static int32_t min[MAX_LENGTH + 1];
static int32_t max[MAX_LENGTH + 1];

/* Every window, by prefix sums. The compiler vectorises the inner loop. */
static void textbook(int32_t n) {
    for (int32_t at = 0; at < n; at++) sums[at + 1] = sums[at] + symbols[at];
    for (int32_t m = 0; m <= n; m++) min[m] = m;
    for (int32_t first = 0; first < n; first += TILE) {
        for (int32_t m = 1; first + m <= n; m++) {
            const int32_t end = first + TILE < n - m + 1 ? first + TILE : n - m + 1;
            int32_t least = min[m];
            int32_t most = max[m];
            for (int32_t start = first; start < end; start++) {
                const int32_t ones = sums[start + m] - sums[start];
                least = ones < least ? ones : least;
                most = ones > most ? ones : most;
            }
            min[m] = least;
            max[m] = most;
        }
    }
}

/* Cunha et al., CPM 2017: the windows from a run's start to a run's end, then a sweep each way. */
static void most_by_runs(int32_t n, uint8_t symbol, int32_t *best) {
    static int32_t starts[MAX_LENGTH];
    static int32_t ends[MAX_LENGTH];
    int32_t count = 0;
    for (int32_t at = 0; at < n; at++) {
        if (symbols[at] != symbol) continue;
        if (!count || ends[count - 1] != at) {
            starts[count++] = at;
            sums[count] = sums[count - 1];
        }
        ends[count - 1] = at + 1;
        sums[count]++;
    }
    for (int32_t first = 0; first < count; first++) {
        const int32_t start = starts[first];
        const int32_t before = sums[first];
        for (int32_t last = first; last < count; last++) {
            int32_t *entry = &best[ends[last] - start];
            *entry = sums[last + 1] - before > *entry ? sums[last + 1] - before : *entry;
        }
    }
    for (int32_t m = n; m > 0; m--) best[m - 1] = best[m] - 1 > best[m - 1] ? best[m] - 1 : best[m - 1];
    for (int32_t m = 0; m < n; m++) best[m + 1] = best[m] > best[m + 1] ? best[m] : best[m + 1];
}

static void runs(int32_t n) {
    most_by_runs(n, 1, max);
    most_by_runs(n, 0, min);
    for (int32_t m = 0; m <= n; m++) min[m] = m - min[m];
}

int main(int argument_count, char **arguments) {
    if (argument_count != 2) return 2;
    const size_t n = fread(symbols, 1, MAX_LENGTH, stdin);
    const clock_t began = clock();
    (strcmp(arguments[1], "runs") == 0 ? runs : textbook)((int32_t)n);
    const double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
    return !(fwrite(&seconds, sizeof seconds, 1, stdout) && fwrite(min, sizeof *min, n + 1, stdout) &&
             fwrite(max, sizeof *max, n + 1, stdout));
}
