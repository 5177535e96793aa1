/* The spellings of OpenStreetMap's maxspeed tag. */
#ifndef CB_IO_OSM_MAXSPEED_H
#define CB_IO_OSM_MAXSPEED_H

/* In km a minute. A list gives its highest member. A value that names no speed, such as "signals",
 * counts as `usual`. */
double cb_osm_maxspeed(const char *text, double usual);

#endif
