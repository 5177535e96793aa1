#include "study/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/number.h"
#include "base/text.h"
#include "io/file/probe.h"
#include "io/parse/quantity.h"
#include "io/policy/policy_file.h"

cb_status cb_study_new(const cb_scenario *scenario, cb_study **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(scenario, error);
    *out = calloc(1, sizeof **out);
    if (!*out) {
        return CB_OUT_OF_MEMORY(error);
    }
    (*out)->scenario = scenario;
    (*out)->relief = 12 * 60;
    (*out)->most_moves = NAN;
    (*out)->away = NAN;
    return CB_OK;
}

void cb_study_free(cb_study *study) {
    if (study) {
        cb_pool_release(&study->pool);
        free(study);
    }
}

static bool is_utf8(const char *text) {
    return cb_utf8_prefix(text, strlen(text)) == strlen(text);
}

static cb_status make_label(cb_study *study, const char *name, const char **label,
                            cb_error *error) {
    if (study->policy_count == CB_MOST_POLICIES) {
        return CB_REJECT(error, CB_NOWHERE, "too many policies; expected at most %d",
                         CB_MOST_POLICIES);
    }
    if (!is_utf8(name)) {
        return CB_REJECT(error, CB_NOWHERE, "a policy's name is not UTF-8");
    }
    *label = cb_pool_copy(&study->pool, name);
    return cb_pool_check(&study->pool, error);
}

static cb_status set_parameter(cb_policy *policy, char *assignment, cb_error *error) {
    const char *name = cb_trim(strsep(&assignment, "="));
    int index = cb_parameter_named(policy->type, name);
    if (index < 0) {
        return CB_REJECT(error, CB_NOWHERE, "the policy %s has no parameter '%.80s'",
                         policy->type->name, name);
    }
    const cb_policy_parameter *known = &policy->type->parameters[index];
    double *value = &policy->parameter[index];
    if (assignment && cb_parse_number(cb_trim(assignment), value) &&
        cb_parameter_allows(known, *value)) {
        return CB_OK;
    }
    return CB_REJECT(error, CB_NOWHERE, "in the policy '%.80s', expected %s to be %s",
                     policy->label, known->name, known->meaning);
}

static cb_status reject_policy(const char *text, cb_error *error) {
    cb_text names = {0};
    for (const cb_policy_type *const *type = cb_named_policies; *type; type++) {
        cb_text_printf(&names, "%s, ", (*type)->name);
    }
    cb_error_add(error, CB_NOWHERE,
                 "no policy or file is called '%.200s'; expected %sor a policy file", text,
                 cb_text_string(&names));
    cb_text_release(&names);
    return CB_BAD_INPUT;
}

cb_status cb_study_add_file(cb_study *study, const char *path, cb_error *error) {
    const char *label = NULL;
    CB_TRY(make_label(study, path, &label, error));
    CB_TRY(cb_policy_read(label, study->scenario, &study->pool,
                          &study->policies[study->policy_count], &study->files[study->file_count],
                          error));
    study->file_count++;
    study->policy_count++;
    return CB_OK;
}

cb_status cb_study_add_policy(cb_study *study, const char *name_or_path, cb_error *error) {
    CB_REQUIRE(study, error);
    CB_REQUIRE(name_or_path, error);
    char *parameters = cb_pool_copy(&study->pool, name_or_path);
    CB_TRY(cb_pool_check(&study->pool, error));
    const cb_policy_type *type = cb_policy_named(strsep(&parameters, ":"));
    if (!type) {
        bool names_a_sheet = name_or_path[cb_file_path_length(name_or_path)] != '\0';
        return names_a_sheet || access(name_or_path, F_OK) == 0
                   ? cb_study_add_file(study, name_or_path, error)
                   : reject_policy(name_or_path, error);
    }
    const char *label = NULL;
    CB_TRY(make_label(study, name_or_path, &label, error));
    cb_policy *policy = &study->policies[study->policy_count];
    *policy = cb_policy_of_type(type, label);
    while (parameters) {
        CB_TRY(set_parameter(policy, strsep(&parameters, ","), error));
    }
    study->policy_count++;
    return CB_OK;
}

cb_status cb_study_add_function(cb_study *study, const char *name, cb_policy_function function,
                                void *context, cb_error *error) {
    CB_REQUIRE(study, error);
    const char *label = NULL;
    if (!function || !name) {
        return CB_REJECT(error, CB_NOWHERE, "a policy needs a name and a function");
    }
    CB_TRY(make_label(study, name, &label, error));
    cb_custom_policy *custom = CB_NEW(&study->pool, cb_custom_policy, 1);
    CB_TRY(cb_pool_check(&study->pool, error));
    cb_policy *policy = &study->policies[study->policy_count];
    *custom = (cb_custom_policy){cb_callback_policy, policy, NULL};
    study->custom[study->policy_count++] = custom;
    *policy = cb_policy_of_type(&custom->type, label);
    policy->function = function;
    policy->function_context = context;
    return CB_OK;
}

cb_status cb_study_add_measured(cb_study *study, double late, cb_error *error) {
    return cb_study_add_figure(study, NULL, late, 0, error);
}

