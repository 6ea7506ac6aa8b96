/* S6c steps with FFTW on one thread: step DIMENSION POINTS HALF TAU STEPS C0 C1 C2 C3 C4 WISDOM.
 *
 * Plans are measured, every factor is tabulated once, and the outer W of neighbouring steps are merged.
 * Prints the wall and CPU seconds of the steps, and the real part of the first component at the centre. */
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static size_t size;
static fftw_complex *state;

static double seconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

static void apply_potential(const fftw_complex *restrict phase) {
  for (size_t j = 0; j < size; j++) {
    state[j] *= phase[j];
    state[size + j] *= phase[j];
  }
}

/* exp(b tau T) is the matrix (p, q; -q*, p*), so a table holds p and q for each mode. */
static void apply_kinetic(const fftw_complex *restrict table) {
  for (size_t j = 0; j < size; j++) {
    fftw_complex p = table[2 * j], q = table[2 * j + 1], u = state[j], v = state[size + j];
    state[j] = p * u + q * v;
    state[size + j] = conj(p) * v - conj(q) * u;
  }
}

int main(int argc, char **argv) {
  if (argc != 12) return 2;
  int dimension = atoi(argv[1]), points = atoi(argv[2]), steps = atoi(argv[5]);
  double half = atof(argv[3]), tau = atof(argv[4]), c[5];
  for (int j = 0; j < 5; j++) c[j] = atof(argv[6 + j]);
  int shape[] = {points, points}, width = dimension == 1 ? 1 : points;
  size = (size_t)points * width;

  state = fftw_alloc_complex(2 * size);
  fftw_plan plans[2];
  fftw_import_wisdom_from_filename(argv[11]);
  for (int j = 0; j < 2; j++) {
    plans[j] = fftw_plan_many_dft(dimension, shape, 2, state, NULL, 1, size, state, NULL, 1, size,
                                  j ? FFTW_BACKWARD : FFTW_FORWARD, FFTW_MEASURE);
  }
  fftw_export_wisdom_to_filename(argv[11]);

  double of_t[] = {c[1], c[3]}, of_w[] = {c[0], c[2], c[4], 2 * c[4]};
  fftw_complex *t[2], *w[4];
  for (int j = 0; j < 2; j++) t[j] = fftw_alloc_complex(2 * size);
  for (int j = 0; j < 4; j++) w[j] = fftw_alloc_complex(size);
  for (size_t at = 0; at < size; at++) {
    int row = at / width, column = at % width;
    double x = -half + 2 * half * row / points, y = dimension == 1 ? 0 : -half + 2 * half * column / points;
    double k = M_PI / half * (row < points / 2 ? row : row - points);
    double l = M_PI / half * (column < points / 2 ? column : column - points);
    double omega = sqrt(k * k + l * l + 1), potential = dimension == 1 ? (1 - x) / (1 + x * x) : 0;
    for (int j = 0; dimension == 2 && j < 3; j++) {
      double angle = M_PI + 2 * M_PI / 3 * j;
      potential += cos(4 * M_PI / sqrt(3) * (cos(angle) * x + sin(angle) * y));
    }
    state[at] = exp(-(x * x + y * y) / 2);
    state[size + at] = exp(-((x - 1) * (x - 1) + y * y) / 2);
    for (int j = 0; j < 4; j++) w[j][at] = cexp(-I * of_w[j] * tau * potential);
    for (int j = 0; j < 2; j++) {
      double sinc = sin(of_t[j] * tau * omega) / omega;
      t[j][2 * at] = (cos(of_t[j] * tau * omega) - I * sinc) / size;
      t[j][2 * at + 1] = -I * sinc * (k - I * l) / size;
    }
  }

  double wall = seconds(CLOCK_MONOTONIC), cpu = seconds(CLOCK_PROCESS_CPUTIME_ID);
  apply_potential(w[2]);
  for (int step = 0; step < steps; step++) {
    fftw_complex *kinetic[] = {t[1], t[0], t[0], t[1]}, *phase[] = {w[1], w[0], w[1], w[step < steps - 1 ? 3 : 2]};
    for (int stage = 0; stage < 4; stage++) {
      fftw_execute(plans[0]);
      apply_kinetic(kinetic[stage]);
      fftw_execute(plans[1]);
      apply_potential(phase[stage]);
    }
  }
  printf("%.6f %.6f %.17g\n", seconds(CLOCK_MONOTONIC) - wall, seconds(CLOCK_PROCESS_CPUTIME_ID) - cpu,
         creal(state[(size_t)(points / 2) * width + width / 2]));
  return 0;
}
