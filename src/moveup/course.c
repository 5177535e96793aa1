#include "moveup/course.h"

#include "base/parallel.h"

typedef struct {
    const cb_moveup_model *model;
    double *net;      /* each node's reward, less the price of its time */
    cb_answer *ahead; /* the mean answer to the next call, starting from each node */
} solving;

static void follow_steps(cb_course *course, const solving *job) {
    const cb_moveup_model *model = job->model;
    course->mean = (cb_answer){0, 0};
    for (int k = 0; k < model->backward.nodes; k++) {
        int node = course->labels.order[k];
        const cb_label *label = &course->labels.at[node];
        cb_answer ahead = {0, 0};
        cb_answer_add(&ahead, 1 - label->arrives, model->answer[node]);
        cb_answer_add(&ahead, label->arrives, job->ahead[label->next]);
        job->ahead[node] = ahead;
        course->standby[node] = label->next == node ? node : course->standby[label->next];
        cb_answer_add(&course->mean, model->release[node], ahead);
    }
}

static void solve_at_price(cb_course *course, const solving *job, double per_minute) {
    const cb_moveup_model *model = job->model;
    for (int node = 0; node < model->backward.nodes; node++) {
        cb_answer answer = model->answer[node];
        job->net[node] = answer.reward - per_minute * (1 / model->rate + answer.busy);
    }
    cb_labels_solve(&course->labels, job->net, model->rate);
    follow_steps(course, job);
}

/* Dinkelbach's method for the best ratio. The price rises with each round and there are finitely
 * many policies, so it ends. */
static cb_status raise_price(cb_course *course, const solving *job, const cb_options *options,
                             cb_error *error) {
    double price = 0;
    while (cb_reward_rate(job->model, course->mean) > price) {
        CB_TRY(cb_checkpoint(options, "The long run", 0, error));
        price = cb_reward_rate(job->model, course->mean);
        solve_at_price(course, job, price);
    }
    return CB_OK;
}

cb_status cb_course_solve(cb_course *course, cb_pool *pool, const cb_moveup_model *model,
                          cb_horizon horizon, const cb_options *options, cb_error *error) {
    int nodes = model->backward.nodes;
    course->labels = cb_labels_new(pool, &model->backward);
    course->standby = CB_NEW(pool, int, nodes);
    solving job = {model, CB_NEW(pool, double, nodes), CB_NEW(pool, cb_answer, nodes)};
    CB_TRY(cb_pool_check(pool, error));
    solve_at_price(course, &job, 0);
    return horizon == CB_NEXT_CALL ? CB_OK : raise_price(course, &job, options, error);
}
