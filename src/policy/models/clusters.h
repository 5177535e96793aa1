/* Groups demand points that are near each other, more finely where there are more calls or they
 * count for more. */
#ifndef CB_POLICY_MODELS_CLUSTERS_H
#define CB_POLICY_MODELS_CLUSTERS_H

#include "policy/models/goal.h"

typedef struct {
    int count;
    int *of_point;
    int *centre; /* the point that is nearest to each one's mean */
} cb_clusters;

/* Makes at most `wanted`. */
cb_status cb_clusters_find(cb_clusters *clusters, const cb_goal *goal, int wanted, cb_pool *pool,
                           cb_error *error);

#endif
