#include "io/osm/tags.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/osm/maxspeed.h"

static const struct {
    const char *highways;
    cb_key speed;
} classes[] = {
    {"residential", CB_KEY_RESIDENTIAL},
    {"service", CB_KEY_SERVICE_ROAD},
    {"track", CB_KEY_TRACK},
    {"unclassified road busway", CB_KEY_UNCLASSIFIED},
    {"living_street", CB_KEY_LIVING_STREET},
    {"tertiary", CB_KEY_TERTIARY},
    {"secondary", CB_KEY_SECONDARY},
    {"primary", CB_KEY_PRIMARY},
    {"trunk", CB_KEY_TRUNK},
    {"motorway", CB_KEY_MOTORWAY},
    {"tertiary_link", CB_KEY_TERTIARY_LINK},
    {"secondary_link", CB_KEY_SECONDARY_LINK},
    {"primary_link", CB_KEY_PRIMARY_LINK},
    {"trunk_link", CB_KEY_TRUNK_LINK},
    {"motorway_link", CB_KEY_MOTORWAY_LINK},
};

static const char PATHS[] = "pedestrian footway cycleway path bridleway";
static const char YES[] = "yes true 1";
static const char WELCOME[] = "yes designated official permissive destination delivery emergency";

/* NULL if the way has no such tag. */
static const char *find(cb_osm_tags tags, const char *key) {
    for (int k = 0; k < tags.count; k++) {
        if (tags.tag[k].key && strcmp(tags.tag[k].key, key) == 0) {
            return tags.tag[k].value;
        }
    }
    return NULL;
}

static bool is_one_of(const char *words, const char *value) {
    return value && cb_word_rank(words, value) >= 0;
}

static bool has_value(cb_osm_tags tags, const char *key, const char *words) {
    return is_one_of(words, find(tags, key));
}

/* Whether the tag has another value at some times or for some vehicles. */
static bool has_exceptions(cb_osm_tags tags, const char *key) {
    char conditional[64];
    snprintf(conditional, sizeof conditional, "%s:conditional", key);
    return find(tags, conditional) != NULL;
}

static bool is_for_ambulances(cb_osm_tags tags) {
    return has_value(tags, "emergency", WELCOME) ||
           has_value(tags, "service", "emergency_access") || has_value(tags, "access", "emergency");
}

static bool is_for_buses(cb_osm_tags tags) {
    return has_value(tags, "bus", WELCOME) || has_value(tags, "psv", WELCOME);
}

static bool is_open(cb_osm_tags tags, bool private_is_open) {
    static const char *const narrowest_first[] = {"motorcar", "motor_vehicle", "vehicle", "access"};
    if (has_value(tags, "emergency", "no")) {
        return false;
    }
    if (is_for_ambulances(tags) || is_for_buses(tags)) {
        return true;
    }
    for (size_t k = 0; k < CB_COUNT(narrowest_first); k++) {
        const char *access = find(tags, narrowest_first[k]);
        if (access) {
            return !is_one_of(private_is_open ? "no" : "no private", access) ||
                   has_exceptions(tags, narrowest_first[k]);
        }
    }
    return true;
}

/* The key of the way's speed, or CB_KEY_COUNT if it is no road. */
static cb_key class_of(cb_osm_tags tags) {
    const char *highway = find(tags, "highway");
    if (!highway || has_value(tags, "area", YES)) {
        return CB_KEY_COUNT;
    }
    for (size_t k = 0; k < CB_COUNT(classes); k++) {
        if (is_one_of(classes[k].highways, highway)) {
            return classes[k].speed;
        }
    }
    /* On a path, access=yes speaks only of walkers and riders. */
    bool drivable = is_for_ambulances(tags) || is_for_buses(tags) ||
                    has_value(tags, "motor_vehicle", WELCOME) ||
                    has_value(tags, "motorcar", WELCOME);
    return drivable && is_one_of(PATHS, highway) ? CB_KEY_TRACK : CB_KEY_COUNT;
}

typedef enum {
    BOTH_WAYS,
    FORWARD_ONLY,
    BACKWARD_ONLY
} direction;

static direction direction_of(cb_osm_tags tags, cb_key class) {
    static const char *const narrowest_first[] = {
        "oneway:emergency", "oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway",
    };
    for (size_t k = 0; k < CB_COUNT(narrowest_first); k++) {
        const char *oneway = find(tags, narrowest_first[k]);
        if (has_exceptions(tags, narrowest_first[k])) {
            return BOTH_WAYS;
        }
        if (is_one_of(YES, oneway)) {
            return FORWARD_ONLY;
        }
        if (is_one_of("-1 reverse", oneway)) {
            return BACKWARD_ONLY;
        }
        /* Besides no, false and 0, this takes in reversible, alternating and the unknown. */
        if (oneway) {
            return BOTH_WAYS;
        }
    }
    bool implied = class == CB_KEY_MOTORWAY || has_value(tags, "junction", "roundabout circular");
    return implied ? FORWARD_ONLY : BOTH_WAYS;
}

static double speed_of(cb_osm_tags tags, const char *directed_key, cb_key class,
                       const cb_setting *value) {
    const char *directed = find(tags, directed_key);
    const char *limit = directed ? directed : find(tags, "maxspeed");
    double speed = value[class].number;
    if (limit && value[CB_KEY_MAXSPEED].number == CB_USE_MAXSPEED) {
        speed = cb_osm_maxspeed(limit, speed);
    }
    return speed * value[CB_KEY_SPEED_FACTOR].number;
}

bool cb_osm_road_of(cb_osm_tags tags, const cb_setting *value, cb_osm_road *road) {
    cb_key class = class_of(tags);
    bool private_is_open = value[CB_KEY_PRIVATE_ROADS].number == CB_PRIVATE_ROADS_OPEN;
    if (class == CB_KEY_COUNT || !is_open(tags, private_is_open)) {
        return false;
    }
    direction allowed = direction_of(tags, class);
    *road = (cb_osm_road){
        .forward = allowed == BACKWARD_ONLY ? 0 : speed_of(tags, "maxspeed:forward", class, value),
        .backward = allowed == FORWARD_ONLY ? 0 : speed_of(tags, "maxspeed:backward", class, value),
        .has_access = class != CB_KEY_MOTORWAY && class != CB_KEY_MOTORWAY_LINK,
    };
    return true;
}
