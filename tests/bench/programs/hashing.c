/* Twin of hashing.alg: random words counted in a hash table with linear probing. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int64_t key, count; } Entry;

static int64_t seed = 1;

static int64_t draw(int64_t limit)
{
    seed = 48271 * (seed % 44488) - 3399 * (seed / 44488);
    if (seed < 0) seed += 2147483647;
    return seed % limit;
}

static int64_t hash(const int64_t *word, int64_t letters)
{
    int64_t h = 0;
    for (int64_t i = 0; i < letters; i++) h = (131 * h + word[i]) % 10000019;
    return h;
}

static Entry *find(Entry *table, int64_t size, int64_t key, int64_t *probes)
{
    int64_t p = 97 * key % size;
    while (table[p].count != 0 && table[p].key != key) {
        ++*probes;
        p = p == size - 1 ? 0 : p + 1;
    }
    return &table[p];
}

int main(void)
{
    int64_t size, rounds, word[6], probes = 0, distinct = 0, most = 0;
    scanf("%" SCNd64 " %" SCNd64, &size, &rounds);
    Entry *table = malloc(size * sizeof *table);
    for (int64_t r = 0; r < rounds; r++) {
        memset(table, 0, size * sizeof *table);
        for (int64_t i = 0; i < size; i++) {
            int64_t letters = 1 + draw(6);
            for (int64_t j = 0; j < letters; j++) word[j] = 1 + draw(26);
            int64_t h = hash(word, letters);
            Entry *entry = find(table, size, h, &probes);
            if (entry->count == 0) { entry->key = h; distinct++; }
            if (++entry->count > most) most = entry->count;
        }
    }
    printf("%" PRId64 " %" PRId64 " %" PRId64 " \n", distinct, probes, most);
    free(table);
}
