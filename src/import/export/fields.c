#include "import/export/fields.h"

#include <string.h>
#include <strings.h>

#include "base/spelling.h"
#include "base/text.h"
#include "io/table/columns.h"

/* The best come first. Those of a time stamp may go with such words as "time" and "dttm". */
static const char *const usual_names[CB_FIELDS] = {
    [CB_DISPATCHED] =
        ("dispatched dispatch assigned unitassigned unitdispatched notified unitnotified "
         "unitnotifiedbydispatch firstassignment"),
    [CB_ENROUTE] =
        "enroute unitenroute mobile responding mobilised mobilized firstactivation response",
    [CB_ARRIVED] = ("onscene atscene arrived arrival arrivedonscene arrivedatscene arrivedscene "
                    "scenearrival unitarrived unitarrivedonscene firstonscene"),
    [CB_DEPARTED] =
        ("departed leftscene departscene departedscene leavescene unitleftscene firsttohosp "
         "transporting transport depart"),
    [CB_AT_HOSPITAL] =
        ("athospital hospitalarrival arrivedathospital arrivedhospital atdestination "
         "patientarrivedatdestination firsthosparrival hospital"),
    [CB_CLEARED] = "cleared clear available inservice backinservice unitcleared unitbackinservice",
    [CB_CALL_TIME] = "received callreceived psapcall call called incident created",
    [CB_CALL_DATE] = "date call_date incident_date received_date",
    [CB_INCIDENT] = ("incident_number incident_id incident_no incident event_number event_id "
                     "call_number call_id"),
    [CB_PRIORITY] = "final_priority priority call_priority incident_priority urgency",
    [CB_VEHICLE] = ("vehicle_id vehicle unit_id unit_number unit call_sign ambulance_id ambulance "
                    "resource_id radio_name"),
    [CB_ZONE] = "zone response_zone zone_name zone_id district borough",
    [CB_ORIGIN] = ("origin origin_station dispatched_from deployed_from_station from_station "
                   "responding_station"),
    [CB_LOCATION] = "location case_location point coordinates geometry geom the_geom wkt lat_lon",
    [CB_LON] = "lon longitude lng long",
    [CB_LAT] = "lat latitude",
    [CB_X] = "x easting x_coord",
    [CB_Y] = "y northing y_coord",
};

static bool is_called(const char *header, const char *name, bool is_stamp) {
    static const char *const forms[][2] = {
        {"", "time"}, {"", "datetime"}, {"", "dttm"}, {"", "timestamp"}, {"", "at"},
        {"", "dt"},   {"", "ts"},       {"", "utc"},  {"time", ""},      {"datetime", ""},
    };
    for (size_t k = 0; is_stamp && k < CB_COUNT(forms); k++) {
        char dressed[64];
        snprintf(dressed, sizeof dressed, "%s%s%s", forms[k][0], name, forms[k][1]);
        if (cb_same_name(dressed, header)) {
            return true;
        }
    }
    /* Alone, these name a thing and not a time. */
    return cb_same_name(name, header) &&
           !(is_stamp && cb_word_rank("hospital transport response call incident", name) >= 0);
}

bool cb_fields_use(const cb_fields *fields, int column) {
    for (int field = 0; field < CB_FIELDS; field++) {
        if (field != CB_INCIDENT && fields->column[field] == column) {
            return true;
        }
    }
    return false;
}

static int guess_column(const cb_table *head, const cb_fields *fields, const char *names,
                        bool is_stamp) {
    while (*names) {
        char name[32];
        size_t length = strcspn(names, " ");
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        for (int column = 0; column < head->columns; column++) {
            if (is_called(head->header[column], name, is_stamp) && !cb_fields_use(fields, column)) {
                return column;
            }
        }
        names += length + (names[length] == ' ');
    }
    return -1;
}

static bool chose_places(const cb_choices *choices) {
    const char *const *header = choices->header;
    return header[CB_LOCATION] || header[CB_LON] || header[CB_LAT] || header[CB_X] || header[CB_Y];
}

