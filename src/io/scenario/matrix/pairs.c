#include "io/scenario/matrix/pairs.h"

#include <string.h>

cb_status cb_pairs_list_places(cb_pairs *pairs, cb_error *error) {
    static const int roles[] = {CB_IS_HOSPITAL, CB_IS_BASE, CB_IS_POINT};
    const cb_city *city = &pairs->scenario->city;
    const cb_places *lists[] = {&city->hospitals, &city->bases, &city->demand};
    size_t count = (size_t)lists[0]->count + (size_t)lists[1]->count + (size_t)lists[2]->count;
    pairs->role_of_place = CB_NEW(&pairs->scratch, int, count);
    CB_TRY(cb_names_init(&pairs->places, &pairs->scratch, count, error));
    for (size_t list = 0; list < CB_COUNT(lists); list++) {
        for (int k = 0; k < lists[list]->count; k++) {
            pairs->role_of_place[cb_names_add(&pairs->places, lists[list]->id[k])] |= roles[list];
        }
    }
    return CB_OK;
}

cb_status cb_pairs_reserve(cb_pairs *pairs, size_t ids, size_t times, cb_error *error) {
    size_t most_ids = ids + (size_t)pairs->places.count;
    pairs->arcs = CB_NEW(&pairs->scratch, cb_arc, times);
    pairs->line = CB_NEW(&pairs->scratch, long, times);
    pairs->role = CB_NEW(&pairs->scratch, int, most_ids);
    CB_TRY(cb_pool_check(&pairs->scratch, error));
    return cb_names_init(&pairs->matrix->ids, &pairs->scenario->pool, most_ids, error);
}

int cb_pairs_number(cb_pairs *pairs, const char *id, int role) {
    int number = cb_names_find(&pairs->matrix->ids, id);
    if (number < 0) {
        int place = cb_names_find_any_case(&pairs->places, id);
        if (place < 0 && cb_is_guarded_name(id)) {
            place = cb_names_find_any_case(&pairs->places, id + 1);
        }
        number = cb_names_add(&pairs->matrix->ids, place >= 0 ? pairs->places.name[place] : id);
        pairs->role[number] |= place >= 0 ? pairs->role_of_place[place] : 0;
    }
    pairs->role[number] |= role;
    return number;
}

typedef struct {
    int from_role;
    int to_role;
    const char *given;
} drive_kind;

/* A pair of ids that each have both roles says nothing about the direction. */
static bool is_given_backward(const cb_pairs *pairs, drive_kind kind) {
    bool any_backward = false;
    for (int k = 0; k < pairs->count; k++) {
        bool forward = cb_pairs_joins(pairs, pairs->arcs[k], kind.from_role, kind.to_role);
        bool backward = cb_pairs_joins(pairs, pairs->arcs[k], kind.to_role, kind.from_role);
        if (forward && !backward) {
            return false;
        }
        any_backward |= backward && !forward;
    }
    return any_backward;
}

static cb_status double_room(cb_pairs *pairs, cb_error *error) {
    size_t count = (size_t)pairs->count;
    cb_arc *arcs = CB_NEW(&pairs->scratch, cb_arc, 2 * count);
    long *line = CB_NEW(&pairs->scratch, long, 2 * count);
    CB_TRY(cb_pool_check(&pairs->scratch, error));
    pairs->arcs = memcpy(arcs, pairs->arcs, count * sizeof *arcs);
    pairs->line = memcpy(line, pairs->line, count * sizeof *line);
    return CB_OK;
}

/* Bases and points are often both numbered from 1. The time from point 1 to base 2 must then not
 * pass for that from base 1 to point 2, so such a pair is replaced, where others are copied. */
static void turn_round(cb_pairs *pairs, drive_kind kind) {
    int given = pairs->count;
    for (int k = 0; k < given; k++) {
        cb_arc arc = pairs->arcs[k];
        cb_arc back = {arc.to, arc.from, arc.minutes};
        if (!cb_pairs_joins(pairs, back, kind.from_role, kind.to_role)) {
            continue;
        }
        if (cb_pairs_joins(pairs, arc, kind.from_role, kind.to_role)) {
            pairs->arcs[k] = back;
        } else {
            cb_pairs_add(pairs, back, pairs->line[k]);
        }
    }
}

cb_status cb_pairs_orient(cb_pairs *pairs, cb_error *error) {
    static const drive_kind kinds[] = {
        {CB_IS_BASE, CB_IS_POINT, "from the demand points to the bases"},
        {CB_IS_POINT, CB_IS_HOSPITAL, "from the hospitals to the demand points"},
    };
    bool backward[] = {is_given_backward(pairs, kinds[0]), is_given_backward(pairs, kinds[1])};
    for (size_t k = 0; k < CB_COUNT(kinds); k++) {
        if (backward[k]) {
            CB_TRY(double_room(pairs, error));
            turn_round(pairs, kinds[k]);
            cb_notes_add(&pairs->scenario->warnings, &pairs->scenario->pool,
                         "%s has times %s, and not back. Times are taken to be the same both "
                         "ways. Where the way back is quicker, that can raise the bound.",
                         pairs->matrix->file, kinds[k].given);
        }
    }
    return CB_OK;
}
