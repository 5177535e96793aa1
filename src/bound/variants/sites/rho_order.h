/* Keeps candidates in order of falling rho, for the subgradient searches. */
#ifndef CB_BOUND_VARIANTS_SITES_RHO_ORDER_H
#define CB_BOUND_VARIANTS_SITES_RHO_ORDER_H

/* Gives the candidate at `at` its new rho, and moves it up among those before it, which are in
 * order. One step of a search changes the order little, so insertion is quick. */
static inline void cb_rank_by_rho(int *ranked, float *rho, int at, float new_rho) {
    int candidate = ranked[at];
    for (; at > 0 && rho[at - 1] < new_rho; at--) {
        rho[at] = rho[at - 1];
        ranked[at] = ranked[at - 1];
    }
    rho[at] = new_rho;
    ranked[at] = candidate;
}

#endif
