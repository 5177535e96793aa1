#include "io/settings/settings.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "io/settings/unknown_key.h"
#include "scenario/travel/travel.h"
#include "scenario/week.h"

static const char COLUMNS[] = "columns.";
static const char EXPORT[] = "export.";
static const char ASSUMED[] = "assumed.";

// clang-format off
static const char *const renameable[] = {
    "demand.id", "demand.lon", "demand.lat", "demand.x", "demand.y", "demand.weight", "demand.zone",
    "demand.transport_probability",
    "bases.id", "bases.lon", "bases.lat", "bases.x", "bases.y", "bases.name", "bases.ambulances",
    "bases.capacity", "bases.status",
    "hospitals.id", "hospitals.lon", "hospitals.lat", "hospitals.x", "hospitals.y",
    "hospitals.name", "hospitals.share", "hospitals.handover_minutes", "hospitals.status",
    "zones.name",
    "destinations.from", "destinations.hospital", "destinations.share",
    "nodes.id", "nodes.lon", "nodes.lat", "nodes.x", "nodes.y", "nodes.access",
    "arcs.from", "arcs.to", "arcs.seconds", "arcs.minutes",
    "times.from", "times.to", "times.time",
    "profile.day", "profile.hour", "profile.weight",
    "shifts.days", "shifts.start", "shifts.end", "shifts.ambulances", "shifts.base",
    "shifts.hours", "shifts.level", "shifts.status",
};
// clang-format on

_Static_assert(CB_COUNT(renameable) == CB_RENAMEABLE_COLUMNS, "one setting for each column");

static const struct {
    const char *plural;
    int most;
} section_limits[CB_SECTION_KINDS] = {
    [CB_PRIORITY_SECTION] = {"priorities", CB_MOST_PRIORITIES},
    [CB_PERIOD_SECTION] = {"periods", CB_MOST_PERIODS - 1},
    [CB_STANDARD_SECTION] = {"standards", CB_MOST_NAMED_STANDARDS},
};

static int renameable_index(const char *name) {
    for (int k = 0; k < CB_RENAMEABLE_COLUMNS; k++) {
        if (strcasecmp(renameable[k], name) == 0) {
            return k;
        }
    }
    return -1;
}

static bool is_column_entry(const char *name) {
    return strncasecmp(name, COLUMNS, strlen(COLUMNS)) == 0;
}

/* The kind of named section that a key belongs to, or CB_SECTION_KINDS. */
static cb_section_kind kind_of(const char *name) {
    static const char *const prefixes[] = {"priority.", "period.", "standard."};
    cb_section_kind kind = 0;
    while (kind < CB_SECTION_KINDS &&
           strncasecmp(name, prefixes[kind], strlen(prefixes[kind])) != 0) {
        kind++;
    }
    return kind;
}

/* Finds or starts the section of "KIND.NAME.KEY". NULL if it has no name, or there are too many. */
static cb_section *section_for(cb_settings *settings, const char *key, cb_origin origin) {
    cb_sections *named = &settings->named[kind_of(key)];
    const char *start = strchr(key, '.') + 1;
    int length = (int)(strrchr(key, '.') - start);
    const char *name = length > 0 ? cb_pool_printf(settings->pool, "%.*s", length, start) : NULL;
    for (int k = 0; name && k < named->count; k++) {
        if (strcasecmp(named->section[k]->name, name) == 0) {
            return named->section[k];
        }
    }
    if (name && named->count == section_limits[kind_of(key)].most) {
        if (!named->surplus) {
            named->surplus = name;
            named->surplus_origin = origin;
        }
        return NULL;
    }
    cb_section *section = name ? CB_NEW(settings->pool, cb_section, 1) : NULL;
    if (section) {
        section->name = name;
        section->origin = origin;
        named->section[named->count++] = section;
    }
    return section;
}

void cb_settings_open(cb_settings *settings, const char *section, cb_origin origin) {
    const char *key = cb_pool_printf(settings->pool, "%s.", section);
    if (key && kind_of(key) < CB_SECTION_KINDS) {
        section_for(settings, key, origin);
    }
}

/* The key of "KIND.NAME.KEY", or CB_KEY_COUNT. */
static cb_key named_key(const char *name) {
    cb_section_kind kind = kind_of(name);
    for (cb_key key = 0; key < CB_KEY_COUNT && kind < CB_SECTION_KINDS; key++) {
        const char *known = cb_keys[key].name;
        if (kind_of(known) == kind && strcasecmp(strrchr(known, '.'), strrchr(name, '.')) == 0) {
            return key;
        }
    }
    return CB_KEY_COUNT;
}

