#include "study/tuning.h"

#include <math.h>

#include "base/number.h"
#include "io/file/save.h"
#include "io/policy/policy_file.h"
#include "io/settings/settings.h"
#include "study/study_result.h"
#include "tuning/search.h"

/* The calls in one evaluation of a policy like dmexclp, in a city of up to so many bases. Slower
 * policies and larger cities get fewer, but enough to tell policies apart. */
static const double USUAL_CALLS = 200000;
static const double USUAL_BASES = 25;
static const double FEWEST_CALLS = 30000;
static const double USUAL_EVALUATIONS = 800;
static const double FEWEST_EVALUATIONS = 100;
/* A search of parameters learns about all of them from each evaluation, and so needs fewer. */
static const double SHARE_FOR_PARAMETERS = 0.25;
static const double FEWEST_FOR_PARAMETERS = 70;
static const double CALLS_TO_JUDGE = 2e7;

static double effort_of(const cb_scenario *scenario, const cb_policy *policy) {
    return cb_max(1, policy->type->effort) * cb_max(1, scenario->city.bases.count / USUAL_BASES);
}

static int usual_budget(const cb_policy *policy, double work_of_an_evaluation) {
    double affordable = USUAL_EVALUATIONS * USUAL_CALLS / work_of_an_evaluation;
    if (policy->plan.kind == CB_NO_PLAN && !policy->type->learn) {
        return (int)cb_max(FEWEST_FOR_PARAMETERS, SHARE_FOR_PARAMETERS * affordable);
    }
    return (int)cb_max(FEWEST_EVALUATIONS, affordable);
}

/* Sizes an evaluation and, unless the user did, the budget. Neither depends on the machine. */
static void size_work(const cb_study *study, cb_tuner *tuner) {
    const cb_scenario *scenario = study->scenario;
    cb_run_settings *run = &tuner->config.run;
    double effort = effort_of(scenario, tuner->config.policy);
    double calls = cb_max(FEWEST_CALLS, USUAL_CALLS / sqrt(effort));
    double per_minute = scenario->calls_an_hour / 60;
    run->horizon =
        cb_min(run->horizon, CB_MINUTES_A_WEEK * ceil(calls / 2 / per_minute / CB_MINUTES_A_WEEK));
    /* An even number keeps two cores busy. */
    run->replications =
        (int)cb_min(run->replications, 2 * ceil(calls / 2 / (per_minute * run->horizon)));
    tuner->budget = (cb_tuning_budget){
        study->evaluations, study->seconds > 0 ? study->seconds : INFINITY, study->most_moves};
    if (study->evaluations == 0) {
        tuner->budget.evaluations =
            study->seconds > 0 ? INT32_MAX : usual_budget(tuner->config.policy, calls * effort);
    }
}

/* A slow policy is judged on fewer calls, unless the user has said how many. */
static int runs_to_judge(const cb_scenario *scenario, const cb_tuner *tuner) {
    double calls = CALLS_TO_JUDGE / effort_of(scenario, &tuner->best);
    double runs = cb_max(20, ceil(calls / (scenario->calls_an_hour / 60 * scenario->run.horizon)));
    bool given = cb_sources_key(&scenario->sources, "run.replications") != NULL;
    return (int)cb_min(scenario->run.replications, given ? INFINITY : runs);
}

static cb_status save(const cb_study *study, const cb_policy *policy, const char *path,
                      cb_error *error) {
    cb_text text = {0};
    cb_policy_write(&text, policy, study->scenario, true);
    cb_status status = cb_save(path, &text, error);
    cb_text_release(&text);
    return status;
}

static bool is_among(const char *path, const cb_input *inputs, size_t count) {
    for (size_t k = 0; k < count; k++) {
        if (cb_same_file(path, inputs[k].path)) {
            return true;
        }
    }
    return false;
}

/* The start counts as an input, since the tuned policy may turn out to be worse. */
static cb_status check_output(const cb_study *study, const char *path, cb_error *error) {
    if (is_among(path, study->scenario->sources.inputs, study->scenario->sources.input_count) ||
        is_among(path, study->files, (size_t)study->file_count)) {
        return CB_REJECT(error, ((cb_origin){path, 0}),
                         "this file is one of the inputs; expected another name for the policy");
    }
    return cb_check_writable(path, error);
}

static cb_status check_start(const cb_simulation_config *config, cb_error *error) {
    if (!cb_can_tune(config->policy)) {
        return CB_REJECT(error, CB_NOWHERE, "the policy '%.80s' has nothing to tune",
                         config->policy->label);
    }
    if (config->policy->plan.by_period) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the policy '%.80s' changes by period, and cannot be tuned; expected one "
                         "list or table for the whole week",
                         config->policy->label);
    }
    if (config->policy->plan.kind == CB_PLAN_HOMES &&
        cb_shifts_with_a_base(config->roster) == config->roster->count) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the roster gives every crew its base, so there are no homes to tune; "
                         "expected a roster without bases, or another policy, such as nested");
    }
    return CB_OK;
}

static cb_status tune(cb_study_result *result, const char *path, cb_tuning *done, cb_error *error) {
    const cb_study *study = result->study;
    cb_case *one = &result->cases[0];
    cb_case_plan plan = cb_case_plan_of(result);
    cb_tuner tuner = {.config = cb_case_simulation(&plan, one, 0),
                      .options = result->precomputed.tables.options};
    CB_TRY(check_start(&tuner.config, error));
    size_work(study, &tuner);
    CB_TRY(cb_tune(&tuner, &done->pool, error));
    CB_TRY(save(study, &tuner.best, path, error));
    cb_policy_context context = cb_case_context(result, one);
    context.pool = &done->pool;
    done->wall = tuner.best.type->as_list ? tuner.best.type->as_list(&tuner.best, &context)
                                          : tuner.best.plan;
    done->evaluations = tuner.spent;
    done->replications = tuner.config.run.replications;
    done->runs_to_judge = runs_to_judge(study->scenario, &tuner);
    done->most_moves = tuner.budget.most_moves;
    done->interrupted = tuner.interrupted;
    done->stopped = tuner.stopped;
    return cb_pool_check(&done->pool, error);
}

cb_status cb_tuning_run(const cb_study *study, const char *path, const cb_options *options,
                        cb_tuning *done, cb_error *error) {
    if (study->policy_count != 1) {
        return CB_REJECT(error, CB_NOWHERE, "expected one policy to tune, as in --policy erlang");
    }
    CB_TRY(check_output(study, path, error));
    cb_study_result result;
    cb_status status = cb_study_result_prepare(
        &result, study, (cb_study_request){.simulates = true}, options, error);
    if (status == CB_OK) {
        status = tune(&result, path, done, error);
    }
    cb_study_result_release(&result);
    return status;
}

/* The tuned policy is read back, so the figures are those of the file. */
cb_status cb_tuning_pair(cb_study *pair, const cb_study *study, const char *path, cb_error *error) {
    pair->moves = study->moves;
    CB_TRY(study->custom[0] ? cb_study_add_custom_file(pair, &study->policies[0], path, error)
                            : cb_study_add_file(pair, path, error));
    pair->policies[pair->policy_count++] = study->policies[0];
    pair->files[pair->file_count] = study->files[0];
    pair->file_count += study->file_count;
    return CB_OK;
}
