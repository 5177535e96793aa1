#include "bound/precision.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#include "base/number.h"

enum {
    /* Fewer would show their spread too poorly, for a pilot and for Student's t alike. */
    LEAST_REPLICATIONS = 50,
    /* A second pilot is shorter than the run that the first asks for by this factor. */
    PILOT_DIVISOR = 8
};

/* That a run comes out too wide, although its length was chosen to prevent that. */
static const double RISK_OF_SHORTFALL = 0.01;

/* Not the bit of cb_pilot_run, or a pilot's own pilots would meet the reported calls. */
static const uint64_t PILOT_CALLS = (uint64_t)1 << 62;

bool cb_precision_applies(const cb_run_settings *run, const cb_standard *standard) {
    cb_penalty_kind kind = standard->measure.penalty.kind;
    return run->precision_is_time == (kind == CB_PENALTY_RESPONSE || kind == CB_PENALTY_LATENESS);
}

void cb_note_half_width(cb_sized_run *sized, const cb_standard *standard, cb_estimate figure) {
    if (cb_precision_applies(&sized->run, standard)) {
        double reach = cb_max(figure.high - figure.value, figure.value - figure.low);
        sized->half_width = cb_max(sized->half_width, reach);
    }
}

static cb_origin origin_of_precision(const cb_scenario *scenario) {
    return cb_sources_key(&scenario->sources, "run.precision")->origin;
}

static cb_status check_unit(const cb_scenario *scenario, cb_error *error) {
    for (int k = 0; k < scenario->standard_count; k++) {
        if (cb_precision_applies(&scenario->run, &scenario->standards[k])) {
            return CB_OK;
        }
    }
    return CB_REJECT(error, origin_of_precision(scenario), "run.precision is %s",
                     scenario->run.precision_is_time
                         ? "a time, but no figure is; expected a share, such as 0.1%"
                         : "not a time, but the figures are; expected one such as 2 s");
}

/* The logarithm of a variance from n replications is nearly normal, with a variance of 2 / (n - 1).
 * Both the run that was seen and the next one have that error. */
static int replications_wanted(const cb_sized_run *seen, int most) {
    double count = seen->run.replications;
    double even = count * pow(seen->half_width / seen->run.precision, 2);
    double spread = sqrt(2 / (count - 1) + 2 / (cb_max(even, LEAST_REPLICATIONS) - 1));
    double allowance = exp(gsl_cdf_ugaussian_Qinv(RISK_OF_SHORTFALL) * spread);
    return (int)cb_min(most, cb_max(ceil(even * allowance), LEAST_REPLICATIONS));
}

typedef struct {
    cb_figures_run compute;
    void *context;
    cb_run_settings run;
    int most;
} sizing;

/* Replaces the length of a pilot by that of the run that it asks for. */
static cb_status run_pilot(const sizing *job, int *replications, cb_sized_run *sized,
                           cb_error *error) {
    cb_sized_run pilot = {.run = job->run};
    pilot.run.seed ^= PILOT_CALLS;
    pilot.run.replications = *replications;
    CB_TRY(job->compute(job->context, &pilot, true, error));
    sized->pilot_replications += *replications;
    *replications = replications_wanted(&pilot, job->most);
    return CB_OK;
}

/* A longer pilot needs a smaller allowance for chance, which repays it where the run is long. */
static cb_status choose_length(const sizing *job, cb_sized_run *sized, cb_error *error) {
    int *length = &sized->run.replications;
    *length = cb_min_int(LEAST_REPLICATIONS, job->most);
    CB_TRY(*length < job->most ? run_pilot(job, length, sized, error) : CB_OK);
    if (*length / PILOT_DIVISOR < 2 * LEAST_REPLICATIONS) {
        return CB_OK;
    }
    *length /= PILOT_DIVISOR;
    return run_pilot(job, length, sized, error);
}

cb_status cb_run_to_precision(const cb_scenario *scenario, double calls_an_hour,
                              cb_figures_run compute, void *context, cb_sized_run *sized,
                              cb_error *error) {
    *sized = (cb_sized_run){.run = scenario->run};
    if (scenario->run.precision == 0) {
        return compute(context, sized, false, error);
    }
    CB_TRY(check_unit(scenario, error));
    sizing job = {compute, context, scenario->run,
                  cb_most_replications(&scenario->run, calls_an_hour)};
    CB_TRY(choose_length(&job, sized, error));
    CB_TRY(compute(context, sized, false, error));
    while (sized->half_width > job.run.precision && sized->run.replications < job.most) {
        sized->run.replications = replications_wanted(sized, job.most);
        sized->half_width = 0;
        CB_TRY(compute(context, sized, false, error));
    }
    return CB_OK;
}

cb_status cb_refuse_precision(const cb_scenario *scenario, const char *work, cb_error *error) {
    if (scenario->run.precision == 0) {
        return CB_OK;
    }
    return CB_REJECT(error, origin_of_precision(scenario),
                     "%s sets the lengths of its own runs, and cannot keep to run.precision; "
                     "expected no such key, or --reps to override the file's",
                     work);
}
