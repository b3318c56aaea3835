/* Reads the picture that a run should end with: decodes the file, finds the dots among its pixels,
 * and turns their colours into levels. */
#include <stdlib.h>
#include <string.h>

#include "image/bmp_file.h"
#include "image/find_dots.h"
#include "image/frames.h"
#include "image/netpbm_file.h"
#include "image/png_file.h"
#include "image/xbm_file.h"

enum { MAX_FILE_SIZE = 64 << 20, FIRST_READ = 1 << 16 };

const char *const image_expected_endings[] = {"ppm", "pgm", "pbm", "png", "bmp", "xbm", NULL};

typedef struct {
    uint8_t *bytes;
    size_t size;
} contents;

static bool read_stream(FILE *in, const char *path, contents *file, failure *error)
{
    for (size_t capacity = FIRST_READ; capacity <= MAX_FILE_SIZE; capacity *= 2) {
        uint8_t *grown = realloc(file->bytes, capacity);
        if (grown == NULL) {
            return fail_memory(error);
        }
        file->bytes = grown;
        file->size += fread(grown + file->size, 1, capacity - file->size, in);
        if (file->size < capacity) {
            return !ferror(in) || fail_errno(error, path, "read");
        }
    }
    return fail(error, "%s: an expected picture must be under %d MB", path, MAX_FILE_SIZE >> 20);
}

static bool read_file(const char *path, contents *file, failure *error)
{
    FILE *in = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (in == NULL) {
        fail_errno(error, path, "read");
        return fail_hint(error, "`oledsim render INPUT -o FILE.pbm` makes an expected picture");
    }
    bool whole = read_stream(in, path, file, error);
    if (in != stdin) {
        fclose(in);
    }
    return whole;
}

/* A text picture may have been through an editor that adds a byte-order mark, or writes UTF-16. */
static contents without_text_encoding(contents file)
{
    if (file.size >= 3 && memcmp(file.bytes, "\xEF\xBB\xBF", 3) == 0) {
        return (contents){file.bytes + 3, file.size - 3};
    }
    bool low_first = file.size >= 2 && memcmp(file.bytes, "\xFF\xFE", 2) == 0;
    bool high_first = file.size >= 2 && memcmp(file.bytes, "\xFE\xFF", 2) == 0;
    if (low_first || high_first) {
        file.size = file.size / 2 - 1;
        for (size_t i = 0; i < file.size; i++) {
            const uint8_t *unit = file.bytes + 2 * (i + 1);
            file.bytes[i] = unit[low_first] == 0 ? unit[high_first] : '?';
        }
    }
    return file;
}

typedef struct {
    raster image;
    int maxval;      /* of the file's samples, which the image holds stretched to 8 bits */
    bool is_sampled; /* the image has one pixel for each dot */
} decoded_picture;

static bool decode_png(const char *name, contents file, decoded_picture *picture, failure *error)
{
    png_dots dots = {0};
    if (!png_file_decode(name, file.bytes, file.size, &picture->image, &dots, error)) {
        return false;
    }
    if (dots.image.rgb != NULL) {
        raster_free(&picture->image);
        *picture = (decoded_picture){dots.image, dots.maxval, true};
    }
    return true;
}

static bool decode(const char *name, contents file, decoded_picture *picture, failure *error)
{
    if (png_file_recognise(file.bytes, file.size)) {
        return decode_png(name, file, picture, error);
    }
    if (bmp_recognise(file.bytes, file.size)) {
        return bmp_decode(name, file.bytes, file.size, &picture->image, error);
    }
    file = without_text_encoding(file);
    if (netpbm_recognise(file.bytes, file.size)) {
        return netpbm_decode(name, file.bytes, file.size, &picture->image, &picture->maxval, error);
    }
    if (xbm_recognise(file.bytes, file.size)) {
        picture->maxval = 1;
        return xbm_decode(name, file.bytes, file.size, &picture->image, error);
    }
    fail(error, "%s: %s", name,
         file.size == 0 ? "the file is empty" : "this is not a PNG, BMP, XBM, PBM, PGM or PPM");
    return fail_hint(error,
                     "convert it to PNG, or make one with `oledsim render INPUT -o FILE.pbm`");
}

/* The dots are looked for on the module as it stands before it is rotated. */
static bool sample(const char *name, decoded_picture *picture, const oledsim_module *module,
                   int rotation, failure *error)
{
    raster dots = {0};
    bool found = raster_turn(&picture->image, -rotation, error) &&
                 find_dots(name, &picture->image, module, &dots, error) &&
                 raster_turn(&dots, rotation, error);
    raster_free(&picture->image);
    picture->image = dots;
    return found;
}

static oledsim_frame *lit_dots_of(const raster *dots)
{
    dot_grid grid = {{0, 0, dots->width, dots->height}, dots->width, dots->height, NULL, 0};
    int threshold = dot_grid_lit_threshold(&grid, dots);
    oledsim_frame *frame = oledsim_frame_create(dots->width, dots->height, 1, 1);
    for (int i = 0; frame != NULL && i < dots->width * dots->height; i++) {
        uint32_t colour = raster_colour(dots, i % dots->width, i / dots->width);
        frame->levels[i] = colour_brightness(colour) > threshold;
    }
    return frame;
}

/* Grey glass takes a colour's strongest channel, so that a mock-up may be in the glass's colour. */
static oledsim_frame *levels_of(const raster *dots, int channels, int maxval)
{
    oledsim_frame *frame = oledsim_frame_create(dots->width, dots->height, channels, maxval);
    for (int i = 0; frame != NULL && i < dots->width * dots->height * channels; i++) {
        int value = channels > 1
                        ? dots->rgb[i]
                        : colour_brightness(raster_colour(dots, i % dots->width, i / dots->width));
        frame->levels[i] = (uint8_t)rescale_level(value, UINT8_MAX, maxval);
    }
    return frame;
}

static oledsim_frame *frame_of(const decoded_picture *picture, const oledsim_module *module)
{
    if (picture->maxval == 1 || module_is_monochrome(module)) {
        return lit_dots_of(&picture->image);
    }
    return levels_of(&picture->image, module_channels(module),
                     picture->maxval < UINT8_MAX ? picture->maxval : UINT8_MAX);
}

/* It may rewrite the file's bytes. */
static oledsim_frame *parse(const char *name, contents file, const oledsim_module *module,
                            int rotation, failure *error)
{
    decoded_picture picture = {.maxval = UINT8_MAX};
    oledsim_frame *frame = NULL;
    if (decode(name, file, &picture, error) &&
        (picture.is_sampled || sample(name, &picture, module, rotation, error))) {
        frame = frame_of(&picture, module);
        if (frame == NULL) {
            fail_memory(error);
        }
    }
    raster_free(&picture.image);
    return frame;
}

oledsim_frame *image_load_expected(const char *path, const oledsim_module *module, int rotation,
                                   failure *error)
{
    contents file = {0};
    oledsim_frame *frame =
        read_file(path, &file, error) ? parse(path, file, module, rotation, error) : NULL;
    free(file.bytes);
    return frame;
}

oledsim_frame *image_parse_expected(const char *name, const uint8_t *bytes, size_t size,
                                    const oledsim_module *module, int rotation, failure *error)
{
    contents copy = {malloc(size + 1), size};
    if (copy.bytes == NULL) {
        fail_memory(error);
        return NULL;
    }
    memcpy(copy.bytes, bytes, size);
    oledsim_frame *frame = parse(name, copy, module, rotation, error);
    free(copy.bytes);
    return frame;
}
