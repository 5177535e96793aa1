#include <string.h>

#include "bound/methods.h"
#include "bound/tables/tables.h"
#include "report/shared/wording.h"

enum {
    LIST_WIDTH = 26
};

static void add_v(cb_report *report, json_t *data, const cb_view_tables *part, int fleet) {
    json_t *v = cb_put(report, data, "v", json_array());
    for (int m = 0; m <= fleet; m++) {
        cb_push(report, v, json_real(cb_coverage_v(&part->coverage, m)));
    }
}

static void add_data(cb_report *report, json_t *data, const cb_tables *tables,
                     const cb_view_tables *part, double gap) {
    const cb_eta_table *eta_table = &part->eta_table;
    cb_put(report, data, "kind", json_string(CB_BASES_ONLY));
    add_v(report, data, part, tables->fleet);
    json_t *sites = cb_put(report, data, "sites", json_array());
    cb_put(report, data, "unreachable", json_real(cb_part_unreachable(part)));
    cb_put(report, data, "gap", json_real(gap));
    json_t *grid = cb_put(report, data, "grid", json_array());
    json_t *eta = cb_put(report, data, "eta", json_array());
    for (int index = 0; index < eta_table->times; index++) {
        cb_push(report, grid, json_real(cb_eta_time(eta_table, index)));
    }
    for (int m = 0; m <= tables->fleet; m++) {
        json_t *ids = cb_push(report, sites, json_array());
        for (size_t k = 0; cb_part_site(part, m, k); k++) {
            cb_push(report, ids, json_string(cb_part_site(part, m, k)));
        }
        json_t *row = cb_push(report, eta, json_array());
        for (int index = 0; index < eta_table->times; index++) {
            cb_push(report, row, json_real(cb_eta_row(eta_table, m)[index]));
        }
    }
}

static void add_sheet(cb_report *report, const cb_tables *tables) {
    report->sheet.columns = 4;
    CB_CELLS(report, &report->sheet, "m", "v", "r", "eta");
    for (int m = 0; m <= tables->fleet; m++) {
        const char *free_count = cb_exact(report, m);
        const char *v = cb_exact(report, cb_tables_v(tables, m));
        for (size_t index = 0; index < cb_tables_grid_size(tables); index++) {
            CB_CELLS(report, &report->sheet, free_count, v,
                     cb_exact(report, cb_tables_grid(tables, index)),
                     cb_exact(report, cb_tables_eta(tables, m, index)));
        }
    }
}

static const char *site_list(cb_report *report, const cb_tables *tables, int m) {
    const cb_city *city = &tables->scenario->city;
    int listed = cb_min_int(m, city->bases.count - city->closed_bases);
    const char *list = cb_tables_site(tables, m, 0);
    for (int k = 1; k < listed; k++) {
        if (strlen(list) >= LIST_WIDTH) {
            return cb_phrase(report, "%s +%d", list, listed - k);
        }
        list = cb_phrase(report, "%s, %s", list, cb_tables_site(tables, m, (size_t)k));
    }
    return list;
}

static void add_blocks(cb_report *report, const cb_tables *tables) {
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "%s: the best that can be done from bases for a call that finds so many "
                          "ambulances free "
                          "at bases.",
                          tables->scenario->name));
    bool covers = report->penalty == CB_PENALTY_LATE && cb_times_are_fixed(tables->scenario);
    cb_grid grid = {.columns = 4, .has_header = true, .alignment = "rrrl"};
    CB_CELLS(report, &grid, "Free",
             cb_phrase(report, "%s, at least", cb_figure_style_of(report)->title), "Mean busy time",
             covers ? "Bases that cover most" : "Best bases");
    for (int m = 1; m < tables->parts->coverage.rows; m++) {
        bool serves_more = m == tables->parts->coverage.rows - 1 && m < tables->fleet;
        CB_CELLS(report, &grid, cb_phrase(report, "%d%s", m, serves_more ? "+" : ""),
                 cb_figure(report, cb_tables_v(tables, m), 2, CB_DOWN),
                 cb_phrase(report, "%.1f min", cb_eta_mean_busy_time(&tables->parts->eta_table, m)),
                 site_list(report, tables, m));
    }
    cb_add_table(report, grid);
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "The busy times come from %s for each row, %s apart. Every entry is proven "
                  "to err on the safe side, and to be within %.2g of its optimum. Use --format "
                  "json for all of them, and for the full lists of bases.",
                  cb_counted(report, cb_tables_grid_size(tables), "cell"),
                  cb_duration(report, tables->parts->eta_table.step),
                  cb_tables_proven_gap(tables)));
}

static void add_periods(cb_report *report, const cb_tables *tables) {
    const cb_scenario *scenario = tables->scenario;
    json_t *periods = cb_put(report, report->data, "periods", json_array());
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_view_tables *first = cb_tables_part(tables, period, 0);
        json_t *entry =
            cb_push(report, periods, json_pack("{ss}", "name", first->view->period->name));
        add_data(report, entry, tables, first, cb_max(first->coverage.gap, first->eta_table.gap));
        json_t *standards = cb_put(report, entry, "standards", json_array());
        for (int standard = 0; standard < scenario->standard_count; standard++) {
            json_t *own =
                cb_push(report, standards, cb_standard_json(&scenario->standards[standard]));
            add_v(report, own, cb_tables_part(tables, period, standard), tables->fleet);
        }
    }
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(
            report,
            "This is for the period '%s' and the standard '%s'. --format json has the others.",
            scenario->periods[0].name, scenario->standards[0].name));
}

static void compose(cb_report *report, const void *subject) {
    const cb_tables *tables = subject;
    cb_warn_all(report, &tables->warnings);
    add_data(report, report->data, tables, tables->parts, cb_tables_proven_gap(tables));
    add_sheet(report, tables);
    add_blocks(report, tables);
    if (cb_view_count(tables->scenario) > 1) {
        add_periods(report, tables);
    }
    cb_state_assumptions(report, tables->scenario, true);
}

cb_status cb_report_tables(const cb_tables *tables, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(tables, error);
    return cb_document_make(tables->scenario, compose, tables, out, error);
}
