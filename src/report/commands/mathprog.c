/* Writes one cell of the tables as GNU MathProg data, for glpsol. */
#include <math.h>

#include "bound/tables/completion.h"
#include "bound/tables/tables.h"
#include "coverbound/report.h"
#include "io/file/save.h"

static const unsigned char max_coverage_model[] = {
#include "max_coverage.mod.inc"
};

static const unsigned char p_median_model[] = {
#include "p_median.mod.inc"
};

typedef struct {
    const cb_tables *tables;
    int m;
    size_t index; /* in the grid */
    cb_completion completion;
} cell;

static double response_time(const cell *chosen, int point, int site) {
    return cb_responses_to(&chosen->tables->scenario->periods[0].workload, point)[site];
}

static double chance_over(const cell *chosen, int point, int site) {
    double chance = 0;
    double response = response_time(chosen, point, site);
    cb_completion_run(&chosen->completion, point, response, (int)chosen->index + 1, 1, &chance);
    return chance;
}

static void name_in_comment(cb_text *out, const char *id) {
    cb_text_add(out, "  # ");
    for (; *id; id++) {
        cb_text_append(out, (unsigned char)*id < ' ' || *id == 0x7F ? " " : id, 1);
    }
    cb_text_add(out, "\n");
}

static void write_places(cb_text *out, const cell *chosen, const double *weight) {
    const cb_scenario *scenario = chosen->tables->scenario;
    cb_text_printf(out, "data;\n\nparam m := %d;\n\nset I :=\n", chosen->m);
    for (int site = 0; site < scenario->city.bases.count; site++) {
        if (cb_base_is_open(&scenario->city, site)) {
            cb_text_printf(out, "%d", site + 1);
            name_in_comment(out, scenario->city.bases.id[site]);
        }
    }
    cb_text_add(out, ";\n\nparam : J : d :=\n");
    for (int point = 0; point < scenario->city.demand.count; point++) {
        cb_text_printf(out, "%d %.17g", point + 1, weight[point]);
        name_in_comment(out, scenario->city.demand.id[point]);
    }
    cb_text_add(out, ";\n\n");
}

static void write_matrix(cb_text *out, const cell *chosen, const char *name,
                         double (*entry)(const cell *, int, int)) {
    const cb_city *city = &chosen->tables->scenario->city;
    const cb_workload *workload = &chosen->tables->scenario->periods[0].workload;
    cb_text_printf(out,
                   "# A row for each point, and a column for each base.\nparam %s (tr) :", name);
    for (int site = 0; site < workload->sites; site++) {
        if (cb_base_is_open(city, site)) {
            cb_text_printf(out, " %d", site + 1);
        }
    }
    cb_text_add(out, " :=");
    for (int point = 0; point < workload->points; point++) {
        cb_text_printf(out, "\n%d", point + 1);
        for (int site = 0; site < workload->sites; site++) {
            if (cb_base_is_open(city, site)) {
                cb_text_printf(out, " %.17g", entry(chosen, point, site));
            }
        }
    }
    cb_text_add(out, "\n;\n\nend;\n");
}

static void write_coverage_data(cb_text *out, const cell *chosen) {
    cb_text_printf(out,
                   "# Solve with: glpsol -m max_coverage.mod -d max_coverage.dat\n"
                   "# coverbound's figure: v = %.9f\n",
                   cb_tables_v(chosen->tables, chosen->m));
    write_places(out, chosen, chosen->tables->scenario->views[0].scored);
    cb_text_printf(out, "param Delta := %.17g;\n\n",
                   cb_allowance(cb_main_measure(chosen->tables->scenario)));
    write_matrix(out, chosen, "t", response_time);
}

static void write_median_data(cb_text *out, const cell *chosen) {
    const cb_tables *tables = chosen->tables;
    cb_text_printf(out,
                   "# Solve with: glpsol --nomip -m p_median.mod -d p_median.dat\n"
                   "# coverbound's figure: eta = %.9f, which is at most %.3g above the optimum\n"
                   "# F is coverbound's own, and up to 0.0005 above the true chance.\n",
                   cb_tables_eta(tables, chosen->m, chosen->index), tables->parts->eta_table.gap);
    write_places(out, chosen, tables->scenario->periods[0].workload.weight);
    cb_text_printf(out, "param r := %.12g;\n\n", cb_tables_grid(tables, chosen->index));
    write_matrix(out, chosen, "F", chance_over);
}

static cb_status write_files(const cell *chosen, const char *folder, cb_pool *pool,
                             cb_error *error) {
    static const char *const names[] = {"max_coverage.mod", "p_median.mod", "max_coverage.dat",
                                        "p_median.dat"};
    cb_text texts[CB_COUNT(names)] = {{0}};
    cb_text_append(&texts[0], (const char *)max_coverage_model, sizeof max_coverage_model);
    cb_text_append(&texts[1], (const char *)p_median_model, sizeof p_median_model);
    write_coverage_data(&texts[2], chosen);
    write_median_data(&texts[3], chosen);
    cb_status status = cb_make_folder(folder, error);
    for (size_t k = 0; k < CB_COUNT(names); k++) {
        const char *path = cb_pool_printf(pool, "%s/%s", folder, names[k]);
        if (status == CB_OK) {
            status = path ? cb_save(path, &texts[k], error) : CB_OUT_OF_MEMORY(error);
        }
        cb_text_release(&texts[k]);
    }
    return status;
}

cb_status cb_tables_write_model(const cb_tables *tables, int m, double minutes, const char *folder,
                                cb_error *error) {
    CB_REQUIRE(tables, error);
    CB_REQUIRE(folder, error);
    if (!cb_counts_late_calls(cb_main_measure(tables->scenario))) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the models are those of late calls; expected no other penalty");
    }
    if (cb_main_measure(tables->scenario)->random) {
        return CB_REJECT(
            error, CB_NOWHERE,
            "in the max-coverage model a base either reaches a point in time or does "
            "not; expected one fixed dispatch delay, a fixed turnout and no variation");
    }
    double step = tables->parts->eta_table.step;
    double steps = round(minutes / step);
    bool on_grid = steps >= 1 && steps <= tables->parts->eta_table.times &&
                   fabs(steps * step - minutes) < 1e-6;
    if (m < 1 || m > tables->fleet || !on_grid) {
        return CB_REJECT(error, CB_NOWHERE,
                         "there is no cell for %d ambulances at %g min; expected from 1 to %d "
                         "ambulances, and a multiple of %g min up to %g",
                         m, minutes, tables->fleet, step, step * tables->parts->eta_table.times);
    }
    cell chosen = {.tables = tables, .m = m, .index = (size_t)steps - 1};
    cb_pool pool = {0};
    cb_status status = cb_completion_build(&chosen.completion, &pool,
                                           &tables->scenario->periods[0].workload, step, error);
    if (status == CB_OK) {
        status = write_files(&chosen, folder, &pool, error);
    }
    cb_pool_release(&pool);
    return status;
}
