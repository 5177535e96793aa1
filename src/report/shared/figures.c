#include "report/shared/figures.h"

#include <math.h>

#include "report/document/formats.h"
#include "report/shared/verdicts.h"

enum {
    LEFT = 48,
    CELL = 27, /* of the week's grid */
    WEEK_WIDTH = 24 * CELL
};

const char *cb_day_name(int day) {
    static const char *const names[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names[day];
}

void cb_figure_open(cb_text *svg, int height) {
    cb_text_printf(svg, "<svg viewBox=\"0 0 %d %d\" role=\"img\" font-size=\"12\">\n",
                   CB_FIGURE_WIDTH, height);
}

void cb_figure_close(cb_report *report, cb_text *svg, const char *caption) {
    cb_text_add(svg, "</svg>\n<figcaption>");
    cb_add_escaped(svg, caption);
    cb_text_add(svg, "</figcaption>\n");
    report->pool.failed |= svg->failed;
    cb_add_text(report, CB_FIGURE, cb_phrase(report, "%s", cb_text_string(svg)));
    cb_text_release(svg);
}

static void draw_bar(cb_text *svg, int y, double width, const char *fill, const char *label) {
    cb_text_printf(
        svg,
        "<rect x=\"130\" y=\"%d\" width=\"%.1f\" height=\"16\" fill=\"%s\" stroke=\"#17324d\"/>\n",
        y, width, fill);
    cb_draw_text(svg, 124, y + 12, "text-anchor=\"end\"", label);
}

void cb_draw_against_target(cb_report *report, const cb_bid *bid) {
    cb_text svg = {0};
    const cb_scenario *scenario = bid->check->scenario;
    cb_figure_open(&svg, 66 * scenario->standard_count);
    for (int k = 0; k < scenario->standard_count; k++) {
        double allowed = cb_allowed(bid->check, k);
        double bound = bid->ruling.first.standards[k].queue.bases.value;
        double policy = bid->search.best->fresh[k].late.value;
        double scale = 460 / cb_max(cb_max(bound, policy), 2 * allowed + 1e-9);
        int top = 66 * k + 20;
        draw_bar(&svg, top, scale * bound, "#17324d",
                 cb_phrase(report, "Bound %s", cb_percent_down(report, bound, 1)));
        draw_bar(&svg, top + 20, scale * policy, "#cfdcea",
                 cb_phrase(report, "Best policy %s", cb_percent(report, policy, 1)));
        double x = 130 + scale * allowed;
        cb_text_printf(&svg,
                       "<path d=\"M%.1f %dv56\" stroke=\"#fff\" stroke-width=\"4\"/><path "
                       "d=\"M%.1f %dv56\" stroke=\"#000\" stroke-width=\"2\"/>\n",
                       x, top - 16, x, top - 16);
        cb_draw_text(&svg, x + 6, top - 6, "",
                     cb_phrase(report, "'%s' allows %s", scenario->standards[k].name,
                               cb_allowance_phrase(report, allowed)));
    }
    cb_figure_close(report, &svg,
                    cb_phrase(report,
                              "The share of calls late: the bound for responses %s, the best "
                              "simulated policy, and what is allowed.",
                              cb_whence(bid->check)));
}

static double week_x(double minute) {
    return LEFT + WEEK_WIDTH * minute / CB_MINUTES_A_WEEK;
}

void cb_draw_staffing(cb_report *report, const cb_scenario *scenario, const cb_roster *roster) {
    double work[CB_HOURS_A_WEEK];
    double most = roster->staffing.peak;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        const cb_view *view = cb_view_of(scenario, cb_period_at(scenario->week, 60 * hour + 30), 0);
        work[hour] = scenario->week->profile[hour] * scenario->calls_an_hour / 60 *
                     view->period->least_busy_time;
        most = cb_max(most, work[hour]);
    }
    double scale = 120 / ceil(most);
    cb_text svg = {0};
    cb_figure_open(&svg, 152);
    cb_text_printf(&svg, "<path fill=\"#b8c9db\" d=\"M%d 130", LEFT);
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        cb_text_printf(&svg, "V%.1fH%.1f", 130 - scale * work[hour], week_x(60.0 * (hour + 1)));
    }
    int on_duty = roster->staffing.initial;
    cb_text_printf(&svg,
                   "V130z\"/>\n<path fill=\"none\" stroke=\"#000\" stroke-width=\"2\" d=\"M%d %.1f",
                   LEFT, 130 - scale * on_duty);
    for (int k = 0; k < roster->staffing.change_count; k++) {
        cb_shift_change change = roster->staffing.changes[k];
        on_duty += change.starting - change.ending;
        cb_text_printf(&svg, "H%.1fV%.1f", week_x(change.minute), 130 - scale * on_duty);
    }
    cb_text_printf(&svg, "H%d\"/>\n", LEFT + WEEK_WIDTH);
    for (int day = 0; day < 7; day++) {
        cb_text_printf(&svg, "<path d=\"M%.1f 10v124\" stroke=\"#999\" stroke-width=\"0.5\"/>\n",
                       week_x(day * CB_MINUTES_A_DAY));
        cb_draw_text(&svg, week_x((day + 0.5) * CB_MINUTES_A_DAY), 146, "text-anchor=\"middle\"",
                     cb_day_name(day));
    }
    cb_draw_text(&svg, LEFT - 6, 134, "text-anchor=\"end\"", "0");
    cb_draw_text(&svg, LEFT - 6, 14, "text-anchor=\"end\"", cb_phrase(report, "%.0f", ceil(most)));
    cb_figure_close(report, &svg,
                    "Ambulances on duty (line), and the fewest that the calls keep busy (shaded).");
}

void cb_draw_week(cb_report *report, const cb_queue_result *queue, const cb_standard *standard) {
    double allowed = 1 - standard->target;
    cb_text svg = {0};
    cb_figure_open(&svg, 20 + 7 * 20);
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        double late = queue->hour_late[hour];
        bool over = late > allowed;
        const char *fill = !over ? "#f1f4f7" : late > 2 * allowed ? "#17324d" : "#9db5cd";
        int x = LEFT + hour % 24 * CELL;
        int y = 18 + hour / 24 * 20;
        cb_text_printf(&svg, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"19\" fill=\"%s\"/>", x,
                       y, CELL - 1, fill);
        cb_text_printf(&svg,
                       "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" font-size=\"10\" "
                       "fill=\"%s\">%s</text>\n",
                       x + CELL / 2, y + 13, over && late > 2 * allowed ? "#fff" : "#222",
                       queue->hour_share[hour] > 0 ? cb_exact(report, cb_percent_floor(late, 0))
                                                   : "");
        if (hour < 24) {
            cb_draw_text(&svg, x + CELL / 2.0, 12, "text-anchor=\"middle\" font-size=\"10\"",
                         cb_phrase(report, "%02d", hour));
        }
        if (hour % 24 == 0) {
            cb_draw_text(&svg, LEFT - 6, y + 14, "text-anchor=\"end\"", cb_day_name(hour / 24));
        }
    }
    cb_figure_close(report, &svg,
                    cb_phrase(report,
                              "The bound for '%s' in each hour, in per cent. Shaded hours are "
                              "above the allowance, and dark ones above twice that. Small "
                              "differences between hours may be chance.",
                              standard->name));
}
