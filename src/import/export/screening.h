/* Drops the calls whose place or date is too far from all the others to be true, and the
 * labels of priorities that are too rare. */
#ifndef CB_IMPORT_EXPORT_SCREENING_H
#define CB_IMPORT_EXPORT_SCREENING_H

#include "import/export/export.h"
#include "import/export/site_list.h"

typedef struct {
    cb_surface surface;
    cb_position centre; /* the median of the calls */
    double radius;      /* km */
    bool swapped;       /* the pairs turned out to have the longitude first */
} cb_area;

/* `bases` may be empty. They show which way round the coordinates are, and calls near them stay. */
cb_status cb_screen(cb_export *export, const cb_site_list *bases, cb_area *area, cb_error *error);

/* Counts the incidents by their fates again. It is an error if most of them were dropped. */
cb_status cb_recount(cb_export *export, cb_error *error);

#endif
