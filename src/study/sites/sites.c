#include "study/sites/sites.h"

#include "bound/variants/sites/candidate_sites.h"
#include "io/scenario/candidates_reader.h"
#include "study/sites/other_bases.h"
#include "study/sites/reach.h"
#include "study/sites/search.h"
#include "study/study_result.h"

enum {
    /* The policy is slow to simulate, so it has only the first runs unless a number was given. */
    USUAL_POLICY_REPLICATIONS = 100,
    PILOT_REPLICATIONS = 200,
    /* Beyond this, the tables from anywhere take longer than all the rest. */
    MOST_POINTS_FOR_LIMIT = 1000
};

typedef struct {
    cb_sites *sites;
    cb_study *study; /* of the layout in hand */
    const cb_options *options;
    cb_places places;       /* where a base may be added */
    cb_totals *bound_runs;  /* for each standard, as things stand */
    cb_totals *policy_runs; /* likewise */
} siting;

static cb_compared compared(const cb_standard *standard, cb_estimate figure, const cb_totals *runs,
                            const cb_totals *present) {
    return (cb_compared){figure,
                         cb_totals_difference(runs, present, cb_highest_cost(&standard->measure))};
}

static cb_queue_case queues_of(const siting *job, const cb_study_result *result) {
    const cb_scenario *scenario = job->study->scenario;
    return cb_queue_case_of(cb_queue_tables_of(&result->precomputed.tables, CB_BASES),
                            scenario->calls_an_hour, &scenario->roster, job->options);
}

static cb_status run_bound(siting *job, cb_study_result *result, cb_base_layout *layout,
                           cb_error *error) {
    const cb_scenario *scenario = job->study->scenario;
    int standards = scenario->standard_count;
    bool is_present = layout == &job->sites->present;
    cb_pool *pool = is_present ? &job->sites->pool : &result->pool;
    cb_queue_result *bounds = CB_NEW(pool, cb_queue_result, standards);
    layout->bound = CB_NEW(&job->sites->pool, cb_compared, standards);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_pool_check(&job->sites->pool, error));
    cb_queue_case queues = queues_of(job, result);
    CB_TRY(cb_bound_standards(&queues, 0, standards, pool, bounds, error));
    for (int k = 0; k < standards; k++) {
        job->bound_runs[k] = is_present ? bounds[k].totals : job->bound_runs[k];
        layout->bound[k] = compared(&scenario->standards[k], bounds[k].bases, &bounds[k].totals,
                                    &job->bound_runs[k]);
    }
    const cb_tables *tables = cb_queue_tables_of(&result->precomputed.tables, CB_BASES)->tables;
    layout->overloaded = cb_backlog_never_clears(tables, queues.calls_an_hour, queues.roster);
    return CB_OK;
}

static cb_status run_policy(siting *job, cb_study_result *result, cb_base_layout *layout,
                            cb_error *error) {
    const cb_scenario *scenario = job->study->scenario;
    int standards = scenario->standard_count;
    bool is_present = layout == &job->sites->present;
    cb_pool *pool = is_present ? &job->sites->pool : &result->pool;
    cb_totals *runs = is_present ? job->policy_runs : CB_NEW(pool, cb_totals, standards);
    for (int k = 0; runs && k < standards; k++) {
        runs[k] = cb_totals_new(pool, (size_t)job->sites->policy_replications);
    }
    cb_simulation_result *outcomes = CB_NEW(pool, cb_simulation_result, standards);
    layout->policy = CB_NEW(&job->sites->pool, cb_compared, standards);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_pool_check(&job->sites->pool, error));
    cb_case_plan plan = cb_case_plan_of(result);
    cb_simulation_config config = cb_case_simulation(&plan, result->cases, 0);
    config.run.replications = job->sites->policy_replications;
    config.keep = runs;
    CB_TRY(cb_simulate(&config, outcomes, CB_WHOLE_STAGE, job->options, error));
    CB_TRY(cb_check_calls_arrived(&config, outcomes, error));
    for (int k = 0; k < standards; k++) {
        layout->policy[k] =
            compared(&scenario->standards[k], outcomes[k].late, &runs[k], &job->policy_runs[k]);
    }
    job->sites->instant = result->instant;
    return CB_OK;
}

/* The choice rests on other calls than those that then judge it. */
static cb_status choose_site(const siting *job, cb_study_result *result, int *next,
                             cb_error *error) {
    cb_queue_case queues = queues_of(job, result);
    queues.run = cb_pilot_run(queues.run, PILOT_REPLICATIONS);
    cb_queue_result pilot;
    CB_TRY(cb_bound_standards(&queues, 0, 1, &result->pool, &pilot, error));
    cb_site_search search = {
        .tables = cb_queue_tables_of(&result->precomputed.tables, CB_BASES)->tables,
        .found_free = pilot.found_free,
        .sites = &job->places,
        .options = job->options,
    };
    return cb_search_for_site(&search, next, error);
}

