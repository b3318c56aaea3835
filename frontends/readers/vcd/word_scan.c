#include "readers/vcd/word_scan.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#define ALWAYS_INLINE inline __attribute__((always_inline))
/* The most that is usual: an instant of a bus takes 13 bytes or more. */
#define STAMPS_IN_A_BLOCK 5

/* Bit n is about byte n of a block. */
typedef struct {
    uint64_t spaces, newlines;
} block_masks;

typedef block_masks classifier(const char *block, char newline);
/* Writes base + n for each of the `count` bits n that are set, and may write junk after them. */
typedef void lister(uint64_t bits, size_t count, uint32_t base, uint32_t *out);

static ALWAYS_INLINE void scan_with(classifier *classify, lister *list, const char *text,
                                    size_t size, char newline, scan_result *result)
{
    uint64_t after_space = 1;
    size_t at = 0;
    size_t count = 0;
    size_t newlines = 0;
    for (; at < size && count < SCAN_ENOUGH; at += SCAN_BLOCK) {
        block_masks masks = classify(text + at, newline);
        uint64_t bounds = masks.spaces ^ (masks.spaces << 1 | after_space);
        size_t found = (size_t)__builtin_popcountll(bounds);
        list(bounds, found, (uint32_t)at, result->bounds + count);
        after_space = masks.spaces >> 63;
        count += found;
        newlines += (size_t)__builtin_popcountll(masks.newlines);
    }
    result->scanned = at;
    result->count = count;
    result->newlines = newlines;
}

/* One instruction, on a processor that has it. */
static ALWAYS_INLINE uint32_t lowest_bit(uint64_t bits)
{
    int place = bits != 0 ? __builtin_ctzll(bits) : 64;
    return (uint32_t)place;
}

/* In groups, since the exact count is too hard for the branch predictor. */
static ALWAYS_INLINE void list_in_groups(size_t group, uint64_t bits, size_t count, uint32_t base,
                                         uint32_t *out)
{
    for (size_t done = 0; done < count; done += group) {
#pragma GCC unroll 8
        for (size_t i = 0; i < group; i++) {
            out[done + i] = base + lowest_bit(bits);
            bits &= bits - 1;
        }
    }
}

static ALWAYS_INLINE void list_one_by_one(uint64_t bits, size_t count, uint32_t base, uint32_t *out)
{
    list_in_groups(8, bits, count, base, out);
}

/* Bit n is set where byte n of a block is the wanted one. */
typedef uint64_t matcher(const char *block, char wanted);

static ALWAYS_INLINE void scan_stamps_with(matcher *match, const char *text, size_t size,
                                           stamp_list *found)
{
    uint64_t after_line_feed = 0;
    size_t count = 0;
    for (size_t at = 0; at < size && count < STAMPS_ENOUGH; at += SCAN_BLOCK) {
        uint64_t line_feeds = match(text + at, '\n');
        uint64_t stamps = match(text + at, '#') & (line_feeds << 1 | after_line_feed);
        size_t in_block = (size_t)__builtin_popcountll(stamps);
        list_in_groups(STAMPS_IN_A_BLOCK, stamps, in_block, (uint32_t)at, found->offsets + count);
        after_line_feed = line_feeds >> 63;
        count += in_block;
    }
    found->count = count;
}

/* Bit n is set where byte n is under the limit, which is at most 80h. */
static ALWAYS_INLINE uint64_t bytes_under(uint64_t bytes, uint8_t limit)
{
    uint64_t reaches = ((bytes & EACH_BYTE(0x7F)) + EACH_BYTE(0x80 - limit)) | bytes;
    return (~reaches & EACH_BYTE(0x80)) * UINT64_C(0x0002040810204081) >> 56;
}

static ALWAYS_INLINE block_masks classify_portable(const char *block, char newline)
{
    block_masks masks = {0};
#pragma GCC unroll 8
    for (int at = 0; at < SCAN_BLOCK; at += 8) {
        uint64_t bytes = load_eight(block + at);
        masks.spaces |= (bytes_under(bytes, ' ' + 1) & ~bytes_under(bytes, 1)) << at;
        masks.newlines |= bytes_under(bytes ^ EACH_BYTE(newline), 1) << at;
    }
    return masks;
}

