#include "io/scenario/matrix/matrix_reader.h"

#include "io/scenario/matrix/cutoff.h"
#include "io/scenario/matrix/json_matrix.h"
#include "io/scenario/matrix/table_matrix.h"

enum {
    MOST_ZEROS_BY_CHANCE = 2 /* a base may share its site with a demand point and a hospital */
};

static cb_status reject_repeat(const cb_pairs *given, cb_arc first, cb_arc second,
                               cb_error *error) {
    long lines[2] = {0, 0};
    for (int k = given->count - 1; k >= 0; k--) {
        cb_arc pair = given->arcs[k];
        if (pair.from == first.from && pair.to == first.to) {
            lines[0] = pair.minutes == first.minutes ? given->line[k] : lines[0];
            lines[1] = pair.minutes == second.minutes ? given->line[k] : lines[1];
        }
    }
    const char **name = given->matrix->ids.name;
    cb_origin origin = {given->matrix->file, lines[1]};
    if (lines[0] == 0) {
        return CB_REJECT(error, origin,
                         "there are two times from '%.80s' to '%.80s'; expected one, as an id "
                         "names the same place in all tables",
                         name[first.from], name[first.to]);
    }
    return CB_REJECT(error, origin,
                     "the time from '%.80s' to '%.80s' is %g here and %g on line %ld; expected one",
                     name[first.from], name[first.to], second.minutes / given->unit,
                     first.minutes / given->unit, lines[0]);
}

static cb_status check_pairs(const cb_pairs *given, cb_error *error) {
    const cb_arc *pairs = given->matrix->times.arcs;
    bool all_zero = true;
    for (int k = 0; k < given->count; k++) {
        all_zero &= pairs[k].minutes == 0;
        if (k > 0 && pairs[k].from == pairs[k - 1].from && pairs[k].to == pairs[k - 1].to &&
            pairs[k].minutes != pairs[k - 1].minutes) {
            return reject_repeat(given, pairs[k - 1], pairs[k], error);
        }
    }
    if (all_zero && given->count > 0) {
        return CB_REJECT(error, ((cb_origin){given->matrix->file, 0}),
                         "every time is zero; expected driving times. The router that made the "
                         "file may have failed");
    }
    return CB_OK;
}

/* A router that fails for one origin often gives zeros, and that base would cover everything. */
static cb_status check_base(const cb_matrix *matrix, const char *id, cb_error *error) {
    int base = cb_names_find(&matrix->ids, id);
    if (base < 0) {
        return CB_OK;
    }
    int zeros = 0;
    for (int k = matrix->times.first[base]; k < matrix->times.first[base + 1]; k++) {
        if (matrix->times.arcs[k].minutes > 0) {
            return CB_OK;
        }
        zeros += matrix->times.arcs[k].to != base;
    }
    if (zeros <= MOST_ZEROS_BY_CHANCE) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){matrix->file, 0}),
                     "every time from '%.80s' is zero; expected driving times. The router that "
                     "made the file may have failed there",
                     id);
}

static cb_status check_bases(const cb_matrix *matrix, const cb_places *bases, cb_error *error) {
    cb_status status = CB_OK;
    for (int k = 0; k < bases->count; k++) {
        cb_keep_first(&status, check_base(matrix, bases->id[k], error));
    }
    return status;
}

static cb_status read_file(cb_pairs *pairs, const cb_settings *settings, const cb_setting *times,
                           cb_error *error) {
    cb_table_location location = cb_setting_table(times, times->text, pairs->scenario);
    CB_TRY(cb_pool_check(&pairs->scenario->pool, error));
    pairs->matrix->file = location.path;
    bool is_json = false;
    CB_TRY(cb_json_matrix_read(pairs, location, &is_json, error));
    if (is_json) {
        return CB_OK;
    }
    cb_source source = {.role = "times", .settings = settings};
    CB_TRY(cb_source_read(&source, pairs->scenario, times, error));
    pairs->matrix->file = source.table.input.path;
    return cb_table_matrix_read(pairs, &source, error);
}

/* Building a graph keeps the order of each node's arcs, so reversing twice sorts them. */
static cb_status sort_times(cb_pairs *pairs, cb_error *error) {
    int ids = pairs->matrix->ids.count;
    cb_graph reversed;
    CB_TRY(cb_graph_build(&reversed, &pairs->scratch, ids, pairs->arcs, pairs->count, true, error));
    return cb_graph_build(&pairs->matrix->times, &pairs->scenario->pool, ids, reversed.arcs,
                          pairs->count, true, error);
}

static cb_status read_matrix(cb_pairs *pairs, const cb_settings *settings, const cb_setting *times,
                             cb_error *error) {
    bool has_cutoff = pairs->matrix->cutoff > 0;
    CB_TRY(cb_pairs_list_places(pairs, error));
    CB_TRY(read_file(pairs, settings, times, error));
    if (has_cutoff) {
        cb_cutoff_prepare(pairs);
    }
    CB_TRY(cb_pairs_orient(pairs, error));
    CB_TRY(sort_times(pairs, error));
    CB_TRY(check_pairs(pairs, error));
    CB_TRY(check_bases(pairs->matrix, &pairs->scenario->city.bases, error));
    return has_cutoff ? cb_cutoff_check(pairs, error) : CB_OK;
}

cb_status cb_matrix_read(const cb_settings *settings, const cb_setting *times,
                         cb_scenario *scenario, cb_matrix *matrix, cb_error *error) {
    const cb_setting *cutoff = &settings->value[CB_KEY_CUTOFF];
    *matrix = (cb_matrix){.cutoff = cutoff->given ? cutoff->number : 0};
    cb_pairs pairs = {
        .scenario = scenario,
        .matrix = matrix,
        .unit = settings->value[CB_KEY_TIMES_UNIT].number,
    };
    cb_status status = read_matrix(&pairs, settings, times, error);
    cb_pool_release(&pairs.scratch);
    return status;
}
