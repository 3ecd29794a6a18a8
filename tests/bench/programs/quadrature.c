/* Twin of quadrature.alg: adaptive Simpson quadrature of a function pointer with its context. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

typedef double Integrand(double x, const double *context);

static double tolerance;

static double refine(Integrand *f, const double *context, double a, double b,
                     double fa, double fm, double fb, double whole, double eps)
{
    double m = (a + b) / 2;
    double fl = f((a + m) / 2, context), fr = f((m + b) / 2, context);
    double left = (m - a) / 6 * (fa + 4 * fl + fm), right = (b - m) / 6 * (fm + 4 * fr + fb);
    if (fabs(left + right - whole) <= 15 * eps) return left + right;
    return refine(f, context, a, m, fa, fl, fm, left, eps / 2) +
           refine(f, context, m, b, fm, fr, fb, right, eps / 2);
}

static double integral(Integrand *f, const double *context, double a, double b)
{
    double fa = f(a, context), fm = f((a + b) / 2, context), fb = f(b, context);
    return refine(f, context, a, b, fa, fm, fb, (b - a) / 6 * (fa + 4 * fm + fb), tolerance);
}

static double peak(double x, const double *c) { return 1 / (0.001 * *c + x * x); }

static double cusp(double x, const double *unused) { return x * sqrt(x); }

static double surface(double y, const double *context)
{
    double c = context[0], x = context[1];
    return (x + y) / (c + x * x * y);
}

static double slice(double x, const double *c)
{
    return integral(surface, (double[]){ *c, x }, 0, x);
}

int main(void)
{
    int64_t rounds;
    scanf("%lf %" SCNd64, &tolerance, &rounds);
    double line = 0, area = 0;
    for (int64_t r = 1; r <= rounds; r++) {
        double c = 1 + (double)r / rounds;
        line += integral(peak, &c, -1, 1);
        line += integral(cusp, NULL, 0, c);
        area += integral(slice, &c, 0, 2);
    }
    printf("%.12g %.12g \n", line, area);
}
