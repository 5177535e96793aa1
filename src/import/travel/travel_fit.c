#include "import/travel/travel_fit.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/number.h"
#include "import/travel/modelled_drives.h"

enum {
    MOST_ROUNDS = 4
};

/* A round that changes no drive by more than this share is the last. */
static const double SETTLED = 0.03;

/* Drives from a true origin have a rank correlation of about 0.9 with their distance. */
static const double LEAST_CORRELATION = 0.7;

/* Over the first draft's speed, which is 50 km/h or the map's. */
static const double LEAST_QUICKENING = 0.1;
static const double MOST_QUICKENING = 3;

/* The scenario's limits on a factor. */
static const double LEAST_FACTOR = 0.1;
static const double MOST_FACTOR = 10;
static const double MOST_MARGIN = 0.75;

/* Two standard errors of a factor, times the root of the number of drives. The logarithm of a
 * drive has an sd of about a half within a band. */
static const double FACTOR_NOISE = 1;

typedef struct {
    cb_travel_fit *fit;
    const cb_scenario *scenario;
    const cb_travel_premises *premises;
    const cb_options *options;
    cb_pool *pool;
} round_of_fit;

/* The factors of a match are on the drives of the round's scenario. */
typedef struct {
    cb_drive_match plausible;
    double shortest; /* the least share of those factors that another positioning would need */
    int drives[CB_MOST_LABELS];
} finding;

static void count_drives(const cb_banded_drives *banded, finding *found) {
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        found->drives[priority] = banded->drives[priority];
    }
}

static int total_drives(const int *drives) {
    int total = 0;
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        total += drives[priority];
    }
    return total;
}

/* A column of stations may give a vehicle's home, or the call's district, and not where the drive
 * began. Those explain the drives less well. */
static bool explain_the_drives(const cb_recorded_drives *list, const cb_ways *ways, cb_pool *pool) {
    double *recorded = CB_NEW(pool, double, list->count);
    double *modelled = CB_NEW(pool, double, list->count);
    double *work = CB_NEW_TABLE(pool, double, 2, list->count);
    size_t pairs = 0;
    for (int k = 0; k < list->count && !pool->failed; k++) {
        if (!isnan(ways->minutes[k])) {
            recorded[pairs] = list->drives[k].minutes;
            modelled[pairs++] = ways->minutes[k];
        }
    }
    return pairs >= CB_LEAST_DRIVES &&
           gsl_stats_spearman(recorded, 1, modelled, 1, pairs, work) >= LEAST_CORRELATION;
}

/* Returns false if the origins do not serve, or memory is short. */
static bool match_origins(const round_of_fit *round, const cb_export *export, finding *found) {
    const cb_recorded_drives *list = &round->fit->recorded;
    cb_ways ways = cb_ways_from_origins(round->scenario, list, &export->origins, round->pool);
    if (!explain_the_drives(list, &ways, round->pool)) {
        return false;
    }
    cb_banded_drives banded = cb_band_drives(list, ways.minutes, round->pool);
    cb_model_drives *model = CB_NEW(round->pool, cb_model_drives, 1);
    if (round->pool->failed || total_drives(banded.drives) == 0) {
        return false;
    }
    for (int k = 0; k < list->count; k++) {
        if (banded.band[k] >= 0) {
            cb_model_drives_add(model, banded.band[k], ways.minutes[k]);
        }
    }
    *found = (finding){.plausible = cb_match_variation(&banded, model), .shortest = 1};
    count_drives(&banded, found);
    return true;
}

/* One match's factors over another's, as a mean over the drives. */
static double factor_ratio(const cb_drive_match *match, const cb_drive_match *other,
                           const int *drives) {
    double sum = 0;
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        if (drives[priority] > 0) {
            sum += drives[priority] * log(match->factor[priority] / other->factor[priority]);
        }
    }
    return exp(sum / total_drives(drives));
}

/* The first is the plausible positioning. The last needs a drive from every place. */
static const cb_policy_type *const positionings[] = {&cb_dmexclp_policy, &cb_random_policy,
                                                     &cb_closest_policy};

/* The first round only finds about the right speed, and is never the last. */
static size_t positionings_to_try(const round_of_fit *round) {
    if (round->fit->rounds == 1) {
        return 1;
    }
    return CB_COUNT(positionings) - !round->scenario->city.knows_every_drive;
}

/* With few bases, responses from the road are the shorter ones, and would need a lower speed. The
 * bound is one on responses from bases, so it could then be above what was observed. */
