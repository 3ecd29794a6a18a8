/* Twin of eigen.alg: Jacobi's rotations, with parameters and local counters. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

static double a[60][60], v[60][60];

static void setup(int64_t n, int64_t round)
{
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++) {
            a[i][j] = (double)(i + j + 2) / (round + (i - j) * (i - j));
            v[i][j] = i == j;
        }
}

static double off_diagonal(int64_t n)
{
    double off = 0;
    for (int64_t i = 0; i < n - 1; i++)
        for (int64_t j = i + 1; j < n; j++) off += a[i][j] * a[i][j];
    return off;
}

static void turn(double *x, double *y, double c, double s)
{
    double g = *x, h = *y;
    *x = c * g - s * h; *y = s * g + c * h;
}

static void rotate(int64_t n, int64_t p, int64_t q)
{
    double theta = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double t = 1 / (fabs(theta) + sqrt(1 + theta * theta));
    if (theta < 0) t = -t;
    double c = 1 / sqrt(1 + t * t), s = t * c;
    for (int64_t k = 0; k < n; k++) turn(&a[k][p], &a[k][q], c, s);
    for (int64_t k = 0; k < n; k++) {
        turn(&a[p][k], &a[q][k], c, s);
        turn(&v[p][k], &v[q][k], c, s);
    }
}

int main(void)
{
    int64_t n, rounds, rotations = 0;
    scanf("%" SCNd64 " %" SCNd64, &n, &rounds);
    double total = 0;
    for (int64_t round = 1; round <= rounds; round++) {
        setup(n, round);
        do {
            for (int64_t p = 0; p < n - 1; p++)
                for (int64_t q = p + 1; q < n; q++)
                    if (fabs(a[p][q]) > 1e-12) { rotate(n, p, q); rotations++; }
        } while (off_diagonal(n) > 1e-18);
        int64_t k = 0;
        for (int64_t i = 1; i < n; i++)
            if (a[i][i] > a[k][k]) k = i;
        total = total + a[k][k] + fabs(v[k][n - 1]);
    }
    printf("%" PRId64 " %.12g \n", rotations, total);
}
