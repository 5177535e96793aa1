#include "scenario/calls.h"

static cb_lottery new_lottery(cb_pool *pool, const double *chance, int count) {
    cb_lottery lottery = {count, CB_NEW(pool, double, count), CB_NEW(pool, int, 2 * count + 1)};
    if (pool->failed || count == 0) {
        return lottery;
    }
    double total = 0;
    for (int k = 0; k < count; k++) {
        total += chance[k];
        lottery.cdf[k] = total;
    }
    for (int k = 0; k < count; k++) {
        lottery.cdf[k] /= total;
    }
    for (int band = 0, k = 0; band <= 2 * count; band++) {
        while (lottery.cdf[k] < band / (2.0 * count)) {
            k++;
        }
        lottery.guide[band] = k;
    }
    return lottery;
}

cb_call_law cb_call_law_new(cb_pool *pool, const cb_workload *workload) {
    return (cb_call_law){
        .workload = workload,
        .points = new_lottery(pool, workload->weight, workload->points),
        .trips = new_lottery(pool, workload->trip_chance, workload->trips_per_point),
    };
}

void cb_calls_start(cb_calls *calls, uint64_t seed, uint64_t replication) {
    cb_stream_start(&calls->places, seed, replication, CB_FOR_PLACES);
    cb_stream_start(&calls->scenes, seed, replication, CB_FOR_SCENES);
    cb_stream_start(&calls->transport, seed, replication, CB_FOR_TRANSPORT);
    cb_stream_start(&calls->handovers, seed, replication, CB_FOR_HANDOVERS);
}

static int invert(const cb_lottery *lottery, double uniform) {
    int k = lottery->guide[(int)(uniform * 2 * lottery->count)];
    while (lottery->cdf[k] < uniform) {
        k++;
    }
    return k;
}

static double draw(const cb_law *law, cb_stream *stream) {
    gsl_rng source = cb_stream_for_gsl(stream);
    return law->type->draw(law, &source);
}

cb_call cb_calls_next(cb_calls *calls, const cb_call_law *law) {
    const cb_workload *workload = law->workload;
    cb_call call = {
        .point = invert(&law->points, cb_stream_next(&calls->places)),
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
        int trip = invert(&law->trips, uniform);
        call.trip = cb_trips_from(workload, call.point)[trip];
        call.handover = draw(&workload->handover, &calls->handovers);
    }
    return call;
}
