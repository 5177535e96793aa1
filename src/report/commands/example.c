/* Writes the scenario of data/example, and says how to go on from there. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/options.h"
#include "io/file/save.h"
#include "report/document/document.h"

static const unsigned char scenario_bytes[] = {
#include "example/scenario.ini.inc"
};

static const unsigned char demand_bytes[] = {
#include "example/demand.csv.inc"
};

static const unsigned char bases_bytes[] = {
#include "example/bases.csv.inc"
};

static const unsigned char hospitals_bytes[] = {
#include "example/hospitals.csv.inc"
};

static const unsigned char profile_bytes[] = {
#include "example/profile.csv.inc"
};

static const unsigned char roster_bytes[] = {
#include "example/roster.csv.inc"
};

static const unsigned char calls_bytes[] = {
#include "example/calls.csv.inc"
};

static const unsigned char roads_bytes[] = {
#include "example/roads.ini.inc"
};

static const unsigned char nodes_bytes[] = {
#include "example/nodes.csv.inc"
};

static const unsigned char arcs_bytes[] = {
#include "example/arcs.csv.inc"
};

typedef struct {
    const char *name;
    const char *meaning;
    const unsigned char *bytes;
    size_t length;
} example_file;

/* The scenario comes first. */
static const example_file files[] = {
    {"scenario.ini", "the settings, with comments", scenario_bytes, sizeof scenario_bytes},
    {"demand.csv", "where calls arise", demand_bytes, sizeof demand_bytes},
    {"bases.csv", "where ambulances may wait", bases_bytes, sizeof bases_bytes},
    {"hospitals.csv", "where patients are taken", hospitals_bytes, sizeof hospitals_bytes},
    {"profile.csv", "calls by the hour; optional", profile_bytes, sizeof profile_bytes},
    {"roster.csv", "shifts to be judged by bid", roster_bytes, sizeof roster_bytes},
    {"calls.csv", "a simulated week, for import and validate", calls_bytes, sizeof calls_bytes},
    {"roads.ini", "a scenario with roads, for moveup", roads_bytes, sizeof roads_bytes},
    {"nodes.csv", "its junctions", nodes_bytes, sizeof nodes_bytes},
    {"arcs.csv", "its roads", arcs_bytes, sizeof arcs_bytes},
};

static cb_status refuse(const char *path, int cause, cb_error *error) {
    cb_origin origin = {path, 0};
    if (cause == EEXIST) {
        return CB_REJECT(error, origin,
                         "this file exists, so nothing was written; expected a new folder");
    }
    bool wrong_path = cause == ENOTDIR || cause == EACCES || cause == ENAMETOOLONG;
    return CB_RAISE(wrong_path ? CB_BAD_INPUT : CB_FAILED, error, origin, "cannot write here: %s",
                    strerror(cause));
}

/* Not cb_save, which would replace a file that is already there. */
static cb_status create(const char *path, const example_file *file, cb_error *error) {
    FILE *stream = fopen(path, "wxe");
    if (!stream) {
        return refuse(path, errno, error);
    }
    bool written = fwrite(file->bytes, 1, file->length, stream) == file->length;
    if (fclose(stream) == 0 && written) {
        return CB_OK;
    }
    int cause = errno;
    unlink(path);
    return refuse(path, cause, error);
}

static void compose(cb_report *report, const void *folder) {
    json_t *names = cb_put(report, report->data, "files", json_array());
    cb_grid listing = {.columns = 2, .alignment = "l"};
    report->sheet.columns = 1;
    CB_CELLS(report, &report->sheet, "file");
    for (size_t k = 0; k < CB_COUNT(files); k++) {
        cb_push(report, names, json_string(files[k].name));
        CB_CELLS(report, &listing, files[k].name, files[k].meaning);
        CB_CELLS(report, &report->sheet, files[k].name);
    }
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report, "The folder '%s' now holds an invented county:", (const char *)folder));
    cb_add_table(report, listing);

    cb_grid steps = {.columns = 2, .alignment = "l"};
    CB_CELLS(report, &steps, "coverbound check scenario.ini", "# what was read?");
    CB_CELLS(report, &steps, "coverbound bound scenario.ini", "# how few calls can be late?");
    CB_CELLS(report, &steps, "coverbound bid scenario.ini roster.csv",
             "# is the roster ruled out?");
    cb_add_text(report, CB_PARAGRAPH, "Go into that folder, and try:");
    cb_add_table(report, steps);
    cb_add_text(report, CB_PARAGRAPH,
                "Then replace the tables with your own, and edit scenario.ini.");
}

static cb_status describe(const char *path, const char *folder, cb_report **out, cb_error *error) {
    cb_scenario *scenario = NULL;
    /* The caller gives no options, and may be unable to start a thread. */
    cb_options options = {.threadless = true};
    CB_TRY(cb_scenario_load(path, NULL, &options, &scenario, error));
    cb_status status = cb_document_make(scenario, compose, folder, out, error);
    cb_scenario_free(scenario);
    return status;
}

static cb_status write_files(const char *folder, cb_pool *pool, cb_report **out, cb_error *error) {
    const char *paths[CB_COUNT(files)];
    for (size_t k = 0; k < CB_COUNT(files); k++) {
        paths[k] = cb_pool_printf(pool, "%s/%s", folder, files[k].name);
    }
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_make_folder(folder, error));
    cb_status status = CB_OK;
    size_t made = 0;
    while (made < CB_COUNT(files) && status == CB_OK) {
        status = create(paths[made], &files[made], error);
        made += status == CB_OK;
    }
    if (status == CB_OK) {
        status = describe(paths[0], folder, out, error);
    }
    /* Part of an example, among a user's own tables, could pass for a whole scenario. */
    for (size_t k = 0; status != CB_OK && k < made; k++) {
        unlink(paths[k]);
    }
    return status;
}

cb_status cb_example_write(const char *folder, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(folder, error);
    cb_pool pool = {0};
    cb_status status = write_files(folder, &pool, out, error);
    cb_pool_release(&pool);
    return status;
}
