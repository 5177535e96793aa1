/* The subgradient method of cover_subgradient.h, with step sizes that fall geometrically. */
#include "bound/solver/cover_subgradient.h"

#include <math.h>

#include "base/number.h"

enum {
    STEPS_BETWEEN_FULL_PRICINGS = 16,
    STEPS_ON_SHORTLIST = 240 /* for which a row stays there after it was last chosen */
};

/* A row is also on the shortlist if its rho is this share short of being chosen, and so many step
 * sizes more. */
static const float SHORTLIST_MARGIN = 0.005F;
static const float MARGIN_IN_STEPS = 2;

static const double FIRST_STEP_SIZE = 0.04;
static const double LAST_STEP_SIZE_TIMES_STEPS = 0.9;
static const float MOMENTUM = 0.9F;

/* GCC turns a short loop over lanes inside the loop over runs into scalar code. */
typedef float vector __attribute__((vector_size(sizeof(cb_float_lanes)), may_alias));

typedef struct {
    float rho;
    int row;
} candidate;

typedef struct {
    const cb_cover_matrix *matrix;
    const cb_budget *budgets;
    float *weight;
    cb_float_lanes *share;
    cb_float_lanes *subgradient;
    cb_float_lanes *running; /* the total of the prices before each point */
    cb_float_lanes *change;  /* in the number of chosen rows that cover each point */
    cb_row_list priced;      /* every row, or the shortlist */
    cb_float_lanes *rho;     /* of each of those */
    int *listed_until;       /* for each row: the step before which it is on the shortlist */
    int step;
    cb_float_lanes cutoff; /* the least rho among the sites that were chosen */
    candidate *chosen;     /* a list for each lane, largest rho first */
    int list_size;
    cb_float_lanes value;
} searching;

CB_VECTORISED static void find_rho(searching *work) {
    const cb_cover_matrix *matrix = work->matrix;
    cb_float_lanes *running = work->running;
    cb_float_lanes total = {{0}};
    for (int point = 0; point < matrix->points; point++) {
        CB_EACH_LANE (lane) {
            total.at[lane] += work->weight[point] * work->share[point].at[lane];
        }
        running[point + 1] = total;
    }
    for (int entry = 0; entry < work->priced.count; entry++) {
        int row = work->priced.row[entry];
        vector rho = {0};
        for (int k = matrix->first[row]; k < matrix->first[row + 1]; k++) {
            cb_point_run run = matrix->runs[k];
            rho += *(const vector *)&running[run.end] - *(const vector *)&running[run.first];
        }
        *(vector *)&work->rho[entry] = rho;
    }
    CB_EACH_LANE (lane) {
        work->value.at[lane] = -total.at[lane];
    }
}

/* Returns the rho that a row must now beat to get in. */
static float offer(candidate *list, int size, candidate next) {
    int at = size - 1;
    for (; at > 0 && list[at - 1].rho < next.rho; at--) {
        list[at] = list[at - 1];
    }
    list[at] = next;
    return list[size - 1].rho;
}

/* Lists each lane's best rows in a range of those priced. Few rows get in, so all lanes are tested
 * at once. */
CB_VECTORISED static void choose_rows(searching *work, int first, int end, const int *wanted) {
    cb_float_lanes cutoff;
    for (int lane = 0; lane < CB_LANES; lane++) {
        cutoff.at[lane] = wanted[lane] > 0 ? 0 : INFINITY;
        for (int k = 0; k < wanted[lane]; k++) {
            work->chosen[lane * work->list_size + k] = (candidate){0, -1};
        }
    }
    for (int entry = first; entry < end; entry++) {
        int row = work->priced.row[entry];
        const cb_float_lanes *rho = &work->rho[entry];
        int any = 0;
#pragma omp simd reduction(| : any)
        for (int lane = 0; lane < CB_LANES; lane++) {
            any |= rho->at[lane] > cutoff.at[lane];
        }
        for (int lane = 0; any && lane < CB_LANES; lane++) {
            if (rho->at[lane] > cutoff.at[lane]) {
                candidate *list = work->chosen + lane * work->list_size;
                cutoff.at[lane] = offer(list, wanted[lane], (candidate){rho->at[lane], row});
            }
        }
    }
    work->cutoff = cutoff;
}

static void take_rows(searching *work, bool at_bases) {
    const cb_cover_matrix *matrix = work->matrix;
    int wanted[CB_LANES];
    for (int lane = 0; lane < CB_LANES; lane++) {
        wanted[lane] = at_bases ? work->budgets[lane].at_bases : work->budgets[lane].elsewhere;
    }
    choose_rows(work, at_bases ? 0 : matrix->bases, at_bases ? matrix->bases : work->priced.count,
                wanted);
    for (int lane = 0; lane < CB_LANES; lane++) {
        const candidate *list = work->chosen + lane * work->list_size;
        for (int taken = 0; taken < wanted[lane] && list[taken].row >= 0; taken++) {
            work->listed_until[list[taken].row] = work->step + STEPS_ON_SHORTLIST;
            work->value.at[lane] += list[taken].rho;
            for (int k = matrix->first[list[taken].row]; k < matrix->first[list[taken].row + 1];
                 k++) {
                work->change[matrix->runs[k].first].at[lane]++;
                work->change[matrix->runs[k].end].at[lane]--;
            }
        }
    }
}

