/* Fifth-order upwind finite differences with RK4, with the care that the HV kernel gets: Horner
 * stages, each one fused, vectorised pass, and ghost points in place of index wrapping.
 *
 *   ./upwind5 POINTS STEPS
 *
 * Carries exp(-100 (x - 1/2)^2) on [0,1] to T = 10; prints the best time and the largest error.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { GHOST = 8 };
static long n;

static double *field(void) { return (double *)aligned_alloc(64, (n + 2 * GHOST + 7) / 8 * 64) + GHOST; }

static double pulse(long j) { return exp(-100 * pow((double)j / n - 0.5, 2)); }

/* out = u - c h D in; out may be u. */
static inline void stage(double *in, const double *u, double *out, double c) {
  for (int g = 0; g < 3; g++) in[-1 - g] = in[n - 1 - g], in[n + g] = in[g];
  const double w[] = {c / 30, -c / 4, c, -c / 3, -c / 2, c / 20};
#pragma GCC ivdep
  for (long j = 0; j < n; j++)
    out[j] = u[j] + ((w[0] * in[j - 3] + w[1] * in[j - 2] + w[2] * in[j - 1]) + (w[3] * in[j] + w[4] * in[j + 1] + w[5] * in[j + 2]));
}

int main(int argc, char **argv) {
  if (argc != 3 || (n = atol(argv[1])) < GHOST) {
    fprintf(stderr, "usage: %s POINTS(>=%d) STEPS\n", argv[0], GHOST);
    return 2;
  }
  long steps = atol(argv[2]);
  double courant = 10.0 * n / steps, best = INFINITY, total = 0, error = 0;
  double *u = field(), *a = field(), *b = field();
  for (int run = 0; run < 3 || total < 2e9; run++) {
    for (long j = 0; j < n; j++) u[j] = pulse(j);
    clock_t start = clock();
    for (long s = 0; s < steps; s++) {
      stage(u, u, a, courant / 4);
      stage(a, u, b, courant / 3);
      stage(b, u, a, courant / 2);
      stage(a, u, u, courant);
    }
    double time = 1e9 * (clock() - start) / CLOCKS_PER_SEC;
    best = fmin(best, time), total += time;
  }
  for (long j = 0; j < n; j++) error = fmax(error, fabs(u[j] - pulse(j)));
  printf("%.0f ns  error=%.6g\n", best, error);
  return 0;
}
