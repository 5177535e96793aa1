/* Some routers number their origins and destinations, and keep no ids. The numbers of rows and
 * columns then tell which tables the router was given. */
#ifndef CB_IO_SCENARIO_MATRIX_PLACE_ORDER_H
#define CB_IO_SCENARIO_MATRIX_PLACE_ORDER_H

#include "io/scenario/matrix/pairs.h"

/* Where a router put a place on its roads, and how far it moved the place to do so. */
typedef struct {
    cb_position position;
    double km;
} cb_snapped;

/* The origins or the destinations. */
typedef struct {
    int count;
    const cb_snapped *snapped; /* NULL if the file does not say */
    const char **id;           /* the result */
} cb_matrix_side;

/* Gives ids to the origins, side[0], and the destinations, side[1], and a warning that says how.
 * `remedy` ends the message if no order fits. */
cb_status cb_order_places(cb_pairs *pairs, cb_matrix_side side[2], const char *remedy,
                          cb_error *error);

#endif
