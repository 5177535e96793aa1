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

cb_law law_of(const char *name, double first, double second) {
    cb_law law;
    assert_null(cb_law_make(&law, cb_law_type_named(name), (double[]){first, second}));
    return law;
}
