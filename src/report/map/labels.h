/* Places labels one by one, each in the first free room near its point. */
#ifndef CB_REPORT_MAP_LABELS_H
#define CB_REPORT_MAP_LABELS_H

#include "report/map/frame.h"

typedef struct {
    cb_position centre;
    cb_position half; /* of the width and the height */
} cb_label_box;

/* Start with only the first three set. */
typedef struct {
    cb_drawing *drawing;
    const cb_map_frame *frame;
    cb_pool *pool;
    cb_label_box *taken;
    size_t count;
    size_t capacity;
} cb_map_labels;

/* Keeps later labels off a marker. */
void cb_keep_clear(cb_map_labels *labels, cb_position at, double radius);

/* Beside a marker, or further off with a line to it. Returns whether there was room. */
bool cb_label_beside(cb_map_labels *labels, cb_position at, cb_font font, const char *text);

/* Centred on the point. Returns whether there was room. */
bool cb_label_on(cb_map_labels *labels, cb_position at, cb_font font, const char *text);

#endif
