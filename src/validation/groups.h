/* The groups of calls that are compared: all, each priority, each standard and each zone. */
#ifndef CB_VALIDATION_GROUPS_H
#define CB_VALIDATION_GROUPS_H

#include "validation/history.h"

typedef enum {
    CB_GROUP_ALL,
    CB_GROUP_PRIORITY,
    CB_GROUP_STANDARD,
    CB_GROUP_ZONE,
    CB_GROUP_KINDS
} cb_group_kind;

typedef struct {
    cb_group_kind kind;
    cb_standard standard; /* it counts late calls, unless it is on the mean */
    bool by_priority;     /* so a call whose priority is not known is left out */
} cb_call_group;

typedef struct {
    int count;
    cb_call_group *group; /* in the order of their kinds */
} cb_call_groups;

/* Zones with few calls are pooled. A failed allocation is recorded in the pool. */
cb_call_groups cb_call_groups_make(const cb_scenario *scenario, const cb_history *history,
                                   bool with_zones, cb_pool *pool);

/* Whether a group scores one of the history's calls. Only those with a response time count. */
bool cb_group_scores(const cb_call_group *group, const cb_history *history, size_t call);

/* "priority 3", or "all calls". NULL if memory is short. */
const char *cb_group_phrase(const cb_call_group *group, cb_pool *pool);

#endif
