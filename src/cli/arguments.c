#include "cli/arguments.h"

#include <getopt.h>
#include <stdarg.h>
#include <string.h>

#include "cli/ranges.h"

// clang-format off
const flag_spec flag_specs[FLAG_COUNT] = {
    [FLAG_SET] = {"set", 0, "SECTION.KEY=VALUE", "change a key of the scenario; may be repeated"},
    [FLAG_REPS] = {"reps", 0, "N", "the number of replications"},
    [FLAG_SEED] = {"seed", 0, "N", "the seed of the random calls"},
    [FLAG_THREADS] = {"threads", 0, "N", "threads to use (all cores); no result changes"},
    [FLAG_FORMAT] = {"format", 0, "text|json|csv|markdown|latex", "the form of the result (text)"},
    [FLAG_OUTPUT] = {"output", 'o', "FILE", "write the result to a file"},
    [FLAG_HELP] = {"help", 'h', NULL, "show help"},
    [FLAG_PRECISION] = {"precision", 0, "WIDTH", "run until intervals are within, say, 0.1% or 2s"},
    [FLAG_WRITE_MODEL] = {"write-model", 0, "DIR", "write one cell's programs for glpsol"},
    [FLAG_CELL] = {"cell", 0, "M,R", "that cell: M free, R minutes (half the fleet, 40)"},
    [FLAG_RATES] = {"rates", 0, "LIST", "calls an hour: 4,6,8 or 1:12 or 2:6:0.5"},
    [FLAG_FLEET] = {"fleet", 0, "LIST", "numbers of ambulances, in the same forms"},
    [FLAG_VARY] = {"vary", 0, "SECTION.KEY=VALUE", "a value to compare; give it once for each"},
    [FLAG_PLOT] = {"plot", 0, "FILE", "also draw the table, as .svg, .pdf or .png"},
    [FLAG_TITLE] = {"title", 0, "TEXT", "the title of the plot"},
    [FLAG_CURVE] = {"curve", 0, "NAME=FILE", "add a table of rate, late, uncertainty to the plot"},
    [FLAG_POLICY] = {"policy", 0, "NAME|FILE", "a file, or a name from 'help policies'"},
    [FLAG_MOVES] = {"moves", 0, "road|instant", "how ambulances reach bases (road, if possible)"},
    [FLAG_TRACE] = {"trace", 0, "FILE.csv", "list the events of the first replication"},
    [FLAG_WARM_UP] = {"warm-up", 0, "TIME", "first run so long, such as 2d, without scoring"},
    [FLAG_TOTALS] = {"totals", 0, "FILE.csv", "write each replication's totals"},
    [FLAG_WRITE_TIMES] = {"write-times", 0, "FILE.csv", "write the driving times as a matrix"},
    [FLAG_REACH] = {"reach", 0, "FILE.geojson", "write each demand point's reach, for a GIS"},
    [FLAG_STEPS] = {"steps", 0, "FILE.csv", "write each road node's next step under each model"},
    [FLAG_WRITE_POLICY] = {"write-policy", 0, "FILE.csv", "save the policy as a file, to edit"},
    [FLAG_LATE] = {"late", 0, "SHARE", "a figure from elsewhere: 24.8% or mine=24.8%+-0.4"},
    [FLAG_STRICT] = {"strict", 0, NULL, "allow for responses from anywhere; slower"},
    [FLAG_AWAY] = {"away", 0, "N", "add the strict bound for a mean of N away from base"},
    [FLAG_ONLY] = {"only", 0, "NAME,...", "compute just these variants"},
    [FLAG_VARIANTS] = {"variants", 0, "[NAME,...]", "add the bound's variants, or just these"},
    [FLAG_BASES] = {"bases", 0, "BID=FILE", "a bid's own table of bases; may be repeated"},
    [FLAG_PRICE] = {"price", 0, "BID=AMOUNT", "a bid's price for a year; may be repeated"},
    [FLAG_CANDIDATES] = {"candidates", 0, "FILE", "a table of places to add; or else anywhere"},
    [FLAG_ADD] = {"add", 0, "K", "how many bases to add (1 with candidates, or else 0)"},
    [FLAG_HOLDING] = {"allow-holding", 0, NULL, "allow for low priorities being held back"},
    [FLAG_RELIEF] = {"relief", 0, "HOURS", "how often added crews change (12); 0 for never"},
    [FLAG_REPORT] = {"report", 0, "FILE.html", "also write a page that can be printed"},
    [FLAG_PENALTY] = {"penalty", 0, "NAME|FILE", "score another measure; see 'help penalties'"},
    [FLAG_BUDGET] = {"budget", 0, "N|TIME", "so many evaluations, or a time such as 90s or 10min"},
    [FLAG_MOST_MOVES] = {"max-moves", 0, "N", "the most moves per call, the return included (2)"},
    [FLAG_TIME] = {"time", 0, "COL",
        "when the call came; most columns are found with no option"},
    [FLAG_DATE] = {"date", 0, "COL", "its date in another column, or YEAR,MONTH,DAY"},
    [FLAG_LOCATION] = {"location", 0, "COL", "its place, as in '(37.73, -122.43)'"},
    [FLAG_LON] = {"lon", 0, "COL", "or its longitude"},
    [FLAG_LAT] = {"lat", 0, "COL", "and its latitude"},
    [FLAG_X] = {"x", 0, "COL", "or its x, in --unit"},
    [FLAG_Y] = {"y", 0, "COL", "and its y"},
    [FLAG_INCIDENT] = {"incident", 0, "COL", "the number that the rows of one incident share"},
    [FLAG_PRIORITY] = {"priority", 0, "COL", "its priority; 'none' turns any column off"},
    [FLAG_VEHICLE] = {"vehicle", 0, "COL", "the vehicle's id, which shows the fleet on duty"},
    [FLAG_ZONE] = {"zone", 0, "COL", "the call's zone"},
    [FLAG_ORIGIN] = {"origin", 0, "COL", "the base that it left, by its id or name in --bases"},
    [FLAG_DISPATCHED] = {"dispatched", 0, "COL", "when a crew was assigned"},
    [FLAG_ENROUTE] = {"enroute", 0, "COL", "when it set out"},
    [FLAG_ARRIVED] = {"arrived", 0, "COL", "when it reached the scene"},
    [FLAG_DEPARTED] = {"departed", 0, "COL", "when it left for hospital"},
    [FLAG_AT_HOSPITAL] = {"at-hospital", 0, "COL", "when it got there"},
    [FLAG_CLEARED] = {"cleared", 0, "COL", "when it was free again"},
    [FLAG_RESPONSE] = {"response", 0, "COL",
        "a duration from the call to the arrival; COL:min gives a unit"},
    [FLAG_DELAY] = {"delay", 0, "COL", "one from the call to dispatch"},
    [FLAG_TURNOUT] = {"turnout", 0, "COL", "from dispatch to setting out"},
    [FLAG_DRIVE] = {"drive", 0, "COL", "from setting out to the arrival"},
    [FLAG_SCENE] = {"scene", 0, "COL", "on scene"},
    [FLAG_TRANSPORT] = {"transport", 0, "COL", "from the scene to hospital"},
    [FLAG_HANDOVER] = {"handover", 0, "COL", "at hospital"},
    [FLAG_BUSY] = {"busy", 0, "COL", "from dispatch to coming free"},
    [FLAG_STATUS] = {"status", 0, "COL", "the new status, if each change has a row"},
    [FLAG_STATUS_TIME] = {"status-time", 0, "COL", "when it changed, if that is not --time"},
    [FLAG_SHEET] = {"sheet", 0, "NAME", "the sheet of a workbook that holds the calls"},
    [FLAG_WHERE] = {"where", 0, "COL=A,B",
        "keep these rows, or with != the others; * is any text; repeatable"},
    [FLAG_FROM] = {"from", 0, "DATE", "the first day to read, such as 2026-04-07"},
    [FLAG_TO] = {"to", 0, "DATE", "the last day to read"},
    [FLAG_DATES] = {"dates", 0, "dmy|mdy|ymd", "the order of dates, where they leave doubt"},
    [FLAG_UTC_OFFSET] = {"utc-offset", 0, "HOURS",
        "how far local time is ahead, for stamps in UTC"},
    [FLAG_UNIT] = {"unit", 0, "km|m|mi|ft", "the unit of x and y"},
    [FLAG_CELL_SIZE] = {"cell", 0, "SIZE", "the side of a demand cell (500m)"},
    [FLAG_RADIUS] = {"radius", 0, "SIZE", "drop calls further than this from the middle"},
    [FLAG_STATIONS] = {"bases", 0, "FILE", "a table of bases, with coordinates"},
    [FLAG_BASES_WHERE] = {"bases-where", 0, "COL=A,B", "keep just these bases, as --where does rows"},
    [FLAG_HOSPITALS] = {"hospitals", 0, "FILE", "a table of hospitals, with coordinates"},
    [FLAG_ZONES] = {"zones", 0, "FILE", "polygons of zones, as GeoJSON, KML or a shapefile"},
    [FLAG_OSM] = {"osm", 0, "FILE", "roads from OpenStreetMap, as .osm.pbf or .osm"},
    [FLAG_SPEED] = {"speed", 0, "SPEED", "or the mean speed with sirens, such as 45km/h"},
    [FLAG_THRESHOLD] = {"threshold", 0, "TIME",
        "the longest response that is on time, such as 10min"},
    [FLAG_AMBULANCES] = {"ambulances", 0, "N", "the size of the fleet"},
};
// clang-format on

