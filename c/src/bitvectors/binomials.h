#ifndef JB_BINOMIALS_H
#define JB_BINOMIALS_H

#include <stdint.h>

/* jb_binomials[k][n] is n choose k. It never changes once the library is loaded. */
extern uint64_t jb_binomials[32][64];

#endif
