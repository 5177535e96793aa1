#include "study/bids/looks.h"

/* Four times the replications halve the noise. */
static const double GROWTH = 4;

/* Most verdicts need no second look, so the first keeps its limits nearly as narrow as one alone.
 */
static const double FIRST_SHARE = 0.8;

cb_looks cb_plan_looks(int first, int most) {
    cb_looks looks = {1, {{first, first < most ? FIRST_SHARE : 1}}};
    for (int last = first; last < most; looks.count++) {
        /* A look just short of the budget would spend risk for little. */
        last = 2 * GROWTH * last > most ? most : (int)(GROWTH * last);
        looks.look[looks.count].replications = last;
    }
    for (int k = 1; k < looks.count; k++) {
        looks.look[k].risk_share = (1 - FIRST_SHARE) / (looks.count - 1);
    }
    return looks;
}
