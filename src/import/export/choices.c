#include "import/export/choices.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "io/file/probe.h"

const char *const cb_field_names[CB_FIELDS] = {
    "dispatched", "enroute",  "arrived",  "departed", "at-hospital", "cleared",     "time",
    "date",       "incident", "priority", "vehicle",  "zone",        "origin",      "location",
    "lon",        "lat",      "x",        "y",        "status",      "status-time", "response",
    "delay",      "turnout",  "drive",    "scene",    "transport",   "handover",    "busy",
};

static const double USUAL_CELL = 0.5;

/* Choices that are short for a key of the scenario. */
static const struct {
    const char *name;
    cb_key key;
} shorthands[] = {
    {"osm", CB_KEY_OSM},
    {"speed", CB_KEY_SPEED},
    {"unit", CB_KEY_PLACES_UNIT},
    {"threshold", CB_KEY_THRESHOLD},
    {"ambulances", CB_KEY_AMBULANCES},
};

typedef struct {
    const char *name;
    const char *value;
} choice;

static bool is_named(choice given, const char *name) {
    return strcmp(given.name, name) == 0;
}

static cb_status reject(choice given, const char *expected, cb_error *error) {
    return CB_REJECT(error, CB_NOWHERE, "--%.40s is '%.80s'; expected %s", given.name, given.value,
                     expected);
}

static cb_status read_distance(choice given, double *km, cb_error *error) {
    bool good = cb_parse_quantity(given.value, CB_DISTANCE, km) && *km >= 0.05 && *km <= 20000;
    return good ? CB_OK
                : reject(given, "a distance of at least 50 m, with a unit, such as 500m or 40km",
                         error);
}

static cb_status read_order(choice given, cb_choices *choices, cb_error *error) {
    int rank = cb_word_rank("dmy mdy ymd", given.value);
    choices->order = (cb_date_order)(CB_DAY_FIRST + rank);
    return rank >= 0 ? CB_OK : reject(given, "dmy, mdy or ymd", error);
}

static cb_status read_offset(choice given, cb_choices *choices, cb_error *error) {
    double hours = 0;
    if (!cb_parse_number(given.value, &hours) || fabs(hours) > 14) {
        return reject(given, "the hours that local time is ahead of UTC, such as -7 or 5.5", error);
    }
    choices->has_utc_offset = true;
    choices->utc_offset = 60 * (int)round(60 * hours);
    return CB_OK;
}

static cb_status read_day(choice given, int *day, cb_error *error) {
    cb_stamp stamp;
    if (!cb_parse_stamp(given.value, CB_ORDER_UNKNOWN, &stamp) || !stamp.has_date ||
        stamp.has_time || stamp.ambiguous) {
        return reject(given, "a day, such as 2026-04-07", error);
    }
    *day = stamp.day;
    return CB_OK;
}

static cb_status add_setting(const char *assignment, cb_choices *choices, cb_error *error) {
    cb_pool *pool = choices->given->pool;
    CB_TRY(cb_pool_check(pool, error));
    cb_notes_add(&choices->settings, pool, "%s", assignment);
    return cb_settings_override(choices->given, (cb_override){assignment, CB_COMMAND_LINE, 1},
                                error);
}

static cb_status add_filter(choice given, cb_notes *filters, cb_pool *pool, cb_error *error) {
    cb_notes_add(filters, pool, "%s", given.value);
    return strchr(given.value, '=') ? CB_OK : reject(given, "COLUMN=A,B or COLUMN!=A,B", error);
}

static cb_status read_choice_of_places(choice given, cb_choices *choices, cb_error *error) {
    if (is_named(given, "cell")) {
        return read_distance(given, &choices->cell, error);
    }
    if (is_named(given, "radius")) {
        return read_distance(given, &choices->radius, error);
    }
    if (is_named(given, "bases")) {
        choices->bases = given.value;
        return CB_OK;
    }
    if (is_named(given, "bases-where")) {
        return add_filter(given, &choices->base_filters, choices->given->pool, error);
    }
    if (is_named(given, "zones")) {
        choices->zones = given.value;
        return CB_OK;
    }
    if (is_named(given, "hospitals")) {
        choices->hospitals = given.value;
        return CB_OK;
    }
    return CB_REJECT(error, CB_NOWHERE, "'%.40s' is not a choice of import", given.name);
}

static cb_status read_choice(choice given, cb_choices *choices, cb_error *error) {
    cb_pool *pool = choices->given->pool;
    for (int field = 0; field < CB_FIELDS; field++) {
        if (is_named(given, cb_field_names[field])) {
            choices->header[field] = given.value;
            return CB_OK;
        }
    }
    for (size_t k = 0; k < CB_COUNT(shorthands); k++) {
        if (is_named(given, shorthands[k].name)) {
            const char *key = cb_keys[shorthands[k].key].name;
            return add_setting(cb_pool_printf(pool, "%s=%s", key, given.value), choices, error);
        }
    }
    if (is_named(given, "set")) {
        return add_setting(given.value, choices, error);
    }
    if (is_named(given, "sheet")) {
        choices->sheet = given.value;
        return CB_OK;
    }
    if (is_named(given, "where")) {
        return add_filter(given, &choices->filters, pool, error);
    }
    if (is_named(given, "from")) {
        return read_day(given, &choices->first_day, error);
    }
    if (is_named(given, "to")) {
        return read_day(given, &choices->last_day, error);
    }
    if (is_named(given, "dates")) {
        return read_order(given, choices, error);
    }
    if (is_named(given, "utc-offset")) {
        return read_offset(given, choices, error);
    }
    return read_choice_of_places(given, choices, error);
}

