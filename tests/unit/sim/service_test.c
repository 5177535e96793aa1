/* Hand-worked traces. Each call is given its time, place and durations outright. */
#include "base/text.h"
#include "sim/service.h"
#include "support/city.h"

#define COMMON                                                                                     \
    "[places]\ndemand = demand\nbases = bases\nhospitals = hospitals\nunit = km\n"                 \
    "[calls]\nrate = 1/h\nthreshold = 9 min\n[fleet]\nambulances = 1\n"                            \
    "[service]\nscene = constant(value=1 min)\nhandover = constant(value=1 min)\n"                 \
    "transport_probability = 1\n[travel]\nturnout = 1 min\nroutine_factor = 2\n"

/* A street a-b-c-d of 2 minutes a block, and a one-way loop d>e>c of 1 and 5 minutes. The base is
 * half a minute off a. The points are at b, d and e, and the hospital is at c. */
static const city_file street[] = {
    {"scenario.ini", COMMON "model = roads\nnodes = nodes\narcs = arcs\noffroad_speed = 60 km/h\n"},
    {"nodes", "id,x,y\na,0,0\nb,2,0\nc,4,0\nd,6,0\ne,6,2\n"},
    {"arcs", "from,to,minutes\na,b,2\nb,a,2\nb,c,2\nc,b,2\nc,d,2\nd,c,2\nd,e,1\ne,c,5\n"},
    {"bases", "id,x,y\nHome,-0.5,0\n"},
    {"demand", "id,x,y,weight\nB,2,0,1\nD,6,0,1\nE,6,2,1\n"},
    {"hospitals", "id,x,y\nH,4,0\n"},
    {NULL, NULL},
};

static const city_file square[] = {
    {"scenario.ini", COMMON "model = matrix\ntimes = times\nunit = min\n"},
    {"times", ",Home,P,Q,H\nHome,0,3,4,9\nP,5,0,2,9\nQ,6,7,0,9\nH,9,9,9,0\n"},
    {"bases", "id\nHome\n"},
    {"demand", "id,weight\nP,1\nQ,1\n"},
    {"hospitals", "id\nH\n"},
    {NULL, NULL},
};

/* From Far, Home is 12 minutes by way of Mid, the base Post and the junction X. Going through Side
 * would take 14, and through H 16. The way out is quicker. */
static const city_file avenue[] = {
    {"scenario.ini", COMMON "model = matrix\ntimes = times\nunit = min\n"},
    {"times", ",Home,X,Post,Side,Mid,Far,H\n"
              "Home,0,2,4,6,7,10,9\n"
              "X,2,0,2,4,5,8,9\n"
              "Post,4,2,0,3,4,7,9\n"
              "Side,7,5,3,0,3,6,9\n"
              "Mid,9,7,5,3,0,3,9\n"
              "Far,12,10,8,7,3,0,8\n"
              "H,8,9,9,9,9,1,0\n"},
    {"bases", "id\nHome\nPost\n"},
    {"demand", "id,weight\nFar,1\n"},
    {"hospitals", "id\nSide\nH\n"},
    {NULL, NULL},
};

static const city_file plain[] = {
    {"scenario.ini", COMMON "model = manhattan\nspeed = 60 km/h\n"},
    {"bases", "id,x,y\nHome,0,0\n"},
    {"demand", "id,x,y,weight\nP,8,6,1\nQ,4,6,1\n"},
    {"hospitals", "id,x,y\nH,0,0\n"},
    {NULL, NULL},
};

/* P is 2 minutes from the base with turnout, and Q is 4. As points, red calls there are 0 and 1,
 * and green ones 2 and 3. */
#define RANKED(reserve)                                                                            \
    COMMON "model = manhattan\nspeed = 60 km/h\n[calls]\ndispatch = priority\n"                    \
           "[priority.red]\nshare = 50%\nrank = 1\n"                                               \
           "[priority.green]\nshare = 50%\nrank = 2\nreserve = " #reserve "\n"
#define RANKED_PLACES                                                                              \
    {"bases", "id,x,y\nHome,0,0\n"}, {"demand", "id,x,y,weight\nP,1,0,1\nQ,3,0,1\n"},              \
        {"hospitals", "id,x,y\nH,0,0\n"}, {                                                        \
        NULL, NULL                                                                                 \
    }

static const city_file ranked[] = {{"scenario.ini", RANKED(0)}, RANKED_PLACES};
static const city_file one_in_reserve[] = {{"scenario.ini", RANKED(1)}, RANKED_PLACES};
static const city_file all_in_reserve[] = {{"scenario.ini", RANKED(9)}, RANKED_PLACES};

