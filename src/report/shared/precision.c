#include "report/shared/precision.h"

#include <math.h>

#include "report/shared/wording.h"

/* Rounded up to two digits. */
static const char *width_phrase(cb_report *report, const cb_standard *standard, double width) {
    const cb_figure_style *style = cb_standard_style(standard);
    double shown = width * style->scale;
    double unit = shown > 0 ? pow(10, floor(log10(shown)) - 1) : 1;
    return cb_phrase(report, "%g%s", ceil(shown / unit - 1e-9) * unit, style->points);
}

static const char *scope_phrase(const cb_scenario *scenario) {
    for (int k = 0; k < scenario->standard_count; k++) {
        if (!cb_precision_applies(&scenario->run, &scenario->standards[k])) {
            return scenario->run.precision_is_time ? " of a time" : " of a share";
        }
    }
    return "";
}

void cb_state_precision(cb_report *report, const cb_scenario *scenario, const cb_sized_run *sized) {
    const cb_run_settings *run = &sized->run;
    if (run->precision == 0) {
        return;
    }
    bool reached = sized->half_width <= run->precision;
    cb_put(report, report->data, "precision",
           json_pack("{sf sf sb si si}", "asked", run->precision, "half_width", sized->half_width,
                     "reached", reached, "pilot_replications", sized->pilot_replications,
                     "max_replications", run->most_replications));
    const cb_standard *standard = scenario->standards;
    while (!cb_precision_applies(run, standard)) {
        standard++;
    }
    const char *asked = width_phrase(report, standard, run->precision);
    const char *count = cb_counted(report, (unsigned)run->replications, "replication");
    const char *found =
        cb_phrase(report, "Each 95%% interval%s reaches at most %s from its figure.",
                  scope_phrase(scenario), width_phrase(report, standard, sized->half_width));
    if (reached) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report, "A precision of %s took %s, of a budget of %s. %s", asked,
                              count, cb_grouped(report, (unsigned)run->most_replications), found));
        return;
    }
    cb_warn(report, cb_phrase(report,
                              "The budget of %s ran out before a precision of %s was reached. %s "
                              "Raise run.max_replications.",
                              count, asked, found));
}
