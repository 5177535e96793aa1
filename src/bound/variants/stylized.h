/* The stylized variant. A call that finds n free has the best response time that n bases allow,
 * and the rest of its busy time is drawn independently. It is a heuristic, as a far call is really
 * far from hospital too. */
#ifndef CB_BOUND_VARIANTS_STYLIZED_H
#define CB_BOUND_VARIANTS_STYLIZED_H

#include "bound/queue/queue.h"
#include "bound/variants/response_distribution.h"

/* A row for each n from 0 to the fleet. The pool owns the result. */
cb_status cb_stylized_responses(cb_response_distribution *distribution, cb_pool *pool,
                                const cb_scenario *scenario, int fleet, const cb_options *options,
                                cb_error *error);

/* Runs the queue with those busy times in place of its own. */
cb_status cb_stylized_run(const cb_queue *queue, const cb_response_distribution *distribution,
                          const cb_workload *workload, cb_estimate *late, cb_span span,
                          const cb_options *options, cb_error *error);

#endif
