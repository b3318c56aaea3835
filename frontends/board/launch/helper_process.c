#include "board/launch/helper_process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/units.h"
#include "posix/descriptor.h"

enum { WAIT_MS = 10, DEFAULT_PATIENCE_MS = 30000, LONGEST_PATIENCE_MS = 86400000 };

static bool read_patience(helper_process *self, failure *error)
{
    const char *text = getenv("OLEDSIM_HELPER_TIMEOUT");
    oledsim_time time = DEFAULT_PATIENCE_MS * OLEDSIM_MS;
    if (text != NULL && (!parse_time(text, &time) || time < OLEDSIM_MS ||
                         time > LONGEST_PATIENCE_MS * OLEDSIM_MS)) {
        return fail(error, "OLEDSIM_HELPER_TIMEOUT: \"%s\" is not a time from 1ms to 24h", text);
    }
    self->patience_ms = (int)(time / OLEDSIM_MS);
    return true;
}

/* Gives an error number. */
static int spawn(helper_process *self, char *const *arguments, int socket, int serial_file,
                 bool prints_to_stderr)
{
    /* A copy, since the file's own number may be the one that the socket is to get. */
    int serial = serial_file >= 0 ? fcntl(serial_file, F_DUPFD_CLOEXEC, 10) : -1;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, socket, PROTOCOL_DESCRIPTOR);
    if (serial >= 0) {
        posix_spawn_file_actions_adddup2(&actions, serial, PROTOCOL_SERIAL_DESCRIPTOR);
    }
    if (prints_to_stderr) {
        posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    }
    int problem = posix_spawn(&self->id, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    descriptor_close(&serial);
    return problem;
}

bool helper_start(helper_process *self, char *const *arguments, int serial_file,
                  bool prints_to_stderr, failure *error)
{
    int ends[2];
    if (!read_patience(self, error)) {
        return false;
    }
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return fail_errno(error, arguments[0], "start");
    }
    int problem = spawn(self, arguments, ends[1], serial_file, prints_to_stderr);
    close(ends[1]);
    if (problem != 0) {
        close(ends[0]);
        self->id = 0;
        errno = problem;
        return fail_errno(error, arguments[0], "start");
    }
    self->socket = ends[0];
    return true;
}

static void send_bytes(helper_process *self, const uint8_t *bytes, size_t size)
{
    while (size > 0 && self->silent_ms < self->patience_ms) {
        ssize_t count = send(self->socket, bytes, size, MSG_NOSIGNAL | MSG_DONTWAIT);
        if (count >= 0) {
            bytes += count;
            size -= (size_t)count;
        } else if (errno != EAGAIN && errno != EINTR) {
            return;
        } else if (poll(&(struct pollfd){self->socket, POLLOUT, 0}, 1, WAIT_MS) == 0) {
            self->silent_ms += WAIT_MS;
        }
    }
}

void helper_send(helper_process *self, message_kind kind, const void *payload, size_t size)
{
    uint8_t header[PROTOCOL_HEADER_BYTES];
    protocol_put_header(header, kind, size);
    send_bytes(self, header, sizeof header);
    send_bytes(self, payload, size);
}

void helper_ask_to_stop(const helper_process *self)
{
    if (self->id != 0) {
        shutdown(self->socket, SHUT_WR);
    }
}

helper_news helper_wait(helper_process *self)
{
    if (self->silent_ms >= self->patience_ms) {
        return HELPER_HAS_HUNG;
    }
    if (!descriptor_readable(self->socket, WAIT_MS)) {
        self->silent_ms += WAIT_MS;
        return HELPER_IS_QUIET;
    }
    self->silent_ms = 0;
    return inbox_fill(&self->inbox, self->socket) ? HELPER_SPOKE : HELPER_HAS_GONE;
}

int helper_reap(helper_process *self, bool by_force)
{
    enum { NAP_US = 200, NAPS_IN_MS = 5 };
    descriptor_close(&self->socket);
    int status = 0;
    pid_t ended = 0;
    long naps_left = by_force ? 0 : (long)self->patience_ms * NAPS_IN_MS;
    while ((ended = waitpid(self->id, &status, WNOHANG)) == 0 && naps_left-- > 0) {
        usleep(NAP_US);
    }
    if (ended == 0) {
        kill(self->id, SIGKILL);
        while (waitpid(self->id, &status, 0) < 0 && errno == EINTR) {
        }
    }
    self->id = 0;
    return status;
}
