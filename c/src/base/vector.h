/* 128-bit vectors. Arithmetic and comparison come from the compiler's vector types; the few operations that
 * those lack map to WebAssembly SIMD, to SSE2, or to plain C on any other target. */
#ifndef JB_VECTOR_H
#define JB_VECTOR_H

#include "base/base.h"

#if defined(__wasm_simd128__)
#include <wasm_simd128.h>
#elif defined(__SSE2__) && !defined(JB_PORTABLE_VECTORS)
#define JB_SSE2
#include <emmintrin.h>
#endif

/* Structures on the heap hold these, and a 32-bit malloc aligns to 8 bytes only. */
typedef uint8_t jb_u8x16 __attribute__((vector_size(16), aligned(8)));
typedef int8_t jb_i8x16 __attribute__((vector_size(16)));
typedef uint16_t jb_u16x8 __attribute__((vector_size(16)));
typedef int16_t jb_i16x8 __attribute__((vector_size(16)));
typedef int32_t jb_i32x4 __attribute__((vector_size(16)));
typedef uint32_t jb_u32x4 __attribute__((vector_size(16)));
typedef uint64_t jb_u64x2 __attribute__((vector_size(16)));

static inline jb_u8x16 jb_u8x16_load(const void *from) {
    jb_u8x16 vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

static inline void jb_u8x16_store(void *to, jb_u8x16 vector) {
    memcpy(to, &vector, sizeof vector);
}

/* The low byte of `value` in every lane. */
static inline jb_u8x16 jb_u8x16_splat(uint32_t value) {
    return (jb_u8x16){0} + (uint8_t)value;
}

static inline jb_u8x16 jb_u8x16_max(jb_u8x16 a, jb_u8x16 b) {
#if defined(__wasm_simd128__)
    return (jb_u8x16)wasm_u8x16_max((v128_t)a, (v128_t)b);
#elif defined(JB_SSE2)
    return (jb_u8x16)_mm_max_epu8((__m128i)a, (__m128i)b);
#else
    const jb_u8x16 greater = (jb_u8x16)(a > b);
    return (a & greater) | (b & ~greater);
#endif
}

/* The low byte of `value` in eight lanes, then its second byte in eight. */
static inline jb_u8x16 jb_u8x16_halves(uint32_t value) {
#if defined(__wasm_simd128__)
    const v128_t bytes = wasm_i32x4_splat((int32_t)value);
    return (jb_u8x16)wasm_i8x16_shuffle(bytes, bytes, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
#else
    return (jb_u8x16)(jb_u64x2){(value & 0xff) * (UINT64_MAX / 0xff),
                                (value >> 8 & 0xff) * (UINT64_MAX / 0xff)};
#endif
}

static inline jb_u8x16 jb_u8x16_popcount(jb_u8x16 lanes) {
#if defined(__wasm_simd128__)
    return (jb_u8x16)wasm_i8x16_popcnt((v128_t)lanes);
#else
    const jb_u8x16 pairs = lanes - (lanes >> 1 & 0x55);
    const jb_u8x16 nibbles = (pairs & 0x33) + (pairs >> 2 & 0x33);
    return (nibbles + (nibbles >> 4)) & 0x0f;
#endif
}

/* Bit k is the top bit of lane k. */
static inline uint32_t jb_u8x16_mask(jb_u8x16 lanes) {
#if defined(__wasm_simd128__)
    return (uint32_t)wasm_i8x16_bitmask((v128_t)lanes);
#elif defined(JB_SSE2)
    return (uint32_t)_mm_movemask_epi8((__m128i)lanes);
#else
    uint32_t mask = 0;
    for (uint32_t lane = 0; lane < 16; lane++) mask |= (uint32_t)(lanes[lane] >> 7) << lane;
    return mask;
#endif
}

/* The last lane of `before`, then the first 15 of `lanes`. */
static inline jb_u8x16 jb_u8x16_shift_in(jb_u8x16 before, jb_u8x16 lanes) {
#if defined(JB_SSE2)
    return (jb_u8x16)_mm_or_si128(_mm_srli_si128((__m128i)before, 15), _mm_slli_si128((__m128i)lanes, 1));
#elif defined(__clang__)
    return __builtin_shufflevector(before, lanes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29,
                                   30);
#else
    return __builtin_shuffle(before, lanes,
                             (jb_u8x16){15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30});
#endif
}

static inline jb_u16x8 jb_u16x8_load(const void *from) {
    return (jb_u16x8)jb_u8x16_load(from);
}

static inline jb_i16x8 jb_i16x8_min(jb_i16x8 a, jb_i16x8 b) {
#if defined(__wasm_simd128__)
    return (jb_i16x8)wasm_i16x8_min((v128_t)a, (v128_t)b);
#elif defined(JB_SSE2)
    return (jb_i16x8)_mm_min_epi16((__m128i)a, (__m128i)b);
#else
    const jb_i16x8 less = a < b;
    return (a & less) | (b & ~less);
#endif
}

static inline jb_i16x8 jb_i16x8_max(jb_i16x8 a, jb_i16x8 b) {
#if defined(__wasm_simd128__)
    return (jb_i16x8)wasm_i16x8_max((v128_t)a, (v128_t)b);
#elif defined(JB_SSE2)
    return (jb_i16x8)_mm_max_epi16((__m128i)a, (__m128i)b);
#else
    return a ^ b ^ jb_i16x8_min(a, b);
#endif
}

/* Bit k is the sign of lane k of the 16 lanes a, b. */
static inline uint32_t jb_i16x16_signs(jb_i16x8 a, jb_i16x8 b) {
#if defined(__wasm_simd128__)
    return jb_u8x16_mask((jb_u8x16)wasm_i8x16_narrow_i16x8((v128_t)a, (v128_t)b));
#elif defined(JB_SSE2)
    return jb_u8x16_mask((jb_u8x16)_mm_packs_epi16((__m128i)a, (__m128i)b));
#else
    uint32_t mask = 0;
    for (uint32_t lane = 0; lane < 8; lane++) mask |= (uint32_t)((a[lane] < 0) | (b[lane] < 0) << 8) << lane;
    return mask;
#endif
}

static inline jb_i32x4 jb_i32x4_load(const void *from) {
    return (jb_i32x4)jb_u8x16_load(from);
}

static inline void jb_i32x4_store(void *to, jb_i32x4 vector) {
    jb_u8x16_store(to, (jb_u8x16)vector);
}

static inline jb_i32x4 jb_i32x4_load_u16(const uint16_t *from) {
#if defined(__wasm_simd128__)
    return (jb_i32x4)wasm_u32x4_load16x4(from);
#else
    return (jb_i32x4){from[0], from[1], from[2], from[3]};
#endif
}

static inline jb_i32x4 jb_i32x4_max(jb_i32x4 a, jb_i32x4 b) {
#if defined(__wasm_simd128__)
    return (jb_i32x4)wasm_i32x4_max((v128_t)a, (v128_t)b);
#else
    const jb_i32x4 greater = a > b;
    return (a & greater) | (b & ~greater);
#endif
}

/* The upper 32 bits of each lane of a and then of b. */
static inline jb_i32x4 jb_high_halves(jb_u64x2 a, jb_u64x2 b) {
#if defined(__clang__)
    return __builtin_shufflevector((jb_i32x4)a, (jb_i32x4)b, 1, 3, 5, 7);
#else
    return __builtin_shuffle((jb_i32x4)a, (jb_i32x4)b, (jb_i32x4){1, 3, 5, 7});
#endif
}

/* Bit k is the sign of lane k of the 16 lanes a, b, c, d. */
static inline uint32_t jb_i32x16_signs(jb_i32x4 a, jb_i32x4 b, jb_i32x4 c, jb_i32x4 d) {
#if defined(__wasm_simd128__)
    return jb_u8x16_mask((jb_u8x16)wasm_i8x16_narrow_i16x8(wasm_i16x8_narrow_i32x4((v128_t)a, (v128_t)b),
                                                           wasm_i16x8_narrow_i32x4((v128_t)c, (v128_t)d)));
#elif defined(JB_SSE2)
    return jb_u8x16_mask((jb_u8x16)_mm_packs_epi16(_mm_packs_epi32((__m128i)a, (__m128i)b),
                                                   _mm_packs_epi32((__m128i)c, (__m128i)d)));
#else
    const jb_i32x4 parts[4] = {a, b, c, d};
    uint32_t mask = 0;
    for (uint32_t lane = 0; lane < 16; lane++) mask |= (uint32_t)(parts[lane / 4][lane % 4] < 0) << lane;
    return mask;
#endif
}

#endif
