#ifndef COVERBOUND_ESTIMATE_H
#define COVERBOUND_ESTIMATE_H

/* A simulated figure and its 95% confidence interval. */
typedef struct {
    double value;
    double low;
    double high;
    double standard_error; /* infinite without two replications to compare */
} cb_estimate;

#endif
