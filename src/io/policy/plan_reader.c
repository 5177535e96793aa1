#include "io/policy/plan_reader.h"

#include <stdlib.h>
#include <string.h>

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

cb_status cb_plan_read(cb_table *table, const cb_scenario *scenario, cb_pool *pool, cb_plan *plan,
                       cb_error *error) {
    cb_plan_reading state = {
        .table = table, .scenario = scenario, .scratch = &table->pool, .error = error};
    return make_plan(&state, pool, plan);
}
