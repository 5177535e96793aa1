/* Gives each target its corpus, and seeded damage to it, without libFuzzer. */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "fuzz/targets.h"
#include "support/check.h"

enum {
    LARGEST_INPUT = 8192,
    DAMAGED_COPIES = 40
};

static void replay(size_t target, const char *path, cb_stream *stream) {
    static const char troublesome[] = "\n\r\t ,;\"=()[]:/-.09e\xC2\xFF";
    uint8_t bytes[LARGEST_INPUT];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    fuzz_one(target, bytes, length);
    for (int copy = 0; copy < DAMAGED_COPIES; copy++) {
        uint8_t damaged[LARGEST_INPUT];
        memcpy(damaged, bytes, length);
        for (int change = 0; change <= copy % 3; change++) {
            damaged[pick(stream, (int)length)] =
                (uint8_t)troublesome[pick(stream, sizeof troublesome)];
        }
        fuzz_one(target, damaged, copy % 8 ? length : (size_t)pick(stream, (int)length));
    }
}

TEST(every_parser_survives_its_corpus) {
    cb_stream stream = seeded(1);
    for (size_t target = 0; fuzz_target_name(target); target++) {
        char pattern[64];
        glob_t found;
        snprintf(pattern, sizeof pattern, "tests/fuzz/corpus/%s/*", fuzz_target_name(target));
        assert_int_equal(glob(pattern, 0, NULL, &found), 0);
        for (size_t k = 0; k < found.gl_pathc; k++) {
            replay(target, found.gl_pathv[k], &stream);
        }
        globfree(&found);
    }
}

RUN_TESTS(cmocka_unit_test(every_parser_survives_its_corpus))
