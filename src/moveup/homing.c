/* A search forward from a place of release holds the routes to all homes, and they share their
 * beginnings. So there is a search for each such place, and not for each home. */
#include "moveup/homing.h"

#include <math.h>

#include "moveup/tally.h"

/* The drive from the place of release to one node. */
typedef struct {
    double arrives; /* the chance that no call comes first */
    cb_answer met;  /* the part of the mean that is due to calls on the way */
    int stamp;      /* one more than the node that it starts from */
} drive;

typedef struct {
    const cb_moveup_model *model;
    int *starts;
    drive *drives; /* a row for each worker */
    int *stacks;   /* likewise */
} homing;

/* An arc of the backward graph. One of no length counts only as the search took it, or two such
 * would lead round in a circle. */
static bool is_on_quickest_route(const cb_paths *paths, int node, const cb_arc *back) {
    double before = paths->minutes[back->to];
    return back->to == paths->previous[node] ||
           (before < paths->minutes[node] &&
            before + back->minutes <= paths->minutes[node] + CB_TIE);
}

static bool is_better(cb_answer one, cb_answer other) {
    return one.reward > other.reward || (one.reward == other.reward && one.busy < other.busy);
}

/* Of equally quick routes, as a grid has many, takes the one that answers best on the way. Returns
 * a node whose drive is needed first, or else -1. */
static int work_out(const cb_moveup_model *model, const cb_paths *paths, int node, int stamp,
                    drive *drives) {
    const cb_graph *backward = &model->backward;
    drive best = {exp(-model->rate * paths->minutes[node]), {-INFINITY, 0}, stamp};
    for (int k = backward->first[node]; k < backward->first[node + 1]; k++) {
        int before = backward->arcs[k].to;
        if (!is_on_quickest_route(paths, node, &backward->arcs[k])) {
            continue;
        }
        if (drives[before].stamp != stamp) {
            return before;
        }
        cb_answer met = drives[before].met;
        cb_answer_add(&met, drives[before].arrives - best.arrives, model->answer[before]);
        best.met = is_better(met, best.met) ? met : best.met;
    }
    drives[node] = best;
    return -1;
}

/* Works out the drive to `home`, and those before it that are not yet known. */
static void extend_to(const cb_moveup_model *model, const cb_paths *paths, int home, int stamp,
                      drive *drives, int *stack) {
    stack[0] = home;
    for (int depth = drives[home].stamp != stamp; depth > 0;) {
        int needed = work_out(model, paths, stack[depth - 1], stamp, drives);
        if (needed < 0) {
            depth--;
        } else {
            stack[depth++] = needed;
        }
    }
}

static void add_start(const void *context, int source, int worker, cb_paths *paths,
                      cb_answer *sums) {
    const homing *job = context;
    const cb_moveup_model *model = job->model;
    size_t row = (size_t)worker * (size_t)model->forward.nodes;
    drive *drives = job->drives + row;
    int start = job->starts[source];
    cb_paths_from(paths, start);
    drives[start] = (drive){.arrives = 1, .stamp = start + 1};
    for (int k = 0; k < paths->touched_count; k++) {
        int home = paths->touched[k];
        extend_to(model, paths, home, start + 1, drives, job->stacks + row);
        cb_answer mean = drives[home].met;
        cb_answer_add(&mean, drives[home].arrives, model->answer[home]);
        cb_answer_add(&sums[home], model->release[start], mean);
    }
}

static cb_status measure(const cb_moveup_model *model, cb_pool *scratch, cb_answer *mean,
                         const cb_options *options, cb_error *error) {
    int nodes = model->forward.nodes;
    homing job = {
        .model = model,
        .starts = CB_NEW(scratch, int, nodes),
        .drives = CB_NEW_TABLE(scratch, drive, cb_options_threads(options), nodes),
        .stacks = CB_NEW_TABLE(scratch, int, cb_options_threads(options), nodes),
    };
    CB_TRY(cb_pool_check(scratch, error));
    int count = 0;
    for (int node = 0; node < nodes; node++) {
        if (model->release[node] > 0) {
            job.starts[count++] = node;
        }
    }
    cb_tally tally = {add_start, &job, &model->forward, count, nodes, "Returns to base"};
    return cb_tally_run(tally, mean, options, error);
}

cb_status cb_measure_homing(const cb_moveup_model *model, cb_answer *mean,
                            const cb_options *options, cb_error *error) {
    cb_pool scratch = {0};
    cb_status status = measure(model, &scratch, mean, options, error);
    cb_pool_release(&scratch);
    return status;
}
