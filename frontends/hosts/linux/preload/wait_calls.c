/* Waiting for descriptors. A timeout is a sleep for the board's clock. If that clock is behind, a
 * button may move while the wait is held for it, so the descriptors are then asked once more. */
#include <poll.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/select.h>

#include "hosts/linux/preload/preload.h"

#define NS_PER_MS INT64_C(1000000)
enum { NS_PER_US = 1000, MS_PER_S = 1000 };

int mock_poll(struct pollfd *watched, nfds_t count, int timeout) REPLACES(poll);
int mock_epoll_ctl(int set, int operation, int fd, struct epoll_event *event) REPLACES(epoll_ctl);
int mock_epoll_wait(int set, struct epoll_event *events, int room, int timeout)
    REPLACES(epoll_wait);
int mock_epoll_pwait(int set, struct epoll_event *events, int room, int timeout,
                     const sigset_t *mask) REPLACES(epoll_pwait);
int mock_select(int count, fd_set *reads, fd_set *writes, fd_set *others, struct timeval *timeout)
    REPLACES(select);

int mock_epoll_pwait(int set, struct epoll_event *events, int room, int timeout,
                     const sigset_t *mask)
{
    FIND_NEXT(mock_epoll_pwait, epoll_pwait)
    int told = sleep_begin(timeout * NS_PER_MS);
    int ready = next(set, events, room, timeout, mask);
    return sleep_end(told, ready == 0) ? next(set, events, room, 0, mask) : ready;
}

int mock_epoll_wait(int set, struct epoll_event *events, int room, int timeout)
{
    return mock_epoll_pwait(set, events, room, timeout, NULL);
}

int mock_select(int count, fd_set *reads, fd_set *writes, fd_set *others, struct timeval *timeout)
{
    FIND_NEXT(mock_select, select)
    if (timeout == NULL || timeout->tv_sec < 0 || timeout->tv_sec > INT32_MAX || count < 0 ||
        count > FD_SETSIZE) {
        return next(count, reads, writes, others, timeout);
    }
    /* A set need be no longer than `count` asks. */
    size_t size = (size_t)(count + NFDBITS - 1) / NFDBITS * sizeof(fd_mask);
    fd_set *const sets[] = {reads, writes, others};
    fd_set asked[3];
    for (size_t i = 0; i < 3; i++) {
        if (sets[i] != NULL) {
            memcpy(&asked[i], sets[i], size);
        }
    }
    int told =
        sleep_begin(timeout->tv_sec * NS_PER_MS * MS_PER_S + (int64_t)timeout->tv_usec * NS_PER_US);
    int ready = next(count, reads, writes, others, timeout);
    if (!sleep_end(told, ready == 0)) {
        return ready;
    }
    for (size_t i = 0; i < 3; i++) {
        if (sets[i] != NULL) {
            memcpy(sets[i], &asked[i], size);
        }
    }
    return next(count, reads, writes, others, &(struct timeval){0});
}

static int timed_poll(struct pollfd *watched, nfds_t count, int timeout)
{
    FIND_NEXT(mock_poll, poll)
    int told = sleep_begin(timeout * NS_PER_MS);
    int ready = next(watched, count, timeout);
    return sleep_end(told, ready == 0) ? next(watched, count, 0) : ready;
}

/* A `value` file in sysfs signals an edge as urgent data. Its mock has a packet waiting instead. */
static bool is_sysfs_value(int fd)
{
    path_target target;
    return device_identify(fd, &target) && target.kind == SYSFS_VALUE;
}

int mock_poll(struct pollfd *watched, nfds_t count, int timeout)
{
    enum { MOST_TRANSLATED = 64 };
    short asked[MOST_TRANSLATED];
    nfds_t translated = count < MOST_TRANSLATED ? count : MOST_TRANSLATED;
    for (nfds_t i = 0; i < translated; i++) {
        bool awaits_edge = (watched[i].events & POLLPRI) != 0 && is_sysfs_value(watched[i].fd);
        asked[i] = (short)(awaits_edge ? watched[i].events : 0);
        watched[i].events = (short)(awaits_edge ? POLLIN : watched[i].events);
    }
    int ready = timed_poll(watched, count, timeout);
    for (nfds_t i = 0; i < translated; i++) {
        if (asked[i] != 0) {
            watched[i].events = asked[i];
            watched[i].revents = watched[i].revents != 0 ? POLLPRI | POLLERR : 0;
        }
    }
    return ready;
}

int mock_epoll_ctl(int set, int operation, int fd, struct epoll_event *event)
{
    FIND_NEXT(mock_epoll_ctl, epoll_ctl)
    if (operation == EPOLL_CTL_DEL || event == NULL || !(event->events & EPOLLPRI) ||
        !is_sysfs_value(fd)) {
        return next(set, operation, fd, event);
    }
    return next(set, operation, fd, &(struct epoll_event){event->events | EPOLLIN, event->data});
}
