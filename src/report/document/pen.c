#include "report/document/pen.h"

#include <string.h>

/* The first byte of a character in UTF-8 carries its whole width. */
static double byte_width(cb_font font, unsigned char byte) {
    double size = font.size * (font.bold ? 1.1 : 1);
    if (byte >= 0x80) {
        return size * (byte >= 0xe0 ? 1 : byte >= 0xc0 ? 0.8 : 0);
    }
    if (strchr(" fijlrtI.,:;'!|()-/", byte)) {
        return size * 0.34;
    }
    if (strchr("mwMW@%", byte)) {
        return size * 0.95;
    }
    return size * (byte >= 'A' && byte <= 'Z' ? 0.76 : 0.58);
}

double cb_label_width(cb_font font, const char *text) {
    double width = 0;
    for (; *text; text++) {
        width += byte_width(font, (unsigned char)*text);
    }
    return width;
}

const char *cb_label_within(cb_report *report, cb_font font, const char *text, double width) {
    if (cb_label_width(font, text) <= width) {
        return text;
    }
    int length = 0;
    double used = cb_label_width(font, "…");
    for (; text[length]; length++) {
        used += byte_width(font, (unsigned char)text[length]);
        if (used > width) {
            break;
        }
    }
    return cb_phrase(report, "%.*s…", length, text);
}
