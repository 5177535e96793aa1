/* Tunes a study's first policy, and saves it. */
#ifndef CB_STUDY_TUNING_H
#define CB_STUDY_TUNING_H

#include "study/study.h"

typedef struct {
    cb_pool pool;
    cb_plan wall; /* the result as a list or table, if it is one; the pool owns it */
    int evaluations;
    int replications;  /* in each */
    int runs_to_judge; /* the result on, afterwards */
    double most_moves;
    bool interrupted;
    bool stopped; /* by the budget or the user, before the search had ended */
} cb_tuning;

/* `done` starts from {0}. The caller releases its pool, also after a failure. */
cb_status cb_tuning_run(const cb_study *study, const char *path, const cb_options *options,
                        cb_tuning *done, cb_error *error);

/* Gives an empty study the policy that was saved at `path`, and then its start. */
cb_status cb_tuning_pair(cb_study *pair, const cb_study *study, const char *path, cb_error *error);

#endif
