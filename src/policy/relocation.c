#include "policy/relocation.h"

#include <math.h>
#include <string.h>

enum {
    NOBODY = -1
};

/* `mover` goes to `base`. Before that, `relief` may take over its post. */
typedef struct {
    double gain;
    int mover;
    int base;
    int relief;
} move;

cb_relocation cb_relocation_new(const cb_state *state, cb_pool *pool) {
    int bases = state->scenario->bases.count;
    return (cb_relocation){
        .state = state,
        .count = CB_NEW(pool, int, bases),
        .destination = CB_NEW(pool, int, state->ambulances),
        .gain = CB_NEW(pool, double, bases),
        .without = CB_NEW_TABLE(pool, double, bases, bases),
    };
}

static int bases_of(const cb_relocation *work) {
    return work->state->scenario->bases.count;
}

static bool has_room(const cb_relocation *work, int base) {
    return work->count[base] < work->state->scenario->capacity[base];
}

/* The share of a post's worth that is left after the drive to it. */
static double left_after_drive(const cb_relocation *work, int ambulance, int base) {
    return work->patience / (work->patience + cb_state_delay(work->state, ambulance, base));
}

static double *without(const cb_relocation *work, int base) {
    return work->without + (size_t)base * (size_t)bases_of(work);
}

static void appraise(cb_relocation *work) {
    work->worth.gains(work->worth.context, work->gain);
    for (int base = 0; base < bases_of(work); base++) {
        if (work->count[base] > 0) {
            memcpy(without(work, base), work->gain, (size_t)bases_of(work) * sizeof *work->gain);
            work->worth.gains_without(work->worth.context, base, without(work, base));
        }
    }
}

/* Looks for a better move by one that has a post. Drives are slow to ask for, so it first checks
 * whether the move could win without any. */
static void consider_moving(const cb_relocation *work, int mover, int relief, move *best) {
    int post = work->destination[mover];
    double relieved = relief == NOBODY ? 0 : left_after_drive(work, relief, post);
    const double *gain = without(work, post);
    double loss = gain[post] * (left_after_drive(work, mover, post) - relieved) + work->move_cost;
    for (int base = 0; base < bases_of(work); base++) {
        double worth = work->gain[base] + (1 - relieved) * (gain[base] - work->gain[base]);
        if (worth - loss > best->gain && base != post && has_room(work, base)) {
            double net = worth * left_after_drive(work, mover, base) - loss;
            *best = net > best->gain ? (move){net, mover, base, relief} : *best;
        }
    }
}

static void consider_all_moving(const cb_relocation *work, int relief, move *best) {
    for (int mover = 0; mover < work->state->ambulances; mover++) {
        if (work->destination[mover] != CB_NO_BASE) {
            consider_moving(work, mover, relief, best);
        }
    }
}

static move best_for_freed(const cb_relocation *work, int ambulance) {
    move best = {-INFINITY, ambulance, 0, NOBODY};
    for (int base = 0; base < bases_of(work); base++) {
        if (work->gain[base] > best.gain && has_room(work, base)) {
            double net = work->gain[base] * left_after_drive(work, ambulance, base);
            best = net > best.gain ? (move){net, ambulance, base, NOBODY} : best;
        }
    }
    if (work->extra_moves > 0) {
        consider_all_moving(work, ambulance, &best);
    }
    return best;
}

static void change_count(cb_relocation *work, int base, int change) {
    work->count[base] += change;
    work->worth.set(work->worth.context, base, work->count[base]);
}

static void carry_out(cb_relocation *work, move chosen) {
    int post = work->destination[chosen.mover];
    if (chosen.relief != NOBODY) {
        work->destination[chosen.relief] = post;
    } else if (post != CB_NO_BASE) {
        change_count(work, post, -1);
    }
    work->destination[chosen.mover] = chosen.base;
    change_count(work, chosen.base, 1);
}

void cb_relocate(cb_relocation *work, cb_orders *orders) {
    const cb_state *state = work->state;
    memcpy(work->destination, state->destination, (size_t)state->ambulances * sizeof(int));
    for (int base = 0; base < bases_of(work); base++) {
        change_count(work, base, state->assigned[base] - work->count[base]);
    }
    for (int k = 0; k < state->unplaced_count; k++) {
        appraise(work);
        carry_out(work, best_for_freed(work, state->unplaced[k]));
    }
    for (int k = 0; k < work->extra_moves; k++) {
        move best = {0, NOBODY, 0, NOBODY};
        appraise(work);
        consider_all_moving(work, NOBODY, &best);
        if (best.mover == NOBODY) {
            break;
        }
        carry_out(work, best);
    }
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (work->destination[ambulance] != state->destination[ambulance]) {
            cb_send(orders, ambulance, work->destination[ambulance]);
        }
    }
}
