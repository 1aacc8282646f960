#include "bitvectors/binomials.h"

uint64_t jb_binomials[32][64];

/* Filled in once, before the program's own constructors: written out, it would be a sixth of the module. */
__attribute__((constructor(101))) static void fill_binomials(void) {
    for (uint32_t n = 0; n < 64; n++) {
        jb_binomials[0][n] = 1;
        for (uint32_t k = 1; n && k < 32; k++)
            jb_binomials[k][n] = jb_binomials[k - 1][n - 1] + jb_binomials[k][n - 1];
    }
}
