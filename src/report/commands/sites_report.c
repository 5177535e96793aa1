#include "base/number.h"
#include "report/commands/reports.h"
#include "report/commands/sites_data.h"
#include "report/map/map.h"
#include "report/shared/study_wording.h"

/* So many of the least harmful closures are marked on the map. */
enum {
    MARKED_CLOSURES = 3
};

static void add_compared(cb_report *report, cb_grid *grid, const cb_compared *found,
                         cb_rounding rounding) {
    if (!found) {
        CB_CELLS(report, grid, "no room", "");
        return;
    }
    double half_width =
        cb_max(found->change.high - found->change.value, found->change.value - found->change.low);
    const char *change = cb_bare_figure(report, found->change.value, 2, CB_NEAREST);
    CB_CELLS(report, grid, cb_figure(report, found->figure.value, 2, rounding),
             cb_phrase(report, "%s%s ± %s", *change == '-' ? "" : "+", change,
                       cb_bare_figure(report, half_width, 2, CB_UP)));
}

static void add_layouts(cb_report *report, const char *title, const cb_base_layout *layouts,
                        int count) {
    cb_grid grid = {.columns = 6, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, title,
             report->penalty == CB_PENALTY_LATE ? "Out of reach" : "From nearest", "Bound",
             "Change", "dmexclp", "Change");
    for (const cb_base_layout *one = layouts; one < layouts + count; one++) {
        CB_CELLS(report, &grid, one->name, cb_figure(report, one->from_nearest, 1, CB_DOWN));
        add_compared(report, &grid, one->bound, CB_DOWN);
        add_compared(report, &grid, one->policy, CB_NEAREST);
        if (one->overloaded) {
            cb_warn_of_overload(report, cb_phrase(report, "In the row for %s", one->name));
        }
    }
    cb_add_table(report, grid);
}

static const char *nearest_phrase(cb_report *report, double figure) {
    return report->penalty == CB_PENALTY_LATE
               ? cb_phrase(report, "%s of calls out of reach",
                           cb_figure(report, figure, 1, CB_DOWN))
               : cb_phrase(report, "%s if the nearest base always answers at once",
                           cb_figure_phrase(report, figure, CB_DOWN));
}

static void describe_present(cb_report *report, const cb_sites *sites) {
    const cb_scenario *scenario = sites->scenario;
    const cb_base_layout *now = &sites->present;
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "%s has %s and %s. Its bases leave %s. The bound for responses from bases is %s "
                  "(95%% interval %s), and the policy dmexclp has %s (%s).",
                  scenario->name, cb_fleet_phrase(report, &scenario->roster),
                  cb_rate_phrase(report, scenario->calls_an_hour),
                  nearest_phrase(report, now->from_nearest),
                  cb_figure_phrase(report, now->bound->figure.value, CB_DOWN),
                  cb_interval_phrase(report, now->bound->figure),
                  cb_figure(report, now->policy->figure.value, 1, CB_NEAREST),
                  cb_interval_phrase(report, now->policy->figure)));
    if (scenario->standard_count > 1) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report,
                              "Bases are ranked and chosen for the first standard, %s. JSON and "
                              "CSV have the figures for the others too.",
                              scenario->standards[0].name));
    }
    if (now->overloaded) {
        cb_warn_of_overload(report, "As things stand");
    }
}

static void describe_closures(cb_report *report, const cb_sites *sites) {
    cb_add_text(report, CB_HEADING, "Closing one base");
    if (sites->closure_count == 0) {
        cb_add_text(report, CB_PARAGRAPH, "The only open base cannot be closed.");
        return;
    }
    cb_add_text(report, CB_PARAGRAPH,
                "Each row closes that base alone and keeps the fleet. The least harmful for the "
                "bound comes first.");
    add_layouts(report, "Closed", sites->closures, sites->closure_count);
}

static void locate_additions(cb_report *report, const cb_sites *sites) {
    const cb_city *city = &sites->scenario->city;
    int decimals = city->travel.surface == CB_ON_GLOBE ? 5 : 3;
    for (int k = 0; k < sites->addition_count; k++) {
        const cb_base_layout *one = &sites->additions[k];
        if (one->position) {
            cb_add_text(report, CB_ITEM,
                        cb_phrase(report, "%s is at %s %.*f, %s %.*f.", one->name,
                                  cb_coordinate_name(city, 0), decimals,
                                  cb_coordinate(city, *one->position, 0),
                                  cb_coordinate_name(city, 1), decimals,
                                  cb_coordinate(city, *one->position, 1)));
        }
    }
}

