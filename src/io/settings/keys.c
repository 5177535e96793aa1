#include "io/settings/keys.h"

#include <math.h>
#include <string.h>

#include "base/text.h"
#include "scenario/scenario.h"

// clang-format off
#define TEXT                             {CB_AS_TEXT, CB_BARE_NUMBER, 0, 0, NULL, false}
#define PATH                             {CB_AS_PATH, CB_BARE_NUMBER, 0, 0, NULL, false}
#define CHOICE(words)                    {CB_AS_CHOICE, CB_BARE_NUMBER, 0, 0, words, false}
#define UNIT(dimension)                  {CB_AS_UNIT, dimension, 0, 0, NULL, false}
#define QUANTITY(dimension, least, most) {CB_AS_QUANTITY, dimension, least, most, NULL, false}
#define WHOLE(least, most)               {CB_AS_WHOLE, CB_BARE_NUMBER, least, most, NULL, false}
#define TIME_OR_LAW                      {CB_AS_QUANTITY, CB_TIME, 0, 1440, NULL, true}

#define ROAD_CLASS(highway, speed) \
    {"speeds." highway, CB_WITH_OSM, speed, QUANTITY(CB_SPEED, 1e-3, 1e9), \
        "a positive speed with a unit, for highway=" highway " without a maxspeed"}

