/* What the user wants studied. */
#ifndef CB_STUDY_STUDY_H
#define CB_STUDY_STUDY_H

#include "coverbound/study.h"
#include "policy/policy.h"
#include "variants/variant.h"

enum {
    CB_MOST_POLICIES = 64
};

struct cb_study {
    cb_pool pool;
    const cb_scenario *scenario;
    int policy_count;
    cb_policy policies[CB_MOST_POLICIES];
    int file_count;
    cb_input files[CB_MOST_POLICIES];
    int measured_count;
    double measured[CB_MOST_POLICIES];
    unsigned variants;
    bool all_variants; /* so those that the scenario does not allow may be left out */
    cb_moves moves;
    bool strict;
    bool tracing;
};

#endif
