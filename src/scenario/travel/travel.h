/* Driving times with sirens, in minutes and without turnout, under each travel model. */
#ifndef CB_SCENARIO_TRAVEL_TRAVEL_H
#define CB_SCENARIO_TRAVEL_TRAVEL_H

#include "base/names.h"
#include "scenario/travel/roads.h"

typedef enum {
    CB_BY_ROADS,
    CB_BY_MATRIX,
    CB_BY_MANHATTAN,
    CB_BY_STRAIGHT_LINE
} cb_travel_model;

extern const char *const cb_travel_model_names[];

/* Times between places by id, in the manner of a graph whose arcs are sorted by destination. */
typedef struct {
    const char *file;
    cb_names ids;
    cb_graph times;
    double cutoff;         /* the time of an absent pair that the router tried, or 0 for none */
    bool tried_every_pair; /* and not only responses and trips to hospital */
    bool lacks_responses;  /* so that some take the cutoff */
} cb_matrix;

typedef struct {
    cb_travel_model model;
    cb_surface surface;
    double turnout; /* the mean; a workload has the law */
    double routine_factor;

    double speed; /* km a minute along a line */
    double detour;
    cb_roads roads;
    cb_matrix matrix;
} cb_travel;

/* The time between two of the matrix's ids, or NAN if it is not known. */
double cb_matrix_time(const cb_matrix *matrix, int from, int to);

/* Under the manhattan and straight models. */
double cb_line_time(const cb_travel *travel, cb_position from, cb_position to);

/* Whether there is a time from every place to every other. Only a matrix can lack one. */
bool cb_travel_is_complete(const cb_travel *travel);

/* The drives between many places and a few, such as demand points and bases. */
typedef struct {
    const cb_places *many;
    const cb_places *few;
    bool towards_few;
    double *minutes; /* the result: a row for each of the many, a column for each of the few */
} cb_drives;

/* A pair that the matrix lacks takes its cutoff. Without one, it is an error. */
cb_status cb_travel_measure(const cb_travel *travel, cb_drives drives, const cb_options *options,
                            cb_error *error);

#endif
