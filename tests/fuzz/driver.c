/* libFuzzer's way in. FUZZ_TARGET names the target. */
#include <stdlib.h>
#include <string.h>

#include "fuzz/targets.h"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chose the name
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const char *wanted = getenv("FUZZ_TARGET");
    for (size_t k = 0; wanted && fuzz_target_name(k); k++) {
        if (strcmp(fuzz_target_name(k), wanted) == 0) {
            fuzz_one(k, bytes, length);
            return 0;
        }
    }
    abort();
}
// NOLINTEND(readability-identifier-naming)
