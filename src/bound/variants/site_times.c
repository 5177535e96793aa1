#include "bound/variants/site_times.h"

#include <string.h>

#include "base/parallel.h"

enum {
    PATCH_PAIRS = 27000000, /* patches times points, which bounds memory and work */
    MOST_PATCHES = 16000,
    DISTRICTS = 600
};

typedef struct {
    cb_field *field;
    const cb_sites *sites;
    cb_groups patches;
    cb_paths *searches; /* these two for each worker */
    double *minutes;
} surveying;

static void record_column(const surveying *job, int place, const double *minutes) {
    cb_field *field = job->field;
    double allowance = cb_scenario_allowance(field->scenario);
    uint16_t *least = field->least + cb_field_row(field, place);
    uint16_t *sampled = field->sampled + cb_field_row(field, place);
    uint64_t *word = field->covers + place / 64;
    memset(least, 0xFF, (size_t)field->patches * sizeof *least);
    for (int site = 0; site < field->sites; site++) {
        uint16_t *ticks = &least[job->patches.group[site]];
        *ticks = cb_ticks(minutes[site]) < *ticks ? cb_ticks(minutes[site]) : *ticks;
        if (!cb_is_late(minutes[site], allowance)) {
            word[(size_t)site * field->words] |= (uint64_t)1 << place % 64;
        }
    }
    for (int patch = 0; patch < field->patches; patch++) {
        sampled[patch] = cb_ticks(minutes[job->patches.first[patch]] + 0.999 / CB_TICKS_A_MINUTE);
    }
}

/* A task takes the points of one word of bits. */
static cb_status survey_word(void *context, cb_task task) {
    const surveying *job = context;
    double *minutes = job->minutes + (size_t)task.worker * (size_t)job->field->sites;
    cb_chunk chunk = cb_chunk_at((size_t)job->field->points, 64, task.index);
    for (size_t place = chunk.first; place < chunk.end; place++) {
        cb_sites_column(job->sites, &job->searches[task.worker], job->field->point[place], minutes);
        record_column(job, (int)place, minutes);
    }
    return CB_OK;
}

static cb_status lay_out(surveying *job, cb_pool *pool, cb_error *error) {
    cb_field *field = job->field;
    const cb_sites *sites = job->sites;
    const cb_scenario *scenario = sites->scenario;
    cb_surface surface = scenario->travel.surface;
    int most = cb_min_int(MOST_PATCHES, PATCH_PAIRS / field->points);
    field->point = cb_hilbert_order(pool, surface, scenario->demand.position, field->points);
    field->weight = CB_NEW(pool, double, field->points);
    field->scored = CB_NEW(pool, double, field->points);
    field->covers = CB_NEW_TABLE(pool, uint64_t, field->sites, field->words);
    job->patches = cb_group_positions(pool, surface, sites->position, sites->count, most);
    field->patches = job->patches.count;
    field->least = CB_NEW_TABLE(pool, uint16_t, field->points, field->patches);
    field->sampled = CB_NEW_TABLE(pool, uint16_t, field->points, field->patches);
    cb_position *centres = sites->position ? CB_NEW(pool, cb_position, field->patches) : NULL;
    CB_TRY(cb_pool_check(pool, error));
    for (int place = 0; place < field->points; place++) {
        field->weight[place] = scenario->workload.weight[field->point[place]];
        field->scored[place] = scenario->scored[field->point[place]];
    }
    for (int patch = 0; centres && patch < field->patches; patch++) {
        centres[patch] = sites->position[job->patches.first[patch]];
    }
    field->districts = cb_group_positions(pool, surface, centres, field->patches, DISTRICTS);
    return cb_pool_check(pool, error);
}

cb_status cb_field_build(cb_field *field, cb_pool *pool, const cb_sites *sites,
                         const cb_options *options, cb_error *error) {
    int workers = cb_options_threads(options);
    int points = sites->scenario->demand.count;
    *field = (cb_field){
        .scenario = sites->scenario,
        .points = points,
        .sites = sites->count,
        .words = cb_chunks((size_t)points, 64),
    };
    surveying job = {
        .field = field,
        .sites = sites,
        .searches = cb_sites_searches(sites, pool, workers),
        .minutes = CB_NEW_TABLE(pool, double, workers, sites->count),
    };
    CB_TRY(lay_out(&job, pool, error));
    cb_job work = {survey_word, &job, field->words, "Measuring from everywhere", CB_WHOLE_STAGE};
    return cb_parallel(work, options, error);
}
