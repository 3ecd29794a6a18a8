/* Twin of dynamic.alg: edit distances and knapsacks by dynamic programming. */
#include <inttypes.h>
#include <stdio.h>

static int64_t seed = 1;

static int64_t draw(int64_t limit)
{
    seed = 48271 * (seed % 44488) - 3399 * (seed / 44488);
    if (seed < 0) seed += 2147483647;
    return seed % limit;
}

static int64_t min(int64_t a, int64_t b) { return a < b ? a : b; }

static int64_t distance(const int64_t *s, const int64_t *t, int64_t n)
{
    int64_t d[n + 1][n + 1];
    for (int64_t i = 0; i <= n; i++) d[i][0] = d[0][i] = i;
    for (int64_t i = 1; i <= n; i++)
        for (int64_t j = 1; j <= n; j++)
            d[i][j] = min(min(d[i - 1][j], d[i][j - 1]) + 1,
                          d[i - 1][j - 1] + (s[i - 1] != t[j - 1]));
    return d[n][n];
}

static int64_t knapsack(const int64_t *weight, const int64_t *worth, int64_t n, int64_t capacity)
{
    int64_t best[capacity + 1];
    for (int64_t c = 0; c <= capacity; c++) best[c] = 0;
    for (int64_t i = 0; i < n; i++)
        for (int64_t c = capacity; c >= weight[i]; c--) {
            int64_t with = best[c - weight[i]] + worth[i];
            if (with > best[c]) best[c] = with;
        }
    return best[capacity];
}

int main(void)
{
    int64_t n, rounds, edits = 0, packed = 0;
    scanf("%" SCNd64 " %" SCNd64, &n, &rounds);
    int64_t s[n], t[n], weight[n], worth[n];
    for (int64_t r = 0; r < rounds; r++) {
        for (int64_t i = 0; i < n; i++) {
            s[i] = draw(4); t[i] = draw(4);
            weight[i] = 1 + draw(50); worth[i] = draw(1000);
        }
        edits += distance(s, t, n);
        packed += knapsack(weight, worth, n, 2 * n);
    }
    printf("%" PRId64 " %" PRId64 " \n", edits, packed);
}
