/* The chance that a busy crew comes free within some minutes, from how long it has been on scene or
 * at hospital. A policy knows only the chance that a patient on scene will be transported. It
 * takes all hospitals to have the same handover. */
#ifndef CB_POLICY_MODELS_RELEASES_H
#define CB_POLICY_MODELS_RELEASES_H

#include "policy/state.h"
#include "scenario/limits.h"
#include "scenario/workload.h"

enum {
    CB_ELAPSED = 240 /* whole minutes; more count as the last */
};

typedef struct {
    const cb_places *hospitals;
    const cb_workload *calls;
    float on_scene[CB_MOST_PRIORITIES][CB_ELAPSED]; /* the first serves all, if none has its own */
    float at_hospital[CB_ELAPSED];
} cb_releases;

void cb_releases_fill(cb_releases *releases, const cb_scenario *scenario, int period,
                      double minutes);

/* The crew must be on scene or at hospital. */
static inline float cb_release_chance(const cb_releases *releases, cb_call_progress call_progress) {
    const cb_workload *calls = releases->calls;
    int elapsed =
        call_progress.elapsed < CB_ELAPSED - 1 ? (int)call_progress.elapsed : CB_ELAPSED - 1;
    if (call_progress.places == releases->hospitals) {
        return releases->at_hospital[elapsed];
    }
    float chance =
        releases->on_scene[calls->scenes ? call_progress.place / calls->rows : 0][elapsed];
    return calls->transport ? chance * (float)(1 - calls->transport[call_progress.place]) : chance;
}

#endif
