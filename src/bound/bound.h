/* The tables and the queue, put together. */
#ifndef CB_BOUND_BOUND_H
#define CB_BOUND_BOUND_H

#include "bound/joint/joint.h"
#include "bound/precision.h"
#include "coverbound/bound.h"

struct cb_bound {
    cb_pool pool;
    const cb_tables *tables;
    cb_queue_tables queues;
    double rate;
    int ambulances;
    int standards;
    cb_queue_result *results; /* for each standard */
    cb_queue_result *quick;   /* likewise, with drives shortened by the margin; NULL if it is 0 */
    cb_joint_result joint;
    cb_sized_run sized;
};

/* What the first standard's bound would be if every call found the whole fleet free. */
double cb_bound_with_all_free(const cb_bound *bound);

#endif