const cb_key_spec cb_keys[CB_KEY_COUNT] = {
    [CB_KEY_NAME] = {"scenario.name", CB_IF_ASKED, "", TEXT,
        "a name for reports"},

    [CB_KEY_DEMAND] = {"places.demand", CB_ALWAYS, "", PATH,
        "a CSV file of the places where calls arise, with their weights"},
    [CB_KEY_BASES] = {"places.bases", CB_ALWAYS, "", PATH,
        "a CSV file of the places where ambulances may wait"},
    [CB_KEY_HOSPITALS] = {"places.hospitals", CB_WITH_TRANSPORT, "", PATH,
        "a CSV file of hospitals, unless nobody is transported"},
    [CB_KEY_ZONE_MAP] = {"places.zones", CB_IF_ASKED, "", PATH,
        "a GeoJSON, KML or shapefile of polygons, which gives each demand point its zone"},
    [CB_KEY_PLACES_UNIT] = {"places.unit", CB_IF_ASKED, "", UNIT(CB_DISTANCE),
        "the unit of x and y: km, m, mi or ft"},

    [CB_KEY_MODEL] = {"travel.model", CB_ALWAYS, "", CHOICE("roads matrix manhattan straight"),
        "roads, matrix, manhattan or straight"},
    [CB_KEY_TURNOUT] = {"travel.turnout", CB_ALWAYS, "0 s", TIME_OR_LAW,
        "the time to leave a base, with a unit, such as 45 s, or its law"},
    [CB_KEY_VARIATION] = {"travel.variation", CB_ALWAYS, "0%", QUANTITY(CB_SHARE, 0, 2),
        "the sd of a drive to the scene as a share of its mean, from 0% to 200%"},
    [CB_KEY_MARGIN] = {"travel.margin", CB_ALWAYS, "0%", QUANTITY(CB_SHARE, 0, 0.9),
        "how much shorter all drives may really be, from 0% to 90%"},
    [CB_KEY_ROUTINE_FACTOR] = {"travel.routine_factor", CB_ALWAYS, "1",
        QUANTITY(CB_BARE_NUMBER, 0.1, 10),
        "how many times as long a drive takes without sirens, from 0.1 to 10"},
    [CB_KEY_NODES] = {"travel.nodes", CB_WITH_ROAD_TABLES, "", PATH,
        "a CSV file of road nodes, unless travel.osm names a map"},
    [CB_KEY_ARCS] = {"travel.arcs", CB_WITH_ROAD_TABLES, "", PATH,
        "a CSV file of roads between nodes, one direction a row"},
    [CB_KEY_OSM] = {"travel.osm", CB_WITH_OSM, "", PATH,
        "an OpenStreetMap file, .osm.pbf or .osm, in place of nodes and arcs"},
    [CB_KEY_SPEED_FACTOR] = {"travel.speed_factor", CB_WITH_OSM, "1",
        QUANTITY(CB_BARE_NUMBER, 0.1, 10),
        "how many times the map's speeds an ambulance makes with sirens, from 0.1 to 10"},
    [CB_KEY_MAXSPEED] = {"travel.maxspeed", CB_WITH_OSM, "use", CHOICE("use ignore"),
        "use, or ignore to give every road the speed of its class"},
    [CB_KEY_PRIVATE_ROADS] = {"travel.private_roads", CB_WITH_OSM, "closed", CHOICE("closed open"),
        "closed, or open if ambulances drive through private roads"},
    [CB_KEY_OFFROAD_SPEED] = {"travel.offroad_speed", CB_WITH_ROADS, "40 km/h",
        QUANTITY(CB_SPEED, 1e-3, 1e9),
        "a positive speed between a place and its road, with a unit, such as 30 km/h"},
    [CB_KEY_MAX_OFFROAD] = {"travel.max_offroad", CB_WITH_ROADS, "10 km",
        QUANTITY(CB_DISTANCE, 0, 1e9),
        "the furthest that a place may be from the roads, with a unit, such as 5 km"},
    [CB_KEY_TIMES] = {"travel.times", CB_WITH_MATRIX, "", PATH,
        "a table of driving times between places, or a router's JSON"},
    [CB_KEY_TIMES_UNIT] = {"travel.unit", CB_WITH_MATRIX, "", UNIT(CB_TIME),
        "the unit of the matrix: s, min or h"},
    [CB_KEY_CUTOFF] = {"travel.cutoff", CB_IF_ASKED, "", QUANTITY(CB_TIME, 1e-3, 1e6),
        "the time at which the matrix's router gave up, with a unit, such as 30 min"},
    [CB_KEY_SPEED] = {"travel.speed", CB_WITH_LINES, "", QUANTITY(CB_SPEED, 1e-3, 1e9),
        "a positive speed with sirens, with a unit, such as 50 km/h or 30 mph"},
    [CB_KEY_DETOUR] = {"travel.detour", CB_WITH_LINES, "1", QUANTITY(CB_BARE_NUMBER, 0.1, 10),
        "how many times as long a route is as its line, from 0.1 to 10"},

    [CB_KEY_MOTORWAY] = ROAD_CLASS("motorway", "110 km/h"),
    [CB_KEY_MOTORWAY_LINK] = ROAD_CLASS("motorway_link", "70 km/h"),
    [CB_KEY_TRUNK] = ROAD_CLASS("trunk", "90 km/h"),
    [CB_KEY_TRUNK_LINK] = ROAD_CLASS("trunk_link", "60 km/h"),
    [CB_KEY_PRIMARY] = ROAD_CLASS("primary", "70 km/h"),
    [CB_KEY_PRIMARY_LINK] = ROAD_CLASS("primary_link", "50 km/h"),
    [CB_KEY_SECONDARY] = ROAD_CLASS("secondary", "60 km/h"),
    [CB_KEY_SECONDARY_LINK] = ROAD_CLASS("secondary_link", "50 km/h"),
    [CB_KEY_TERTIARY] = ROAD_CLASS("tertiary", "50 km/h"),
    [CB_KEY_TERTIARY_LINK] = ROAD_CLASS("tertiary_link", "40 km/h"),
    [CB_KEY_UNCLASSIFIED] = ROAD_CLASS("unclassified", "50 km/h"),
    [CB_KEY_RESIDENTIAL] = ROAD_CLASS("residential", "40 km/h"),
    [CB_KEY_LIVING_STREET] = ROAD_CLASS("living_street", "20 km/h"),
    [CB_KEY_SERVICE_ROAD] = ROAD_CLASS("service", "20 km/h"),
    [CB_KEY_TRACK] = ROAD_CLASS("track", "20 km/h"),

    [CB_KEY_RATE] = {"calls.rate", CB_ALWAYS, "", QUANTITY(CB_RATE, 1e-9, CB_HIGHEST_RATE),
        "a call rate with a unit, such as 8/h or 190/d, above 0 and at most 10000/h"},
    [CB_KEY_PROFILE] = {"calls.profile", CB_IF_ASKED, "", PATH,
        "a CSV file of the call rate by hour, or by day and hour"},
    [CB_KEY_THRESHOLD] = {"calls.threshold", CB_IF_ASKED, "", QUANTITY(CB_TIME, 0, 14400),
        "the longest response that is on time, with a unit, such as 8 min or 8:59"},
    [CB_KEY_DISPATCH_DELAY] = {"calls.dispatch_delay", CB_ALWAYS, "0 s", TIME_OR_LAW,
        "the time from a call to its dispatch, with a unit, such as 40 s, or its law"},
    [CB_KEY_DISPATCH] = {"calls.dispatch", CB_ALWAYS, "fifo", CHOICE("fifo priority holding"),
        "fifo to take calls in turn, priority to go by rank, or holding if low ranks may be held back"},
    [CB_KEY_CANCELLED] = {"calls.cancelled", CB_ALWAYS, "0%", QUANTITY(CB_SHARE, 0, 0.99),
        "the share of dispatches that are cancelled on the way, from 0% to 99%"},
    [CB_KEY_PENALTY] = {"calls.penalty", CB_ALWAYS, "late", TEXT,
        "late, response, logistic, lateness, mixed, or a CSV file of minutes and penalty"},

    [CB_KEY_SCENE] = {"service.scene", CB_ALWAYS, "", TEXT,
        "the law of the time on scene, such as exponential(mean=12 min)"},
    [CB_KEY_TRANSPORT_PROBABILITY] = {"service.transport_probability", CB_ALWAYS, "",
        QUANTITY(CB_SHARE, 0, 1),
        "the share of calls that go to hospital, such as 0.75 or 75%"},
    [CB_KEY_HANDOVER] = {"service.handover", CB_WITH_TRANSPORT, "", TEXT,
        "the law of the time at hospital, such as gamma(mean=30 min, sd=12 min)"},
    [CB_KEY_HOSPITAL] = {"service.hospital", CB_ALWAYS, "nearest", CHOICE("nearest shares"),
        "nearest, or shares to draw the hospital by its share column"},
    [CB_KEY_DESTINATIONS] = {"service.destinations", CB_IF_ASKED, "", PATH,
        "a CSV file of from, hospital and share, where from is a demand point or a zone"},
    [CB_KEY_CANCELLED_AFTER] = {"service.cancelled_after", CB_WITH_CANCELLING, "", TIME_OR_LAW,
        "the law of a cancelled call's busy time, such as exponential(mean=6 min)"},

    [CB_KEY_AMBULANCES] = {"fleet.ambulances", CB_IF_ASKED, "", WHOLE(1, CB_MOST_AMBULANCES),
        "a whole number of ambulances, from 1 to 2000"},
    [CB_KEY_SHIFTS] = {"fleet.shifts", CB_IF_ASKED, "", PATH,
        "a CSV file of shifts, or a grid of days and hours, in place of a fixed fleet"},
    [CB_KEY_LEVELS] = {"fleet.levels", CB_IF_ASKED, "", TEXT,
        "the values of a roster's level column that count, with commas between"},
    [CB_KEY_STATUSES] = {"fleet.statuses", CB_IF_ASKED, "", TEXT,
        "the values of a roster's status column that count, with commas between"},

    [CB_KEY_WINDOW] = {"contract.window", CB_ALWAYS, "month", CHOICE("week month quarter year"),
        "week, month, quarter or year: the time over which compliance is judged"},
    [CB_KEY_LEAST_CALLS] = {"contract.least_calls", CB_ALWAYS, "1", WHOLE(1, 1e7),
        "a whole number of scored calls, from 1, with fewer of which a window joins the next"},

    [CB_KEY_STEP] = {"bound.step", CB_ALWAYS, "0.4 min", QUANTITY(CB_TIME, 0.01, 60),
        "the spacing of the grid of busy times, with a unit, from 0.01 min to 60 min"},
    [CB_KEY_TOLERANCE] = {"bound.tolerance", CB_ALWAYS, "0.0001", QUANTITY(CB_SHARE, 1e-9, 0.5),
        "the gap allowed in each cell of the busy-time table, from 1e-9 to 0.5"},

    [CB_KEY_HORIZON] = {"run.horizon", CB_ALWAYS, "14 d", QUANTITY(CB_TIME, 1, 36525 * 1440),
        "the length of a replication, with a unit, such as 14 d, from 1 min to 100 years"},
    [CB_KEY_REPLICATIONS] = {"run.replications", CB_ALWAYS, "1000", WHOLE(1, 1e7),
        "a whole number of replications, from 1 to 10000000"},
    [CB_KEY_PRECISION] = {"run.precision", CB_IF_ASKED, "", TEXT,
        "the half-width of the 95% intervals, in place of replications, such as 0.1% or 2 s"},
    [CB_KEY_MOST_REPLICATIONS] = {"run.max_replications", CB_ALWAYS, "16000", WHOLE(1, 1e7),
        "the budget of replications for a precision or a close verdict, from 1 to 10000000"},
    [CB_KEY_SEED] = {"run.seed", CB_ALWAYS, "1", WHOLE(0, 0x1p53 - 1),
        "a whole number that fixes the random calls, from 0 to 9007199254740991"},

    [CB_KEY_CURRENCY] = {"contract.currency", CB_IF_ASKED, "", TEXT,
        "the sign or code of the currency, such as $ or EUR"},

    [CB_KEY_FIRST_DAY] = {"provenance.first_day", CB_IF_ASKED, "", TEXT,
        "the first day of the data behind the scenario, such as 2020-04-07"},
    [CB_KEY_LAST_DAY] = {"provenance.last_day", CB_IF_ASKED, "", TEXT,
        "the last day of the data behind the scenario, such as 2020-04-20"},
    [CB_KEY_RECORDED_CALLS] = {"provenance.calls", CB_IF_ASKED, "", WHOLE(1, 1e12),
        "the number of recorded calls behind the scenario"},

    [CB_KEY_OUTCOME] = {"validation.outcome", CB_IF_ASKED, "", CHOICE("passed failed"),
        "passed, or failed if the bound was above the observed share of late calls"},
    [CB_KEY_COMPARED_CALLS] = {"validation.calls", CB_IF_ASKED, "", TEXT,
        "the calls that the check's late shares are of, such as priority 3"},
    [CB_KEY_OBSERVED] = {"validation.observed", CB_IF_ASKED, "", QUANTITY(CB_SHARE, 0, 1),
        "the share of those calls that were late, such as 27%"},
    [CB_KEY_SIMULATED] = {"validation.simulated", CB_IF_ASKED, "", QUANTITY(CB_SHARE, 0, 1),
        "the share that were late in the replay, such as 25%"},
    [CB_KEY_COMPARED_BOUND] = {"validation.bound", CB_IF_ASKED, "", QUANTITY(CB_SHARE, 0, 1),
        "the bound on that share, such as 12%"},
    [CB_KEY_BUSY_OBSERVED] = {"validation.busy_observed", CB_IF_ASKED, "",
        QUANTITY(CB_BARE_NUMBER, 0, 1e9), "the mean number of ambulances that were busy"},
    [CB_KEY_BUSY_SIMULATED] = {"validation.busy_simulated", CB_IF_ASKED, "",
        QUANTITY(CB_BARE_NUMBER, 0, 1e9), "the mean number that were busy in the replay"},
    [CB_KEY_SUSPECT] = {"validation.suspect", CB_IF_ASKED, "", TEXT,
        "the key that is likeliest to be wrong, if the check failed"},
    [CB_KEY_FINGERPRINT] = {"validation.inputs", CB_IF_ASKED, "", TEXT,
        "the fingerprint of the inputs that were checked, as import writes it"},

    [CB_KEY_SHARE] = {"priority.NAME.share", CB_ALWAYS, "", QUANTITY(CB_SHARE, 1e-9, 1),
        "the priority's share of calls, above zero, such as 30%"},
    [CB_KEY_PRIORITY_FACTOR] = {"priority.NAME.travel_factor", CB_ALWAYS, "1",
        QUANTITY(CB_BARE_NUMBER, 0.1, 10),
        "how many times as long the drive to its calls takes, from 0.1 to 10"},
    [CB_KEY_RANK] = {"priority.NAME.rank", CB_IF_ASKED, "", WHOLE(1, 1000),
        "a whole number, where 1 is the highest priority"},
    [CB_KEY_RESERVE] = {"priority.NAME.reserve", CB_ALWAYS, "0", WHOLE(0, CB_MOST_AMBULANCES),
        "the number of free ambulances that are kept from its rank and all lower ones"},
    [CB_KEY_PRIORITY_DELAY] = {"priority.NAME.dispatch_delay", CB_IF_ASKED, "", TIME_OR_LAW,
        "the priority's own dispatch delay, with a unit, such as 40 s, or its law"},
    [CB_KEY_PRIORITY_SCENE] = {"priority.NAME.scene", CB_IF_ASKED, "", TEXT,
        "the priority's own law of the time on scene"},
    [CB_KEY_PRIORITY_TRANSPORT] = {"priority.NAME.transport_probability", CB_IF_ASKED, "",
        QUANTITY(CB_SHARE, 0, 1),
        "the share of the priority's calls that go to hospital, such as 0.75 or 75%"},

    [CB_KEY_PERIOD_HOURS] = {"period.NAME.hours", CB_ALWAYS, "", TEXT,
        "days and 24-hour times for each stretch, such as Mon-Fri 07:00-09:00, Sat/Sun 10:00-14:00"},
    [CB_KEY_PERIOD_FACTOR] = {"period.NAME.travel_factor", CB_ALWAYS, "1",
        QUANTITY(CB_BARE_NUMBER, 0.1, 10),
        "how many times as long every drive takes, from 0.1 to 10"},
    [CB_KEY_PERIOD_WEIGHT] = {"period.NAME.weight", CB_IF_ASKED, "", TEXT,
        "the column of the demand table that has the period's weights"},
    [CB_KEY_PERIOD_TIMES] = {"period.NAME.times", CB_IF_ASKED, "", PATH,
        "the period's own matrix of driving times"},
    [CB_KEY_PERIOD_SCENE] = {"period.NAME.scene", CB_IF_ASKED, "", TEXT,
        "the period's own law of the time on scene"},
    [CB_KEY_PERIOD_HANDOVER] = {"period.NAME.handover", CB_IF_ASKED, "", TEXT,
        "the period's own law of the time at hospital"},

    [CB_KEY_WITHIN] = {"standard.NAME.within", CB_IF_ASKED, "", QUANTITY(CB_TIME, 0, 14400),
        "the longest response that is on time, with a unit, such as 8 min or 8:59"},
    [CB_KEY_TARGET] = {"standard.NAME.target", CB_IF_ASKED, "", QUANTITY(CB_SHARE, 0.01, 1),
        "the share of calls that must be on time, such as 90% or 0.9"},
    [CB_KEY_MEAN] = {"standard.NAME.mean", CB_IF_ASKED, "", QUANTITY(CB_TIME, 0.01, 14400),
        "the longest mean response that is allowed, with a unit, such as 7 min"},
    [CB_KEY_FEE] = {"standard.NAME.fee", CB_ALWAYS, "0", QUANTITY(CB_BARE_NUMBER, 0, 1e9),
        "the charge for each late call, from 0 to 1e9 and without a currency, such as 250"},
    [CB_KEY_FEE_PER_MINUTE] = {"standard.NAME.fee_per_minute", CB_ALWAYS, "0",
        QUANTITY(CB_BARE_NUMBER, 0, 1e9),
        "the charge for each late minute, from 0 to 1e9 and without a currency, such as 10"},
    [CB_KEY_PRIORITIES] = {"standard.NAME.priorities", CB_IF_ASKED, "", TEXT,
        "names of [priority.NAME] sections, with commas between"},
    [CB_KEY_ZONES] = {"standard.NAME.zones", CB_IF_ASKED, "", TEXT,
        "zones of the demand table's zone column or of places.zones, with commas between"},
    [CB_KEY_CLOCK] = {"standard.NAME.clock", CB_ALWAYS, "call", CHOICE("call notified assigned"),
        "call, notified to leave out the dispatch delay, or assigned to leave out the wait too"},
    [CB_KEY_FINES] = {"standard.NAME.fines", CB_IF_ASKED, "", PATH,
        "a CSV file of below and amount: the fine for a window whose share on time is below a level"},
};
// clang-format on

