/* The command line, parsed. */
#ifndef CB_CLI_ARGUMENTS_H
#define CB_CLI_ARGUMENTS_H

#include <stdbool.h>

#include "coverbound/coverbound.h"

enum {
    EXIT_BAD_INPUT = 2,
    MOST_REPEATS = 256,
    LONGEST_SETTING = 4200
};

typedef enum {
    FLAG_SET,
    FLAG_REPS,
    FLAG_SEED,
    FLAG_THREADS,
    FLAG_FORMAT,
    FLAG_OUTPUT,
    FLAG_HELP,
    FLAG_PRECISION,
    FLAG_WRITE_MODEL,
    FLAG_CELL,
    FLAG_RATES,
    FLAG_FLEET,
    FLAG_VARY,
    FLAG_PLOT,
    FLAG_TITLE,
    FLAG_CURVE,
    FLAG_POLICY,
    FLAG_MOVES,
    FLAG_TRACE,
    FLAG_WARM_UP,
    FLAG_TOTALS,
    FLAG_WRITE_TIMES,
    FLAG_REACH,
    FLAG_STEPS,
    FLAG_WRITE_POLICY,
    FLAG_LATE,
    FLAG_STRICT,
    FLAG_AWAY,
    FLAG_ONLY,
    FLAG_VARIANTS,
    FLAG_BASES,
    FLAG_PRICE,
    FLAG_CANDIDATES,
    FLAG_ADD,
    FLAG_HOLDING,
    FLAG_RELIEF,
    FLAG_REPORT,
    FLAG_PENALTY,
    FLAG_BUDGET,
    FLAG_MOST_MOVES,
    FLAG_TIME,
    FLAG_DATE,
    FLAG_LOCATION,
    FLAG_LON,
    FLAG_LAT,
    FLAG_X,
    FLAG_Y,
    FLAG_INCIDENT,
    FLAG_PRIORITY,
    FLAG_VEHICLE,
    FLAG_ZONE,
    FLAG_ORIGIN,
    FLAG_DISPATCHED,
    FLAG_ENROUTE,
    FLAG_ARRIVED,
    FLAG_DEPARTED,
    FLAG_AT_HOSPITAL,
    FLAG_CLEARED,
    FLAG_RESPONSE,
    FLAG_DELAY,
    FLAG_TURNOUT,
    FLAG_DRIVE,
    FLAG_SCENE,
    FLAG_TRANSPORT,
    FLAG_HANDOVER,
    FLAG_BUSY,
    FLAG_STATUS,
    FLAG_STATUS_TIME,
    FLAG_SHEET,
    FLAG_WHERE,
    FLAG_FROM,
    FLAG_TO,
    FLAG_DATES,
    FLAG_UTC_OFFSET,
    FLAG_UNIT,
    FLAG_CELL_SIZE,
    FLAG_RADIUS,
    FLAG_STATIONS,
    FLAG_BASES_WHERE,
    FLAG_HOSPITALS,
    FLAG_ZONES,
    FLAG_OSM,
    FLAG_SPEED,
    FLAG_THRESHOLD,
    FLAG_AMBULANCES,
    FLAG_COUNT,
    LAST_COMMON_FLAG = FLAG_HELP,
    FIRST_IMPORT_FLAG = FLAG_TIME,
    LAST_IMPORT_FLAG = FLAG_AMBULANCES
} flag;

typedef struct {
    bool has[FLAG_COUNT];
} flag_set;

/* A list that ends with FLAG_COUNT. */
#define FLAGS(...) ((const flag[]){__VA_ARGS__, FLAG_COUNT})

typedef struct {
    const char *name;
    char letter;
    const char *value; /* NULL if it takes none, and in brackets if it may be left out */
    const char *meaning;
} flag_spec;

extern const flag_spec flag_specs[FLAG_COUNT];

typedef struct {
    flag which;
    const char *value; /* "" if it has none */
} given_flag;

typedef struct {
    const char *command;
    char **words;        /* as typed, ending with NULL */
    const char *subject; /* the scenario, or what the command takes in its place */
    bool takes_files;    /* set by the caller: whether more may follow the scenario */
    bool output_is_made; /* likewise: whether -o names a thing to make */
    int file_count;
    const char *files[MOST_REPEATS];
    const char *value[FLAG_COUNT];          /* the last that was given, or NULL */
    const char *settings[MOST_REPEATS + 6]; /* from --set and its shorthands; ends with NULL */
    int flag_count;
    given_flag flags[MOST_REPEATS]; /* all of them, in order */
    char shorthands[4][LONGEST_SETTING];
    int threads;
    cb_format format;
} arguments;

/* words[0] is the command's name. Returns false after printing what is wrong. */
bool parse_arguments(int count, char **words, flag_set allowed, arguments *parsed);

/* Prints a complaint about the command line, and returns false. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
