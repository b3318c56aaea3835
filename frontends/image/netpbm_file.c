#include "image/netpbm_file.h"

#include <ctype.h>

#include "image/frames.h"

enum { PGM_MAXVAL = 15, PPM_MAXVAL = 63, LARGEST_MAXVAL = 65535, LARGEST_NUMBER = 1000000 };

/* ---- Writing ------------------------------------------------------------------------------- */

image_format netpbm_format_for(const oledsim_frame *levels)
{
    if (levels->channels > 1) {
        return IMAGE_PPM;
    }
    return levels->max_level > 1 ? IMAGE_PGM : IMAGE_PBM;
}

static void write_bits(FILE *out, const oledsim_frame *levels)
{
    fprintf(out, "P4\n%d %d\n", levels->width, levels->height);
    for (int y = 0; y < levels->height; y++) {
        for (int left = 0; left < levels->width; left += 8) {
            int byte = 0;
            for (int x = left; x < left + 8; x++) {
                byte |= frame_is_lit(levels, x, y) << (7 - x % 8);
            }
            fputc(byte, out);
        }
    }
}

void netpbm_write(FILE *out, image_format format, const oledsim_frame *levels)
{
    if (format == IMAGE_PBM) {
        write_bits(out, levels);
        return;
    }
    int channels = format == IMAGE_PPM ? RASTER_CHANNELS : 1;
    int maxval = format == IMAGE_PPM ? PPM_MAXVAL : PGM_MAXVAL;
    fprintf(out, "P%d\n%d %d\n%d\n", format == IMAGE_PPM ? 6 : 5, levels->width, levels->height,
            maxval);
    for (int y = 0; y < levels->height; y++) {
        for (int x = 0; x < levels->width; x++) {
            for (int c = 0; c < channels; c++) {
                fputc(rescale_level(frame_level(levels, x, y, c), levels->max_level, maxval), out);
            }
        }
    }
}

/* ---- Reading ------------------------------------------------------------------------------- */

typedef struct {
    const char *name;
    const uint8_t *next, *end;
    int line;
    const char *kind; /* "PBM", "PGM" or "PPM" */
    bool is_bitmap;
    int channels, maxval;
} cursor;

static void skip_comment(cursor *at)
{
    if (at->next < at->end && *at->next == '#') {
        while (at->next < at->end && *at->next != '\n' && *at->next != '\r') {
            at->next++;
        }
    }
}

static void skip_blanks(cursor *at)
{
    for (skip_comment(at); at->next < at->end && isspace(*at->next); skip_comment(at)) {
        at->line += *at->next++ == '\n';
    }
}

/* -1 unless a whole decimal number comes next. */
static int read_number(cursor *at)
{
    const uint8_t *start = at->next;
    int value = 0;
    while (at->next < at->end && isdigit(*at->next) && value < LARGEST_NUMBER) {
        value = value * 10 + (*at->next++ - '0');
    }
    bool ends_well = at->next == at->end || isspace(*at->next) || *at->next == '#';
    return at->next > start && ends_well ? value : -1;
}

static bool read_header_field(cursor *at, const char *what, int largest, int *value, failure *error)
{
    skip_blanks(at);
    *value = read_number(at);
    if (*value <= 0 || *value > largest || at->next == at->end) {
        fail(error, "%s:%d: the %s header has no valid %s", at->name, at->line, at->kind, what);
        return fail_hint(error, "the file begins with P1 to P6, then its width and its height, and "
                                "then, unless it is a PBM, its highest value");
    }
    return true;
}

/* Samples count from 0 in the order of the file. False if the value is out of range. */
static bool store_sample(const cursor *at, raster *image, size_t index, int value)
{
    if (value < 0 || value > at->maxval) {
        return false;
    }
    size_t copies = at->channels == 1 ? RASTER_CHANNELS : 1;
    for (size_t copy = 0; copy < copies; copy++) {
        image->rgb[index * copies + copy] = (uint8_t)rescale_level(value, at->maxval, UINT8_MAX);
    }
    return true;
}

