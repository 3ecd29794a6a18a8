/* Twin of fft.alg: filtering by the radix-2 fast Fourier transform. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double *cosine, *sine;

static void exchange(double *a, double *b) { double t = *a; *a = *b; *b = t; }

static void transform(double *re, double *im, int64_t n, double direction)
{
    for (int64_t i = 0, j = 0; i < n - 1; i++) {
        if (i < j) { exchange(&re[i], &re[j]); exchange(&im[i], &im[j]); }
        int64_t k = n / 2;
        for (; k <= j; k /= 2) j -= k;
        j += k;
    }
    for (int64_t half = 1; half < n; half *= 2) {
        int64_t stride = n / (2 * half);
        for (int64_t k = 0; k < n; k += 2 * half)
            for (int64_t i = k; i < k + half; i++) {
                int64_t j = i + half;
                double wr = cosine[(i - k) * stride], wi = direction * sine[(i - k) * stride];
                double tr = wr * re[j] - wi * im[j], ti = wr * im[j] + wi * re[j];
                re[j] = re[i] - tr; im[j] = im[i] - ti;
                re[i] += tr; im[i] += ti;
            }
    }
}

int main(void)
{
    int64_t n, rounds;
    scanf("%" SCNd64 " %" SCNd64, &n, &rounds);
    double *x = malloc(n * sizeof *x), *y = malloc(n * sizeof *y), check = 0;
    cosine = malloc(n / 2 * sizeof *cosine);
    sine = malloc(n / 2 * sizeof *sine);
    for (int64_t i = 0; i < n / 2; i++) {
        double angle = 6.283185307179586 * i / n;
        cosine[i] = cos(angle); sine[i] = sin(angle);
    }
    for (int64_t r = 1; r <= rounds; r++) {
        for (int64_t i = 0; i < n; i++) { x[i] = (double)r / (i + r); y[i] = 0; }
        transform(x, y, n, -1);
        for (int64_t i = 0; i < n; i++) { x[i] /= n + i; y[i] /= n + i; }
        transform(x, y, n, 1);
        check = check + x[1] + fabs(y[n / 3]);
    }
    printf("%.12g \n", check);
    free(x); free(y); free(cosine); free(sine);
}
