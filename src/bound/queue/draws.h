/* The random numbers of the bounding queue, laid out for a batch of replications, one in each lane.
 *
 * They depend on neither the call rate, the fleet nor the tables. So a study that runs many queues
 * may keep them, and draw them only once. That changes no result. */
#ifndef CB_BOUND_QUEUE_DRAWS_H
#define CB_BOUND_QUEUE_DRAWS_H

#include "base/pool.h"
#include "base/random.h"
#include "bound/queue/batch.h"
#include "scenario/scenario.h"

enum {
    CB_BLOCK_CALLS = CB_STREAM_BATCH
};

/* For consecutive calls. */
typedef struct {
    cb_batch gap[CB_BLOCK_CALLS];     /* since the call before; exponential, with mean 1 */
    cb_batch service[CB_BLOCK_CALLS]; /* uniform, for the busy time */
} cb_draw_block;

/* The first blocks of each batch. Queues that share them must run one after another. */
typedef struct {
    uint64_t seed;
    size_t batches;
    size_t room;           /* for so many blocks in each batch */
    size_t *drawn;         /* of which so many are filled */
    cb_draw_block *blocks; /* a row for each batch */
} cb_kept_draws;

/* Has room for runs at up to this rate, as far as a fixed limit on memory allows. A failed
 * allocation is recorded in the pool. */
cb_kept_draws *cb_kept_draws_new(cb_pool *pool, cb_run_settings run, double calls_an_hour);

/* A block of the batch whose first replication is `first`. A run asks for its blocks in order. One
 * that cannot be kept is drawn into `spare`, as all are if `kept` is NULL. */
const cb_draw_block *cb_draws_at(cb_kept_draws *kept, uint64_t seed, size_t first, size_t block,
                                 cb_draw_block *spare);

#endif
