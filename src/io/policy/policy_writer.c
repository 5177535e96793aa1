#include <math.h>
#include <stdio.h>

#include "io/policy/policy_file.h"
#include "io/table/cell_writer.h"

/* Stored files hold the result, so this must never change. It is 32-bit FNV-1a. */
static uint32_t hash_text(uint32_t state, const char *text) {
    for (; *text; text++) {
        state = (state ^ (unsigned char)*text) * 16777619U;
    }
    return state;
}

cb_bases_mark cb_mark_bases(const cb_scenario *scenario) {
    const cb_places *bases = &scenario->city.bases;
    /* To about 100 m. */
    double fineness = scenario->city.travel.surface == CB_ON_GLOBE ? 1000 : 10;
    uint32_t sum = 0;
    for (int base = 0; base < bases->count; base++) {
        char position[48] = "";
        if (scenario->city.travel.model != CB_BY_MATRIX) {
            snprintf(position, sizeof position, " %lld %lld",
                     llround(fineness * bases->position[base].x),
                     llround(fineness * bases->position[base].y));
        }
        sum += hash_text(hash_text(2166136261U, bases->id[base]), position);
    }
    cb_bases_mark mark;
    snprintf(mark.text, sizeof mark.text, "%d bases #%08x", bases->count, sum);
    return mark;
}

typedef struct {
    cb_text *out;
    const cb_scenario *scenario;
    bool tuned;
    bool marked;
} writing;

static void start_file(const writing *state, const char *first_columns) {
    cb_text_printf(state->out, "%s,name," CB_FORMAT_COLUMN "%s\n", first_columns,
                   state->tuned ? "," CB_TUNED_COLUMN : "");
}

static void write_id(const writing *state, int base) {
    cb_write_cell(state->out, base == CB_NO_BASE ? "" : state->scenario->city.bases.id[base]);
    cb_text_add(state->out, ",");
}

static void end_row(writing *state, int base) {
    cb_write_cell(state->out, base == CB_NO_BASE ? "" : state->scenario->city.bases.name[base]);
    cb_text_printf(state->out, ",%d", CB_POLICY_FORMAT);
    if (state->tuned) {
        cb_text_printf(state->out, ",%s", state->marked ? "" : cb_mark_bases(state->scenario).text);
        state->marked = true;
    }
    cb_text_add(state->out, "\n");
}

/* `period` may be NULL. */
static void write_entries(writing *state, const cb_plan *plan, const char *period) {
    const int *base = plan->base;
    for (int number = 1; number <= plan->size; number++) {
        for (int k = 0; k < (plan->kind == CB_PLAN_TABLE ? number : 1); k++, base++) {
            if (period) {
                cb_write_cell(state->out, period);
                cb_text_add(state->out, ",");
            }
            cb_text_printf(state->out, "%d,", number);
            write_id(state, *base);
            end_row(state, *base);
        }
    }
}

static void write_plan(writing *state, const cb_plan *plan) {
    static const char *const headers[] = {[CB_PLAN_HOMES] = "ambulance,base",
                                          [CB_PLAN_PRIORITY] = "priority,base",
                                          [CB_PLAN_TABLE] = "free,base",
                                          [CB_PLAN_NESTED] = "free,adds"};
    const cb_scenario *scenario = state->scenario;
    cb_text_add(state->out, plan->by_period ? "period," : "");
    start_file(state, headers[plan->kind]);
    for (int k = 0; k < (plan->by_period ? scenario->week->periods : 1); k++) {
        write_entries(state, cb_plan_in(plan, k),
                      plan->by_period ? scenario->periods[k].name : NULL);
    }
}

static void write_value(writing *state, const cb_policy *policy, const char *name, int base,
                        double value) {
    cb_text_printf(state->out, "%s,%s,", policy->type->name, name);
    write_id(state, base);
    cb_text_number(state->out, value);
    cb_text_add(state->out, ",");
    end_row(state, base);
}

static void write_parameters(writing *state, const cb_policy *policy) {
    const cb_policy_type *type = policy->type;
    start_file(state, "policy,parameter,base,value");
    for (int k = 0; k < CB_MOST_PARAMETERS && type->parameters[k].name; k++) {
        write_value(state, policy, type->parameters[k].name, CB_NO_BASE, policy->parameter[k]);
    }
    int bases = state->scenario->city.bases.count;
    for (int base = 0; base < bases; base++) {
        for (int k = 0; cb_value_name(type, k); k++) {
            write_value(state, policy, cb_value_name(type, k), base,
                        policy->by_base[k * bases + base]);
        }
    }
}

void cb_policy_write(cb_text *out, const cb_policy *policy, const cb_scenario *scenario,
                     bool tuned) {
    writing state = {out, scenario, tuned, false};
    if (policy->plan.kind != CB_NO_PLAN) {
        write_plan(&state, &policy->plan);
    } else if (policy->type->parameters[0].name || policy->by_base) {
        write_parameters(&state, policy);
    }
}
