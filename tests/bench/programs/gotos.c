/* Twin of gotos.alg: Shell's sort, binary search and Horner's rule as structured loops. */
#include <inttypes.h>
#include <stdio.h>

static int64_t seed = 1;

static int64_t draw(int64_t limit)
{
    seed = 48271 * (seed % 44488) - 3399 * (seed / 44488);
    if (seed < 0) seed += 2147483647;
    return seed % limit;
}

static void sort(int64_t *a, int64_t n)
{
    int64_t gap = 4;
    while (gap < n) gap = 3 * gap + 1;
    while ((gap /= 3) > 0)
        for (int64_t i = gap; i < n; i++) {
            int64_t x = a[i], j = i;
            for (; j >= gap && a[j - gap] > x; j -= gap) a[j] = a[j - gap];
            a[j] = x;
        }
}

static int64_t rank(const int64_t *a, int64_t n, int64_t x)
{
    int64_t lo = 0, hi = n;
    while (lo < hi) {
        int64_t middle = (lo + hi + 1) / 2;
        if (a[middle - 1] <= x) lo = middle; else hi = middle - 1;
    }
    return lo;
}

static void horner(const double *c, int64_t degree, const double *x, double *y, int64_t n)
{
    for (int64_t i = 0; i < n; i++) y[i] = 0;
    for (int64_t k = degree; k >= 0; k--)
        for (int64_t i = 0; i < n; i++) y[i] = y[i] * x[i] + c[k];
}

int main(void)
{
    int64_t n, rounds, ranks = 0;
    scanf("%" SCNd64 " %" SCNd64, &n, &rounds);
    int64_t a[n];
    double x[n], y[n], c[101], total = 0;
    for (int64_t r = 1; r <= rounds; r++) {
        for (int64_t i = 0; i < n; i++) { a[i] = draw(100000); x[i] = a[i] / 100000.0; }
        sort(a, n);
        for (int64_t i = 0; i < n; i++) ranks += rank(a, n, draw(100000));
        for (int64_t i = 0; i <= 100; i++) c[i] = 1.0 / (i + r);
        horner(c, 100, x, y, n);
        total = total + y[0] + y[n - 1];
    }
    printf("%" PRId64 " %.12g \n", ranks, total);
}
