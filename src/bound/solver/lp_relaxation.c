/* Builds the dual program of lp_relaxation.h in GLPK, and generates its columns. */
#include "bound/solver/lp_relaxation.h"

#include <glpk.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "base/number.h"

/* The program: maximise  sum of prices - m * level - sum of excesses,
 * subject to  rho(site) - level - excess(site) <= 0.  The rows' duals are the placement. */
enum {
    LEVEL_COLUMN = 1,
    FIRST_EXCESS_COLUMN = 2,
    FIRST_COLUMNS = 1500,
    MORE_COLUMNS = 400,
    /* A limit on iterations, unlike one on time, keeps results repeatable. */
    MOST_ITERATIONS = 200000
};

/* GLPK declares wrong optima when the numbers are as small as raw probabilities. */
static const double LARGEST_WEIGHT = 256;
static const double COVER_NOISE = 1e-9;

cb_status cb_relaxation_init(cb_relaxation *lp, cb_pool *pool, const cb_weighted_sets *sets, int m,
                             cb_error *error) {
    int count = sets->family.count;
    int sites = sets->family.sites;
    *lp = (cb_relaxation){
        .sets = sets,
        .m = m,
        .x = CB_NEW(pool, double, sites),
        .price = CB_NEW(pool, double, count),
        .choice = CB_NEW(pool, cb_choice, sites),
        .column = CB_NEW(pool, int, count),
        .cover = CB_NEW(pool, double, count),
        .scratch = CB_NEW(pool, double, count + sites),
        .priority = CB_NEW(pool, double, count),
        .rows = CB_NEW(pool, int, sites + 1),
        .entries = CB_NEW(pool, double, sites + 1),
    };
    return cb_pool_check(pool, error);
}

/* Adds a non-negative column with `entry` in the first `count` of lp->rows. */
static int add_column(cb_relaxation *lp, int count, double entry, double gain) {
    for (int k = 1; k <= count; k++) {
        lp->entries[k] = entry;
    }
    int column = glp_add_cols(lp->program, 1);
    glp_set_mat_col(lp->program, column, count, lp->rows, lp->entries);
    glp_set_obj_coef(lp->program, column, gain);
    glp_set_col_bnds(lp->program, column, GLP_LO, 0, 0);
    return column;
}

static void add_set(cb_relaxation *lp, int set) {
    const cb_family *family = &lp->sets->family;
    int size = 0;
    for (int part = set; part > 0; part = family->parent[part]) {
        lp->rows[++size] = family->site[part] + 1;
    }
    int column = add_column(lp, size, 1, 1);
    glp_set_col_bnds(lp->program, column, GLP_DB, 0, lp->scale * lp->sets->weight[set]);
    glp_set_col_stat(lp->program, column, lp->cover[set] < 1 ? GLP_NU : GLP_NL);
    lp->column[set] = column;
}

/* Adds the sets of the highest priority above zero, and says whether there were any. */
static bool add_by_priority(cb_relaxation *lp, int most) {
    int count = lp->sets->family.count;
    double least = 0;
    if (count > most) {
        memcpy(lp->scratch, lp->priority, (size_t)count * sizeof *lp->scratch);
        least = gsl_stats_select(lp->scratch, 1, (size_t)count, (size_t)(count - most));
    }
    bool added = false;
    for (int set = 1; set < count; set++) {
        if (lp->priority[set] > 0 && lp->priority[set] >= least) {
            add_set(lp, set);
            added = true;
        }
    }
    return added;
}

void cb_relaxation_open(cb_relaxation *lp) {
    const cb_family *family = &lp->sets->family;
    const double *weight = lp->sets->weight;
    lp->scale = LARGEST_WEIGHT / cb_max(1e-200, gsl_stats_max(weight, 1, (size_t)family->count));
    lp->program = glp_create_prob();
    glp_set_obj_dir(lp->program, GLP_MAX);
    glp_add_rows(lp->program, family->sites);
    for (int row = 1; row <= family->sites; row++) {
        lp->rows[row] = row;
    }
    add_column(lp, family->sites, -1, -lp->m);
    for (int row = 1; row <= family->sites; row++) {
        lp->rows[1] = row;
        add_column(lp, 1, -1, -1);
    }
    cb_shortfall(lp->sets, lp->x, lp->cover);
    for (int set = 1; set < family->count; set++) {
        double off = lp->cover[set] - 1;
        lp->price[set] = off < 0 ? weight[set] : 0;
        lp->priority[set] = weight[set] / (1e-3 + off * off);
    }
    add_by_priority(lp, FIRST_COLUMNS);
}