const cb_setting *cb_settings_named(const cb_settings *settings, const char *name, cb_key *key) {
    *key = named_key(name);
    if (*key == CB_KEY_COUNT) {
        return NULL;
    }
    const cb_sections *named = &settings->named[kind_of(name)];
    const char *start = strchr(name, '.') + 1;
    for (int k = 0; k < named->count; k++) {
        size_t length = strlen(named->section[k]->name);
        if (strncasecmp(named->section[k]->name, start, length) == 0 &&
            start + length == strrchr(name, '.')) {
            return &named->section[k]->value[*key];
        }
    }
    return NULL;
}

/* It is kept apart from its section, which it must not bring into being. */
static cb_status add_named_mark(cb_settings *settings, const char *name, cb_setting setting,
                                cb_error *error) {
    cb_pool *pool = settings->pool;
    cb_given_key mark = {cb_pool_copy(pool, name), cb_pool_copy(pool, setting.text),
                         setting.origin};
    cb_given_key *marks = cb_pool_grow(pool, settings->named_marks, &settings->named_mark_capacity,
                                       settings->named_mark_count + 1, sizeof mark);
    CB_TRY(cb_pool_check(pool, error));
    settings->named_marks = marks;
    marks[settings->named_mark_count++] = mark;
    return CB_OK;
}

static cb_setting *mark_for(cb_settings *settings, const char *name) {
    for (int key = 0; key < CB_KEY_COUNT; key++) {
        if (kind_of(name) == CB_SECTION_KINDS && strcasecmp(cb_keys[key].name, name) == 0) {
            return &settings->assumed[key];
        }
    }
    return NULL;
}

static cb_setting *slot_for(cb_settings *settings, const char *name, cb_origin origin) {
    if (strncasecmp(name, ASSUMED, strlen(ASSUMED)) == 0) {
        return mark_for(settings, name + strlen(ASSUMED));
    }
    if (is_column_entry(name)) {
        int index = renameable_index(name + strlen(COLUMNS));
        return index < 0 ? NULL : &settings->header[index];
    }
    if (named_key(name) < CB_KEY_COUNT) {
        cb_section *section = section_for(settings, name, origin);
        return section ? &section->value[named_key(name)] : NULL;
    }
    for (int key = 0; key < CB_KEY_COUNT && kind_of(name) == CB_SECTION_KINDS; key++) {
        if (strcasecmp(cb_keys[key].name, name) == 0) {
            return &settings->value[key];
        }
    }
    return NULL;
}

cb_status cb_settings_put(cb_settings *settings, const char *name, cb_setting setting,
                          cb_error *error) {
    /* These are options of import, and are checked when an export is read. */
    if (strncasecmp(name, EXPORT, strlen(EXPORT)) == 0) {
        cb_notes_add(&settings->export_choices, settings->pool, "%s=%s", name + strlen(EXPORT),
                     setting.text);
        return cb_pool_check(settings->pool, error);
    }
    if (strncasecmp(name, ASSUMED, strlen(ASSUMED)) == 0 &&
        named_key(name + strlen(ASSUMED)) < CB_KEY_COUNT) {
        return add_named_mark(settings, name + strlen(ASSUMED), setting, error);
    }
    cb_setting *slot = slot_for(settings, name, setting.origin);
    CB_TRY(cb_pool_check(settings->pool, error));
    if (!slot && is_column_entry(name)) {
        return cb_reject_unknown_column(name, renameable, CB_COUNT(renameable), setting.origin,
                                        error);
    }
    if (!slot && kind_of(name) < CB_SECTION_KINDS && settings->named[kind_of(name)].surplus) {
        return CB_OK; /* cb_settings_finish refuses the whole section, once */
    }
    if (!slot) {
        return cb_reject_unknown_key(name, setting.origin, error);
    }
    if (slot->given && slot->origin.line > 0 && setting.origin.line > 0) {
        return CB_REJECT(error, setting.origin,
                         "%s is given again, as '%.80s'; expected it once, and line %ld has it",
                         name, setting.text, slot->origin.line);
    }
    *slot = setting;
    slot->given = true;
    slot->text = cb_pool_copy(settings->pool, setting.text);
    return cb_pool_check(settings->pool, error);
}

cb_status cb_settings_override(cb_settings *settings, cb_override override, cb_error *error) {
    cb_origin origin = {override.source, 0};
    char *name = cb_pool_copy(settings->pool, override.text);
    CB_TRY(cb_pool_check(settings->pool, error));
    char *equals = strchr(name, '=');
    if (!equals || cb_utf8_prefix(name, strlen(name)) < strlen(name)) {
        return CB_REJECT(error, origin,
                         "found '%.80s'; expected SECTION.KEY=VALUE in UTF-8, such as "
                         "calls.rate=9/h",
                         override.text);
    }
    *equals = '\0';
    cb_setting setting = {
        .text = cb_trim(equals + 1), .origin = origin, .folder = "", .layer = override.layer};
    return cb_settings_put(settings, cb_trim(name), setting, error);
}

