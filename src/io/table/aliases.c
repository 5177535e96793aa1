#include "io/table/aliases.h"

#include <string.h>

#include "base/error.h"
#include "base/spelling.h"

static const char *const aliases[][2] = {
    {"id", "code node node_id point_id station_id base_id hospital_id facility_id site_id post_id "
           "cell_id objectid"},
    {"name",
     "station_name base_name hospital_name hospital_names facility_name common_name site_name"},
    {"lon", "lng long longitude"},
    {"lat", "latitude"},
    {"x", "easting"},
    {"y", "northing"},
    {"weight", "calls demand population"},
    {"from", "origin source from_id"},
    {"to", "destination target to_id"},
    {"days", "day"},
    {"day", "weekday day_of_week day_name dow days"},
    {"start", "from begin start_time"},
    {"end", "to until finish end_time"},
    {"base", "station post"},
    {"time", "duration travel_time seconds minutes time_s time_sec time_seconds time_min "
             "time_minutes duration_s duration_sec duration_seconds duration_min duration_minutes"},
};

const char *cb_aliases_of(const char *column) {
    for (size_t k = 0; k < CB_COUNT(aliases); k++) {
        if (strcmp(aliases[k][0], column) == 0) {
            return aliases[k][1];
        }
    }
    return "";
}

bool cb_is_known_header(const char *header) {
    bool known =
        cb_name_listed("zone ambulances capacity share access hour free rank "
                       "hours shift unit units vehicle mon tue wed monday tuesday wednesday",
                       header);
    for (size_t k = 0; k < CB_COUNT(aliases) && !known; k++) {
        known = cb_same_name(aliases[k][0], header) || cb_name_listed(aliases[k][1], header);
    }
    return known;
}

bool cb_heads_a_list(const char *header) {
    return cb_name_listed("id name base station post hospital", header) ||
           cb_name_listed(cb_aliases_of("id"), header);
}
