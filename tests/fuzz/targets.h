/* A fuzz target for each parser. They run from the project's top folder. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <stddef.h>
#include <stdint.h>

/* The name of a target, which is also that of its corpus, or NULL past the last. */
const char *fuzz_target_name(size_t index);

/* Aborts if the parser crashes, or fails without saying why. */
void fuzz_one(size_t index, const uint8_t *bytes, size_t length);

#endif
