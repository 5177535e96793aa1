/* Builds the tables of tables.h one view at a time, and lets the public API read them. */
#include "bound/tables/tables.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "bound/tables/max_coverage.h"
#include "bound/tables/p_median.h"

static void warn_if_loose(cb_tables *tables, const cb_view_tables *part) {
    const cb_eta_table *eta_table = &part->eta_table;
    if (part->coverage.gap > 1e-7 * cb_max(1, cb_coverage_v(&part->coverage, 1))) {
        cb_notes_add(&tables->warnings, &tables->pool,
                     "The search for the best bases stopped early, so the coverage table may be up "
                     "to %.2g too low. The bound still holds, but is weaker.",
                     part->coverage.gap);
    }
    if (eta_table->gap > tables->scenario->run.tolerance + 1e-12) {
        cb_notes_add(&tables->warnings, &tables->pool,
                     "The busy-time table reached a gap of %.2g, not bound.tolerance. The bound "
                     "still holds, but is weaker.",
                     eta_table->gap);
    }
    if (cb_eta_row(eta_table, 1)[eta_table->times - 1] < CB_GRID_END_CHANCE) {
        cb_notes_add(
            &tables->warnings, &tables->pool,
            "Busy times above %g min are cut to that, where the grid ends. The bound still "
            "holds, but is weaker. A larger bound.step reaches further.",
            eta_table->times * eta_table->step);
    }
}

/* Several standards share a ranking, which the tables keep for the test of them all at once. */
static cb_status rank_sites(cb_tables *tables, cb_view_tables *part, const cb_workload *workload,
                            cb_pool *scratch, const cb_ranking **out, const cb_options *options,
                            cb_error *error) {
    bool shared = tables->scenario->standard_count > 1;
    cb_pool *pool = shared ? &tables->pool : scratch;
    cb_workload *kept = CB_NEW(pool, cb_workload, 1);
    cb_ranking *ranking = CB_NEW(pool, cb_ranking, 1);
    CB_TRY(cb_pool_check(pool, error));
    *kept = *workload;
    *out = ranking;
    part->ranking = shared ? ranking : NULL;
    return cb_ranking_build(ranking, pool, kept, options, error);
}

static cb_status build(cb_tables *tables, cb_view_tables *part, const cb_workload *workload,
                       cb_pool *scratch, const cb_options *options, cb_error *error) {
    const cb_scenario *scenario = tables->scenario;
    cb_coverage_plan for_v = {cb_objective_of(part->view), tables->fleet,
                              scenario->run.relaxes_v ? CB_RELAXATION_ONLY : CB_THOROUGH_SEARCH};
    cb_p_median_plan for_eta = {tables->fleet, scenario->run.step, scenario->run.tolerance};
    const cb_ranking *ranking = part->ranking;
    if (!ranking) {
        CB_TRY(rank_sites(tables, part, workload, scratch, &ranking, options, error));
    }
    CB_TRY(cb_max_coverage_build(&part->coverage, &tables->pool, ranking, for_v, options, error));
    if (!part->eta_table.eta) {
        CB_TRY(
            cb_p_median_build(&part->eta_table, &tables->pool, ranking, for_eta, options, error));
    }
    warn_if_loose(tables, part);
    return cb_pool_check(&tables->pool, error);
}

cb_status cb_tables_solve(cb_tables *tables, cb_view_tables *part, void *workload,
                          const cb_options *options, cb_error *error) {
    cb_pool scratch = {0};
    cb_status status = build(tables, part, workload ? workload : &part->view->period->workload,
                             &scratch, options, error);
    cb_pool_release(&scratch);
    return status;
}

/* An earlier part of the period that scores no calls, if this one scores none; or NULL. A rank's
 * tables have many, and each has a v of 0. */
static const cb_view_tables *empty_before(const cb_view_tables *part, int standard) {
    for (int back = 1; back <= standard && part->view->scored_share == 0; back++) {
        if (part[-back].view->scored_share == 0) {
            return &part[-back];
        }
    }
    return NULL;
}

