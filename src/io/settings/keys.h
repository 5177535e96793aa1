/* The keys of a scenario file. One table drives the reader, --set, the help and the messages. In
 * the keys of a named section, NAME stands for its name. */
#ifndef CB_IO_SETTINGS_KEYS_H
#define CB_IO_SETTINGS_KEYS_H

#include "io/parse/quantity.h"

typedef enum {
    CB_KEY_NAME,
    CB_KEY_DEMAND,
    CB_KEY_BASES,
    CB_KEY_HOSPITALS,
    CB_KEY_ZONE_MAP,
    CB_KEY_PLACES_UNIT,
    CB_KEY_MODEL,
    CB_KEY_TURNOUT,
    CB_KEY_VARIATION,
    CB_KEY_MARGIN,
    CB_KEY_ROUTINE_FACTOR,
    CB_KEY_NODES,
    CB_KEY_ARCS,
    CB_KEY_OSM,
    CB_KEY_SPEED_FACTOR,
    CB_KEY_MAXSPEED,
    CB_KEY_PRIVATE_ROADS,
    CB_KEY_OFFROAD_SPEED,
    CB_KEY_MAX_OFFROAD,
    CB_KEY_TIMES,
    CB_KEY_TIMES_UNIT,
    CB_KEY_CUTOFF,
    CB_KEY_SPEED,
    CB_KEY_DETOUR,
    CB_KEY_MOTORWAY,
    CB_KEY_MOTORWAY_LINK,
    CB_KEY_TRUNK,
    CB_KEY_TRUNK_LINK,
    CB_KEY_PRIMARY,
    CB_KEY_PRIMARY_LINK,
    CB_KEY_SECONDARY,
    CB_KEY_SECONDARY_LINK,
    CB_KEY_TERTIARY,
    CB_KEY_TERTIARY_LINK,
    CB_KEY_UNCLASSIFIED,
    CB_KEY_RESIDENTIAL,
    CB_KEY_LIVING_STREET,
    CB_KEY_SERVICE_ROAD,
    CB_KEY_TRACK,
    CB_KEY_RATE,
    CB_KEY_PROFILE,
    CB_KEY_THRESHOLD,
    CB_KEY_DISPATCH_DELAY,
    CB_KEY_DISPATCH,
    CB_KEY_CANCELLED,
    CB_KEY_PENALTY,
    CB_KEY_SCENE,
    CB_KEY_TRANSPORT_PROBABILITY,
    CB_KEY_HANDOVER,
    CB_KEY_HOSPITAL,
    CB_KEY_DESTINATIONS,
    CB_KEY_CANCELLED_AFTER,
    CB_KEY_AMBULANCES,
    CB_KEY_SHIFTS,
    CB_KEY_LEVELS,
    CB_KEY_STATUSES,
    CB_KEY_WINDOW,
    CB_KEY_LEAST_CALLS,
    CB_KEY_STEP,
    CB_KEY_TOLERANCE,
    CB_KEY_HORIZON,
    CB_KEY_REPLICATIONS,
    CB_KEY_PRECISION,
    CB_KEY_MOST_REPLICATIONS,
    CB_KEY_SEED,
    CB_KEY_CURRENCY,
    CB_KEY_FIRST_DAY,
    CB_KEY_LAST_DAY,
    CB_KEY_RECORDED_CALLS,
    CB_KEY_OUTCOME,
    CB_KEY_COMPARED_CALLS,
    CB_KEY_OBSERVED,
    CB_KEY_SIMULATED,
    CB_KEY_COMPARED_BOUND,
    CB_KEY_BUSY_OBSERVED,
    CB_KEY_BUSY_SIMULATED,
    CB_KEY_SUSPECT,
    CB_KEY_FINGERPRINT,
    CB_KEY_SHARE,
    CB_KEY_PRIORITY_FACTOR,
    CB_KEY_RANK,
    CB_KEY_RESERVE,
    CB_KEY_PRIORITY_DELAY,
    CB_KEY_PRIORITY_SCENE,
    CB_KEY_PRIORITY_TRANSPORT,
    CB_KEY_PERIOD_HOURS,
    CB_KEY_PERIOD_FACTOR,
    CB_KEY_PERIOD_WEIGHT,
    CB_KEY_PERIOD_TIMES,
    CB_KEY_PERIOD_SCENE,
    CB_KEY_PERIOD_HANDOVER,
    CB_KEY_WITHIN,
    CB_KEY_TARGET,
    CB_KEY_MEAN,
    CB_KEY_FEE,
    CB_KEY_FEE_PER_MINUTE,
    CB_KEY_PRIORITIES,
    CB_KEY_ZONES,
    CB_KEY_CLOCK,
    CB_KEY_FINES,
    CB_KEY_COUNT
} cb_key;

/* The keys of [columns], each of which names one column of a table. */
enum {
    CB_RENAMEABLE_COLUMNS = 54
};

/* The choices of travel.maxspeed and travel.private_roads. */
enum {
    CB_USE_MAXSPEED,
    CB_IGNORE_MAXSPEED
};

enum {
    CB_PRIVATE_ROADS_CLOSED,
    CB_PRIVATE_ROADS_OPEN
};

typedef enum {
    CB_AS_TEXT, /* also a duration distribution, which has a reader of its own */
    CB_AS_PATH,
    CB_AS_CHOICE,
    CB_AS_UNIT,
    CB_AS_QUANTITY,
    CB_AS_WHOLE
} cb_key_kind;

/* When a key counts. Where it counts and has no default, it must be given. */
typedef enum {
    CB_ALWAYS,
    CB_IF_ASKED, /* the reader that needs it says so */
    CB_WITH_TRANSPORT,
    CB_WITH_CANCELLING,
    CB_WITH_ROADS,
    CB_WITH_ROAD_TABLES,
    CB_WITH_OSM,
    CB_WITH_MATRIX,
    CB_WITH_LINES
} cb_key_use;

typedef struct {
    cb_key_kind kind;
    cb_dimension dimension;
    double least;
    double most;
    const char *choices; /* in the order of their enum */
    bool or_law;         /* a law may stand for the quantity; its number is then NAN */
} cb_key_form;

typedef struct {
    const char *name;
    cb_key_use use;
    const char *fallback;
    cb_key_form form;
    const char *meaning; /* reads well after "expected" */
} cb_key_spec;

extern const cb_key_spec cb_keys[CB_KEY_COUNT];

/* Checks a value, and gives its number in the library's units, or the place of its choice. */
bool cb_key_parse(cb_key key, const char *text, double *number);

#endif
