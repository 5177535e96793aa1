#include "import/folder.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/cell_writer.h"
#include "io/save.h"

static const char *coordinates_header(const cb_imported *made) {
    return made->area.surface == CB_ON_GLOBE ? "lon,lat" : "x,y";
}

static void write_demand(const cb_imported *made, cb_text *out) {
    cb_text_printf(out, "id,%s,weight\n", coordinates_header(made));
    for (int cell = 0; cell < made->cells.count; cell++) {
        cb_position at = cb_cell_centre(&made->cells, cell);
        cb_text_printf(out, "c%d,%.5f,%.5f,%ld\n", cell + 1, at.x, at.y, made->cells.calls[cell]);
    }
}

static void write_sites(const cb_imported *made, const cb_sites *sites, cb_text *out) {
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
        cb_text_printf(out, ",%.6f,%.6f", places->position[row].x, places->position[row].y);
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

static void write_profile(const cb_imported *made, cb_text *out) {
    static const char *const days[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    cb_text_add(out, "day,hour,weight\n");
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        cb_text_printf(out, "%s,%d,%.6f\n", days[hour / 24], hour % 24, made->rhythm.profile[hour]);
    }
}

static void write_scenario(const cb_imported *made, cb_text *out) {
    cb_draft_write(&made->draft, out);
}

/* A file that would be empty is not made. */
static const struct {
    const char *name;
    void (*write)(const cb_imported *made, cb_text *out);
} files[] = {
    {"demand.csv", write_demand},       {"bases.csv", write_bases},
    {"hospitals.csv", write_hospitals}, {"profile.csv", write_profile},
    {"scenario.ini", write_scenario},
};

typedef struct {
    char text[PATH_MAX];
} path;

static path path_in(const char *folder, const char *inner, const char *name) {
    path joined;
    snprintf(joined.text, sizeof joined.text, "%s%s%s", folder, inner, name);
    return joined;
}

cb_status cb_folder_check(const char *folder, const char *const *inputs, size_t count,
                          cb_error *error) {
    if (strlen(folder) > PATH_MAX - 64) {
        return CB_REJECT(error, CB_NOWHERE, "the folder's name is too long");
    }
    for (size_t k = 0; k < CB_COUNT(files) * count; k++) {
        const char *input = inputs[k % count];
        struct stat read;
        struct stat written;
        if (input && stat(input, &read) == 0 &&
            stat(path_in(folder, "", files[k / count].name).text, &written) == 0 &&
            read.st_dev == written.st_dev && read.st_ino == written.st_ino) {
            return CB_REJECT(
                error, ((cb_origin){input, 0}),
                "this input would be replaced; expected another folder for the scenario");
        }
    }
    return CB_OK;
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
    return status;
}

cb_status cb_folder_accept_drafts(const char *folder, cb_error *error) {
    for (size_t k = 0; k < CB_COUNT(files); k++) {
        path target = path_in(folder, "", files[k].name);
        if (rename(path_in(folder, CB_DRAFTS, files[k].name).text, target.text) != 0 &&
            errno != ENOENT) {
            return CB_RAISE(CB_FAILED, error, ((cb_origin){target.text, 0}),
                            "cannot write here: %s", strerror(errno));
        }
    }
    return CB_OK;
}

void cb_folder_tidy(const char *folder) {
    for (size_t k = 0; k < CB_COUNT(files); k++) {
        unlink(path_in(folder, CB_DRAFTS, files[k].name).text);
    }
    rmdir(path_in(folder, CB_DRAFTS, "").text);
}