static void scan_portable(const char *text, size_t size, char newline, scan_result *result)
{
    scan_with(classify_portable, list_one_by_one, text, size, newline, result);
}

static ALWAYS_INLINE uint64_t match_portable(const char *block, char wanted)
{
    return classify_portable(block, wanted).newlines;
}

static void scan_stamps_portable(const char *text, size_t size, stamp_list *found)
{
    scan_stamps_with(match_portable, text, size, found);
}

#if defined(__x86_64__)

#define WITH_AVX512 __attribute__((target("avx512f,avx512bw,avx512vbmi2,popcnt")))

static WITH_AVX2 ALWAYS_INLINE block_masks classify_avx2(const char *block, char newline)
{
    block_masks masks = {0};
#pragma GCC unroll 2
    for (int at = 0; at < SCAN_BLOCK; at += 32) {
        __m256i bytes = _mm256_loadu_si256((const void *)(block + at));
        __m256i spaces = _mm256_and_si256(_mm256_cmpgt_epi8(bytes, _mm256_setzero_si256()),
                                          _mm256_cmpgt_epi8(_mm256_set1_epi8(' ' + 1), bytes));
        __m256i newlines = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(newline));
        masks.spaces |= (uint64_t)(uint32_t)_mm256_movemask_epi8(spaces) << at;
        masks.newlines |= (uint64_t)(uint32_t)_mm256_movemask_epi8(newlines) << at;
    }
    return masks;
}

static WITH_AVX2 void scan_avx2(const char *text, size_t size, char newline, scan_result *result)
{
    scan_with(classify_avx2, list_one_by_one, text, size, newline, result);
}

static WITH_AVX2 ALWAYS_INLINE uint64_t match_avx2(const char *block, char wanted)
{
    return classify_avx2(block, wanted).newlines;
}

static WITH_AVX2 void scan_stamps_avx2(const char *text, size_t size, stamp_list *found)
{
    scan_stamps_with(match_avx2, text, size, found);
}

static WITH_AVX512 ALWAYS_INLINE block_masks classify_avx512(const char *block, char newline)
{
    __m512i bytes = _mm512_loadu_si512(block);
    __m512i less_one = _mm512_sub_epi8(bytes, _mm512_set1_epi8(1));
    return (block_masks){_mm512_cmplt_epu8_mask(less_one, _mm512_set1_epi8(' ')),
                         _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(newline))};
}

static WITH_AVX512 ALWAYS_INLINE void list_avx512(uint64_t bits, size_t count, uint32_t base,
                                                  uint32_t *out)
{
    const __m512i indices = _mm512_set_epi64(
        0x3F3E3D3C3B3A3938, 0x3736353433323130, 0x2F2E2D2C2B2A2928, 0x2726252423222120,
        0x1F1E1D1C1B1A1918, 0x1716151413121110, 0x0F0E0D0C0B0A0908, 0x0706050403020100);
    __m512i chosen = _mm512_maskz_compress_epi8(bits, indices);
    for (size_t done = 0; done < count; done += 32) {
#pragma GCC unroll 2
        for (size_t i = 0; i < 32; i += 16) {
            __m512i wide = _mm512_cvtepu8_epi32(_mm512_castsi512_si128(chosen));
            _mm512_storeu_si512(out + done + i,
                                _mm512_add_epi32(wide, _mm512_set1_epi32((int)base)));
            chosen = _mm512_alignr_epi32(chosen, chosen, 4);
        }
    }
}

static WITH_AVX512 void scan_avx512(const char *text, size_t size, char newline,
                                    scan_result *result)
{
    scan_with(classify_avx512, list_avx512, text, size, newline, result);
}

#endif

scanner *scanner_at(size_t index)
{
#if defined(__x86_64__)
    if (index == 1 && has_avx2()) {
        return scan_avx2;
    }
    if (index == 2 && has_avx2() && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vbmi2")) {
        return scan_avx512;
    }
#endif
    return index == 0 ? scan_portable : NULL;
}

stamp_scanner *stamp_scanner_at(size_t index)
{
#if defined(__x86_64__)
    if (index == 1 && has_avx2()) {
        return scan_stamps_avx2;
    }
#endif
    return index == 0 ? scan_stamps_portable : NULL;
}
