/* Everything that has been read of an input, and the means to stand at any time in it. */
#ifndef OLEDSIM_SDL_HISTORY_H
#define OLEDSIM_SDL_HISTORY_H

#include "playback/player.h"
#include "sdl/replay/panel_set.h"
#include "sdl/replay/spool.h"

enum { MAX_SNAPSHOTS = 96 };

typedef struct {
    panel_set panels;
    spool_position at;
} snapshot;

/* Tells a listener which of its owner's panels is calling. */
typedef struct {
    void *owner;
    size_t panel;
} listener_context;

typedef struct {
    spool events;
    snapshot latest; /* has had every event */
    snapshot snapshots[MAX_SNAPSHOTS];
    size_t snapshot_count;
    uint64_t snapshot_spacing; /* in spool bytes */
    mark_list marks;
    listener_context listeners[SOURCE_MAX_PANELS];
    bool has_transfers[SOURCE_MAX_PANELS]; /* false while CS# has never risen */
    bool complete;                         /* `latest` has been finished, and takes no more */
} history;

/* Begins with a copy of the panels. It must not move after. */
bool history_open(history *self, const panel_set *first, uint64_t spool_blocks, failure *error);
void history_close(history *self);
bool history_add(history *self, const source_event *event, failure *error);
void history_complete(history *self);

oledsim_time history_start(const history *self);
oledsim_time history_end(const history *self);

/* The panels somewhere in a history. It begins zeroed, and must not move. */
typedef struct {
    panel_set panels;
    player playing; /* it borrows them */
    spool_reader reader;
    listener_context listeners[SOURCE_MAX_PANELS];
    size_t watched; /* the panel whose transfers count */
    /* The ends of transfers passed since the last restore: the last before `pivot`, and the first
     * after it. OLEDSIM_NONE if there was none. */
    oledsim_time pivot, end_before, end_after;
    bool by_byte; /* with no transfers, each command and RAM byte counts as one */
} history_cursor;

/* Puts the cursor at the last snapshot at or before `time`, or else at the first. */
bool cursor_restore(history_cursor *self, const history *from, oledsim_time time, failure *error);
/* Plays a little toward `time`. PLAYER_REACHED once it is there, or at the end of what is known. */
player_status cursor_step(history_cursor *self, const history *from, oledsim_time time,
                          failure *error);
bool cursor_seek(history_cursor *self, const history *from, oledsim_time time, failure *error);
void cursor_close(history_cursor *self);

/* The nearest end of a transfer to one panel after `time` (direction 1) or before it (-1), or
 * OLEDSIM_NONE. */
bool history_find_transfer(const history *self, size_t panel, oledsim_time time, int direction,
                           oledsim_time *found, failure *error);

#endif
