/* 64 bytes in registers: two vectors with AVX2, and otherwise four. */
#ifndef JB_WIDE_H
#define JB_WIDE_H

#include "base/vector.h"

#if defined(JB_SSE2) && defined(__AVX2__)
#include <immintrin.h>

typedef struct {
    __m256i low;
    __m256i high;
} jb_u8x64;

JB_INLINE jb_u8x64 jb_u8x64_load(const jb_u8x16 *from) {
    return (jb_u8x64){_mm256_set_m128i((__m128i)from[1], (__m128i)from[0]),
                      _mm256_set_m128i((__m128i)from[3], (__m128i)from[2])};
}

JB_INLINE void jb_u8x64_store(jb_u8x16 *to, const jb_u8x64 *lanes) {
    _mm256_storeu_si256((void *)to, lanes->low);
    _mm256_storeu_si256((void *)(to + 2), lanes->high);
}

JB_INLINE void jb_u8x64_raise(jb_u8x64 *lanes, const uint8_t *bytes, uint32_t addend) {
    const __m256i added = _mm256_set1_epi8((char)addend);
    lanes->low = _mm256_max_epu8(lanes->low, _mm256_add_epi8(_mm256_loadu_si256((const void *)bytes), added));
    lanes->high =
        _mm256_max_epu8(lanes->high, _mm256_add_epi8(_mm256_loadu_si256((const void *)(bytes + 32)), added));
}

#else

typedef struct {
    jb_u8x16 first;
    jb_u8x16 second;
    jb_u8x16 third;
    jb_u8x16 fourth;
} jb_u8x64;

JB_INLINE jb_u8x64 jb_u8x64_load(const jb_u8x16 *from) {
    return (jb_u8x64){from[0], from[1], from[2], from[3]};
}

JB_INLINE void jb_u8x64_store(jb_u8x16 *to, const jb_u8x64 *lanes) {
    to[0] = lanes->first;
    to[1] = lanes->second;
    to[2] = lanes->third;
    to[3] = lanes->fourth;
}

/* Each lane becomes at least its byte plus `addend`, mod 256. */
JB_INLINE void jb_u8x64_raise(jb_u8x64 *lanes, const uint8_t *bytes, uint32_t addend) {
    const jb_u8x16 added = jb_u8x16_splat(addend);
    lanes->first = jb_u8x16_max(lanes->first, jb_u8x16_load(bytes) + added);
    lanes->second = jb_u8x16_max(lanes->second, jb_u8x16_load(bytes + 16) + added);
    lanes->third = jb_u8x16_max(lanes->third, jb_u8x16_load(bytes + 32) + added);
    lanes->fourth = jb_u8x16_max(lanes->fourth, jb_u8x16_load(bytes + 48) + added);
}

#endif

#endif
