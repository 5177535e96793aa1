#include "coverbound/version.h"

const char *cb_version(void) {
    return CB_VERSION;
}
