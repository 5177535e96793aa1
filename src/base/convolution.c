/* Takes the two terms as the real and imaginary parts of one sequence, a + ib. That, convolved with
 * itself, has the imaginary part 2 (a * b), so one transform each way is enough.
 *
 * The forward transform decimates in frequency and the inverse in time. The spectrum between them
 * is only squared, so it can stay in bit-reversed order. */
#include "base/convolution.h"

#include <math.h>

#include "base/lanes.h"

enum {
    EXACT_ANGLES = 256,
    BINS_IN_CACHE = 1024
};

typedef struct {
    double *restrict real;
    double *restrict imaginary;
    size_t bins;
} complex_bins;

/* Most angles are the sum of two whose functions were computed in full. */
static void fill_half_circle(double *cosine, double *sine, size_t span) {
    for (size_t k = 0; k < span; k++) {
        size_t fine = k % EXACT_ANGLES;
        size_t coarse = k - fine;
        if (fine == 0 || coarse == 0) {
            cosine[k] = cos(M_PI * (double)k / (double)span);
            sine[k] = sin(M_PI * (double)k / (double)span);
        } else {
            cosine[k] = cosine[coarse] * cosine[fine] - sine[coarse] * sine[fine];
            sine[k] = sine[coarse] * cosine[fine] + cosine[coarse] * sine[fine];
        }
    }
}

cb_status cb_convolution_init(cb_convolution *convolution, cb_pool *pool, size_t bins,
                              cb_error *error) {
    *convolution = (cb_convolution){
        .bins = bins,
        .term = {CB_NEW(pool, double, bins), CB_NEW(pool, double, bins)},
        .cosine = CB_NEW(pool, double, bins),
        .sine = CB_NEW(pool, double, bins),
    };
    CB_TRY(cb_pool_check(pool, error));
    fill_half_circle(convolution->cosine + bins / 2, convolution->sine + bins / 2, bins / 2);
    for (size_t at = bins / 2 - 1; at > 0; at--) {
        convolution->cosine[at] = convolution->cosine[2 * at];
        convolution->sine[at] = convolution->sine[2 * at];
    }
    return CB_OK;
}

CB_VECTORISED static void forward_pass(const cb_convolution *plan, complex_bins z, size_t span) {
    const double *cosine = plan->cosine + span;
    const double *sine = plan->sine + span;
    for (size_t first = 0; first < z.bins; first += 2 * span) {
#pragma omp simd
        for (size_t k = 0; k < span; k++) {
            size_t low = first + k;
            double real = z.real[low] - z.real[low + span];
            double imaginary = z.imaginary[low] - z.imaginary[low + span];
            z.real[low] += z.real[low + span];
            z.imaginary[low] += z.imaginary[low + span];
            z.real[low + span] = real * cosine[k] + imaginary * sine[k];
            z.imaginary[low + span] = imaginary * cosine[k] - real * sine[k];
        }
    }
}

CB_VECTORISED static void inverse_pass(const cb_convolution *plan, complex_bins z, size_t span) {
    const double *cosine = plan->cosine + span;
    const double *sine = plan->sine + span;
    for (size_t first = 0; first < z.bins; first += 2 * span) {
#pragma omp simd
        for (size_t k = 0; k < span; k++) {
            size_t low = first + k;
            double real = z.real[low + span] * cosine[k] - z.imaginary[low + span] * sine[k];
            double imaginary = z.imaginary[low + span] * cosine[k] + z.real[low + span] * sine[k];
            z.real[low + span] = z.real[low] - real;
            z.imaginary[low + span] = z.imaginary[low] - imaginary;
            z.real[low] += real;
            z.imaginary[low] += imaginary;
        }
    }
}

/* Also divides by the bins, as the inverse transform needs, and by the 2 of 2 (a * b). */
CB_VECTORISED static void square(const cb_convolution *plan, complex_bins z) {
    double scale = 1 / (2 * (double)plan->bins);
    for (size_t k = 0; k < z.bins; k++) {
        double real = z.real[k];
        double imaginary = z.imaginary[k];
        z.real[k] = (real * real - imaginary * imaginary) * scale;
        z.imaginary[k] = 2 * real * imaginary * scale;
    }
}

/* After one pass, each half is a problem of the same kind. */
static void convolve_with_itself(const cb_convolution *plan, complex_bins z) {
    size_t half = z.bins / 2;
    if (z.bins > BINS_IN_CACHE) {
        forward_pass(plan, z, half);
        convolve_with_itself(plan, (complex_bins){z.real, z.imaginary, half});
        convolve_with_itself(plan, (complex_bins){z.real + half, z.imaginary + half, half});
        inverse_pass(plan, z, half);
        return;
    }
    for (size_t span = half; span > 0; span /= 2) {
        forward_pass(plan, z, span);
    }
    square(plan, z);
    for (size_t span = 1; span <= half; span *= 2) {
        inverse_pass(plan, z, span);
    }
}

double *cb_convolve(const cb_convolution *convolution) {
    complex_bins z = {convolution->term[0], convolution->term[1], convolution->bins};
    convolve_with_itself(convolution, z);
    return convolution->term[1];
}
