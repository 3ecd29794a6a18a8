/* Twin of stencil.alg: heat on a square plate, and a wave along a string. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void diffuse(int64_t n, double old[n + 2][n + 2], double new[n + 2][n + 2])
{
    for (int64_t i = 1; i <= n; i++)
        for (int64_t j = 1; j <= n; j++)
            new[i][j] = 0.2 *
                (old[i][j] + old[i - 1][j] + old[i + 1][j] + old[i][j - 1] + old[i][j + 1]);
}

static void vibrate(int64_t m, const double *now, double *other)
{
    for (int64_t i = 1; i <= m; i++)
        other[i] = 2 * now[i] - other[i] + 0.25 * (now[i - 1] - 2 * now[i] + now[i + 1]);
}

int main(void)
{
    int64_t n, steps;
    scanf("%" SCNd64 " %" SCNd64, &n, &steps);
    int64_t m = 50 * n;
    double (*a)[n + 2] = malloc((n + 2) * sizeof *a), (*b)[n + 2] = malloc((n + 2) * sizeof *b);
    double *u = malloc((m + 2) * sizeof *u), *v = malloc((m + 2) * sizeof *v);
    for (int64_t i = 0; i <= n + 1; i++)
        for (int64_t j = 0; j <= n + 1; j++)
            a[i][j] = b[i][j] = i == 0 ? 100 : (double)j / (i + j);
    for (int64_t i = 0; i <= m + 1; i++) u[i] = v[i] = (double)(i * (m + 1 - i)) / m;
    for (int64_t t = 0; t < steps; t++) {
        diffuse(n, a, b); diffuse(n, b, a);
        vibrate(m, u, v); vibrate(m, v, u);
    }
    double heat = 0, swing = 0;
    for (int64_t i = 1; i <= n; i++)
        for (int64_t j = 1; j <= n; j++) heat += a[i][j];
    for (int64_t i = 1; i <= m; i++) swing += u[i];
    printf("%.12g %.12g \n", heat, swing);
    free(a); free(b); free(u); free(v);
}
