/* Which column of an export serves for what. */
#ifndef CB_IMPORT_EXPORT_FIELDS_H
#define CB_IMPORT_EXPORT_FIELDS_H

#include "import/export/choices.h"
#include "import/export/filter.h"
#include "import/export/preview.h"
#include "scenario/scenario.h"

/* The columns of a year, a month and a day, or of an hour, a minute and a second. */
typedef struct {
    int count; /* 0 if one column holds the whole */
    int column[3];
} cb_parts_of_stamp;

typedef struct {
    int column[CB_FIELDS];              /* -1 if there is none */
    const char *header[CB_FIELDS];      /* those of several parts have commas between */
    bool inferred[CB_FIELDS];           /* neither named by the user nor under a usual name */
    const char *source[CB_CREW_STAMPS]; /* the header of whatever gives each stamp, or NULL */
    double seconds[CB_FIELDS];          /* in the unit of a duration */
    bool has_stages;                    /* whether any column holds durations */
    cb_parts_of_stamp date_parts;
    cb_parts_of_stamp time_parts;
    int kind_column; /* of the vehicles' kinds, unless --where chooses among them; or -1 */
    cb_surface surface;
    double unit; /* km in one of x or y */
    size_t filter_count;
    cb_filter *filters;
    int columns;
    const cb_column_contents *contents;
} cb_fields;

/* Whether a column serves for any field but the incident's number, which a call's time may be. */
bool cb_fields_use(const cb_fields *fields, int column);

bool cb_fields_filter_by(const cb_fields *fields, int column);

/* The name of a duration's unit, as it follows the header in an option. */
const char *cb_unit_of_duration(const cb_fields *fields, cb_export_field field);

/* Cuts the unit off such as "Response:min", and sets its size. */
void cb_take_duration_unit(char *header, double *seconds);

#endif
