/* The values of a scenario's keys, each with the place where it was given. */
#ifndef CB_IO_SETTINGS_SETTINGS_H
#define CB_IO_SETTINGS_SETTINGS_H

#include "base/notes.h"
#include "io/settings/keys.h"
#include "scenario/limits.h"
#include "scenario/sources.h"

typedef struct {
    const char *text; /* NULL where the key is neither given nor has a default */
    double number;
    bool given;
    cb_origin origin;
    const char *folder;     /* from which its paths start: "" or a name that ends with '/' */
    int layer;              /* 0 in the file, or else as in cb_override */
    bool commented_assumed; /* the line above it is a comment that starts with ASSUMED */
} cb_setting;

/* Of two keys that exclude each other, the one of higher rank counts. */
static inline int cb_setting_rank(const cb_setting *setting) {
    return setting->given ? 1 + setting->layer : 0;
}

typedef enum {
    CB_PRIORITY_SECTION,
    CB_PERIOD_SECTION,
    CB_STANDARD_SECTION,
    CB_SECTION_KINDS
} cb_section_kind;

/* A section such as [period.night]. */
typedef struct {
    const char *name;
    cb_origin origin;
    cb_setting value[CB_KEY_COUNT];
} cb_section;

typedef struct {
    int count;
    cb_section *section[CB_MOST_NAMED_STANDARDS]; /* no kind may have more */
    const char *surplus; /* the name of the first section past the limit, or NULL */
    cb_origin surplus_origin;
} cb_sections;

typedef struct cb_settings {
    cb_pool *pool;    /* owns the strings */
    const char *path; /* NULL if there is no file */
    cb_setting value[CB_KEY_COUNT];
    cb_setting assumed[CB_KEY_COUNT]; /* the entries of [assumed] */
    cb_given_key *named_marks;        /* those of its entries that are keys of named sections */
    size_t named_mark_count;
    size_t named_mark_capacity;
    cb_setting header[CB_RENAMEABLE_COLUMNS];
    cb_sections named[CB_SECTION_KINDS];
    cb_notes export_choices; /* the entries of [export], as "NAME=VALUE" */
} cb_settings;

/* Gives "SECTION.KEY" a value. A key may come once from each source, and the last source wins. */
cb_status cb_settings_put(cb_settings *settings, const char *name, cb_setting setting,
                          cb_error *error);

/* The setting of a key such as "priority.urgent.share", or NULL if there is no such section. */
const cb_setting *cb_settings_named(const cb_settings *settings, const char *name, cb_key *key);

/* Notes a section's heading, so that a named section without keys is not overlooked. */
void cb_settings_open(cb_settings *settings, const char *section, cb_origin origin);

cb_status cb_settings_override(cb_settings *settings, cb_override override, cb_error *error);

/* Fills in defaults, checks every value, and warns of keys that have no effect. */
cb_status cb_settings_finish(cb_settings *settings, cb_notes *warnings, cb_error *error);

/* Lists the keys that were given, for the scenario to keep. */
cb_status cb_settings_record(const cb_settings *settings, cb_sources *sources, cb_error *error);

/* Gives those keys again, to read one more table as the scenario's own were read. */
cb_status cb_settings_restore(cb_settings *settings, const cb_sources *sources, cb_error *error);

/* An error if the key has no value. */
cb_status cb_settings_need(const cb_settings *settings, cb_key key, cb_error *error);

/* Whether the key counts, given the travel model, the source of the roads and the transport
 * probability. */
bool cb_settings_uses(const cb_settings *settings, cb_key key);

/* The [columns] entry for a column, or NULL. */
const cb_setting *cb_settings_header(const cb_settings *settings, const char *role,
                                     const char *column);

/* A path inside a setting, as seen from the working directory. NULL if memory is short. */
const char *cb_setting_path(const cb_setting *setting, const char *path, cb_pool *pool);

#endif
