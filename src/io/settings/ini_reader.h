/* Reads the scenario file into settings. */
#ifndef CB_IO_SETTINGS_INI_READER_H
#define CB_IO_SETTINGS_INI_READER_H

#include "io/settings/settings.h"
#include "scenario/scenario.h"

/* A line that is a section's heading, or that gives a key. Its strings last only for one visit. */
typedef struct {
    const char *section;
    const char *name; /* "SECTION.KEY", or NULL for a heading */
    const char *value;
    long line;
    bool commented_assumed; /* the line above it is a comment that starts with ASSUMED */
} cb_ini_entry;

typedef cb_status (*cb_ini_visitor)(void *context, cb_ini_entry entry, cb_error *error);

/* Visits the entries in order, and goes on after a failure. It writes over the text. */
cb_status cb_ini_scan(const char *path, char *text, cb_ini_visitor visit, void *context,
                      cb_error *error);

/* Reads settings->path. */
cb_status cb_ini_read(cb_settings *settings, cb_input *input, cb_error *error);

#endif
