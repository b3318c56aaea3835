/* Each frame holds only the pixels that have changed. Glass of one colour has one palette for the
 * whole file. Colour glass gets one for each frame, chosen for that frame's new pixels. */
#include "image/gif_file.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "base/output_file.h"
#include "image/frames.h"
#include "image/image.h"
#include "image/palette.h"

enum { UNCHANGED = PALETTE_COLOURS, LONGEST_DELAY = 65535 };

struct gif_file {
    output_file file;
    uint64_t size;
    GifFileType *gif;
    camera view;
    int width, height;
    bool has_frame_palettes;
    palette colours;
    raster photograph;
    uint32_t *shown, *next; /* a colour for each pixel, rounded so that no faint change counts */
    uint8_t *line;
};

typedef struct {
    int left, top, right, bottom; /* all inside it */
} region;

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int size)
{
    gif_file *self = gif->UserData;
    self->size += (uint64_t)size;
    return (int)fwrite(bytes, 1, (size_t)size, self->file.stream);
}

static ColorMapObject colour_map(const gif_file *self, GifColorType colours[PALETTE_COLOURS + 1])
{
    colours[UNCHANGED] = (GifColorType){0};
    for (int i = 0; i < PALETTE_COLOURS; i++) {
        uint32_t colour = self->colours.colours[i];
        colours[i] =
            (GifColorType){(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour};
    }
    return (ColorMapObject){
        .ColorCount = PALETTE_COLOURS + 1, .BitsPerPixel = 8, .Colors = colours};
}

static bool put_header(gif_file *self)
{
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    GifColorType colours[PALETTE_COLOURS + 1];
    ColorMapObject map = colour_map(self, colours);
    EGifSetGifVersion(self->gif, true);
    return EGifPutScreenDesc(self->gif, self->width, self->height, 8, 0, &map) == GIF_OK &&
           EGifPutExtensionLeader(self->gif, APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
           EGifPutExtensionBlock(self->gif, 11, "NETSCAPE2.0") == GIF_OK &&
           EGifPutExtensionBlock(self->gif, sizeof loop_for_ever, loop_for_ever) == GIF_OK &&
           EGifPutExtensionTrailer(self->gif) == GIF_OK;
}

static bool start(gif_file *self, const char *path, failure *error)
{
    camera view = self->view;
    camera_image_size(&view, &self->width, &self->height);
    size_t pixels = (size_t)self->width * (size_t)self->height;
    int code = 0;
    if (!output_open(&self->file, path, error) ||
        (!self->has_frame_palettes && !palette_choose_for_glass(&self->colours, &view, error))) {
        return false;
    }
    self->shown = malloc(pixels * sizeof *self->shown);
    self->next = malloc(pixels * sizeof *self->next);
    self->line = malloc((size_t)self->width);
    self->gif = EGifOpen(self, write_bytes, &code);
    if (self->shown == NULL || self->next == NULL || self->line == NULL || self->gif == NULL) {
        return fail_memory(error);
    }
    memset(self->shown, 0xFF, pixels * sizeof *self->shown); /* which is no colour */
    return put_header(self) || fail_errno(error, path, "write");
}

gif_file *gif_file_open(const char *path, const oledsim *sim, int scale, failure *error)
{
    gif_file *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    self->view = camera_for(sim, scale > 0 ? scale : IMAGE_GIF_SCALE);
    self->has_frame_palettes = module_channels(self->view.module) > 1;
    if (!start(self, path, error)) {
        gif_file_close(self);
        return NULL;
    }
    return self;
}

/* One pixel if nothing has changed, since a frame cannot be empty. */
static region changed_region(const gif_file *self)
{
    region changed = {self->width, self->height, 0, 0};
    for (int y = 0; y < self->height; y++) {
        const uint32_t *shown = self->shown + y * self->width;
        const uint32_t *next = self->next + y * self->width;
        if (memcmp(shown, next, (size_t)self->width * sizeof *next) == 0) {
            continue;
        }
        changed.top = y < changed.top ? y : changed.top;
        changed.bottom = y;
        for (int x = 0; x < changed.left; x++) {
            changed.left = shown[x] != next[x] ? x : changed.left;
        }
        for (int x = self->width - 1; x > changed.right; x--) {
            changed.right = shown[x] != next[x] ? x : changed.right;
        }
    }
    return changed.top < self->height ? changed : (region){0};
}

static bool put_frame(gif_file *self, region changed, int delay)
{
    GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT, .DelayTime = delay, .TransparentColor = UNCHANGED};
    GifByteType packed[4];
    int packed_size = (int)EGifGCBToExtension(&control, packed);
    int width = changed.right - changed.left + 1;
    GifColorType colours[PALETTE_COLOURS + 1];
    ColorMapObject map = colour_map(self, colours);
    bool written =
        EGifPutExtension(self->gif, GRAPHICS_EXT_FUNC_CODE, packed_size, packed) == GIF_OK &&
        EGifPutImageDesc(self->gif, changed.left, changed.top, width,
                         changed.bottom - changed.top + 1, false,
                         self->has_frame_palettes ? &map : NULL) == GIF_OK;
    for (int y = changed.top; written && y <= changed.bottom; y++) {
        uint32_t *shown = self->shown + y * self->width + changed.left;
        const uint32_t *next = self->next + y * self->width + changed.left;
        for (int x = 0; x < width; x++) {
            self->line[x] =
                shown[x] == next[x] ? UNCHANGED : palette_index(&self->colours, next[x]);
        }
        memcpy(shown, next, (size_t)width * sizeof *next);
        written = EGifPutLine(self->gif, self->line, width) == GIF_OK;
    }
    return written;
}

static void round_colours(gif_file *self)
{
    static const uint32_t top_six_bits = 0xFCFCFC;
    palette *colours = &self->colours;
    const uint8_t *pixel = self->photograph.rgb;
    for (int i = 0; i < self->width * self->height; i++, pixel += RASTER_CHANNELS) {
        uint32_t colour = (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
        self->next[i] = self->has_frame_palettes ? colour & top_six_bits
                                                 : colours->colours[palette_index(colours, colour)];
        if (self->has_frame_palettes && self->next[i] != self->shown[i]) {
            palette_offer(colours, self->next[i]);
        }
    }
    if (self->has_frame_palettes) {
        palette_choose(colours);
    }
}

bool gif_file_add(gif_file *self, const oledsim_frame *light, oledsim_time duration, failure *error)
{
    if (!camera_shoot(&self->view, light, &self->photograph, error)) {
        return false;
    }
    round_colours(self);
    region changed = changed_region(self);
    int64_t left = duration / (10 * OLEDSIM_MS);
    do {
        /* Halving leaves no sliver, which browsers would stretch. */
        int64_t delay = left <= LONGEST_DELAY ? left : LONGEST_DELAY / 2;
        if (!put_frame(self, changed, (int)delay)) {
            return fail_errno(error, self->file.path, "write");
        }
        changed = (region){0};
        left -= delay;
    } while (left > 0);
    return true;
}

/* The stream keeps any error in writing the trailer. */
static void end_encoder(gif_file *self)
{
    int code = 0;
    if (self->gif != NULL) {
        EGifCloseFile(self->gif, &code);
        self->gif = NULL;
    }
}

bool gif_file_commit(gif_file *self, failure *error)
{
    end_encoder(self);
    return output_commit(&self->file, error);
}

uint64_t gif_file_size(const gif_file *self)
{
    return self->size;
}

void gif_file_close(gif_file *self)
{
    if (self == NULL) {
        return;
    }
    end_encoder(self);
    output_discard(&self->file);
    raster_free(&self->photograph);
    free(self->shown);
    free(self->next);
    free(self->line);
    free(self);
}
