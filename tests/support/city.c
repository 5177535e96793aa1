#include "support/city.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/text.h"

enum {
    NODES = 40,
    BASES = 5,
    HOSPITALS = 2,
    DEMAND = 14,
    PLACES = BASES + HOSPITALS + DEMAND
};

cb_scenario *load_city(const city_file *files, const char *const *settings) {
    char folder[] = "/tmp/coverbound-XXXXXX";
    char path[128];
    assert_non_null(mkdtemp(folder));
    for (const city_file *file = files; file->name; file++) {
        snprintf(path, sizeof path, "%s/%s", folder, file->name);
        FILE *stream = fopen(path, "w");
        assert_true(stream && fputs(file->content, stream) >= 0 && fclose(stream) == 0);
    }
    cb_scenario *scenario = NULL;
    cb_error error = {0};
    snprintf(path, sizeof path, "%s/scenario.ini", folder);
    cb_scenario_load(path, settings, NULL, &scenario, &error);
    for (const city_file *file = files; file->name; file++) {
        snprintf(path, sizeof path, "%s/%s", folder, file->name);
        unlink(path);
    }
    rmdir(folder);
    assert_string_equal(cb_error_message(&error, 0), "");
    return scenario;
}

static void write_places(cb_text *out, cb_stream *stream, int first, int count) {
    cb_text_add(out, "id,x,y,weight\n");
    for (int k = first; k < first + count; k++) {
        int x = pick(stream, 100);
        int y = pick(stream, 100);
        cb_text_printf(out, "%d,%g,%g,%d\n", k, x / 10.0, y / 10.0, 1 + pick(stream, 9));
    }
}

/* A ring, in part one-way, with a few short cuts. */
static void write_arcs(cb_text *out, cb_stream *stream) {
    cb_text_add(out, "from,to,seconds\n");
    for (int node = 0; node < NODES; node++) {
        int next = (node + 1) % NODES;
        cb_text_printf(out, "%d,%d,%d\n", node, next, pick(stream, 90));
        if (pick(stream, 4) > 0) {
            cb_text_printf(out, "%d,%d,%d\n", next, node, pick(stream, 90));
        }
        if (pick(stream, 4) == 0) {
            int other = pick(stream, NODES);
            cb_text_printf(out, "%d,%d,%d\n", node, other, 30 + pick(stream, 200));
        }
    }
}

static void write_times(cb_text *out, cb_stream *stream) {
    cb_text_add(out, "from,to,time\n");
    for (int k = 0; k < PLACES * PLACES; k++) {
        int minutes = k / PLACES == k % PLACES ? 0 : 1 + pick(stream, 14);
        cb_text_printf(out, "%d,%d,%d\n", k / PLACES, k % PLACES, minutes);
    }
}

cb_scenario *random_city(int seed, const char *const *settings) {
    static const char *const models[] = {
        "roads\nnodes = nodes\narcs = arcs\noffroad_speed = 60 km/h\nmax_offroad = 20 km",
        "matrix\ntimes = times\nunit = min", "manhattan\nspeed = 50 km/h",
        "straight\nspeed = 40 km/h"};
    cb_stream stream = seeded(seed);
    cb_text texts[7] = {{0}};
    cb_text_printf(
        &texts[0],
        "[places]\ndemand = demand\nbases = bases\nhospitals = hospitals\nunit = km\n"
        "[travel]\nturnout = 40 s\nroutine_factor = 1.4\nmodel = %s\n"
        "[calls]\nrate = 5/h\nthreshold = 7 min\ndispatch_delay = 30 s\n"
        "[service]\nscene = exponential(mean=%g min)\nhandover = constant(value=%g min)\n"
        "transport_probability = %g\n[fleet]\nambulances = 4\n"
        "[run]\nreplications = 40\nseed = %d\n",
        models[seed % 4], CITY_SCENE, CITY_HANDOVER, CITY_TRANSPORT, seed);
    write_places(&texts[1], &stream, 0, BASES);
    write_places(&texts[2], &stream, BASES, HOSPITALS);
    write_places(&texts[3], &stream, BASES + HOSPITALS, DEMAND);
    write_places(&texts[4], &stream, 0, NODES);
    write_arcs(&texts[5], &stream);
    write_times(&texts[6], &stream);
    const char *names[] = {"scenario.ini", "bases", "hospitals", "demand",
                           "nodes",        "arcs",  "times"};
    city_file files[CB_COUNT(names) + 1] = {{0}};
    for (size_t k = 0; k < CB_COUNT(names); k++) {
        files[k] = (city_file){names[k], cb_text_string(&texts[k])};
    }
    cb_scenario *scenario = load_city(files, settings);
    for (size_t k = 0; k < CB_COUNT(names); k++) {
        cb_text_release(&texts[k]);
    }
    return scenario;
}
