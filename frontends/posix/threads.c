#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

#include "base/platform.h"

struct worker {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t woken;
    void (*run)(worker *self, void *context);
    void *context;
};

static void *enter(void *argument)
{
    worker *self = argument;
    self->run(self, self->context);
    return NULL;
}

static void destroy(worker *self)
{
    pthread_cond_destroy(&self->woken);
    pthread_mutex_destroy(&self->lock);
    free(self);
}

worker *worker_start(void (*run)(worker *self, void *context), void *context)
{
    worker *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    self->run = run;
    self->context = context;
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->woken, NULL);

    /* The new thread blocks every signal, so that they go to the threads that expect them. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int problem = pthread_create(&self->thread, NULL, enter, self);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (problem != 0) {
        destroy(self);
        return NULL;
    }
    return self;
}

void worker_lock(worker *self)
{
    pthread_mutex_lock(&self->lock);
}

void worker_unlock(worker *self)
{
    pthread_mutex_unlock(&self->lock);
}

void worker_wait(worker *self)
{
    pthread_cond_wait(&self->woken, &self->lock);
}

void worker_wake(worker *self)
{
    pthread_cond_signal(&self->woken);
}

void worker_join(worker *self)
{
    pthread_join(self->thread, NULL);
    destroy(self);
}
