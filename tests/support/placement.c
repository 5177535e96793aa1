#include "support/placement.h"

#include <string.h>

void reweigh(placement *problem) {
    memset(problem->weight, 0, sizeof problem->weight);
    for (int entry = 0; entry < ENTRIES; entry++) {
        problem->weight[problem->set[entry]] += problem->loss[entry];
    }
}

void make_placement(placement *problem, int seed) {
    cb_stream stream = seeded(seed);
    *problem = (placement){0};
    for (int point = 0; point < POINTS; point++) {
        int *order = problem->order + point * SITES;
        double size = seed % 2 ? pow(10, -12 * cb_stream_next(&stream)) : 1;
        for (int rank = 0; rank < SITES; rank++) {
            int other = pick(&stream, rank + 1);
            order[rank] = order[other];
            order[other] = rank;
        }
        for (int drop = 0; drop < 2; drop++) {
            problem->loss[point * SITES + 1 + pick(&stream, 3)] += size / (2 * POINTS);
        }
    }
    assert_ok(cb_family_build(&problem->sets.family, &problem->pool, SITES, POINTS, problem->order,
                              problem->set, NULL, NULL));
    problem->sets.weight = problem->weight;
    reweigh(problem);
}

double shortfall_of(const placement *problem, unsigned sites) {
    double shortfall = 0;
    for (int point = 0; point < POINTS; point++) {
        for (int entry = point * SITES; entry < (point + 1) * SITES; entry++) {
            if (sites >> problem->order[entry] & 1) {
                break;
            }
            shortfall += problem->loss[entry];
        }
    }
    return shortfall;
}

double least_shortfall(const placement *problem, int m, unsigned in, unsigned out) {
    double least = INFINITY;
    for (unsigned sites = 0; sites < 1U << SITES; sites++) {
        if (__builtin_popcount(sites) == m && (sites & in) == in && !(sites & out)) {
            least = fmin(least, shortfall_of(problem, sites));
        }
    }
    return least;
}
