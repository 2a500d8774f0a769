// The limit for the stft benchmark: Hann window, FFTW and dB, with every loop vectorised.
// Arguments: points, real or complex, new or reused (the map's memory), and the runs.
// Prints the times in ms, and the map's mean. The map is left a frame a row, which is the faster order.
#include <fftw3.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SAMPLES = 60 * 48000 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e3 * time.tv_sec + 1e-6 * time.tv_nsec;
}

// tfm's own series, since log10f does not vectorise and would triple the time.
static void to_decibels(float *restrict to, const float *restrict bins, int count, float scale) {
  for (int k = 0; k < count; k++) {
    float m = scale * (bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1]) + 1e-20f;
    int32_t bits;
    memcpy(&bits, &m, 4);
    int32_t octaves = (bits - 0x3f3504f3) >> 23;
    bits -= octaves * (1 << 23);
    memcpy(&m, &bits, 4);
    float t = (m - 1) / (m + 1), t2 = t * t;
    to[k] = 3.0103f * octaves + t * 8.68589f * (1 + t2 * (1.0f / 3 + t2 / 5));
  }
}

static void weigh(float *restrict to, const float *restrict from, const float *restrict by, int count) {
  for (int n = 0; n < count; n++) to[n] = from[n] * by[n];
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  int points = atoi(argv[1]), complex = !strcmp(argv[2], "complex");
  int reused = !strcmp(argv[3], "reused"), runs = atoi(argv[4]);
  int parts = complex ? 2 : 1, hop = points / 4, rows = complex ? points : points / 2 + 1;
  int columns = (SAMPLES - points) / hop + 1;

  float *samples = fftwf_alloc_real(parts * SAMPLES), *window = fftwf_alloc_real(parts * points);
  float *frame = fftwf_alloc_real(parts * points);
  fftwf_complex *bins = fftwf_alloc_complex(points);
  fftwf_plan plan = complex
      ? fftwf_plan_dft_1d(points, (fftwf_complex *)frame, bins, FFTW_FORWARD, FFTW_MEASURE)
      : fftwf_plan_dft_r2c_1d(points, frame, bins, FFTW_MEASURE);
  for (int n = 0; n < parts * SAMPLES; n++) samples[n] = drand48() - 0.5;
  for (int n = 0; n < parts * points; n++) {
    window[n] = pow(sin(M_PI * (n / parts) / points), 2) / (points / 2);
  }

  size_t pixels = (size_t)rows * columns;
  float *map = NULL;
  printf("{\"version\": \"%s\", \"times\": [", fftwf_version);
  for (int run = 0; run < runs; run++) {
    if (!reused) free(map);
    double start = now();
    if (!reused || !map) map = malloc(pixels * sizeof(float));
    for (int column = 0; column < columns; column++) {
      weigh(frame, samples + parts * column * hop, window, parts * points);
      fftwf_execute(plan);
      to_decibels(map + (size_t)column * rows, (float *)bins, rows, complex ? 1 : 2);
    }
    printf("%s%f", run ? ", " : "", now() - start);
  }
  double total = 0;
  for (size_t i = 0; i < pixels; i++) total += map[i];
  printf("], \"mean\": %f}\n", total / pixels);
}
