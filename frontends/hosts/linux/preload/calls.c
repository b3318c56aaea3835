/* read, write and ioctl on a mock device. */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "hosts/linux/preload/preload.h"

ssize_t mock_read(int fd, void *into, size_t size) REPLACES(read);
ssize_t mock_read_checked(int fd, void *into, size_t size, size_t room) REPLACES(__read_chk);
ssize_t mock_write(int fd, const void *bytes, size_t size) REPLACES(write);
int mock_ioctl(int fd, unsigned long request, ...) REPLACES(ioctl);

static pid_t helper_pid;
static struct sockaddr_un helper_address = {.sun_family = AF_UNIX};

/* Read at the start, because the program may clear its environment. */
__attribute__((constructor)) static void find_helper(void)
{
    const char *name = getenv(CALL_SOCKET_VARIABLE);
    const char *pid = getenv(CALL_HELPER_VARIABLE);
    if (name != NULL && pid != NULL) {
        snprintf(helper_address.sun_path + 1, sizeof helper_address.sun_path - 1, "%s", name);
        helper_pid = (pid_t)strtol(pid, NULL, 10);
    }
}

static bool is_mock(int fd)
{
    int saved = errno;
    struct ucred peer;
    socklen_t size = sizeof peer;
    bool found = helper_pid != 0 && getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
                 peer.pid == helper_pid;
    errno = saved;
    return found;
}

/* The kernel does the copying, so a bad pointer is an error here as it is on a real device. */
static bool obey(int channel, const call_order *order, int descriptor)
{
    char *address = (char *)(uintptr_t)order->address; // NOLINT(performance-no-int-to-ptr)
    if (order->kind == ORDER_DESCRIPTOR) {
        memcpy(address, &descriptor, sizeof descriptor);
        return descriptor >= 0;
    }
    for (size_t done = 0, size = (size_t)order->value; done < size;) {
        ssize_t count = order->kind == ORDER_SEND
                            ? call_send(channel, address + done, size - done, -1)
                            : call_receive(channel, address + done, size - done, 0, &descriptor);
        if (count <= 0) {
            return false;
        }
        done += (size_t)count;
    }
    return true;
}

static call_order follow_orders(int channel)
{
    call_order order;
    int descriptor = -1;
    while (call_receive(channel, &order, sizeof order, MSG_WAITALL, &descriptor) ==
           (ssize_t)sizeof order) {
        if (order.kind == ORDER_RETURN || order.kind == ORDER_PASS) {
            return order;
        }
        if (!obey(channel, &order, descriptor)) {
            return (call_order){.kind = ORDER_RETURN, .value = -EFAULT};
        }
    }
    return (call_order){.kind = ORDER_RETURN, .value = -ENODEV};
}

/* False if the call is left to the C library. */
static bool call_helper(int fd, call_request request, ssize_t *result)
{
    if (!is_mock(fd)) {
        return false;
    }
    *result = -1;
    int channel[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, channel) != 0) {
        return true;
    }
    call_send(fd, &request, sizeof request, channel[1]); /* if it fails, no order comes */
    close(channel[1]);
    call_order last = follow_orders(channel[0]);
    close(channel[0]);
    if (last.value < 0) {
        errno = (int)-last.value;
    } else {
        *result = (ssize_t)last.value;
    }
    return last.kind != ORDER_PASS;
}

int device_open(const path_target *target, int flags)
{
    int fd = socket(AF_UNIX, SOCK_SEQPACKET | (flags & O_CLOEXEC ? SOCK_CLOEXEC : 0), 0);
    if (fd < 0) {
        return -1;
    }
    size_t size = offsetof(struct sockaddr_un, sun_path) + 1 + strlen(helper_address.sun_path + 1);
    ssize_t result = -1;
    if (connect(fd, (const struct sockaddr *)&helper_address, (socklen_t)size) == 0) {
        call_helper(fd, (call_request){CALL_OPEN, target->kind, target->number}, &result);
    }
    if (result < 0) {
        close(fd);
        errno = ENODEV;
        return -1;
    }
    return fd;
}

ssize_t mock_read(int fd, void *into, size_t size)
{
    FIND_NEXT(mock_read, read)
    ssize_t result = 0;
    return call_helper(fd, (call_request){CALL_READ, size, (uintptr_t)into}, &result)
               ? result
               : next(fd, into, size);
}

ssize_t mock_read_checked(int fd, void *into, size_t size, size_t room)
{
    FIND_NEXT(mock_read_checked, __read_chk)
    return size <= room ? mock_read(fd, into, size) : next(fd, into, size, room);
}

ssize_t mock_write(int fd, const void *bytes, size_t size)
{
    FIND_NEXT(mock_write, write)
    ssize_t result = 0;
    return call_helper(fd, (call_request){CALL_WRITE, size, (uintptr_t)bytes}, &result)
               ? result
               : next(fd, bytes, size);
}

int mock_ioctl(int fd, unsigned long request, ...)
{
    FIND_NEXT(mock_ioctl, ioctl)
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    unsigned type = request >> 8 & 0xFF;
    ssize_t result = 0;
    if ((type == IOCTL_TYPE_I2C || type == IOCTL_TYPE_SPI || type == IOCTL_TYPE_GPIO) &&
        call_helper(fd, (call_request){CALL_IOCTL, (uint32_t)request, (uintptr_t)argument},
                    &result)) {
        return (int)result;
    }
    return next(fd, request, argument);
}
