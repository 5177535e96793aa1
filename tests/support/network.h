/* Random networks for the next-call model, and value iteration to check it. The benchmark uses them
 * too, so they need no cmocka. */
#ifndef TESTS_SUPPORT_NETWORK_H
#define TESTS_SUPPORT_NETWORK_H

#include "scenario/travel/graph.h"

typedef enum {
    STREETS, /* a grid, with a fifth of its arcs missing */
    TANGLE   /* four arcs from each node, to any others */
} network_shape;

typedef struct {
    cb_graph forward;
    cb_graph backward;
    double *reward;
} network;

/* Arcs take up to a minute, and a few take no time. Rewards are uniform and independent. */
cb_status random_network(network *roads, cb_pool *pool, network_shape shape, int nodes, int seed);

/* Starts from the rewards, and sweeps in place until no value moves by more than `tolerance`.
 * `arrives` is scratch memory with room for each arc. */
void iterate_values(const network *roads, double rate, double tolerance, double *arrives,
                    double *value);

#endif
