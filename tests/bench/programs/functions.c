/* Twin of functions.alg: Kepler's equation, and a log-normal density. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

static double eccentric(double mean, double e)
{
    double x = mean, change;
    do {
        change = (x - e * sin(x) - mean) / (1 - e * cos(x));
        x -= change;
    } while (fabs(change) > 1e-9);
    return x;
}

static double density(double x, double sigma)
{
    double l = log(x);
    return exp(-(l * l) / (2 * (sigma * sigma))) / (x * sigma * sqrt(2 * M_PI));
}

int main(void)
{
    int64_t n, rounds, histogram[11] = { 0 };
    scanf("%" SCNd64 " %" SCNd64, &n, &rounds);
    double angles = 0, mass = 0;
    for (int64_t r = 1; r <= rounds; r++) {
        double e = 0.6 * r / rounds;
        for (int64_t i = 1; i <= n; i++) {
            double mean = 0.37 * i;
            int64_t turns = mean / (2 * M_PI);
            double anomaly = eccentric(mean - 2 * M_PI * turns, e);
            angles += fabs(atan(sqrt((1 + e) / (1 - e)) * sin(anomaly / 2)));
            histogram[(int64_t)(10 * anomaly / (2 * M_PI) + 0.5)]++;
            double x = 8.0 * i / n;
            mass += pow(x, e) * density(x, 0.5 + e);
        }
    }
    printf("%.12g %.12g %" PRId64 " %" PRId64 " \n", angles, mass, histogram[0], histogram[5]);
}
