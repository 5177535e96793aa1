/* The method `anywhere`, which chooses among the ways of anywhere.h by the number of sites. */
#include "bound/variants/anywhere.h"

#include "bound/tables/max_coverage.h"
#include "bound/variants/site_coverage.h"
#include "bound/variants/sites/site_p_median.h"

/* Pairs of site and point, up to which each table is solved as that for bases is. eta has hundreds
 * of linear programs for each of v's integer programs. */
enum {
    MOST_EXACT_SITES = 300,
    MOST_PAIRS_FOR_V = 100000,
    MOST_PAIRS_FOR_ETA = 10000
};

/* Under random times, the tables for bases would charge every site a turnout. */
static bool is_solved_as_bases(const cb_candidate_sites *sites, int pairs) {
    return cb_times_are_fixed(sites->view->scenario) && sites->count <= MOST_EXACT_SITES &&
           sites->count * sites->view->scenario->city.demand.count <= pairs;
}

/* The view's workload, with the sites in place of the bases. */
static cb_status measure_sites(cb_workload *workload, cb_pool *pool, const cb_view *view,
                               const cb_candidate_sites *sites, cb_error *error) {
    *workload = cb_workload_off_base(view);
    double *response = CB_NEW_TABLE(pool, double, workload->points, sites->count);
    cb_site_router search = cb_site_router_new(pool, sites);
    CB_TRY(cb_pool_check(pool, error));
    for (int point = 0; point < workload->points; point++) {
        cb_site_router_run(&search, &point, 1);
        cb_site_router_lane(&search, 0, response + point * sites->count);
    }
    workload->sites = sites->count;
    workload->response = response;
    return CB_OK;
}

cb_status cb_anywhere_exactly(cb_tables *tables, cb_view_tables *part,
                              const cb_candidate_sites *sites, const cb_options *options,
                              cb_error *error) {
    cb_workload workload;
    CB_TRY(measure_sites(&workload, &tables->pool, part->view, sites, error));
    return cb_tables_solve(tables, part, &workload, options, error);
}

static cb_status cover_exactly(cb_tables *tables, cb_view_tables *part,
                               const cb_candidate_sites *sites, cb_pool *scratch,
                               const cb_options *options, cb_error *error) {
    cb_coverage_plan plan = {cb_objective_of(part->view), tables->fleet, CB_THOROUGH_SEARCH};
    cb_workload workload;
    cb_ranking ranking;
    CB_TRY(measure_sites(&workload, scratch, part->view, sites, error));
    CB_TRY(cb_ranking_build(&ranking, scratch, &workload, options, error));
    return cb_max_coverage_build(&part->coverage, &tables->pool, &ranking, plan, options, error);
}

cb_status cb_anywhere_by_relaxation(cb_tables *tables, cb_view_tables *part, cb_site_cache *cache,
                                    int times, const cb_options *options, cb_error *error) {
    const cb_view *view = part->view;
    if (!part->coverage.v) {
        CB_TRY(cb_site_cache_select(cache, view, view->scored, options, error));
        cb_coverage_plan plan = {.objective = cb_objective_of(view), .fleet = tables->fleet};
        CB_TRY(cb_is_max_coverage(&plan.objective)
                   ? cb_site_coverage_build(&part->coverage, &tables->pool, &cache->selection,
                                            tables->fleet, options, error)
                   : cb_site_penalty_build(&part->coverage, &tables->pool, &cache->selection, plan,
                                           options, error));
    }
    if (part->eta_table.eta) {
        return CB_OK;
    }
    CB_TRY(cb_site_cache_select_drives(cache, view, NULL, options, error));
    return cb_site_p_median_build(&part->eta_table, &tables->pool, &cache->selection, tables->fleet,
                                  times, options, error);
}

static cb_status build_part(cb_tables *tables, cb_view_tables *part, void *context,
                            const cb_options *options, cb_error *error) {
    cb_method_tables *shared = context;
    const cb_candidate_sites *sites = NULL;
    CB_TRY(cb_site_cache_list(&shared->site_cache, part->view, &sites, error));
    if (is_solved_as_bases(sites, MOST_PAIRS_FOR_ETA)) {
        return cb_anywhere_exactly(tables, part, sites, options, error);
    }
    if (is_solved_as_bases(sites, MOST_PAIRS_FOR_V) && part->view->scored_share > 0) {
        cb_pool scratch = {0};
        cb_status status = cover_exactly(tables, part, sites, &scratch, options, error);
        cb_pool_release(&scratch);
        CB_TRY(status);
    }
    /* Busy times from bases are longer, so their grid is long enough. */
    const cb_tables *from_bases = cb_queue_tables_of(shared, CB_BASES)->tables;
    int times = from_bases->parts[part - tables->parts].eta_table.times;
    return cb_anywhere_by_relaxation(tables, part, &shared->site_cache, times, options, error);
}

static const char *refusal(const cb_scenario *scenario, int fleet) {
    (void)fleet;
    return cb_candidate_sites_refusal(scenario);
}

static cb_status build(cb_method_tables *tables, cb_error *error) {
    cb_table_source source = {
        .builder = build_part,
        .context = tables,
        .from_bases = cb_queue_tables_of(tables, CB_BASES),
        .from_anywhere = true,
    };
    CB_TRY(cb_build_queue_tables(tables, CB_ANYWHERE, source, error));
    cb_table_gaps gaps = cb_queue_tables_of(tables, CB_ANYWHERE)->gaps;
    bool late = cb_counts_late_calls(cb_main_measure(tables->scenario));
    const char *label = late ? "Coverage from anywhere" : "Penalties from anywhere";
    cb_note_gap(tables, (cb_proven_gap){"anywhere_coverage", label, gaps.coverage, true});
    cb_note_gap(tables,
                (cb_proven_gap){"anywhere_busy", "Busy times from anywhere", gaps.busy, false});
    return CB_OK;
}

static cb_status evaluate(const cb_method_case *one, cb_estimate *figures, cb_error *error) {
    return cb_run_method_queue(one, CB_ANYWHERE, &figures[CB_ANYWHERE], NULL, error);
}

const cb_method cb_anywhere_method = {
    .name = "anywhere",
    .label = "Bound from anywhere",
    .kind = CB_STRICT,
    .meaning = "from off base as well",
    .needs_tables = CB_ONLY(CB_BASES),
    .takes_penalties = true,
    .refusal = refusal,
    .build = build,
    .evaluate = evaluate,
};
