/* A scenario file as text that can be changed a key at a time. Other lines and their comments stay
 * as they are. Only the file's form is checked, and not its keys or values. */
#ifndef CB_IO_SETTINGS_INI_DOCUMENT_H
#define CB_IO_SETTINGS_INI_DOCUMENT_H

#include "base/text.h"
#include "io/settings/ini_reader.h"

/* Starts from {0}. The caller releases it, also after a failure. */
typedef struct {
    const char *path;
    cb_text text;
    cb_ini_entry *entries; /* which the pool owns, with their strings */
    size_t count;
    size_t capacity;
    cb_pool pool;
} cb_ini_document;

cb_status cb_ini_document_read(cb_ini_document *document, const char *path, cb_error *error);
void cb_ini_document_release(cb_ini_document *document);

/* "SECTION.KEY=VALUE" gives a key its value, and "SECTION.KEY" takes it out. A section goes with
 * its last key. */
cb_status cb_ini_document_change(cb_ini_document *document, const char *change, cb_error *error);

#endif
