#include "bound/solver/certificate.h"
#include "support/placement.h"

TEST(the_sets_give_the_same_shortfall_as_the_rankings) {
    placement problem;
    make_placement(&problem, 2);
    cb_weighted_sets trimmed;
    assert_ok(cb_family_trim(&problem.sets, &problem.pool, &trimmed, NULL));
    assert_true(trimmed.family.count < problem.sets.family.count);
    for (unsigned sites = 0; sites < 1U << SITES; sites++) {
        double x[SITES];
        double cover[ENTRIES + 1];
        for (int site = 0; site < SITES; site++) {
            x[site] = sites >> site & 1;
        }
        assert_near(cb_shortfall(&problem.sets, x, cover), shortfall_of(&problem, sites), 1e-14);
        assert_near(cb_shortfall(&trimmed, x, cover), shortfall_of(&problem, sites), 1e-14);
    }
    cb_pool_release(&problem.pool);
}

TEST(no_prices_can_prove_too_much) {
    static const double nonsense[] = {NAN, INFINITY, -INFINITY, -1, 1e9, 0, 1e-3};
    int useful = 0;
    for (int seed = 0; seed < 300; seed++) {
        placement problem;
        make_placement(&problem, seed);
        cb_stream stream = seeded(seed + 1000);
        double price[ENTRIES + 1];
        double scratch[ENTRIES + 1 + SITES];
        for (int set = 0; set <= ENTRIES; set++) {
            price[set] = nonsense[pick(&stream, CB_COUNT(nonsense))];
        }
        int m = 1 + seed % 3;
        cb_choice choice[SITES] = {seed % 5 ? CB_SITE_FREE : CB_SITE_IN, CB_SITE_OUT};
        double proven = cb_certify(&problem.sets, price, choice, m, scratch);
        assert_between(proven, 0, least_shortfall(&problem, m, seed % 5 == 0, 2) + 1e-15);
        useful += proven > 0;
        cb_pool_release(&problem.pool);
    }
    assert_true(useful > 50);
}

RUN_TESTS(cmocka_unit_test(the_sets_give_the_same_shortfall_as_the_rankings),
          cmocka_unit_test(no_prices_can_prove_too_much))
