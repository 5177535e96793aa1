/* The method of batch means: the queue is run in independent batches of replications, and the
 * spread among the batches is the noise in any set of hours. */
#include "study/bids/worst_hours.h"

#include <gsl/gsl_cdf.h>

enum {
    BATCHES = 20
};

static const double RISK = 0.001;

/* So many hours on end, which come round again after `cycle` hours. */
typedef struct {
    int first;
    int length;
    int cycle;
} hour_set;

typedef struct {
    double late[BATCHES];
    double calls[BATCHES];
} batch_sums;

static void sum_hours(const cb_queue_result *run, hour_set set, double *late, double *calls) {
    *late = 0;
    *calls = 0;
    for (int start = set.first; start < CB_HOURS_A_WEEK; start += set.cycle) {
        for (int k = 0; k < set.length; k++) {
            int hour = (start + k) % CB_HOURS_A_WEEK;
            *late += run->hour_share[hour] * run->hour_late[hour];
            *calls += run->hour_share[hour];
        }
    }
}

static cb_totals totals_in(const cb_queue_result *batches, hour_set set, batch_sums *sums) {
    for (int k = 0; k < BATCHES; k++) {
        sum_hours(&batches[k], set, &sums->late[k], &sums->calls[k]);
    }
    return (cb_totals){BATCHES, sums->late, sums->calls};
}

static double lower_limit(cb_estimate estimate, double risk) {
    return estimate.value - estimate.standard_error * gsl_cdf_tdist_Qinv(risk, BATCHES - 1);
}

static double least_late(const cb_queue_result *batches, hour_set set, double risk) {
    batch_sums sums;
    cb_totals totals = totals_in(batches, set, &sums);
    return cb_max(0, lower_limit(cb_totals_ratio(&totals, 0, CB_UNBOUNDED), risk));
}

static hour_set highest_set(const cb_queue_result *run, int length, int cycle) {
    hour_set highest = {0, length, cycle};
    double most = 0;
    for (hour_set set = highest; set.first < cycle; set.first++) {
        double late = 0;
        double calls = 0;
        sum_hours(run, set, &late, &calls);
        if (late > most * calls) {
            most = late / calls;
            highest = set;
        }
    }
    return highest;
}

/* Whether it is above every like set that has calls and does not overlap it. */
static bool stands_out(const cb_queue_result *batches, hour_set set) {
    batch_sums sums[2];
    cb_totals own = totals_in(batches, set, &sums[0]);
    for (int shift = set.length; shift <= set.cycle - set.length; shift++) {
        hour_set other = {(set.first + shift) % set.cycle, set.length, set.cycle};
        cb_totals rival = totals_in(batches, other, &sums[1]);
        if (lower_limit(cb_totals_difference(&own, &rival, CB_UNBOUNDED), RISK) <= 1e-9) {
            return false;
        }
    }
    return true;
}

static cb_status run_batches(const cb_roster_case *one, int standard, cb_queue_result *batches,
                             cb_error *error) {
    cb_queue_case queues = cb_roster_queues(one, one->check->method);
    cb_run_settings pilot = cb_pilot_run(queues.run, (queues.run.replications - 1) / BATCHES + 1);
    queues.by_hour = true;
    for (int k = 0; k < BATCHES; k++) {
        queues.run = pilot;
        queues.run.seed ^= (uint64_t)(k + 1) << 56;
        queues.span = (cb_span){(double)k / BATCHES, (k + 1.0) / BATCHES};
        CB_TRY(cb_bound_standards(&queues, standard, 1, one->pool, &batches[k], error));
    }
    return CB_OK;
}

cb_status cb_find_worst_hours(const cb_roster_case *one, int standard, const cb_queue_result *found,
                              cb_worst_hours *worst, cb_error *error) {
    cb_queue_result *batches = CB_NEW(one->pool, cb_queue_result, BATCHES);
    CB_TRY(cb_pool_check(one->pool, error));
    CB_TRY(run_batches(one, standard, batches, error));
    hour_set hour = highest_set(found, 1, CB_HOURS_A_WEEK);
    hour_set stretch = highest_set(found, CB_STRETCH_HOURS, 24);
    *worst = (cb_worst_hours){
        .hour = stands_out(batches, hour) ? hour.first : CB_NO_HOUR,
        .stretch = stands_out(batches, stretch) ? stretch.first : CB_NO_HOUR,
        .stretch_late = least_late(batches, stretch, RISK),
    };
    for (hour.first = 0; hour.first < CB_HOURS_A_WEEK; hour.first++) {
        double low = least_late(batches, hour, 0.025 / CB_HOURS_A_WEEK);
        worst->hours_over += cb_exceeds_allowance(one->check, standard, low);
    }
    return CB_OK;
}
