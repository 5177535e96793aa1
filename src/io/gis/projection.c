#include "io/gis/projection.h"

#include <math.h>
#include <string.h>

#include "base/library.h"

enum {
    NEWEST_LIBRARY = 30, /* the number in libproj.so.N */
    OLDEST_LIBRARY = 19, /* PROJ 7, the first whose network can be turned off */
    LONGEST_SYSTEM = 1 << 16,
    FORWARD = 1
};

/* The few functions of proj.h that are used, so that building needs none of PROJ. */
typedef struct {
    void *(*context_create)(void);
    void *(*context_destroy)(void *context);
    int (*enable_network)(void *context, int enabled);
    int (*log_level)(void *context, int level);
    void *(*create)(void *context, const char *from, const char *to, void *area);
    void *(*put_east_first)(void *context, const void *operation);
    void *(*destroy)(void *operation);
    size_t (*transform)(void *operation, int direction, double *x, size_t x_step, size_t x_count,
                        double *y, size_t y_step, size_t y_count, double *z, size_t z_step,
                        size_t z_count, double *t, size_t t_step, size_t t_count);
} proj_library;

static bool load(proj_library *proj) {
    const cb_library_function functions[] = {
        {"proj_context_create", (void *)&proj->context_create},
        {"proj_context_destroy", (void *)&proj->context_destroy},
        {"proj_context_set_enable_network", (void *)&proj->enable_network},
        {"proj_log_level", (void *)&proj->log_level},
        {"proj_create_crs_to_crs", (void *)&proj->create},
        {"proj_normalize_for_visualization", (void *)&proj->put_east_first},
        {"proj_destroy", (void *)&proj->destroy},
        {"proj_trans_generic", (void *)&proj->transform},
    };
    cb_library library = {"libproj", "COVERBOUND_PROJ", OLDEST_LIBRARY, NEWEST_LIBRARY};
    return cb_library_load(library, functions, CB_COUNT(functions));
}

/* These datums are within a few metres of WGS 84. */
static bool is_usual_degrees(const char *system) {
    static const char *const datums[] = {"WGS_1984", "North_American_1983",
                                         "North_American_Datum_1983", "ETRS_1989", "GDA_1994"};
    for (size_t k = 0; k < CB_COUNT(datums) && strncmp(system, "GEOGCS", 6) == 0; k++) {
        if (strstr(system, datums[k])) {
            return true;
        }
    }
    const char *code = system + strlen(system);
    while (code > system && !strchr(":/#", code[-1])) {
        code--;
    }
    return cb_word_rank("CRS84 CRS83 4326 4269 4258 4283", code) >= 0;
}

bool cb_layer_is_in_degrees(const cb_layer *layer) {
    bool claimed = layer->system ? is_usual_degrees(layer->system) : layer->usually_in_degrees;
    return claimed && cb_layer_fits_degrees(layer);
}

/* PROJ would take any other text for the nearest name that it knows, or for files to open. */
static bool is_code_or_definition(const char *system) {
    return strpbrk(system, ":[") && *system != '+' && !strstr(system, "proj=") &&
           !strstr(system, "init=") && strlen(system) < LONGEST_SYSTEM;
}

static bool transform(const proj_library *proj, const char *system, cb_position *positions,
                      size_t count) {
    void *context = proj->context_create();
    if (!context) {
        return false;
    }
    proj->enable_network(context, 0);
    proj->log_level(context, 0);
    void *official = proj->create(context, system, "EPSG:4326", NULL);
    void *operation = official ? proj->put_east_first(context, official) : NULL;
    for (size_t k = 0; operation && k < count; k++) {
        cb_position *at = &positions[k];
        if (!isnan(at->x)) {
            proj->transform(operation, FORWARD, &at->x, 0, 1, &at->y, 0, 1, NULL, 0, 0, NULL, 0, 0);
            at->x = cb_could_be_degrees(*at) ? at->x : INFINITY;
        }
    }
    proj->destroy(operation);
    proj->destroy(official);
    proj->context_destroy(context);
    return operation != NULL;
}

static cb_status reject_misfit(const cb_layer *layer, cb_error *error) {
    return CB_REJECT(error, layer->origin,
                     "the coordinates do not fit the system that the file names, '%.60s'; correct "
                     "its .prj or crs",
                     layer->system);
}

cb_status cb_to_degrees(const cb_layer *layer, cb_position *positions, int count, cb_error *error) {
    /* Degrees under the name of a projection would all land within metres of its origin. */
    if (is_usual_degrees(layer->system) ||
        (strncmp(layer->system, "PROJC", 5) == 0 && cb_layer_fits_degrees(layer))) {
        return reject_misfit(layer, error);
    }
    proj_library proj;
    if (!load(&proj)) {
        return CB_REJECT(error, layer->origin,
                         "the coordinates are in the system '%.60s', and converting them takes the "
                         "library PROJ, which is not installed. Install it (on Debian, proj-bin), "
                         "or save the file in longitude and latitude (EPSG:4326)",
                         layer->system);
    }
    if (!is_code_or_definition(layer->system) ||
        !transform(&proj, layer->system, positions, (size_t)count)) {
        return CB_REJECT(error, layer->origin,
                         "the system of coordinates '%.60s' is unknown; expected a code such as "
                         "EPSG:27700, or the well-known text of a .prj",
                         layer->system);
    }
    for (int k = 0; k < count; k++) {
        CB_TRY(isinf(positions[k].x) ? reject_misfit(layer, error) : CB_OK);
    }
    return CB_OK;
}
