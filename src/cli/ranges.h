/* Numbers on the command line. */
#ifndef CB_CLI_RANGES_H
#define CB_CLI_RANGES_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MOST_VALUES = 2000
};

typedef struct {
    size_t count;
    double value[MOST_VALUES];
} number_list;

/* Digits with at most one point, and nothing else. */
bool parse_number(const char *text, double *value);

/* Numbers above zero and ranges first:last[:step], with commas between. */
bool parse_list(const char *text, number_list *list);

/* A whole number from 1 to a billion. */
bool is_count(double value);

#endif
