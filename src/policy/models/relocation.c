#include "policy/models/relocation.h"

#include <math.h>
#include <string.h>

cb_relocation cb_relocation_new(const cb_valuation *valuation, void *context, int extra_moves,
                                const cb_state *state, cb_pool *pool) {
    return (cb_relocation){
        .valuation = valuation,
        .context = context,
        .extra_moves = extra_moves,
        .state = state,
        .count = CB_NEW(pool, int, state->scenario->city.bases.count),
        .destination = CB_NEW(pool, int, state->ambulances),
    };
}

static void redirect(cb_relocation *work, int ambulance, int base) {
    int old = work->destination[ambulance];
    if (old != CB_NO_BASE) {
        work->count[old]--;
    }
    work->count[base]++;
    work->destination[ambulance] = base;
    work->valuation->redirected(work->context, ambulance, old);
}

static void consider_movers(const cb_relocation *work, int relief, cb_move *best) {
    for (int mover = 0; mover < work->state->ambulances; mover++) {
        if (work->destination[mover] != CB_NO_BASE) {
            work->valuation->consider_moving(work->context, mover, relief, best);
        }
    }
}

static void place(cb_relocation *work, int ambulance) {
    cb_move best = {-INFINITY, ambulance, 0, CB_NOBODY};
    work->valuation->evaluate(work->context);
    work->valuation->consider_placing(work->context, ambulance, &best);
    if (work->extra_moves > 0) {
        consider_movers(work, ambulance, &best);
    }
    int post = work->destination[best.mover];
    redirect(work, best.mover, best.base);
    if (best.relief != CB_NOBODY) {
        redirect(work, best.relief, post);
    }
}

/* Returns false if no move is worth its cost. */
static bool move_one(cb_relocation *work) {
    cb_move best = {0, CB_NOBODY, 0, CB_NOBODY};
    work->valuation->evaluate(work->context);
    consider_movers(work, CB_NOBODY, &best);
    if (best.mover != CB_NOBODY) {
        redirect(work, best.mover, best.base);
    }
    return best.mover != CB_NOBODY;
}

void cb_relocate(cb_relocation *work, cb_orders *orders) {
    const cb_state *state = work->state;
    memcpy(work->destination, state->destination, (size_t)state->ambulances * sizeof(int));
    cb_copy_counts(work->count, state);
    for (int k = 0; k < state->unplaced_count; k++) {
        place(work, state->unplaced[k]);
    }
    int moves = 0;
    while (moves < work->extra_moves && move_one(work)) {
        moves++;
    }
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (work->destination[ambulance] != state->destination[ambulance]) {
            cb_send(orders, ambulance, work->destination[ambulance]);
        }
    }
}
