#include "bound/variants/anywhere.h"

#include "bound/variants/site_coverage.h"
#include "bound/variants/site_p_median.h"

enum {
    MOST_SMALL_SITES = 300,
    MOST_SMALL_PAIRS = 100000
};

/* Whether there are few enough sites to solve them as exactly as bases, without a field. */
static bool is_small(const cb_candidate_sites *sites) {
    return sites->count <= MOST_SMALL_SITES &&
           sites->count * sites->scenario->demand.count <= MOST_SMALL_PAIRS;
}

cb_status cb_anywhere_exactly(cb_tables *tables, const cb_candidate_sites *sites,
                              const cb_options *options, cb_error *error) {
    cb_workload workload = sites->scenario->workload;
    double *response = CB_NEW_TABLE(&tables->pool, double, workload.points, sites->count);
    cb_paths *search = cb_candidate_sites_searches(sites, &tables->pool, 1);
    CB_TRY(cb_pool_check(&tables->pool, error));
    for (int point = 0; point < workload.points; point++) {
        cb_candidate_sites_column(sites, search, point, response + point * sites->count);
    }
    workload.sites = sites->count;
    workload.response = response;
    return cb_tables_solve(tables, &workload, options, error);
}

cb_status cb_anywhere_from_site_times(cb_tables *tables, const cb_site_times *site_times,
                                      const cb_tables *from_bases, const cb_options *options,
                                      cb_error *error) {
    CB_TRY(cb_site_coverage_build(&tables->coverage, &tables->pool, site_times, tables->fleet,
                                  options, error));
    if (tables->eta_table.eta) {
        return CB_OK;
    }
    return cb_site_p_median_build(&tables->eta_table, &tables->pool, site_times, tables->fleet,
                                  from_bases->eta_table.times, options, error);
}

typedef struct {
    const cb_tables *from_bases;
    const cb_site_times *site_times; /* or NULL */
} at_hand;

static cb_status survey(cb_tables *part, const at_hand *given, cb_pool *scratch,
                        const cb_options *options, cb_error *error) {
    cb_candidate_sites sites;
    cb_site_times site_times;
    CB_TRY(cb_candidate_sites_build(&sites, scratch, part->scenario, error));
    if (is_small(&sites)) {
        return cb_anywhere_exactly(part, &sites, options, error);
    }
    if (!given->site_times) {
        CB_TRY(cb_site_times_build(&site_times, scratch, &sites, options, error));
    }
    const cb_tables *from_bases = given->from_bases;
    const cb_tables *twin = &from_bases->parts[part->scenario - from_bases->scenario->views];
    return cb_anywhere_from_site_times(part, given->site_times ? given->site_times : &site_times,
                                       twin, options, error);
}

static cb_status build_part(cb_tables *part, const void *given, const cb_options *options,
                            cb_error *error) {
    cb_pool scratch = {0};
    cb_status status = survey(part, given, &scratch, options, error);
    cb_pool_release(&scratch);
    return status;
}

cb_status cb_anywhere_fill(cb_tables *tables, const cb_tables *from_bases,
                           const cb_site_times *site_times, const cb_options *options,
                           cb_error *error) {
    return cb_tables_fill_parts(tables, build_part, &(at_hand){from_bases, site_times}, options,
                                error);
}
