/* Twin of tables.alg: a long table, with one printf a line. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

int main(void)
{
    int64_t n;
    scanf("%" SCNd64, &n);
    for (int64_t i = 1; i <= n; i++)
        printf("%" PRId64 " %" PRId64 " root %.12g reciprocal %.12g hex %" PRIx64 "\n",
               i, (i / 10) * (i / 10) - 1000 * i, sqrt(i), 1.0 / i, i);
}