cb_status cb_tables_fill_parts(cb_tables *tables, cb_part_builder builder, void *context,
                               const cb_options *options, cb_error *error) {
    const cb_scenario *scenario = tables->scenario;
    tables->parts = CB_NEW(&tables->pool, cb_view_tables, cb_view_count(scenario));
    CB_TRY(cb_pool_check(&tables->pool, error));
    for (int k = 0; k < cb_view_count(scenario); k++) {
        cb_view_tables *part = &tables->parts[k];
        part->view = &scenario->views[k];
        if (k % scenario->standard_count > 0) {
            part->eta_table = part[-1].eta_table;
            part->ranking = part[-1].ranking;
        } else if (tables->same_calls) {
            int period = cb_view_period(part->view);
            part->eta_table = cb_tables_part(tables->same_calls, period, 0)->eta_table;
        }
        const cb_view_tables *empty = empty_before(part, k % scenario->standard_count);
        if (empty) {
            part->coverage = empty->coverage;
        } else {
            CB_TRY(builder(tables, part, context, options, error));
        }
    }
    return cb_pool_check(&tables->pool, error);
}

cb_status cb_tables_fill(cb_tables *tables, const cb_options *options, cb_error *error) {
    return cb_tables_fill_parts(tables, cb_tables_solve, NULL, options, error);
}

cb_status cb_tables_build(const cb_scenario *scenario, int fleet, const cb_options *options,
                          cb_tables **out, cb_error *error) {
    if (!out) {
        return CB_REJECT(error, CB_NOWHERE, "out is NULL; expected a place for the tables");
    }
    *out = NULL;
    if (!scenario) {
        return CB_REJECT(error, CB_NOWHERE, "the scenario is NULL");
    }
    fleet = fleet == 0 ? scenario->roster.staffing.peak : fleet;
    CB_TRY(cb_check_fleet(fleet, error));
    cb_tables *tables = calloc(1, sizeof *tables);
    if (!tables) {
        return CB_OUT_OF_MEMORY(error);
    }
    tables->scenario = scenario;
    tables->fleet = fleet;
    cb_status status = cb_tables_fill(tables, options, error);
    if (status != CB_OK) {
        cb_tables_free(tables);
        return status;
    }
    *out = tables;
    return CB_OK;
}

void cb_tables_free(cb_tables *tables) {
    if (tables) {
        cb_pool_release(&tables->pool);
        free(tables);
    }
}

/* NULL if there are no tables, or no such period or standard. */
static const cb_view_tables *find_part(const cb_tables *tables, int period, int standard) {
    bool exists = tables && period >= 0 && period < tables->scenario->week->periods &&
                  standard >= 0 && standard < tables->scenario->standard_count;
    return exists ? cb_tables_part(tables, period, standard) : NULL;
}

static bool has_row(const cb_tables *tables, int m) {
    return tables && m >= 0 && m <= tables->fleet;
}

const char *cb_tables_period(const cb_tables *tables, int period) {
    const cb_view_tables *part = find_part(tables, period, 0);
    return part ? part->view->period->name : NULL;
}

const char *cb_tables_standard(const cb_tables *tables, int standard) {
    const cb_view_tables *part = find_part(tables, 0, standard);
    return part ? part->view->standard->name : NULL;
}

size_t cb_tables_copy_v(const cb_tables *tables, int period, int standard, double *v,
                        size_t capacity) {
    const cb_view_tables *part = find_part(tables, period, standard);
    size_t count = part ? (size_t)tables->fleet + 1 : 0;
    for (size_t m = 0; v && m < count && m < capacity; m++) {
        v[m] = cb_coverage_v(&part->coverage, (int)m);
    }
    return count;
}

size_t cb_tables_copy_eta(const cb_tables *tables, int period, double *eta, size_t capacity) {
    const cb_view_tables *part = find_part(tables, period, 0);
    if (!part) {
        return 0;
    }
    size_t times = (size_t)part->eta_table.times;
    size_t count = ((size_t)tables->fleet + 1) * times;
    for (size_t k = 0; eta && k < count && k < capacity; k++) {
        eta[k] = cb_eta_row(&part->eta_table, (int)(k / times))[k % times];
    }
    return count;
}

size_t cb_tables_copy_grid(const cb_tables *tables, int period, double *grid, size_t capacity) {
    const cb_view_tables *part = find_part(tables, period, 0);
    size_t count = part ? (size_t)part->eta_table.times : 0;
    for (size_t k = 0; grid && k < count && k < capacity; k++) {
        grid[k] = cb_eta_time(&part->eta_table, (int)k);
    }
    return count;
}

