#include "readers/vcd/stamp_times.h"

size_t stamp_times_portable(const timescale *scale, stamp_run run, oledsim_time *times)
{
    const timescale own_scale = *scale; /* which no store to `times` can change */
    leading_digits leading = {0};
    size_t done = 0;
    for (; done < run.count; done++) {
        word ticks = {run.text + run.offsets[done] + 1, run.digits};
        if (!timescale_convert_plain(&own_scale, &leading, ticks, &times[done]) ||
            !is_white_space(ticks.text[run.digits])) {
            break;
        }
    }
    return done;
}

#if defined(__x86_64__)

#include <immintrin.h>

/* A stamp is loaded as the sixteen bytes that end with the white space after it. */
#define LOADED_BYTES 16
#define MOST_DIGITS (LOADED_BYTES - 1)
#define FIFTEEN_TIMES(x) x, x, x, x, x, x, x, x, x, x, x, x, x, x, x
#define IN_BOTH_HALVES(kind, ...) _mm256_setr_##kind(__VA_ARGS__, __VA_ARGS__)

/* The digits' values of two stamps, with zeros before them. Any byte that is not as it should be
 * leaves a trace in *excess. */
static inline WITH_AVX2 __m256i load_digits(const char *low, const char *high, __m256i kept,
                                            __m256i *excess)
{
    const __m256i least = IN_BOTH_HALVES(epi8, FIFTEEN_TIMES('0'), 1);
    const __m256i range = IN_BOTH_HALVES(epi8, FIFTEEN_TIMES(9), ' ' - 1);
    __m256i bytes = _mm256_loadu2_m128i((const void *)high, (const void *)low);
    __m256i digits = _mm256_and_si256(_mm256_sub_epi8(bytes, least), kept);
    *excess = _mm256_or_si256(*excess, _mm256_subs_epu8(digits, range));
    return digits;
}

/* Joins digits into pairs, and those into fours. The white space weighs nothing, so the last group
 * has a digit fewer, here and in each later step. */
static inline WITH_AVX2 __m256i join_fours(__m256i digits)
{
    const __m256i tens =
        IN_BOTH_HALVES(epi8, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 1, 0);
    const __m256i hundreds = IN_BOTH_HALVES(epi16, 100, 1, 100, 1, 100, 1, 10, 1);
    return _mm256_madd_epi16(_mm256_maddubs_epi16(digits, tens), hundreds);
}

/* Four stamps at a time. It leaves the last few, and any four of which one is not plain. */
static WITH_AVX2 size_t convert_fours(uint32_t picoseconds_per_tick, stamp_run run,
                                      oledsim_time *times)
{
    const __m256i ten_thousands = IN_BOTH_HALVES(epi16, 10000, 1, 1000, 1, 10000, 1, 1000, 1);
    const __m256i ten_million = _mm256_set1_epi64x(10000000);
    const __m256i tick = _mm256_set1_epi64x(picoseconds_per_tick);
    const __m256i kept = _mm256_broadcastsi128_si256(
        _mm_loadu_si128((const void *)(timescale_digit_masks + run.digits + 1)));
    const char *loaded = run.text + 1 + run.digits + 1 - LOADED_BYTES;
    size_t done = 0;
    for (; done + 4 <= run.count; done += 4) {
        const uint32_t *at = run.offsets + done;
        __m256i excess = _mm256_setzero_si256();
        __m256i even = join_fours(load_digits(loaded + at[0], loaded + at[2], kept, &excess));
        __m256i odd = join_fours(load_digits(loaded + at[1], loaded + at[3], kept, &excess));
        if (!_mm256_testz_si256(excess, excess)) {
            break;
        }
        /* Each 64 bits now hold a stamp: its first eight digits low, and its last seven high. */
        __m256i halves = _mm256_madd_epi16(_mm256_packus_epi32(even, odd), ten_thousands);
        __m256i ticks =
            _mm256_add_epi64(_mm256_mul_epu32(halves, ten_million), _mm256_srli_epi64(halves, 32));
        __m256i low_product = _mm256_mul_epu32(ticks, tick);
        __m256i high_product = _mm256_mul_epu32(_mm256_srli_epi64(ticks, 32), tick);
        _mm256_storeu_si256((void *)(times + done),
                            _mm256_add_epi64(low_product, _mm256_slli_epi64(high_product, 32)));
    }
    return done;
}

/* Whether a tick is a whole number of picoseconds, and no stamp of this length is out of range. */
static bool suits_vectors(const timescale *scale, size_t digits)
{
    if (digits < 1 || digits > MOST_DIGITS || scale->denominator != 1 ||
        scale->numerator > UINT32_MAX) {
        return false;
    }
    uint64_t highest = 0;
    for (size_t i = 0; i < digits; i++) {
        highest = 10 * highest + 9;
    }
    return highest <= scale->most_ticks;
}

#endif

size_t stamp_times(const timescale *scale, stamp_run run, oledsim_time *times)
{
    size_t done = 0;
#if defined(__x86_64__)
    if (has_avx2() && suits_vectors(scale, run.digits)) {
        done = convert_fours((uint32_t)scale->numerator, run, times);
    }
#endif
    stamp_run rest = {run.text, run.offsets + done, run.count - done, run.digits};
    return done + stamp_times_portable(scale, rest, times + done);
}
