/* Groups demand points that are near each other, more finely where there are more calls. */
#ifndef CB_POLICY_MODELS_CLUSTERS_H
#define CB_POLICY_MODELS_CLUSTERS_H

#include "scenario/views.h"

typedef struct {
    int count;
    int *of_point;
    int *centre; /* the point that is nearest to each one's mean */
} cb_clusters;

/* Makes at most `wanted`. */
cb_status cb_clusters_find(cb_clusters *clusters, const cb_scenario *scenario, int wanted,
                           cb_pool *pool, cb_error *error);

#endif
