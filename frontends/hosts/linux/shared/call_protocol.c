#include "hosts/linux/shared/call_protocol.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

/* A descriptor, which may come after a timestamp. */
typedef union {
    struct cmsghdr header;
    char space[CMSG_SPACE(sizeof(struct timespec)) + CMSG_SPACE(sizeof(int))];
} attachment;

int call_connect(const char *socket_name, int flags)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "%s", socket_name);
    size_t size = offsetof(struct sockaddr_un, sun_path) + 1 + strlen(address.sun_path + 1);
    int fd = socket(AF_UNIX, SOCK_SEQPACKET | flags, 0);
    if (fd >= 0 && connect(fd, (const struct sockaddr *)&address, (socklen_t)size) != 0) {
        close(fd);
        return -1;
    }
    return fd;
}

ssize_t call_send(int socket, const void *bytes, size_t size, int descriptor)
{
    struct iovec part = {(void *)bytes, size};
    struct msghdr message = {.msg_iov = &part, .msg_iovlen = 1};
    attachment attached = {.space = {0}};
    if (descriptor >= 0) {
        attached.header.cmsg_len = CMSG_LEN(sizeof descriptor);
        attached.header.cmsg_level = SOL_SOCKET;
        attached.header.cmsg_type = SCM_RIGHTS;
        memcpy(attached.space + CMSG_LEN(0), &descriptor, sizeof descriptor);
        message.msg_control = &attached;
        message.msg_controllen = CMSG_SPACE(sizeof descriptor);
    }
    ssize_t count = 0;
    do {
        count = sendmsg(socket, &message, MSG_NOSIGNAL);
    } while (count < 0 && errno == EINTR);
    return count;
}

ssize_t call_receive(int socket, void *into, size_t size, int flags, int *descriptor)
{
    struct iovec part = {into, size};
    attachment attached = {.space = {0}};
    struct msghdr message = {.msg_iov = &part,
                             .msg_iovlen = 1,
                             .msg_control = &attached,
                             .msg_controllen = sizeof attached};
    ssize_t count = 0;
    do {
        count = recvmsg(socket, &message, flags | MSG_CMSG_CLOEXEC);
    } while (count < 0 && errno == EINTR);
    *descriptor = -1;
    for (struct cmsghdr *item = count >= 0 ? CMSG_FIRSTHDR(&message) : NULL; item != NULL;
         item = CMSG_NXTHDR(&message, item)) {
        if (item->cmsg_type == SCM_RIGHTS) {
            memcpy(descriptor, CMSG_DATA(item), sizeof *descriptor);
        }
    }
    return count;
}
