#include "import/folder.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "import/reading_record.h"
#include "import/zones_file.h"
#include "io/file/bytes.h"
#include "io/file/file.h"
#include "io/file/save.h"
#include "io/table/cell_writer.h"

static const char *coordinates_header(const cb_imported *made) {
    return made->area.surface == CB_ON_GLOBE ? "lon,lat" : "x,y";
}

/* A cell at the date line may reach across it. */
static double x_to_write(const cb_imported *made, cb_position at) {
    return made->area.surface == CB_ON_GLOBE ? remainder(at.x, 360) : at.x;
}

static bool has_zones(const cb_demand_cells *cells) {
    for (int cell = 0; cell < cells->count; cell++) {
        if (cb_cell_zone(cells, cell) > 0) {
            return true;
        }
    }
    return false;
}

/* Cancelled calls have no weight, since they are not scored, and may lie further out. */
static void write_demand(const cb_imported *made, cb_text *out) {
    const cb_demand_cells *cells = &made->cells;
    bool zoned = made->choices.zones || has_zones(cells);
    cb_text_printf(out, "id,%s,weight%s\n", coordinates_header(made), zoned ? ",zone" : "");
    for (int cell = 0; cell < cells->count; cell++) {
        cb_text_printf(out, "c%d,%.5f,%.5f,%ld", cell + 1, x_to_write(made, cells->point[cell]),
                       cells->point[cell].y, cells->calls[cell] - cells->cancelled[cell]);
        if (zoned) {
            cb_text_add(out, ",");
            cb_write_cell(out, made->export.zones.names.name[cb_cell_zone(cells, cell)]);
        }
        cb_text_add(out, "\n");
    }
}

static void write_sites(const cb_imported *made, const cb_site_list *sites, cb_text *out) {
    const cb_places *places = &sites->places;
    cb_text_printf(out, "id,name,%s", coordinates_header(made));
    for (int k = 0; k < CB_SITE_EXTRAS; k++) {
        if (sites->extra[k] >= 0) {
            cb_text_printf(out, ",%s", cb_site_extras[k]);
        }
    }
    for (int row = 0; row < places->count; row++) {
        cb_text_add(out, "\n");
        cb_write_cell(out, places->id[row]);
        cb_text_add(out, ",");
        cb_write_cell(out, places->name[row]);
        cb_text_printf(out, ",%.6f,%.6f", x_to_write(made, places->position[row]),
                       places->position[row].y);
        for (int k = 0; k < CB_SITE_EXTRAS; k++) {
            if (sites->extra[k] >= 0) {
                cb_text_add(out, ",");
                cb_write_cell(out, cb_cell(&sites->table, row, sites->extra[k]));
            }
        }
    }
    cb_text_add(out, "\n");
}

static void write_bases(const cb_imported *made, cb_text *out) {
    write_sites(made, &made->bases, out);
}

static void write_hospitals(const cb_imported *made, cb_text *out) {
    if (made->hospitals.places.count > 0) {
        write_sites(made, &made->hospitals, out);
    }
}

static void write_zones(const cb_imported *made, cb_text *out) {
    cb_zones_file_write(&made->zones, out);
}

static const char *const days[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};

static void write_profile(const cb_imported *made, cb_text *out) {
    cb_text_add(out, "day,hour,weight\n");
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        cb_text_printf(out, "%s,%d,%.6f\n", days[hour / 24], hour % 24,
                       made->arrivals.profile[hour]);
    }
}

/* The vehicles that can stay on duty for so many hours from `start`. */
static int staying(const int *on_duty, int start, int hours) {
    int fewest = on_duty[start];
    for (int k = 1; k < hours; k++) {
        fewest = cb_min_int(fewest, on_duty[(start + k) % CB_HOURS_A_WEEK]);
    }
    return fewest;
}

/* Shifts are as long as they can be. The counts include vehicles in overtime, so reliefs would
 * count those twice. */
static void write_shifts(const cb_imported *made, cb_text *out) {
    if (!made->has_roster) {
        return;
    }
    int left[CB_HOURS_A_WEEK];
    memcpy(left, made->duty.most, sizeof left);
    cb_text_add(out, "days,start,hours,ambulances\n");
    for (int hours = CB_HOURS_A_WEEK; hours > 0; hours--) {
        for (int start = 0; start < CB_HOURS_A_WEEK; start++) {
            int vehicles = staying(left, start, hours);
            for (int k = 0; k < hours; k++) {
                left[(start + k) % CB_HOURS_A_WEEK] -= vehicles;
            }
            if (vehicles > 0) {
                cb_text_printf(out, "%s,%02d:00,%d,%d\n", days[start / 24], start % 24, hours,
                               vehicles);
            }
        }
    }
}

static void write_laws(const cb_imported *made, cb_text *out) {
    int count = made->tabulated_count;
    for (int k = 0; k < count; k++) {
        cb_text_printf(out, "%s%c", made->tabulated[k].column, k + 1 < count ? ',' : '\n');
    }
    for (int row = 0; row < CB_QUANTILES; row++) {
        for (int k = 0; k < count; k++) {
            cb_text_printf(out, "%d%c", made->tabulated[k].sample->quantile[row],
                           k + 1 < count ? ',' : '\n');
        }
    }
}

