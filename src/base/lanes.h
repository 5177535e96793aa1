/* Vectors in plain C. A loop over the lanes compiles to vector instructions, and since lanes never
 * mix, every instruction set gives the same bits. */
#ifndef CB_BASE_LANES_H
#define CB_BASE_LANES_H

#include <stdalign.h>
#include <stdlib.h>

enum {
    CB_LANES = 8
};

typedef struct {
    alignas(CB_LANES * sizeof(double)) double at[CB_LANES];
} cb_lanes;

/* For searches whose result is checked afterwards in full precision. */
typedef struct {
    alignas(CB_LANES * sizeof(float)) float at[CB_LANES];
} cb_float_lanes;

/* The pragma promises that lanes are independent. It needs no OpenMP library. For WebAssembly,
 * clang would unroll the loop first, and then fail to put the lanes together again. */
#ifdef __wasm__
#define CB_LANE_PRAGMA                                                                             \
    _Pragma("clang loop vectorize(assume_safety) vectorize_width(8) unroll(disable)")
#else
#define CB_LANE_PRAGMA _Pragma("omp simd")
#endif

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name that is declared
#define CB_EACH_LANE(lane) CB_LANE_PRAGMA for (int lane = 0; (lane) < CB_LANES; (lane)++)

/* Compiles a function once for each instruction set, to be chosen when the program starts. The
 * choice relies on glibc, and happens too early for the thread sanitiser. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) &&                  \
    !defined(__clang__)
#define CB_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CB_VECTORISED
#endif

#endif
