#include "validation/replays.h"

#include "study/study_result.h"

typedef struct {
    const cb_findings *found;
    cb_call_tally *tallies; /* for each replay */
} replaying;

/* A response as stamps without seconds would show it. Multiples of the golden ratio spread the
 * calls evenly over the seconds of a minute. */
static double as_stamped(double response, size_t replay, size_t call) {
    double second = fmod(0.6180339887498949 * (double)(call + replay), 1);
    return floor(second + response);
}

static void take_call(void *context, size_t replay, const cb_served_call *call) {
    const replaying *job = context;
    const cb_findings *found = job->found;
    const cb_history *history = &found->history;
    cb_call_tally *tally = &job->tallies[replay];
    cb_tally_spell(tally, history, (cb_busy_spell){call->starts, call->ends});
    cb_call_times times = {
        .stage = {call->delay + call->wait, call->turnout, call->drive, call->scene,
                  call->at_hospital},
    };
    for (int k = 0; k < found->groups.count; k++) {
        const cb_call_group *group = &found->groups.group[k];
        const cb_measure *measure = &group->standard.measure;
        if (cb_group_scores(group, history, call->number)) {
            double time =
                cb_time_on_clock(measure, call->delay, call->wait, call->turnout + call->drive);
            times.response =
                cb_lacks_seconds(history, measure) ? as_stamped(time, replay, call->number) : time;
            cb_tally_call(&tally->groups[k], group, &times, call->delay);
        }
    }
}

static cb_status simulate(replaying *job, cb_study_result *prepared, const cb_options *options,
                          cb_error *error) {
    const cb_findings *found = job->found;
    cb_case_plan plan = cb_case_plan_of(prepared);
    cb_simulation_config config = cb_case_simulation(&plan, prepared->cases, 0);
    cb_replay replay = {found->history.count, found->history.replayed, take_call, job};
    config.replay = &replay;
    config.run.horizon = found->history.ends;
    config.run.replications = found->replays;
    cb_simulation_result *outcomes =
        CB_NEW(&prepared->pool, cb_simulation_result, found->scenario->standard_count);
    CB_TRY(cb_pool_check(&prepared->pool, error));
    return cb_simulate(&config, outcomes, CB_WHOLE_STAGE, options, error);
}

static cb_status summarise(const replaying *job, cb_findings *found, cb_error *error) {
    cb_totals totals = cb_totals_new(&found->pool, (size_t)found->replays);
    CB_TRY(cb_pool_check(&found->pool, error));
    for (int group = 0; group < found->groups.count; group++) {
        for (size_t replay = 0; replay < totals.count; replay++) {
            cb_mean score = job->tallies[replay].groups[group].score;
            cb_totals_put(&totals, replay, score.sum, score.count);
        }
        double most = cb_highest_cost(&found->groups.group[group].standard.measure);
        found->comparisons[group].simulated = cb_totals_ratio(&totals, 0, most);
    }
    for (int replay = 0; replay < found->replays; replay++) {
        cb_call_tally_merge(&found->simulated, &job->tallies[replay], found->groups.count);
    }
    return CB_OK;
}

static cb_status replay_all(cb_findings *found, cb_study_result *prepared,
                            const cb_options *options, cb_error *error) {
    replaying job = {found, CB_NEW(&found->pool, cb_call_tally, found->replays)};
    for (int replay = 0; job.tallies && replay < found->replays; replay++) {
        job.tallies[replay] = cb_call_tally_new(&found->groups, &found->pool);
    }
    found->simulated = cb_call_tally_new(&found->groups, &found->pool);
    found->policy = cb_pool_copy(&found->pool, prepared->reference);
    found->instant = prepared->instant;
    CB_TRY(cb_pool_check(&found->pool, error));
    CB_TRY(simulate(&job, prepared, options, error));
    return summarise(&job, found, error);
}

cb_status cb_run_replays(cb_findings *found, const cb_options *options, cb_error *error) {
    cb_study study = {.scenario = found->of_the_days, .away = NAN};
    cb_study_result prepared;
    cb_status status = cb_study_result_prepare(
        &prepared, &study, (cb_study_request){.simulates = true}, options, error);
    if (status == CB_OK) {
        status = replay_all(found, &prepared, options, error);
    }
    cb_study_result_release(&prepared);
    return status;
}
