#include "scenario/calls.h"

static cb_discrete_sampler new_sampler(cb_pool *pool, const double *chance, int count) {
    cb_discrete_sampler sampler = {count, CB_NEW(pool, double, count),
                                   CB_NEW(pool, int, 2 * count + 1)};
    if (pool->failed || count == 0) {
        return sampler;
    }
    double total = 0;
    for (int k = 0; k < count; k++) {
        total += chance[k];
        sampler.cdf[k] = total;
    }
    for (int k = 0; k < count; k++) {
        sampler.cdf[k] /= total;
    }
    for (int band = 0, k = 0; band <= 2 * count; band++) {
        while (sampler.cdf[k] < band / (2.0 * count)) {
            k++;
        }
        sampler.guide[band] = k;
    }
    return sampler;
}

cb_call_sampler cb_call_sampler_new(cb_pool *pool, const cb_workload *workload) {
    return (cb_call_sampler){
        .workload = workload,
        .points = new_sampler(pool, workload->weight, workload->points),
        .trips = new_sampler(pool, workload->trip_chance, workload->trips_per_point),
    };
}

void cb_calls_start(cb_calls *calls, uint64_t seed, uint64_t replication) {
    cb_stream_start(&calls->places, seed, replication, CB_FOR_PLACES);
    cb_stream_start(&calls->scenes, seed, replication, CB_FOR_SCENES);
    cb_stream_start(&calls->transport, seed, replication, CB_FOR_TRANSPORT);
    cb_stream_start(&calls->handovers, seed, replication, CB_FOR_HANDOVERS);
}

static int invert(const cb_discrete_sampler *sampler, double uniform) {
    int k = sampler->guide[(int)(uniform * 2 * sampler->count)];
    while (sampler->cdf[k] < uniform) {
        k++;
    }
    return k;
}

static double draw(const cb_distribution *distribution, cb_stream *stream) {
    gsl_rng source = cb_stream_for_gsl(stream);
    return distribution->type->draw(distribution, &source);
}

cb_call cb_calls_next(cb_calls *calls, const cb_call_sampler *distribution) {
    const cb_workload *workload = distribution->workload;
    cb_call call = {
        .point = invert(&distribution->points, cb_stream_next(&calls->places)),
        .scene = draw(&workload->scene, &calls->scenes),
        .trip = {-1, 0},
    };
    /* The responses are wanted next, and arrive while the other draws are made. */
    __builtin_prefetch(cb_responses_to(workload, call.point));
    __builtin_prefetch(cb_responses_to(workload, call.point) + workload->sites / 2);
    __builtin_prefetch(cb_responses_to(workload, call.point) + workload->sites - 1);
    double uniform = cb_stream_next(&calls->transport);
    if (uniform < workload->transport_probability) {
        /* Given that it is below the probability, the number is uniform again. */
        uniform /= workload->transport_probability;
        int trip = invert(&distribution->trips, uniform);
        call.trip = cb_trips_from(workload, call.point)[trip];
        call.handover = draw(&workload->handover, &calls->handovers);
    }
    return call;
}
