#include "sim/waiting_calls.h"

#include "base/number.h"

enum {
    CALLS_A_BLOCK = 256
};

struct cb_waiting_call {
    cb_incident incident;
    cb_waiting_call *next;
};

static int reserve_of(const cb_scenario *scenario, const cb_discipline *discipline, int line) {
    if (discipline) {
        return discipline->reserves ? discipline->reserves[line] : 0;
    }
    int reserve = 0;
    for (int k = 0; k < scenario->priority_count; k++) {
        if (scenario->priorities[k].line == line) {
            reserve = cb_max_int(reserve, scenario->priorities[k].reserve);
        }
    }
    return reserve;
}

cb_waiting_calls cb_waiting_calls_new(const cb_scenario *scenario, const cb_discipline *discipline,
                                      cb_pool *pool) {
    cb_dispatch_rule rule = discipline ? discipline->rule : scenario->dispatch;
    int count = rule == CB_FIFO ? 1 : scenario->line_count;
    cb_waiting_line *lines = CB_NEW(pool, cb_waiting_line, count);
    for (int line = 1; lines && rule == CB_HOLDING && line < count; line++) {
        lines[line].reserve =
            cb_max_int(lines[line - 1].reserve, reserve_of(scenario, discipline, line));
    }
    return (cb_waiting_calls){.pool = pool, .line_count = count, .lines = lines};
}

static void keep_spare(cb_waiting_calls *waiting, cb_waiting_call *call) {
    call->next = waiting->spare;
    waiting->spare = call;
}

cb_status cb_waiting_calls_add(cb_waiting_calls *waiting, const cb_incident *incident,
                               cb_error *error) {
    if (!waiting->spare) {
        cb_waiting_call *block = CB_NEW(waiting->pool, cb_waiting_call, CALLS_A_BLOCK);
        CB_TRY(cb_pool_check(waiting->pool, error));
        for (int k = 0; k < CALLS_A_BLOCK; k++) {
            keep_spare(waiting, &block[k]);
        }
    }
    cb_waiting_call *call = waiting->spare;
    waiting->spare = call->next;
    *call = (cb_waiting_call){*incident, NULL};
    cb_waiting_line *line = waiting->lines;
    if (waiting->line_count > 1) {
        line += cb_priority_of(incident->view->scenario, incident->details.point)->line;
    }
    *(line->first ? &line->last->next : &line->first) = call;
    line->last = call;
    return CB_OK;
}

void cb_waiting_calls_take(cb_waiting_calls *waiting, int line, cb_incident *incident) {
    cb_waiting_call *call = waiting->lines[line].first;
    waiting->lines[line].first = call->next;
    *incident = call->incident;
    keep_spare(waiting, call);
}

void cb_waiting_calls_clear(cb_waiting_calls *waiting) {
    for (int line = 0; line < waiting->line_count; line++) {
        cb_incident dropped;
        while (waiting->lines[line].first) {
            cb_waiting_calls_take(waiting, line, &dropped);
        }
    }
}
