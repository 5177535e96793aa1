#include "base/parallel.h"

#include <pthread.h>
#include <time.h>

#include "base/pool.h"
#include "base/signals.h"

typedef struct {
    cb_job job;
    atomic_size_t next;
    atomic_size_t done;
    atomic_bool stop;
    cb_cancel_flag cancelled;
    pthread_mutex_t lock;
    pthread_cond_t retired;
    int retired_count;
} crew;

typedef struct {
    crew *crew;
    int number;
    pthread_t thread;
    cb_status status;
    size_t last_task;
    cb_error error;
} worker;

static void *work(void *argument) {
    worker *self = argument;
    crew *team = self->crew;
    while (!team->stop) {
        self->last_task = team->next++;
        if (self->last_task >= team->job.tasks) {
            break;
        }
        cb_task task = {self->last_task, self->number, &self->error, &team->cancelled};
        self->status = team->job.run(team->job.context, task);
        if (self->status != CB_OK) {
            team->stop = true;
        }
        team->done++;
    }
    pthread_mutex_lock(&team->lock);
    team->retired_count++;
    pthread_cond_signal(&team->retired);
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

cb_status cb_checkpoint(const cb_options *options, const char *stage, double done,
                        cb_error *error) {
    if (options && options->progress && options->progress(options->context, stage, done) != 0) {
        return CB_RAISE(CB_CANCELLED, error, CB_NOWHERE, "cancelled");
    }
    return CB_OK;
}

static cb_status report_progress(const crew *team, const cb_options *options, cb_error *error) {
    const cb_job *job = &team->job;
    double share = (double)team->done / (double)job->tasks;
    double done = job->span.from + share * (job->span.to - job->span.from);
    return cb_checkpoint(options, job->stage, done, error);
}

/* Waits a tenth of a second at most, and says whether all the workers have retired. */
static bool await(crew *team, int workers) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += 100000000;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&team->lock);
    int timed_out = 0;
    while (team->retired_count < workers && !timed_out) {
        timed_out = pthread_cond_timedwait(&team->retired, &team->lock, &until);
    }
    bool finished = team->retired_count == workers;
    pthread_mutex_unlock(&team->lock);
    return finished;
}

/* The workers inherit a mask that leaves signals to the host program's own threads. */
static int start(crew *team, worker *workers, int wanted) {
    sigset_t before = cb_hold_signals();
    int started = 0;
    for (; started < wanted; started++) {
        worker *next = &workers[started];
        next->crew = team;
        next->number = started;
        if (pthread_create(&next->thread, NULL, work, next) != 0) {
            break;
        }
    }
    cb_restore_signals(&before);
    return started;
}

static cb_status first_failure(const worker *workers, int count, cb_error *error) {
    const worker *first = NULL;
    for (int k = 0; k < count; k++) {
        if (workers[k].status != CB_OK && (!first || workers[k].last_task < first->last_task)) {
            first = &workers[k];
        }
    }
    if (!first) {
        return CB_OK;
    }
    cb_error_append(error, &first->error);
    return first->status;
}

static cb_status supervise(crew *team, worker *workers, int wanted, const cb_options *options,
                           cb_error *error) {
    int started = start(team, workers, wanted);
    if (started == 0) {
        return CB_FAIL(error,
                       "cannot start a thread: the system is short of memory or of processes");
    }
    cb_status status = CB_OK;
    do {
        status = report_progress(team, options, error);
    } while (status == CB_OK && !await(team, started));
    team->cancelled = status != CB_OK;
    team->stop = true;
    for (int k = 0; k < started; k++) {
        pthread_join(workers[k].thread, NULL);
    }
    CB_TRY(status);
    return first_failure(workers, started, error);
}

cb_status cb_parallel(cb_job job, const cb_options *options, cb_error *error) {
    if (job.tasks == 0) {
        return CB_OK;
    }
    size_t threads = (size_t)cb_options_threads(options);
    int wanted = (int)(threads < job.tasks ? threads : job.tasks);
    cb_pool pool = {0};
    worker *workers = CB_NEW(&pool, worker, wanted);
    CB_TRY(cb_pool_check(&pool, error));
    crew team = {
        .job = job,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .retired = PTHREAD_COND_INITIALIZER,
    };
    cb_status status = supervise(&team, workers, wanted, options, error);
    pthread_cond_destroy(&team.retired);
    pthread_mutex_destroy(&team.lock);
    cb_pool_release(&pool);
    return status;
}