static cb_status run_layout(siting *job, cb_study_result *result, cb_base_layout *layout, int *next,
                            cb_error *error) {
    const cb_scenario *scenario = job->study->scenario;
    bool has_room = cb_total_capacity(&scenario->city) >= scenario->roster.staffing.peak;
    bool is_present = layout == &job->sites->present;
    cb_study_request request = {.variants = CB_ONLY(CB_BASES), .simulates = has_room || is_present};
    CB_TRY(cb_study_result_prepare(result, job->study, request, job->options, error));
    layout->from_nearest = cb_figure_from_nearest(scenario);
    CB_TRY(run_bound(job, result, layout, error));
    CB_TRY(request.simulates ? run_policy(job, result, layout, error) : CB_OK);
    const cb_notes *lists[] = {&result->warnings, &result->precomputed.tables.warnings};
    for (size_t list = 0; list < CB_COUNT(lists); list++) {
        for (size_t k = 0; k < lists[list]->count; k++) {
            cb_notes_add(&job->sites->warnings, &job->sites->pool, "%s", lists[list]->text[k]);
        }
    }
    return next ? choose_site(job, result, next, error) : CB_OK;
}

/* Unless `next` is NULL, it receives the site to add to these bases, or -1. */
static cb_status evaluate(siting *job, const cb_scenario *scenario, cb_base_layout *layout,
                          int *next, cb_error *error) {
    cb_study_result result = {0};
    job->study->scenario = scenario;
    cb_status status = run_layout(job, &result, layout, next, error);
    cb_study_result_release(&result);
    return status;
}

static cb_base_layout layout_of(const cb_places *places, int index) {
    return (cb_base_layout){.id = places->id[index],
                            .name = places->name[index],
                            .position = places->position ? &places->position[index] : NULL};
}

static bool is_less_harmful(const cb_base_layout *one, const cb_base_layout *other) {
    return one->bound->figure.value < other->bound->figure.value;
}

static cb_status close_each(siting *job, cb_error *error) {
    cb_sites *sites = job->sites;
    const cb_city *city = &sites->scenario->city;
    for (int base = 0; base < city->bases.count; base++) {
        if (!cb_base_is_open(city, base) || city->closed_bases + 1 == city->bases.count) {
            continue;
        }
        cb_pool pool = {0};
        const cb_scenario *without = NULL;
        cb_base_layout layout = layout_of(&city->bases, base);
        cb_status status = cb_scenario_closing(sites->scenario, base, &pool, &without, error);
        status = status == CB_OK ? evaluate(job, without, &layout, NULL, error) : status;
        cb_pool_release(&pool);
        CB_TRY(status);
        int rank = sites->closure_count++;
        for (; rank > 0 && is_less_harmful(&layout, &sites->closures[rank - 1]); rank--) {
            sites->closures[rank] = sites->closures[rank - 1];
        }
        sites->closures[rank] = layout;
    }
    return CB_OK;
}

/* A site from anywhere is named for its turn, and one of a matrix is drawn at its demand point. */
static cb_status describe_site(siting *job, int index, cb_places *site, cb_error *error) {
    cb_pool *pool = &job->sites->pool;
    const cb_places *demand = &job->sites->scenario->city.demand;
    *site = cb_places_among(&job->places, &index, 1, pool);
    const char **name = CB_NEW(pool, const char *, 1);
    CB_TRY(cb_pool_check(pool, error));
    if (!site->id) {
        *name = cb_pool_printf(pool, "new-%d", job->sites->addition_count + 1);
        site->id = name;
        site->name = name;
    }
    int point = !site->position && demand->position ? cb_place_called(demand, site->id[0]) : -1;
    site->position = point >= 0 ? &demand->position[point] : site->position;
    return cb_pool_check(pool, error);
}

static cb_status add_in_turn(siting *job, int next, cb_error *error) {
    cb_sites *sites = job->sites;
    const cb_scenario *scenario = sites->scenario;
    while (next >= 0 && sites->addition_count < sites->asked) {
        cb_places site;
        CB_TRY(describe_site(job, next, &site, error));
        CB_TRY(cb_scenario_adding(scenario, &site, &sites->pool, job->options, &scenario, error));
        cb_base_layout *layout = &sites->additions[sites->addition_count++];
        *layout = layout_of(&site, 0);
        CB_TRY(evaluate(job, scenario, layout, sites->addition_count < sites->asked ? &next : NULL,
                        error));
    }
    return CB_OK;
}

