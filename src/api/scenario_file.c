#include "coverbound/scenario_file.h"

#include <string.h>

#include "io/file/save.h"
#include "io/settings/ini_document.h"
#include "report/document/document.h"

static void compose(cb_report *report, const void *subject) {
    const cb_ini_document *document = subject;
    json_t *keys = cb_put(report, report->data, "keys", json_array());
    json_t *sections = cb_put(report, report->data, "sections", json_array());
    report->sheet = (cb_grid){.columns = 2, .alignment = "l", .has_header = true};
    CB_CELLS(report, &report->sheet, "key", "value");
    for (size_t k = 0; k < document->count; k++) {
        const cb_ini_entry *entry = &document->entries[k];
        json_t *item = cb_push(report, entry->name ? keys : sections, json_object());
        /* A heading that is too long is cut, perhaps within a character. */
        const char *name = entry->name ? entry->name : entry->section;
        cb_put(report, item, "name", json_stringn(name, cb_utf8_prefix(name, strlen(name))));
        cb_put(report, item, "line", json_integer(entry->line));
        if (entry->name) {
            cb_put(report, item, "value", json_string(entry->value));
            CB_CELLS(report, &report->sheet, cb_phrase(report, "%s", name),
                     cb_phrase(report, "%s", entry->value));
        }
    }
    cb_add_table(report, report->sheet);
}

cb_status cb_scenario_file_read(const char *path, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(path, error);
    cb_ini_document document = {0};
    cb_status status = cb_ini_document_read(&document, path, error);
    if (status == CB_OK) {
        status = cb_document_make(NULL, compose, &document, out, error);
    }
    cb_ini_document_release(&document);
    return status;
}

static cb_status edit(cb_ini_document *document, const char *path, const char *const *changes,
                      cb_error *error) {
    CB_TRY(cb_ini_document_read(document, path, error));
    for (; *changes; changes++) {
        CB_TRY(cb_ini_document_change(document, *changes, error));
    }
    return cb_save(path, &document->text, error);
}

cb_status cb_scenario_file_edit(const char *path, const char *const *changes, cb_error *error) {
    CB_REQUIRE(path, error);
    CB_REQUIRE(changes, error);
    cb_ini_document document = {0};
    cb_status status = edit(&document, path, changes, error);
    cb_ini_document_release(&document);
    return status;
}
