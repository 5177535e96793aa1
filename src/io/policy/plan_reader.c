#include "io/policy/plan_reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "io/policy/plan_layouts.h"

static int by_number(const void *left, const void *right) {
    const cb_plan_entry *a = left;
    const cb_plan_entry *b = right;
    if (a->number != b->number) {
        return a->number - b->number;
    }
    return a->row != b->row ? a->row - b->row : a->base - b->base;
}

/* Checks the entries for one number, which start at *next, and moves *next past them. */
static cb_status check_number(const cb_plan_reading *state, cb_plan_kind kind, int number,
                              size_t *next, int *placed) {
    static const char *const subjects[] = {[CB_PLAN_HOMES] = "ambulance",
                                           [CB_PLAN_PRIORITY] = "priority",
                                           [CB_PLAN_TABLE] = "free =",
                                           [CB_PLAN_NESTED] = "free ="};
    const cb_scenario *scenario = state->scenario;
    cb_origin origin = cb_row_origin(state->table, state->entries[*next].row);
    int wanted = kind == CB_PLAN_TABLE ? number : 1;
    int found = 0;
    for (; *next < state->count && state->entries[*next].number == number; ++*next, found++) {
        int base = state->entries[*next].base;
        origin = cb_row_origin(state->table, state->entries[*next].row);
        if (++placed[base] > scenario->city.capacity[base]) {
            return CB_REJECT(state->error, origin,
                             "this puts %d at '%.80s'; expected at most its capacity of %d",
                             placed[base], scenario->city.bases.id[base],
                             scenario->city.capacity[base]);
        }
    }
    if (found == 0) {
        return CB_REJECT(state->error, origin, "no row for %s %d comes before this; expected one",
                         subjects[kind], number);
    }
    return found == wanted ? CB_OK
                           : CB_REJECT(state->error, origin, "%s %d has %d bases; expected %d",
                                       subjects[kind], number, found, wanted);
}

static cb_status make_plan(cb_plan_reading *state, cb_pool *pool, cb_plan *plan) {
    size_t bases = (size_t)state->scenario->city.bases.count;
    CB_TRY(cb_plan_read_entries(state, &plan->kind));
    int *placed = CB_NEW(pool, int, bases);
    plan->base = CB_NEW(pool, int, state->count);
    plan->size = state->highest;
    plan->end = cb_row_origin(state->table, state->table->rows - 1);
    CB_TRY(cb_pool_check(pool, state->error));
    if (state->count > 0) {
        qsort(state->entries, state->count, sizeof(cb_plan_entry), by_number);
    }
    for (size_t next = 0, number = 1; next < state->count; number++) {
        if (plan->kind == CB_PLAN_TABLE) {
            memset(placed, 0, bases * sizeof *placed);
        }
        CB_TRY(check_number(state, plan->kind, (int)number, &next, placed));
    }
    for (size_t k = 0; k < state->count; k++) {
        plan->base[k] = state->entries[k].base;
    }
    return CB_OK;
}

enum {
    ANY_PERIOD = -1
};

/* Sets each row's period. Rows that name none serve the periods that have no rows of their own. */
static cb_status find_periods(const cb_plan_reading *state, int column, int *period_of) {
    const cb_scenario *scenario = state->scenario;
    for (int row = 0; row < state->table->rows; row++) {
        const char *name = cb_cell(state->table, row, column);
        int period = scenario->week->periods - 1;
        while (period >= 0 && !cb_same_name(scenario->periods[period].name, name)) {
            period--;
        }
        if (period < 0 && *name && !cb_name_listed("all any default other othertimes", name)) {
            return cb_reject_cell(state->table, row, column,
                                  "the NAME of a [period.NAME] in the scenario, or 'other'",
                                  state->error);
        }
        period_of[row] = period < 0 ? ANY_PERIOD : period;
    }
    return CB_OK;
}

static cb_table rows_of_period(const cb_plan_reading *state, const int *period_of, int period) {
    const cb_table *table = state->table;
    cb_table part = *table;
    part.rows = 0;
    part.cells = CB_NEW_TABLE(state->scratch, const char *, table->rows, table->columns);
    part.line = CB_NEW(state->scratch, long, table->rows);
    size_t width = (size_t)table->columns;
    for (int row = 0; row < table->rows && !state->scratch->failed; row++) {
        if (period_of[row] == period) {
            memcpy((void *)(part.cells + (size_t)part.rows * width),
                   (const void *)(table->cells + (size_t)row * width), width * sizeof *part.cells);
            part.line[part.rows++] = table->line[row];
        }
    }
    return part;
}

static cb_status make_plan_of_period(cb_plan_reading state, const int *period_of, int period,
                                     cb_pool *pool, cb_plan *plan) {
    cb_table part = rows_of_period(&state, period_of, period);
    part = part.rows > 0 ? part : rows_of_period(&state, period_of, ANY_PERIOD);
    CB_TRY(cb_pool_check(state.scratch, state.error));
    if (part.rows == 0) {
        return CB_REJECT(state.error, cb_header_origin(state.table),
                         "no row is for the period '%.60s'; expected some, or rows for 'other'",
                         state.scenario->periods[period].name);
    }
    state.table = &part;
    return make_plan(&state, pool, plan);
}

static cb_status make_plans(const cb_plan_reading *state, int column, cb_pool *pool,
                            cb_plan *plan) {
    int periods = state->scenario->week->periods;
    int *period_of = CB_NEW(pool, int, state->table->rows);
    cb_plan *plans = CB_NEW(pool, cb_plan, periods);
    CB_TRY(cb_pool_check(pool, state->error));
    CB_TRY(find_periods(state, column, period_of));
    for (int period = 0; period < periods; period++) {
        CB_TRY(make_plan_of_period(*state, period_of, period, pool, &plans[period]));
        if (periods > 1 &&
            (plans[period].kind == CB_PLAN_HOMES || plans[period].kind != plans->kind)) {
            return CB_REJECT(state->error, plans[period].end,
                             "expected the same kind of list or table for every period. Homes "
                             "cannot change by period; give them in a roster");
        }
    }
    *plan = plans[0];
    plan->by_period = periods > 1 ? plans : NULL;
    return CB_OK;
}

cb_status cb_plan_read(cb_table *table, const cb_scenario *scenario, cb_pool *pool, cb_plan *plan,
                       cb_error *error) {
    cb_plan_reading state = {
        .table = table, .scenario = scenario, .scratch = &table->pool, .error = error};
    int periods = cb_plan_period_column(table, &scenario->city.bases);
    return periods < 0 ? make_plan(&state, pool, plan) : make_plans(&state, periods, pool, plan);
}
