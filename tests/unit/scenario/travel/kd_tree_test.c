#include "scenario/travel/kd_tree.h"
#include "support/check.h"

enum {
    COUNT = 700
};

/* Whole coordinates on the plane make many ties. The globe's patch spans the date line. */
static cb_position random_position(cb_stream *stream, cb_surface surface) {
    double x = cb_stream_next(stream) * 20;
    double y = cb_stream_next(stream) * 20;
    return surface == CB_ON_PLANE ? (cb_position){floor(x), floor(y)}
                                  : (cb_position){remainder(170 + x, 360), 60 + y};
}

static void compare_with_every_distance(cb_surface surface) {
    cb_stream stream = seeded(3);
    cb_position positions[COUNT];
    cb_kd_point kd_points[COUNT];
    for (int k = 0; k < COUNT; k++) {
        positions[k] = random_position(&stream, surface);
        kd_points[k] = (cb_kd_point){cb_vector_of(surface, positions[k]), k, 0};
    }
    cb_kd_tree_build(kd_points, COUNT);
    for (int config = 0; config < 500; config++) {
        cb_position target = random_position(&stream, surface);
        int nearest = 0;
        for (int k = 1; k < COUNT; k++) {
            if (cb_straight_distance(surface, target, positions[k]) <
                cb_straight_distance(surface, target, positions[nearest])) {
                nearest = k;
            }
        }
        assert_int_equal(cb_kd_tree_nearest(kd_points, COUNT, cb_vector_of(surface, target)),
                         nearest);
    }
}

TEST(finds_the_first_nearest_on_the_plane) {
    compare_with_every_distance(CB_ON_PLANE);
}

TEST(finds_the_nearest_on_the_globe) {
    compare_with_every_distance(CB_ON_GLOBE);
}

TEST(finds_the_first_of_many_at_one_place) {
    cb_kd_point kd_points[COUNT];
    cb_vector place = cb_vector_of(CB_ON_PLANE, (cb_position){3, 4});
    for (int k = 0; k < COUNT; k++) {
        kd_points[k] = (cb_kd_point){place, COUNT - k, 0};
    }
    cb_kd_tree_build(kd_points, COUNT);
    assert_int_equal(cb_kd_tree_nearest(kd_points, COUNT, place), 1);
}

RUN_TESTS(cmocka_unit_test(finds_the_first_of_many_at_one_place),
          cmocka_unit_test(finds_the_first_nearest_on_the_plane),
          cmocka_unit_test(finds_the_nearest_on_the_globe))
