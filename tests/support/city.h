/* Scenarios that tests write for themselves. */
#ifndef TESTS_SUPPORT_CITY_H
#define TESTS_SUPPORT_CITY_H

#include "scenario/scenario.h"
#include "support/check.h"

typedef struct {
    const char *name;
    const char *content;
} city_file;

/* Loads "scenario.ini" from files in a scratch folder. The list ends with a NULL name. */
cb_scenario *load_city(const city_file *files, const char *const *settings);

/* The laws of random cities: an exponential time on scene, and a constant handover. */
#define CITY_SCENE 10.0
#define CITY_HANDOVER 12.0
#define CITY_TRANSPORT 0.5

/* A small, busy city. By seed, it has one-way and winding roads, a square matrix that follows no
 * map, or one of the two kinds of line. */
cb_scenario *random_city(int seed, const char *const *settings);

#endif
