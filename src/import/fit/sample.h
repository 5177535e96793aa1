/* The summary of some measured durations, and the law that they imply. */
#ifndef CB_IMPORT_FIT_SAMPLE_H
#define CB_IMPORT_FIT_SAMPLE_H

#include <stdbool.h>
#include <stdint.h>

/* Seconds. Stamps to the minute cannot show the shape of a law within a minute. */
#define CB_MINUTE_ALLOWANCE 8.0

enum {
    CB_FEWEST_TO_FIT = 20,
    CB_QUANTILES = 200
};

/* Standard errors, for a risk of 1%. */
#define CB_BEYOND_NOISE 2.58

/* Which of the two stamps of a duration lack seconds. */
typedef enum {
    CB_TO_THE_SECOND, /* or only the second does, which shortens it */
    CB_START_TO_THE_MINUTE,
    CB_TO_THE_MINUTE
} cb_resolution;

/* In minutes. */
typedef struct {
    long used;
    long left_out; /* negative, absurd or unreadable */
    bool trusted;  /* some were used, and few left out */
    double mean;
    double sd;
    double median;
    double mean_log; /* of those above zero */
    cb_resolution resolution;
    /* Seconds: the least of each of so many equal parts, corrected for the resolution. */
    uint16_t quantile[CB_QUANTILES];
} cb_sample;

/* Completes a sample that has its `used`, `left_out` and `resolution`. `count` has the durations of
 * each whole number of seconds. */
void cb_sample_summarise(cb_sample *sample, const int *count, int longest);

static inline bool cb_sample_suffices(const cb_sample *sample) {
    return sample->trusted && sample->used >= CB_FEWEST_TO_FIT;
}

/* Whether both suffice, and their means or their spreads differ beyond noise. */
bool cb_samples_differ(const cb_sample *first, const cb_sample *second);

#endif