/* Above zero if travel.osm outranks the tables of nodes and arcs, and below if they outrank it. */
static int lead_of_osm(const cb_settings *settings) {
    const cb_setting *value = settings->value;
    int tables =
        cb_max_int(cb_setting_rank(&value[CB_KEY_NODES]), cb_setting_rank(&value[CB_KEY_ARCS]));
    return cb_setting_rank(&value[CB_KEY_OSM]) - tables;
}

static cb_status check_source_of_roads(const cb_settings *settings, cb_error *error) {
    const cb_setting *osm = &settings->value[CB_KEY_OSM];
    if (settings->value[CB_KEY_MODEL].number == CB_BY_ROADS && osm->given &&
        lead_of_osm(settings) == 0) {
        return CB_REJECT(error, osm->origin,
                         "both travel.osm and travel.%s are given; expected a map or the tables "
                         "of nodes and arcs",
                         settings->value[CB_KEY_NODES].given ? "nodes" : "arcs");
    }
    return CB_OK;
}

/* The priorities' values may not have been parsed yet. */
static bool transports(const cb_settings *settings) {
    const cb_sections *named = &settings->named[CB_PRIORITY_SECTION];
    bool any = settings->value[CB_KEY_TRANSPORT_PROBABILITY].number > 0;
    for (int k = 0; k < named->count; k++) {
        const char *text = named->section[k]->value[CB_KEY_PRIORITY_TRANSPORT].text;
        double own = 0;
        any |= text && cb_key_parse(CB_KEY_PRIORITY_TRANSPORT, text, &own) && own > 0;
    }
    return any;
}

bool cb_settings_uses(const cb_settings *settings, cb_key key) {
    double model = settings->value[CB_KEY_MODEL].number;
    switch (cb_keys[key].use) {
    case CB_WITH_TRANSPORT:
        return transports(settings);
    case CB_WITH_CANCELLING:
        return settings->value[CB_KEY_CANCELLED].number > 0;
    case CB_WITH_ROADS:
        return model == CB_BY_ROADS;
    case CB_WITH_ROAD_TABLES:
        return model == CB_BY_ROADS && lead_of_osm(settings) <= 0;
    case CB_WITH_OSM:
        return model == CB_BY_ROADS && lead_of_osm(settings) > 0;
    case CB_WITH_MATRIX:
        return model == CB_BY_MATRIX;
    case CB_WITH_LINES:
        return model == CB_BY_MANHATTAN || model == CB_BY_STRAIGHT_LINE;
    default:
        return true;
    }
}

cb_status cb_settings_need(const cb_settings *settings, cb_key key, cb_error *error) {
    if (settings->value[key].text) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){settings->path, 0}), "%s is missing; expected %s",
                     cb_keys[key].name, cb_keys[key].meaning);
}

static cb_status parse_value(cb_setting *setting, cb_key key, cb_error *error) {
    const cb_key_spec *spec = &cb_keys[key];
    if (!setting->given && *spec->fallback) {
        setting->text = spec->fallback;
    }
    setting->number = -1;
    if (!setting->text || cb_key_parse(key, setting->text, &setting->number)) {
        return CB_OK;
    }
    setting->number = -1;
    return CB_REJECT(error, setting->origin, "%s is '%.80s'; expected %s", spec->name,
                     setting->text,
                     cb_quantity_is_ambiguous(setting->text)
                         ? "a number that is not in doubt: its comma or point could mark "
                           "decimals or thousands. Write it without a mark between thousands"
                         : spec->meaning);
}

static cb_status finish_section(cb_section *section, cb_section_kind kind, cb_error *error) {
    cb_status status = CB_OK;
    for (cb_key key = 0; key < CB_KEY_COUNT; key++) {
        const cb_key_spec *spec = &cb_keys[key];
        if (kind_of(spec->name) != kind) {
            continue;
        }
        cb_keep_first(&status, parse_value(&section->value[key], key, error));
        if (!section->value[key].text && spec->use == CB_ALWAYS) {
            status = CB_REJECT(error, section->origin, "%s is missing for '%s'; expected %s",
                               spec->name, section->name, spec->meaning);
        }
    }
    return status;
}