static void write_scenario(const cb_imported *made, cb_text *out) {
    cb_draft_write(&made->draft, out);
    cb_reading_record_write(&made->export, out);
}

/* A file that would be empty is not made. */
static const struct {
    const char *name;
    void (*write)(const cb_imported *made, cb_text *out);
} files[] = {
    {"demand.csv", write_demand},       {"bases.csv", write_bases},
    {"hospitals.csv", write_hospitals}, {"profile.csv", write_profile},
    {"on-duty.csv", write_shifts},      {CB_LAWS_FILE, write_laws},
    {CB_ZONES_FILE, write_zones},       {"scenario.ini", write_scenario},
};

static const char RECORD[] = CB_IMPORT_RECORD;

typedef struct {
    char text[PATH_MAX];
} path;

static path path_in(const char *folder, const char *inner, const char *name) {
    path joined;
    snprintf(joined.text, sizeof joined.text, "%s%s%s", folder, inner, name);
    return joined;
}

static bool exists(const char *file) {
    return access(file, F_OK) == 0;
}

static cb_status check_against(const cb_text *record, const char *file, cb_error *error) {
    cb_input found;
    CB_TRY(cb_bytes_checksum(file, &found, error));
    if (strstr(cb_text_string(record), found.sha256)) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){file, 0}),
                     "this file was edited or is your own, and would be replaced; expected another "
                     "folder for the scenario, or the file to be moved away");
}

static cb_status check_edits(const char *folder, cb_error *error) {
    path list = path_in(folder, "", RECORD);
    cb_text record = {0};
    cb_input input;
    cb_status status =
        exists(list.text) ? cb_file_read(list.text, CB_NOWHERE, &record, &input, error) : CB_OK;
    for (size_t k = 0; k < CB_COUNT(files) && status == CB_OK; k++) {
        path file = path_in(folder, "", files[k].name);
        status = exists(file.text) ? check_against(&record, file.text, error) : CB_OK;
    }
    cb_text_release(&record);
    return status;
}

/* A file from an earlier import stays if there is no draft of it. */
static cb_status write_record(const char *folder, cb_error *error) {
    cb_text record = {0};
    cb_status status = CB_OK;
    for (size_t k = 0; k < CB_COUNT(files) && status == CB_OK; k++) {
        path file = path_in(folder, CB_DRAFTS, files[k].name);
        file = exists(file.text) ? file : path_in(folder, "", files[k].name);
        cb_input found = {0};
        if (exists(file.text)) {
            status = cb_bytes_checksum(file.text, &found, error);
            cb_text_printf(&record, "%s  %s\n", found.sha256, files[k].name);
        }
    }
    if (status == CB_OK) {
        status = cb_save(path_in(folder, CB_DRAFTS, RECORD).text, &record, error);
    }
    cb_text_release(&record);
    return status;
}

cb_status cb_folder_check(const char *folder, const char *const *inputs, size_t count,
                          cb_error *error) {
    if (strlen(folder) > PATH_MAX - 64) {
        return CB_REJECT(error, CB_NOWHERE, "the folder's name is too long");
    }
    for (size_t k = 0; k < CB_COUNT(files) * count; k++) {
        const char *input = inputs[k % count];
        if (input && cb_same_file(input, path_in(folder, "", files[k / count].name).text)) {
            return CB_REJECT(
                error, ((cb_origin){input, 0}),
                "this input would be replaced; expected another folder for the scenario");
        }
    }
    return check_edits(folder, error);
}

cb_status cb_folder_write_drafts(const cb_imported *made, const char *folder, cb_error *error) {
    cb_folder_tidy(folder);
    cb_status status = cb_make_folder(path_in(folder, CB_DRAFTS, "").text, error);
    for (size_t k = 0; k < CB_COUNT(files) && status == CB_OK; k++) {
        cb_text text = {0};
        files[k].write(made, &text);
        if (text.length > 0 || text.failed) {
            status = cb_save(path_in(folder, CB_DRAFTS, files[k].name).text, &text, error);
        }
        cb_text_release(&text);
    }
    return status == CB_OK ? write_record(folder, error) : status;
}

static cb_status accept_draft(const char *folder, const char *name, cb_error *error) {
    path target = path_in(folder, "", name);
    if (rename(path_in(folder, CB_DRAFTS, name).text, target.text) != 0 && errno != ENOENT) {
        return CB_RAISE(CB_FAILED, error, ((cb_origin){target.text, 0}), "cannot write here: %s",
                        strerror(errno));
    }
    return CB_OK;
}

cb_status cb_folder_accept_drafts(const char *folder, cb_error *error) {
    for (size_t k = 0; k < CB_COUNT(files); k++) {
        CB_TRY(accept_draft(folder, files[k].name, error));
    }
    return accept_draft(folder, RECORD, error);
}

void cb_folder_tidy(const char *folder) {
    for (size_t k = 0; k < CB_COUNT(files); k++) {
        unlink(path_in(folder, CB_DRAFTS, files[k].name).text);
    }
    unlink(path_in(folder, CB_DRAFTS, RECORD).text);
    rmdir(path_in(folder, CB_DRAFTS, "").text);
}