/* Wrong values are caught before a long export is read. Paths are made whole, since the scenario
 * will be in another folder. */
static cb_status check_setting(cb_key key, cb_choices *choices, cb_error *error) {
    cb_setting *setting = &choices->given->value[key];
    if (!cb_key_parse(key, setting->text, &setting->number)) {
        return CB_REJECT(error, setting->origin, "%s is '%.80s'; expected %s", cb_keys[key].name,
                         setting->text, cb_keys[key].meaning);
    }
    if (cb_keys[key].form.kind != CB_AS_PATH) {
        return CB_OK;
    }
    cb_pool *pool = choices->given->pool;
    int length = cb_file_path_length(setting->text);
    const char *file = cb_pool_printf(pool, "%.*s", length, setting->text);
    CB_TRY(cb_pool_check(pool, error));
    char whole[PATH_MAX];
    if (!realpath(file, whole)) {
        return CB_REJECT(error, CB_NOWHERE, "cannot open '%s': %s", setting->text, strerror(errno));
    }
    return add_setting(
        cb_pool_printf(pool, "%s=%s%s", cb_keys[key].name, whole, setting->text + length), choices,
        error);
}

static cb_status settle_places(cb_choices *choices, cb_error *error) {
    if (choices->base_filters.count > 0 && !choices->bases) {
        return CB_REJECT(error, CB_NOWHERE, "--bases-where is given; expected --bases too");
    }
    if (choices->given->value[CB_KEY_ZONE_MAP].given) {
        return CB_REJECT(
            error, CB_NOWHERE,
            "places.zones is set; expected --zones, which keeps each cell to one zone");
    }
    if (choices->zones && choices->header[CB_ZONE] &&
        strcmp(choices->header[CB_ZONE], "none") != 0) {
        return CB_REJECT(error, CB_NOWHERE,
                         "both --zone and --zones are given; expected one. To choose the attribute "
                         "that names the polygons, give --set columns.zones.name=NAME");
    }
    choices->header[CB_ZONE] = choices->zones ? "none" : choices->header[CB_ZONE];
    return CB_OK;
}

const char *cb_shell_word(const char *text, cb_pool *pool) {
    bool is_plain = *text && !strpbrk(text, " \t\r\n!\"#$&'()*;<>?[\\]^`{|}~");
    cb_text word = {0};
    cb_text_add(&word, is_plain ? "" : "'");
    for (; *text; text++) {
        cb_text_append(&word, *text == '\'' ? "'\\''" : text, *text == '\'' ? 4 : 1);
    }
    cb_text_add(&word, is_plain ? "" : "'");
    pool->failed |= word.failed;
    const char *copy = cb_pool_copy(pool, cb_text_string(&word));
    cb_text_release(&word);
    return copy ? copy : "";
}

void cb_choices_set_command(cb_choices *choices, const char *path, const char *const *list,
                            const char *folder, cb_pool *pool) {
    const char *command = cb_pool_printf(pool, "coverbound import %s -o %s",
                                         cb_shell_word(path, pool), cb_shell_word(folder, pool));
    for (; command && list && *list; list++) {
        const char *value = strchr(*list, '=') + 1;
        command = cb_pool_printf(pool, "%s --%.*s %s", command, (int)(value - 1 - *list), *list,
                                 cb_shell_word(value, pool));
    }
    choices->command = command;
}

bool cb_names_a_column(const cb_choices *choices, cb_export_field field) {
    return choices->header[field] && strcasecmp(choices->header[field], "none") != 0;
}

bool cb_is_reading_choice(const char *text) {
    char name[32];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(text, "="), text);
    for (int field = 0; field < CB_FIELDS; field++) {
        if (strcmp(name, cb_field_names[field]) == 0) {
            return true;
        }
    }
    return cb_word_rank("sheet where dates utc-offset unit radius", name) >= 0;
}

cb_status cb_choices_read(const char *const *list, cb_pool *pool, cb_choices *choices,
                          cb_error *error) {
    *choices = (cb_choices){
        .last_day = INT_MAX, .cell = USUAL_CELL, .given = CB_NEW(pool, cb_settings, 1)};
    CB_TRY(cb_pool_check(pool, error));
    choices->given->pool = pool;
    for (; list && *list; list++) {
        char *value = cb_pool_copy(pool, *list);
        CB_TRY(cb_pool_check(pool, error));
        const char *name = strsep(&value, "=");
        if (!value || cb_utf8_prefix(*list, strlen(*list)) < strlen(*list)) {
            return CB_REJECT(error, CB_NOWHERE, "found '%.80s'; expected NAME=VALUE in UTF-8",
                             *list);
        }
        CB_TRY(read_choice((choice){name, value}, choices, error));
        if (cb_is_reading_choice(*list) && strcmp(name, "unit") != 0) {
            cb_notes_add(&choices->reading, pool, "%s", *list);
        }
    }
    for (cb_key key = 0; key < CB_KEY_COUNT; key++) {
        CB_TRY(choices->given->value[key].given ? check_setting(key, choices, error) : CB_OK);
    }
    CB_TRY(settle_places(choices, error));
    if (choices->first_day > choices->last_day) {
        return CB_REJECT(error, CB_NOWHERE, "--from is after --to; expected the earlier day first");
    }
    if (choices->given->value[CB_KEY_OSM].given && choices->given->value[CB_KEY_SPEED].given) {
        return CB_REJECT(error, CB_NOWHERE, "both --osm and --speed are given; expected one");
    }
    return cb_pool_check(pool, error);
}
