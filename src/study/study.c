#include "study/study.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/number.h"
#include "base/text.h"
#include "io/plan_reader.h"

cb_status cb_study_new(const cb_scenario *scenario, cb_study **out, cb_error *error) {
    *out = calloc(1, sizeof **out);
    if (!*out) {
        return CB_OUT_OF_MEMORY(error);
    }
    (*out)->scenario = scenario;
    (*out)->relief = 12 * 60;
    return CB_OK;
}

void cb_study_free(cb_study *study) {
    if (study) {
        cb_pool_release(&study->pool);
        free(study);
    }
}

static cb_status make_label(cb_study *study, const char *name, const char **label,
                            cb_error *error) {
    if (study->policy_count == CB_MOST_POLICIES) {
        return CB_REJECT(error, CB_NOWHERE, "too many policies; expected at most %d",
                         CB_MOST_POLICIES);
    }
    if (cb_utf8_prefix(name, strlen(name)) < strlen(name)) {
        return CB_REJECT(error, CB_NOWHERE, "a policy's name is not UTF-8");
    }
    *label = cb_pool_copy(&study->pool, name);
    return cb_pool_check(&study->pool, error);
}

static cb_status set_parameter(cb_policy *policy, char *assignment, cb_error *error) {
    const char *name = cb_trim(strsep(&assignment, "="));
    for (int k = 0; k < CB_MOST_PARAMETERS && policy->type->parameters[k].name; k++) {
        const cb_policy_parameter *known = &policy->type->parameters[k];
        double *value = &policy->parameter[k];
        if (strcasecmp(known->name, name) != 0) {
            continue;
        }
        if (assignment && cb_parse_number(cb_trim(assignment), value) && *value >= known->least &&
            *value <= known->most) {
            return CB_OK;
        }
        return CB_REJECT(error, CB_NOWHERE, "in the policy '%.80s', expected %s to be %s",
                         policy->label, known->name, known->meaning);
    }
    return CB_REJECT(error, CB_NOWHERE, "the policy %s has no parameter '%.80s'",
                     policy->type->name, name);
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

static cb_status read_policy(cb_study *study, const char *label, cb_policy *policy,
                             cb_error *error) {
    char *parameters = cb_pool_copy(&study->pool, label);
    CB_TRY(cb_pool_check(&study->pool, error));
    const char *name = strsep(&parameters, ":");
    for (const cb_policy_type *const *type = cb_named_policies; *type; type++) {
        if (strcasecmp((*type)->name, name) == 0) {
            *policy = cb_policy_of_type(*type, label);
            while (parameters) {
                CB_TRY(set_parameter(policy, strsep(&parameters, ","), error));
            }
            return CB_OK;
        }
    }
    if (access(label, F_OK) != 0) {
        return reject_policy(label, error);
    }
    cb_plan plan = {0};
    CB_TRY(cb_plan_read(label, study->scenario, &study->pool, &plan,
                        &study->files[study->file_count], error));
    study->file_count++;
    *policy = cb_policy_of_plan(plan, label);
    return CB_OK;
}

cb_status cb_study_add_policy(cb_study *study, const char *name_or_path, cb_error *error) {
    const char *label = NULL;
    CB_TRY(make_label(study, name_or_path, &label, error));
    CB_TRY(read_policy(study, label, &study->policies[study->policy_count], error));
    study->policy_count++;
    return CB_OK;
}

cb_status cb_study_add_function(cb_study *study, const char *name, cb_policy_function function,
                                void *context, cb_error *error) {
    const char *label = NULL;
    if (!function || !name) {
        return CB_REJECT(error, CB_NOWHERE, "a policy needs a name and a function");
    }
    CB_TRY(make_label(study, name, &label, error));
    cb_policy *policy = &study->policies[study->policy_count++];
    *policy = cb_policy_of_type(&cb_callback_policy, label);
    policy->function = function;
    policy->function_context = context;
    return CB_OK;
}

cb_status cb_study_add_measured(cb_study *study, double late, cb_error *error) {
    if (!(late >= 0 && late <= 1)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a late share of %g; expected one from 0 to 1, such as 0.248 or 24.8%%",
                         late);
    }
    if (study->measured_count == CB_MOST_POLICIES) {
        return CB_REJECT(error, CB_NOWHERE, "too many figures; expected at most %d",
                         CB_MOST_POLICIES);
    }
    study->measured[study->measured_count++] = late;
    return CB_OK;
}

cb_status cb_study_add_variant(cb_study *study, const char *name, cb_error *error) {
    if (strcasecmp(name, "all") == 0) {
        study->all_variants = true;
        return CB_OK;
    }
    cb_text names = {0};
    cb_variant variant = 0;
    for (; variant < CB_VARIANT_COUNT && strcasecmp(cb_variants[variant].name, name) != 0;
         variant++) {
        cb_text_printf(&names, "%s, ", cb_variants[variant].name);
    }
    cb_status status = CB_OK;
    if (variant < CB_VARIANT_COUNT) {
        study->variants |= CB_ONLY(variant);
    } else {
        status = CB_REJECT(error, CB_NOWHERE, "no variant is called '%.80s'; expected %sor all",
                           name, cb_text_string(&names));
    }
    cb_text_release(&names);
    return status;
}

void cb_study_set_moves(cb_study *study, cb_moves moves) {
    study->moves = moves;
}

void cb_study_set_strict(cb_study *study, int strict) {
    study->strict = strict != 0;
}

void cb_study_set_tracing(cb_study *study, int tracing) {
    study->tracing = tracing != 0;
}
