#include "bound/methods.h"

const cb_variant_spec cb_variants[CB_VARIANT_COUNT] = {
    [CB_BASES] = {"bases", "bases-only", "the headline bound"},
    [CB_PUBLISHED] = {"published", "bases-only", "without waiting times"},
    [CB_ANYWHERE] = {"anywhere", "strict", "from any place at all"},
    [CB_STYLIZED] = {"stylized", "heuristic", "simpler busy times"},
    [CB_BASE_COUNT] = {"base_count", "heuristic", "some on the road"},
    [CB_DECOMPOSITION] = {"decomposition", "heuristic", "a policy's busy times"},
    [CB_UNREACHABLE] = {"unreachable", "bases-only", "geography alone"},
};
