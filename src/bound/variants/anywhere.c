#include "bound/variants/anywhere.h"

#include "bound/variants/site_coverage.h"
#include "bound/variants/site_p_median.h"

enum {
    MOST_SMALL_SITES = 300,
    MOST_SMALL_PAIRS = 100000
};

/* Whether there are few enough sites to solve them as exactly as bases, without a field. */
static bool is_small(const cb_sites *sites) {
    return sites->count <= MOST_SMALL_SITES &&
           sites->count * sites->scenario->demand.count <= MOST_SMALL_PAIRS;
}

cb_status cb_anywhere_exactly(cb_tables *tables, const cb_sites *sites, const cb_options *options,
                              cb_error *error) {
    cb_workload workload = sites->scenario->workload;
    double *response = CB_NEW_TABLE(&tables->pool, double, workload.points, sites->count);
    cb_paths *search = cb_sites_searches(sites, &tables->pool, 1);
    CB_TRY(cb_pool_check(&tables->pool, error));
    for (int point = 0; point < workload.points; point++) {
        cb_sites_column(sites, search, point, response + point * sites->count);
    }
    workload.sites = sites->count;
    workload.response = response;
    return cb_tables_solve(tables, &workload, options, error);
}

cb_status cb_anywhere_in_field(cb_tables *tables, const cb_field *field,
                               const cb_tables *from_bases, const cb_options *options,
                               cb_error *error) {
    CB_TRY(
        cb_field_coverage(&tables->coverage, &tables->pool, field, tables->fleet, options, error));
    if (tables->staircase.eta) {
        return CB_OK;
    }
    return cb_field_staircase(&tables->staircase, &tables->pool, field, tables->fleet,
                              from_bases->staircase.times, options, error);
}

typedef struct {
    const cb_tables *from_bases;
    const cb_field *field; /* or NULL */
} at_hand;

static cb_status survey(cb_tables *part, const at_hand *given, cb_pool *scratch,
                        const cb_options *options, cb_error *error) {
    cb_sites sites;
    cb_field field;
    CB_TRY(cb_sites_build(&sites, scratch, part->scenario, error));
    if (is_small(&sites)) {
        return cb_anywhere_exactly(part, &sites, options, error);
    }
    if (!given->field) {
        CB_TRY(cb_field_build(&field, scratch, &sites, options, error));
    }
    const cb_tables *from_bases = given->from_bases;
    const cb_tables *twin = &from_bases->parts[part->scenario - from_bases->scenario->views];
    return cb_anywhere_in_field(part, given->field ? given->field : &field, twin, options, error);
}

static cb_status build_part(cb_tables *part, const void *given, const cb_options *options,
                            cb_error *error) {
    cb_pool scratch = {0};
    cb_status status = survey(part, given, &scratch, options, error);
    cb_pool_release(&scratch);
    return status;
}

cb_status cb_anywhere_fill(cb_tables *tables, const cb_tables *from_bases, const cb_field *field,
                           const cb_options *options, cb_error *error) {
    return cb_tables_fill_parts(tables, build_part, &(at_hand){from_bases, field}, options, error);
}