cb_status cb_study_add_figure(cb_study *study, const char *name, double late, double half_width,
                              cb_error *error) {
    CB_REQUIRE(study, error);
    if (!cb_counts_late_calls(cb_main_measure(study->scenario))) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a share of late calls cannot be held against another penalty");
    }
    if (!(late >= 0 && late <= 1)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a late share of %g; expected one from 0 to 1, such as 0.248 or 24.8%%",
                         late);
    }
    if (!(half_width >= 0 && half_width <= 1)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "an uncertainty of %g; expected one from 0 to 1, such as 0.004 or 0.4%%",
                         half_width);
    }
    if (name && !(*name && is_utf8(name))) {
        return CB_REJECT(error, CB_NOWHERE, "a figure's name is empty, or is not UTF-8");
    }
    if (study->measured_count == CB_MOST_POLICIES) {
        return CB_REJECT(error, CB_NOWHERE, "too many figures; expected at most %d",
                         CB_MOST_POLICIES);
    }
    const char *copy = name ? cb_pool_copy(&study->pool, name) : NULL;
    CB_TRY(cb_pool_check(&study->pool, error));
    study->measured[study->measured_count++] = (cb_measured_figure){copy, late, half_width};
    return CB_OK;
}

cb_status cb_study_vary(cb_study *study, const char *setting, cb_error *error) {
    CB_REQUIRE(study, error);
    CB_REQUIRE(setting, error);
    if (!is_utf8(setting)) {
        return CB_REJECT(error, CB_NOWHERE, "a setting to vary is not UTF-8");
    }
    if (!strchr(setting, '=')) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the setting to vary is '%.80s'; expected SECTION.KEY=VALUE, such as "
                         "travel.turnout=30s",
                         setting);
    }
    if (study->varied_count == CB_MOST_VARIED) {
        return CB_REJECT(error, CB_NOWHERE, "too many settings to vary; expected at most %d",
                         CB_MOST_VARIED);
    }
    const char *copy = cb_pool_copy(&study->pool, setting);
    CB_TRY(cb_pool_check(&study->pool, error));
    study->varied[study->varied_count++] = copy;
    return CB_OK;
}

cb_status cb_study_add_variant(cb_study *study, const char *name, cb_error *error) {
    CB_REQUIRE(study, error);
    CB_REQUIRE(name, error);
    if (strcasecmp(name, "all") == 0) {
        study->all_variants = true;
        return CB_OK;
    }
    cb_text names = {0};
    cb_method_id variant = 0;
    for (; variant < CB_METHOD_COUNT && strcasecmp(cb_methods[variant]->name, name) != 0;
         variant++) {
        cb_text_printf(&names, "%s, ", cb_methods[variant]->name);
    }
    cb_status status = CB_OK;
    if (variant < CB_METHOD_COUNT) {
        study->variants |= CB_ONLY(variant);
    } else {
        status = CB_REJECT(error, CB_NOWHERE, "no variant is called '%.80s'; expected %sor all",
                           name, cb_text_string(&names));
    }
    cb_text_release(&names);
    return status;
}

void cb_study_set_moves(cb_study *study, cb_moves moves) {
    if (study) {
        study->moves = moves;
    }
}

void cb_study_set_strict(cb_study *study, int strict) {
    if (study) {
        study->strict = strict != 0;
    }
}

cb_status cb_study_set_away(cb_study *study, double away, cb_error *error) {
    CB_REQUIRE(study, error);
    if (!(away >= 0 && isfinite(away))) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a mean of %g ambulances away from base; expected 0 or more", away);
    }
    study->away = away;
    return CB_OK;
}

void cb_study_set_tracing(cb_study *study, int tracing) {
    if (study) {
        study->tracing = tracing != 0;
    }
}

cb_status cb_study_set_warm_up(cb_study *study, const char *time, cb_error *error) {
    CB_REQUIRE(study, error);
    CB_REQUIRE(time, error);
    double minutes = 0;
    bool is_zero = cb_parse_number(time, &minutes) && minutes == 0;
    if (!is_zero && !(cb_parse_quantity(time, CB_TIME, &minutes) && minutes >= 0 &&
                      minutes <= 52 * CB_MINUTES_A_WEEK)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the warm-up is '%.80s'; expected a time with a unit, such as 2d, of at "
                         "most 364 days",
                         time);
    }
    cb_run_settings run = study->scenario->run;
    run.horizon += minutes;
    CB_TRY(cb_check_rate(&run, study->scenario->calls_an_hour, error));
    study->warm_up = minutes;
    return CB_OK;
}

cb_status cb_study_refuse_warm_up(const cb_study *study, cb_error *error) {
    if (study->warm_up == 0) {
        return CB_OK;
    }
    return CB_REJECT(error, CB_NOWHERE,
                     "only simulate takes a warm-up, since a bound scores calls from an idle "
                     "start; expected none, or a longer run.horizon in its place");
}

cb_status cb_study_set_budget(cb_study *study, const char *budget, cb_error *error) {
    CB_REQUIRE(study, error);
    CB_REQUIRE(budget, error);
    double amount = 0;
    bool is_count = cb_parse_number(budget, &amount) && amount == floor(amount) && amount <= 1e9;
    if (!(is_count || cb_parse_quantity(budget, CB_TIME, &amount)) || amount <= 0) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the budget is '%.80s'; expected a number of evaluations, such as 500, or "
                         "a time, such as 10min",
                         budget);
    }
    study->evaluations = is_count ? (int)amount : 0;
    study->seconds = is_count ? 0 : 60 * amount;
    return CB_OK;
}

cb_status cb_study_set_most_moves(cb_study *study, double moves, cb_error *error) {
    CB_REQUIRE(study, error);
    if (!(moves >= 1)) {
        return CB_REJECT(
            error, CB_NOWHERE,
            "a limit of %g moves per call; expected at least 1, for the return after a call",
            moves);
    }
    study->most_moves = moves;
    return CB_OK;
}
