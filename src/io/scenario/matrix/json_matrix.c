#include "io/scenario/matrix/json_matrix.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>
#include <sys/stat.h>

#include "io/file/decoder.h"
#include "io/scenario/matrix/place_order.h"
#include "io/table/dataset.h"

enum {
    MOST_BYTES = 64 << 20 /* parsed JSON takes many times the memory of its text */
};

static const double SECOND = 1.0 / 60;
static const double USUAL_SNAP = 2; /* km, where the reply does not say */

static cb_origin origin_of(const cb_pairs *pairs) {
    return (cb_origin){pairs->matrix->file, 0};
}

/* OSRM has a code and a message; openrouteservice has an error, which may hold a message. */
static cb_status check_success(const cb_pairs *pairs, const json_t *reply, cb_error *error) {
    const char *code = json_string_value(json_object_get(reply, "code"));
    const json_t *failure = json_object_get(reply, "error");
    if ((!code || strcmp(code, "Ok") == 0) && (!failure || json_is_null(failure))) {
        return CB_OK;
    }
    const json_t *holder = json_is_object(failure) ? failure : reply;
    const char *message =
        json_string_value(json_is_string(failure) ? failure : json_object_get(holder, "message"));
    return CB_REJECT(error, origin_of(pairs),
                     "the JSON is a router's report of a failure (%.60s: %.200s); expected its "
                     "durations",
                     code ? code : "error", message ? message : "no reason is given");
}

static cb_status check_shape(const cb_pairs *pairs, const json_t *durations, cb_error *error) {
    size_t columns = json_array_size(json_array_get(durations, 0));
    if (columns == 0) {
        return CB_REJECT(error, origin_of(pairs),
                         "the JSON has no rows of \"durations\"; expected a matrix from OSRM or "
                         "openrouteservice, with durations and not only distances");
    }
    for (size_t row = 1; row < json_array_size(durations); row++) {
        size_t count = json_array_size(json_array_get(durations, row));
        if (count != columns) {
            return CB_REJECT(
                error, origin_of(pairs),
                "row %zu of the durations has %zu times; expected %zu, as in the first", row + 1,
                count, columns);
        }
    }
    return CB_OK;
}

static bool read_waypoint(const json_t *waypoint, cb_snapped *snapped) {
    const json_t *location = json_object_get(waypoint, "location");
    const json_t *metres = json_object_get(waypoint, "distance");
    metres = metres ? metres : json_object_get(waypoint, "snapped_distance");
    snapped->position.x = json_number_value(json_array_get(location, 0));
    snapped->position.y = json_number_value(json_array_get(location, 1));
    snapped->km = metres ? json_number_value(metres) / 1000 : USUAL_SNAP;
    return json_array_size(location) >= 2;
}

static cb_matrix_side side_of(const json_t *waypoints, size_t count, cb_pool *pool) {
    cb_snapped *snapped = CB_NEW(pool, cb_snapped, count);
    bool located = snapped && json_array_size(waypoints) == count;
    for (size_t k = 0; located && k < count; k++) {
        located = read_waypoint(json_array_get(waypoints, k), &snapped[k]);
    }
    return (cb_matrix_side){.count = (int)count, .snapped = located ? snapped : NULL};
}

static cb_status read_row(cb_pairs *pairs, const json_t *durations, const cb_matrix_side *side,
                          int row, cb_error *error) {
    int from = cb_pairs_number(pairs, side[0].id[row], CB_IS_ORIGIN);
    for (int column = 0; column < side[1].count; column++) {
        int to = cb_pairs_number(pairs, side[1].id[column], CB_IS_DESTINATION);
        const json_t *cell = json_array_get(json_array_get(durations, (size_t)row), (size_t)column);
        double seconds = json_number_value(cell);
        if (json_is_number(cell) && seconds >= 0 && seconds <= CB_ANY_TIME.most) {
            cb_pairs_add(pairs, (cb_arc){from, to, seconds * SECOND}, 0);
        } else if (!json_is_null(cell)) {
            return CB_REJECT(error, origin_of(pairs),
                             "the duration in row %d, column %d is no time; expected zero or more "
                             "seconds, or null",
                             row + 1, column + 1);
        }
    }
    return CB_OK;
}

