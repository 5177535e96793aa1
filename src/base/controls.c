#include "base/controls.h"

#include <stdbool.h>
#include <string.h>

static size_t control_at(const unsigned char *bytes) {
    if (bytes[0] == 0xC2 && bytes[1] >= 0x80 && bytes[1] < 0xA0) {
        return 2;
    }
    if (bytes[0] == 0xEF && bytes[1] == 0xBF && (bytes[2] | 1) == 0xBF) {
        return 3;
    }
    return bytes[0] < ' ' || bytes[0] == 0x7F;
}

size_t cb_blank_controls(char *string, const char *kept) {
    size_t length = 0;
    for (const char *next = string; *next;) {
        size_t width = control_at((const unsigned char *)next);
        bool is_blanked = width > 0 && !strchr(kept, *next);
        string[length++] = (char)(is_blanked ? ' ' : *next);
        next += is_blanked ? width : 1;
    }
    string[length] = '\0';
    return length;
}
