#include <string.h>

#include "tuning/search.h"

/* An entry gets another base, or for targets past the bases, another place in the list. */
typedef struct {
    int entry;
    int target;
} change;

typedef struct {
    cb_tuner *tuner;
    const cb_scenario *scenario;
    cb_policy candidate;
    double second_score; /* of the best, on the next round's seeds */
    int entries;
    int targets;
    bool ordered; /* whether the order of the entries matters */
} searching;

/* The entries that are in use together: a table's row, or else all. */
static void find_row(const cb_plan *plan, int entry, int *first, int *end) {
    *first = 0;
    *end = plan->size;
    for (int row = 1; plan->kind == CB_PLAN_TABLE && *first <= entry; row++) {
        *end = *first + row;
        if (entry < *end) {
            return;
        }
        *first = *end;
    }
}

static bool replace_base(searching *work, change tried) {
    int *base = work->candidate.plan.base;
    int first = 0;
    int end = 0;
    find_row(&work->candidate.plan, tried.entry, &first, &end);
    int there = 0;
    bool has_twin = false;
    for (int k = first; k < end; k++) {
        there += base[k] == tried.target;
        has_twin |= k < tried.entry && base[k] == base[tried.entry];
    }
    bool is_new = base[tried.entry] != tried.target && (work->ordered || !has_twin);
    base[tried.entry] = tried.target;
    return is_new && there < work->scenario->city.capacity[tried.target];
}

static bool move_entry(searching *work, int from, int to) {
    int *base = work->candidate.plan.base;
    int moved = base[from];
    if (to > from) {
        memmove(base + from, base + from + 1, (size_t)(to - from) * sizeof *base);
    } else {
        memmove(base + to + 1, base + to, (size_t)(from - to) * sizeof *base);
    }
    base[to] = moved;
    /* One place up is the same as its neighbour's one place down. */
    return to != from - 1 &&
           memcmp(base, work->tuner->best.plan.base, (size_t)work->entries * sizeof *base) != 0;
}

/* Returns false if the change is impossible, or the same as another. */
static bool apply(searching *work, change tried) {
    int bases = work->scenario->city.bases.count;
    cb_tuner_assign(work->tuner, &work->candidate, &work->tuner->best);
    return tried.target < bases ? replace_base(work, tried)
                                : move_entry(work, tried.entry, tried.target - bases);
}

static cb_status renew_seeds(searching *work, cb_error *error) {
    cb_tuner *tuner = work->tuner;
    /* Skips the second set of the round that ends. */
    tuner->round++;
    CB_TRY(cb_tuner_next_round(tuner, error));
    return cb_tuner_score(tuner, &tuner->best, tuner->round + 1, NULL, &work->second_score, error);
}

/* A change must win on one set of seeds, and then on a second. Most fail the first. */
static cb_status try_candidate(searching *work, bool *accepted, cb_error *error) {
    cb_tuner *tuner = work->tuner;
    double first = 0;
    double second = 0;
    CB_TRY(cb_tuner_score(tuner, &work->candidate, tuner->round, NULL, &first, error));
    if (first >= tuner->best_score) {
        return CB_OK;
    }
    CB_TRY(cb_tuner_score(tuner, &work->candidate, tuner->round + 1, NULL, &second, error));
    if (second >= work->second_score) {
        return CB_OK;
    }
    *accepted = true;
    cb_tuner_assign(tuner, &tuner->best, &work->candidate);
    return renew_seeds(work, error);
}

static long common_factor(long a, long b) {
    while (b > 0) {
        long rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

cb_status cb_local_search(cb_tuner *tuner, cb_pool *scratch, cb_error *error) {
    const cb_plan *plan = &tuner->best.plan;
    searching work = {
        .tuner = tuner,
        .scenario = tuner->config.router->scenario,
        .candidate = cb_tuner_copy(tuner, &tuner->best, scratch),
        .entries = (int)cb_plan_entries(plan),
        /* Under a roster, the first homes are filled more often than the last. */
        .ordered = plan->kind == CB_PLAN_HOMES ? tuner->config.roster->staffing.change_count > 0
                                               : plan->kind != CB_PLAN_TABLE,
    };
    CB_TRY(cb_pool_check(scratch, error));
    work.targets = work.scenario->city.bases.count + (work.ordered ? work.entries : 0);
    /* Strides of about the golden section visit every change once, and scatter them evenly. */
    long changes = (long)work.entries * work.targets;
    long stride = (long)(0.618 * (double)changes);
    while (common_factor(changes, stride) > 1) {
        stride++;
    }
    CB_TRY(renew_seeds(&work, error));
    for (long at = 0, untried = changes; untried > 0 && !tuner->stopped;
         at = (at + stride) % changes) {
        bool accepted = false;
        if (apply(&work, (change){(int)(at / work.targets), (int)(at % work.targets)})) {
            CB_TRY(try_candidate(&work, &accepted, error));
        }
        untried = accepted ? changes : untried - 1;
    }
    return CB_OK;
}