typedef struct {
    double arrives;
    int point;
    double scene;
    bool transported; /* with a handover of 3 minutes */
} given_call;

typedef struct {
    const city_file *files;
    const char *setting;
    bool instant;
    given_call calls[5];
} trace_case;

static void describe(cb_text *out, const cb_trace *trace) {
    static const char *const verbs[] = {NULL, "go",   "scene", NULL,  "hospital", "free",
                                        NULL, "base", "on",    "off", "cancelled"};
    for (size_t k = 0; k < trace->count; k++) {
        const cb_event *event = &trace->events[k];
        if (verbs[event->kind] && event->time > 0) {
            cb_text_printf(out, "%s%g %s%d%s%s", out->length ? ", " : "", event->time,
                           verbs[event->kind], event->ambulance + 1, event->places ? " " : "",
                           event->places ? event->places->id[event->place] : "");
        }
    }
}

static void dispatch_waiting(cb_service *service, double next_joins) {
    for (bool started = true; started;) {
        cb_incident call;
        assert_ok(cb_service_next(service, next_joins, &call, &started, NULL));
        assert_ok(started ? cb_service_dispatch(service, &call, NULL) : CB_OK);
    }
}

typedef struct {
    double turnout;
    double drive_factor;
    double cancelled_after; /* or 0 */
} given_draws;

static void set_draws(cb_call *call, given_draws draws) {
    call->turnout = draws.turnout;
    call->drive_factor = draws.drive_factor;
    call->cancelled = draws.cancelled_after > 0;
    call->cancelled_after = draws.cancelled_after;
}

static void check_trace(const trace_case *given, const given_draws *draws, size_t table_bytes,
                        const char *expected) {
    cb_scenario *scenario = load_city(given->files, (const char *[]){given->setting, NULL});
    cb_trace trace = {0};
    cb_router router;
    cb_service service;
    cb_plan homes = {.kind = CB_PLAN_HOMES, .size = 2, .base = (int[]){0, 0}};
    cb_policy policy = cb_policy_of_plan(homes, "");
    assert_ok(cb_router_build(&router, &trace.pool, scenario, (cb_router_plan){true, table_bytes},
                              NULL, NULL));
    cb_service_init(&service, &trace.pool, &router, &policy, &scenario->roster, NULL,
                    given->instant);
    assert_ok(cb_service_start(&service, &trace, NULL));
    for (const given_call *next = given->calls; next->arrives > 0; next++) {
        cb_incident call = {
            .arrives = next->arrives,
            .view = scenario->views,
            .details = {.point = next->point, .scene = next->scene, .trip = {.hospital = -1}}};
        if (next->transported) {
            call.details.trip = *cb_trips_from(&scenario->periods[0].workload, next->point);
            call.details.handover = 3;
        }
        if (draws) {
            set_draws(&call.details, *draws++);
        }
        dispatch_waiting(&service, cb_incident_joins(&call));
        assert_ok(cb_service_join(&service, &call, NULL));
    }
    dispatch_waiting(&service, INFINITY);
    assert_ok(cb_service_finish(&service, NULL));
    cb_trace_sort(&trace);
    cb_text text = {0};
    describe(&text, &trace);
    assert_string_equal(cb_text_string(&text), expected);
    cb_text_release(&text);
    cb_pool_release(&trace.pool);
    cb_scenario_free(scenario);
}

/* With the table of road times, and with the search that large networks use. */
static void expect(trace_case given, const char *expected) {
    check_trace(&given, NULL, 1 << 20, expected);
    check_trace(&given, NULL, 0, expected);
}

/* Out: 1 of turnout, 0.5 and 6. To hospital: 2, doubled. Back: 4.5, doubled. */
TEST(turnout_and_slow_drives_apply_where_they_should) {
    expect((trace_case){street, NULL, false, {{10, 1, 5, true}}},
           "10 go1 Home, 17.5 scene1 D, 26.5 hospital1 H, 29.5 free1 H, 38.5 base1 Home");
    expect((trace_case){street, "calls.dispatch_delay=2 min", true, {{10, 1, 5, false}}},
           "12 go1 Home, 19.5 scene1 D, 24.5 free1 D, 24.5 base1 Home");
}

