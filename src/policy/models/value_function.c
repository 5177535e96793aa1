#include "policy/models/value_function.h"

cb_value_function cb_value_function_new(int bases, int depth, cb_pool *pool) {
    return (cb_value_function){bases, depth, CB_NEW_TABLE(pool, double, bases, depth)};
}

cb_post cb_best_post(const cb_value_function *form, const int *count) {
    cb_post best = CB_NO_POST;
    for (int base = 0; base < form->bases; base++) {
        if (count[base] < form->depth) {
            cb_post post = {base, count[base], *cb_value_gain(form, base, count[base])};
            best = cb_post_precedes(post, best) ? post : best;
        }
    }
    return best;
}

cb_post cb_worst_post(const cb_value_function *form, const int *count) {
    cb_post worst = {-1, 0, INFINITY};
    for (int base = 0; base < form->bases; base++) {
        if (count[base] > 0) {
            cb_post post = {base, count[base] - 1, *cb_value_gain(form, base, count[base] - 1)};
            worst = cb_post_precedes(worst, post) ? post : worst;
        }
    }
    return worst;
}

cb_plan cb_list_of_values(const cb_value_function *form, cb_plan_kind kind, cb_pool *pool) {
    cb_plan list = {.kind = kind, .base = CB_NEW(pool, int, form->depth)};
    int *count = CB_NEW(pool, int, form->bases);
    for (; list.size < form->depth && !pool->failed; list.size++) {
        list.base[list.size] = cb_best_post(form, count).base;
        count[list.base[list.size]]++;
    }
    return list;
}

cb_value_function cb_values_of_list(const cb_plan *list, int bases, cb_pool *pool) {
    cb_value_function form = cb_value_function_new(bases, list->size, pool);
    int *count = CB_NEW(pool, int, bases);
    for (int k = 0; k < list->size && !pool->failed; k++) {
        *cb_value_gain(&form, list->base[k], count[list->base[k]]++) = list->size - k;
    }
    return form;
}
