/* The engine for numbers against all pairs. Each four bytes append a value, a gap, a copy of earlier values,
 * or the gaps of a timer, which give the ties that plain noise lacks. The first byte may lay two periods over
 * all that, which leaves only all pairs. */
#include "series_check.h"

enum { LONGEST = 6000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static double values[LONGEST];
    uint32_t count = 0;
    for (const uint8_t *code = data; code + 4 <= data + size; code += 4) {
        const uint32_t kind = code[0] % 4;
        const uint32_t period = 1 + code[1] % 9U;
        uint32_t state = code[2];
        uint32_t late = 0;
        for (uint32_t at = 0; at < (kind < 2 ? 1 : 16U * code[3]) && count < LONGEST; at++, count++) {
            state = state * 1664525U + 1013904223U;
            const uint32_t next = (state >> 16) % (1U + code[2]);
            if (kind == 2 && count > code[1])
                values[count] = values[count - 1 - code[1]];
            else if (kind < 2)
                values[count] = code[0] == 1 ? __builtin_nan("") : (code[1] - 128.0) * (1U << code[2] % 24);
            else
                values[count] = (double)(at % period * code[0]) + next - late;
            late = next;
        }
    }
    if (count && data[0] & 4) {
        static double beat[LONGEST];
        make_beat(beat, count, 1U << (data[0] >> 3));
        for (uint32_t at = 0; at < count; at++) values[at] += beat[at];
    }
    CHECK_OK(check_series(values, count, 1 + count / 200));
    return 0;
}
