#include "base/random.h"

#include <Random123/philox.h>
#include <math.h>
#include <string.h>

#include "base/lanes.h"

enum {
    FRACTION_BITS = 52
};

void cb_stream_start(cb_stream *stream, uint64_t seed, uint64_t replication, cb_purpose purpose) {
    stream->seed = seed;
    stream->replication = replication;
    stream->purpose = purpose;
    stream->counter = 0;
    stream->left = 0;
}

void cb_stream_seek(cb_stream *stream, uint64_t batches) {
    stream->counter = batches * (CB_STREAM_BATCH / 4);
    stream->left = 0;
}

void cb_stream_refill(cb_stream *stream) {
    philox4x64_key_t key = {{stream->seed, stream->purpose}};
    for (int at = 0; at < CB_STREAM_BATCH; at += 4) {
        philox4x64_ctr_t counter = {{stream->counter++, stream->replication, 0, 0}};
        philox4x64_ctr_t bits = philox4x64(counter, key);
        for (int k = 0; k < 4; k++) {
            stream->batch[at + k] = ((double)(int64_t)(bits.v[k] >> 12) + 0.5) * 0x1p-52;
        }
    }
    stream->left = CB_STREAM_BATCH;
}

static inline uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline double from_bits(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* For a number between 0 and 1, and right to a few units in the last place. Unlike the C library's,
 * this becomes vector instructions, and gives the same bits on every processor.
 *
 * The number is split into 2^-halvings and a factor f between the roots of 1/2 and of 2. Then
 * log f = 2 atanh((f - 1) / (f + 1)), whose series converges quickly. */
static inline double minus_log(double uniform) {
    static const double series[] = {2.0 / 21, 2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13,
                                    2.0 / 11, 2.0 / 9,  2.0 / 7,  2.0 / 5,  2.0 / 3};
    uint64_t halvings = (bits_of(M_SQRT2) - bits_of(uniform)) >> FRACTION_BITS;
    double factor = from_bits(bits_of(uniform) + (halvings << FRACTION_BITS));
    double ratio = (factor - 1) / (factor + 1);
    double tail = 0;
#pragma GCC unroll 10
    for (size_t term = 0; term < sizeof series / sizeof *series; term++) {
        tail = (tail + series[term]) * (ratio * ratio);
    }
    /* Most instruction sets cannot convert a vector of 64-bit integers. */
    double whole = from_bits(bits_of(0x1p52) + halvings) - 0x1p52;
    return whole * M_LN2 - ratio * (2 + tail);
}

CB_VECTORISED void cb_stream_refill_exponential(cb_stream *stream) {
    cb_stream_refill(stream);
    for (int at = 0; at < CB_STREAM_BATCH; at++) {
        stream->batch[at] = minus_log(stream->batch[at]);
    }
}

static double next_uniform(void *stream) {
    return cb_stream_next(stream);
}

static unsigned long next_bits(void *stream) {
    return (unsigned long)(cb_stream_next(stream) * 0x1p32);
}

gsl_rng cb_stream_for_gsl(cb_stream *stream) {
    static const gsl_rng_type type = {
        .name = "philox",
        .max = UINT32_MAX,
        .get = next_bits,
        .get_double = next_uniform,
    };
    return (gsl_rng){&type, stream};
}
