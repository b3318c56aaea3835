#include "readers/vcd/read_ahead.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

#define RING_BLOCKS 8
/* Waking a thread is slow, so each is woken only for this much work. */
#define WORTH_WAKING (RING_BLOCKS / 2)

struct read_ahead {
    sampler *pass;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t moved; /* at most one of the two threads waits */
    /* Counts of blocks. Those from `released` to `filled` are not the reading thread's. */
    size_t filled, released;
    bool holding; /* the caller has block number `released` */
    bool finished, stopping;
    sample_block ring[RING_BLOCKS];
};

/* Publishes a block and waits for room. False if no other is wanted. */
static bool hand_over(read_ahead *self, const sample_block *block)
{
    pthread_mutex_lock(&self->lock);
    self->filled++;
    self->finished = block->status != SOURCE_READY;
    if (self->finished || self->filled - self->released >= WORTH_WAKING) {
        pthread_cond_signal(&self->moved);
    }
    while (self->filled - self->released == RING_BLOCKS && !self->stopping) {
        pthread_cond_wait(&self->moved, &self->lock);
    }
    bool wanted = !self->finished && !self->stopping;
    pthread_mutex_unlock(&self->lock);
    return wanted;
}

static void *read_blocks(void *context)
{
    read_ahead *self = context;
    sample_block *block = NULL;
    do {
        block = &self->ring[self->filled % RING_BLOCKS];
        sampler_fill(self->pass, block);
    } while (hand_over(self, block));
    return NULL;
}

static void destroy(read_ahead *self)
{
    pthread_cond_destroy(&self->moved);
    pthread_mutex_destroy(&self->lock);
    free(self);
}

read_ahead *read_ahead_start(sampler *pass)
{
    read_ahead *self = malloc(sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    /* Most of the ring is room for volts, which costs no memory while it is untouched. */
    memset(self, 0, offsetof(read_ahead, ring));
    self->pass = pass;
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->moved, NULL);

    /* Signals stay with the threads that expect them. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int problem = pthread_create(&self->thread, NULL, read_blocks, self);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (problem != 0) {
        destroy(self);
        return NULL;
    }
    return self;
}

const sample_block *read_ahead_next(read_ahead *self)
{
    pthread_mutex_lock(&self->lock);
    if (self->holding && self->ring[self->released % RING_BLOCKS].status == SOURCE_READY) {
        self->released++;
    }
    if (RING_BLOCKS - (self->filled - self->released) >= WORTH_WAKING) {
        pthread_cond_signal(&self->moved);
    }
    while (self->filled == self->released) {
        pthread_cond_wait(&self->moved, &self->lock);
    }
    self->holding = true;
    pthread_mutex_unlock(&self->lock);
    return &self->ring[self->released % RING_BLOCKS];
}

void read_ahead_stop(read_ahead *self)
{
    if (self == NULL) {
        return;
    }
    pthread_mutex_lock(&self->lock);
    self->stopping = true;
    pthread_cond_signal(&self->moved);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
    destroy(self);
}
