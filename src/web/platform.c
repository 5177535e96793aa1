#include "web/platform.h"

#include <stdlib.h>
#include <string.h>

static bool has_missed_a_library;

bool web_has_missed_a_library(void) {
    return has_missed_a_library;
}

void *web_dlopen(const char *name, int flags) {
    (void)name;
    (void)flags;
    has_missed_a_library = true;
    return NULL;
}

typedef struct {
    size_t size;
    int (*compare)(const void *, const void *);
    char *spare; /* with room for half the items */
} sorting;

static void merge_sort(const sorting *job, char *items, size_t count) {
    if (count < 2) {
        return;
    }
    size_t half = count / 2 * job->size;
    char *right = items + half;
    const char *end = items + count * job->size;
    merge_sort(job, items, count / 2);
    merge_sort(job, right, count - count / 2);
    char *left = memcpy(job->spare, items, half);
    for (; left < job->spare + half; items += job->size) {
        char **next = right < end && job->compare(right, left) < 0 ? &right : &left;
        memcpy(items, *next, job->size);
        *next += job->size;
    }
}

void web_qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    sorting job = {size, compare, malloc(count / 2 * size + 1)};
    if (job.spare) {
        merge_sort(&job, items, count);
    } else {
        qsort(items, count, size, compare);
    }
    free(job.spare);
}
