#include "io/scenario/scenario_reader.h"

#include "base/options.h"
#include "io/file/file.h"
#include "io/scenario/borrowed_city.h"
#include "io/scenario/distribution_reader.h"
#include "io/scenario/input_warnings.h"
#include "io/scenario/provenance_reader.h"
#include "io/scenario/roster_reader.h"
#include "io/scenario/schedule_reader.h"
#include "io/scenario/stray_places.h"
#include "io/scenario/transport_reader.h"
#include "io/settings/ini_reader.h"
#include "scenario/periods.h"

static cb_status read_settings(cb_scenario *scenario, cb_settings *settings, cb_error *error) {
    cb_sources *sources = &scenario->sources;
    cb_input input = {0};
    cb_status status = sources->path ? cb_ini_read(settings, &input, error) : CB_OK;
    for (size_t k = 0; k < sources->override_count; k++) {
        cb_keep_first(&status, cb_settings_override(settings, sources->overrides[k], error));
    }
    /* A key that could not be read would be reported a second time, as missing. */
    CB_TRY(status);
    CB_TRY(sources->path ? cb_sources_add(sources, &scenario->pool, &input, error) : CB_OK);
    CB_TRY(cb_settings_finish(settings, &scenario->warnings, error));
    return cb_settings_record(settings, sources, error);
}

static void take_travel(cb_travel *travel, const cb_setting *value) {
    travel->model = (cb_travel_model)value[CB_KEY_MODEL].number;
    travel->routine_factor = value[CB_KEY_ROUTINE_FACTOR].number;
    travel->speed = value[CB_KEY_SPEED].number;
    travel->detour = value[CB_KEY_DETOUR].number;
    travel->roads.offroad_speed = value[CB_KEY_OFFROAD_SPEED].number;
    travel->roads.max_offroad = value[CB_KEY_MAX_OFFROAD].number;
}

static void take_numbers(cb_scenario *scenario, const cb_settings *settings) {
    const cb_setting *value = settings->value;
    take_travel(&scenario->city.travel, value);
    const char *default_name = settings->path ? settings->path : "scenario";
    scenario->name = value[CB_KEY_NAME].given ? value[CB_KEY_NAME].text : default_name;
    scenario->calls_an_hour = value[CB_KEY_RATE].number;
    scenario->margin = value[CB_KEY_MARGIN].number;

    scenario->city.hospital_rule = (cb_hospital_rule)value[CB_KEY_HOSPITAL].number;

    scenario->run.step = value[CB_KEY_STEP].number;
    scenario->run.tolerance = value[CB_KEY_TOLERANCE].number;
    scenario->run.horizon = value[CB_KEY_HORIZON].number;
    scenario->run.replications = (int)value[CB_KEY_REPLICATIONS].number;
    scenario->run.most_replications = (int)value[CB_KEY_MOST_REPLICATIONS].number;
    scenario->run.seed = (uint64_t)value[CB_KEY_SEED].number;
}

/* A precision and a number of replications exclude each other, so the later layer decides. */
static cb_status read_precision(cb_run_settings *run, const cb_settings *settings,
                                cb_error *error) {
    const cb_setting *precision = &settings->value[CB_KEY_PRECISION];
    if (!precision->given) {
        return CB_OK;
    }
    double width = 0;
    bool is_share = cb_parse_quantity(precision->text, CB_SHARE, &width);
    if (!(is_share || cb_parse_quantity(precision->text, CB_TIME, &width)) ||
        !(width >= 1e-9 && width <= 1e9)) {
        return CB_REJECT(error, precision->origin,
                         "run.precision is '%.80s'; expected a half-width above zero, such as "
                         "0.1%% or 2 s",
                         precision->text);
    }
    int lead = cb_setting_rank(precision) - cb_setting_rank(&settings->value[CB_KEY_REPLICATIONS]);
    if (lead == 0) {
        return CB_REJECT(error, precision->origin,
                         "run.precision and run.replications are both given; expected one. "
                         "run.max_replications sets the budget for a precision");
    }
    run->precision = lead > 0 ? width : 0;
    run->precision_is_time = !is_share;
    return CB_OK;
}

static cb_status read_distribution(cb_scenario *scenario, const cb_settings *settings, cb_key key,
                                   cb_distribution *distribution, cb_error *error) {
    *distribution = cb_distribution_constant(0);
    if (!cb_settings_uses(settings, key)) {
        return CB_OK;
    }
    if (cb_keys[key].form.or_law) {
        return cb_time_or_law_read(scenario, &settings->value[key], key, distribution, error);
    }
    return cb_distribution_read(scenario, &settings->value[key], cb_keys[key].name, distribution,
                                error);
}

static cb_status read_schedule(cb_scenario *scenario, const cb_source *demand, cb_period *periods,
                               cb_error *error) {
    cb_status status = cb_priorities_read(scenario, demand->settings, error);
    if (status == CB_OK) {
        status = cb_standards_read(scenario, demand, error);
    }

    cb_keep_first(&status, cb_week_read(scenario, demand, periods, error));
    cb_keep_first(&status, cb_fleet_read(scenario, demand->settings, error));
    return status;
}

