/* The stage of a response that the replay overstates most is the first suspect. But waits and long
 * drives also follow from too few free ambulances, so their causes are looked for behind them. */
#include "validation/diagnosis.h"

#include "base/number.h"

/* Minutes of overstatement that explain nothing. */
static const double SLIGHT = 0.1;
/* A time after arrival is a cause if it adds so much to the observed total. */
static const double MUCH_LONGER = 0.25;
/* A fleet is too small if the observed work would keep so much of it busy. */
static const double STRAINED = 0.75;

/* The parts of a response. */
typedef enum {
    DELAY,
    WAIT,
    TURNOUT,
    DRIVE,
    PARTS
} part;

typedef struct {
    double modelled[PARTS];
    double observed[PARTS]; /* or NAN */
    double excess[PARTS];
} response_parts;

static void leave_out(response_parts *parts, part which) {
    parts->modelled[which] = 0;
    parts->observed[which] = 0;
}

/* The record does not part the delay from the wait, so only its time beyond the modelled delay
 * counts as a wait. Parts without stamps share the excess that is left, by their modelled size. */
static response_parts compare_parts(const cb_group_tally *simulated, const cb_group_tally *record,
                                    const cb_measure *measure) {
    double delay = cb_mean_of(simulated->delay);
    double dispatch = cb_mean_of(record->stage[CB_STAGE_DISPATCH]);
    response_parts parts = {
        .modelled = {delay, cb_mean_of(simulated->stage[CB_STAGE_DISPATCH]) - delay,
                     cb_mean_of(simulated->stage[CB_STAGE_TURNOUT]),
                     cb_mean_of(simulated->stage[CB_STAGE_DRIVE])},
        .observed = {dispatch < delay || isnan(dispatch) ? dispatch : delay,
                     dispatch < delay ? 0 : dispatch - delay,
                     cb_mean_of(record->stage[CB_STAGE_TURNOUT]),
                     cb_mean_of(record->stage[CB_STAGE_DRIVE])},
    };
    if (!cb_counts_delay(measure)) {
        leave_out(&parts, DELAY);
    }
    if (!cb_counts_wait(measure)) {
        leave_out(&parts, WAIT);
    }
    double left = cb_mean_of(simulated->response) - cb_mean_of(record->response);
    double unstamped = CB_TIE;
    for (part k = 0; k < PARTS; k++) {
        parts.excess[k] = parts.modelled[k] - parts.observed[k];
        left -= isnan(parts.observed[k]) ? 0 : parts.excess[k];
        unstamped += isnan(parts.observed[k]) ? parts.modelled[k] : 0;
    }
    for (part k = 0; k < PARTS; k++) {
        if (isnan(parts.observed[k])) {
            parts.excess[k] = left * parts.modelled[k] / unstamped;
        }
    }
    return parts;
}

static part most_overstated(const response_parts *parts, bool may_be_wait) {
    part worst = DELAY;
    for (part k = WAIT; k < PARTS; k++) {
        if (parts->excess[k] > parts->excess[worst] && (k != WAIT || may_be_wait)) {
            worst = k;
        }
    }
    return worst;
}

static cb_diagnosis of_stage(const cb_findings *found, int group, cb_stage stage,
                             cb_suspect suspect) {
    cb_mean observed = found->observed.groups[group].stage[stage];
    return (cb_diagnosis){suspect, NULL, cb_mean_of(found->simulated.groups[group].stage[stage]),
                          observed.count >= CB_FEWEST_SHOWN ? cb_mean_of(observed) : NAN};
}

/* Calls of every group keep ambulances busy, so this looks at all of them. */
static bool takes_too_long(const cb_findings *found, cb_diagnosis *diagnosis) {
    cb_diagnosis scene = of_stage(found, 0, CB_STAGE_SCENE, CB_SUSPECT_SCENE);
    cb_diagnosis hospital = of_stage(found, 0, CB_STAGE_HOSPITAL, CB_SUSPECT_HOSPITAL);
    bool is_scene = scene.modelled - scene.observed > hospital.modelled - hospital.observed;
    *diagnosis = is_scene ? scene : hospital;
    return scene.modelled + hospital.modelled >
           (1 + MUCH_LONGER) * (scene.observed + hospital.observed);
}

