/* Builds the table of varied_cdf.h. The cdf of the rest is replaced by straight lines between the
 * nodes. Its mean over a random drive is then exactly a discrete convolution, one for each row. */
#include "bound/tables/varied_cdf.h"

#include <math.h>
#include <string.h>

#include "base/convolution.h"

enum {
    MOST_HALVINGS = 6,
    LONGEST_DRIVE_IN_NODES = 1 << 15,
    LARGEST_TABLE = 1 << 25 /* which leaves out the longest drives, if it must */
};

/* The error of interpolation between two rows that are more than one spacing apart. */
static const double ROW_ERROR = 0.0002;
static const double ROUNDING = 1e-6;

/* Probability beyond these is moved to where it starts. */
static const double REST_TAIL = 0.00005;
static const double FACTOR_TAIL_IN_SDS = 4;

/* The largest normal density, and its steepest slope, rounded up. */
static const double NORMAL_PEAK = 0.399;
static const double NORMAL_SLOPE = 0.242;

typedef struct {
    cb_varied_cdf *cdf;
    cb_varied_plan plan;
    double sigma; /* of the factor's logarithm */
    cb_step_cdf rest;
    int nodes;       /* of the rest, the last of which is 1 */
    double *at_node; /* its cdf */
    double lift;
    bool rounds; /* the drive down and the time up */
    cb_convolution sum;
} building;

static double drive_in_nodes(const cb_varied_cdf *cdf, int row) {
    int doublings = cb_max_int(0, row / cdf->rows_per_doubling - 1);
    return ldexp(row - doublings * cdf->rows_per_doubling, doublings);
}

/* The nodes over which a random drive with this mean is spread. */
static int spread_of(const building *job, double drive) {
    double factor = exp(job->sigma * (FACTOR_TAIL_IN_SDS - job->sigma / 2));
    return (int)cb_min(drive * factor, LONGEST_DRIVE_IN_NODES) + 2;
}

/* Returns the size of the table. */
static double set_spacing(building *job, int halvings) {
    cb_varied_cdf *cdf = job->cdf;
    cdf->halvings = halvings;
    cdf->nodes_per_minute = (1 << halvings) / job->plan.step;
    double longest =
        cb_min(job->plan.longest_drive, LONGEST_DRIVE_IN_NODES / cdf->nodes_per_minute);
    cdf->rows = (int)cb_varied_position(cdf, longest) + 2;
    job->nodes = (int)(job->rest.step[job->rest.count - 1].time * cdf->nodes_per_minute) + 2;
    double size = 0;
    for (int row = 0; row < cdf->rows; row++) {
        size += job->nodes + spread_of(job, drive_in_nodes(cdf, row));
        cdf->rows = size > LARGEST_TABLE ? cb_max_int(2, row) : cdf->rows;
    }
    return size;
}

static double step_value(const building *job, size_t passed) {
    if (passed == job->rest.count) {
        return 1;
    }
    return passed > 0 ? job->rest.step[passed - 1].cdf : 0;
}

static void sample_rest(building *job) {
    size_t passed = 0;
    for (int node = 0; node < job->nodes; node++) {
        while (passed < job->rest.count &&
               job->rest.step[passed].time * job->cdf->nodes_per_minute <= node) {
            passed++;
        }
        job->at_node[node] = step_value(job, passed);
    }
}

static double rest_at(const building *job, int node) {
    return node < 0 ? 0 : job->at_node[cb_min_int(node, job->nodes - 1)];
}

/* The most by which the table, before it is raised, can be too low (sign 1) or too high (-1). */
static double interpolation_error(const building *job, int sign) {
    double off_line = 0;
    for (size_t k = 0; k < job->rest.count; k++) {
        double time = job->rest.step[k].time * job->cdf->nodes_per_minute;
        int node = (int)ceil(time) - 1;
        double line =
            rest_at(job, node) + (time - node) * (rest_at(job, node + 1) - rest_at(job, node));
        off_line = cb_max(off_line, sign * (step_value(job, k + (sign > 0)) - line));
    }
    double bend = 0;
    for (int node = -1; node < job->nodes; node++) {
        double mean = (rest_at(job, node - 1) + rest_at(job, node + 1)) / 2;
        bend = cb_max(bend, 2 * sign * (rest_at(job, node) - mean));
    }
    double mean_square = 1 + job->plan.variation * job->plan.variation;
    return off_line + bend / 4 + cb_max(ROW_ERROR, bend * (mean_square + 1) / 8) + ROUNDING;
}

static cb_status choose_spacing(building *job, cb_pool *scratch, cb_error *error) {
    int finest = 0;
    while (finest < MOST_HALVINGS && set_spacing(job, finest + 1) <= job->plan.most_nodes) {
        finest++;
    }
    int halvings = 0;
    do {
        set_spacing(job, halvings++);
        job->at_node = CB_NEW(scratch, double, job->nodes);
        CB_TRY(cb_pool_check(scratch, error));
        sample_rest(job);
        job->lift = interpolation_error(job, 1);
    } while (halvings <= finest && job->lift + interpolation_error(job, -1) > CB_VARIED_EXCESS);
    job->rounds = job->lift > CB_VARIED_EXCESS;
    job->lift = job->rounds ? ROW_ERROR + ROUNDING : job->lift;
    return CB_OK;
}

