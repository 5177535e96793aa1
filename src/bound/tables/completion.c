/* Tabulates the cdfs of completion.h, once for each pair of a law on scene and a handover that some
 * call can have. */
#include "bound/tables/completion.h"

/* The nodes that a table for random drives may have, and all those of a workload together. */
static const double MOST_NODES = 2e6;
static const double MOST_NODES_IN_ALL = 24e6;

/* In place of a hospital's factor on the handover. */
static const double NO_HANDOVER = -1;

typedef struct busy_law {
    const cb_distribution *scene;
    double handover_factor;
    cb_step_cdf steps;
    cb_busy_cdf *cdf;
    struct busy_law *next;
} busy_law;

typedef struct {
    cb_completion *completion;
    cb_pool *pool;
    cb_pool scratch;
    double step;
    double limit;
    busy_law *laws; /* each that has no handover comes before the others with its scene */
    int law_count;
} building;

static bool are_alike(const cb_distribution *a, const cb_distribution *b) {
    return a->type == b->type && a->mean == b->mean && a->a == b->a && a->b == b->b &&
           a->samples == b->samples;
}

/* Adds the law if it is new. Returns NULL without memory. */
static busy_law *find_law(building *job, const cb_distribution *scene, double handover_factor) {
    busy_law **law = &job->laws;
    while (*law &&
           !((*law)->handover_factor == handover_factor && are_alike((*law)->scene, scene))) {
        law = &(*law)->next;
    }
    if (!*law && (*law = CB_NEW(&job->scratch, busy_law, 1))) {
        **law = (busy_law){scene, handover_factor, .cdf = CB_NEW(job->pool, cb_busy_cdf, 1)};
        job->law_count++;
    }
    return *law;
}

static void need_cdf(building *job, int point, int hospital, double handover_factor) {
    const cb_busy_cdf **cdf = cb_completion_cdfs(job->completion, point) + hospital;
    if (!*cdf) {
        const cb_distribution *scene = cb_scene_at(job->completion->workload, point);
        const busy_law *law = find_law(job, scene, handover_factor);
        *cdf = law ? law->cdf : NULL;
    }
}

static cb_status list_laws(building *job, cb_error *error) {
    cb_completion *completion = job->completion;
    const cb_workload *workload = completion->workload;
    completion->columns = 1;
    for (size_t k = 0; k < (size_t)workload->points * (size_t)workload->trips_per_point; k++) {
        completion->columns = cb_max_int(completion->columns, workload->trips[k].hospital + 2);
    }
    int rows = workload->scenes ? workload->points / workload->rows : 1;
    completion->cdfs = CB_NEW_TABLE(job->pool, const cb_busy_cdf *, rows, completion->columns);
    CB_TRY(cb_pool_check(job->pool, error));
    for (int point = 0; point < workload->points; point++) {
        const cb_trip *trips = cb_trips_from(workload, point);
        need_cdf(job, point, -1, NO_HANDOVER);
        for (int k = 0; k < workload->trips_per_point; k++) {
            if (cb_transport_at(workload, point) > 0 && trips[k].chance > 0) {
                need_cdf(job, point, trips[k].hospital, trips[k].handover_factor);
            }
        }
    }
    CB_TRY(cb_pool_check(&job->scratch, error));
    return cb_pool_check(job->pool, error);
}

static cb_status sum_durations(building *job, busy_law *law, cb_error *error) {
    const cb_workload *workload = job->completion->workload;
    cb_pool *scratch = &job->scratch;
    bool fixed_turnout = cb_distribution_is_constant(&workload->turnout);
    if (law->handover_factor == NO_HANDOVER) {
        return fixed_turnout ? cb_step_cdf_of(&law->steps, scratch, law->scene, job->limit, error)
                             : cb_step_cdf_of_sum(&law->steps, scratch, law->scene,
                                                  &workload->turnout, job->limit, error);
    }
    cb_distribution handover =
        law->handover_factor > 0
            ? cb_distribution_stretched(&workload->handover, law->handover_factor, scratch)
            : cb_distribution_constant(0);
    CB_TRY(cb_pool_check(scratch, error));
    if (fixed_turnout) {
        return cb_step_cdf_of_sum(&law->steps, scratch, law->scene, &handover, job->limit, error);
    }
    const busy_law *on_scene = find_law(job, law->scene, NO_HANDOVER);
    return cb_step_cdf_plus(&law->steps, scratch, &on_scene->steps, &handover, job->limit, error);
}

static double longest_drive(const cb_workload *workload) {
    double longest = 0;
    for (size_t k = 0; k < (size_t)workload->points * (size_t)workload->sites; k++) {
        longest = cb_max(longest, workload->response[k] - workload->turnout.mean);
    }
    return longest;
}

static cb_status tabulate_laws(building *job, cb_error *error) {
    const cb_workload *workload = job->completion->workload;
    bool varies = workload->variation > 0;
    cb_varied_plan plan = {
        .step = job->step,
        .variation = workload->variation,
        .longest_drive = varies ? longest_drive(workload) : 0,
        .most_nodes = cb_min(MOST_NODES, MOST_NODES_IN_ALL / job->law_count),
    };
    for (busy_law *law = job->laws; law; law = law->next) {
        CB_TRY(sum_durations(job, law, error));
        CB_TRY(varies ? cb_varied_cdf_build(&law->cdf->varied_drive, job->pool, &law->steps, plan,
                                            error)
                      : cb_delayed_cdf_build(&law->cdf->fixed_drive, job->pool, &law->steps,
                                             job->step, error));
    }
    return CB_OK;
}

static cb_status build(building *job, cb_error *error) {
    const cb_workload *workload = job->completion->workload;
    CB_TRY(list_laws(job, error));
    CB_TRY(tabulate_laws(job, error));
    if (workload->cancelled == 0) {
        return CB_OK;
    }
    cb_step_cdf steps;
    CB_TRY(cb_step_cdf_of(&steps, &job->scratch, &workload->cancelled_after, job->limit, error));
    return cb_delayed_cdf_build(&job->completion->cancelled, job->pool, &steps, job->step, error);
}

cb_status cb_completion_build(cb_completion *completion, cb_pool *pool, const cb_workload *workload,
                              double step, cb_error *error) {
    const cb_distribution *turnout = &workload->turnout;
    *completion = (cb_completion){
        .workload = workload,
        .fixed_turnout = cb_distribution_is_constant(turnout) ? turnout->mean : 0,
    };
    building job = {
        .completion = completion,
        .pool = pool,
        .step = step,
        .limit = (CB_MOST_GRID_TIMES + 1) * step,
    };
    cb_status status = build(&job, error);
    cb_pool_release(&job.scratch);
    return status;
}
