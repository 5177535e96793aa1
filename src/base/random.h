/* Random streams. Philox is a keyed counter, so each (seed, replication, purpose) has its own
 * stream, whichever thread draws from it and whatever other streams are used. */
#ifndef CB_BASE_RANDOM_H
#define CB_BASE_RANDOM_H

#include <gsl/gsl_rng.h>
#include <stdint.h>

/* The numbers are part of every result, so they never change. */
typedef enum {
    CB_FOR_ARRIVALS = 1,
    CB_FOR_BOUNDING_SERVICE = 2,
    CB_FOR_PLACES = 3,
    CB_FOR_SCENES = 4,
    CB_FOR_TRANSPORT = 5,
    CB_FOR_HANDOVERS = 6,
    CB_FOR_RESPONSES = 7,
    CB_FOR_DECISIONS = 8,
    CB_FOR_DELAYS = 9,
    CB_FOR_TURNOUTS = 10,
    CB_FOR_DRIVE_FACTORS = 11,
    CB_FOR_CANCELLING = 12,
    CB_FOR_CANCELLED_TIMES = 13
} cb_purpose;

enum {
    CB_STREAM_BATCH = 64
};

typedef struct {
    uint64_t seed;
    uint64_t replication;
    uint64_t purpose;
    uint64_t counter;
    int left;
    double batch[CB_STREAM_BATCH];
} cb_stream;

void cb_stream_start(cb_stream *stream, uint64_t seed, uint64_t replication, cb_purpose purpose);
void cb_stream_refill(cb_stream *stream);
void cb_stream_refill_exponential(cb_stream *stream);

/* Moves a stream to where it would be after so many whole batches. */
void cb_stream_seek(cb_stream *stream, uint64_t batches);

/* Lets GSL's samplers draw from a stream. It is not to be freed. */
gsl_rng cb_stream_for_gsl(cb_stream *stream);

/* After a refill, the number that the stream would give once it had given so many others. */
static inline double cb_stream_peek(const cb_stream *stream, int others) {
    return stream->batch[CB_STREAM_BATCH - 1 - others];
}

/* A uniform number strictly between 0 and 1. */
static inline double cb_stream_next(cb_stream *stream) {
    if (stream->left == 0) {
        cb_stream_refill(stream);
    }
    return stream->batch[--stream->left];
}

/* An exponential number with mean 1. A stream serves only one of these two functions. */
static inline double cb_stream_next_exponential(cb_stream *stream) {
    if (stream->left == 0) {
        cb_stream_refill_exponential(stream);
    }
    return stream->batch[--stream->left];
}

#endif
