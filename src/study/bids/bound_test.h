/* Tests one method's bound for a roster against each standard, and against all of them at once. */
#ifndef CB_STUDY_BIDS_BOUND_TEST_H
#define CB_STUDY_BIDS_BOUND_TEST_H

#include "study/bids/looks.h"
#include "study/bids/roster_check.h"

/* From best to worst. */
typedef enum {
    CB_NOT_RULED_OUT,
    CB_TOO_CLOSE,
    CB_RULED_OUT
} cb_verdict;

typedef struct {
    cb_queue_result queue;
    double low; /* limits that hold for all the tests at once, with 95% confidence */
    double high;
    cb_verdict verdict;
    bool beaten; /* by a simulated policy, so that it rules nothing out */
} cb_standard_test;

typedef struct {
    cb_joint_result found;
    double low; /* of the excess, as for a standard */
    cb_verdict verdict;
    bool beaten;
} cb_joint_verdict;

typedef struct {
    int count;
    cb_standard_test *standards;
    cb_joint_verdict *joint; /* NULL if there is no joint test */
} cb_bound_test;

/* The queues of a method whose tables are ready. */
cb_queue_case cb_roster_queues(const cb_roster_case *one, cb_method_id method);

/* The chance that one lower limit may be false. */
double cb_risk_of_a_test(const cb_roster_check *check);

/* The looks that a test may take. There is one, unless the check goes on. */
cb_looks cb_looks_of(const cb_roster_check *check);

/* Takes the next look while the verdict is too close to call. */
cb_status cb_test_bound(const cb_roster_case *one, cb_method_id method, cb_bound_test *test,
                        cb_error *error);

/* Those of the look at which it stopped. */
static inline int cb_test_replications(const cb_bound_test *test) {
    return (int)test->standards->queue.totals.count;
}

/* The worst of its verdicts. */
cb_verdict cb_test_verdict(const cb_bound_test *test);

/* The standard whose lower limit is furthest above its allowance, or nearest to it. One whose bound
 * rules the roster out comes before one whose bound was beaten. */
int cb_hardest_standard(const cb_roster_check *check, const cb_bound_test *test);

/* Whether the calls out of reach of every base break a standard, and no policy beat its bound. */
bool cb_geography_rules_out(const cb_roster_check *check, const cb_bound_test *test);

/* The replications that would probably settle a verdict that is too close. */
double cb_replications_to_settle(const cb_roster_check *check, const cb_bound_test *test,
                                 int standard);

/* The most by which the bound of some queues exceeds an allowance, alone or jointly. */
cb_status cb_largest_excess(const cb_roster_check *check, const cb_queue_case *queues,
                            cb_weight_search *search, double *excess, cb_error *error);

#endif
