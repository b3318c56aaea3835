#include "hosts/linux/helper/caller.h"

#include <errno.h>

#include "board/link.h"
#include "posix/descriptor.h"

enum { PATIENCE_MS = 200 };

static bool give_order(const caller *self, call_order order, int descriptor)
{
    return call_send(self->channel, &order, sizeof order, descriptor) == (ssize_t)sizeof order;
}

bool caller_fetch(const caller *self, uint64_t address, void *into, size_t size)
{
    if (size > 0 && !give_order(self, (call_order){ORDER_SEND, address, (int64_t)size}, -1)) {
        return false;
    }
    for (size_t done = 0, got = 0; done < size; done += got) {
        /* The program may be held in a debugger, and must not hold up the end of the run. */
        while (!descriptor_readable(self->channel, PATIENCE_MS)) {
            if (link_stop_asked(0)) {
                return false;
            }
        }
        if (!descriptor_read(self->channel, (char *)into + done, size - done, &got) || got == 0) {
            return false;
        }
    }
    return true;
}

bool caller_store(const caller *self, uint64_t address, const void *bytes, size_t size)
{
    return give_order(self, (call_order){ORDER_STORE, address, (int64_t)size}, -1) &&
           socket_send(self->channel, bytes, size);
}

bool caller_give_descriptor(const caller *self, uint64_t address, int descriptor)
{
    return give_order(self, (call_order){ORDER_DESCRIPTOR, address, 0}, descriptor);
}

bool caller_fetch_argument(const caller *self, void *into, size_t size)
{
    return caller_fetch(self, self->request.argument, into, size);
}

long caller_store_argument(const caller *self, const void *bytes, size_t size)
{
    return caller_store(self, self->request.argument, bytes, size) ? 0 : -EFAULT;
}

void caller_finish(const caller *self, order_kind kind, long result)
{
    give_order(self, (call_order){kind, 0, result}, -1);
}
