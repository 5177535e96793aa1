/* Finds the factors and the variation that make a model's drives look like the recorded ones. The
 * two are compared within bands of distance, so that little of the spread that is left comes from
 * where the calls were. */
#ifndef CB_IMPORT_TRAVEL_DRIVE_MATCH_H
#define CB_IMPORT_TRAVEL_DRIVE_MATCH_H

#include "import/travel/recorded_drives.h"

enum {
    CB_MOST_BANDS = 8,
    CB_DRIVE_BINS = 480
};

/* A model's mean drives, counted by band and by the logarithm of their minutes. Starts from {0}. */
typedef struct {
    double count[CB_MOST_BANDS][CB_DRIVE_BINS];
} cb_model_drives;

void cb_model_drives_add(cb_model_drives *model, int band, double minutes);

/* Points on the cdfs of the recorded drives, for each priority that has enough and each band. */
typedef struct {
    int *band; /* of each recorded drive, or -1 */
    int bands;
    int drives[CB_MOST_LABELS]; /* 0 where there are too few */
    struct cb_cdf_point *points[CB_MOST_LABELS];
    int point_count[CB_MOST_LABELS];
} cb_banded_drives;

/* `distance` has a number for each drive, which is NAN to leave it out. A failed allocation is
 * recorded in the pool. */
cb_banded_drives cb_band_drives(const cb_recorded_drives *list, const double *distance,
                                cb_pool *pool);

typedef struct {
    double factor[CB_MOST_LABELS]; /* on the model's drives; 0 for a priority with too few */
    double variation;
    double misfit; /* Cramér and von Mises's statistic, summed over priorities and bands */
} cb_drive_match;

/* No factor can match the whole of a distribution that has another shape. These match it where it
 * decides lateness: at the times that the drives had left. */
cb_drive_match cb_match_at_threshold(const cb_banded_drives *recorded, const cb_model_drives *model,
                                     double variation);

/* The least variation that fits as well as any, up to noise, with its factors. */
cb_drive_match cb_match_variation(const cb_banded_drives *recorded, const cb_model_drives *model);

#endif
