/* The costs of penalty_costs.h. Those after a wait come from a histogram of each site's drives. */
#include "bound/tables/penalty_costs.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

#include "base/number.h"

/* Up to the penalty's tail, waits and drives are each rounded down to one of so many steps. */
enum {
    STEPS = 1024,
    COSTS = 2 * STEPS + 1, /* for the sum of the two */
    DRIVES = 4 * STEPS,    /* a mean drive beyond the tail may still turn out shorter */
    FACTORS = 512
};

double cb_least_cost(const cb_ranking *ranking, const cb_objective *objective) {
    double cost = 0;
    for (int point = 0; point < ranking->workload->points; point++) {
        cost += cb_ranked_cost(ranking, objective, point, 0);
    }
    return cost;
}

void cb_weigh_by_penalty(const cb_ranking *ranking, const cb_objective *objective, double *weight) {
    for (int point = 0; point < ranking->workload->points; point++) {
        const int *set = ranking->set + cb_ranking_row(ranking, point);
        double cost = cb_ranked_cost(ranking, objective, point, 0);
        for (int rank = 1; rank < ranking->family.sites; rank++) {
            double next = cb_max(cost, cb_ranked_cost(ranking, objective, point, rank));
            weight[set[rank - 1]] += next - cost;
            cost = next;
        }
    }
}

/* The calls of one term that share a law of delay: all of them, or those of one priority. */
typedef struct call_group {
    const cb_objective *term;
    int first; /* of its points */
    int end;
    double cost[COSTS]; /* at each multiple of the step; with random times, of wait plus drive */
    const struct call_group *next;
} call_group;

typedef struct {
    const cb_workload *workload;
    cb_cost_tail tail; /* of all the terms together */
    double step;
    const call_group *groups;
    double sigma;            /* of the logarithm of the factor on a drive */
    double factor[FACTORS];  /* the least of each of its equally likely parts */
    double mean[DRIVES + 1]; /* the share of calls whose mean drive from one site rounds to each */
    double share[STEPS + 1]; /* and whose real drive does */
    double after[STEPS + 1]; /* the cost from that site after each wait */
    double least[STEPS + 1]; /* of that, over the sites */
} pricing;

/* The mean of what a drive has beyond the tail. */
static double beyond_tail(const pricing *work, double drive) {
    if (work->sigma == 0 || drive == 0) {
        return cb_max(0, drive - work->tail.minutes);
    }
    double z = log(drive / work->tail.minutes) / work->sigma + work->sigma / 2;
    return drive * gsl_cdf_ugaussian_P(z) -
           work->tail.minutes * gsl_cdf_ugaussian_P(z - work->sigma);
}

static void vary_drives(pricing *work) {
    for (int drive = 0; drive <= DRIVES; drive++) {
        double share = work->mean[drive] / FACTORS;
        int part = 0;
        for (; share > 0 && part < FACTORS && drive * work->factor[part] < STEPS; part++) {
            work->share[(int)(drive * work->factor[part])] += share;
        }
        work->share[STEPS] += (FACTORS - part) * share;
        work->mean[drive] = 0;
    }
}

/* Fills in work->share, and returns the costs beyond the tail. A fixed delay and turnout count as
 * part of the drive, while random ones are in the group's costs. */
static double count_drives(pricing *work, const call_group *group, int site) {
    const cb_measure *measure = &group->term->measure;
    double slope = cb_cost_tail_of(measure).slope;
    double lead = measure->random ? -measure->random->turnout : measure->delay;
    double *counts = work->sigma > 0 ? work->mean : work->share;
    double last = work->sigma > 0 ? DRIVES : STEPS;
    double beyond = 0;
    memset(work->share, 0, sizeof work->share);
    for (int point = group->first; point < group->end; point++) {
        double weight = group->term->weight[point];
        double drive = cb_max(0, lead + cb_responses_to(work->workload, point)[site]);
        counts[(int)cb_min(drive / work->step, last)] += weight;
        beyond += slope > 0 ? weight * slope * beyond_tail(work, drive) : 0;
    }
    if (work->sigma > 0) {
        vary_drives(work);
    }
    return beyond;
}

