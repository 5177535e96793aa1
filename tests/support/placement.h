/* Small random placement problems, and their answers by enumeration. */
#ifndef TESTS_SUPPORT_PLACEMENT_H
#define TESTS_SUPPORT_PLACEMENT_H

#include "bound/solver/set_family.h"
#include "support/check.h"

enum {
    SITES = 10,
    POINTS = 40,
    ENTRIES = SITES * POINTS
};

/* The rankings follow no map, which makes the relaxations fractional far more often. */
typedef struct {
    cb_pool pool;
    int order[ENTRIES];
    int set[ENTRIES];
    double loss[ENTRIES]; /* what a point loses if none of its sites up to this one is taken */
    double weight[ENTRIES + 1];
    cb_weighted_sets sets;
} placement;

/* Odd seeds spread the weights over twelve orders of magnitude. Release the pool afterwards. */
void make_placement(placement *problem, int seed);

/* Adds up `loss` into `weight` again. */
void reweigh(placement *problem);

/* The sites are given as bits. */
double shortfall_of(const placement *problem, unsigned sites);

/* Over all choices of m sites that include `in` and avoid `out`. */
double least_shortfall(const placement *problem, int m, unsigned in, unsigned out);

#endif