static double normal_cdf(double z) {
    return erfc(-z / sqrt(2)) / 2;
}

/* The integral up to `time` of the cdf of factor * drive. */
static double integrated_cdf(const building *job, double drive, double time) {
    if (drive == 0) {
        return time;
    }
    double z = log(time / drive) / job->sigma + job->sigma / 2;
    return time * normal_cdf(z) - drive * normal_cdf(z - job->sigma);
}

/* Shares the probability of each duration between the two nodes round it, keeping its mean. */
static void spread_drive(const building *job, double drive, double *mass) {
    int last = spread_of(job, drive) - 1;
    double integral = 0;
    double before = 0;
    for (int node = 0; node < last; node++) {
        double next = integrated_cdf(job, drive, node + 1);
        mass[node] = next - integral - before;
        before = next - integral;
        integral = next;
    }
    mass[last] = 1 - before;
}

static cb_status need_bins(building *job, int nodes, cb_pool *scratch, cb_error *error) {
    size_t bins = 2;
    while (bins < (size_t)nodes) {
        bins *= 2;
    }
    return bins > job->sum.bins ? cb_convolution_init(&job->sum, scratch, bins, error) : CB_OK;
}

/* The cdf of factor * drive + rest, by node. */
static const double *convolve(const building *job, double drive) {
    const cb_convolution *sum = &job->sum;
    memset(sum->term[0], 0, sum->bins * sizeof(double));
    memset(sum->term[1], 0, sum->bins * sizeof(double));
    spread_drive(job, drive, sum->term[0]);
    for (int node = 0; node < job->nodes; node++) {
        sum->term[1][node] = rest_at(job, node) - rest_at(job, node - 1);
    }
    double *mass = cb_convolve(sum);
    for (size_t bin = 1; bin < sum->bins; bin++) {
        mass[bin] = mass[bin - 1] + cb_max(0, mass[bin]);
    }
    return mass;
}

/* Rounding up takes one node for the cdf of the rest, and one for the time that is looked up. */
static void store_row(const building *job, int row, const double *by_node, int nodes) {
    const cb_varied_cdf *cdf = job->cdf;
    int start = CB_RUN << cdf->halvings;
    for (int node = 0; node < (cdf->row[row].columns + CB_RUN) << cdf->halvings; node++) {
        int read = node + (job->rounds ? 2 : 0);
        double value = read < nodes ? cb_min(1, by_node[read] + job->lift) : 1;
        if (row > 0) {
            value = cb_min(value, *cb_varied_line(cdf, row - 1, start + node));
        }
        int line = node & ((1 << cdf->halvings) - 1);
        cb_varied_line(cdf, row, start + line)[node >> cdf->halvings] = (float)value;
    }
}

static cb_status fill_row(building *job, int row, cb_pool *pool, cb_pool *scratch,
                          cb_error *error) {
    cb_varied_cdf *cdf = job->cdf;
    bool rounds_down = job->rounds && row > 0 && row <= 2 * cdf->rows_per_doubling;
    double drive = drive_in_nodes(cdf, row - rounds_down);
    int nodes = job->nodes + spread_of(job, drive);
    int columns = (nodes >> cdf->halvings) + 1;
    cdf->row[row].columns = columns;
    cdf->row[row].lines = CB_NEW_TABLE(pool, float, 1 << cdf->halvings, columns + 2 * CB_RUN);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(need_bins(job, nodes, scratch, error));
    store_row(job, row, convolve(job, drive), nodes);
    return CB_OK;
}

static cb_status build(building *job, cb_pool *pool, cb_pool *scratch, cb_error *error) {
    CB_TRY(choose_spacing(job, scratch, error));
    job->cdf->row = CB_NEW(pool, cb_varied_row, job->cdf->rows);
    CB_TRY(cb_pool_check(pool, error));
    for (int row = 0; row < job->cdf->rows; row++) {
        CB_TRY(fill_row(job, row, pool, scratch, error));
    }
    return CB_OK;
}

/* Whatever the rest is, the second derivative by the drive is at most `bend` / drive^2. A factor
 * that hardly varies would need too many rows, so there the drives end before the first doubling.
 */
static void space_rows(building *job) {
    double bend = NORMAL_SLOPE / (job->sigma * job->sigma) + NORMAL_PEAK / job->sigma;
    double rows = ceil(sqrt(bend / (8 * ROW_ERROR)));
    job->cdf->rows_per_doubling = (int)cb_min(rows, LONGEST_DRIVE_IN_NODES);
}

cb_status cb_varied_cdf_build(cb_varied_cdf *cdf, cb_pool *pool, const cb_step_cdf *rest,
                              cb_varied_plan plan, cb_error *error) {
    building job = {
        .cdf = cdf,
        .plan = plan,
        .sigma = sqrt(log1p(plan.variation * plan.variation)),
        .rest = *rest,
    };
    while (job.rest.count > 1 && rest->step[job.rest.count - 2].cdf >= 1 - REST_TAIL) {
        job.rest.count--;
    }
    space_rows(&job);
    cb_pool scratch = {0};
    cb_status status = build(&job, pool, &scratch, error);
    cb_pool_release(&scratch);
    return status;
}
