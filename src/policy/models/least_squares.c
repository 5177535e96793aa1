#include "policy/models/least_squares.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

static const double NEGLIGIBLE = 1e-12;

void cb_fit_advance(cb_fit *fit, double time, double discount) {
    double factor = pow(discount, time - fit->time);
    fit->time = time;
    for (int k = 0; k < CB_FEATURES; k++) {
        fit->trace[k] *= factor;
    }
}

void cb_fit_add_cost(cb_fit *fit, double cost) {
    for (int k = 0; k < CB_FEATURES; k++) {
        fit->costs[k] += cost * fit->trace[k];
    }
}

void cb_fit_add_state(cb_fit *fit, const double *features, double pending_cost) {
    for (int k = 0; k < CB_FEATURES; k++) {
        fit->trace[k] += features[k];
        fit->costs[k] += pending_cost * features[k];
        for (int other = 0; other < CB_FEATURES; other++) {
            fit->products[k][other] += features[k] * features[other];
        }
    }
}

/* GSL does not survive a failed allocation, so it gets views, and the decomposition that makes
 * none.
 */
void cb_fit_solve(const cb_fit *fits, size_t count, double *coefficients) {
    cb_fit total = {0};
    for (size_t replication = 0; replication < count; replication++) {
        for (int k = 0; k < CB_FEATURES; k++) {
            total.costs[k] += fits[replication].costs[k];
            for (int other = 0; other < CB_FEATURES; other++) {
                total.products[k][other] += fits[replication].products[k][other];
            }
        }
    }
    double turn[CB_FEATURES * CB_FEATURES];
    double stretch[CB_FEATURES];
    gsl_matrix_view u = gsl_matrix_view_array(&total.products[0][0], CB_FEATURES, CB_FEATURES);
    gsl_matrix_view v = gsl_matrix_view_array(turn, CB_FEATURES, CB_FEATURES);
    gsl_vector_view s = gsl_vector_view_array(stretch, CB_FEATURES);
    gsl_linalg_SV_decomp_jacobi(&u.matrix, &v.matrix, &s.vector);
    for (int k = 0; k < CB_FEATURES; k++) {
        coefficients[k] = 0;
    }
    for (int part = 0; part < CB_FEATURES && stretch[part] > NEGLIGIBLE * stretch[0]; part++) {
        double along = 0;
        for (int k = 0; k < CB_FEATURES; k++) {
            along += total.products[k][part] * total.costs[k] / stretch[part];
        }
        for (int k = 0; k < CB_FEATURES; k++) {
            coefficients[k] += along * turn[k * CB_FEATURES + part];
        }
    }
}
