/* The methods for thousands of sites, on cities where the exact ones can check them. */
#include "bound/variants/anywhere.h"
#include "bound/variants/base_count.h"
#include "support/city.h"

typedef struct {
    cb_scenario *scenario;
    cb_pool pool;
    cb_candidate_sites sites;
    cb_site_times site_times;
    cb_tables bases;
} small_city;

/* Long stretches leave few enough sites for the exact methods. */
static void cut_roads_coarsely(small_city *city) {
    const cb_city *map = &city->scenario->city;
    cb_road_sites *on_roads = &city->sites.on_roads;
    assert_ok(
        cb_road_sites_build(on_roads, &city->pool, &map->travel.roads, &map->demand, 20, NULL));
    city->sites.count = on_roads->count;
    city->sites.position = on_roads->position;
}

static void open_city(small_city *city, int seed) {
    *city = (small_city){.scenario = random_city(seed, NULL)};
    city->bases = (cb_tables){.scenario = city->scenario, .fleet = 4};
    assert_ok(cb_tables_fill(&city->bases, NULL, NULL));
    assert_ok(cb_candidate_sites_build(&city->sites, &city->pool, city->scenario->views, NULL));
    if (city->sites.on_roads.stretch) {
        cut_roads_coarsely(city);
    }
    cb_site_times all;
    assert_ok(cb_site_times_build(&all, &city->pool, &city->sites, NULL, NULL));
    assert_ok(cb_site_times_select(&city->site_times, &city->pool, &all, all.view,
                                   city->scenario->periods[0].workload.weight, true, NULL));
}

static void close_city(small_city *city) {
    cb_pool_release(&city->bases.pool);
    cb_pool_release(&city->pool);
    cb_scenario_free(city->scenario);
}

static void compare_tables(const cb_tables *relaxed, const cb_tables *exact) {
    for (int m = 0; m <= 4; m++) {
        double v = cb_tables_v(exact, m);
        assert_between(cb_tables_v(relaxed, m), v - relaxed->parts->coverage.gap - 1e-9, v + 1e-9);
        for (size_t index = 0; index < 500; index++) {
            double eta = cb_tables_eta(exact, m, index);
            assert_between(cb_tables_eta(relaxed, m, index), eta - 1e-4,
                           eta + relaxed->parts->eta_table.gap + 1e-12);
        }
        assert_near(cb_eta_mean_busy_time(&relaxed->parts->eta_table, m),
                    cb_eta_mean_busy_time(&exact->parts->eta_table, m), 0.25);
    }
    for (int band = 0; band < CB_WAIT_BANDS; band++) {
        assert_true(relaxed->parts->coverage.after_wait[band] <=
                    exact->parts->coverage.after_wait[band] + 1e-9);
    }
}

TEST(its_tables_lie_just_on_the_safe_side_of_the_exact_ones) {
    for (int k = 0; k < 12; k++) {
        small_city city;
        open_city(&city, k / 2 * 4 + k % 2);
        cb_view_tables parts[2] = {{.view = city.scenario->views}, {.view = city.scenario->views}};
        cb_tables exact = {.scenario = city.scenario, .fleet = 4, .parts = &parts[0]};
        cb_tables relaxed = {.scenario = city.scenario, .fleet = 4, .parts = &parts[1]};
        int times = city.bases.parts->eta_table.times;
        assert_ok(cb_anywhere_exactly(&exact, exact.parts, &city.sites, NULL, NULL));
        cb_site_cache cache = {.sites = {city.sites}};
        assert_ok(cb_anywhere_by_relaxation(&relaxed, relaxed.parts, &cache, times, NULL, NULL));
        cb_site_cache_release(&cache);
        compare_tables(&relaxed, &exact);
        cb_pool_release(&exact.pool);
        cb_pool_release(&relaxed.pool);
        close_city(&city);
    }
}

/* The most that a budget adds to the points already `covered`, by trying everything. */
static double most_covered(const small_city *city, cb_budget budget, uint64_t covered) {
    const cb_site_times *site_times = &city->site_times;
    const cb_workload *workload = &city->scenario->periods[0].workload;
    double most = 0;
    for (int place = 0; place < site_times->points; place++) {
        most += covered >> place & 1 ? site_times->weight[place] : 0;
    }
    for (int base = 0; budget.at_bases > 0 && base < workload->sites; base++) {
        uint64_t more = covered;
        for (int place = 0; place < site_times->points; place++) {
            more |=
                (uint64_t)(cb_responses_to(workload, site_times->point[place])[base] <= 6.5 + 1e-9)
                << place;
        }
        most = fmax(most,
                    most_covered(city, (cb_budget){budget.at_bases - 1, budget.elsewhere}, more));
    }
    for (int site = 0; budget.at_bases == 0 && budget.elsewhere > 0 && site < site_times->sites;
         site++) {
        cb_budget rest = {0, budget.elsewhere - 1};
        if (site == 0 || site_times->covers[site] != site_times->covers[site - 1]) {
            most = fmax(most, most_covered(city, rest, covered | site_times->covers[site]));
        }
    }
    return most;
}

TEST(bounds_for_some_at_bases_hold_and_are_mostly_exact) {
    int exact = 0;
    for (int k = 0; k < 12; k++) {
        small_city city;
        cb_base_count tables;
        open_city(&city, k / 2 * 4 + k % 2);
        assert_ok(cb_base_count_build(&tables, &city.pool, &city.site_times, 3,
                                      &city.bases.parts->coverage, NULL, NULL));
        for (int n = 1; n <= 3; n++) {
            for (int b = 0; b <= n; b++) {
                cb_budget budget = {b, n - b};
                double excess =
                    *cb_coverage_bound(&tables.in_time, budget) - most_covered(&city, budget, 0);
                assert_between(excess, -1e-9, tables.in_time.gap + 1e-9);
                exact += excess < 1e-3;
            }
        }
        close_city(&city);
    }
    assert_true(exact > 12 * 9 * 3 / 4);
}

