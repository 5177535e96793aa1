/* The map of a scenario, for the HTML form of a report. */
#ifndef CB_REPORT_MAP_MAP_H
#define CB_REPORT_MAP_MAP_H

#include "report/map/markers.h"

/* Shows which calls are out of reach under a standard's time limit. It draws nothing where the
 * demand has no coordinates, or the scenario is mapless. */
void cb_draw_map(cb_report *report, const cb_scenario *scenario, int standard);

typedef struct {
    const cb_map_mark *list;
    int count;
    const char *meaning[CB_MARKERS]; /* for the legend; NULL keeps a marker's usual words */
} cb_map_marks;

/* The same with further places, whose labels have the first choice of room. A mark at the position
 * of a base stands in for that base. */
void cb_draw_marked_map(cb_report *report, const cb_scenario *scenario, int standard,
                        const cb_map_marks *marks);

#endif
