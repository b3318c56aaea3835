#include "readers/shared/read_ahead.h"

#include <stdlib.h>
#include <string.h>

#include "base/platform.h"

#define RING_BLOCKS 8
/* Waking a thread is slow, so each is woken only for this much work. */
#define WORTH_WAKING (RING_BLOCKS / 2)

struct read_ahead {
    block_filler *fill;
    void *context;
    worker *thread; /* at most one of the two threads waits at a time */
    /* Counts of blocks. Those from `released` to `filled` are not the reading thread's. */
    size_t filled, released;
    bool holding; /* the caller has block number `released` */
    bool finished, stopping;
    sample_block ring[RING_BLOCKS];
};

/* Publishes a block and waits for room. False if no other is wanted. */
static bool hand_over(read_ahead *self, worker *thread, const sample_block *block)
{
    worker_lock(thread);
    self->filled++;
    self->finished = block->status != SOURCE_READY;
    if (self->finished || self->filled - self->released >= WORTH_WAKING) {
        worker_wake(thread);
    }
    while (self->filled - self->released == RING_BLOCKS && !self->stopping) {
        worker_wait(thread);
    }
    bool wanted = !self->finished && !self->stopping;
    worker_unlock(thread);
    return wanted;
}

static void read_blocks(worker *thread, void *context)
{
    read_ahead *self = context;
    sample_block *block = NULL;
    do {
        block = &self->ring[self->filled % RING_BLOCKS];
        self->fill(self->context, block);
    } while (hand_over(self, thread, block));
}

read_ahead *read_ahead_start(block_filler *fill, void *context)
{
    read_ahead *self = malloc(sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    /* Most of the ring is room for volts, which costs no memory while it is untouched. */
    memset(self, 0, offsetof(read_ahead, ring));
    self->fill = fill;
    self->context = context;
    self->thread = worker_start(read_blocks, self);
    if (self->thread == NULL) {
        free(self);
        return NULL;
    }
    return self;
}

const sample_block *read_ahead_next(read_ahead *self)
{
    worker_lock(self->thread);
    if (self->holding && self->ring[self->released % RING_BLOCKS].status == SOURCE_READY) {
        self->released++;
    }
    if (RING_BLOCKS - (self->filled - self->released) >= WORTH_WAKING) {
        worker_wake(self->thread);
    }
    while (self->filled == self->released) {
        worker_wait(self->thread);
    }
    self->holding = true;
    worker_unlock(self->thread);
    return &self->ring[self->released % RING_BLOCKS];
}

void read_ahead_stop(read_ahead *self)
{
    if (self == NULL) {
        return;
    }
    worker_lock(self->thread);
    self->stopping = true;
    worker_wake(self->thread);
    worker_unlock(self->thread);
    worker_join(self->thread);
    free(self);
}

source_status sample_block_deliver(const sample_block *filled, wave *file, wave_block *block,
                                   failure *error)
{
    *block = (wave_block){filled->samples, filled->count, filled->has_volts ? filled->volts : NULL};
    file->end = filled->read_until;
    file->cut_line = filled->cut_line;
    if (filled->status == SOURCE_FAILED) {
        *error = filled->error;
    }
    return filled->status;
}
