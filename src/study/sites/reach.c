#include "study/sites/reach.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "bound/variants/sites/candidate_sites.h"
#include "scenario/mean_cost.h"
#include "scenario/periods.h"
#include "study/sites/search.h"

enum {
    MOST_SAVINGS = 16000000,
    STEPS = 200,
    PATIENCE = 8 /* the steps without progress after which their length is halved */
};

static double cost_of(const cb_view *view, int point, double response) {
    return cb_mean_cost(&view->standard->measure, point, 0, response);
}

double cb_figure_from_nearest(const cb_scenario *scenario) {
    double shares[CB_MOST_PERIODS];
    cb_scored_period_shares(scenario, shares);
    double figure = 0;
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_view *view = cb_view_of(scenario, period, 0);
        for (int point = 0; shares[period] > 0 && point < scenario->city.demand.count; point++) {
            double nearest = cb_least_response(&view->period->workload, point);
            figure += shares[period] * view->scored[point] * cost_of(view, point, nearest);
        }
    }
    return figure;
}

typedef struct {
    int site;
    float amount; /* rounded up */
} saving;

/* A point in one period, and the sites that would save something on it. */
typedef struct {
    int count;
    saving *savings;
    double most;
    double price;
    double slope;
} demand_row;

typedef struct {
    const cb_scenario *scenario;
    const cb_places *candidates;
    const cb_options *options;
    cb_pool pool;
    int sites; /* of the period that has the most; a site has the same number in each */
    int row_count;
    demand_row *rows;
    size_t kept;     /* savings */
    double conceded; /* on the points that there was no room for, which get their best site */
} limiting;

static void add_row(limiting *job, const cb_view *view, int point, double share,
                    const double *response, saving *scratch) {
    double nearest = cb_least_response(&view->period->workload, point);
    double now = cost_of(view, point, nearest);
    demand_row row = {0};
    for (int site = 0; site < job->sites; site++) {
        double saved = response[site] < nearest ? now - cost_of(view, point, response[site]) : 0;
        if (saved > 0) {
            float amount = nextafterf((float)(share * view->scored[point] * saved), INFINITY);
            scratch[row.count++] = (saving){site, amount};
            row.most = cb_max(row.most, amount);
        }
    }
    if (job->kept + (size_t)row.count > MOST_SAVINGS) {
        job->conceded += row.most;
        return;
    }
    row.savings = row.count > 0 ? CB_NEW(&job->pool, saving, row.count) : NULL;
    if (row.savings) {
        memcpy(row.savings, scratch, (size_t)row.count * sizeof *scratch);
        job->kept += (size_t)row.count;
        job->rows[job->row_count++] = row;
    }
}

static bool could_gain(const cb_view *view, int point) {
    double nearest = cb_least_response(&view->period->workload, point);
    return view->scored[point] > 0 &&
           cost_of(view, point, nearest) > cost_of(view, point, view->period->travel->turnout);
}

static cb_status list_candidates(limiting *job, const cb_view *view, double share, cb_pool *scratch,
                                 cb_error *error) {
    int points = view->period->workload.points;
    job->sites = job->candidates->count;
    double *response = CB_NEW_TABLE(scratch, double, points, job->sites);
    saving *savings = CB_NEW(scratch, saving, job->sites);
    CB_TRY(cb_pool_check(scratch, error));
    CB_TRY(cb_measure_responses(job->scenario, view->period, job->candidates, response,
                                job->options, error));
    for (int point = 0; point < points; point++) {
        if (could_gain(view, point)) {
            add_row(job, view, point, share, response + (size_t)point * (size_t)job->sites,
                    savings);
        }
    }
    return CB_OK;
}

/* The matrices of two periods may list their places in different orders, so the first's serves. */
static void column_of_matrix(const cb_view *view, int point, double *minutes) {
    const cb_scenario *scenario = view->scenario;
    const cb_names *places = &scenario->periods[0].travel->matrix.ids;
    const cb_matrix *matrix = &view->period->travel->matrix;
    int to = cb_names_find(&matrix->ids, scenario->city.demand.id[point]);
    double factor = cb_response_factor(scenario, view->period, point);
    for (int site = 0; site < places->count; site++) {
        int from = &matrix->ids == places ? site : cb_names_find(&matrix->ids, places->name[site]);
        minutes[site] = from < 0 ? 0 : factor * cb_matrix_time(matrix, from, to);
    }
}

/* For up to CB_LANES points, which are measured together. */
static void add_rows(limiting *job, const cb_site_router *search, const int *points, int count,
                     double share, double *response, saving *savings) {
    const cb_view *view = search->sites->view;
    bool by_matrix = job->scenario->periods[0].travel->model == CB_BY_MATRIX;
    if (!by_matrix) {
        cb_site_router_run(search, points, count);
    }
    for (int lane = 0; lane < count; lane++) {
        if (by_matrix) {
            column_of_matrix(view, points[lane], response);
        } else {
            cb_site_router_lane(search, lane, response);
        }
        for (int site = 0; site < job->sites; site++) {
            response[site] += view->period->travel->turnout;
        }
        add_row(job, view, points[lane], share, response, savings);
    }
}