/* With K more bases, at most K of the places where free ambulances stand are not present bases. A
 * second ambulance at one of them is no nearer to any call, so the variant `away` holds at K. */
static cb_status limit_bound(siting *job, cb_error *error) {
    cb_sites *sites = job->sites;
    int fleet = sites->scenario->roster.staffing.peak;
    cb_method_id method =
        cb_method_refusal(CB_AWAY, sites->scenario, fleet) ? CB_ANYWHERE : CB_AWAY;
    sites->limit.variant =
        cb_method_refusal(method, sites->scenario, fleet) ? NULL : cb_methods[method];
    sites->limit.has_bound =
        sites->limit.variant && sites->scenario->city.demand.count <= MOST_POINTS_FOR_LIMIT;
    if (!sites->limit.has_bound) {
        return CB_OK;
    }
    job->study->scenario = sites->scenario;
    job->study->away = sites->asked;
    cb_study_result result = {0};
    cb_study_request request = {.variants = CB_ONLY(method)};
    cb_status status = cb_study_result_make(&result, job->study, request, job->options, error);
    if (status == CB_OK) {
        cb_estimate found = result.cases->variant[method];
        double least = sites->limit.from_nearest;
        sites->limit.bound = (cb_estimate){cb_max(least, found.value), cb_max(least, found.low),
                                           cb_max(least, found.high), found.standard_error};
    }
    cb_study_result_release(&result);
    return status;
}

static cb_status list_places(siting *job, const char *path, cb_error *error) {
    cb_sites *sites = job->sites;
    const cb_scenario *scenario = sites->scenario;
    if (path) {
        CB_TRY(cb_candidates_read(scenario, path, &sites->pool, job->options, &job->places,
                                  &sites->candidates, error));
        cb_scenario with_all = *scenario;
        with_all.city.bases.count = job->places.count;
        return cb_check_drives(&with_all, error);
    }
    const char *reason = cb_candidate_sites_refusal(scenario);
    if (reason) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a search of the whole map is not possible: %s. Give a table of "
                         "candidates instead",
                         reason);
    }
    return cb_list_anywhere(scenario, &sites->pool, &job->places, error);
}

static cb_status check_request(const cb_sites *sites, const char *candidates, cb_error *error) {
    int least = candidates ? 1 : 0;
    int most = cb_min_int(CB_MOST_ADDITIONS, CB_MOST_BASES - sites->scenario->city.bases.count);
    if (sites->asked < least || sites->asked > most) {
        return CB_REJECT(error, CB_NOWHERE, "%d bases to add; expected from %d to %d", sites->asked,
                         least, most);
    }
    return cb_refuse_precision(sites->scenario, "sites", error);
}

cb_status cb_sites_make(cb_sites *sites, const cb_study *study, const char *candidates,
                        int additions, const cb_options *options, cb_error *error) {
    const cb_scenario *scenario = study->scenario;
    int runs = scenario->run.replications;
    bool is_given = cb_sources_key(&scenario->sources, "run.replications");
    *sites = (cb_sites){
        .scenario = scenario,
        .asked = additions,
        .policy_replications = is_given ? runs : cb_min_int(runs, USUAL_POLICY_REPLICATIONS),
    };
    CB_TRY(check_request(sites, candidates, error));
    siting job = {
        .sites = sites,
        .study = CB_NEW(&sites->pool, cb_study, 1),
        .options = options,
        .bound_runs = CB_NEW(&sites->pool, cb_totals, scenario->standard_count),
        .policy_runs = CB_NEW(&sites->pool, cb_totals, scenario->standard_count),
    };
    sites->closures = CB_NEW(&sites->pool, cb_base_layout, scenario->city.bases.count);
    sites->additions = CB_NEW(&sites->pool, cb_base_layout, additions);
    CB_TRY(cb_pool_check(&sites->pool, error));
    job.study->moves = study->moves;
    CB_TRY(additions > 0 ? list_places(&job, candidates, error) : CB_OK);
    int next = -1;
    CB_TRY(evaluate(&job, scenario, &sites->present, additions > 0 ? &next : NULL, error));
    CB_TRY(close_each(&job, error));
    if (additions > 0) {
        CB_TRY(add_in_turn(&job, next, error));
        CB_TRY(cb_least_from_nearest(scenario, candidates ? &job.places : NULL, additions, options,
                                     &sites->limit.from_nearest, error));
        CB_TRY(limit_bound(&job, error));
    }
    return cb_pool_check(&sites->pool, error);
}
