#include "bound/variants/sites/site_pricing.h"

#include <gsl/gsl_sort_double.h>

enum {
    GROUP = 4 /* neighbouring points, whose gains are added to a rho together */
};

/* The work on one set of radii. */
typedef struct {
    const cb_pricing *pricing;
    bool *is_likely; /* of each strip, at any time of the block */
    cb_lanes *rho;   /* CB_STRIP entries for each likely strip, and one for each of the others */
    int entries;
    int radius[GROUP][CB_LANES]; /* of the group at hand */
    int longest[GROUP];
} rho_list;

typedef struct {
    const cb_site_gains *gains;
    const cb_time_block *block;
    int place[GROUP];       /* the last point fills the last group, with no weight */
    cb_lanes *table[GROUP]; /* each point's gain, for each number of ticks */
} point_group;

/* Returns the lane after the last time in the run of lane `first`. Runs start at the multiples of
 * CB_RUN, as in interpolation.c: a run that starts elsewhere may read a coarser table. */
static int end_of_run(const cb_time_block *block, int first) {
    int end = first;
    while (end < block->count && block->time[end] / CB_RUN == block->time[first] / CB_RUN) {
        end++;
    }
    return end;
}

CB_VECTORISED static void tabulate(const point_group *group, int member, double weight,
                                   int longest) {
    const cb_site_gains *gains = group->gains;
    cb_time_block block = *group->block;
    int place = group->place[member];
    cb_lanes *table = group->table[member];
    cb_mixture mixture = cb_mixture_at(&gains->completion, gains->site_times->point[place]);
    int least = gains->drives[place].least;
    for (int first = 0, end = 0; first < block.count; first = end) {
        int run = block.time[first] / CB_RUN * CB_RUN;
        end = end_of_run(&block, first);
        for (int ticks = least; ticks <= longest; ticks = cb_next_drive(ticks)) {
            alignas(cb_lanes) double chance[CB_RUN];
            cb_mixture_run(mixture, cb_tick_minutes(ticks), run, CB_RUN, chance);
            for (int lane = first; lane < end; lane++) {
                table[ticks].at[lane] = weight * chance[block.time[lane] - run];
            }
        }
    }
    for (int ticks = least; ticks < longest; ticks++) {
        table[ticks] = table[cb_rounded_drive(ticks)];
    }
}

/* Drives beyond `longest` have no gain above the multiplier, and are read as that. */
static inline __attribute__((always_inline)) void
add_gains(cb_lanes *restrict rho, cb_lanes *const *table, const uint16_t *const *ticks, int index,
          const int *longest, const cb_lanes *multiplier) {
    const cb_lanes *gain[GROUP];
    for (int k = 0; k < GROUP; k++) {
        gain[k] = &table[k][cb_min_int(ticks[k][index], longest[k])];
    }
    CB_EACH_LANE (lane) {
        rho->at[lane] += (cb_max(gain[0]->at[lane] - multiplier[0].at[lane], 0) +
                          cb_max(gain[1]->at[lane] - multiplier[1].at[lane], 0)) +
                         (cb_max(gain[2]->at[lane] - multiplier[2].at[lane], 0) +
                          cb_max(gain[3]->at[lane] - multiplier[3].at[lane], 0));
    }
}

CB_VECTORISED static void add_group(const point_group *shared, const rho_list *list) {
    point_group group = *shared;
    const cb_site_times *site_times = group.gains->site_times;
    const uint16_t *from_cluster[GROUP];
    const uint16_t *from_strip[GROUP];
    cb_lanes multiplier[GROUP];
    int longest[GROUP];
    for (int k = 0; k < GROUP; k++) {
        from_cluster[k] = site_times->least + cb_site_times_row(site_times, group.place[k]);
        from_strip[k] = cb_from_strips(group.gains, group.place[k]);
        longest[k] = list->longest[k];
        for (int lane = 0; lane < CB_LANES; lane++) {
            multiplier[k].at[lane] = group.table[k][list->radius[k][lane]].at[lane];
            list->pricing->bound->at[lane] += multiplier[k].at[lane];
        }
    }
    cb_lanes *rho = list->rho;
    for (int strip = 0; strip < group.gains->strips; strip++) {
        bool is_near = false;
        for (int k = 0; k < GROUP; k++) {
            is_near |= from_strip[k][strip] < longest[k];
        }
        if (is_near && list->is_likely[strip]) {
            int first = strip * CB_STRIP;
            for (int k = 0; k < cb_min_int(CB_STRIP, site_times->clusters - first); k++) {
                add_gains(rho + k, group.table, from_cluster, first + k, longest, multiplier);
            }
        } else if (is_near) {
            add_gains(rho, group.table, from_strip, strip, longest, multiplier);
        }
        rho += list->is_likely[strip] ? CB_STRIP : 1;
    }
}