static void warn_of_idle_key(const cb_settings *settings, cb_key key, cb_notes *warnings) {
    const cb_key_spec *spec = &cb_keys[key];
    bool on_roads = settings->value[CB_KEY_MODEL].number == CB_BY_ROADS;
    if (on_roads && (spec->use == CB_WITH_ROAD_TABLES || key == CB_KEY_OSM)) {
        return; /* an override replaced it on purpose */
    }
    if (on_roads && spec->use == CB_WITH_OSM) {
        cb_notes_add(warnings, settings->pool,
                     "%s has no effect on tables of nodes and arcs, only on travel.osm.",
                     spec->name);
        return;
    }
    cb_key cause = spec->use == CB_WITH_TRANSPORT    ? CB_KEY_TRANSPORT_PROBABILITY
                   : spec->use == CB_WITH_CANCELLING ? CB_KEY_CANCELLED
                                                     : CB_KEY_MODEL;
    cb_notes_add(warnings, settings->pool, "%s has no effect when %s is %s.", spec->name,
                 cb_keys[cause].name, settings->value[cause].text);
}

static cb_status check_section_counts(const cb_settings *settings, cb_error *error) {
    for (cb_section_kind kind = 0; kind < CB_SECTION_KINDS; kind++) {
        const cb_sections *named = &settings->named[kind];
        if (named->surplus) {
            return CB_REJECT(error, named->surplus_origin,
                             "'%.80s' makes too many %s; expected at most %d", named->surplus,
                             section_limits[kind].plural, section_limits[kind].most);
        }
    }
    return CB_OK;
}

cb_status cb_settings_finish(cb_settings *settings, cb_notes *warnings, cb_error *error) {
    CB_TRY(check_section_counts(settings, error));
    cb_status status = CB_OK;
    for (cb_key key = 0; key < CB_KEY_COUNT; key++) {
        cb_keep_first(&status, parse_value(&settings->value[key], key, error));
    }
    cb_keep_first(&status, check_source_of_roads(settings, error));
    for (cb_key key = 0; key < CB_KEY_COUNT; key++) {
        if (cb_keys[key].use == CB_IF_ASKED || kind_of(cb_keys[key].name) < CB_SECTION_KINDS) {
            continue;
        }
        if (cb_settings_uses(settings, key)) {
            cb_keep_first(&status, cb_settings_need(settings, key, error));
        } else if (status == CB_OK && settings->value[key].given) {
            warn_of_idle_key(settings, key, warnings);
        }
    }
    if (status == CB_OK && settings->value[CB_KEY_CUTOFF].given &&
        !cb_settings_uses(settings, CB_KEY_TIMES)) {
        warn_of_idle_key(settings, CB_KEY_CUTOFF, warnings);
    }
    for (cb_section_kind kind = 0; kind < CB_SECTION_KINDS; kind++) {
        for (int k = 0; k < settings->named[kind].count; k++) {
            cb_keep_first(&status, finish_section(settings->named[kind].section[k], kind, error));
        }
    }
    return status;
}

cb_status cb_settings_record(const cb_settings *settings, cb_sources *sources, cb_error *error) {
    cb_given_key *keys = CB_NEW(settings->pool, cb_given_key, CB_KEY_COUNT + CB_RENAMEABLE_COLUMNS);
    CB_TRY(cb_pool_check(settings->pool, error));
    sources->keys = keys;
    for (cb_key key = 0; key < CB_KEY_COUNT; key++) {
        const cb_setting *value = &settings->value[key];
        if (value->given) {
            keys[sources->key_count++] =
                (cb_given_key){cb_keys[key].name, value->text, value->origin};
        }
    }
    for (int k = 0; k < CB_RENAMEABLE_COLUMNS; k++) {
        const cb_setting *header = &settings->header[k];
        if (header->given) {
            const char *name = cb_pool_printf(settings->pool, "%s%s", COLUMNS, renameable[k]);
            keys[sources->key_count++] = (cb_given_key){name, header->text, header->origin};
        }
    }
    return cb_pool_check(settings->pool, error);
}

cb_status cb_settings_restore(cb_settings *settings, const cb_sources *sources, cb_error *error) {
    for (size_t k = 0; k < sources->key_count; k++) {
        const cb_given_key *key = &sources->keys[k];
        cb_setting setting = {.text = key->text, .origin = key->origin, .folder = ""};
        CB_TRY(cb_settings_put(settings, key->name, setting, error));
    }
    return CB_OK;
}

const cb_setting *cb_settings_header(const cb_settings *settings, const char *role,
                                     const char *column) {

    char name[64];
    snprintf(name, sizeof name, "%s.%s", role, column);
    int index = renameable_index(name);
    return index >= 0 && settings->header[index].given ? &settings->header[index] : NULL;
}

const char *cb_setting_path(const cb_setting *setting, const char *path, cb_pool *pool) {
    return cb_pool_printf(pool, "%s%s", *path == '/' ? "" : setting->folder, path);
}
