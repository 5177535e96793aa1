#ifndef CB_SCENARIO_CALL_SCORER_H
#define CB_SCENARIO_CALL_SCORER_H

/* Lets a variant of the bound score calls by what they found: so many ambulances free, and so many
 * of those at bases. A call that waited found none. */
typedef struct {
    double (*score)(const void *context, int free_count, int at_bases);
    /* If not NULL, replaces the time to the scene. */
    double (*response)(const void *context, int free_count, int at_bases, double uniform);
    const void *context;
} cb_call_scorer;

#endif
