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

/* Works out the drive to `home`, and those before it that are not yet known. */
static void extend_to(const cb_moveup_model *model, const cb_paths *paths, int home, int stamp,
                      drive *drives, int *stack) {
    int depth = 0;
    for (int node = home; drives[node].stamp != stamp; node = paths->previous[node]) {
        stack[depth++] = node;
    }
    while (depth > 0) {
        int node = stack[--depth];
        int before = paths->previous[node];
        drive next = {exp(-model->rate * paths->minutes[node]), drives[before].met, stamp};
        cb_answer_add(&next.met, drives[before].arrives - next.arrives, model->answer[before]);
        drives[node] = next;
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