/* Whether the real service sent this group out sooner than the rest, as the model's rule does not.
 */
static bool went_first(const cb_findings *found) {
    double own = cb_mean_of(found->observed.groups[found->worst].stage[CB_STAGE_DISPATCH]);
    double all = cb_mean_of(found->observed.groups[0].stage[CB_STAGE_DISPATCH]);
    return found->scenario->dispatch != CB_HOLDING &&
           found->groups.group[found->worst].by_priority && all > (1 + MUCH_LONGER) * own &&
           !cb_is_contradicted(&found->comparisons[0]);
}

static cb_diagnosis find_suspect(const cb_findings *found) {
    int group = found->worst;
    const cb_comparison *comparison = &found->comparisons[group];
    const cb_group_tally *simulated = &found->simulated.groups[group];
    const cb_group_tally *record = &found->observed.groups[group];
    bool load_matters = comparison->geography <= comparison->observed.high;
    response_parts parts =
        compare_parts(simulated, record, &found->groups.group[group].standard.measure);
    part worst = most_overstated(&parts, load_matters);
    cb_diagnosis longer;
    if (parts.excess[worst] < SLIGHT) {
        return (cb_diagnosis){CB_SUSPECT_SPREAD, NULL, cb_mean_of(simulated->response),
                              cb_mean_of(record->response)};
    }
    if (worst == DELAY) {
        return (cb_diagnosis){CB_SUSPECT_DELAY, NULL, parts.modelled[DELAY],
                              of_stage(found, group, CB_STAGE_DISPATCH, CB_SUSPECT_DELAY).observed};
    }
    if (worst == TURNOUT) {
        return of_stage(found, group, CB_STAGE_TURNOUT, CB_SUSPECT_TURNOUT);
    }
    if (load_matters && takes_too_long(found, &longer)) {
        return longer;
    }
    if (worst == WAIT && went_first(found)) {
        return of_stage(found, group, CB_STAGE_DISPATCH, CB_SUSPECT_RULE);
    }
    double load = cb_busy_observed(found, CB_ALL_HOURS) / found->of_the_days->roster.mean_on_duty;
    if (worst == WAIT || (load_matters && load > STRAINED)) {
        return of_stage(found, group, CB_STAGE_DISPATCH, CB_SUSPECT_FLEET);
    }
    return of_stage(found, group, CB_STAGE_DRIVE, CB_SUSPECT_DRIVES);
}

static cb_key key_of_drives(const cb_travel *travel) {
    if (travel->model == CB_BY_ROADS) {
        return travel->roads.from_osm ? CB_KEY_SPEED_FACTOR : CB_KEY_ARCS;
    }
    return travel->model == CB_BY_MATRIX ? CB_KEY_TIMES : CB_KEY_SPEED;
}

cb_diagnosis cb_diagnose(const cb_findings *found) {
    const cb_scenario *scenario = found->scenario;
    const cb_key keys[CB_SUSPECTS] = {
        [CB_SUSPECT_DELAY] = CB_KEY_DISPATCH_DELAY,
        [CB_SUSPECT_TURNOUT] = CB_KEY_TURNOUT,
        [CB_SUSPECT_DRIVES] = key_of_drives(&scenario->city.travel),
        [CB_SUSPECT_SCENE] = CB_KEY_SCENE,
        [CB_SUSPECT_HOSPITAL] = CB_KEY_HANDOVER,
        [CB_SUSPECT_FLEET] =
            scenario->roster.staffing.change_count > 0 ? CB_KEY_SHIFTS : CB_KEY_AMBULANCES,
        [CB_SUSPECT_RULE] = CB_KEY_DISPATCH,
        [CB_SUSPECT_SPREAD] = CB_KEY_VARIATION,
    };
    cb_diagnosis diagnosis = find_suspect(found);
    diagnosis.key = cb_keys[keys[diagnosis.suspect]].name;
    return diagnosis;
}
