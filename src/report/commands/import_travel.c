#include "report/commands/import_travel.h"

#include "import/travel_keys.h"
#include "report/shared/wording.h"

/* Drives that beat a given speed by more than this are worth a warning. */
static const double CLEARLY_QUICKER = 1.15;

static const char *const obstacles[] = {
    [CB_TRAVEL_TOO_FEW_DRIVES] = "too few drives have stamps",
    [CB_TRAVEL_FAULTY_STAMPS] = "many drives take no time, or an absurd time",
    [CB_TRAVEL_NOT_SIMULATED] = "the scenario cannot be simulated; 'coverbound simulate' says why",
    [CB_TRAVEL_IMPLAUSIBLE] = ("the drives would need an implausible speed; check the stamps, the "
                               "bases and the unit of places"),
};

static void warn_of_no_fit(cb_report *report, const cb_imported *made) {
    cb_travel_outcome outcome = made->travel.outcome;
    if (obstacles[outcome]) {
        cb_warn(report, cb_phrase(report, "Travel was not fitted, as %s.", obstacles[outcome]));
    } else if (outcome == CB_TRAVEL_LACKS_SERVICE && made->choices.bases &&
               !made->choices.given->value[CB_KEY_DEMAND].given) {
        cb_warn(report, "Travel was not fitted, as the fleet is assumed. Give --vehicle or "
                        "--ambulances, or the drives' origins by --origin.");
    }
}

static void warn_of_fit(cb_report *report, const cb_imported *made) {
    const cb_travel_fit *fit = &made->travel;
    double quicker = fit->shown_quickening / fit->quickening;
    if (quicker > CLEARLY_QUICKER) {
        cb_warn(report, cb_phrase(report,
                                  "The recorded drives are about %s shorter than the travel that "
                                  "you gave, so the bound may be too high.",
                                  cb_percent(report, 1 - 1 / quicker, 0)));
    }
    if (fit->drives < CB_LEAST_DRIVES_FOR_VARIATION) {
        cb_warn(report, "Too few drives have stamps to fit their variation.");
    }
    for (int k = 0; k < CB_MOST_LABELS; k++) {
        if (made->priority_name[k] && fit->factor[k] == 0) {
            cb_warn(report,
                    cb_phrase(report, "Too few drives of priority %s have stamps to fit its speed.",
                              made->priority_name[k]));
        }
    }
}

static void add_value(cb_report *report, json_t *object, cb_grid *grid, const char *name,
                      double value, const char *text) {
    cb_put(report, object, name, json_real(value));
    CB_CELLS(report, grid, cb_phrase(report, "travel.%s", name), text);
}

static void add_speed(cb_report *report, const cb_imported *made, json_t *object, cb_grid *grid) {
    const cb_travel *travel = &made->checked->city.travel;
    if (travel->model == CB_BY_ROADS) {
        double factor = made->travel.quickening;
        add_value(report, object, grid, "speed_factor", factor, cb_phrase(report, "%.3g", factor));
    } else {
        double speed = 60 * travel->speed;
        add_value(report, object, grid, "speed", speed, cb_phrase(report, "%.3g km/h", speed));
    }
    double margin = made->checked->margin;
    add_value(report, object, grid, "margin", margin, cb_percent(report, margin, 0));
}

static void add_factors(cb_report *report, const cb_scenario *scenario, json_t *object,
                        cb_grid *grid) {
    json_t *factors = cb_put(report, object, "priorities", json_array());
    for (int k = 0; k < scenario->priority_count && scenario->priority_count > 1; k++) {
        const cb_priority *priority = &scenario->priorities[k];
        cb_push(
            report, factors,
            json_pack("{ss sf}", "name", priority->name, "travel_factor", priority->travel_factor));
        CB_CELLS(report, grid, cb_phrase(report, "priority.%s.travel_factor", priority->name),
                 cb_phrase(report, "%.3g", priority->travel_factor));
    }
}

static void list_fit(cb_report *report, const cb_imported *made) {
    const cb_travel_fit *fit = &made->travel;
    const cb_travel *travel = &made->checked->city.travel;
    bool by_origins = fit->outcome == CB_TRAVEL_BY_ORIGINS;
    json_t *object = cb_put(report, report->data, "travel",
                            json_pack("{ss si}", "fitted_by", by_origins ? "origins" : "simulation",
                                      "drives", fit->drives));
    cb_grid grid = {.columns = 2, .alignment = "lr", .has_header = true};
    CB_CELLS(report, &grid,
             cb_phrase(report, "From %s, by %s", cb_counted(report, (unsigned)fit->drives, "drive"),
                       by_origins ? "their origins" : "simulation"),
             "Value");
    if (!cb_travel_premises_of(made).keeps_speed) {
        add_speed(report, made, object, &grid);
    }
    double variation = made->checked->periods[0].workload.variation;
    add_value(report, object, &grid, "variation", variation, cb_percent(report, variation, 1));
    if (fit->routine_factor > 0) {
        add_value(report, object, &grid, "routine_factor", travel->routine_factor,
                  cb_phrase(report, "%.3g", travel->routine_factor));
    }
    add_factors(report, made->checked, object, &grid);
    cb_add_table(report, grid);
}

void cb_report_travel_fit(cb_report *report, const cb_imported *made) {
    if (made->travel.origins_distrusted) {
        cb_warn(report, cb_phrase(report,
                                  "The origins in '%s' were not used, as too few of them are among "
                                  "the bases or they do not explain the drives.",
                                  made->export.fields.header[CB_ORIGIN]));
    }
    if (cb_travel_is_fitted(&made->travel)) {
        list_fit(report, made);
        warn_of_fit(report, made);
    } else {
        cb_put(report, report->data, "travel", json_null());
        warn_of_no_fit(report, made);
    }
}
