#include "scenario/calls.h"

static double *accumulate(cb_pool *pool, const double *chance, int count) {
    double *cdf = CB_NEW(pool, double, count);
    for (int k = 0; cdf && k < count; k++) {
        cdf[k] = chance[k] + (k > 0 ? cdf[k - 1] : 0);
    }
    return cdf;
}

cb_call_law cb_call_law_new(cb_pool *pool, const cb_workload *workload) {
    return (cb_call_law){
        .workload = workload,
        .point_cdf = accumulate(pool, workload->weight, workload->points),
        .trip_cdf = accumulate(pool, workload->trip_chance, workload->trips_per_point),
    };
}

void cb_calls_start(cb_calls *calls, const cb_call_law *law, uint64_t seed, uint64_t replication) {
    calls->law = law;
    cb_stream_start(&calls->places, seed, replication, CB_FOR_PLACES);
    cb_stream_start(&calls->scenes, seed, replication, CB_FOR_SCENES);
    cb_stream_start(&calls->transport, seed, replication, CB_FOR_TRANSPORT);
    cb_stream_start(&calls->handovers, seed, replication, CB_FOR_HANDOVERS);
}

/* The first entry that reaches the uniform number, by a bisection without branches. */
static int invert(const double *cdf, int count, double uniform) {
    double target = uniform * cdf[count - 1];
    int first = 0;
    for (int size = count; size > 1; size -= size / 2) {
        first += size / 2 * (cdf[first + size / 2 - 1] < target);
    }
    return first;
}

static double draw(const cb_law *law, cb_stream *stream) {
    gsl_rng source = cb_stream_for_gsl(stream);
    return law->type->draw(law, &source);
}

cb_call cb_calls_next(cb_calls *calls) {
    const cb_call_law *law = calls->law;
    const cb_workload *workload = law->workload;
    cb_call call = {
        .point = invert(law->point_cdf, workload->points, cb_stream_next(&calls->places)),
        .scene = draw(&workload->scene, &calls->scenes),
        .trip = {-1, 0},
    };
    double uniform = cb_stream_next(&calls->transport);
    if (uniform < workload->transport_probability) {
        /* Given that it is below the probability, the number is uniform again. */
        uniform /= workload->transport_probability;
        int trip = invert(law->trip_cdf, workload->trips_per_point, uniform);
        call.trip = cb_trips_from(workload, call.point)[trip];
        call.handover = draw(&workload->handover, &calls->handovers);
    }
    return call;
}
