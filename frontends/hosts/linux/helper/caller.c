#include "hosts/linux/helper/caller.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/seccomp.h>
#include <sys/ioctl.h>
#include <sys/uio.h>

#include "board/protocol.h"
#include "posix/descriptor.h"

/* The program may be held in a debugger, and must not hold up the run for ever. */
enum { PATIENCE_MS = 20000 };

static bool give_order(const caller *self, call_order order, int descriptor)
{
    return call_send(self->channel, &order, sizeof order, descriptor) == (ssize_t)sizeof order;
}

static struct iovec remote_part(uint64_t address, size_t size)
{
    return (struct iovec){(void *)(uintptr_t)address, size}; // NOLINT(performance-no-int-to-ptr)
}

bool caller_fetch(const caller *self, uint64_t address, void *into, size_t size)
{
    if (size == 0) {
        return true;
    }
    if (self->thread != 0) {
        struct iovec theirs = remote_part(address, size);
        return process_vm_readv(self->thread, &(struct iovec){into, size}, 1, &theirs, 1, 0) ==
               (ssize_t)size;
    }
    if (!give_order(self, (call_order){ORDER_SEND, address, (int64_t)size}, -1)) {
        return false;
    }
    for (size_t done = 0, got = 0; done < size; done += got) {
        if (!descriptor_readable(self->channel, PATIENCE_MS) ||
            !descriptor_read(self->channel, (char *)into + done, size - done, &got) || got == 0) {
            return false;
        }
    }
    return true;
}

bool caller_store(const caller *self, uint64_t address, const void *bytes, size_t size)
{
    if (self->thread != 0) {
        struct iovec ours = {(void *)bytes, size};
        struct iovec theirs = remote_part(address, size);
        return process_vm_writev(self->thread, &ours, 1, &theirs, 1, 0) == (ssize_t)size;
    }
    return give_order(self, (call_order){ORDER_STORE, address, (int64_t)size}, -1) &&
           socket_send(self->channel, bytes, size);
}

long caller_add_descriptor(const caller *self, int descriptor, bool closes_on_exec)
{
    struct seccomp_notif_addfd order = {.id = self->id,
                                        .srcfd = (uint32_t)descriptor,
                                        .newfd_flags = closes_on_exec ? O_CLOEXEC : 0};
    int number = ioctl(self->channel, SECCOMP_IOCTL_NOTIF_ADDFD, &order);
    return number >= 0 ? number : -errno;
}

bool caller_give_descriptor(const caller *self, uint64_t address, int descriptor)
{
    if (self->thread == 0) {
        return give_order(self, (call_order){ORDER_DESCRIPTOR, address, 0}, descriptor);
    }
    int number = (int)caller_add_descriptor(self, descriptor, true);
    return number >= 0 && caller_store(self, address, &number, sizeof number);
}

void caller_discard_packets(const caller *self)
{
    if (self->thread == 0) {
        give_order(self, (call_order){.kind = ORDER_DISCARD}, -1);
    }
}

bool caller_fetch_argument(const caller *self, void *into, size_t size)
{
    return caller_fetch(self, self->request.argument, into, size);
}

long caller_store_argument(const caller *self, const void *bytes, size_t size)
{
    return caller_store(self, self->request.argument, bytes, size) ? 0 : -EFAULT;
}

void caller_finish(caller *self, long result)
{
    bool passes = result == CALLER_PASS;
    result = passes ? 0 : result;
    if (self->thread == 0) {
        give_order(self, (call_order){passes ? ORDER_PASS : ORDER_RETURN, 0, result}, -1);
        descriptor_close(&self->channel);
        return;
    }
    struct seccomp_notif_resp answer = {.id = self->id,
                                        .val = result > 0 ? result : 0,
                                        .error = result < 0 ? (int32_t)result : 0,
                                        .flags = passes ? SECCOMP_USER_NOTIF_FLAG_CONTINUE : 0};
    ioctl(self->channel, SECCOMP_IOCTL_NOTIF_SEND, &answer);
    self->channel = -1;
}
