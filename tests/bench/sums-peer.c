/* All pairs: reads doubles, and writes the seconds, the least sums and the greatest, for every length from 0.
 */
#include <stdio.h>
#include <time.h>

enum { MOST = 1 << 20 };

static double sums[MOST + 1];
static double table[2][MOST + 1];

int main(void) {
    const size_t count = fread(sums + 1, sizeof *sums, MOST, stdin);
    const clock_t began = clock();
    for (size_t at = 0; at < count; at++) sums[at + 1] += sums[at];
    for (size_t m = 1; m <= count; m++) {
        double min = sums[m];
        double max = sums[m];
        for (size_t start = 1; start + m <= count; start++) {
            const double sum = sums[start + m] - sums[start];
            min = sum < min ? sum : min;
            max = sum > max ? sum : max;
        }
        table[0][m] = min;
        table[1][m] = max;
    }
    const double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
    return !(fwrite(&seconds, sizeof seconds, 1, stdout) &&
             fwrite(table[0], sizeof *sums, count + 1, stdout) &&
             fwrite(table[1], sizeof *sums, count + 1, stdout));
}
