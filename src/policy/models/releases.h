/* The chance that a busy crew comes free within some minutes, from how long it has been on scene or
 * at hospital. A policy knows only the chance that a patient on scene will be transported. */
#ifndef CB_POLICY_MODELS_RELEASES_H
#define CB_POLICY_MODELS_RELEASES_H

#include "policy/state.h"

enum {
    CB_ELAPSED = 240 /* whole minutes; more count as the last */
};

typedef struct {
    const cb_places *hospitals;
    float on_scene[CB_ELAPSED];
    float at_hospital[CB_ELAPSED];
} cb_releases;

void cb_releases_fill(cb_releases *releases, const cb_scenario *scenario, int period,
                      double minutes);

/* The crew must be on scene or at hospital. */
static inline float cb_release_chance(const cb_releases *releases, cb_call_progress call_progress) {
    const float *chance =
        call_progress.places == releases->hospitals ? releases->at_hospital : releases->on_scene;
    return chance[call_progress.elapsed < CB_ELAPSED - 1 ? (int)call_progress.elapsed
                                                         : CB_ELAPSED - 1];
}

#endif
