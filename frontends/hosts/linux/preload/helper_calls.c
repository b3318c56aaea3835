/* The program's end of call_protocol.h. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hosts/linux/preload/preload.h"

static pid_t helper_pid;
static char socket_name[32];

/* Read at the start, because the program may clear its environment. */
__attribute__((constructor)) static void find_helper(void)
{
    const char *name = getenv(CALL_SOCKET_VARIABLE);
    const char *pid = getenv(CALL_HELPER_VARIABLE);
    if (name != NULL && pid != NULL) {
        snprintf(socket_name, sizeof socket_name, "%s", name);
        helper_pid = (pid_t)strtol(pid, NULL, 10);
    }
    paths_prepare();
}

const char *helper_socket_name(void)
{
    return socket_name;
}

bool device_is_mock(int fd)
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

static void discard_packets(int fd)
{
    char byte = 0;
    while (recv(fd, &byte, 1, MSG_DONTWAIT) > 0) {
    }
}

static call_order follow_orders(int fd, int channel)
{
    call_order order;
    int descriptor = -1;
    while (call_receive(channel, &order, sizeof order, MSG_WAITALL, &descriptor) ==
           (ssize_t)sizeof order) {
        if (order.kind == ORDER_RETURN || order.kind == ORDER_PASS) {
            return order;
        }
        if (order.kind == ORDER_DISCARD) {
            discard_packets(fd);
        } else if (!obey(channel, &order, descriptor)) {
            return (call_order){.kind = ORDER_RETURN, .value = -EFAULT};
        }
    }
    return (call_order){.kind = ORDER_RETURN, .value = -ENODEV};
}

bool helper_call(int fd, call_request request, ssize_t *result)
{
    if (!device_is_mock(fd)) {
        return false;
    }
    *result = -1;
    int saved = errno;
    int channel[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, channel) != 0) {
        return true;
    }
    call_send(fd, &request, sizeof request, channel[1]); /* if it fails, no order comes */
    close(channel[1]);
    call_order last = follow_orders(fd, channel[0]);
    close(channel[0]);
    errno = last.value < 0 ? (int)-last.value : saved;
    *result = last.value < 0 ? -1 : (ssize_t)last.value;
    return last.kind != ORDER_PASS;
}

/* The C library's fstat, which sees the socket for what it is. */
static uint64_t inode_of(int fd)
{
    FIND_NEXT(statx, statx)
    struct statx about;
    return next(fd, "", AT_EMPTY_PATH, STATX_INO, &about) == 0 ? about.stx_ino : 0;
}

int device_open(const path_target *target, int flags)
{
    int fd = call_connect(socket_name, flags & O_CLOEXEC ? SOCK_CLOEXEC : 0);
    if (fd < 0) {
        errno = errno == ECONNREFUSED ? ENODEV : errno;
        return -1;
    }
    call_request request = {.kind = CALL_OPEN,
                            .what = target->kind,
                            .argument = target->number,
                            .inode = inode_of(fd),
                            .open_flags = (uint32_t)flags};
    ssize_t result = -1;
    helper_call(fd, request, &result);
    if (result < 0) {
        close(fd);
        return -1;
    }
    return fd;
}

bool device_identify(int fd, path_target *target)
{
    ssize_t result = -1;
    if (!helper_call(fd, (call_request){.kind = CALL_IDENTIFY}, &result) || result < 0) {
        return false;
    }
    path_of_device((device_kind)(result % DEVICE_KIND_COUNT),
                   (unsigned)(result / DEVICE_KIND_COUNT), target);
    return true;
}

void path_look_up(const char *path, path_target *target)
{
    path_resolve(path, target);
    if (!target->needs_export) {
        return;
    }
    path_target value;
    path_of_device(SYSFS_VALUE, target->number, &value);
    int fd = device_open(&value, O_RDONLY | O_CLOEXEC);
    if (fd >= 0) {
        close(fd);
    } else {
        path_of_device(DEVICE_NONE, 0, target);
    }
}
