#include "import/export/status_rows.h"

#include <string.h>
#include <strings.h>

#include "import/export/recognition.h"

typedef struct {
    size_t call;
    long rows;
} crew_link;

static crew_link *link_at(const cb_status_rows *log, size_t index) {
    return (crew_link *)(void *)log->links.bytes + index;
}

static bool is_listed(const char *list, const char *status) {
    while (list && *list) {
        size_t length = strcspn(list, ",");
        if (length == strlen(status) && strncasecmp(list, status, length) == 0) {
            return true;
        }
        list += length + strspn(list + length, ", ");
    }
    return false;
}

static cb_export_field meaning_of(const cb_choices *choices, const char *status) {
    for (cb_export_field stamp = 0; stamp < CB_CREW_STAMPS; stamp++) {
        if (is_listed(choices->header[stamp], status)) {
            return stamp;
        }
    }
    cb_export_field stamp = cb_stamp_of_status(status);
    return stamp < CB_CREW_STAMPS && choices->header[stamp] ? CB_FIELDS : stamp;
}

cb_export_field cb_status_rows_stamp(cb_status_rows *log, const cb_choices *choices,
                                     const char *status) {
    int number = cb_value_number(&log->statuses, status);
    for (; log->known <= number; log->known++) {
        log->stamp[log->known] = meaning_of(choices, log->statuses.names.name[log->known]);
    }
    cb_export_field stamp =
        log->statuses.overflowed ? meaning_of(choices, status) : log->stamp[number];
    log->seen[stamp] = true;
    return stamp;
}

static void take_place(cb_recorded_call *known, const cb_recorded_call *row) {
    known->row_status = row->row_status;
    known->x = row->x;
    known->y = row->y;
}

/* A row may hold the vehicle's own place, which is the call's only on its arrival. */
cb_status cb_status_rows_add_call(cb_status_rows *log, const cb_recorded_call *row,
                                  cb_error *error) {
    bool merged = false;
    CB_TRY(cb_recorded_calls_add(&log->calls, row, &merged, error));
    if (merged && row->crew[CB_ARRIVED] > CB_BAD_STAMP && row->row_status == CB_IS_CALL) {
        take_place(cb_recorded_calls_find(&log->calls, row), row);
    }
    return CB_OK;
}

/* A status may be sent twice. The first counts, which gives the shorter times. */
static void add_stamps(cb_recorded_call *crew, const cb_recorded_call *row) {
    for (cb_export_field field = 0; field < CB_CREW_STAMPS; field++) {
        cb_instant stamp = row->crew[field];
        if (crew->crew[field] == CB_NO_STAMP ||
            (stamp > CB_BAD_STAMP &&
             (stamp < crew->crew[field] || crew->crew[field] == CB_BAD_STAMP))) {
            crew->crew[field] = stamp;
        }
    }
    crew->origin = crew->origin ? crew->origin : row->origin;
}

cb_status cb_status_rows_add_crew(cb_status_rows *log, const cb_recorded_call *row,
                                  cb_error *error) {
    const cb_recorded_call *call = cb_recorded_calls_find(&log->calls, row);
    /* A row without a number is the call that was just added. */
    size_t index =
        call ? (size_t)(call - cb_recorded_call_at(&log->calls, 0)) : log->calls.count - 1;
    crew_link link = {index, 1};
    cb_recorded_call keyed = *row;
    keyed.key = cb_hash_add(cb_hash_add(row->key, link.call), row->vehicle);
    cb_recorded_call *crew = cb_recorded_calls_find(&log->crews, &keyed);
    if (crew) {
        add_stamps(crew, row);
        link_at(log, (size_t)(crew - cb_recorded_call_at(&log->crews, 0)))->rows++;
        return CB_OK;
    }
    bool merged = false;
    cb_text_append(&log->links, (const char *)&link, sizeof link);
    return log->links.failed ? CB_OUT_OF_MEMORY(error)
                             : cb_recorded_calls_add(&log->crews, &keyed, &merged, error);
}

cb_recorded_call cb_status_rows_crew(const cb_status_rows *log, size_t index, long *rows) {
    const crew_link *link = link_at(log, index);
    const cb_recorded_call *call = cb_recorded_call_at(&log->calls, link->call);
    cb_recorded_call crew = *cb_recorded_call_at(&log->crews, index);
    crew.key = call->key;
    crew.called = call->called;
    crew.priority = call->priority;
    crew.zone = call->zone;
    take_place(&crew, call);
    *rows = link->rows;
    return crew;
}

void cb_status_rows_release(cb_status_rows *log) {
    cb_recorded_calls_release(&log->calls);
    cb_recorded_calls_release(&log->crews);
    cb_text_release(&log->links);
}
