#include "sim/histogram.h"

#include <string.h>

#include "base/number.h"

/* A bin is a double's exponent and the first ten bits of its fraction, from 2^-8 minutes on. */
enum {
    DROPPED_BITS = 42,
    FIRST_BIN = (1023 - 8) << 10
};

void cb_histogram_add(cb_histogram *histogram, double minutes) {
    /* The nudge keeps a round time from slipping into the bin before. */
    double nudged = cb_clamp(minutes + 1e-9, 0x1p-8, 0x1.ffp23);
    uint64_t bits = 0;
    memcpy(&bits, &nudged, sizeof bits);
    histogram->count[(bits >> DROPPED_BITS) - FIRST_BIN]++;
}

void cb_histogram_merge(cb_histogram *into, const cb_histogram *other) {
    for (int bin = 0; bin < CB_HISTOGRAM_BINS; bin++) {
        into->count[bin] += other->count[bin];
    }
}

double cb_histogram_quantile(const cb_histogram *histogram, double share) {
    uint64_t total = 0;
    for (int bin = 0; bin < CB_HISTOGRAM_BINS; bin++) {
        total += histogram->count[bin];
    }
    uint64_t bin = 0;
    for (uint64_t seen = histogram->count[0]; (double)seen < share * (double)total;) {
        seen += histogram->count[++bin];
    }
    uint64_t bits = (bin + FIRST_BIN) << DROPPED_BITS;
    double minutes = 0;
    memcpy(&minutes, &bits, sizeof bits);
    return bin > 0 ? minutes : 0;
}