static void guess_columns(const cb_table *head, const cb_choices *choices, cb_fields *fields) {
    int *column = fields->column;
    for (cb_export_field field = 0; field < CB_FIELDS; field++) {
        if (!choices->header[field] && (field < CB_LOCATION || !chose_places(choices))) {
            column[field] = guess_column(head, fields, usual_names[field], field <= CB_CALL_TIME);
        }
    }
    if (column[CB_CALL_TIME] < 0) {
        column[CB_CALL_TIME] = guess_column(head, fields, "time datetime timestamp", false);
    }
    /* Without a stamp for the arrival, a "response time" is likely to be that. */
    if (!choices->header[CB_ENROUTE] && column[CB_ENROUTE] >= 0 && column[CB_ARRIVED] < 0 &&
        is_called(head->header[column[CB_ENROUTE]], "response", true)) {
        column[CB_ENROUTE] = -1;
    }
}

/* Leaves one way of giving the place. */
static cb_status settle_places(const cb_table *head, const cb_choices *choices, cb_fields *fields,
                               cb_error *error) {
    int *column = fields->column;
    bool degrees = column[CB_LON] >= 0 && column[CB_LAT] >= 0;
    bool single = !degrees && column[CB_LOCATION] >= 0;
    bool plane = !degrees && !single && column[CB_X] >= 0 && column[CB_Y] >= 0;
    for (cb_export_field field = CB_LOCATION; field <= CB_Y; field++) {
        bool used = field == CB_LOCATION ? single : field < CB_X ? degrees : plane;
        column[field] = used ? column[field] : -1;
    }
    if (!degrees && !single && !plane) {
        return CB_REJECT(error, cb_header_origin(head),
                         "cannot tell where the calls were; name the columns with --location, or "
                         "with both --lon and --lat, or with --x, --y and --unit");
    }
    fields->surface = plane ? CB_ON_PLANE : CB_ON_GLOBE;
    fields->unit = plane ? cb_chosen(choices, CB_KEY_PLACES_UNIT, 0) : 1;
    if (fields->unit == 0) {
        return CB_REJECT(error, cb_header_origin(head),
                         "the places are x and y; expected their unit, as in --unit m. If they are "
                         "degrees, name them with --lon and --lat");
    }
    return CB_OK;
}

static cb_status read_filter(const cb_table *head, const char *text, cb_pool *pool,
                             cb_filter *filter, cb_error *error) {
    char *values = cb_pool_copy(pool, text);
    CB_TRY(cb_pool_check(pool, error));
    char *header = strsep(&values, "=");
    size_t length = strlen(header);
    filter->excludes = length > 0 && header[length - 1] == '!';
    header[length - filter->excludes] = '\0';
    filter->whole = cb_pool_copy(pool, cb_trim(values));
    while (values) {
        cb_notes_add(&filter->values, pool, "%s", cb_trim(strsep(&values, ",")));
    }
    filter->met = CB_NEW(pool, bool, filter->values.count);
    CB_TRY(cb_pool_check(pool, error));
    return cb_column_headed(head, cb_trim(header), CB_NOWHERE, &filter->column, error);
}

cb_status cb_fields_find(const cb_table *head, const cb_choices *choices, cb_pool *pool,
                         cb_fields *fields, cb_error *error) {
    *fields = (cb_fields){.filter_count = choices->filters.count,
                          .filters = CB_NEW(pool, cb_filter, choices->filters.count),
                          .columns = head->columns,
                          .every_header = head->header,
                          .holds_stamps = CB_NEW(pool, bool, head->columns)};
    CB_TRY(cb_pool_check(pool, error));
    cb_status status = CB_OK;
    for (cb_export_field field = 0; field < CB_FIELDS; field++) {
        const char *header = choices->header[field];
        fields->column[field] = -1;
        if (header && strcasecmp(header, "none") != 0) {
            cb_keep_first(
                &status, cb_column_headed(head, header, CB_NOWHERE, &fields->column[field], error));
        }
    }
    for (size_t k = 0; k < fields->filter_count; k++) {
        cb_keep_first(
            &status, read_filter(head, choices->filters.text[k], pool, &fields->filters[k], error));
    }
    CB_TRY(status);
    guess_columns(head, choices, fields);
    if (fields->column[CB_CALL_TIME] < 0) {
        return CB_REJECT(error, cb_header_origin(head),
                         "cannot tell when the calls came; name that column with --time");
    }
    CB_TRY(settle_places(head, choices, fields, error));
    for (cb_export_field field = 0; field < CB_FIELDS; field++) {
        fields->header[field] =
            fields->column[field] < 0 ? NULL : head->header[fields->column[field]];
    }
    return CB_OK;
}