/* What getopt_long returns for a word that is no option, and for the first of our flags. */
enum {
    PLAIN_WORD = 1,
    FIRST_FLAG = 256
};

bool complain(const char *format, ...) {
    va_list values;
    va_start(values, format);
    fputs("coverbound: ", stderr);
    vfprintf(stderr, format, values);
    fputs("\n", stderr);
    va_end(values);
    return false;
}

static void list_options(flag_set allowed, struct option *options) {
    for (int k = 0; k < FLAG_COUNT; k++) {
        if (allowed.has[k]) {
            const flag_spec *spec = &flag_specs[k];
            int need = !spec->value          ? no_argument
                       : *spec->value == '[' ? optional_argument
                                             : required_argument;
            *options++ = (struct option){spec->name, need, NULL, FIRST_FLAG + k};
        }
    }
}

/* There is room for one from each flag, and for those that the program adds. */
static void add_setting(arguments *parsed, const char *setting) {
    int count = 0;
    while (parsed->settings[count]) {
        count++;
    }
    parsed->settings[count] = setting;
}

static bool add_flag(arguments *parsed, flag which, const char *value) {
    if (parsed->flag_count == MOST_REPEATS) {
        return complain("too many options; expected at most %d", MOST_REPEATS);
    }
    parsed->flags[parsed->flag_count++] = (given_flag){which, value};
    parsed->value[which] = value;
    if (which == FLAG_SET) {
        add_setting(parsed, value);
    }
    return true;
}

