#include "coverbound/import.h"

#include "import/importer.h"
#include "report/commands/reports.h"
#include "report/document/document.h"
#include "validation/import_check.h"

cb_status cb_import(const char *path, const char *const *choices, const char *folder,
                    const cb_options *options, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(path, error);
    CB_REQUIRE(folder, error);
    cb_imported made = {0};
    cb_findings found = {0};
    cb_status status = cb_import_and_check(path, choices, folder, options, &made, &found, error);
    if (status == CB_OK) {
        status = cb_import_report(&made, &found, out, error);
    }
    cb_pool_release(&found.pool);
    cb_imported_release(&made);
    return status;
}

typedef struct {
    cb_fields fields;
    cb_error doubts;
} found_columns;

static void compose_columns(cb_report *report, const void *subject) {
    const found_columns *found = subject;
    const cb_fields *fields = &found->fields;
    json_t *headers = cb_put(report, report->data, "headers", json_array());
    json_t *columns = cb_put(report, report->data, "columns", json_object());
    for (int column = 0; column < fields->columns; column++) {
        cb_push(report, headers, json_string(fields->contents[column].header));
    }
    report->sheet = (cb_grid){.columns = 2, .alignment = "l", .has_header = true};
    CB_CELLS(report, &report->sheet, "option", "column");
    for (int field = 0; field < CB_FIELDS; field++) {
        int column = fields->column[field];
        const char *header = fields->header[field] || column < 0 ? fields->header[field]
                                                                 : fields->contents[column].header;
        if (header) {
            cb_put(report, columns, cb_field_names[field], json_string(header));
            CB_CELLS(report, &report->sheet, cb_field_names[field],
                     cb_phrase(report, "%s", header));
        }
    }
    cb_add_table(report, report->sheet);
    for (size_t k = 0; k < cb_error_count(&found->doubts); k++) {
        cb_warn(report, cb_error_message(&found->doubts, k));
    }
}

static cb_status report_columns(const char *path, const char *const *list, cb_pool *pool,
                                cb_report **out, cb_error *error) {
    cb_choices choices;
    found_columns *found = CB_NEW(pool, found_columns, 1);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_choices_read(list, pool, &choices, error));
    CB_TRY(cb_export_preview(path, &choices, pool, &found->fields, &found->doubts, error));
    return cb_document_make(NULL, compose_columns, found, out, error);
}

cb_status cb_import_columns(const char *path, const char *const *choices, cb_report **out,
                            cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(path, error);
    cb_pool pool = {0};
    cb_status status = report_columns(path, choices, &pool, out, error);
    cb_pool_release(&pool);
    return status;
}
