/* The C library that Emscripten links for small modules fills and copies a byte at a time, also within calloc
 * and realloc. These take its place, and each compiles to one instruction. */
#include <string.h>

void *memset(void *to, int byte, size_t size) {
    return __builtin_memset(to, byte, size);
}

void *memcpy(void *restrict to, const void *restrict from, size_t size) {
    return __builtin_memcpy(to, from, size);
}
