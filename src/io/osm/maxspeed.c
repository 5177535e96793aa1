#include "io/osm/maxspeed.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"

/* Speeds here are in km/h, and 0 stands for one that is not known. */
#define MPH 1.609344
#define KNOT 1.852

/* A limit outside these is a slip of the keyboard. */
static const double SLOWEST = 3;
static const double FASTEST = 200;

static double with_unit(const char *text) {
    double number = 0;
    const char *unit = cb_scan_number(text, &number);
    if (!unit) {
        return 0;
    }
    unit += strspn(unit, " ");
    if (*unit == '\0' || cb_word_rank("km/h kmh kph kmph", unit) >= 0) {
        return number;
    }
    if (cb_word_rank("knots knot kn", unit) >= 0) {
        return number * KNOT;
    }
    return strcasecmp(unit, "mph") == 0 ? number * MPH : 0;
}

/* The distribution differs between countries, so each zone has a limit from the top of the usual
 * range. */
static double by_name(const char *name) {
    static const struct {
        const char *names;
        double speed;
    } limits[] = {
        {"none motorway", 130},
        {"trunk expressway", 110},
        {"rural", 100},
        {"urban", 50},
        {"bicycle_road", 30},
        {"living_street", 20},
        {"walk", 10},
        {"nsl_dual", 70 * MPH},
        {"nsl_single", 60 * MPH},
        {"nsl_restricted", 30 * MPH},
    };
    for (size_t k = 0; k < CB_COUNT(limits); k++) {
        if (cb_word_rank(limits[k].names, name) >= 0) {
            return limits[k].speed;
        }
    }
    return 0;
}

/* Reads the two halves of a code such as DE:urban, DE:30, DE:zone30 or DE:zone:30. */
static double in_zone(const char *country, const char *zone) {
    const char *number = strncasecmp(zone, "zone", 4) == 0 ? zone + 4 + (zone[4] == ':') : zone;
    if (cb_digits_at(number) > 0) {
        bool in_miles = cb_word_rank("GB UK US", country) >= 0 && !strpbrk(number, "hH");
        return with_unit(number) * (in_miles ? MPH : 1);
    }
    if (strcasecmp(zone, "urban") == 0 && cb_word_rank("RU BY KZ UZ ZA", country) >= 0) {
        return 60;
    }
    return by_name(zone);
}

static double one_limit(char *text) {
    char *colon = strchr(text, ':');
    if (colon) {
        *colon = '\0';
        return in_zone(text, colon + 1);
    }
    return cb_max(with_unit(text), by_name(text));
}

double cb_osm_maxspeed(const char *text, double usual) {
    double highest = 0;
    while (*text) {
        char member[64];
        size_t length = strcspn(text, ";|");
        snprintf(member, sizeof member, "%.*s", (int)length, text);
        double limit = one_limit(cb_trim(member));
        highest = cb_max(highest, limit >= SLOWEST && limit <= FASTEST ? limit / 60 : usual);
        text += length + (text[length] != '\0');
    }
    return highest > 0 ? highest : usual;
}
