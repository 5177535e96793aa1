#include "io/osm/tags.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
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

/* What the tag is at some times or for some vehicles, or "". */
static const char *exceptions_of(cb_osm_tags tags, const char *key) {
    static const char SUFFIX[] = ":conditional";
    size_t length = strlen(key);
    for (int k = 0; k < tags.count; k++) {
        const char *name = tags.tag[k].key;
        if (name && strncmp(name, key, length) == 0 && strcmp(name + length, SUFFIX) == 0) {
            return tags.tag[k].value ? tags.tag[k].value : "";
        }
    }
    return "";
}

static bool has_exceptions(cb_osm_tags tags, const char *key) {
    return *exceptions_of(tags, key) != '\0';
}

typedef struct {
    char text[64];
} exception;

/* Takes the first value off a list such as "80 @ (Mo 7:00-9:00; Tu); 100 @ dry". */
static const char *next_exception(const char **list, exception *value) {
    const char *rest = *list;
    snprintf(value->text, sizeof value->text, "%.*s", (int)strcspn(rest, "@"), rest);
    rest += strcspn(rest, "@");
    for (int depth = 0; *rest && (*rest != ';' || depth > 0); rest++) {
        depth += (*rest == '(') - (*rest == ')');
    }
    *list = rest + (*rest == ';');
    return cb_trim(value->text);
}

/* Whether the tag ever lets its vehicles in. */
static bool admits(cb_osm_tags tags, const char *key) {
    bool found = has_value(tags, key, WELCOME);
    exception value;
    for (const char *list = exceptions_of(tags, key); *list && !found;) {
        found = is_one_of(WELCOME, next_exception(&list, &value));
    }
    return found;
}

static bool is_for_ambulances(cb_osm_tags tags) {
    return admits(tags, "emergency") || has_value(tags, "service", "emergency_access") ||
           has_value(tags, "access", "emergency");
}

static bool is_for_buses(cb_osm_tags tags) {
    return admits(tags, "bus") || admits(tags, "psv");
}

static bool is_open(cb_osm_tags tags, bool private_is_open) {
    static const char *const narrowest_first[] = {"motorcar", "motor_vehicle", "vehicle", "access"};
    if (has_value(tags, "emergency", "no") && !admits(tags, "emergency")) {
        return false;
    }
    if (is_for_ambulances(tags) || is_for_buses(tags)) {
        return true;
    }
    for (size_t k = 0; k < CB_COUNT(narrowest_first); k++) {
        if (has_exceptions(tags, narrowest_first[k]) && admits(tags, narrowest_first[k])) {
            return true;
        }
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
                    admits(tags, "motor_vehicle") || admits(tags, "motorcar") ||
                    admits(tags, "vehicle");
    return drivable && is_one_of(PATHS, highway) ? CB_KEY_TRACK : CB_KEY_COUNT;
}

typedef enum {
    BOTH_WAYS,
    FORWARD_ONLY,
    BACKWARD_ONLY
} direction;

static bool buses_go_both_ways(cb_osm_tags tags) {
    return has_value(tags, "oneway:bus", "no false 0") ||
           has_value(tags, "oneway:psv", "no false 0") || has_exceptions(tags, "oneway:bus") ||
           has_exceptions(tags, "oneway:psv") || has_value(tags, "busway", "opposite_lane") ||
           has_value(tags, "busway:left", "opposite_lane") ||
           has_value(tags, "busway:right", "opposite_lane");
}

static direction direction_of(cb_osm_tags tags, cb_key class) {
    static const char *const narrowest_first[] = {
        "oneway:emergency", "oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway",
    };
    if (!find(tags, "oneway:emergency") && buses_go_both_ways(tags)) {
        return BOTH_WAYS;
    }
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

/* Each of these returns `speed`, or the highest limit above it. */

static double highest_limit(cb_osm_tags tags, const char *const *keys, size_t count, double speed) {
    for (size_t k = 0; k < count; k++) {
        const char *limit = find(tags, keys[k]);
        speed = limit ? cb_max(speed, cb_osm_maxspeed(limit, speed)) : speed;
    }
    return speed;
}

static double highest_exception(cb_osm_tags tags, const char *key, double speed) {
    exception value;
    for (const char *list = exceptions_of(tags, key); *list;) {
        speed = cb_max(speed, cb_osm_maxspeed(next_exception(&list, &value), speed));
    }
    return speed;
}

static double posted_speed(cb_osm_tags tags, const char *directed_key, double of_class) {
    static const char *const zones[] = {"maxspeed:type", "source:maxspeed", "zone:traffic",
                                        "zone:maxspeed"};
    static const char *const special[] = {"maxspeed:emergency", "maxspeed:motorcar",
                                          "maxspeed:lanes"};
    const char *directed = find(tags, directed_key);
    const char *limit = directed ? directed : find(tags, "maxspeed");
    double usual = highest_limit(tags, zones, CB_COUNT(zones), of_class);
    double speed = limit ? cb_osm_maxspeed(limit, usual) : usual;
    speed = highest_limit(tags, special, CB_COUNT(special), speed);
    return highest_exception(tags, directed_key, highest_exception(tags, "maxspeed", speed));
}

static double speed_of(cb_osm_tags tags, const char *directed_key, cb_key class,
                       const cb_setting *value) {
    double speed = value[class].number;
    if (value[CB_KEY_MAXSPEED].number == CB_USE_MAXSPEED) {
        speed = posted_speed(tags, directed_key, speed);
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
