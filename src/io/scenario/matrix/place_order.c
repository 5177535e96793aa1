#include "io/scenario/matrix/place_order.h"

#include <string.h>

/* Km, beyond the distance that the router says it moved a place. */
static const double MOST_ASTRAY = 0.5;

/* The tables of the origins and of the destinations, by their initials. Of those that have the same
 * size, the first is taken, unless positions rule it out. */
static const char *const orders[][2] = {
    {"b", "d"},  {"d", "b"},     {"bd", "dh"},   {"bh", "d"},
    {"d", "bh"}, {"bdh", "bdh"}, {"dbh", "dbh"}, {"d", "d"},
};

static const cb_places *table_of(const cb_city *city, char initial) {
    if (initial == 'b') {
        return &city->bases;
    }
    return initial == 'd' ? &city->demand : &city->hospitals;
}

static int count_places(const cb_city *city, const char *tables) {
    int count = 0;
    for (; *tables; tables++) {
        count += table_of(city, *tables)->count;
    }
    return count;
}

static bool are_points(const cb_pairs *pairs, int role) {
    bool all = true;
    for (int place = 0; place < pairs->places.count; place++) {
        all &= !(pairs->role_of_place[place] & role) || pairs->role_of_place[place] & CB_IS_POINT;
    }
    return all;
}

static bool fits(const cb_pairs *pairs, const char *const *order, const cb_matrix_side *side) {
    const cb_city *city = &pairs->scenario->city;
    bool has_bases = strchr(order[0], 'b') || strchr(order[1], 'b');
    return count_places(city, order[0]) == side[0].count &&
           count_places(city, order[1]) == side[1].count &&
           (has_bases || are_points(pairs, CB_IS_BASE));
}

/* How far the router's positions are from those of the tables. */
typedef struct {
    double total_km;
    const char *stray_id; /* the first place that is too far, or NULL */
    double stray_km;
} mismatch;

static void take_side(const cb_city *city, const char *tables, cb_matrix_side *side,
                      mismatch *found) {
    int next = 0;
    for (; *tables; tables++) {
        const cb_places *places = table_of(city, *tables);
        bool located = side->snapped && places->position && city->travel.surface == CB_ON_GLOBE;
        for (int k = 0; k < places->count; k++, next++) {
            side->id[next] = places->id[k];
            if (!located) {
                continue;
            }
            cb_snapped snapped = side->snapped[next];
            double km = cb_straight_distance(CB_ON_GLOBE, places->position[k], snapped.position);
            found->total_km += km;
            if (km > snapped.km + MOST_ASTRAY && !found->stray_id) {
                found->stray_id = places->id[k];
                found->stray_km = km;
            }
        }
    }
}

static mismatch take_order(const cb_city *city, const char *const *order, cb_matrix_side *side) {
    mismatch found = {0};
    take_side(city, order[0], &side[0], &found);
    take_side(city, order[1], &side[1], &found);
    return found;
}

static const char *in_words(cb_pairs *pairs, const char *tables) {
    const char *words = "";
    for (; *tables && words; tables++) {
        const char *name = *tables == 'b'   ? "bases"
                           : *tables == 'd' ? "demand points"
                                            : "hospitals";
        if (table_of(&pairs->scenario->city, *tables)->count > 0) {
            words =
                cb_pool_printf(&pairs->scratch, "%s%sthe %s", words, *words ? ", then " : "", name);
        }
    }
    return words ? words : "";
}

static cb_status reject_size(const cb_pairs *pairs, const cb_matrix_side *side, const char *remedy,
                             cb_error *error) {
    const cb_city *city = &pairs->scenario->city;
    int all = count_places(city, "bdh");
    return CB_REJECT(error, ((cb_origin){pairs->matrix->file, 0}),
                     "the matrix has %d origins and %d destinations, without their ids; expected "
                     "%d by %d, from the bases to the demand points, or %d by %d, between the "
                     "bases, the demand points and any hospitals that are used. %s",
                     side[0].count, side[1].count, city->bases.count, city->demand.count, all, all,
                     remedy);
}

cb_status cb_order_places(cb_pairs *pairs, cb_matrix_side side[2], const char *remedy,
                          cb_error *error) {
    const cb_city *city = &pairs->scenario->city;
    const char *const *best = NULL;
    double least_km = 0;
    side[0].id = CB_NEW(&pairs->scratch, const char *, side[0].count);
    side[1].id = CB_NEW(&pairs->scratch, const char *, side[1].count);
    CB_TRY(cb_pool_check(&pairs->scratch, error));
    for (size_t k = 0; k < CB_COUNT(orders); k++) {
        if (fits(pairs, orders[k], side)) {
            double km = take_order(city, orders[k], side).total_km;
            best = !best || km < least_km ? orders[k] : best;
            least_km = best == orders[k] ? km : least_km;
        }
    }
    CB_TRY(best ? CB_OK : reject_size(pairs, side, remedy, error));
    mismatch found = take_order(city, best, side);
    if (found.stray_id) {
        return CB_REJECT(error, ((cb_origin){pairs->matrix->file, 0}),
                         "the router's position for '%.80s' is %.1f km from that in its table; "
                         "expected the places in the order of the tables. %s",
                         found.stray_id, found.stray_km, remedy);
    }
    cb_notes_add(&pairs->scenario->warnings, &pairs->scenario->pool,
                 "%s has no ids, so its rows and columns are taken to follow the order of the "
                 "tables. The origins are %s. The destinations are %s.",
                 pairs->matrix->file, in_words(pairs, best[0]), in_words(pairs, best[1]));
    return cb_pool_check(&pairs->scratch, error);
}