/* Free at d at 20, it is half-way from c to b at 26. It goes on to b in 1, and back to d in 4. */
TEST(on_the_way_back_it_turns_at_the_next_node_without_turnout) {
    expect(
        (trace_case){street, NULL, false, {{10, 1, 2.5, false}, {26, 1, 1, false}}},
        "10 go1 Home, 17.5 scene1 D, 20 free1 D, 26 go1, 31 scene1 D, 32 free1 D, 45 base1 Home");
    /* At 32.5 it is between a and the base: 0.25 on, 0.5 back and 2 to b. */
    expect((trace_case){street, NULL, false, {{10, 1, 2.5, false}, {32.5, 0, 1, false}}},
           "10 go1 Home, 17.5 scene1 D, 20 free1 D, 32.5 go1, 35.25 scene1 B, 36.25 free1 B, "
           "41.25 base1 Home");
}

/* From e, d is 1 minute the wrong way, and 7 round the loop. */
TEST(a_waiting_call_is_taken_from_the_scene_and_one_way_streets_hold) {
    expect(
        (trace_case){
            street, NULL, false, {{10, 2, 1.5, false}, {11, 1, 1, false}, {12, 1, 2, false}}},
        "10 go1 Home, 18.5 scene1 E, 20 free1 E, 20 go1, 27 scene1 D, 28 free1 D, 28 go1, "
        "28 scene1 D, 30 free1 D, 43 base1 Home");
}

TEST(under_instant_moves_a_waiting_call_is_taken_from_the_base) {
    expect((trace_case){street, NULL, true, {{10, 2, 1.5, false}, {11, 0, 1, false}}},
           "10 go1 Home, 18.5 scene1 E, 20 free1 E, 20 base1 Home, 20 go1 Home, 23.5 scene1 B, "
           "24.5 free1 B, 24.5 base1 Home");
}

/* The lower number takes the first call. At 21 it is 3.5 from b, as is the other with turnout. At
 * 20.5 it would be 3.75, and lose. */
TEST(the_nearest_goes_and_ties_go_to_the_lowest_number) {
    expect(
        (trace_case){street, "fleet.ambulances=2", false, {{10, 1, 2.5, false}, {21, 0, 1, false}}},
        "10 go1 Home, 17.5 scene1 D, 20 free1 D, 21 go1, 24.5 scene1 B, 25.5 free1 B, 30.5 "
        "base1 Home");
    expect(
        (trace_case){
            street, "fleet.ambulances=2", false, {{10, 1, 2.5, false}, {20.5, 0, 1, false}}},
        "10 go1 Home, 17.5 scene1 D, 20 free1 D, 20.5 go2 Home, 24 scene2 B, 25 free2 B, "
        "30 base2 Home, 33 base1 Home");
}

static void expect_turn(double called, const char *then) {
    cb_pool pool = {0};
    expect((trace_case){avenue, NULL, false, {{8, 0, 1, false}, {called, 0, 1, false}}},
           cb_pool_printf(&pool, "8 go1 Home, 19 scene1 Far, 20 free1 Far, %s", then));
    cb_pool_release(&pool);
}

/* It leaves Far at 20, at half speed, and is called back there. */
TEST(in_a_matrix_it_turns_at_the_next_place_near_its_route) {
    /* 2 on to Mid, and 3 back. */
    expect_turn(22, "22 go1, 27 scene1 Far, 28 free1 Far, 52 base1 Home");
    /* It has driven 3.5 of the 7 to Side, which is 6 from Far. */
    expect_turn(27, "27 go1, 36.5 scene1 Far, 37.5 free1 Far, 61.5 base1 Home");
    /* Side is behind it. 2 on to Post, where no call ends, then turnout, and 7. */
    expect_turn(32, "32 go1, 42 scene1 Far, 43 free1 Far, 67 base1 Home");
    /* 1 on to X, and 8. */
    expect_turn(38, "38 go1, 47 scene1 Far, 48 free1 Far, 72 base1 Home");
    /* 1 on to Home, then turnout, and 10. */
    expect_turn(42, "42 go1, 54 scene1 Far, 55 free1 Far, 79 base1 Home");
}

/* At 19 it has 3 of its 5 minutes left, then turnout, then 4. A waiting call goes straight on. */
TEST(with_no_place_on_the_way_it_finishes_the_drive_and_turns_out) {
    expect(
        (trace_case){
            square, NULL, false, {{10, 0, 1, false}, {19, 1, 1, false}, {20, 0, 1, false}}},
        "10 go1 Home, 14 scene1 P, 15 free1 P, 19 go1, 27 scene1 Q, 28 free1 Q, 28 go1, "
        "35 scene1 P, 36 free1 P, 46 base1 Home");
}

