/* A matrix while it is read: the times that its file gives, each between a pair of places. */
#ifndef CB_IO_SCENARIO_MATRIX_PAIRS_H
#define CB_IO_SCENARIO_MATRIX_PAIRS_H

#include "io/table/source.h"

/* What an id stands for in the scenario's tables, and where the matrix names it. */
enum {
    CB_IS_BASE = 1,
    CB_IS_POINT = 2,
    CB_IS_HOSPITAL = 4,
    CB_IS_PLACE = CB_IS_BASE | CB_IS_POINT | CB_IS_HOSPITAL,
    CB_IS_ORIGIN = 8,
    CB_IS_DESTINATION = 16
};

typedef struct {
    cb_scenario *scenario;
    cb_matrix *matrix;
    cb_pool scratch;
    double unit;        /* minutes in one of the file's */
    cb_names places;    /* the ids in the other tables */
    int *role_of_place; /* by number in `places` */
    int *role;          /* by number in the matrix */
    cb_arc *arcs;
    long *line; /* of each arc, or 0 in JSON */
    int count;
} cb_pairs;

cb_status cb_pairs_list_places(cb_pairs *pairs, cb_error *error);

/* Makes room for the file's ids and times. The matrix also has room for every place. */
cb_status cb_pairs_reserve(cb_pairs *pairs, size_t ids, size_t times, cb_error *error);

/* The number of an id in the matrix, where it is filed as the other tables spell it. `role` is
 * added to those that it has. */
int cb_pairs_number(cb_pairs *pairs, const char *id, int role);

static inline void cb_pairs_add(cb_pairs *pairs, cb_arc arc, long line) {
    pairs->line[pairs->count] = line;
    pairs->arcs[pairs->count++] = arc;
}

static inline bool cb_pairs_joins(const cb_pairs *pairs, cb_arc arc, int from_role, int to_role) {
    return pairs->role[arc.from] & from_role && pairs->role[arc.to] & to_role;
}

/* Where all responses, or all trips to hospital, are given only the other way round, takes them to
 * be the same both ways, and warns of that. */
cb_status cb_pairs_orient(cb_pairs *pairs, cb_error *error);

#endif