/* Cells stand for every position in them, here at a latitude where the globe curves sharply. */
TEST(no_position_is_nearer_than_its_cell) {
    static const city_file files[] = {
        {"scenario.ini",
         "[places]\ndemand = demand\nbases = demand\n[fleet]\nambulances = 1\n"
         "[travel]\nmodel = straight\nspeed = 60 km/h\n[calls]\nrate = 1/h\nthreshold = 9 min\n"
         "[service]\nscene = constant(value=1 min)\ntransport_probability = 0\n"},
        {"demand", "id,lon,lat,weight\nP,178,76,1\nQ,-177,79,1\n"},
        {NULL, NULL},
    };
    for (int model = 0; model < 2; model++) {
        cb_scenario *scenario =
            load_city(files, (const char *[]){model ? "travel.model=manhattan" : NULL, NULL});
        cb_pool pool = {0};
        cb_candidate_sites sites;
        cb_stream stream = seeded(model);
        assert_ok(cb_candidate_sites_build(&sites, &pool, scenario->views, NULL));
        double *minutes = CB_NEW(&pool, double, sites.count);
        cb_site_router router = cb_site_router_new(&pool, &sites);
        cb_site_router_run(&router, (int[]){1}, 1);
        cb_site_router_lane(&router, 0, minutes);
        for (int site = 0; site < sites.count; site++) {
            cb_position at = sites.position[site];
            at.x += sites.half_cell.x * (pick(&stream, 3) - 1);
            at.y += sites.half_cell.y * (pick(&stream, 3) - 1);
            double truth =
                cb_line_time(&scenario->city.travel, at, scenario->city.demand.position[1]);
            assert_between(minutes[site], truth - 3, truth + 1e-9);
        }
        cb_pool_release(&pool);
        cb_scenario_free(scenario);
    }
}

/* Two of the priorities share their drives, and two of the standards their limit. */
static const char *const MIXED[] = {
    "priority.a.share=20%",         "priority.b.share=30%",
    "priority.b.travel_factor=1.5", "priority.c.share=50%",
    "standard.all.mean=8 min",      "standard.some.within=4 min",
    "standard.some.target=50%",     "standard.some.priorities=b,c",
    "standard.wide.within=9 min",   "standard.wide.target=90%",
    "standard.last.within=4 min",   "standard.last.target=90%",
    "standard.last.priorities=c",   NULL,
};

static void check_selection(const cb_site_times *chosen, const cb_candidate_sites *sites,
                            cb_pool *pool) {
    const cb_view *view = chosen->view;
    cb_site_router router = cb_site_router_new(pool, sites);
    double *minutes = CB_NEW(pool, double, sites->count);
    double scored = 0;
    for (int place = 0; place < chosen->points; place++) {
        cb_site_router_run(&router, &chosen->point[place], 1);
        cb_site_router_lane(&router, 0, minutes);
        double nearest = INFINITY;
        for (int site = 0; site < sites->count; site++) {
            nearest = fmin(nearest, minutes[site]);
            if (!view->standard->on_mean) {
                uint64_t word = chosen->covers[(size_t)site * chosen->words + (size_t)place / 64];
                assert_int_equal(word >> place % 64 & 1,
                                 !cb_is_late(&view->standard->measure, minutes[site]));
            }
        }
        int ticks = UINT16_MAX;
        for (int cluster = 0; cluster < chosen->clusters; cluster++) {
            ticks = cb_min_int(ticks,
                               chosen->least[cb_site_times_row(chosen, place) + (size_t)cluster]);
        }
        assert_int_equal(ticks, cb_ticks(nearest));
        scored += view->scored[chosen->point[place]];
    }
    assert_near(scored, 1, 1e-9);
}

TEST(a_selection_has_the_drives_of_its_own_priorities) {
    cb_scenario *scenario = random_city(0, MIXED);
    cb_site_cache cache = {0};
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_view *view = &scenario->views[k];
        assert_ok(cb_site_cache_select(&cache, view, view->scored, NULL, NULL));
        check_selection(&cache.selection, cache.sites, &cache.pool);
    }
    assert_int_equal(cache.times->points, 2 * scenario->city.demand_rows);
    cb_site_cache_release(&cache);
    cb_scenario_free(scenario);
}

TEST(a_column_comes_back_as_it_was_packed) {
    uint64_t words[200];
    uint64_t unpacked[CB_COUNT(words)];
    cb_stream stream = seeded(1);
    for (size_t site = 0; site < CB_COUNT(words); site++) {
        words[site] = (uint64_t[]){0, UINT64_MAX, site << 40 | 1}[pick(&stream, 3)];
    }
    cb_pool pool = {0};
    cb_packed_column column = cb_pack_column(&pool, words, CB_COUNT(words));
    cb_unpack_column(&column, CB_COUNT(words), unpacked);
    assert_memory_equal(unpacked, words, sizeof words);
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(a_selection_has_the_drives_of_its_own_priorities),
          cmocka_unit_test(a_column_comes_back_as_it_was_packed),
          cmocka_unit_test(its_tables_lie_just_on_the_safe_side_of_the_exact_ones),
          cmocka_unit_test(bounds_for_some_at_bases_hold_and_are_mostly_exact),
          cmocka_unit_test(no_position_is_nearer_than_its_cell))