static void add_costs(pricing *work, const double *restrict cost) {
    for (int drive = 0; drive <= STEPS; drive++) {
        double share = work->share[drive];
        for (int wait = 0; wait <= STEPS && share > 0; wait++) {
            work->after[wait] += share * cost[drive + wait];
        }
    }
}

/* For a clock that leaves out the wait. */
static double cost_without_wait(const pricing *work, const double *cost) {
    double mean = 0;
    for (int drive = 0; drive <= STEPS; drive++) {
        mean += work->share[drive] * cost[drive];
    }
    return mean;
}

static void price_site(pricing *work, int site) {
    double whatever_wait = 0;
    memset(work->after, 0, sizeof work->after);
    for (const call_group *group = work->groups; group; group = group->next) {
        whatever_wait += count_drives(work, group, site);
        if (cb_counts_wait(&group->term->measure)) {
            add_costs(work, group->cost);
        } else {
            whatever_wait += cost_without_wait(work, group->cost);
        }
    }
    for (int wait = 0; wait <= STEPS; wait++) {
        double own = whatever_wait + work->after[wait];
        work->least[wait] = site > 0 ? cb_min(work->least[wait], own) : own;
    }
}

static void find_tail(pricing *work, const cb_objective *objective) {
    for (const cb_objective *term = objective; term; term = term->next) {
        cb_cost_tail tail = cb_cost_tail_of(&term->measure);
        double slope = cb_wait_slope(&term->measure);
        work->tail.minutes = cb_max(work->tail.minutes, tail.minutes);
        for (int point = 0; point < work->workload->points; point++) {
            work->tail.slope += term->weight[point] * slope;
        }
    }
    work->step = work->tail.minutes / STEPS;
}

static void list_factors(pricing *work) {
    double variation = work->workload->variation;
    work->sigma = sqrt(log1p(variation * variation));
    for (int part = 1; part < FACTORS && work->sigma > 0; part++) {
        double z = gsl_cdf_ugaussian_Pinv((double)part / FACTORS);
        work->factor[part] = exp(work->sigma * (z - work->sigma / 2));
    }
}

static void tabulate_costs(call_group *group, double step) {
    const cb_measure *measure = &group->term->measure;
    for (int k = 0; k < COSTS; k++) {
        group->cost[k] =
            measure->random
                ? cb_random_cost_at(cb_costs_at(measure, group->first)->from_base, k * step, 0)
                : cb_response_cost(measure, k * step);
    }
}

static bool has_weight(const cb_objective *term, int first, int end) {
    while (first < end && term->weight[first] == 0) {
        first++;
    }
    return first < end;
}

static void list_groups(pricing *work, const cb_objective *objective, cb_pool *scratch) {
    const call_group **last = &work->groups;
    for (const cb_objective *term = objective; term; term = term->next) {
        int size = cb_points_alike(&term->measure, work->workload);
        for (int first = 0; first < work->workload->points; first += size) {
            call_group *group =
                has_weight(term, first, first + size) ? CB_NEW(scratch, call_group, 1) : NULL;
            if (group) {
                *group = (call_group){.term = term, .first = first, .end = first + size};
                tabulate_costs(group, work->step);
                *last = group;
                last = &group->next;
            }
        }
    }
}

void cb_price_waits(cb_coverage *coverage, const cb_workload *workload,
                    const cb_objective *objective, cb_pool *scratch) {
    pricing *work = CB_NEW(scratch, pricing, 1);
    if (!work) {
        return;
    }
    work->workload = workload;
    find_tail(work, objective);
    list_factors(work);
    list_groups(work, objective, scratch);
    for (int site = 0; site < workload->sites; site++) {
        price_site(work, site);
    }
    coverage->bands_per_minute = CB_WAIT_BANDS / work->tail.minutes;
    for (int band = 0; band < CB_WAIT_BANDS; band++) {
        coverage->after_wait[band] =
            cb_max(coverage->v[1], work->least[band / (CB_WAIT_BANDS / STEPS)]);
    }
    coverage->after_bands = cb_max(coverage->v[1], work->least[STEPS]);
    coverage->slope = work->least[STEPS] >= coverage->v[1] ? work->tail.slope : 0;
}
