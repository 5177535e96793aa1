#include "tuning/search.h"

bool cb_can_tune(const cb_policy *policy) {
    const cb_policy_type *type = policy->type;
    return policy->plan.kind != CB_NO_PLAN || type->parameters[0].name || type->learn ||
           policy->by_base;
}

static cb_status evaluate(void *host, const cb_policy *policy, const cb_dispatch_observer *observer,
                          cb_error *error) {
    cb_tuner *tuner = host;
    double score = 0;
    CB_TRY(cb_tuner_try(tuner, policy, observer, &score, error));
    return tuner->stopped ? CB_CANCELLED : CB_OK;
}

static cb_status train_on_new_calls(void *host, const cb_policy *policy,
                                    const cb_dispatch_observer *observer, cb_error *error) {
    cb_tuner *tuner = host;
    double score = 0;
    /* Any round but the present one, whose calls test what is learnt. */
    int round = tuner->round + 1 + tuner->spent % (CB_TUNING_ROUNDS - 1);
    CB_TRY(cb_tuner_score(tuner, policy, round, observer, &score, error));
    return tuner->stopped ? CB_CANCELLED : CB_OK;
}

static cb_status search(cb_tuner *tuner, cb_pool *scratch, cb_error *error) {
    const cb_policy *start = tuner->config.policy;
    if (start->plan.kind != CB_NO_PLAN) {
        return cb_local_search(tuner, scratch, error);
    }
    if (start->type->learn) {
        cb_trainer trainer = {
            .bases = tuner->config.router->scenario->city.bases.count,
            .replications = (size_t)tuner->config.run.replications,
            .evaluations = tuner->budget.evaluations,
            .evaluate = evaluate,
            .train_on_new_calls = train_on_new_calls,
            .host = tuner,
        };
        cb_status status = start->type->learn(start, &trainer, error);
        CB_TRY(tuner->stopped ? CB_OK : status);
    }
    return cb_direct_search(tuner, scratch, error);
}

cb_status cb_tune(cb_tuner *tuner, cb_pool *pool, cb_error *error) {
    cb_tuner_start(tuner, pool);
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    cb_status status = search(tuner, &scratch, error);
    cb_pool_release(&scratch);
    return status;
}
