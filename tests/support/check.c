#include "support/check.h"

void check_between(double value, double least, double most, const char *file, int line) {
    if (!(value >= least && value <= most)) {
        print_error("%.15g is not between %.15g and %.15g\n", value, least, most);
        _fail(file, line);
    }
}

cb_stream seeded(int seed) {
    cb_stream stream = {0};
    cb_stream_start(&stream, (uint64_t)seed, 0, CB_FOR_ARRIVALS);
    return stream;
}

int pick(cb_stream *stream, int count) {
    return (int)(cb_stream_next(stream) * count);
}

cb_distribution distribution_of(const char *name, double first, double second) {
    cb_distribution distribution;
    assert_null(cb_distribution_make(&distribution, cb_distribution_type_named(name),
                                     (double[]){first, second}));
    return distribution;
}
