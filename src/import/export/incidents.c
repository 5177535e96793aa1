#include "import/export/incidents.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Some systems start their numbers afresh each day or each year. */
    LONGEST_INCIDENT = 12 * 3600,
    LONGEST_SPREAD = 3600, /* of the call times in one incident's rows, as a rule */
    FIRST_CAPACITY = 512
};

bool cb_means_nothing(const char *cell) {
    /* Most cells are longer than any of the words, and an export has millions. */
    return strnlen(cell, 5) < 5 && cb_word_rank("null none na n/a #n/a nan nat - 0 \\N", cell) >= 0;
}

uint64_t cb_incident_key(const char *number) {
    uint64_t state = 0;
    for (; *number; number++) {
        state = cb_hash_add(state, (unsigned char)*number);
    }
    return state;
}

typedef struct {
    const cb_recorded_calls *list;
    const cb_recorded_call *row;
} incident_search;

static bool is_same(void *context, int entry) {
    const incident_search *search = context;
    const cb_recorded_call *known = cb_recorded_call_at(search->list, (size_t)entry);
    return known->key == search->row->key &&
           llabs((long long)known->called - search->row->called) < LONGEST_INCIDENT;
}

static int *slot_for(const cb_recorded_calls *list, const cb_recorded_call *row) {
    return cb_hash_slot(&list->index, row->key, is_same, &(incident_search){list, row});
}

static cb_status make_room(cb_recorded_calls *list, cb_error *error) {
    if (2 * list->count < list->index.size) {
        return CB_OK;
    }
    cb_pool_release(&list->index_pool);
    size_t capacity = 2 * list->count < FIRST_CAPACITY ? FIRST_CAPACITY : 2 * list->count;
    list->index = cb_hash_index_new(&list->index_pool, capacity);
    CB_TRY(cb_pool_check(&list->index_pool, error));
    for (size_t k = 0; k < list->count; k++) {
        if (cb_recorded_call_at(list, k)->key) {
            *slot_for(list, cb_recorded_call_at(list, k)) = (int)k + 1;
        }
    }
    return CB_OK;
}

/* Orders stamps so that one from before the call, a bad one and a missing one come last. */
static uint64_t lateness(cb_instant stamp, cb_instant called) {
    return stamp >= called ? stamp : UINT64_MAX - stamp;
}

static cb_instant earlier(cb_instant first, cb_instant second, cb_instant called) {
    return lateness(first, called) <= lateness(second, called) ? first : second;
}

static bool crew_counts_for_more(const cb_recorded_call *row, const cb_recorded_call *known) {
    if (cb_was_transported(row) != cb_was_transported(known)) {
        return cb_was_transported(row);
    }
    cb_export_field stamp =
        row->crew[CB_ARRIVED] != known->crew[CB_ARRIVED] ? CB_ARRIVED : CB_DISPATCHED;
    return lateness(row->crew[stamp], known->called) < lateness(known->crew[stamp], known->called);
}

static bool is_stranger(const cb_recorded_call *known, const cb_recorded_call *row) {
    return llabs((long long)known->called - row->called) > LONGEST_SPREAD &&
           (known->x != row->x || known->y != row->y);
}

static void merge(cb_recorded_call *known, const cb_recorded_call *row) {
    known->called = row->called < known->called ? row->called : known->called;
    known->first_dispatch = earlier(known->first_dispatch, row->first_dispatch, known->called);
    known->first_arrival = earlier(known->first_arrival, row->first_arrival, known->called);
    if (crew_counts_for_more(row, known)) {
        memcpy(known->crew, row->crew, sizeof known->crew);
        known->vehicle = row->vehicle;
        known->origin = row->origin;
    }
    if (known->row_status != CB_IS_CALL && row->row_status == CB_IS_CALL) {
        known->row_status = CB_IS_CALL;
        known->x = row->x;
        known->y = row->y;
    }
    known->priority = known->priority ? known->priority : row->priority;
    known->zone = known->zone ? known->zone : row->zone;
    known->cancelled &= row->cancelled;
}

cb_status cb_recorded_calls_add(cb_recorded_calls *list, const cb_recorded_call *row, bool *merged,
                                cb_error *error) {
    int *slot = NULL;
    if (row->key) {
        CB_TRY(make_room(list, error));
        slot = slot_for(list, row);
    }
    *merged = slot && *slot;
    if (*merged) {
        cb_recorded_call *known = cb_recorded_call_at(list, (size_t)*slot - 1);
        list->strangers += is_stranger(known, row);
        merge(known, row);
        return CB_OK;
    }
    cb_text_append(&list->store, (const char *)row, sizeof *row);
    if (list->store.failed) {
        return CB_OUT_OF_MEMORY(error);
    }
    list->count++;
    if (slot) {
        *slot = (int)list->count;
    }
    return CB_OK;
}

cb_recorded_call *cb_recorded_calls_find(const cb_recorded_calls *list,
                                         const cb_recorded_call *row) {
    int entry = row->key && list->index.size > 0 ? *slot_for(list, row) : 0;
    return entry ? cb_recorded_call_at(list, (size_t)entry - 1) : NULL;
}

void cb_recorded_calls_release(cb_recorded_calls *list) {
    cb_text_release(&list->store);
    cb_pool_release(&list->index_pool);
    *list = (cb_recorded_calls){0};
}