static cb_status limit_by_instant_moves(const cb_drive_simulation *simulation,
                                        cb_drive_match *match, cb_error *error) {
    cb_simulated_drives *drives = NULL;
    CB_TRY(cb_simulate_drives(simulation, positionings[0], true, &drives, error));
    cb_drive_match limit =
        cb_match_at_threshold(&simulation->banded, &drives->to_points, match->variation);
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        match->factor[priority] = cb_min(match->factor[priority], limit.factor[priority]);
    }
    return CB_OK;
}

/* Poor positioning lengthens drives and spreads them out. So the variation is that of the
 * positioning that fits best, and the quick end allows for both that one and a random one. */
static cb_status match_simulations(const round_of_fit *round, finding *found, cb_error *error) {
    cb_drive_simulation simulation = {
        .list = &round->fit->recorded, .options = round->options, .pool = round->pool};
    CB_TRY(cb_drive_simulation_prepare(&simulation, round->scenario, error));
    cb_simulated_drives *drives[CB_COUNT(positionings)];
    cb_drive_match matches[CB_COUNT(positionings)];
    size_t count = positionings_to_try(round);
    size_t best = 0;
    for (size_t k = 0; k < count; k++) {
        CB_TRY(cb_simulate_drives(&simulation, positionings[k], false, &drives[k], error));
        matches[k] = cb_match_variation(&simulation.banded, &drives[k]->to_calls);
        best = matches[k].misfit < matches[best].misfit ? k : best;
    }
    count_drives(&simulation.banded, found);
    found->plausible =
        cb_match_at_threshold(&simulation.banded, &drives[0]->to_points, matches[best].variation);
    CB_TRY(count > 1 ? limit_by_instant_moves(&simulation, &found->plausible, error) : CB_OK);
    const cb_drive_match *at_random = &matches[count > 1 ? 1 : 0];
    found->shortest = cb_min(factor_ratio(at_random, &found->plausible, found->drives),
                             factor_ratio(&matches[best], &found->plausible, found->drives));
    return CB_OK;
}

/* The factor on all drives: that which the quickest priority needs. */
static double common_factor(const finding *found, const cb_travel_premises *premises) {
    int quickest = -1;
    const double *factor = found->plausible.factor;
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        if (factor[priority] > 0 && (quickest < 0 || factor[priority] < factor[quickest])) {
            quickest = priority;
        }
    }
    double given = premises->given_factor[quickest];
    return factor[quickest] / (given > 0 ? given : 1);
}

static double mean_trip(const cb_scenario *scenario) {
    const cb_workload *workload = &scenario->periods[0].workload;
    double minutes = 0;
    double share = 0;
    for (int point = 0; point < workload->points; point++) {
        for (int k = 0; k < workload->trips_per_point; k++) {
            const cb_trip *trip = &cb_trips_from(workload, point)[k];
            double chance =
                workload->weight[point] * cb_transport_at(workload, point) * trip->chance;
            minutes += chance * trip->minutes;
            share += chance;
        }
    }
    return share > 0 ? minutes / share : 0;
}

/* That which gives the recorded mean once all drives are multiplied by `change`, or 0. */
static double routine_factor(const round_of_fit *round, double change) {
    const cb_recorded_drives *list = &round->fit->recorded;
    double modelled = change * mean_trip(round->scenario);
    if (list->hospital_legs < CB_LEAST_DRIVES || modelled <= 0) {
        return 0;
    }
    double factor =
        round->scenario->city.travel.routine_factor * list->mean_hospital_leg / modelled;
    return factor >= LEAST_FACTOR && factor <= MOST_FACTOR ? factor : 0;
}

/* A drive with a patient is no quicker than one to an urgent call, and no shorter than that to the
 * nearest hospital. So legs that beat the fitted speed show that it is too low. */
static double margin_of(const round_of_fit *round, const finding *found) {
    const cb_travel_fit *fit = round->fit;
    double shortest = cb_min(found->shortest, 1);
    if (round->premises->knows_hospitals && fit->routine_factor > 0 &&
        fit->outcome == CB_TRAVEL_BY_SIMULATION) {
        shortest = cb_min(shortest, fit->routine_factor);
    }
    return cb_min(1 - shortest * exp(-FACTOR_NOISE / sqrt(fit->drives)), MOST_MARGIN);
}

/* Beside a speed that is kept, a priority is made no slower than it is next to the quickest, nor
 * than its own drives are. */