static cb_status list_anywhere(limiting *job, const cb_view *view, double share, cb_pool *scratch,
                               cb_error *error) {
    const cb_travel *first = job->scenario->periods[0].travel;
    int points = view->period->workload.points;
    cb_candidate_sites sites;
    CB_TRY(cb_candidate_sites_build(&sites, scratch, view, error));
    job->sites = first->model == CB_BY_MATRIX ? first->matrix.ids.count : sites.count;
    cb_site_router search = cb_site_router_new(scratch, &sites);
    double *response = CB_NEW(scratch, double, job->sites);
    saving *savings = CB_NEW(scratch, saving, job->sites);
    CB_TRY(cb_pool_check(scratch, error));
    int batch[CB_LANES] = {0};
    for (int point = 0, count = 0; point < points; point++) {
        batch[count] = point;
        count += could_gain(view, point);
        if (count == CB_LANES || (count > 0 && point == points - 1)) {
            CB_TRY(cb_checkpoint(job->options, "Measuring sites", (double)point / points, error));
            add_rows(job, &search, batch, count, share, response, savings);
            count = 0;
        }
    }
    return CB_OK;
}

static cb_status list_savings(limiting *job, cb_error *error) {
    const cb_scenario *scenario = job->scenario;
    double shares[CB_MOST_PERIODS];
    cb_scored_period_shares(scenario, shares);
    job->rows =
        CB_NEW_TABLE(&job->pool, demand_row, scenario->week->periods, scenario->city.demand.count);
    CB_TRY(cb_pool_check(&job->pool, error));
    for (int period = 0; period < scenario->week->periods; period++) {
        if (shares[period] == 0) {
            continue;
        }
        cb_pool scratch = {0};
        cb_status status = (job->candidates ? list_candidates : list_anywhere)(
            job, cb_view_of(scenario, period, 0), shares[period], &scratch, error);
        cb_pool_release(&scratch);
        CB_TRY(status);
    }
    return cb_pool_check(&job->pool, error);
}

typedef struct {
    int more;
    double *surplus; /* of each site, over the prices */
    size_t *largest;
    bool *is_chosen;
} relaxation;

/* The limit that the present prices prove. It chooses the sites that attain it. */
static double proven_saving(const limiting *job, const relaxation *relaxed) {
    memset(relaxed->surplus, 0, (size_t)job->sites * sizeof *relaxed->surplus);
    memset(relaxed->is_chosen, 0, (size_t)job->sites * sizeof *relaxed->is_chosen);
    double limit = 0;
    for (const demand_row *row = job->rows; row < job->rows + job->row_count; row++) {
        limit += row->price;
        for (int k = 0; row->price < row->most && k < row->count; k++) {
            relaxed->surplus[row->savings[k].site] +=
                cb_max(0, row->savings[k].amount - row->price);
        }
    }
    gsl_sort_largest_index(relaxed->largest, (size_t)relaxed->more, relaxed->surplus, 1,
                           (size_t)job->sites);
    for (int k = 0; k < relaxed->more; k++) {
        limit += relaxed->surplus[relaxed->largest[k]];
        relaxed->is_chosen[relaxed->largest[k]] = true;
    }
    return limit;
}

/* Sets each row's slope, and returns what the chosen sites really save. */
static double find_slopes(const limiting *job, const relaxation *relaxed) {
    double saved = 0;
    for (demand_row *row = job->rows; row < job->rows + job->row_count; row++) {
        double best = 0;
        row->slope = 1;
        for (const saving *one = row->savings; one < row->savings + row->count; one++) {
            if (relaxed->is_chosen[one->site]) {
                best = cb_max(best, one->amount);
                row->slope -= one->amount > row->price;
            }
        }
        row->slope = row->price == 0 ? cb_min(0, row->slope) : row->slope;
        saved += best;
    }
    return saved;
}

/* Polyak's step, with each price moving in proportion to what its point could save. */
static void move_prices(const limiting *job, double excess) {
    double norm = 0;
    for (const demand_row *row = job->rows; row < job->rows + job->row_count; row++) {
        norm += row->most * row->slope * row->slope;
    }
    for (demand_row *row = job->rows; norm > 0 && row < job->rows + job->row_count; row++) {
        row->price = cb_clamp(row->price - excess / norm * row->most * row->slope, 0, row->most);
    }
}

static cb_status limit_saving(limiting *job, int more, double *limit, cb_error *error) {
    relaxation relaxed = {
        .more = cb_min_int(more, job->sites),
        .surplus = CB_NEW(&job->pool, double, job->sites),
        .largest = CB_NEW(&job->pool, size_t, more),
        .is_chosen = CB_NEW(&job->pool, bool, job->sites),
    };
    CB_TRY(cb_pool_check(&job->pool, error));
    for (int k = 0; k < job->row_count; k++) {
        *limit += job->rows[k].most;
    }
    double attained = 0;
    double length = 1;
    for (int step = 0, stalled = 0; step<STEPS && * limit> attained * (1 + 1e-6); step++) {
        CB_TRY(cb_checkpoint(job->options, "Limiting the gain", (double)step / STEPS, error));
        double proven = proven_saving(job, &relaxed);
        stalled = proven < *limit ? 0 : stalled + 1;
        length /= stalled > 0 && stalled % PATIENCE == 0 ? 2 : 1;
        *limit = cb_min(*limit, proven);
        attained = cb_max(attained, find_slopes(job, &relaxed));
        move_prices(job, length * (proven - attained));
    }
    return CB_OK;
}

cb_status cb_least_from_nearest(const cb_scenario *scenario, const cb_places *candidates, int more,
                                const cb_options *options, double *least, cb_error *error) {
    limiting job = {.scenario = scenario, .candidates = candidates, .options = options};
    double saved = 0;
    cb_status status = list_savings(&job, error);
    if (status == CB_OK) {
        status = limit_saving(&job, more, &saved, error);
    }
    cb_pool_release(&job.pool);
    *least = cb_max(0, cb_figure_from_nearest(scenario) - saved - job.conceded);
    return status;
}