size_t cb_tables_grid_size(const cb_tables *tables) {
    return cb_tables_copy_grid(tables, 0, NULL, 0);
}

double cb_tables_grid(const cb_tables *tables, size_t index) {
    return index < cb_tables_grid_size(tables) ? cb_eta_time(&tables->parts->eta_table, (int)index)
                                               : NAN;
}

double cb_tables_v(const cb_tables *tables, int m) {
    return has_row(tables, m) ? cb_coverage_v(&tables->parts->coverage, m) : NAN;
}

double cb_tables_eta(const cb_tables *tables, int m, size_t index) {
    bool exists = has_row(tables, m) && index < cb_tables_grid_size(tables);
    return exists ? cb_eta_row(&tables->parts->eta_table, m)[index] : NAN;
}

double cb_part_unreachable(const cb_view_tables *part) {
    return cb_counts_late_calls(&part->view->standard->measure) ? part->coverage.unreachable
                                                                : cb_view_unreachable(part->view);
}

double cb_tables_unreachable_for(const cb_tables *tables, int period, int standard) {
    const cb_view_tables *part = find_part(tables, period, standard);
    return part ? cb_part_unreachable(part) : NAN;
}

double cb_tables_unreachable(const cb_tables *tables) {
    return cb_tables_unreachable_for(tables, 0, 0);
}

double cb_tables_least(const cb_tables *tables) {
    double shares[CB_MOST_PERIODS];
    double cost = 0;
    double scored = 0;
    cb_period_shares(tables->scenario->week, tables->scenario->run.horizon, shares);
    for (int period = 0; period < tables->scenario->week->periods; period++) {
        const cb_view_tables *part = cb_tables_part(tables, period, 0);
        cost += shares[period] * part->view->scored_share * part->coverage.unreachable;
        scored += shares[period] * part->view->scored_share;
    }
    return scored > 0 ? cost / scored : 0;
}

cb_table_gaps cb_tables_gaps(const cb_tables *tables) {
    cb_table_gaps gaps = {0, 0};
    for (int k = 0; k < cb_view_count(tables->scenario); k++) {
        gaps.coverage = cb_max(gaps.coverage, tables->parts[k].coverage.gap);
        gaps.busy = cb_max(gaps.busy, tables->parts[k].eta_table.gap);
    }
    return gaps;
}

double cb_tables_proven_gap(const cb_tables *tables) {
    if (!tables) {
        return NAN;
    }
    cb_table_gaps gaps = cb_tables_gaps(tables);
    return cb_max(gaps.coverage, gaps.busy);
}

static bool is_among(const int *sites, int count, int base) {
    for (int k = 0; k < count; k++) {
        if (sites[k] == base) {
            return true;
        }
    }
    return false;
}

/* A solution may fill a spare place with a closed base, where any open one does as well. So the
 * open bases of the solution come first, and then the other open ones. */
static const char *open_site(const cb_city *city, const int *sites, int count, size_t index) {
    for (int k = 0; k < count; k++) {
        if (cb_base_is_open(city, sites[k]) && index-- == 0) {
            return city->bases.id[sites[k]];
        }
    }
    for (int base = 0; base < city->bases.count; base++) {
        if (cb_base_is_open(city, base) && !is_among(sites, count, base) && index-- == 0) {
            return city->bases.id[base];
        }
    }
    return NULL;
}

const char *cb_part_site(const cb_view_tables *part, int m, size_t index) {
    int row = cb_min_int(m, part->coverage.rows - 1);
    const cb_city *city = &part->view->scenario->city;
    if (index >= (size_t)row) {
        return NULL;
    }
    const int *sites = cb_coverage_sites(&part->coverage, row);
    return city->closed_bases > 0 ? open_site(city, sites, row, index)
                                  : city->bases.id[sites[index]];
}

const char *cb_tables_site_for(const cb_tables *tables, int period, int standard, int m,
                               size_t index) {
    const cb_view_tables *part = find_part(tables, period, standard);
    return part && has_row(tables, m) ? cb_part_site(part, m, index) : NULL;
}

const char *cb_tables_site(const cb_tables *tables, int m, size_t index) {
    return cb_tables_site_for(tables, 0, 0, m, index);
}

const char *cb_tables_warning(const cb_tables *tables, size_t index) {
    return tables ? cb_notes_at(&tables->warnings, index) : NULL;
}
