/* A platform without other programs, threads, terminals or a disk for scratch files. */
#include <errno.h>

#include "base/platform.h"

blob *platform_open_scratch(const char *name, failure *error)
{
    return blob_open_growing(name, error);
}

feed *platform_open_child(const char *const *argv, blob *input, const char *name, failure *error)
{
    (void)input;
    fail(error, "%s: reading it needs %s, and this build of oledsim cannot run other programs",
         name, argv[0]);
    fail_hint(error, "convert it with %s first, or use oledsim's command line", argv[0]);
    errno = ENOSYS;
    return NULL;
}

worker *worker_start(void (*run)(worker *self, void *context), void *context)
{
    (void)run;
    (void)context;
    return NULL;
}

/* No worker ever starts, so the next five have nothing to act on. */
void worker_lock(worker *self)
{
    (void)self;
}

void worker_unlock(worker *self)
{
    (void)self;
}

void worker_wait(worker *self)
{
    (void)self;
}

void worker_wake(worker *self)
{
    (void)self;
}

void worker_join(worker *self)
{
    (void)self;
}

int platform_terminal_columns(FILE *out)
{
    (void)out;
    return 0;
}

bool platform_terminal_has_colour(FILE *out)
{
    (void)out;
    return false;
}
