#include "base/random.h"

#include <Random123/philox.h>
#include <math.h>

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

/* Logarithms taken in a row overlap in the processor, which they cannot inside a simulation. */
void cb_stream_refill_exponential(cb_stream *stream) {
    cb_stream_refill(stream);
    for (int at = 0; at < CB_STREAM_BATCH; at++) {
        stream->batch[at] = -log(stream->batch[at]);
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
