/* Times Arb at 50 digits on one thread, and prints the best time as "seconds X".
 *
 *   arb product N     the product of the matrices of ReferenceProductBenchmark
 *   arb eig N FILE    eigenvalues and right eigenvectors of the N*N doubles in FILE, row by row
 */
#include <acb_mat.h>
#include <arb_mat.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { BITS = 167, PRODUCT_REPEATS = 3 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void fill(arb_mat_t matrix, slong n, slong step) {
  arb_mat_init(matrix, n, n);
  for (slong place = 0; place < n * n; place++) {
    arb_ptr entry = arb_mat_entry(matrix, place / n, place % n);
    arb_set_si(entry, place * step % 2003 - 1001);
    arb_div_ui(entry, entry, 1009, BITS);
    arb_get_mid_arb(entry, entry);
  }
}

static double product(slong n) {
  arb_mat_t a, b, c;
  fill(a, n, 7919);
  fill(b, n, 104729);
  arb_mat_init(c, n, n);
  double best = 1e99;
  for (int repeat = 0; repeat < PRODUCT_REPEATS; repeat++) {
    double start = now();
    arb_mat_approx_mul(c, a, b, BITS);
    double time = now() - start;
    best = time < best ? time : best;
  }
  return best;
}

static double eig(slong n, const char *name) {
  acb_mat_t a, vectors;
  acb_mat_init(a, n, n);
  acb_mat_init(vectors, n, n);
  FILE *file = fopen(name, "rb");
  for (slong place = 0; place < n * n; place++) {
    double entry;
    if (file == NULL || fread(&entry, sizeof entry, 1, file) != 1) {
      fprintf(stderr, "Cannot read %ld doubles from %s.\n", n * n, name);
      exit(2);
    }
    acb_set_d(acb_mat_entry(a, place / n, place % n), entry);
  }
  fclose(file);
  double start = now();
  acb_mat_approx_eig_qr(_acb_vec_init(n), NULL, vectors, a, NULL, 0, BITS);
  return now() - start;
}

int main(int count, char **words) {
  if (count == 3 && strcmp(words[1], "product") == 0) {
    printf("seconds %g\n", product(atol(words[2])));
  } else if (count == 4 && strcmp(words[1], "eig") == 0) {
    printf("seconds %g\n", eig(atol(words[2]), words[3]));
  } else {
    fputs("Usage: arb product N | arb eig N FILE\n", stderr);
    return 2;
  }
  return 0;
}