CB_VECTORISED static void move_prices(searching *work, float step_size) {
    cb_float_lanes depth = {{0}};
    for (int point = 0; point < work->matrix->points; point++) {
        cb_float_lanes *subgradient = &work->subgradient[point];
        cb_float_lanes *share = &work->share[point];
        cb_float_lanes *change = &work->change[point];
        CB_EACH_LANE (lane) {
            depth.at[lane] += change->at[lane];
            change->at[lane] = 0;
            /* The tiny term keeps a decaying subgradient out of the slow subnormal numbers. */
            subgradient->at[lane] =
                MOMENTUM * subgradient->at[lane] + (1 - MOMENTUM) * (depth.at[lane] - 1) + 1e-20F;
            float moved = share->at[lane] - step_size * subgradient->at[lane];
            moved = moved > 0 ? moved : 0;
            share->at[lane] = moved < 1 ? moved : 1;
        }
    }
}

static void list_every_row(searching *work) {
    work->priced.count = work->matrix->rows;
    for (int row = 0; row < work->matrix->rows; row++) {
        work->priced.row[row] = row;
    }
}

/* After a full pricing: keeps the bases, and the sites that are likely to be chosen soon. */
CB_VECTORISED static void shortlist(searching *work, float step_size) {
    float near = 1 - SHORTLIST_MARGIN - MARGIN_IN_STEPS * step_size;
    work->priced.count = work->matrix->bases;
    for (int row = work->matrix->bases; row < work->matrix->rows; row++) {
        int likely = work->listed_until[row] > work->step;
#pragma omp simd reduction(| : likely)
        for (int lane = 0; lane < CB_LANES; lane++) {
            likely |= work->rho[row].at[lane] > near * work->cutoff.at[lane];
        }
        work->priced.row[work->priced.count] = row;
        work->priced.count += likely;
    }
}

static void keep_best(const searching *work, cb_float_lanes *best, cb_float_lanes *best_share) {
    for (int lane = 0; lane < CB_LANES; lane++) {
        if (work->value.at[lane] < best->at[lane]) {
            best->at[lane] = work->value.at[lane];
            for (int point = 0; point < work->matrix->points; point++) {
                best_share[point].at[lane] = work->share[point].at[lane];
            }
        }
    }
}

static void start(searching *work) {
    for (int point = 0; point < work->matrix->points; point++) {
        work->weight[point] = (float)(work->matrix->weight[point] + 1e-20);
        CB_EACH_LANE (lane) {
            work->share[point].at[lane] = 0.5F;
        }
    }
}

static void search(searching *work, int steps, cb_float_lanes *best_share,
                   const cb_cancel_flag *cancelled) {
    cb_float_lanes best;
    CB_EACH_LANE (lane) {
        best.at[lane] = INFINITY;
    }
    start(work);
    double decay = LAST_STEP_SIZE_TIMES_STEPS / steps / FIRST_STEP_SIZE;
    for (; work->step < steps && !cb_is_cancelled(cancelled); work->step++) {
        float step_size = (float)(FIRST_STEP_SIZE * pow(decay, (double)work->step / steps));
        bool prices_all = work->step % STEPS_BETWEEN_FULL_PRICINGS == 0;
        if (prices_all) {
            list_every_row(work);
        }
        find_rho(work);
        take_rows(work, true);
        take_rows(work, false);
        /* Early prices are rarely the best, and copying them all would take time. */
        if (prices_all && work->step >= steps / 2) {
            keep_best(work, &best, best_share);
        }
        if (prices_all) {
            shortlist(work, step_size);
        }
        move_prices(work, step_size);
    }
}

cb_status cb_cover_subgradient(const cb_cover_matrix *matrix, const cb_budget budgets[CB_LANES],
                               int steps, cb_float_lanes *share, cb_row_list *likely,
                               const cb_cancel_flag *cancelled, cb_error *error) {
    int list_size = 0;
    for (int lane = 0; lane < CB_LANES; lane++) {
        list_size =
            cb_max_int(list_size, cb_max_int(budgets[lane].at_bases, budgets[lane].elsewhere));
    }
    cb_pool pool = {0};
    searching work = {
        .matrix = matrix,
        .budgets = budgets,
        .weight = CB_NEW(&pool, float, matrix->points),
        .share = CB_NEW(&pool, cb_float_lanes, matrix->points),
        .subgradient = CB_NEW(&pool, cb_float_lanes, matrix->points),
        .running = CB_NEW(&pool, cb_float_lanes, matrix->points + 1),
        .change = CB_NEW(&pool, cb_float_lanes, matrix->points + 1),
        .priced = *likely,
        .listed_until = CB_NEW(&pool, int, matrix->rows),
        .rho = CB_NEW(&pool, cb_float_lanes, matrix->rows),
        .chosen = CB_NEW_TABLE(&pool, candidate, CB_LANES, list_size),
        .list_size = list_size,
    };
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        search(&work, steps, share, cancelled);
    }
    *likely = work.priced;
    cb_pool_release(&pool);
    return status;
}
