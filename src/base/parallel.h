/* Runs numbered tasks on threads of the library's own, while the caller reports progress. Under
 * threadless options, the caller runs the tasks itself, in order.
 *
 * Results must not depend on the thread count. So a task writes only to its own slot, and uses its
 * worker's number only to find scratch memory. */
#ifndef CB_BASE_PARALLEL_H
#define CB_BASE_PARALLEL_H

#include <stdatomic.h>

#include "base/error.h"
#include "base/options.h"
#include "base/pool.h"

/* Set once the caller has cancelled a job, whose results are then thrown away. So a long task may
 * break off anywhere, and return any status. */
typedef struct {
    atomic_bool is_set;
    struct cb_serial_run *serial; /* or NULL where the job has threads */
} cb_cancel_flag;

/* Without threads, nobody else can report progress. So a task does, whenever it tests its flag. */
void cb_serial_poll(struct cb_serial_run *run);

static inline bool cb_is_cancelled(const cb_cancel_flag *flag) {
    if (flag && flag->serial) {
        cb_serial_poll(flag->serial);
    }
    return flag && atomic_load_explicit(&flag->is_set, memory_order_relaxed);
}

typedef struct {
    size_t index;
    int worker; /* below cb_options_threads */
    cb_error *error;
    const cb_cancel_flag *cancelled;
    cb_pool *scratch; /* released when the task returns */
} cb_task;

/* The part of a stage's progress that one job makes. */
typedef struct {
    double from;
    double to;
} cb_span;

#define CB_WHOLE_STAGE ((cb_span){0, 1})

typedef struct {
    cb_status (*run)(void *context, cb_task task);
    void *context;
    size_t tasks;
    const char *stage;
    cb_span span;
} cb_job;

/* Of the tasks that fail, reports the one with the lowest number. */
cb_status cb_parallel(cb_job job, const cb_options *options, cb_error *error);

/* For long work on the caller's own thread: reports progress, and fails if the caller cancels. */
cb_status cb_checkpoint(const cb_options *options, const char *stage, double done, cb_error *error);

/* For work that is cut into tasks of `size` items: their number, and the items of one. */
typedef struct {
    size_t first;
    size_t end;
} cb_chunk;

static inline size_t cb_chunks(size_t items, size_t size) {
    return (items + size - 1) / size;
}

static inline cb_chunk cb_chunk_at(size_t items, size_t size, size_t index) {
    size_t end = (index + 1) * size;
    return (cb_chunk){index * size, end < items ? end : items};
}

#endif
