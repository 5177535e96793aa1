#include "cli/command.h"
#include "cli/plot.h"
#include "cli/ranges.h"

typedef struct {
    number_list rates;
    size_t fleet_count;
    int fleets[MOST_VALUES];

} plan;

static bool parse_flag(const arguments *given, flag which, number_list *list) {
    const char *text = given->value[which];
    if (text && !parse_list(text, list)) {
        return complain(
            "--%s is '%s'; expected up to %d numbers above zero, as a list (4,6,8) or a "
            "range (1:12, or 2:10:2)",
            flag_specs[which].name, text, MOST_VALUES);
    }
    return true;
}

static bool make_plan(const workspace *work, plan *wanted) {
    const arguments *given = work->arguments;
    if (!given->value[FLAG_RATES] && !given->value[FLAG_FLEET] && !given->value[FLAG_VARY]) {
        return complain(
            "expected --rates or --fleet or --vary, such as --rates 1:12 --fleet 12:20");
    }
    number_list fleets = {0};
    if (!parse_flag(given, FLAG_RATES, &wanted->rates) || !parse_flag(given, FLAG_FLEET, &fleets)) {
        return false;
    }
    for (size_t k = 0; k < fleets.count; k++) {
        if (!is_count(fleets.value[k])) {
            return complain("--fleet has %g; expected whole numbers", fleets.value[k]);
        }
        wanted->fleets[wanted->fleet_count++] = (int)fleets.value[k];
    }
    return true;
}

static cb_status run(workspace *work) {
    plan wanted = {0};
    if (!make_plan(work, &wanted)) {
        return CB_BAD_INPUT;
    }
    cb_status status = check_plot(work);
    if (status == CB_OK) {
        status = describe_study(work);
    }
    if (status == CB_OK) {
        status = cb_study_sweep(work->study, wanted.rates.value, wanted.rates.count, wanted.fleets,
                                wanted.fleet_count, work->options, &work->report, work->error);
    }
    return status;
}

const command sweep_command = {
    .name = "sweep",
    .summary = "Tabulate the bound against call rate, fleet size or any key.",
    .example = "mycity/scenario.ini --rates 1:6 --fleet 6:10 --plot sweep.svg",
    .flags = FLAGS(FLAG_PRECISION, FLAG_PENALTY, FLAG_RATES, FLAG_FLEET, FLAG_VARY, FLAG_PLOT,
                   FLAG_TITLE, FLAG_CURVE, FLAG_POLICY, FLAG_MOVES, FLAG_VARIANTS, FLAG_AWAY,
                   FLAG_REPORT),
    .run = run,
};
