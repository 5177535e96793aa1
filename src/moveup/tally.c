#include "moveup/tally.h"

#include "base/parallel.h"

/* Each part has sums of its own, so more would cost memory. Rounds only make progress finer. */
enum {
    PARTS = 16,
    SOURCES_PER_ROUND = 16 * PARTS
};

typedef struct {
    cb_tally tally;
    cb_paths *paths; /* one for each worker */
    cb_answer *sums; /* a row for each part */
    cb_chunk round;
} tallying;

static cb_answer *sums_of(const tallying *job, size_t part) {
    return job->sums + part * (size_t)job->tally.nodes;
}

static cb_status add_part(void *context, cb_task task) {
    const tallying *job = context;
    size_t source = job->round.first + task.index;
    for (; source < job->round.end && !cb_is_cancelled(task.cancelled); source += PARTS) {
        job->tally.add(job->tally.context, (int)source, task.worker, &job->paths[task.worker],
                       sums_of(job, task.index));
    }
    return CB_OK;
}

static cb_status add_all(cb_tally tally, cb_pool *scratch, cb_answer *sums,
                         const cb_options *options, cb_error *error) {
    tallying job = {
        .tally = tally,
        .paths = cb_paths_for_workers(scratch, tally.graph, cb_options_threads(options)),
        .sums = CB_NEW_TABLE(scratch, cb_answer, PARTS, tally.nodes),
    };
    CB_TRY(cb_pool_check(scratch, error));
    size_t sources = (size_t)tally.sources;
    for (size_t round = 0; round < cb_chunks(sources, SOURCES_PER_ROUND); round++) {
        job.round = cb_chunk_at(sources, SOURCES_PER_ROUND, round);
        cb_span span = {(double)job.round.first / tally.sources,
                        (double)job.round.end / tally.sources};
        CB_TRY(cb_parallel((cb_job){add_part, &job, PARTS, tally.stage, span}, options, error));
    }
    for (size_t part = 0; part < PARTS; part++) {
        for (int node = 0; node < tally.nodes; node++) {
            cb_answer_add(&sums[node], 1, sums_of(&job, part)[node]);
        }
    }
    return CB_OK;
}

cb_status cb_tally_run(cb_tally tally, cb_answer *sums, const cb_options *options,
                       cb_error *error) {
    cb_pool scratch = {0};
    cb_status status = add_all(tally, &scratch, sums, options, error);
    cb_pool_release(&scratch);
    return status;
}
