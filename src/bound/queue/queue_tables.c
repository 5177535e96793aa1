/* The set-up of queue_tables.h, and a test of stability: the offered load of calls that wait,
 * against the mean number on duty. */
#include "bound/queue/queue_tables.h"

#include "base/number.h"
#include "bound/queue/alike_lines.h"
#include "scenario/what_if.h"

/* Tables are built when they are first needed, and then serve every rule. */
typedef struct {
    cb_queue_tables *ready;
    cb_pool *pool;
    const cb_table_source *source;
    const cb_options *options;
} building;

static void note_quality(const building *job, const cb_tables *tables) {
    cb_queue_tables *ready = job->ready;
    cb_table_gaps gaps = cb_tables_gaps(tables);
    ready->gaps.coverage = cb_max(ready->gaps.coverage, gaps.coverage);
    ready->gaps.busy = cb_max(ready->gaps.busy, gaps.busy);
    for (size_t k = 0; k < tables->warnings.count; k++) {
        cb_notes_add(&ready->warnings, job->pool, "%s", tables->warnings.text[k]);
    }
}

static cb_status build_tables(const building *job, const cb_scenario *scenario,
                              const cb_tables *same_calls, cb_part_builder builder, void *context,
                              const cb_tables **out, cb_error *error) {
    cb_tables *tables = CB_NEW(job->pool, cb_tables, 1);
    CB_TRY(cb_pool_check(job->pool, error));
    *tables =
        (cb_tables){.scenario = scenario, .fleet = job->source->fleet, .same_calls = same_calls};
    cb_status status = cb_tables_fill_parts(tables, builder, context, job->options, error);
    cb_pool_adopt(job->pool, &tables->pool);
    CB_TRY(status);
    note_quality(job, tables);
    *out = tables;
    return CB_OK;
}

static cb_status solve_for_nearest(cb_tables *tables, cb_view_tables *part, void *context,
                                   const cb_options *options, cb_error *error) {
    const building *job = context;
    /* Another standard's ranking has the workload already. */
    if (part->ranking) {
        return cb_tables_solve(tables, part, NULL, options, error);
    }
    cb_workload workload = part->view->period->workload;
    double *least = CB_NEW(&tables->pool, double, workload.points);
    CB_TRY(cb_pool_check(&tables->pool, error));
    for (int point = 0; point < workload.points && !job->source->from_anywhere; point++) {
        least[point] = cb_least_response(&workload, point);
    }
    workload.sites = 1;
    workload.response = least;
    return cb_tables_solve(tables, part, &workload, options, error);
}

/* The tables from which a line's may borrow eta, or NULL. */
static const cb_tables *with_same_eta(const building *job, int line, bool every_site) {
    const cb_queue_tables *other = job->source->same_calls;
    if (other) {
        return (every_site ? other->nearest : other->placed)[line];
    }
    const cb_tables **built = every_site ? job->ready->nearest : job->ready->placed;
    for (int alike = 0; alike < line; alike++) {
        if (built[alike] && cb_lines_work_alike(job->source->scenario, alike, line)) {
            return built[alike];
        }
    }
    return NULL;
}

static cb_status need_tables(building *job, int line, bool every_site, cb_error *error) {
    const cb_table_source *source = job->source;
    const cb_tables **tables = every_site ? &job->ready->nearest[line] : &job->ready->placed[line];
    if (*tables) {
        return CB_OK;
    }
    const cb_scenario *alone = cb_scenario_of_line(source->scenario, line, job->pool);
    if (alone && every_site && source->from_anywhere) {
        alone = cb_scenario_without_turnout(alone, job->pool);
    }
    const cb_tables *same = with_same_eta(job, line, every_site);
    return every_site
               ? build_tables(job, alone, same, solve_for_nearest, job, tables, error)
               : build_tables(job, alone, same, source->builder, source->context, tables, error);
}

static cb_status draw_by_period(const building *job, cb_line_queue *queue, cb_error *error) {
    for (int period = 0; period < job->source->scenario->week->periods; period++) {
        CB_TRY(cb_busy_times_build(&queue->busy_times[period], job->pool,
                                   &cb_tables_part(queue->tables, period, 0)->eta_table, error));
    }
    return CB_OK;
}

/* From the largest cdf of any period, in the lines up to `last`. */
static cb_status draw_quickest(building *job, cb_line_queue *queue, int last, cb_error *error) {
    int periods = job->source->scenario->week->periods;
    int count = (last + 1) * periods;
    cb_eta_table *each = CB_NEW(job->pool, cb_eta_table, count);
    cb_eta_table *largest = CB_NEW(job->pool, cb_eta_table, 1);
    CB_TRY(cb_pool_check(job->pool, error));
    for (int k = 0; k < count; k++) {
        int line = k / periods;
        CB_TRY(need_tables(job, line, queue->has_every_site, error));
        const cb_tables *tables =
            queue->has_every_site ? job->ready->nearest[line] : job->ready->placed[line];
        each[k] = cb_tables_part(tables, k % periods, 0)->eta_table;
    }
    CB_TRY(cb_eta_largest(largest, job->pool, each, count, error));
    CB_TRY(cb_busy_times_build(&queue->busy_times[0], job->pool, largest, error));
    for (int period = 1; period < periods; period++) {
        queue->busy_times[period] = queue->busy_times[0];
    }
    return CB_OK;
}

