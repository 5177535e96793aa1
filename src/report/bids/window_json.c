#include "report/bids/window_json.h"

static void put_figure(cb_report *report, json_t *entry, const char *key,
                       const cb_estimate *figure) {
    cb_put(report, entry, key, figure ? json_real(figure->value) : json_null());
    cb_put(report, entry, cb_phrase(report, "%s_ci95", key),
           figure ? json_pack("[ff]", figure->low, figure->high) : json_null());
}

static void put_figures(cb_report *report, json_t *entry, const cb_window_figures *figures) {
    put_figure(report, entry, "windows_missed", figures ? &figures->missed : NULL);
    put_figure(report, entry, "chance_of_missing_any", figures ? &figures->miss_chance : NULL);
    put_figure(report, entry, "fines", figures ? &figures->fines : NULL);
}

void cb_put_windows(cb_report *report, json_t *entry, const cb_contract *contract,
                    const cb_windows *windows) {
    json_t *all = cb_put(report, entry, "windows",
                         json_pack("{ss ss si si}", "kind", "simulated", "window",
                                   cb_window_name(contract->window), "least_calls",
                                   contract->least_calls, "years", windows->years));
    put_figures(report, all, windows->years > 0 ? &windows->any : NULL);
}

void cb_put_standard_windows(cb_report *report, json_t *entry, const cb_windows *windows,
                             int standard) {
    const cb_standard_windows *found = windows->years > 0 ? &windows->standards[standard] : NULL;
    put_figures(report, entry, found ? &found->figures : NULL);
    cb_put(report, entry, "windows",
           found ? json_pack("{ss sf sf sb}", "kind", "simulated", "judged", found->judged, "calls",
                             found->calls, "missed_by_chance", found->by_chance)
                 : json_null());
}
