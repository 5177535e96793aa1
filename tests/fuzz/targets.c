#include "fuzz/targets.h"

#include <gsl/gsl_errno.h>
#include <minizip/zip.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "import/export/words.h"
#include "import/importer.h"
#include "io/osm/file.h"
#include "io/osm/maxspeed.h"
#include "io/parse/calendar.h"
#include "io/parse/duration.h"
#include "io/parse/location.h"
#include "io/parse/shift_times.h"
#include "io/policy/policy_file.h"
#include "io/scenario/places/zone_map_reader.h"

#define CITY "tests/fuzz/city/"

/* The input is saved in a scratch folder, beside links to the city's tables. */
static char folder[64];
static const char *const scratch_files[] = {"demand.csv",
                                            "bases.csv",
                                            "times.csv",
                                            "input",
                                            "input.osm",
                                            "input.pbf",
                                            "input.shx",
                                            "input.dbf",
                                            "input.cpg",
                                            "input.xlsx",
                                            "new/demand.csv",
                                            "new/bases.csv",
                                            "new/hospitals.csv",
                                            "new/profile.csv",
                                            "new/scenario.ini",
                                            "new/.imported",
                                            "new",
                                            ""};
static const size_t LINKED_TABLES = 3;

typedef struct {
    char text[160];
} words;

static words in_folder(const char *prefix, const char *name) {
    words joined;
    snprintf(joined.text, sizeof joined.text, "%s%s/%s", prefix, folder, name);
    return joined;
}

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static void remove_folder(void) {
    for (size_t k = 0; k < CB_COUNT(scratch_files); k++) {
        remove(in_folder("", scratch_files[k]).text);
    }
}