static cb_line_queue *new_queue(cb_rule_queues *rule, int line) {
    cb_line_queue *queue = &rule->queues[rule->count++];
    queue->line = line;
    queue->line_share = cb_line_share(rule->scenario, line);
    queue->counts_waits = true;
    return queue;
}

static cb_status add_fifo(const building *job, cb_rule_queues *rule, cb_error *error) {
    const cb_table_source *source = job->source;
    if (!job->ready->tables) {
        const cb_tables *same = source->same_calls ? source->same_calls->tables : NULL;
        CB_TRY(build_tables(job, source->scenario, same, source->builder, source->context,
                            &job->ready->tables, error));
    }
    cb_line_queue *queue = new_queue(rule, 0);
    queue->tables = job->ready->tables;
    queue->line_share = 1;
    queue->queue_share = 1;
    return draw_by_period(job, queue, error);
}

static cb_status add_waiting_bound(building *job, cb_rule_queues *rule, int line, cb_error *error) {
    cb_line_queue *queue = new_queue(rule, line);
    queue->has_every_site = true;
    for (int above = 0; above <= line; above++) {
        queue->queue_share += cb_line_share(rule->scenario, above);
    }
    CB_TRY(draw_quickest(job, queue, line, error));
    queue->tables = job->ready->nearest[line];
    return CB_OK;
}

static cb_status add_by_priority(building *job, cb_rule_queues *rule, int line, cb_error *error) {
    int lowest = rule->scenario->line_count - 1;
    cb_line_queue *queue = new_queue(rule, line);
    queue->queue_share = 1;
    queue->counts_waits = line == lowest;
    CB_TRY(draw_quickest(job, queue, lowest, error));
    queue->tables = job->ready->placed[line];
    return line == lowest ? CB_OK : add_waiting_bound(job, rule, line, error);
}

static cb_status add_holding(building *job, cb_rule_queues *rule, int line, cb_error *error) {
    if (!cb_is_first_rank(rule->scenario, line)) {
        return add_waiting_bound(job, rule, line, error);
    }
    CB_TRY(need_tables(job, line, false, error));
    cb_line_queue *queue = new_queue(rule, line);
    queue->tables = job->ready->placed[line];
    queue->queue_share = queue->line_share;
    return draw_by_period(job, queue, error);
}

/* With one line, every rule takes calls in turn. */
static cb_status build_rule(building *job, cb_dispatch_rule dispatch, cb_error *error) {
    const cb_scenario *scenario = job->source->scenario;
    cb_rule_queues *rule = &job->ready->rules[dispatch];
    const cb_queue_tables *from_bases = job->source->from_bases;
    *rule = (cb_rule_queues){
        .scenario = scenario,
        .queues = CB_NEW(job->pool, cb_line_queue, 2 * scenario->line_count),
        .from_bases = from_bases ? &from_bases->rules[dispatch] : NULL,
        .draws = job->source->draws,
    };
    CB_TRY(cb_pool_check(job->pool, error));
    if (dispatch == CB_FIFO || scenario->line_count == 1) {
        return add_fifo(job, rule, error);
    }
    for (int line = 0; line < scenario->line_count; line++) {
        CB_TRY((dispatch == CB_HOLDING ? add_holding : add_by_priority)(job, rule, line, error));
    }
    return CB_OK;
}

cb_status cb_queue_tables_build(cb_queue_tables *ready, cb_pool *pool,
                                const cb_table_source *source, const cb_options *options,
                                cb_error *error) {
    const cb_scenario *scenario = source->scenario;
    *ready = (cb_queue_tables){
        .scenario = scenario,
        .tables = source->for_all_calls,
        .placed = CB_NEW(pool, const cb_tables *, scenario->line_count),
        .nearest = CB_NEW(pool, const cb_tables *, scenario->line_count),
    };
    building job = {
        .ready = ready,
        .pool = pool,
        .source = source,
        .options = options,
    };
    CB_TRY(cb_pool_check(pool, error));
    if (ready->tables) {
        note_quality(&job, ready->tables);
    }
    for (cb_dispatch_rule rule = 0; rule < CB_DISPATCH_RULES; rule++) {
        if (source->every_rule || rule == scenario->dispatch) {
            CB_TRY(build_rule(&job, rule, error));
        }
    }
    return cb_pool_check(pool, error);
}

bool cb_backlog_never_clears(const cb_tables *tables, double rate, const cb_roster *roster) {
    double shares[CB_MOST_PERIODS];
    double busy = 0;
    cb_period_shares(tables->scenario->week, CB_MINUTES_A_WEEK, shares);
    for (int period = 0; period < tables->scenario->week->periods; period++) {
        busy += shares[period] *
                cb_eta_mean_busy_time(&cb_tables_part(tables, period, 0)->eta_table, 0);
    }
    return rate / 60 * busy >= roster->mean_on_duty;
}
