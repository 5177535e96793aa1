#include "io/osm/contents.h"

/* Field numbers, from the format's osmformat.proto. */
enum {
    HEADER_REQUIRED_FEATURE = 4,
    BLOCK_STRINGS = 1,
    BLOCK_GROUP = 2,
    BLOCK_GRANULARITY = 17,
    BLOCK_LAT_OFFSET = 19,
    BLOCK_LON_OFFSET = 20,
    STRINGS_STRING = 1,
    GROUP_PLAIN_NODE = 1,
    GROUP_DENSE_NODES = 2,
    GROUP_WAY = 3,
    DENSE_IDS = 1,
    DENSE_INFO = 5,
    DENSE_LATS = 8,
    DENSE_LONS = 9,
    DENSE_TAGS = 10,
    WAY_KEYS = 2,
    WAY_VALUES = 3,
    WAY_INFO = 4,
    WAY_NODES = 8,
    WAY_LATS = 9,
    INFO_USER = 5,
    FIELD_SLOTS = 11
};

enum {
    USUAL_GRANULARITY = 100
};

const char CB_OSM_DAMAGED[] = "is damaged; download the file again";

const char *cb_osm_header_fault(cb_wire block) {
    cb_wire_field field = {0};
    while (cb_wire_next(&block, &field)) {
        if (field.number != HEADER_REQUIRED_FEATURE) {
            continue;
        }
        if (cb_wire_spells(field.bytes, "HistoricalInformation")) {
            return "starts a history, with roads that are gone; expected the map at one time, "
                   "which 'osmium time-filter' writes";
        }
        if (!cb_wire_spells(field.bytes, "OsmSchema-V0.6") &&
            !cb_wire_spells(field.bytes, "DenseNodes")) {
            return "asks for an unknown extension; expected the plain format of version 0.6";
        }
    }
    return block.broken ? CB_OSM_DAMAGED : NULL;
}

/* Sorts a message's fields by number. False if it is broken, or has one of them twice. */
static bool split(cb_wire message, cb_wire_field fields[FIELD_SLOTS]) {
    cb_wire_field field = {0};
    while (cb_wire_next(&message, &field)) {
        if (field.number < FIELD_SLOTS) {
            message.broken = fields[field.number].number != 0;
            fields[field.number] = field;
        }
    }
    return !message.broken;
}

/* The length of a packed list, or -1 if it is broken or has a member above `most`. */
static long length_of(cb_wire list, uint64_t most) {
    long length = 0;
    uint64_t value = 0;
    while (cb_wire_number(&list, &value)) {
        list.broken = value > most;
        length++;
    }
    return list.broken ? -1 : length;
}

/* Each user is a step from the one before, with the sign in the lowest bit. */
static bool are_known_users(cb_wire steps, uint64_t last_string) {
    uint64_t user = 0;
    uint64_t step = 0;
    while (cb_wire_number(&steps, &step)) {
        user += step % 2 ? ~(step / 2) : step / 2;
        steps.broken = user > last_string;
    }
    return !steps.broken;
}

static const char *dense_nodes_fault(cb_wire message, uint64_t last_string) {
    cb_wire_field nodes[FIELD_SLOTS] = {{0}};
    cb_wire_field info[FIELD_SLOTS] = {{0}};
    if (!split(message, nodes) || !split(nodes[DENSE_INFO].bytes, info)) {
        return CB_OSM_DAMAGED;
    }
    long count = length_of(nodes[DENSE_IDS].bytes, UINT64_MAX);
    bool sound = count >= 0 && length_of(nodes[DENSE_LATS].bytes, UINT64_MAX) == count &&
                 length_of(nodes[DENSE_LONS].bytes, UINT64_MAX) == count &&
                 length_of(nodes[DENSE_TAGS].bytes, last_string) >= 0 &&
                 are_known_users(info[INFO_USER].bytes, last_string);
    for (int k = 0; k < FIELD_SLOTS; k++) {
        long length = length_of(info[k].bytes, UINT64_MAX);
        sound = sound && (length == 0 || length == count);
    }
    return sound ? NULL : CB_OSM_DAMAGED;
}

static const char *way_fault(cb_wire message, uint64_t last_string) {
    cb_wire_field way[FIELD_SLOTS] = {{0}};
    cb_wire_field info[FIELD_SLOTS] = {{0}};
    if (!split(message, way) || !split(way[WAY_INFO].bytes, info)) {
        return CB_OSM_DAMAGED;
    }
    if (way[WAY_LATS].number != 0) {
        return "has locations on its ways; expected them on nodes alone";
    }
    long tags = length_of(way[WAY_KEYS].bytes, last_string);
    bool sound = tags >= 0 && length_of(way[WAY_VALUES].bytes, last_string) == tags &&
                 length_of(way[WAY_NODES].bytes, UINT64_MAX) >= 0 &&
                 info[INFO_USER].value <= last_string;
    return sound ? NULL : CB_OSM_DAMAGED;
}

static const char *group_fault(cb_wire group, uint64_t last_string) {
    const char *fault = NULL;
    cb_wire_field field = {0};
    while (!fault && cb_wire_next(&group, &field)) {
        if (field.number == GROUP_PLAIN_NODE) {
            fault = "has plain nodes; expected dense ones, which 'osmium cat' writes";
        } else if (field.number == GROUP_DENSE_NODES) {
            fault = dense_nodes_fault(field.bytes, last_string);
        } else if (field.number == GROUP_WAY) {
            fault = way_fault(field.bytes, last_string);
        }
    }
    return group.broken ? CB_OSM_DAMAGED : fault;
}

/* Returns 0 for a broken table. A sound one has at least the empty string. */
static uint64_t count_strings(cb_wire table) {
    uint64_t count = 0;
    cb_wire_field field = {0};
    while (cb_wire_next(&table, &field)) {
        table.broken = field.number != STRINGS_STRING || field.bytes.broken;
        count++;
    }
    return table.broken ? 0 : count;
}

static bool rescales(cb_wire_field field) {
    bool is_offset = field.number == BLOCK_LAT_OFFSET || field.number == BLOCK_LON_OFFSET;
    return (is_offset && field.value != 0) ||
           (field.number == BLOCK_GRANULARITY && field.value != USUAL_GRANULARITY);
}

const char *cb_osm_data_fault(cb_wire block) {
    const char *fault = NULL;
    uint64_t strings = 0;
    cb_wire_field field = {0};
    while (!fault && cb_wire_next(&block, &field)) {
        if (field.number == BLOCK_STRINGS) {
            block.broken = strings > 0;
            strings = count_strings(field.bytes);
        } else if (field.number == BLOCK_GROUP) {
            fault = strings > 0 ? group_fault(field.bytes, strings - 1) : CB_OSM_DAMAGED;
        } else if (rescales(field)) {
            fault = "has its own scale of coordinates; expected the usual one, which 'osmium cat' "
                    "writes";
        }
    }
    return block.broken ? CB_OSM_DAMAGED : fault;
}
