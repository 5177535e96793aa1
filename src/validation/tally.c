#include "validation/tally.h"

#include "base/number.h"

double cb_bin_width(const cb_call_group *group) {
    return cb_max(1, ceil(3 * group->standard.measure.within / CB_RESPONSE_BINS - CB_TIE));
}

cb_call_tally cb_call_tally_new(const cb_call_groups *groups, cb_pool *pool) {
    return (cb_call_tally){.groups = CB_NEW(pool, cb_group_tally, groups->count)};
}

static void add(cb_mean *mean, double value, double most) {
    if (!isnan(value)) {
        mean->sum += cb_min(value, most);
        mean->count++;
    }
}

void cb_tally_call(cb_group_tally *tally, const cb_call_group *group, const cb_call_times *times,
                   double delay) {
    double width = cb_bin_width(group);
    double most = CB_RESPONSE_BINS * width;
    add(&tally->score, cb_response_cost(&group->standard.measure, times->response), INFINITY);
    add(&tally->response, times->response, most);
    add(&tally->delay, delay, most);
    for (cb_stage stage = 0; stage < CB_STAGES; stage++) {
        add(&tally->stage[stage], times->stage[stage], stage <= CB_STAGE_DRIVE ? most : INFINITY);
    }
    if (!cb_exceeds(times->response, most)) {
        int bin = (int)((times->response - 2 * CB_TIE) / width);
        tally->bins[cb_min_int(bin, CB_RESPONSE_BINS - 1)]++;
    }
}

void cb_tally_spell(cb_call_tally *tally, const cb_history *history, cb_busy_spell spell) {
    double from = cb_max(spell.from, history->starts);
    double until = cb_min(spell.until, history->ends);
    for (long hour = (long)(from / 60); from < until; hour++) {
        double next = cb_min(until, 60 * (double)(hour + 1));
        tally->busy[hour % CB_HOURS_A_DAY] += next - from;
        tally->spells[hour % CB_HOURS_A_DAY]++;
        from = next;
    }
}

static void merge_mean(cb_mean *into, cb_mean other) {
    into->sum += other.sum;
    into->count += other.count;
}

static void merge_group(cb_group_tally *into, const cb_group_tally *other) {
    merge_mean(&into->score, other->score);
    merge_mean(&into->response, other->response);
    merge_mean(&into->delay, other->delay);
    for (cb_stage stage = 0; stage < CB_STAGES; stage++) {
        merge_mean(&into->stage[stage], other->stage[stage]);
    }
    for (int bin = 0; bin < CB_RESPONSE_BINS; bin++) {
        into->bins[bin] += other->bins[bin];
    }
}

void cb_call_tally_merge(cb_call_tally *into, const cb_call_tally *other, int groups) {
    for (int group = 0; group < groups; group++) {
        merge_group(&into->groups[group], &other->groups[group]);
    }
    for (int hour = 0; hour < CB_HOURS_A_DAY; hour++) {
        into->busy[hour] += other->busy[hour];
        into->spells[hour] += other->spells[hour];
    }
}
