/* A list of places: demand points, bases, hospitals or road nodes. */
#ifndef CB_SCENARIO_TRAVEL_PLACES_H
#define CB_SCENARIO_TRAVEL_PLACES_H

#include "base/error.h"
#include "base/names.h"
#include "scenario/travel/geometry.h"

/* Where a place joins the roads. */
typedef struct {
    int node;
    double km;
    double minutes;
} cb_access;

typedef struct {
    const char *file;
    int count;
    const char **id;
    const char **name; /* the id where the table gives no name */
    const long *line;
    cb_position *position; /* with a matrix, only for maps, and NULL if unknown */
    cb_access *access;     /* NULL without roads */
} cb_places;

static inline cb_origin cb_place_origin(const cb_places *places, int index) {
    return (cb_origin){places->file, places->line[index]};
}

/* Whether a text starts with the apostrophe that we write before a name that a spreadsheet would
 * take for a formula. */
bool cb_is_guarded_name(const char *text);

/* Lists the ids in their order, for looking them up. */
cb_status cb_index_places(cb_names *names, const cb_places *places, cb_pool *pool, cb_error *error);

/* By id, or else by a name or id in any letter case that only one place has. Returns -1 for none.
 */
int cb_place_called(const cb_places *places, const char *text);

static inline bool cb_places_have(const cb_places *places, int index) {
    return index >= 0 && index < places->count;
}

#endif
