/* Builds the tables of away_tables.h, and prices the ambulances that are away. */
#include "bound/variants/away_tables.h"

#include "bound/variants/site_coverage.h"

const cb_away_table *cb_away_table_of(const cb_method_tables *tables,
                                      const cb_coverage *from_anywhere) {
    const cb_away_table *table = tables->own[CB_AWAY];
    while (table && table->from_anywhere != from_anywhere) {
        table = table->next;
    }
    return table;
}

static cb_status add_table(cb_method_tables *tables, const cb_view_tables *from_bases,
                           const cb_view_tables *from_anywhere, cb_error *error) {
    cb_away_table *table = CB_NEW(&tables->pool, cb_away_table, 1);
    CB_TRY(cb_pool_check(&tables->pool, error));
    *table = (cb_away_table){
        .from_bases = &from_bases->coverage,
        .from_anywhere = &from_anywhere->coverage,
        .next = tables->own[CB_AWAY],
    };
    tables->own[CB_AWAY] = table;
    const cb_view *view = from_anywhere->view;
    CB_TRY(cb_site_cache_select(&tables->site_cache, view, view->scored, tables->options, error));
    return cb_mixed_coverage_build(&table->mixed, &tables->pool, &tables->site_cache.selection,
                                   tables->fleet, table->from_bases, tables->options, error);
}

/* The two methods have the same queues, in the same order. */
static cb_status add_rule(cb_method_tables *tables, cb_dispatch_rule rule, cb_error *error) {
    const cb_rule_queues *bases = &cb_queue_tables_of(tables, CB_BASES)->rules[rule];
    const cb_rule_queues *anywhere = &cb_queue_tables_of(tables, CB_ANYWHERE)->rules[rule];
    for (int queue = 0; queue < anywhere->count; queue++) {
        for (int view = 0; view < cb_view_count(tables->scenario); view++) {
            const cb_view_tables *part = &anywhere->queues[queue].tables->parts[view];
            if (!anywhere->queues[queue].has_every_site && part->view->scored_share > 0 &&
                !part->view->standard->on_mean && !cb_away_table_of(tables, &part->coverage)) {
                CB_TRY(add_table(tables, &bases->queues[queue].tables->parts[view], part, error));
            }
        }
    }
    return CB_OK;
}

cb_status cb_away_tables_build(cb_method_tables *tables, cb_error *error) {
    for (cb_dispatch_rule rule = 0; rule < CB_DISPATCH_RULES; rule++) {
        CB_TRY(add_rule(tables, rule, error));
    }
    double gap = 0;
    for (const cb_away_table *table = tables->own[CB_AWAY]; table; table = table->next) {
        gap = cb_max(gap, table->mixed.gap);
    }
    cb_note_gap(tables, (cb_proven_gap){"away_coverage", "Coverage, some away", gap, false});
    return CB_OK;
}

double cb_least_late(const cb_away_table *table, int free_count, int away) {
    double all_away = cb_coverage_v(table->from_anywhere, free_count);
    double covered = *cb_coverage_bound(&table->mixed, (cb_budget){free_count - away, away});
    return away == free_count ? all_away : cb_max(all_away, 1 - covered);
}

static double least_priced(const cb_away_table *table, int free_count, double theta) {
    double least = cb_least_late(table, free_count, 0);
    for (int away = 1; away <= free_count; away++) {
        least = cb_min(least, cb_least_late(table, free_count, away) + theta * away);
    }
    return least;
}

/* A call that waited is answered by one ambulance, from a base or from elsewhere. A band counts as
 * its shortest wait. */
static void price_waits(const cb_away_table *table, double theta, double *after_wait) {
    double ratio = table->from_bases->bands_per_minute / table->from_anywhere->bands_per_minute;
    for (int band = 0; band < CB_WAIT_BANDS; band++) {
        int base_band = (int)cb_min(band * ratio, CB_WAIT_BANDS - 1);
        double elsewhere = table->from_anywhere->after_wait[band];
        double at_base = cb_max(elsewhere, table->from_bases->after_wait[base_band]);
        after_wait[band] = cb_min(at_base, elsewhere + theta);
    }
}

static double price_longer_waits(const cb_away_table *table, double theta) {
    double wait = CB_WAIT_BANDS / table->from_anywhere->bands_per_minute;
    double elsewhere = table->from_anywhere->after_bands;
    return cb_clamp(cb_coverage_after_wait(table->from_bases, wait), elsewhere, elsewhere + theta);
}

const cb_coverage *cb_away_scores(const cb_away_table *table, double theta, cb_pool *pool) {
    int fleet = table->mixed.fleet;
    cb_coverage *scores = CB_NEW(pool, cb_coverage, 1);
    double *v = CB_NEW(pool, double, fleet + 1);
    double *after_wait = CB_NEW(pool, double, CB_WAIT_BANDS);
    if (pool->failed) {
        return NULL;
    }
    for (int m = 0; m <= fleet; m++) {
        v[m] = least_priced(table, cb_max_int(m, 1), theta);
    }
    price_waits(table, theta, after_wait);
    *scores = (cb_coverage){
        .rows = fleet + 1,
        .v = v,
        .bands_per_minute = table->from_anywhere->bands_per_minute,
        .after_wait = after_wait,
        .after_bands = price_longer_waits(table, theta),
    };
    return scores;
}
