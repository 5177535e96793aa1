/* Evaluates the Lagrangian bound of certificate.h, by one pass up the tree of sets. */
#include "bound/solver/certificate.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "base/number.h"

double cb_shortfall(const cb_weighted_sets *sets, const double *x, double *cover) {
    const cb_family *family = &sets->family;
    double shortfall = 0;
    cover[0] = 0;
    for (int set = 1; set < family->count; set++) {
        cover[set] = cover[family->parent[set]] + x[family->site[set]];
        shortfall += sets->weight[set] * cb_max(0, 1 - cover[set]);
    }
    return shortfall;
}

/* The formula is an upper bound at any level, and exact at the m-th largest.
 */
double cb_sum_of_largest(double *values, int count, int m) {
    double level = 0;
    if (m < count) {
        level = gsl_stats_select(values, 1, (size_t)count, (size_t)(count - cb_max_int(m, 1)));
    }
    double sum = m * level;
    for (int k = 0; k < count; k++) {
        sum += cb_max(0, values[k] - level);
    }
    return sum;
}

double cb_certify(const cb_weighted_sets *sets, const double *price, const cb_choice *choice, int m,
                  double *scratch) {
    const cb_family *family = &sets->family;
    double *subtree = scratch;
    double *rho = scratch + family->count;
    memset(scratch, 0, (size_t)(family->count + family->sites) * sizeof *scratch);
    for (int set = family->count - 1; set > 0; set--) {
        /* In this order, the clamp turns a NaN into 0. */
        subtree[set] += cb_clamp(price[set], 0, sets->weight[set]);
        subtree[family->parent[set]] += subtree[set];
        rho[family->site[set]] += subtree[set];
    }
    double proven = subtree[0];
    int undecided = 0;
    for (int site = 0; site < family->sites; site++) {
        if (choice[site] == CB_SITE_IN) {
            proven -= rho[site];
            m--;
        } else if (choice[site] == CB_SITE_FREE) {
            rho[undecided++] = rho[site];
        }
    }
    return cb_max(0, proven - cb_sum_of_largest(rho, undecided, m));
}

CB_VECTORISED static void sum_prices(const cb_family *tree, const cb_lanes *weight,
                                     const cb_shares *shares, cb_lanes *subtree, cb_lanes *rho) {
    for (int at = tree->count - 1; at > 0; at--) {
        const cb_lanes *own = &weight[shares->set[at]];
        const cb_float_lanes *share = &shares->share[at];
        cb_lanes *parent = &subtree[tree->parent[at]];
        cb_lanes *site = &rho[tree->site[at]];
        CB_EACH_LANE (lane) {
            double sum = subtree[at].at[lane] + own->at[lane] * cb_clamp(share->at[lane], 0, 1);
            parent->at[lane] += sum;
            site->at[lane] += sum;
        }
    }
}

/* An insertion sort without branches. `largest` must start as m zeros. */
CB_VECTORISED static void keep_largest(const cb_lanes *values, int count, int m,
                                       cb_lanes *largest) {
    for (int next = 0; next < count; next++) {
        cb_lanes moving = values[next];
        for (int rank = 0; rank < m && rank <= next; rank++) {
            CB_EACH_LANE (lane) {
                double held = largest[rank].at[lane];
                largest[rank].at[lane] = cb_max(held, moving.at[lane]);
                moving.at[lane] = cb_min(held, moving.at[lane]);
            }
        }
    }
}

cb_lanes cb_certify_lanes(const cb_family *tree, const cb_lanes *weight, const cb_shares *shares,
                          int m, cb_lanes *scratch) {
    cb_lanes *rho = cb_certified_rho(tree, scratch);
    cb_lanes *largest = rho + tree->sites;
    memset(scratch, 0, (size_t)(tree->count + tree->sites + m) * sizeof *scratch);
    sum_prices(tree, weight, shares, scratch, rho);
    keep_largest(rho, tree->sites, m, largest);
    cb_lanes proven = scratch[0];
    for (int rank = 0; rank < m; rank++) {
        CB_EACH_LANE (lane) {
            proven.at[lane] = cb_max(0, proven.at[lane] - largest[rank].at[lane]);
        }
    }
    return proven;
}
