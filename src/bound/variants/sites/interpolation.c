/* Finds the excess of interpolation.h by trying every drive, and chooses the times to price. */
#include "bound/variants/sites/interpolation.h"

#include <math.h>

#include "base/parallel.h"

enum {
    TASKS = 16
};

/* Sums over the points of one task. */
typedef struct {
    double *excess;
    double *typical_gain; /* the mean over the drives */
} totals;

typedef struct {
    const cb_site_times *site_times;
    const cb_completion *completion;
    int last;
    totals of_task[TASKS];
} measuring;

static int half_span(int time) {
    return time & -time;
}

static double excess_at(const double *values, int time, int half) {
    return values[time] - (values[time - half] + values[time + half]) / 2;
}

/* `most` and `sum` have the times from 0 on, and `gain` has room for them. */
CB_VECTORISED static void try_drive(const measuring *job, int point, int ticks,
                                    double *restrict gain, double *restrict most,
                                    double *restrict sum) {
    for (int first = 0; first <= job->last; first += CB_RUN) {
        cb_completion_run(job->completion, point, (double)ticks / CB_TICKS_A_MINUTE, first, CB_RUN,
                          gain + first);
    }
    for (int time = 0; time <= job->last; time++) {
        sum[time] += gain[time];
    }
    for (int first = 0; first < job->last; first += CB_WIDEST_SPAN) {
#pragma GCC unroll 32
        for (int k = 1; k < CB_WIDEST_SPAN; k++) {
            most[first + k] = cb_max(most[first + k], excess_at(gain + first, k, half_span(k)));
        }
    }
}

/* `scratch` has three rows of last + CB_RUN numbers. */
static void add_point(const measuring *job, int place, double *scratch, const totals *to) {
    const cb_site_times *site_times = job->site_times;
    double *most = scratch + job->last + CB_RUN;
    double *sum = most + job->last + CB_RUN;
    for (int time = 0; time <= job->last; time++) {
        most[time] = -1;
        sum[time] = 0;
    }
    cb_tick_range range = cb_drives_to(site_times, place);
    int drives = 0;
    for (int ticks = cb_rounded_drive(range.least); ticks <= range.most;
         ticks = cb_next_drive(ticks)) {
        try_drive(job, site_times->point[place], ticks, scratch, most, sum);
        drives++;
    }
    for (int time = 0; time <= job->last; time++) {
        to->excess[time] += site_times->weight[place] * most[time];
        to->typical_gain[time] += site_times->weight[place] * sum[time] / drives;
    }
}

static cb_status measure(void *context, cb_task task) {
    const measuring *job = context;
    cb_pool pool = {0};
    double *scratch = CB_NEW_TABLE(&pool, double, 3, job->last + CB_RUN);
    CB_TRY(cb_pool_check(&pool, task.error));
    for (int place = (int)task.index;
         place < job->site_times->points && !cb_is_cancelled(task.cancelled); place += TASKS) {
        add_point(job, place, scratch, &job->of_task[task.index]);
    }
    cb_pool_release(&pool);
    return CB_OK;
}

/* A midpoint loses what its ends do on average, and what its excess is above a typical drive's. */
static void choose_times(const cb_interpolation *interpolation, const double *typical_gain,
                         double most_loss, double *loss) {
    for (int time = 0; time <= interpolation->last; time += CB_WIDEST_SPAN) {
        interpolation->is_priced[time] = true;
    }
    for (int half = CB_WIDEST_SPAN / 2; half > 0; half /= 2) {
        for (int time = half; time < interpolation->last; time += 2 * half) {
            double lost = (loss[time - half] + loss[time + half]) / 2 +
                          interpolation->excess[time] - excess_at(typical_gain, time, half);
            interpolation->is_priced[time] = lost > most_loss;
            loss[time] = lost > most_loss ? 0 : lost;
        }
    }
}

cb_status cb_interpolation_build(cb_interpolation *interpolation, cb_pool *pool,
                                 const cb_site_times *site_times, const cb_completion *completion,
                                 int times, const cb_options *options, cb_error *error) {
    int last = (int)cb_chunks((size_t)times, CB_WIDEST_SPAN) * CB_WIDEST_SPAN;
    *interpolation =
        (cb_interpolation){last, CB_NEW(pool, bool, last + 1), CB_NEW(pool, double, last + 1)};
    double *typical_gain = CB_NEW(pool, double, last + 1);
    double *loss = CB_NEW(pool, double, last + 1);
    measuring job = {.site_times = site_times, .completion = completion, .last = last};
    for (int task = 0; task < TASKS; task++) {
        job.of_task[task] =
            (totals){CB_NEW(pool, double, last + 1), CB_NEW(pool, double, last + 1)};
    }
    CB_TRY(cb_pool_check(pool, error));
    cb_job work = {measure, &job, TASKS, "Choosing times", CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(work, options, error));
    for (int task = 0; task < TASKS; task++) {
        for (int time = 0; time <= last; time++) {
            interpolation->excess[time] += job.of_task[task].excess[time];
            typical_gain[time] += job.of_task[task].typical_gain[time];
        }
    }
    choose_times(interpolation, typical_gain, cb_allowed_loss(site_times), loss);
    return CB_OK;
}

void cb_interpolate(const cb_interpolation *interpolation, double *eta) {
    for (int half = CB_WIDEST_SPAN / 2; half > 0; half /= 2) {
        for (int time = half; time < interpolation->last; time += 2 * half) {
            if (!interpolation->is_priced[time]) {
                eta[time] = (eta[time - half] + eta[time + half]) / 2 + interpolation->excess[time];
            }
        }
    }
}
