/* All that an import learns and makes. */
#ifndef CB_IMPORT_IMPORTED_H
#define CB_IMPORT_IMPORTED_H

#include "import/draft.h"
#include "import/export/call_zones.h"
#include "import/export/site_list.h"
#include "import/fit/arrival_profile.h"
#include "import/fit/cells.h"
#include "import/fit/durations.h"
#include "import/fit/on_duty.h"
#include "import/travel/travel_fit.h"

#define CB_LAWS_FILE "durations.csv"

/* A law that is written as a column of quantiles in that file. */
typedef struct {
    const char *column;
    const cb_sample *sample;
} cb_tabulated_law;

typedef struct cb_imported cb_imported;

/* Sees the finished scenario as it loads, and may add keys to the draft that change no figure. */
typedef struct {
    cb_status (*run)(cb_imported *made, void *context, const cb_options *options, cb_error *error);
    void *context;
} cb_import_check;

struct cb_imported {
    cb_import_check check; /* set by the caller, or {0} */
    cb_pool pool;
    cb_choices choices;
    cb_export export;
    cb_site_list bases;
    cb_site_list hospitals;
    cb_zone_map zones; /* has no polygons without --zones */
    cb_input zones_input;
    cb_zoning zoning;
    cb_area area;
    cb_arrival_profile arrivals;
    double threshold;
    cb_durations durations;
    cb_tabulated_law tabulated[CB_MOST_LABELS + 2]; /* turnout, and the delays */
    int tabulated_count;
    cb_demand_cells cells;
    cb_on_duty duty;
    bool has_roster; /* from the vehicles on duty */
    cb_travel_fit travel;
    bool transports;
    const char
        *priority_name[CB_MOST_LABELS]; /* NULL for those without calls, or with just one kind */
    cb_draft draft;
    const char *path;     /* of the scenario */
    cb_scenario *checked; /* the scenario, as it loads */
};

#endif
