/* What a policy of the user's own can be given: a choice of whom to dispatch, and parameters. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "io/policy/policy_file.h"
#include "study/study.h"

enum {
    LONGEST_NAME = 40
};

/* The tuner's first step is the range over this. */
static const double STEPS_IN_RANGE = 5;
static const double MOST_EFFORT = 1e6;

static cb_status find(cb_study *study, const char *name, cb_custom_policy **found,
                      cb_error *error) {
    if (!study || !name) {
        return CB_REJECT(error, CB_NOWHERE, "expected a study and the name of a policy, not NULL");
    }
    for (int k = study->policy_count - 1; k >= 0; k--) {
        if (study->custom[k] && strcmp(study->policies[k].label, name) == 0) {
            *found = study->custom[k];
            return CB_OK;
        }
    }
    return CB_REJECT(
        error, CB_NOWHERE,
        "no policy of your own is called '%.80s'; expected the name of a function that was added",
        name);
}

cb_status cb_study_set_dispatch(cb_study *study, const char *policy, cb_dispatch_function function,
                                cb_error *error) {
    cb_custom_policy *custom = NULL;
    CB_TRY(find(study, policy, &custom, error));
    if (!function) {
        return CB_REJECT(error, CB_NOWHERE, "expected a function that dispatches, not NULL");
    }
    custom->type.dispatch = cb_callback_dispatch;
    custom->policy->dispatch_function = function;
    return CB_OK;
}

cb_status cb_study_set_effort(cb_study *study, const char *policy, double effort, cb_error *error) {
    cb_custom_policy *custom = NULL;
    CB_TRY(find(study, policy, &custom, error));
    if (!(effort >= 1 && effort <= MOST_EFFORT)) {
        return CB_REJECT(error, CB_NOWHERE, "an effort of %g; expected one from 1 to a million",
                         effort);
    }
    custom->type.effort = effort;
    return CB_OK;
}

/* Such a name needs no quotes in a policy file, and is one step of a path in a report. */
static bool is_plain(const char *name) {
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    return length > 0 && length <= LONGEST_NAME && name[length] == '\0';
}

static cb_status check_name(const cb_custom_policy *custom, const char *name, cb_error *error) {
    if (!name || !is_plain(name)) {
        return CB_REJECT(
            error, CB_NOWHERE,
            "a parameter is called '%.80s'; expected 1 to %d letters, digits and underscores",
            name ? name : "", LONGEST_NAME);
    }
    if (cb_parameter_named(&custom->type, name) >= 0) {
        return CB_REJECT(error, CB_NOWHERE, "the policy '%.80s' has a parameter '%s' already",
                         custom->policy->label, name);
    }
    if (cb_parameter_count(&custom->type) == CB_MOST_PARAMETERS) {
        return CB_REJECT(error, CB_NOWHERE, "too many parameters; expected at most %d",
                         CB_MOST_PARAMETERS);
    }
    return CB_OK;
}

cb_status cb_study_add_parameter(cb_study *study, const char *policy, const char *name,
                                 double value, double least, double most, cb_error *error) {
    cb_custom_policy *custom = NULL;
    CB_TRY(find(study, policy, &custom, error));
    CB_TRY(check_name(custom, name, error));
    if (!(least <= value && value <= most && isfinite(most - least))) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the parameter '%s' is %g, with a range from %g to %g; expected a finite "
                         "range that holds the value",
                         name, value, least, most);
    }
    char meaning[64];
    snprintf(meaning, sizeof meaning, "a number from %g to %g", least, most);
    cb_policy_parameter parameter = {
        .name = cb_pool_copy(&study->pool, name),
        .least = least,
        .most = most,
        .meaning = cb_pool_copy(&study->pool, meaning),
        .usual = value,
        .step = (most - least) / STEPS_IN_RANGE,
    };
    CB_TRY(cb_pool_check(&study->pool, error));
    int index = cb_parameter_count(&custom->type);
    custom->type.parameters[index] = parameter;
    custom->policy->parameter[index] = value;
    return CB_OK;
}

cb_status cb_study_read_parameters(cb_study *study, const char *policy, const char *path,
                                   cb_error *error) {
    cb_custom_policy *custom = NULL;
    CB_TRY(find(study, policy, &custom, error));
    if (!path) {
        return CB_REJECT(error, CB_NOWHERE, "expected the path of a policy file, not NULL");
    }
    const char *kept_path = cb_pool_copy(&study->pool, path);
    CB_TRY(cb_pool_check(&study->pool, error));
    cb_policy changed = *custom->policy;
    cb_input file;
    CB_TRY(cb_policy_read_parameters(kept_path, study->scenario, &changed, &file, error));
    if (!custom->file) {
        custom->file = &study->files[study->file_count++];
    }
    *custom->file = file;
    *custom->policy = changed;
    return CB_OK;
}

cb_status cb_study_add_custom_file(cb_study *study, const cb_policy *original, const char *path,
                                   cb_error *error) {
    CB_TRY(
        cb_study_add_function(study, path, original->function, original->function_context, error));
    cb_custom_policy *copy = study->custom[study->policy_count - 1];
    copy->type = *original->type;
    copy->policy->dispatch_function = original->dispatch_function;
    return cb_study_read_parameters(study, path, path, error);
}