static cb_status check_standards(const cb_scenario *scenario, cb_error *error) {
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        double scored = 0;
        for (int period = 0; period < scenario->week->periods; period++) {
            scored += cb_view_of(scenario, period, standard)->scored_share;
        }
        if (scored == 0) {
            return CB_REJECT(
                error, scenario->standards[standard].origin,
                "the standard '%s' covers only places of weight 0; expected some calls",
                scenario->standards[standard].name);
        }
    }
    return CB_OK;
}

/* Reads the city, and the period that holds wherever no other is named. */
static cb_status read_city(cb_scenario *scenario, const cb_scenario *lender,
                           const cb_settings *settings, cb_source *demand, cb_period *usual,
                           const cb_options *options, cb_error *error) {
    cb_workload *workload = &usual->workload;
    cb_status status = read_distribution(scenario, settings, CB_KEY_SCENE, &workload->scene, error);
    cb_keep_first(&status, read_distribution(scenario, settings, CB_KEY_HANDOVER,
                                             &workload->handover, error));
    cb_keep_first(&status,
                  read_distribution(scenario, settings, CB_KEY_TURNOUT, &workload->turnout, error));
    cb_keep_first(&status, read_distribution(scenario, settings, CB_KEY_CANCELLED_AFTER,
                                             &workload->cancelled_after, error));
    workload->variation = settings->value[CB_KEY_VARIATION].number;
    workload->cancelled = settings->value[CB_KEY_CANCELLED].number;
    cb_keep_first(&status, lender
                               ? cb_city_borrow(scenario, lender, settings, demand, error)
                               : cb_city_read_to_lend(scenario, settings, demand, options, error));
    scenario->city.travel.turnout = workload->turnout.mean;
    workload->transport_probability = settings->value[CB_KEY_TRANSPORT_PROBABILITY].number;
    usual->name = "other times";
    usual->row_weight = scenario->city.weight;
    usual->travel = &scenario->city.travel;
    usual->travel_factor = 1;
    return status;
}

static cb_status finish_city(cb_scenario *scenario, const cb_scenario *lender,
                             const cb_options *options, cb_error *error) {
    cb_city *city = &scenario->city;
    if (!lender || lender->priority_count != scenario->priority_count) {
        return cb_city_finish(city, scenario->priority_count, &scenario->pool, options, error);
    }
    double turnout = city->travel.turnout;
    *city = lender->city;
    city->travel.turnout = turnout;
    return CB_OK;
}

static cb_status measure(cb_scenario *scenario, const cb_scenario *lender, cb_period *periods,
                         const cb_options *options, cb_error *error) {
    CB_TRY(cb_check_drives(scenario, error));
    CB_TRY(options && options->will_simulate ? cb_check_routes(&scenario->city, error) : CB_OK);
    CB_TRY(finish_city(scenario, lender, options, error));
    CB_TRY(cb_periods_measure(scenario, periods, options, error));
    cb_views_build(scenario, &scenario->pool);
    return cb_pool_check(&scenario->pool, error);
}

/* Fills in a variation, and returns the scenario whose city will serve, or NULL. */
static const cb_scenario *find_lender(cb_variation *variation, const cb_sources *sources,
                                      const cb_settings *settings) {
    cb_key key = cb_key_of_layer(settings, sources->overrides[sources->override_count - 1].layer);
    variation->key = key;
    return cb_effect_of_key(key) < CB_CHANGES_CITY ? variation->original : NULL;
}

cb_status cb_scenario_read(cb_scenario *scenario, cb_variation *variation,
                           const cb_options *options, cb_error *error) {
    cb_settings *settings = CB_NEW(&scenario->pool, cb_settings, 1);
    cb_period *periods = CB_NEW(&scenario->pool, cb_period, CB_MOST_PERIODS);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    *settings = (cb_settings){.pool = &scenario->pool, .path = scenario->sources.path};
    CB_TRY(read_settings(scenario, settings, error));
    take_numbers(scenario, settings);
    CB_TRY(read_precision(&scenario->run, settings, error));
    scenario->mapless = options && options->mapless;

    const cb_scenario *lender =
        variation ? find_lender(variation, &scenario->sources, settings) : NULL;
    cb_source demand = {0};
    scenario->periods = periods;
    CB_TRY(read_city(scenario, lender, settings, &demand, &periods[0], options, error));
    CB_TRY(read_schedule(scenario, &demand, periods, error));
    CB_TRY(cb_check_transport(scenario, settings, error));
    CB_TRY(measure(scenario, lender, periods, options, error));
    CB_TRY(check_standards(scenario, error));
    CB_TRY(cb_check_stray_places(scenario, options, error));
    CB_TRY(cb_provenance_read(settings, &scenario->sources, error));
    return cb_warn_of_inputs(scenario, error);
}
