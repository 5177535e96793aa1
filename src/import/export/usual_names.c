#include "import/export/usual_names.h"

#include <stdio.h>
#include <string.h>

#include "base/spelling.h"
#include "base/text.h"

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

int cb_usual_name_rank(cb_export_field field, const char *header) {
    const char *names = usual_names[field];
    for (int rank = 0; names && *names; rank++) {
        char name[32];
        size_t length = strcspn(names, " ");
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        if (is_called(header, name, field <= CB_CALL_TIME)) {
            return rank;
        }
        names += length + (names[length] == ' ');
    }
    return -1;
}
