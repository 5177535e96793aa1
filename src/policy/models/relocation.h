/* Chooses a few moves after each event, by some valuation of them.
 *
 * A freed ambulance may go straight to a gap, or relieve one that is nearer to it. After any event,
 * a few others may move too. Each such extra move must gain more than its cost. */
#ifndef CB_POLICY_MODELS_RELOCATION_H
#define CB_POLICY_MODELS_RELOCATION_H

#include "policy/policy.h"

enum {
    CB_NOBODY = -1
};

/* `mover` goes to `base`, and `relief` may take over the post that it leaves. */
typedef struct {
    double gain; /* less the cost of an extra move */
    int mover;
    int base;
    int relief;
} cb_move;

/* Each function gets the relocation's context. Those with `best` replace it by any better move. */
typedef struct {
    /* Comes before each search for a move. */
    void (*evaluate)(void *context);
    /* Of an ambulance that has no post yet. */
    void (*consider_placing)(void *context, int ambulance, cb_move *best);
    /* Of one that has a post. The relief may be CB_NOBODY. */
    void (*consider_moving)(void *context, int mover, int relief, cb_move *best);
    /* An ambulance has been given a post, in place of `old`, which may be CB_NO_BASE. */
    void (*redirected)(void *context, int ambulance, int old);
} cb_valuation;

typedef struct {
    const cb_valuation *valuation;
    void *context;
    int extra_moves; /* after one event, at most */
    const cb_state *state;
    int *count;       /* at each base, with the orders so far */
    int *destination; /* likewise, of each ambulance */
} cb_relocation;

/* A failed allocation is recorded in the pool. */
cb_relocation cb_relocation_new(const cb_valuation *valuation, void *context, int extra_moves,
                                const cb_state *state, cb_pool *pool);

static inline bool cb_has_room(const cb_relocation *work, int base) {
    return work->count[base] < work->state->scenario->city.capacity[base];
}

/* The valuation must have taken in the present state. */
void cb_relocate(cb_relocation *work, cb_orders *orders);

/* Parameters of the policies that relocate. One ambulance's share of the calls is a cost of 1. */
#define CB_MOVE_COST(first)                                                                        \
    {                                                                                              \
        "move_cost", 1e-4, 1e4, "what an extra move must gain, from 0.0001 to 10000",              \
            .usual = (first), .step = 0.6, .in_proportion = true, .curbs_moves = true              \
    }
#define CB_EXTRA_MOVES                                                                             \
    {                                                                                              \
        "extra_moves", 0, 100, "the most after one event, a whole number from 0 to 100",           \
            .usual = 2, .is_whole = true                                                           \
    }

#endif