static void set_radii(rho_list *list, const point_group *group, int member) {
    const cb_time_block *block = group->block;
    int place = group->place[member];
    list->longest[member] = 0;
    for (int lane = 0; lane < CB_LANES; lane++) {
        const cb_proposal *before = &list->pricing->proposals[block->key[lane]];
        float from = before[0].radius[place];
        float to = before[1].radius[place];
        /* Rounding must not carry it beyond either. */
        double ticks =
            cb_clamp(from + block->part[lane] * (to - from), cb_min(from, to), cb_max(from, to));
        list->radius[member][lane] = cb_priced_radius((float)ticks);
        list->longest[member] = cb_max_int(list->longest[member], list->radius[member][lane]);
    }
}

static void tabulate_group(point_group *group, int first, rho_list *lists, int count) {
    const cb_site_times *site_times = group->gains->site_times;
    for (int member = 0; member < GROUP; member++) {
        int place = cb_min_int(first + member, site_times->points - 1);
        int longest = 0;
        group->place[member] = place;
        for (int k = 0; k < count; k++) {
            set_radii(&lists[k], group, member);
            longest = cb_max_int(longest, lists[k].longest[member]);
        }
        tabulate(group, member, place == first + member ? site_times->weight[place] : 0, longest);
    }
}

/* The bound for no ambulances holds the sum of the multipliers by now. */
static cb_status add_largest(const rho_list *list, cb_pool *pool, cb_error *error) {
    const cb_pricing *pricing = list->pricing;
    int taken = cb_min_int(pricing->most_m, list->entries);
    double *largest = CB_NEW(pool, double, pricing->most_m);
    CB_TRY(cb_pool_check(pool, error));
    for (int lane = 0; lane < CB_LANES; lane++) {
        gsl_sort_largest(largest, (size_t)taken, &list->rho->at[lane], CB_LANES,
                         (size_t)list->entries);
        for (int m = 1; m <= pricing->most_m; m++) {
            pricing->bound[m].at[lane] = pricing->bound[m - 1].at[lane] + largest[m - 1];
        }
    }
    return CB_OK;
}

static rho_list new_rho_list(cb_pool *pool, const point_group *group, const cb_pricing *pricing) {
    int strips = group->gains->strips;
    rho_list list = {.pricing = pricing, .is_likely = CB_NEW(pool, bool, strips)};
    for (int strip = 0; list.is_likely && strip < strips; strip++) {
        for (int lane = 0; lane < CB_LANES; lane++) {
            const cb_proposal *before = &pricing->proposals[group->block->key[lane]];
            list.is_likely[strip] |= before[0].is_likely[strip] || before[1].is_likely[strip];
        }
        list.entries += list.is_likely[strip] ? CB_STRIP : 1;
    }
    list.rho = CB_NEW(pool, cb_lanes, list.entries);
    return list;
}

static cb_status price(point_group *group, const cb_pricing *pricings, int count, cb_pool *pool,
                       const cb_cancel_flag *cancelled, cb_error *error) {
    const cb_site_gains *gains = group->gains;
    rho_list *lists = CB_NEW(pool, rho_list, count);
    for (int k = 0; lists && k < count; k++) {
        lists[k] = new_rho_list(pool, group, &pricings[k]);
        pricings[k].bound[0] = (cb_lanes){{0}};
    }
    for (int member = 0; member < GROUP; member++) {
        group->table[member] =
            CB_NEW(pool, cb_lanes, cb_priced_radius((float)gains->longest_drive) + 1);
    }
    CB_TRY(cb_pool_check(pool, error));
    for (int first = 0; first < gains->site_times->points && !cb_is_cancelled(cancelled);
         first += GROUP) {
        tabulate_group(group, first, lists, count);
        for (int k = 0; k < count; k++) {
            add_group(group, &lists[k]);
        }
    }
    for (int k = 0; k < count; k++) {
        CB_TRY(add_largest(&lists[k], pool, error));
    }
    return CB_OK;
}

cb_status cb_price_sites(const cb_site_gains *gains, const cb_time_block *block,
                         const cb_pricing *pricings, int count, const cb_cancel_flag *cancelled,
                         cb_error *error) {
    cb_pool pool = {0};
    point_group group = {.gains = gains, .block = block};
    cb_status status = price(&group, pricings, count, &pool, cancelled, error);
    cb_pool_release(&pool);
    return status;
}
