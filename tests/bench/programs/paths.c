/* Twin of paths.alg: Dijkstra's shortest paths with a binary heap. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Edge { struct Edge *next; int64_t target, cost; } Edge;
typedef struct { int64_t key, item; } Entry;
typedef struct { Entry *at; int64_t size; } Heap;

static int64_t seed = 1;

static int64_t draw(int64_t limit)
{
    seed = 48271 * (seed % 44488) - 3399 * (seed / 44488);
    if (seed < 0) seed += 2147483647;
    return seed % limit;
}

static void insert(Heap *heap, Entry entry)
{
    int64_t hole = ++heap->size;
    for (; hole > 1 && heap->at[hole / 2].key > entry.key; hole /= 2)
        heap->at[hole] = heap->at[hole / 2];
    heap->at[hole] = entry;
}

static Entry remove_least(Heap *heap)
{
    Entry *at = heap->at, least = at[1], last = at[heap->size];
    int64_t size = --heap->size, hole = 1;
    for (int64_t child; (child = 2 * hole) <= size; hole = child) {
        if (child < size && at[child + 1].key < at[child].key) child++;
        if (at[child].key >= last.key) break;
        at[hole] = at[child];
    }
    at[hole] = last;
    return least;
}

int main(void)
{
    int64_t n, rounds, reached = 0, total = 0;
    scanf("%" SCNd64 " %" SCNd64, &n, &rounds);
    Edge *edges = malloc(6 * n * sizeof *edges), **first = calloc(n, sizeof *first);
    int64_t *distance = malloc(n * sizeof *distance);
    Heap heap = { malloc((6 * n + 2) * sizeof(Entry)), 0 };
    for (Edge *e = edges; e < edges + 6 * n; e++) {
        int64_t from = draw(n);
        e->target = draw(n); e->cost = 1 + draw(100);
        e->next = first[from]; first[from] = e;
    }
    for (int64_t source = 0; source < rounds; source++) {
        for (int64_t i = 0; i < n; i++) distance[i] = 1000000000;
        distance[source] = 0;
        insert(&heap, (Entry){ 0, source });
        while (heap.size > 0) {
            Entry least = remove_least(&heap);
            if (least.key != distance[least.item]) continue;
            reached++; total += least.key;
            for (const Edge *e = first[least.item]; e; e = e->next)
                if (least.key + e->cost < distance[e->target]) {
                    distance[e->target] = least.key + e->cost;
                    insert(&heap, (Entry){ least.key + e->cost, e->target });
                }
        }
    }
    printf("%" PRId64 " %" PRId64 " \n", reached, total);
    free(edges); free(first); free(distance); free(heap.at);
}
