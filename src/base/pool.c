#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "base/text.h"

struct cb_allocation {
    struct cb_allocation *next;
};

void *cb_pool_alloc(cb_pool *pool, size_t count, size_t size, size_t alignment) {
    size_t header = sizeof(struct cb_allocation);
    size_t padding = alignment > header ? alignment : 0;
    struct cb_allocation *block = NULL;
    if (count <= (PTRDIFF_MAX - header - padding) / size) {
        block = calloc(1, header + padding + count * size);
    }
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    block->next = pool->blocks;
    pool->blocks = block;
    char *start = (char *)block + header;
    return start + (alignment - (uintptr_t)start % alignment) % alignment;
}

void *cb_pool_grow(cb_pool *pool, void *items, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity) {
        return items;
    }
    size_t larger = needed > 2 * *capacity ? needed : 2 * *capacity;
    void *moved = cb_pool_alloc(pool, larger, size, alignof(max_align_t));
    if (!moved) {
        return NULL;
    }
    if (*capacity > 0) {
        memcpy(moved, items, *capacity * size);
    }
    *capacity = larger;
    return moved;
}

char *cb_pool_copy(cb_pool *pool, const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = CB_NEW(pool, char, size);
    return copy ? memcpy(copy, text, size) : NULL;
}

char *cb_pool_vprintf(cb_pool *pool, const char *format, va_list values) {
    cb_text text = {0};
    cb_text_vprintf(&text, format, values);
    pool->failed |= text.failed;
    char *copy = text.failed ? NULL : cb_pool_copy(pool, cb_text_string(&text));
    cb_text_release(&text);
    return copy;
}

char *cb_pool_printf(cb_pool *pool, const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *text = cb_pool_vprintf(pool, format, values);
    va_end(values);
    return text;
}

void cb_prefer_huge_pages(void *items, size_t bytes) {
#ifdef MADV_HUGEPAGE
    size_t huge_page = 2 << 20;
    size_t skipped = (huge_page - (uintptr_t)items % huge_page) % huge_page;
    if (bytes > skipped + huge_page) {
        (void)madvise((char *)items + skipped, (bytes - skipped) / huge_page * huge_page,
                      MADV_HUGEPAGE);
    }
#else
    (void)items;
    (void)bytes;
#endif
}

void cb_pool_adopt(cb_pool *pool, cb_pool *other) {
    while (other->blocks) {
        struct cb_allocation *block = other->blocks;
        other->blocks = block->next;
        block->next = pool->blocks;
        pool->blocks = block;
    }
    pool->failed |= other->failed;
}

void cb_pool_release(cb_pool *pool) {
    struct cb_allocation *block = pool->blocks;
    *pool = (cb_pool){0};
    while (block) {
        struct cb_allocation *next = block->next;
        free(block);
        block = next;
    }
}
