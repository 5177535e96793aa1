/* The costs of waiting_costs.h, from a histogram of each site's drives. */
#include "bound/joint/waiting_costs.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "bound/queue/queue.h"
#include "bound/tables/penalty_costs.h"

enum {
    STEPS = 128 /* of the drive, up to a standard's tail */
};

static float *costs_from(const cb_waiting_costs *waiting, int wait_class, int site) {
    size_t row = (size_t)wait_class * (size_t)waiting->sites + (size_t)site;
    return waiting->cost + row * (size_t)waiting->standards;
}

/* Longer drives count alike. A mean rises for ever, but few drives take four times its limit. */
static double longest_drive(const cb_standard *standard) {
    return standard->on_mean ? 4 * standard->measure.within
                             : cb_cost_tail_of(&standard->measure).minutes;
}

static int count_classes(const cb_scenario *scenario) {
    int last = 0;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        const cb_standard *own = &scenario->standards[standard];
        double tail = own->on_mean ? INFINITY : longest_drive(own);
        while (last < CB_WAIT_CLASSES - 1 && cb_typical_wait(last) <= tail) {
            last++;
        }
    }
    return last + 1;
}

/* `share` has a row for each site, and a column for each step and for longer drives. Returns the
 * weight of the points. */
static double count_drives(const cb_view_tables *part, int first, int end, double step,
                           double *share) {
    double total = 0;
    const cb_workload *workload = part->ranking->workload;
    memset(share, 0, (size_t)workload->sites * (STEPS + 1) * sizeof *share);
    for (int point = first; point < end; point++) {
        const double *response = cb_responses_to(workload, point);
        double weight = part->view->scored[point];
        for (int site = 0; site < workload->sites && weight > 0; site++) {
            share[site * (STEPS + 1) + (int)cb_min(response[site] / step, STEPS)] += weight;
        }
        total += weight;
    }
    return total;
}

/* Adds the costs of the drives in `share`, to points that are like the given one. */
static void add_costs(const cb_waiting_costs *waiting, const cb_measure *measure, int standard,
                      int point, double step, const double *share) {
    for (int wait_class = 0; wait_class < waiting->classes; wait_class++) {
        double cost[STEPS + 1];
        for (int k = 0; k <= STEPS; k++) {
            cost[k] = cb_mean_cost(measure, point, cb_typical_wait(wait_class), (k + 0.5) * step);
        }
        for (int site = 0; site < waiting->sites; site++) {
            double mean = 0;
            for (int k = 0; k <= STEPS; k++) {
                mean += share[site * (STEPS + 1) + k] * cost[k];
            }
            costs_from(waiting, wait_class, site)[standard] += (float)mean;
        }
    }
}

static void price_standard(const cb_waiting_costs *waiting, const cb_view_tables *part,
                           int standard, double *share) {
    const cb_measure *measure = &part->view->standard->measure;
    const cb_workload *workload = part->ranking->workload;
    double longest = longest_drive(part->view->standard) * (1 + 2 * workload->variation);
    double step = cb_max(longest, CB_TIE) / STEPS;
    int size = cb_points_alike(measure, workload);
    for (int first = 0; first < workload->points; first += size) {
        if (count_drives(part, first, first + size, step, share) > 0) {
            add_costs(waiting, measure, standard, first, step, share);
        }
    }
}

cb_waiting_costs cb_waiting_costs_new(cb_pool *pool, const cb_view_tables *parts) {
    const cb_scenario *scenario = parts->view->scenario;
    cb_waiting_costs waiting = {count_classes(scenario), parts->ranking->workload->sites,
                                scenario->standard_count, NULL};
    waiting.cost = CB_NEW_TABLE(pool, float, waiting.classes *waiting.sites, waiting.standards);
    double *share = CB_NEW_TABLE(pool, double, waiting.sites, STEPS + 1);
    for (int standard = 0; standard < waiting.standards && !pool->failed; standard++) {
        if (parts[standard].view->scored_share > 0) {
            price_standard(&waiting, &parts[standard], standard, share);
        }
    }
    return waiting;
}

void cb_best_after_wait(const cb_waiting_costs *waiting, int wait_class, const double *weights,
                        double *costs) {
    int best = 0;
    double least = INFINITY;
    for (int site = 0; site < waiting->sites; site++) {
        const float *cost = costs_from(waiting, wait_class, site);
        double weighted = 0;
        for (int standard = 0; standard < waiting->standards; standard++) {
            weighted += weights[standard] * cost[standard];
        }
        best = weighted < least ? site : best;
        least = cb_min(least, weighted);
    }
    for (int standard = 0; standard < waiting->standards; standard++) {
        costs[standard] = costs_from(waiting, wait_class, best)[standard];
    }
}