bool cb_key_parse(cb_key key, const char *text, double *number) {
    const cb_key_form *form = &cb_keys[key].form;
    if (form->or_law && strchr(text, '(')) {
        *number = NAN;
        return true;
    }
    switch (form->kind) {
    case CB_AS_TEXT:
    case CB_AS_PATH:
        return *text != '\0';
    case CB_AS_CHOICE:
        *number = cb_word_rank(form->choices, text);
        return *number >= 0;
    case CB_AS_UNIT:
        *number = cb_unit_size(text, form->dimension);
        return *number > 0;
    default:
        return cb_parse_quantity(text, form->dimension, number) && *number >= form->least &&
               *number <= form->most && (form->kind != CB_AS_WHOLE || *number == floor(*number));
    }
}

const char *cb_key_name(size_t index) {
    return index < CB_KEY_COUNT ? cb_keys[index].name : NULL;
}

const char *cb_key_meaning(size_t index) {
    return index < CB_KEY_COUNT ? cb_keys[index].meaning : NULL;
}

const char *cb_key_default(size_t index) {
    return index < CB_KEY_COUNT ? cb_keys[index].fallback : NULL;
}

const char *cb_key_choices(size_t index) {
    if (index >= CB_KEY_COUNT) {
        return NULL;
    }
    return cb_keys[index].form.choices ? cb_keys[index].form.choices : "";
}

int cb_key_is_path(size_t index) {
    return index < CB_KEY_COUNT && cb_keys[index].form.kind == CB_AS_PATH;
}
