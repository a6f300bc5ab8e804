/* Prints the nanoseconds per fused multiply-add of one double at this core's peak rate. */
#include <math.h>
#include <stdio.h>
#include <time.h>

#if defined(__AVX512F__)
enum { LANES = 8 };
#elif defined(__AVX__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

/* Enough independent chains to hide the instruction's latency. */
enum { CHAINS = 12, ROUNDS = 4000000 };
typedef double Vector __attribute__((vector_size(8 * LANES)));

int main(int argc, char **argv) {
  double best = INFINITY, sink = 0;
  for (int run = 0; run < 60; run++) {
    Vector zero = {0}, half = zero + 0.5 * argc, chain[CHAINS];
    for (int i = 0; i < CHAINS; i++) chain[i] = zero + (double)(i + run);
    clock_t start = clock();
    for (long round = 0; round < ROUNDS; round++)
#pragma GCC unroll 12
      for (int i = 0; i < CHAINS; i++) chain[i] = chain[i] * half + half;
    for (int i = 0; i < CHAINS; i++) sink += chain[i][0];
    best = fmin(best, 1e9 * (clock() - start) / CLOCKS_PER_SEC);
  }
  printf("%.6f ns  check=%g\n", best / ROUNDS / CHAINS / LANES, sink);
  return 0;
}