/* The word after a bare --variants is its list, unless it looks like a file. */
static bool continues_variants(const arguments *parsed, const char *word) {
    const given_flag *last = parsed->flag_count ? &parsed->flags[parsed->flag_count - 1] : NULL;
    return last && last->which == FLAG_VARIANTS && *last->value == '\0' && !strpbrk(word, "./");
}

static bool take_operand(arguments *parsed, const char *word) {
    if (parsed->subject && parsed->takes_files) {
        if (parsed->file_count == MOST_REPEATS) {
            return complain("too many bids; expected at most %d", MOST_REPEATS);
        }
        parsed->files[parsed->file_count++] = word;
        return true;
    }
    if (parsed->subject) {
        return complain("found '%s' after '%s'; expected only one. Put quotes round a "
                        "value with a space in it",
                        word, parsed->subject);
    }
    parsed->subject = word;
    return true;
}

static bool take_option(arguments *parsed, int code, const char *word) {
    if (code == PLAIN_WORD && continues_variants(parsed, optarg)) {
        parsed->flag_count--;
        return add_flag(parsed, FLAG_VARIANTS, optarg);
    }
    if (code == PLAIN_WORD) {
        return take_operand(parsed, optarg);
    }
    for (int k = 0; k < FLAG_COUNT; k++) {
        if (code == FIRST_FLAG + k || code == flag_specs[k].letter) {
            return add_flag(parsed, (flag)k, optarg ? optarg : "");
        }
    }
    return complain(code == ':' ? "%s needs a value; see 'coverbound %s --help'"
                                : "%s is not an option here; see 'coverbound %s --help'",
                    word, parsed->command);
}

static bool take_format(arguments *parsed) {
    static const struct {
        const char *name;
        cb_format format;
    } formats[] = {
        {"text", CB_FORMAT_TEXT},         {"json", CB_FORMAT_JSON},   {"csv", CB_FORMAT_CSV},
        {"markdown", CB_FORMAT_MARKDOWN}, {"latex", CB_FORMAT_LATEX},
    };
    const char *name = parsed->value[FLAG_FORMAT];
    for (size_t k = 0; k < sizeof formats / sizeof *formats; k++) {
        if (!name || strcmp(name, formats[k].name) == 0) {
            parsed->format = formats[k].format;
            return true;
        }
    }
    return complain("--format is '%s'; expected text, json, csv, markdown or latex", name);
}

static bool take_threads(arguments *parsed) {
    const char *text = parsed->value[FLAG_THREADS];
    double threads = 0;
    if (text && !(parse_number(text, &threads) && is_count(threads))) {
        return complain("--threads is '%s'; expected a whole number from 1 up", text);
    }
    parsed->threads = (int)threads;
    return true;
}

/* Flags such as --reps are short for settings, so the library checks them. */
static void take_shorthand(arguments *parsed, flag which, const char *key, char *setting) {
    if (parsed->value[which]) {
        snprintf(setting, LONGEST_SETTING, "%s=%s", key, parsed->value[which]);
        add_setting(parsed, setting);
    }
}

bool parse_arguments(int count, char **words, flag_set allowed, arguments *parsed) {
    struct option options[FLAG_COUNT + 1] = {{0}};
    list_options(allowed, options);
    parsed->command = words[0];
    parsed->words = words;
    opterr = 0;
    for (;;) {
        const char *word = words[optind];
        int code =
            getopt_long(count, words, allowed.has[FLAG_OUTPUT] ? "-:ho:" : "-:h", options, NULL);
        if (code == -1) {
            break;
        }
        if (!take_option(parsed, code, word)) {
            return false;
        }
    }
    for (; optind < count; optind++) {
        if (!take_operand(parsed, words[optind])) {
            return false;
        }
    }
    take_shorthand(parsed, FLAG_REPS, "run.replications", parsed->shorthands[0]);
    take_shorthand(parsed, FLAG_SEED, "run.seed", parsed->shorthands[1]);
    take_shorthand(parsed, FLAG_PENALTY, "calls.penalty", parsed->shorthands[2]);
    take_shorthand(parsed, FLAG_PRECISION, "run.precision", parsed->shorthands[3]);
    return take_format(parsed) && take_threads(parsed);
}
