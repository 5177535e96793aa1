/* Chooses moves from what one more ambulance is worth at each base, and from how long it would take
 * to get there: a post that is reached late is worth less.
 *
 * A freed ambulance may go straight to a gap, or relieve one that is nearer to it. After any event,
 * a few others may move too. Each such extra move must gain more than its cost. */
#ifndef CB_POLICY_RELOCATION_H
#define CB_POLICY_RELOCATION_H

#include "policy/policy.h"

/* The worth of posts, for some numbers of ambulances at the bases. */
typedef struct {
    void (*set)(void *context, int base, int ambulances);
    /* Of one more at each base. */
    void (*gains)(void *context, double *gains);
    /* Changes those to what they would be if one left a base. */
    void (*gains_without)(void *context, int base, double *gains);
    void *context;
} cb_worth;

typedef struct {
    cb_worth worth;
    double patience; /* the minutes of driving that halve a post's worth */
    double move_cost;
    int extra_moves; /* after one event, at most */

    const cb_state *state;
    int *count;       /* at each base, with the orders so far */
    int *destination; /* likewise, of each ambulance */
    double *gain;
    double *without; /* a row of gains for each base that one could leave */
} cb_relocation;

/* The caller then sets the first four members. A failed allocation is recorded in the pool. */
cb_relocation cb_relocation_new(const cb_state *state, cb_pool *pool);

void cb_relocate(cb_relocation *work, cb_orders *orders);

#endif
