#include "report/commands/wall_chart.h"

#include "base/text.h"
#include "report/shared/wording.h"

static const struct {
    const char *title;
    const char *rule;
    const char *first_column;
    const char *second_column;
} charts[] = {
    [CB_PLAN_HOMES] = {"homes", "After each call, an ambulance returns to its home.", "Ambulance",
                       "Home"},
    [CB_PLAN_PRIORITY] = {"posts in order",
                          "Send an ambulance that comes free to the first post that nobody has. "
                          "Leave the others where they are.",
                          "Order", "Post"},
    [CB_PLAN_TABLE] = {"compliance table",
                       "Whenever the number of free ambulances changes, move them to the posts of "
                       "that row, by the shortest drives.",
                       "Free", "Posts"},
    [CB_PLAN_NESTED] = {"nested compliance table",
                        "Keep the posts filled from the top, down to the number that are free. An "
                        "ambulance that comes free takes the first empty post. When one leaves on "
                        "a call, refill its post from the lowest that is filled.",
                        "Free", "Also fill"},
};

static const char *list_row(cb_report *report, const cb_places *bases, const int *row, int count) {
    cb_text text = {0};
    for (int base = 0; base < bases->count; base++) {
        int there = 0;
        for (int k = 0; k < count; k++) {
            there += row[k] == base;
        }
        if (there > 0) {
            cb_text_printf(&text, there > 1 ? "%s%s (%d)" : "%s%s", text.length ? ", " : "",
                           bases->name[base], there);
        }
    }
    report->pool.failed |= text.failed;
    const char *listed = cb_phrase(report, "%s", cb_text_string(&text));
    cb_text_release(&text);
    return listed;
}

static const char *name_post(cb_report *report, const cb_places *bases, const cb_plan *plan,
                             int entry) {
    int there = 0;
    for (int k = 0; k <= entry && plan->kind != CB_PLAN_HOMES; k++) {
        there += plan->base[k] == plan->base[entry];
    }
    return cb_phrase(report, there > 1 ? "%s (%d there)" : "%s", bases->name[plan->base[entry]],
                     there);
}

void cb_add_wall_chart(cb_report *report, const cb_scenario *scenario, const cb_plan *plan) {
    if (plan->kind == CB_NO_PLAN) {
        return;
    }
    bool overruled = plan->kind == CB_PLAN_HOMES && cb_shifts_with_a_base(&scenario->roster) > 0;
    cb_add_text(report, CB_POSTER,
                cb_phrase(report, "%s: %s", scenario->name, charts[plan->kind].title));
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report, "%s%s", charts[plan->kind].rule,
                  overruled ? " A crew whose shift names a base returns there instead." : ""));
    cb_grid grid = {.columns = 2, .has_header = true, .alignment = "rl"};
    CB_CELLS(report, &grid, charts[plan->kind].first_column, charts[plan->kind].second_column);
    for (int row = 0; row < plan->size; row++) {
        const char *posts = plan->kind == CB_PLAN_TABLE
                                ? list_row(report, &scenario->city.bases,
                                           plan->base + cb_plan_row(row + 1), row + 1)
                                : name_post(report, &scenario->city.bases, plan, row);
        CB_CELLS(report, &grid, cb_exact(report, row + 1), posts);
    }
    cb_add_table(report, grid);
}