static const char *limit_on_dispatchers(cb_report *report, const cb_sites *sites) {
    const cb_addition_limit *limit = &sites->limit;
    if (limit->has_bound) {
        return cb_phrase(report,
                         "No dispatcher who responds from bases could then get below an "
                         "estimated %s (95%% interval %s).",
                         cb_figure(report, limit->bound.value, 1, CB_DOWN),
                         cb_interval_phrase(report, limit->bound));
    }
    const char *sentence = "No dispatcher who responds from bases could then do better than that.";
    if (!limit->variant) {
        return sentence;
    }
    return cb_phrase(
        report, "%s For a limit that allows for busy ambulances, run variants %s.", sentence,
        limit->variant == &cb_away_method ? cb_phrase(report, "--only away --away %d", sites->asked)
                                          : "--only anywhere");
}

static void describe_limit(cb_report *report, const cb_sites *sites) {
    const cb_addition_limit *limit = &sites->limit;
    const char *where = sites->scenario->city.travel.model == CB_BY_MATRIX
                            ? "at the matrix's places"
                            : "anywhere on the map";
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "Other places may do better, but it is proven that any %s %s would leave "
                          "at least %s. %s",
                          cb_counted(report, (unsigned)sites->asked, "new base"),
                          sites->candidates.path ? "among the candidates" : where,
                          nearest_phrase(report, limit->from_nearest),
                          limit_on_dispatchers(report, sites)));
}

static void describe_additions(cb_report *report, const cb_sites *sites) {
    if (sites->asked == 0) {
        cb_add_text(report, CB_PARAGRAPH, "--add K looks for K places at which to add a base.");
        return;
    }
    cb_add_text(report, CB_HEADING, "Adding bases");
    if (sites->addition_count > 0) {
        cb_add_text(report, CB_PARAGRAPH,
                    "The places were chosen one after another. Each row has those above it too, "
                    "and the same fleet.");
        add_layouts(report, "Added", sites->additions, sites->addition_count);
        locate_additions(report, sites);
    }
    if (sites->addition_count < sites->asked) {
        cb_add_text(report, CB_PARAGRAPH, "The search found no further place that helps.");
    }
    describe_limit(report, sites);
}

static void draw_sites(cb_report *report, const cb_sites *sites) {
    cb_map_mark list[CB_MOST_ADDITIONS + MARKED_CLOSURES];
    cb_map_marks marks = {
        .list = list,
        .meaning = {[CB_MARK_ADDED] = "Proposed base", [CB_MARK_CLOSED] = "Cheapest to close"},
    };
    for (int k = 0; k < sites->addition_count; k++) {
        const cb_base_layout *one = &sites->additions[k];
        if (one->position) {
            list[marks.count++] = (cb_map_mark){*one->position, one->name, CB_MARK_ADDED};
        }
    }
    for (int k = 0; k < MARKED_CLOSURES && k < sites->closure_count / 2; k++) {
        const cb_base_layout *one = &sites->closures[k];
        if (one->position) {
            list[marks.count++] = (cb_map_mark){*one->position, one->name, CB_MARK_CLOSED};
        }
    }
    cb_draw_marked_map(report, sites->scenario, 0, &marks);
}

static void explain_changes(cb_report *report, const cb_sites *sites) {
    const char *points = cb_figure_style_of(report)->points;
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(
            report,
            "A change is from things as they stand%s%s, with its 95%% interval. All rows meet "
            "the same calls: %s for the bound, and %s for dmexclp, with %s moves. A change in "
            "the bound does not limit the change for any one policy.",
            *points ? ", in" : "", points,
            cb_counted(report, (unsigned)sites->scenario->run.replications, "run"),
            cb_grouped(report, (unsigned)sites->policy_replications),
            sites->instant ? "instant" : "road"));
    if (!sites->instant) {
        cb_explain_practical_bound(report);
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_sites *sites = subject;
    if (sites->candidates.path) {
        cb_list_input(report, &sites->candidates);
    }
    report->title = "Where should the bases be?";
    cb_warn_all(report, &sites->warnings);
    cb_put_sites(report, sites);
    cb_tabulate_sites(report, sites);
    describe_present(report, sites);
    draw_sites(report, sites);
    describe_closures(report, sites);
    describe_additions(report, sites);
    explain_changes(report, sites);
    cb_state_assumptions(report, sites->scenario, true);
}

cb_status cb_sites_report(const cb_sites *sites, cb_report **out, cb_error *error) {
    return cb_document_make(sites->scenario, compose, sites, out, error);
}
