/* A wave whose channels are stored apart, as tracks, which it reads side by side and merges. */
#ifndef OLEDSIM_READERS_SHARED_TRACK_WAVE_H
#define OLEDSIM_READERS_SHARED_TRACK_WAVE_H

#include "readers/shared/block_builder.h"
#include "readers/shared/byte_reader.h"
#include "readers/shared/channel_list.h"
#include "readers/shared/sample_clock.h"
#include "readers/zip/archive.h"

#define TRACK_BATCH 512

typedef struct {
    oledsim_time time;
    uint32_t pins; /* of the track's lanes */
    float volts;
} track_change;

typedef struct track track;

/* An implementation makes this the first member of its own struct. */
struct track {
    byte_reader *in;
    uint32_t lanes; /* bit n: feeds lane n */
    bool analog;
    /* Adds changes, in time order, to the empty batch; or makes other headway; or sets `ended`. */
    bool (*read)(track *self, failure *error);
    void (*release)(track *self); /* may be NULL */
    bool ended;
    oledsim_time end; /* of the data read so far; OLEDSIM_NONE if there was none */

    size_t count, used;
    track_change batch[TRACK_BATCH];
    track_change latest; /* the last change used */
};

static inline void track_put(track *self, oledsim_time time, uint32_t pins)
{
    self->batch[self->count++] = (track_change){time, pins, 0};
}

static inline void track_put_level(track *self, oledsim_time time, bool high)
{
    track_put(self, time, high ? self->lanes : 0);
}

/* Adds float32 samples from *sample on, until the batch is full or *sample reaches `total`. */
bool track_put_volts(track *self, const sample_clock *clock, uint64_t *sample, uint64_t total,
                     failure *error);
/* Ends a track whose data must have been read to the last byte. */
bool track_finish(track *self, failure *error);

typedef struct track_wave track_wave;

/* A format makes this the first member of its own struct. */
struct track_wave {
    wave base;
    char *file;
    archive *zip; /* where the tracks are, or NULL */
    channel_list channels;
    double periods[LIMIT_CHANNELS]; /* ps, or 0 if the file does not say */
    /* Calls tracks_add for the tapped signals. lanes[signal] has bit n set if it feeds lane n. */
    bool (*open_tracks)(track_wave *self, const uint32_t *lanes, failure *error);
    void (*release)(track_wave *self);

    track *tracks[WAVE_LANES];
    size_t track_count;
    lane_levels levels;
    block_builder builder;
};

/* Allocates a format's struct of `struct_size` bytes. End it with the wave's `close`. */
void *track_wave_create(size_t struct_size, const char *file, const char *format, failure *error);
/* The same for tracks in an archive, which it takes even on failure. */
void *track_wave_create_zipped(size_t struct_size, archive *zip, const char *format,
                               failure *error);
/* See channels_add. `clock` is NULL if the file gives no rate. */
bool track_wave_add_channel(track_wave *self, const char *name, unsigned number, bool analog,
                            const sample_clock *clock, failure *error);
/* The finished wave if `loaded`; otherwise closes it and gives NULL. */
wave *track_wave_finish(track_wave *self, bool loaded);
/* The same for an archive, whose unpacking is slow: its start is remembered between passes, and its
 * last pass is read on a second thread. */
wave *track_wave_finish_zipped(track_wave *self, bool loaded, failure *error);

/* Allocates a track's struct and makes it part of the pass. It takes `in`, and fails without a new
 * message if that is NULL. */
void *tracks_add(track_wave *self, size_t struct_size, byte_reader *in, uint32_t lanes,
                 bool (*read)(track *, failure *), failure *error);

#endif
