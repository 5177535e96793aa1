/* The little that is kept of each incident while an export streams by. */
#ifndef CB_IMPORT_EXPORT_INCIDENTS_H
#define CB_IMPORT_EXPORT_INCIDENTS_H

#include <stdint.h>

#include "base/hash_index.h"
#include "base/text.h"
#include "import/export/choices.h"
#include "scenario/travel/geometry.h"

/* What becomes of a row. */
typedef enum {
    CB_IS_CALL,
    CB_FILTERED,
    CB_MERGED,
    CB_MALFORMED,
    CB_NO_TIME,
    CB_STRAY_TIME,
    CB_NO_PLACE,
    CB_ZERO_PLACE,
    CB_FAR_PLACE,
    CB_ROW_STATUSES
} cb_row_status;

/* Seconds since 1970, or one of the next two. */
typedef uint32_t cb_instant;

enum {
    CB_NO_STAMP = 0,
    CB_BAD_STAMP = 1
};

typedef struct {
    uint64_t key; /* a hash of its number, which is not kept; 0 if it has none */
    cb_instant called;
    cb_instant first_dispatch;
    cb_instant first_arrival;
    cb_instant crew[CB_CREW_STAMPS]; /* of the one that transported, or else came first */
    float x;
    float y;
    int16_t utc_offset; /* minutes that local time is ahead */
    uint16_t vehicle;   /* that crew's; this and the next two are labels, and 0 where unknown */
    uint16_t origin;
    uint16_t zone;
    bool cancelled; /* the export has arrivals, and no vehicle of this incident arrived */
    bool instant;   /* it arrived as it was entered, so its stamps up to then were dropped */
    uint8_t priority;
    uint8_t row_status;
} cb_recorded_call;

/* Starts from {0}. */
typedef struct {
    cb_text store;
    size_t count;
    cb_pool index_pool;
    cb_hash_index index;
    long strangers; /* merged rows that have another time and place than their incident */
} cb_recorded_calls;

static inline cb_recorded_call *cb_recorded_call_at(const cb_recorded_calls *list, size_t index) {
    return (cb_recorded_call *)(void *)list->store.bytes + index;
}

/* In seconds since 1970, on the local clock. */
static inline int64_t cb_local_time(const cb_recorded_call *incident) {
    return incident->called + 60 * (int64_t)incident->utc_offset;
}

static inline bool cb_was_transported(const cb_recorded_call *incident) {
    return incident->crew[CB_DEPARTED] > CB_BAD_STAMP ||
           incident->crew[CB_AT_HOSPITAL] > CB_BAD_STAMP;
}

/* Whether a cell is one of the words that databases write for an empty one. */
bool cb_means_nothing(const char *cell);

uint64_t cb_incident_key(const char *number);

/* Adds a row, or merges it into the incident of the same number and about the same time. */
cb_status cb_recorded_calls_add(cb_recorded_calls *list, const cb_recorded_call *row, bool *merged,
                                cb_error *error);

/* The incident that a row would be merged into, or NULL. */
cb_recorded_call *cb_recorded_calls_find(const cb_recorded_calls *list,
                                         const cb_recorded_call *row);

void cb_recorded_calls_release(cb_recorded_calls *list);

#endif