static double priority_factor(const round_of_fit *round, double needed, double common) {
    double factor = needed / common;
    if (round->premises->keeps_speed) {
        factor = cb_min(factor, cb_max(1, needed));
    }
    return cb_clamp(factor, LEAST_FACTOR, MOST_FACTOR);
}

static void adopt(const round_of_fit *round, const finding *found) {
    cb_travel_fit *fit = round->fit;
    double common = common_factor(found, round->premises);
    double change = round->premises->keeps_speed ? 1 : common;
    double largest_change = fabs(log(change));
    fit->drives = total_drives(found->drives);
    fit->shown_quickening = fit->quickening / common;
    fit->quickening /= change;
    fit->variation = found->plausible.variation;
    fit->routine_factor = routine_factor(round, change);
    fit->margin = margin_of(round, found);
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        if (found->drives[priority] > 0) {
            double factor = priority_factor(round, found->plausible.factor[priority], common);
            double before = fit->factor[priority] > 0 ? fit->factor[priority] : 1;
            largest_change = cb_max(largest_change, fabs(log(factor / before)));
            fit->factor[priority] = factor;
        }
    }
    fit->settled = fit->rounds == MOST_ROUNDS || (fit->rounds > 1 && largest_change < SETTLED);
    if (fit->quickening < LEAST_QUICKENING || fit->quickening > MOST_QUICKENING) {
        fit->outcome = CB_TRAVEL_IMPLAUSIBLE;
    }
}

static cb_travel_outcome obstacle(const cb_recorded_drives *list,
                                  const cb_travel_premises *premises) {
    int most = 0;
    for (int priority = 0; priority < CB_MOST_LABELS; priority++) {
        most = cb_max_int(most, list->of_priority[priority]);
    }
    if (!list->trusted) {
        return CB_TRAVEL_FAULTY_STAMPS;
    }
    if (most == 0) {
        return CB_TRAVEL_LACKS_STAMPS;
    }
    if (!premises->knows_places) {
        return CB_TRAVEL_LACKS_SERVICE;
    }
    return most < CB_LEAST_DRIVES ? CB_TRAVEL_TOO_FEW_DRIVES : CB_TRAVEL_UNTRIED;
}

/* A scenario that the simulator refuses may still have a bound, so that is no fault of the import.
 */
static cb_status find_by_simulation(const round_of_fit *round, finding *found, cb_error *error) {
    if (!round->premises->knows_fleet) {
        round->fit->outcome = CB_TRAVEL_LACKS_SERVICE;
        return CB_OK;
    }
    cb_status status = match_simulations(round, found, NULL);
    round->fit->outcome = status == CB_OK ? CB_TRAVEL_BY_SIMULATION : CB_TRAVEL_NOT_SIMULATED;
    if (status == CB_CANCELLED) {
        return CB_RAISE(CB_CANCELLED, error, CB_NOWHERE, "cancelled");
    }
    return status == CB_OK || status == CB_BAD_INPUT ? CB_OK : CB_OUT_OF_MEMORY(error);
}

static cb_status take_round(const round_of_fit *round, const cb_export *export, cb_error *error) {
    cb_travel_fit *fit = round->fit;
    finding found = {0};
    bool has_origins = export->fields.column[CB_ORIGIN] >= 0;
    if (has_origins && match_origins(round, export, &found)) {
        fit->outcome = CB_TRAVEL_BY_ORIGINS;
    } else {
        CB_TRY(cb_pool_check(round->pool, error));
        fit->origins_distrusted = has_origins;
        CB_TRY(find_by_simulation(round, &found, error));
    }
    if (cb_travel_is_fitted(fit)) {
        adopt(round, &found);
    }
    return CB_OK;
}

cb_status cb_travel_fit_improve(cb_travel_fit *fit, const cb_scenario *scenario,
                                const cb_export *export, const cb_travel_premises *premises,
                                const cb_options *options, cb_error *error) {
    if (fit->rounds++ == 0) {
        fit->quickening = 1;
        fit->outcome = obstacle(&fit->recorded, premises);
    }
    cb_status status = CB_OK;
    if (fit->outcome == CB_TRAVEL_UNTRIED || cb_travel_is_fitted(fit)) {
        cb_pool pool = {0};
        status =
            take_round(&(round_of_fit){fit, scenario, premises, options, &pool}, export, error);
        cb_pool_release(&pool);
    }
    fit->settled |= !cb_travel_is_fitted(fit);
    return status;
}
