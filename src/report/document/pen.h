/* The colours, pens and fonts of a drawing, in any format. */
#ifndef CB_REPORT_DOCUMENT_PEN_H
#define CB_REPORT_DOCUMENT_PEN_H

#include "report/document/document.h"

enum {
    CB_DASH = 5,
    CB_DASH_GAP = 3
};

/* These differ in lightness, so that a figure reads in grey. */
#define CB_WHITE "#ffffff"
#define CB_PALE "#eef2f6"
#define CB_LIGHT "#b3c6d9"
#define CB_GREY "#8a8a8a"
#define CB_RUST "#a33000"
#define CB_DARK "#17324d"
#define CB_BLACK "#111111"

typedef struct {
    const char *part;   /* of the figure, such as "road", for programs that read it; or NULL */
    const char *fill;   /* "#rrggbb", or NULL for none */
    const char *stroke; /* likewise */
    double width;       /* of the stroke */
    bool dashed;
} cb_pen;

typedef enum {
    CB_FROM_LEFT,
    CB_CENTRED,
    CB_FROM_RIGHT
} cb_alignment;

typedef struct {
    const char *part;
    const char *colour; /* NULL for black */
    double size;
    cb_alignment alignment;
    bool bold;
    bool italic;
    bool upward; /* turned to read from bottom to top */
    bool halo;   /* a white edge, which sets the letters off from what is behind them */
} cb_font;

/* How far the foot of the letters is below their middle. */
static inline double cb_baseline(cb_font font) {
    return 0.35 * font.size;
}

/* An estimate that errs on the wide side for Helvetica and its like. */
double cb_label_width(cb_font font, const char *text);

/* The text, cut short with an ellipsis if it is wider than `width`. The report owns it. */
const char *cb_label_within(cb_report *report, cb_font font, const char *text, double width);

#endif