void cb_relaxation_choose(cb_relaxation *lp, int site, cb_choice choice) {
    lp->choice[site] = choice;
    lp->has_branched = true;
    int kind = choice == CB_SITE_IN ? GLP_FR : GLP_LO;
    glp_set_col_bnds(lp->program, FIRST_EXCESS_COLUMN + site, kind, 0, 0);
}

/* The prices of the sets that are held move to the right-hand side. */
static void set_rows(cb_relaxation *lp) {
    const cb_family *family = &lp->sets->family;
    double *subtree = lp->scratch;
    double *held = lp->scratch + family->count;
    memset(lp->scratch, 0, (size_t)(family->count + family->sites) * sizeof *lp->scratch);
    for (int set = family->count - 1; set > 0; set--) {
        subtree[set] += lp->column[set] ? 0 : lp->price[set];
        subtree[family->parent[set]] += subtree[set];
        held[family->site[set]] += subtree[set];
    }
    for (int site = 0; site < family->sites; site++) {
        int kind = lp->choice[site] == CB_SITE_OUT ? GLP_FR : GLP_UP;
        glp_set_row_bnds(lp->program, site + 1, kind, 0, -lp->scale * held[site]);
    }
}

static void run_simplex(cb_relaxation *lp) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    /* A branch only loosens this program, so its last solution stays feasible. */
    settings.meth = lp->has_branched ? GLP_PRIMAL : GLP_DUALP;
    settings.r_test = GLP_RT_FLIP;
    settings.tol_bnd = 1e-9;
    settings.tol_dj = 1e-9;
    settings.it_lim = MOST_ITERATIONS;
    if (glp_simplex(lp->program, &settings) != 0 || glp_get_status(lp->program) != GLP_OPT) {
        glp_std_basis(lp->program);
        settings.meth = GLP_PRIMAL;
        settings.r_test = GLP_RT_HAR;
        glp_simplex(lp->program, &settings);
    }
}

static void read_solution(cb_relaxation *lp) {
    const cb_family *family = &lp->sets->family;
    double placed = 0;
    for (int site = 0; site < family->sites; site++) {
        lp->x[site] = cb_clamp(glp_get_row_dual(lp->program, site + 1), 0, 1);
        placed += lp->x[site];
    }
    for (int site = 0; site < family->sites && placed > lp->m; site++) {
        lp->x[site] *= lp->m / placed;
    }
    for (int set = 1; set < family->count; set++) {
        if (lp->column[set]) {
            lp->price[set] = glp_get_col_prim(lp->program, lp->column[set]) / lp->scale;
        }
    }
}

static bool add_violators(cb_relaxation *lp) {
    for (int set = 1; set < lp->sets->family.count; set++) {
        double violation = lp->price[set] > 0 ? lp->cover[set] - 1 : 1 - lp->cover[set];
        bool violated = !lp->column[set] && violation > COVER_NOISE;
        lp->priority[set] = violated ? violation * lp->sets->weight[set] : 0;
    }
    return add_by_priority(lp, MORE_COLUMNS);
}

cb_bracket cb_relaxation_solve(cb_relaxation *lp, double tolerance) {
    cb_bracket bracket;
    do {
        set_rows(lp);
        run_simplex(lp);
        read_solution(lp);
        bracket.attained = cb_shortfall(lp->sets, lp->x, lp->cover);
        bracket.proven = cb_certify(lp->sets, lp->price, lp->choice, lp->m, lp->scratch);
    } while (bracket.attained - bracket.proven > tolerance && !cb_is_cancelled(lp->cancelled) &&
             add_violators(lp));
    return bracket;
}
