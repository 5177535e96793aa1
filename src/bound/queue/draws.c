/* Draws and keeps the blocks of draws.h. */
#include "bound/queue/draws.h"

#include <math.h>

#include "base/number.h"
#include "base/parallel.h"

static const size_t MOST_KEPT_BYTES = (size_t)80 << 20;

cb_kept_draws *cb_kept_draws_new(cb_pool *pool, cb_run_settings run, double calls_an_hour) {
    cb_kept_draws *kept = CB_NEW(pool, cb_kept_draws, 1);
    if (!kept) {
        return NULL;
    }
    size_t batches = cb_chunks((size_t)run.replications, CB_BATCH);
    size_t affordable = MOST_KEPT_BYTES / sizeof(cb_draw_block) / batches;
    double mean_calls = calls_an_hour / 60 * run.horizon;
    double wanted = ceil((mean_calls + 2 * sqrt(mean_calls)) / CB_BLOCK_CALLS);
    size_t room = (size_t)cb_min(wanted, (double)affordable);
    *kept = (cb_kept_draws){
        .seed = run.seed,
        .batches = batches,
        .room = room,
        .drawn = CB_NEW(pool, size_t, batches),
        .blocks = CB_NEW_TABLE(pool, cb_draw_block, batches, room),
    };
    return kept;
}

static void draw(cb_draw_block *numbers, uint64_t seed, size_t first, size_t block) {
    for (size_t lane = 0; lane < CB_BATCH; lane++) {
        cb_stream gaps;
        cb_stream service;
        cb_stream_start(&gaps, seed, first + lane, CB_FOR_ARRIVALS);
        cb_stream_start(&service, seed, first + lane, CB_FOR_BOUNDING_SERVICE);
        cb_stream_seek(&gaps, block);
        cb_stream_seek(&service, block);
        cb_stream_refill_exponential(&gaps);
        cb_stream_refill(&service);
        for (int call = 0; call < CB_BLOCK_CALLS; call++) {
            numbers->gap[call].at[lane] = cb_stream_peek(&gaps, call);
            numbers->service[call].at[lane] = cb_stream_peek(&service, call);
        }
    }
}

const cb_draw_block *cb_draws_at(cb_kept_draws *kept, uint64_t seed, size_t first, size_t block,
                                 cb_draw_block *spare) {
    size_t batch = first / CB_BATCH;
    if (!kept || kept->seed != seed || first % CB_BATCH != 0 || batch >= kept->batches ||
        block >= kept->room) {
        draw(spare, seed, first, block);
        return spare;
    }
    cb_draw_block *numbers = &kept->blocks[batch * kept->room + block];
    if (block == kept->drawn[batch]) {
        draw(numbers, seed, first, block);
        kept->drawn[batch]++;
    }
    return numbers;
}
