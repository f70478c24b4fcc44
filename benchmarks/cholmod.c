/* The baseline: CHOLMOD orders, factors and solves one matrix, with its default settings. Prints the best time in seconds.
 * The file holds the size and the number of entries, then the upper triangle's row, column and value, all as doubles. */
#include <stdio.h>
#include <stdlib.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
    FILE *file = count == 3 ? fopen(arguments[1], "rb") : NULL;
    double item[3];
    if (!file || fread(item, sizeof(double), 2, file) != 2) {
        fputs("Usage: cholmod MATRIX RUNS\n", stderr);
        return 2;
    }
    cholmod_common common;
    cholmod_start(&common);
    size_t size = item[0];
    cholmod_triplet *entries = cholmod_allocate_triplet(size, size, item[1], 1, CHOLMOD_REAL, &common);
    for (; entries->nnz < entries->nzmax && fread(item, sizeof(double), 3, file) == 3; entries->nnz++) {
        ((int *) entries->i)[entries->nnz] = item[0];
        ((int *) entries->j)[entries->nnz] = item[1];
        ((double *) entries->x)[entries->nnz] = item[2];
    }
    cholmod_sparse *matrix = cholmod_triplet_to_sparse(entries, 0, &common);
    cholmod_dense *ones = cholmod_ones(size, 1, CHOLMOD_REAL, &common);
    double best = 1e9;
    for (int run = atoi(arguments[2]); run > 0; run--) {
        double start = now();
        cholmod_factor *factor = cholmod_analyze(matrix, &common);
        cholmod_factorize(matrix, factor, &common);
        cholmod_dense *solution = cholmod_solve(CHOLMOD_A, factor, ones, &common);
        double seconds = now() - start;
        if (common.status != CHOLMOD_OK || factor->minor != size) {
            return 1;
        }
        best = seconds < best ? seconds : best;
        cholmod_free_dense(&solution, &common);
        cholmod_free_factor(&factor, &common);
    }
    printf("%f\n", best);
    return 0;
}
