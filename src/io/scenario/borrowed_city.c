#include "io/scenario/borrowed_city.h"

#include "io/scenario/city_reader.h"

/* Places in a list. */
typedef struct {
    size_t from;
    size_t to;
} stretch;

struct cb_city_as_read {
    cb_city city; /* before cb_city_finish */
    cb_source demand;
    stretch inputs; /* those of the scenario's that came with the city */
    stretch warnings;
};

cb_status cb_city_read_to_lend(cb_scenario *scenario, const cb_settings *settings,
                               cb_source *demand, const cb_options *options, cb_error *error) {
    size_t inputs = scenario->sources.input_count;
    size_t warnings = scenario->warnings.count;
    CB_TRY(cb_city_read(scenario, settings, demand, options, error));
    cb_city_as_read *record = CB_NEW(&scenario->pool, cb_city_as_read, 1);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    *record = (cb_city_as_read){
        .city = scenario->city,
        .demand = *demand,
        .inputs = {inputs, scenario->sources.input_count},
        .warnings = {warnings, scenario->warnings.count},
    };
    scenario->as_read = record;
    return CB_OK;
}

cb_status cb_city_borrow(cb_scenario *scenario, const cb_scenario *lender,
                         const cb_settings *settings, cb_source *demand, cb_error *error) {
    const cb_city_as_read *record = lender->as_read;
    scenario->city = record->city;
    *demand = record->demand;
    demand->settings = settings;
    for (size_t k = record->inputs.from; k < record->inputs.to; k++) {
        CB_TRY(
            cb_sources_add(&scenario->sources, &scenario->pool, &lender->sources.inputs[k], error));
    }
    for (size_t k = record->warnings.from; k < record->warnings.to; k++) {
        cb_notes_add(&scenario->warnings, &scenario->pool, "%s", lender->warnings.text[k]);
    }
    return cb_pool_check(&scenario->pool, error);
}