static bool read_plain(cursor *at, raster *image, failure *error)
{
    int dots = image->width * image->height;
    for (int i = 0; i < dots * at->channels; i++) {
        int dot = i / at->channels;
        skip_blanks(at);
        if (at->next == at->end) {
            return fail(error, "%s:%d: the picture ends after %d of its %d dots", at->name,
                        at->line, dot, dots);
        }
        /* A PBM's digits need no blanks between them. */
        if (!store_sample(at, image, (size_t)i,
                          at->is_bitmap ? *at->next++ - '0' : read_number(at))) {
            return fail(error, "%s:%d: the dot at x %d, y %d is not a number from 0 to %d",
                        at->name, at->line, dot % image->width, dot / image->width, at->maxval);
        }
    }
    skip_blanks(at);
    return at->next == at->end ||
           fail(error, "%s:%d: there is more than the %d x %d dots that the header gives", at->name,
                at->line, image->width, image->height);
}

static int packed_sample(const cursor *at, const uint8_t *row, int index)
{
    if (at->is_bitmap) {
        return row[index / 8] >> (7 - index % 8) & 1;
    }
    return at->maxval > UINT8_MAX ? row[2 * index] << 8 | row[2 * index + 1] : row[index];
}

static bool unpack_rows(const cursor *at, ptrdiff_t stride, raster *image, failure *error)
{
    size_t stored = 0;
    for (int y = 0; y < image->height; y++) {
        for (int i = 0; i < image->width * at->channels; i++) {
            if (!store_sample(at, image, stored++, packed_sample(at, at->next + y * stride, i))) {
                return fail(error,
                            "%s: the dot at x %d, y %d is above the header's highest value, %d",
                            at->name, i / at->channels, y, at->maxval);
            }
        }
    }
    return true;
}

static bool read_packed(cursor *at, raster *image, failure *error)
{
    int sample_size = at->maxval > UINT8_MAX ? 2 : 1;
    ptrdiff_t stride =
        at->is_bitmap ? (image->width + 7) / 8 : image->width * at->channels * sample_size;
    ptrdiff_t wanted = stride * image->height;
    skip_comment(at);
    /* One blank ends the header. The length tells CR LF from CR and a first byte of 0Ah. */
    if (at->end - at->next == wanted + 2 && at->next[0] == '\r' && at->next[1] == '\n') {
        at->next++;
    }
    at->next += at->next < at->end;
    ptrdiff_t present = at->end - at->next;
    if (present < wanted) {
        return fail(error, "%s: the picture is cut off after %td of its %td bytes", at->name,
                    present, wanted);
    }
    if (!unpack_rows(at, stride, image, error)) {
        return false;
    }
    at->next += wanted;
    skip_blanks(at);
    if (at->next < at->end) {
        fail(error, "%s: a picture of %d x %d dots takes %td bytes, but there are %td", at->name,
             image->width, image->height, wanted, present);
        return fail_hint(error, "check the header, and that nothing converted the line endings");
    }
    return true;
}

bool netpbm_recognise(const uint8_t *bytes, size_t size)
{
    return size >= 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6';
}

bool netpbm_decode(const char *name, const uint8_t *bytes, size_t size, raster *image, int *maxval,
                   failure *error)
{
    if (!netpbm_recognise(bytes, size)) {
        return fail(error, "%s: this is not a PBM, PGM or PPM picture", name);
    }
    /* P1 to P3 are these three in text, and P4 to P6 the same in binary. */
    static const char *const kinds[] = {"PBM", "PGM", "PPM"};
    int kind = (bytes[1] - '1') % 3;
    cursor at = {.name = name,
                 .next = bytes + 2,
                 .end = bytes + size,
                 .line = 1,
                 .kind = kinds[kind],
                 .is_bitmap = kind == 0,
                 .channels = kind == 2 ? RASTER_CHANNELS : 1,
                 .maxval = 1};
    int width = 0;
    int height = 0;
    bool has_header = read_header_field(&at, "width", LARGEST_NUMBER, &width, error) &&
                      read_header_field(&at, "height", LARGEST_NUMBER, &height, error) &&
                      (at.is_bitmap ||
                       read_header_field(&at, "highest value", LARGEST_MAXVAL, &at.maxval, error));
    *maxval = at.maxval;
    return has_header && raster_create_for(name, width, height, image, error) &&
           (bytes[1] <= '3' ? read_plain : read_packed)(&at, image, error);
}
