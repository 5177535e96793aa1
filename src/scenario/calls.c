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
        .drive_factor = cb_distribution_of_factor(workload->variation),
    };
}

void cb_calls_start(cb_calls *calls, uint64_t seed, uint64_t replication) {
    cb_stream_start(&calls->places, seed, replication, CB_FOR_PLACES);
    cb_stream_start(&calls->scenes, seed, replication, CB_FOR_SCENES);
    cb_stream_start(&calls->transport, seed, replication, CB_FOR_TRANSPORT);
    cb_stream_start(&calls->handovers, seed, replication, CB_FOR_HANDOVERS);
    cb_stream_start(&calls->delays, seed, replication, CB_FOR_DELAYS);
    cb_stream_start(&calls->turnouts, seed, replication, CB_FOR_TURNOUTS);
    cb_stream_start(&calls->drive_factors, seed, replication, CB_FOR_DRIVE_FACTORS);
    cb_stream_start(&calls->cancelling, seed, replication, CB_FOR_CANCELLING);
    cb_stream_start(&calls->cancelled_times, seed, replication, CB_FOR_CANCELLED_TIMES);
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

static cb_trip choose_trip(const cb_workload *workload, int point, double uniform) {
    const cb_trip *trips = cb_trips_from(workload, point);
    int chosen = 0;
    for (int k = 0; k < workload->trips_per_point && uniform > 0; k++) {
        chosen = trips[k].chance > 0 ? k : chosen;
        uniform -= trips[k].chance;
    }
    return trips[chosen];
}

static void draw_transport(cb_calls *calls, const cb_workload *workload, cb_call *call) {
    double uniform = cb_stream_next(&calls->transport);
    double probability = cb_transport_at(workload, call->point);
    if (uniform < probability) {
        /* Given that it is below the probability, the number is uniform again. */
        call->trip = choose_trip(workload, call->point, uniform / probability);
        call->handover = call->trip.handover_factor * draw(&workload->handover, &calls->handovers);
    }
}

/* Comes last, so that the calls that are not cancelled are the same for any share. */
static void cancel(cb_calls *calls, const cb_workload *workload, cb_call *call) {
    call->cancelled = true;
    call->cancelled_after = draw(&workload->cancelled_after, &calls->cancelled_times);
    call->scene = 0;
    call->trip = (cb_trip){.hospital = -1};
    call->handover = 0;
}

cb_call cb_calls_next_at(cb_calls *calls, const cb_call_sampler *distribution, int point,
                         bool cancelled) {
    const cb_workload *workload = distribution->workload;
    /* The responses are wanted next, and arrive while the other draws are made. */
    __builtin_prefetch(cb_responses_to(workload, point));
    __builtin_prefetch(cb_responses_to(workload, point) + workload->sites / 2);
    __builtin_prefetch(cb_responses_to(workload, point) + workload->sites - 1);
    cb_call call = {
        .point = point,
        .scene = draw(cb_scene_at(workload, point), &calls->scenes),
        .trip = {.hospital = -1},
        .delay = draw(&workload->delays[point / workload->rows], &calls->delays),
        .turnout = draw(&workload->turnout, &calls->turnouts),
        .drive_factor = draw(&distribution->drive_factor, &calls->drive_factors),
    };
    draw_transport(calls, workload, &call);
    if (cancelled && workload->cancelled > 0) {
        cancel(calls, workload, &call);
    }
    return call;
}

cb_call cb_calls_next(cb_calls *calls, const cb_call_sampler *distribution) {
    double share = distribution->workload->cancelled;
    int point = invert(&distribution->points, cb_stream_next(&calls->places));
    bool cancelled = share > 0 && cb_stream_next(&calls->cancelling) < share;
    return cb_calls_next_at(calls, distribution, point, cancelled);
}
