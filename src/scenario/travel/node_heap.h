/* The nodes that a search has yet to settle, in a heap with the least key on top. */
#ifndef CB_SCENARIO_TRAVEL_NODE_HEAP_H
#define CB_SCENARIO_TRAVEL_NODE_HEAP_H

typedef struct {
    double key;
    int node;
} cb_heap_entry;

static inline void cb_heap_push(cb_heap_entry *heap, int *size, cb_heap_entry entry) {
    int at = (*size)++;
    while (at > 0 && heap[(at - 1) / 2].key > entry.key) {
        heap[at] = heap[(at - 1) / 2];
        at = (at - 1) / 2;
    }
    heap[at] = entry;
}

static inline cb_heap_entry cb_heap_pop(cb_heap_entry *heap, int *size) {
    cb_heap_entry top = heap[0];
    cb_heap_entry last = heap[--*size];
    int at = 0;
    for (int child = 1; child < *size; child = 2 * at + 1) {
        child += heap[child + 1].key < heap[child].key;
        if (heap[child].key >= last.key) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return top;
}

#endif
