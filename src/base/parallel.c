#include "base/parallel.h"

#include <pthread.h>
#include <stdint.h>
#include <time.h>

#include "base/signals.h"

enum {
    PROGRESS_INTERVAL = 100000000, /* nanoseconds, like the next */
    TIGHT_LOOP = 100000,
    POLLS_SKIPPED = 64
};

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

static cb_status run_task(const cb_job *job, size_t index, int worker_number, cb_error *error,
                          const cb_cancel_flag *cancelled) {
    cb_pool scratch = {0};
    cb_status status =
        job->run(job->context, (cb_task){index, worker_number, error, cancelled, &scratch});
    cb_pool_release(&scratch);
    return status;
}

static void *work(void *argument) {
    worker *self = argument;
    crew *team = self->crew;
    while (!team->stop) {
        self->last_task = team->next++;
        if (self->last_task >= team->job.tasks) {
            break;
        }
        self->status =
            run_task(&team->job, self->last_task, self->number, &self->error, &team->cancelled);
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

static cb_status report_progress(const cb_job *job, size_t tasks_done, const cb_options *options,
                                 cb_error *error) {
    double share = (double)tasks_done / (double)job->tasks;
    double done = job->span.from + share * (job->span.to - job->span.from);
    return cb_checkpoint(options, job->stage, done, error);
}

/* Waits a tenth of a second at most, and says whether all the workers have retired. */
static bool await(crew *team, int workers) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += PROGRESS_INTERVAL;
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
        status = report_progress(&team->job, team->done, options, error);
    } while (status == CB_OK && !await(team, started));
    team->cancelled.is_set = status != CB_OK;
    team->stop = true;
    for (int k = 0; k < started; k++) {
        pthread_join(workers[k].thread, NULL);
    }
    CB_TRY(status);
    return first_failure(workers, started, error);
}

struct cb_serial_run {
    cb_job job;
    const cb_options *options;
    size_t done;
    cb_cancel_flag cancelled;
    int polls_to_skip;
    int64_t last_poll;
    int64_t next_report;
};

static int64_t nanoseconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

void cb_serial_poll(struct cb_serial_run *run) {
    if (run->cancelled.is_set || run->polls_to_skip-- > 0) {
        return;
    }
    int64_t now = nanoseconds_now();
    /* Reading the clock can cost more than a turn of a tight loop. */
    run->polls_to_skip = now - run->last_poll < TIGHT_LOOP ? POLLS_SKIPPED : 0;
    run->last_poll = now;
    if (now >= run->next_report) {
        run->cancelled.is_set = report_progress(&run->job, run->done, run->options, NULL) != CB_OK;
        run->next_report = nanoseconds_now() + PROGRESS_INTERVAL;
    }
}

static cb_status run_serially(cb_job job, const cb_options *options, cb_error *error) {
    struct cb_serial_run run = {.job = job, .options = options};
    run.cancelled.serial = &run;
    cb_error problems = {0};
    cb_status status = CB_OK;
    while (status == CB_OK && run.done < job.tasks && !cb_is_cancelled(&run.cancelled)) {
        status = run_task(&job, run.done, 0, &problems, &run.cancelled);
        run.done++;
        run.polls_to_skip = 0;
    }
    if (run.cancelled.is_set) {
        return CB_RAISE(CB_CANCELLED, error, CB_NOWHERE, "cancelled");
    }
    if (status != CB_OK) {
        cb_error_append(error, &problems);
    }
    return status;
}

cb_status cb_parallel(cb_job job, const cb_options *options, cb_error *error) {
    if (job.tasks == 0) {
        return CB_OK;
    }
    if (options && options->threadless) {
        return run_serially(job, options, error);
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
