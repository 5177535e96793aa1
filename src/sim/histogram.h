/* Counts of times in bins a thousandth wide, for percentiles. Counts add up in any order. */
#ifndef CB_SIM_HISTOGRAM_H
#define CB_SIM_HISTOGRAM_H

#include <stdint.h>

enum {
    CB_HISTOGRAM_BINS = 32 << 10
};

typedef struct {
    uint64_t count[CB_HISTOGRAM_BINS];
} cb_histogram;

void cb_histogram_add(cb_histogram *histogram, double minutes);
void cb_histogram_merge(cb_histogram *into, const cb_histogram *other);

/* The start of the first bin by which this share of the times has been counted. */
double cb_histogram_quantile(const cb_histogram *histogram, double share);

#endif
