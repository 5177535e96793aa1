/* The circular convolution of two real sequences, by the fast Fourier transform.
 *
 * GSL's radix-2 transforms take ten times as long, and its faster ones abort where memory runs
 * out. */
#ifndef CB_BASE_CONVOLUTION_H
#define CB_BASE_CONVOLUTION_H

#include "base/pool.h"

typedef struct {
    size_t bins;     /* a power of two, from 2 on */
    double *term[2]; /* which start as zeros, for the caller to fill */
    double *cosine;  /* of pi * k / span at span + k, for each span that is a power of two */
    double *sine;
} cb_convolution;

cb_status cb_convolution_init(cb_convolution *convolution, cb_pool *pool, size_t bins,
                              cb_error *error);

/* Uses up both terms, and returns the one that now holds the result. Its error is about 1e-16 of
 * the larger term's sum of squares, so the two should be alike in size, as probabilities are. */
double *cb_convolve(const cb_convolution *convolution);

#endif