static void make_folder(void) {
    snprintf(folder, sizeof folder, "%s/coverbound-fuzz-XXXXXX",
             access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp");
    char *city = realpath(CITY, NULL);
    require(city && mkdtemp(folder) && atexit(remove_folder) == 0);
    for (size_t k = 0; k < LINKED_TABLES; k++) {
        char table[4200];
        snprintf(table, sizeof table, "%s/%s", city, scratch_files[k]);
        require(symlink(table, in_folder("", scratch_files[k]).text) == 0);
    }
    free(city);
    gsl_set_error_handler_off();
}

typedef struct {
    const char *path;
    const char *text;    /* the same bytes, up to any zero */
    const char *setting; /* that names the file to a scenario, or "" */
    cb_error *error;
} input;

static cb_status read_table(input given) {
    cb_table table;
    cb_status status = cb_table_read(&table, given.path, NULL, given.error);
    for (int cell = 0; status == CB_OK && cell < table.rows * table.columns; cell++) {
        double value = 0;
        cb_cell_number(&table, cell / table.columns, cell % table.columns, CB_ANY_TIME, &value,
                       NULL);
        require(cb_utf8_prefix(table.cells[cell], strlen(table.cells[cell])) ==
                strlen(table.cells[cell]));
    }
    cb_pool_release(&table.pool);
    return status;
}

static cb_status load_with(input given, const char *further_setting) {
    const char *settings[] = {*given.setting ? given.setting : NULL, further_setting, NULL};
    cb_options *options = cb_options_new();
    cb_options_set_threads(options, 1);
    cb_scenario *scenario = NULL;
    cb_status status = cb_scenario_load(*given.setting ? CITY "scenario.ini" : given.path, settings,
                                        options, &scenario, given.error);
    cb_scenario_free(scenario);
    cb_options_free(options);
    return status;
}

static cb_status load(input given) {
    return load_with(given, NULL);
}

/* With a cutoff, so that a router's JSON or table is still read when it lacks pairs. */
static cb_status load_from_router(input given) {
    return load_with(given, "travel.cutoff=10 min");
}

static cb_status read_policy(input given) {
    static cb_scenario *scenario;
    require(scenario ||
            cb_scenario_load(CITY "scenario.ini", NULL, NULL, &scenario, NULL) == CB_OK);
    cb_pool pool = {0};
    cb_policy policy;
    cb_input file = {0};
    cb_status status = cb_policy_read(given.path, scenario, &pool, &policy, &file, given.error);
    cb_pool_release(&pool);
    return status;
}

static cb_status import(input given) {
    const char *choices[] = {"unit=m", NULL};
    cb_imported made = {0};
    cb_status status =
        cb_import_run(given.path, choices, in_folder("", "new").text, NULL, &made, given.error);
    long accounted = 0;
    for (cb_row_status row_status = 0; row_status < CB_ROW_STATUSES; row_status++) {
        accounted += made.export.count[row_status];
    }
    require(status != CB_OK || accounted == made.export.rows);
    cb_imported_release(&made);
    return status;
}

/* Every parser of a single value. */
static cb_status parse_words(input given) {
    static bool minutes[CB_MINUTES_A_WEEK];
    double number = 0;
    int hour = 0;
    cb_stamp stamp;
    cb_position at;
    bool assumed = false;
    for (cb_dimension dimension = CB_BARE_NUMBER; dimension <= CB_RATE; dimension++) {
        cb_parse_quantity(given.text, dimension, &number);
    }
    for (cb_date_order order = CB_ORDER_UNKNOWN; order <= CB_YEAR_FIRST; order++) {
        require(!cb_parse_stamp(given.text, order, &stamp) ||
                (stamp.second >= 0 && stamp.second <= CB_SECONDS_A_DAY));
    }
    cb_parse_duration(given.text, &number);
    cb_words_of(given.text);
    require(!cb_parse_bare_time(given.text, &stamp) || stamp.second <= CB_SECONDS_A_DAY);
    require(!cb_parse_hour(given.text, &hour) || (hour >= 0 && hour < 24));
    require(cb_osm_maxspeed(given.text, 1) > 0);
    unsigned days = 0;
    int length = 0;
    require(!cb_parse_days(given.text, &days) || (days > 0 && days <= CB_EVERY_DAY));
    require(!cb_parse_length(given.text, &length) || (length > 0 && length <= CB_MINUTES_A_WEEK));
    require(!cb_parse_hour_band(given.text, &hour, &length) ||
            (hour < 24 && length >= 1 && length <= 24));
    cb_parse_hours(given.text, minutes);
    cb_parse_location(given.text, &at, &assumed);
    return CB_OK;
}

/* Just our checks of a map, and not ReadOSM, which follows them. */
static cb_status check_map(input given) {
    words path = in_folder("", *given.text == '<' ? "input.osm" : "input.pbf");
    require(rename(given.path, path.text) == 0);
    return cb_osm_check(path.text, CB_NOWHERE, NULL, given.error);
}

/* A GIS file, as zones and as a table of points. */
static cb_status read_layer(input given) {
    static const cb_settings no_settings;
    cb_pool pool = {0};
    cb_zone_map map;
    cb_input file;
    if (cb_zone_map_read((cb_table_location){.path = given.path}, &no_settings,
                         (cb_frame){true, CB_ON_GLOBE, 1}, &pool, &map, &file, NULL) == CB_OK) {
        require(cb_zone_at(&map, map.rings[0].corner[0]).zone < map.names.count);
    }
    cb_pool_release(&pool);
    return read_table(given);
}

/* An archive's checksums would stop every mutation. So an input holds the files that belong
 * together with a mark between them, and each is given to `save`. */
static void split_input(input given, const char *const *names, size_t count, void *context,
                        void (*save)(void *context, const char *name, const char *start,
                                     size_t length)) {
    static const char MARK[] = "<next>";
    static char bytes[1 << 16];
    FILE *file = fopen(given.path, "rb");
    require(file);
    const char *end = bytes + fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    const char *start = bytes;
    for (size_t k = 0; k < count; k++) {
        const char *mark = memmem(start, (size_t)(end - start), MARK, strlen(MARK));
        save(context, names[k], start, (size_t)((mark ? mark : end) - start));
        start = mark ? mark + strlen(MARK) : end;
    }
}

static void save_file(void *unused, const char *name, const char *start, size_t length) {
    (void)unused;
    FILE *file = fopen(in_folder("", name).text, "wb");
    require(file && fwrite(start, 1, length, file) == length && fclose(file) == 0);
}

static cb_status read_shapefile(input given) {
    static const char *const names[] = {"input", "input.shx", "input.dbf", "input.cpg"};
    split_input(given, names, CB_COUNT(names), NULL, save_file);
    return read_layer(given);
}

static void save_entry(void *archive, const char *name, const char *start, size_t length) {
    require(zipOpenNewFileInZip(archive, name, NULL, NULL, 0, NULL, 0, NULL, 0, 0) == ZIP_OK);
    require(zipWriteInFileInZip(archive, start, (unsigned)length) == ZIP_OK);
    require(zipCloseFileInZip(archive) == ZIP_OK);
}

static cb_status read_xlsx(input given) {
    static const char *const names[] = {
        "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml",       "xl/styles.xml",
        "xl/workbook.xml",          "xl/_rels/workbook.xml.rels", "_rels/.rels",
        "[Content_Types].xml"};
    words path = in_folder("", "input.xlsx");
    zipFile archive = zipOpen(path.text, APPEND_STATUS_CREATE);
    require(archive);
    split_input(given, names, CB_COUNT(names), archive, save_entry);
    require(zipClose(archive, NULL) == ZIP_OK);
    given.path = path.text;
    return read_table(given);
}

static const struct {
    const char *name;
    cb_status (*run)(input given);
    const char *key;
} targets[] = {
    {"table", read_table, NULL},
    {"scenario", load, NULL},
    {"demand", load, "places.demand="},
    {"matrix", load, "travel.times="},
    {"roster", load, "fleet.shifts="},
    {"profile", load, "calls.profile="},
    {"curve", load, "calls.penalty="},
    {"policy", read_policy, NULL},
    {"export", import, NULL},
    {"words", parse_words, NULL},
    {"map", check_map, NULL},
    {"router", load_from_router, "travel.times="},
    {"geojson", read_layer, NULL},
    {"xlsx", read_xlsx, NULL},
    {"xls", read_table, NULL},
    {"kml", read_layer, NULL},
    {"shapefile", read_shapefile, NULL},
};

const char *fuzz_target_name(size_t index) {
    return index < CB_COUNT(targets) ? targets[index].name : NULL;
}

void fuzz_one(size_t index, const uint8_t *bytes, size_t length) {
    if (*folder == '\0') {
        make_folder();
    }
    words path = in_folder("", "input");
    words setting = targets[index].key ? in_folder(targets[index].key, "input") : (words){""};
    FILE *file = fopen(path.text, "wb");
    require(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
    char *text = strndup((const char *)bytes, length);
    cb_error *error = cb_error_new();
    require(text && error);
    cb_status status = targets[index].run((input){path.text, text, setting.text, error});
    require(status == CB_OK || (status == CB_BAD_INPUT && cb_error_count(error) > 0));
    cb_error_free(error);
    free(text);
}
