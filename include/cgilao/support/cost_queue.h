// A priority queue of ids by cost. With even costs they arrive in order, so entries go to a plain
// queue while that stays sorted, and only the others pay for the heap.
#pragma once

#include "cgilao/support/vector.h"

#include <stdbool.h>

struct queued {
    double cost;
    uint32_t id;
};

struct cost_queue {
    struct pool *pool;
    VECTOR(struct queued) sorted, heap;
    size_t next; // in `sorted`
};

static inline void queue_clear(struct cost_queue *queue) {
    queue->sorted.count = queue->heap.count = queue->next = 0;
}

static inline void queue_push(struct cost_queue *queue, struct queued entry) {
    if (queue->next == queue->sorted.count || LAST(queue->sorted).cost <= entry.cost) {
        PUSH(queue->pool, queue->sorted, entry);
        return;
    }
    RESERVE(queue->pool, queue->heap, 1);
    struct queued *heap = queue->heap.items;
    size_t at = queue->heap.count++;
    for (; at > 0 && heap[(at - 1) / 2].cost > entry.cost; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

static inline struct queued queue_pop_heap(struct cost_queue *queue) {
    struct queued *heap = queue->heap.items, least = heap[0], moved = POP(queue->heap);
    size_t at = 0, count = queue->heap.count;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].cost < heap[child].cost;
        if (heap[child].cost >= moved.cost)
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
    return least;
}

// False if the queue is empty.
static inline bool queue_pop(struct cost_queue *queue, struct queued *least) {
    bool has_sorted = queue->next < queue->sorted.count;
    if (queue->heap.count &&
        (!has_sorted || queue->heap.items[0].cost < queue->sorted.items[queue->next].cost))
        *least = queue_pop_heap(queue);
    else if (has_sorted)
        *least = queue->sorted.items[queue->next++];
    else
        return false;
    return true;
}
