/* The runs of growing length by which a verdict that is too close to call is settled.
 *
 * Each look has a share of the risk, and the shares add up to 1. By Bonferroni's rule the limits of
 * all looks then hold at once, so it does no harm to stop at whichever of them decides. */
#ifndef CB_STUDY_BIDS_LOOKS_H
#define CB_STUDY_BIDS_LOOKS_H

enum {
    CB_MOST_LOOKS = 16
};

typedef struct {
    int replications;
    double risk_share;
} cb_look;

typedef struct {
    int count;
    cb_look look[CB_MOST_LOOKS];
} cb_looks;

/* From `first` replications to `most`. There is a single look if `most` is no more than that. */
cb_looks cb_plan_looks(int first, int most);

#endif