static cb_status read_reply(cb_pairs *pairs, const json_t *reply, cb_error *error) {
    const json_t *durations = json_object_get(reply, "durations");
    CB_TRY(check_success(pairs, reply, error));
    CB_TRY(check_shape(pairs, durations, error));
    if (pairs->unit != SECOND) {
        return CB_REJECT(error, origin_of(pairs),
                         "a router's JSON holds seconds; expected travel.unit = s");
    }
    size_t rows = json_array_size(durations);
    size_t columns = json_array_size(json_array_get(durations, 0));
    cb_matrix_side side[] = {
        side_of(json_object_get(reply, "sources"), rows, &pairs->scratch),
        side_of(json_object_get(reply, "destinations"), columns, &pairs->scratch),
    };
    CB_TRY(cb_order_places(pairs, side, "Or save it as a table with ids", error));
    CB_TRY(cb_pairs_reserve(pairs, 0, rows * columns, error));
    for (int row = 0; row < side[0].count; row++) {
        CB_TRY(read_row(pairs, durations, side, row, error));
    }
    return CB_OK;
}

static cb_status parse(cb_pairs *pairs, const cb_text *text, cb_error *error) {
    json_error_t fault;
    size_t flags = JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL;
    errno = 0;
    json_t *reply = json_loadb(text->bytes, text->length, flags, &fault);
    /* Jansson reports a failed allocation as bad syntax, or gives no reason. */
    if (!reply && (*fault.text == '\0' || errno == ENOMEM)) {
        return CB_OUT_OF_MEMORY(error);
    }
    if (!reply) {
        return CB_REJECT(error, ((cb_origin){pairs->matrix->file, fault.line}),
                         "the JSON is damaged or cut short at character %d; save it again",
                         fault.column);
    }
    cb_status status = read_reply(pairs, reply, error);
    json_decref(reply);
    return status;
}

static cb_status read_rest(cb_pairs *pairs, cb_decoder *decoder, cb_text *text, cb_error *error) {
    while (!decoder->file.ended) {
        if (text->length > MOST_BYTES) {
            return CB_REJECT(error, origin_of(pairs),
                             "the JSON is past the limit of %d MiB; save the matrix as a table",
                             MOST_BYTES >> 20);
        }
        CB_TRY(cb_decoder_read(decoder, text, error));
    }
    cb_scenario *scenario = pairs->scenario;
    CB_TRY(text->failed ? CB_OUT_OF_MEMORY(error) : CB_OK);
    CB_TRY(cb_sources_add(&scenario->sources, &scenario->pool, &decoder->file.input, error));
    return parse(pairs, text, error);
}

/* A pipe cannot be looked at and then read again as a table. */
static bool is_plain_file(cb_table_location location) {
    struct stat facts;
    return !cb_dataset_find(location.dataset, location.path) && stat(location.path, &facts) == 0 &&
           S_ISREG(facts.st_mode);
}

cb_status cb_json_matrix_read(cb_pairs *pairs, cb_table_location location, bool *found,
                              cb_error *error) {
    *found = false;
    if (!is_plain_file(location)) {
        return CB_OK;
    }
    cb_decoder decoder;
    cb_text text = {0};
    cb_status status = cb_decoder_open(&decoder, location.path, location.named_at, NULL);
    decoder.takes_json = true;
    if (status == CB_OK) {
        status = cb_decoder_read(&decoder, &text, NULL);
    }
    const char *start = cb_text_string(&text);
    start += strspn(start, " \t\n");
    *found =
        status == CB_OK && *start == '{' && strchr("\"}", start[1 + strspn(start + 1, " \t\n")]);
    if (*found) {
        status = read_rest(pairs, &decoder, &text, error);
    } else {
        /* Any other fault is for the reader of tables to report. */
        status = status == CB_NO_MEMORY ? CB_OUT_OF_MEMORY(error) : CB_OK;
    }
    cb_text_release(&text);
    cb_decoder_close(&decoder);
    return status;
}
