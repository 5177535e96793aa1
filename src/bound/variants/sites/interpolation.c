/* Finds the excess of interpolation.h by trying every drive, and chooses the times to price. */
#include "bound/variants/sites/interpolation.h"

#include "base/parallel.h"

typedef struct {
    const cb_site_gains *gains;
    cb_interpolation *interpolations;
    int count;
} measuring;

static int half_span(int time) {
    return time & -time;
}

static double excess_at(const double *values, int time, int half) {
    return values[time] - (values[time - half] + values[time + half]) / 2;
}

cb_interpolation cb_interpolation_new(cb_pool *pool, const cb_site_gains *gains) {
    return (cb_interpolation){
        .cap = CB_NEW(pool, uint16_t, gains->site_times->points),
        .typical_gain = cb_new_time_rows(gains, pool, 1),
        .excess = cb_new_time_rows(gains, pool, 1),
        .is_priced = CB_NEW(pool, bool, gains->last + 1),
    };
}

/* Raises `most` to the excess of the drives from `ticks` to `cap`, in the run of times from
 * `first`. Returns the next drive. */
static inline __attribute__((always_inline)) int try_drives(cb_mixture mixture, int ticks, int cap,
                                                            int first, double *most) {
    for (; ticks <= cap; ticks = cb_next_drive(ticks)) {
        alignas(cb_lanes) double gain[CB_RUN + 1];
        cb_mixture_run(mixture, cb_tick_minutes(ticks), first, CB_RUN, gain);
        cb_mixture_run(mixture, cb_tick_minutes(ticks), first + CB_RUN, 1, gain + CB_RUN);
#pragma GCC unroll 32
        for (int k = 1; k < CB_RUN; k++) {
            most[k] = cb_max(most[k], excess_at(gain, k, half_span(k)));
        }
    }
    return ticks;
}

/* From the shortest cap to the longest, so that each drive is tried once. */
CB_VECTORISED static void add_point(const measuring *job, int place, int first) {
    const cb_site_times *site_times = job->gains->site_times;
    cb_mixture mixture = cb_mixture_at(&job->gains->completion, site_times->point[place]);
    double most[CB_RUN] = {0};
    for (int k = 1; k < CB_RUN; k++) {
        most[k] = -1;
    }
    int ticks = job->gains->drives[place].least;
    for (int index = job->count - 1; index >= 0; index--) {
        const cb_interpolation *interpolation = &job->interpolations[index];
        ticks = try_drives(mixture, ticks, interpolation->cap[place], first, most);
        for (int k = 0; k < CB_RUN; k++) {
            interpolation->excess[first + k] += site_times->weight[place] * most[k];
        }
    }
}

static cb_status measure_run(void *context, cb_task task) {
    const measuring *job = context;
    for (int place = 0; place < job->gains->site_times->points && !cb_is_cancelled(task.cancelled);
         place++) {
        add_point(job, place, (int)task.index * CB_RUN);
    }
    return CB_OK;
}

/* A midpoint loses what its ends do on average, and what its excess is above a typical one. */
static void choose_times(const cb_interpolation *interpolation, int first, double most_loss) {
    double loss[CB_RUN + 1] = {0};
    interpolation->is_priced[first] = true;
    interpolation->is_priced[first + CB_RUN] = true;
    for (int half = CB_RUN / 2; half > 0; half /= 2) {
        for (int k = half; k < CB_RUN; k += 2 * half) {
            double lost = (loss[k - half] + loss[k + half]) / 2 + interpolation->excess[first + k] -
                          excess_at(interpolation->typical_gain, first + k, half);
            interpolation->is_priced[first + k] = lost > most_loss;
            loss[k] = lost > most_loss ? 0 : lost;
        }
    }
}

cb_status cb_plan_interpolations(cb_interpolation *interpolations, int count,
                                 const cb_site_gains *gains, const cb_options *options,
                                 cb_error *error) {
    measuring job = {gains, interpolations, count};
    size_t runs = (size_t)gains->last / CB_RUN;
    CB_TRY(cb_parallel((cb_job){measure_run, &job, runs, "Choosing times", CB_WHOLE_STAGE}, options,
                       error));
    for (int index = 0; index < count; index++) {
        for (int first = 0; first < gains->last; first += CB_RUN) {
            choose_times(&interpolations[index], first, cb_allowed_loss(gains->site_times));
        }
    }
    return CB_OK;
}

void cb_interpolate(const cb_interpolation *interpolation, int last, double *eta) {
    for (int half = CB_RUN / 2; half > 0; half /= 2) {
        for (int time = half; time < last; time += 2 * half) {
            double mean = (eta[time - half] + eta[time + half]) / 2;
            eta[time] = cb_min(eta[time], mean + interpolation->excess[time]);
        }
    }
}
