/* A good solution of max-coverage, by the greedy heuristic and then interchange (vertex
 * substitution). It only measures how far a bound may be from the optimum, and never enters the
 * bound. */
#include <string.h>

#include "base/number.h"
#include "bound/solver/cover_matrix.h"

enum {
    MOST_PASSES = 4
};

typedef struct {
    const cb_cover_matrix *matrix;
    cb_row_list rows;
    int *depth;        /* how many chosen rows cover each point */
    double *uncovered; /* the running total of the demand that none covers */
    int *chosen;
} placing;

static void count_row(placing *work, int row, int change) {
    const cb_cover_matrix *matrix = work->matrix;
    for (int k = matrix->first[row]; k < matrix->first[row + 1]; k++) {
        for (int point = matrix->runs[k].first; point < matrix->runs[k].end; point++) {
            work->depth[point] += change;
        }
    }
}

/* Returns the demand that is covered. */
static double total_uncovered(placing *work) {
    const cb_cover_matrix *matrix = work->matrix;
    double covered = 0;
    double running = 0;
    for (int point = 0; point < matrix->points; point++) {
        double uncovered = matrix->weight[point] * (work->depth[point] == 0);
        running += uncovered;
        work->uncovered[point + 1] = running;
        covered += matrix->weight[point] - uncovered;
    }
    return covered;
}

/* Among the first `end` of the rows, once the uncovered demand has been totalled. */
static int best_row(placing *work, int end) {
    const cb_cover_matrix *matrix = work->matrix;
    int best = 0;
    double best_gain = 0;
    for (int entry = 0; entry < end; entry++) {
        int row = work->rows.row[entry];
        double gain = 0;
        for (int k = matrix->first[row]; k < matrix->first[row + 1]; k++) {
            gain += work->uncovered[matrix->runs[k].end] - work->uncovered[matrix->runs[k].first];
        }
        best = gain > best_gain ? row : best;
        best_gain = cb_max(gain, best_gain);
    }
    return best;
}

/* Either kind may choose first, which leads to different local optima. */
static double place(placing *work, cb_budget budget, bool bases_first) {
    const cb_cover_matrix *matrix = work->matrix;
    bool changed = true;
    memset(work->depth, 0, (size_t)matrix->points * sizeof *work->depth);
    for (int pass = 0; pass < MOST_PASSES && changed; pass++) {
        changed = pass == 0;
        for (int k = 0; k < budget.at_bases + budget.elsewhere; k++) {
            if (pass > 0) {
                count_row(work, work->chosen[k], -1);
            }
            bool at_base = bases_first ? k < budget.at_bases : k >= budget.elsewhere;
            total_uncovered(work);
            int row = best_row(work, at_base ? matrix->bases : work->rows.count);
            changed |= row != work->chosen[k];
            work->chosen[k] = row;
            count_row(work, row, 1);
        }
    }
    return total_uncovered(work);
}

static placing new_placing(cb_pool *pool, const cb_cover_matrix *matrix, cb_row_list rows,
                           int ambulances) {
    return (placing){
        .matrix = matrix,
        .rows = rows,
        .depth = CB_NEW(pool, int, matrix->points),
        .uncovered = CB_NEW(pool, double, matrix->points + 1),
        .chosen = CB_NEW(pool, int, ambulances),
    };
}

cb_status cb_cover_greedy_count(const cb_cover_matrix *matrix, cb_row_list rows, int most,
                                int *count, cb_error *error) {
    cb_pool pool = {0};
    placing work = new_placing(&pool, matrix, rows, 0);
    cb_status status = cb_pool_check(&pool, error);
    for (*count = 0; status == CB_OK && *count <= most; ++*count) {
        total_uncovered(&work);
        if (work.uncovered[matrix->points] == 0) {
            break;
        }
        count_row(&work, best_row(&work, rows.count), 1);
    }
    cb_pool_release(&pool);
    return status;
}

cb_status cb_cover_heuristic(const cb_cover_matrix *matrix, cb_row_list rows, cb_budget budget,
                             double *covered, cb_error *error) {
    cb_pool pool = {0};
    placing work = new_placing(&pool, matrix, rows, budget.at_bases + budget.elsewhere);
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        *covered = place(&work, budget, false);
        if (budget.at_bases > 0 && budget.elsewhere > 0) {
            *covered = cb_max(*covered, place(&work, budget, true));
        }
    }
    cb_pool_release(&pool);
    return status;
}
