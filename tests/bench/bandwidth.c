// Prints the memory bandwidth in bytes a second, read plus write, of a[i] *= s over 1 GiB. Each
// OpenMP thread sweeps one stream of its own.
#include "base/memory.h"

#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { BYTES = 1 << 30, COUNT = BYTES / sizeof(double), SWEEPS = 5 };

// Returns the seconds taken.
static double sweep(double *values, double factor) {
    double start = omp_get_wtime();
#pragma omp parallel for simd schedule(static)
    for (size_t i = 0; i < COUNT; i++)
        values[i] *= factor;
    return omp_get_wtime() - start;
}

static int compare_times(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

int main(void) {
    Error error = {0};
    double *values = memory_map(BYTES, &error);
    if (!values) {
        fputs(error.text, stderr);
        return EXIT_FAILURE;
    }
    // The thread that first touches a page decides which memory holds it.
#pragma omp parallel for simd schedule(static)
    for (size_t i = 0; i < COUNT; i++)
        values[i] = 1;

    double seconds[SWEEPS];
    for (int i = 0; i < SWEEPS; i++)
        seconds[i] = sweep(values, 1.0001);
    qsort(seconds, SWEEPS, sizeof *seconds, compare_times);
    printf("%.0f\n", 2.0 * BYTES / seconds[SWEEPS / 2]);
    memory_unmap(values, BYTES);
    return EXIT_SUCCESS;
}
