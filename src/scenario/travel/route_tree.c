#include "scenario/travel/route_tree.h"

#include <limits.h>

cb_route_tree *cb_route_trees_new(cb_pool *pool, int count, int nodes) {
    cb_route_tree *trees = CB_NEW(pool, cb_route_tree, count);
    cb_route_step *steps = CB_NEW_TABLE(pool, cb_route_step, count, nodes);
    int *step_of = CB_NEW_TABLE(pool, int, count, nodes);
    if (pool->failed) {
        return NULL;
    }
    size_t row = (size_t)nodes;
    cb_prefer_huge_pages(steps, (size_t)count * row * sizeof *steps);
    cb_prefer_huge_pages(step_of, (size_t)count * row * sizeof *step_of);
    for (size_t k = 0; k < (size_t)count; k++) {
        trees[k] = (cb_route_tree){steps + k * row, step_of + k * row};
    }
    return trees;
}

static void search_all(cb_paths *paths, cb_path_tree *found, int source) {
    cb_paths_start(paths, source);
    for (int node = cb_paths_next(paths); node >= 0; node = cb_paths_next(paths)) {
        found->order[found->count++] = node;
        cb_paths_pass(paths, node);
    }
    cb_path_tree_weigh(found, paths);
}

static void lay_out_runs(cb_route_tree *tree, const cb_paths *paths, const cb_path_tree *found,
                         double off_road) {
    unsigned count = 0;
    for (int k = 0; k < found->count; k++) {
        int node = found->order[k];
        int parent = paths->previous[node];
        if (found->heaviest[parent] == node) {
            continue;
        }
        unsigned first = count;
        for (; node >= 0; node = found->heaviest[node]) {
            tree->step_of[node] = (int)count;
            unsigned onward = count == first ? (unsigned)tree->step_of[parent] : first;
            tree->steps[count] = (cb_route_step){paths->minutes[node] + off_road, node,
                                                 count == first, onward & INT_MAX};
            count++;
        }
    }
}

cb_status cb_route_tree_fill(cb_route_tree *tree, const cb_graph *backward, cb_access place,
                             cb_error *error) {
    cb_pool pool = {0};
    cb_paths paths = cb_paths_new(&pool, backward);
    cb_path_tree found = cb_path_tree_new(&pool, backward->nodes);
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        search_all(&paths, &found, place.node);
        lay_out_runs(tree, &paths, &found, place.minutes);
    }
    cb_pool_release(&pool);
    return status;
}

/* Of `count` steps with rising times, the last that is within `minutes`, as the first is. */
static const cb_route_step *last_within(const cb_route_step *steps, size_t count, double minutes) {
    while (count > 1) {
        size_t half = count / 2;
        steps += steps[half].minutes <= minutes ? half : 0;
        count -= half;
    }
    return steps;
}

const cb_route_step *cb_route_advance(const cb_route_tree *tree, int node, double minutes) {
    const cb_route_step *step = &tree->steps[tree->step_of[node]];
    while (step->minutes > minutes) {
        const cb_route_step *onward = &tree->steps[step->onward];
        if (!step->is_first && onward->minutes <= minutes) {
            return last_within(onward, (size_t)(step - onward), minutes);
        }
        step = onward;
    }
    return step;
}