/* Ten minutes after leaving (8, 6) it has gone 5 km: to (3, 6), or straight to (4, 3). */
TEST(without_roads_it_turns_where_it_is) {
    expect((trace_case){plain, NULL, false, {{5, 0, 1, false}, {31, 1, 1, false}}},
           "5 go1 Home, 20 scene1 P, 21 free1 P, 31 go1, 32 scene1 Q, 33 free1 Q, 53 base1 Home");
    expect(
        (trace_case){plain, "travel.model=straight", false, {{9, 0, 1, false}, {31, 1, 1, false}}},
        "9 go1 Home, 20 scene1 P, 21 free1 P, 31 go1, 34 scene1 Q, 35 free1 Q, 49.4222 base1 Home");
}

/* Both red calls pass the green one that came before them, and keep their own order. */
TEST(waiting_calls_go_by_rank_and_then_in_turn) {
    trace_case given = {
        ranked,
        NULL,
        true,
        {{10, 2, 8, false}, {11, 3, 1, false}, {12, 0, 2, false}, {23, 0, 3, false}}};
    expect(given, "10 go1 Home, 12 scene1 P, 20 free1 P, 20 base1 Home, "
                  "20 go1 Home, 22 scene1 P, 24 free1 P, 24 base1 Home, "
                  "24 go1 Home, 26 scene1 P, 29 free1 P, 29 base1 Home, "
                  "29 go1 Home, 33 scene1 Q, 34 free1 Q, 34 base1 Home");
    given.setting = "calls.dispatch=fifo";
    expect(given, "10 go1 Home, 12 scene1 P, 20 free1 P, 20 base1 Home, "
                  "20 go1 Home, 24 scene1 Q, 25 free1 Q, 25 base1 Home, "
                  "25 go1 Home, 27 scene1 P, 29 free1 P, 29 base1 Home, "
                  "29 go1 Home, 31 scene1 P, 34 free1 P, 34 base1 Home");
}

/* The green call of minute 11 leaves the last ambulance to the red one of minute 12, and waits
 * until both are free. The second is then at Q itself, and the first is at the base. A reserve of
 * more than the fleet does the same. */
TEST(a_held_call_starts_once_the_reserve_is_exceeded_and_gets_the_nearest) {
    const city_file *files[] = {one_in_reserve, all_in_reserve};
    for (int k = 0; k < 2; k++) {
        expect((trace_case){files[k],
                            "fleet.ambulances=2",
                            false,
                            {{10, 0, 3, false}, {11, 3, 1, false}, {12, 1, 4, false}}},
               "10 go1 Home, 12 scene1 P, 12 go2 Home, 15 free1 P, 16 scene2 Q, 17 base1 Home, "
               "20 free2 Q, 20 go2, 20 scene2 Q, 21 free2 Q, 27 base2 Home");
    }
}

/* The first call pays its own turnout of 2, and twice the drive of 6.5. The second meets the
 * ambulance half-way from c to b, so it pays no turnout, and half of 1 + 4. The third waits, and
 * is cancelled 3 minutes after its dispatch. The way home from b is 2.5, doubled. */
TEST(a_call_brings_its_own_turnout_and_drive_and_may_be_cancelled) {
    trace_case given = {street,
                        "travel.variation=30%",
                        false,
                        {{10, 1, 5, false}, {36, 1, 1, false}, {37, 0, 0, false}}};
    check_trace(&given, (given_draws[]){{2, 2, 0}, {7, 0.5, 0}, {7, 9, 3}}, 0,
                "10 go1 Home, 25 scene1 D, 30 free1 D, 36 go1, 38.5 scene1 D, 39.5 free1 D, "
                "39.5 go1, 42.5 cancelled1 B, 42.5 free1 B, 47.5 base1 Home");
}

RUN_TESTS(cmocka_unit_test(a_call_brings_its_own_turnout_and_drive_and_may_be_cancelled),
          cmocka_unit_test(waiting_calls_go_by_rank_and_then_in_turn),
          cmocka_unit_test(a_held_call_starts_once_the_reserve_is_exceeded_and_gets_the_nearest),
          cmocka_unit_test(turnout_and_slow_drives_apply_where_they_should),
          cmocka_unit_test(on_the_way_back_it_turns_at_the_next_node_without_turnout),
          cmocka_unit_test(a_waiting_call_is_taken_from_the_scene_and_one_way_streets_hold),
          cmocka_unit_test(under_instant_moves_a_waiting_call_is_taken_from_the_base),
          cmocka_unit_test(the_nearest_goes_and_ties_go_to_the_lowest_number),
          cmocka_unit_test(in_a_matrix_it_turns_at_the_next_place_near_its_route),
          cmocka_unit_test(with_no_place_on_the_way_it_finishes_the_drive_and_turns_out),
          cmocka_unit_test(without_roads_it_turns_where_it_is))
