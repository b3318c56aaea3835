#include "hosts/linux/helper/server.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "hosts/linux/helper/child.h"
#include "posix/descriptor.h"

bool server_open(server *self, failure *error)
{
    self->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    /* Binding to no name gets a fresh abstract one, which leaves nothing behind to remove. */
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    socklen_t size = sizeof address;
    if (self->listener < 0 ||
        bind(self->listener, (struct sockaddr *)&address, sizeof address.sun_family) != 0 ||
        listen(self->listener, SOMAXCONN) != 0 ||
        getsockname(self->listener, (struct sockaddr *)&address, &size) != 0) {
        return fail_errno(error, "the mock devices", "make their socket");
    }
    snprintf(self->name, sizeof self->name, "%s", address.sun_path + 1);
    return true;
}

/* NULL if there was none, or it was refused. */
static open_file *accept_file(server *self)
{
    int socket = accept4(self->listener, NULL, NULL, SOCK_CLOEXEC);
    open_file *file = socket >= 0 ? files_vacant(&self->devices) : NULL;
    /* An abstract socket has no permissions to keep other users out. */
    struct ucred peer;
    socklen_t size = sizeof peer;
    if (file == NULL || getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0 ||
        peer.uid != geteuid()) {
        descriptor_close(&socket);
        return NULL;
    }
    memset(file, 0, sizeof *file);
    file->socket = socket;
    return file;
}

typedef enum { NEXT_NOTHING, NEXT_BYTES, NEXT_CALL, NEXT_CLOSE } next_packet;

static next_packet peek(const open_file *file, int64_t *sent_ns)
{
    char byte = 0;
    struct iovec part = {&byte, 1};
    struct timespec sent = {0};
    union {
        struct cmsghdr header;
        char space[CMSG_SPACE(sizeof sent)];
    } stamp = {.space = {0}};
    struct msghdr message = {
        .msg_iov = &part, .msg_iovlen = 1, .msg_control = &stamp, .msg_controllen = sizeof stamp};
    ssize_t size = recvmsg(file->socket, &message, MSG_PEEK | MSG_DONTWAIT);
    if (size <= 0) {
        return size < 0 && (errno == EAGAIN || errno == EINTR) ? NEXT_NOTHING : NEXT_CLOSE;
    }
    if (stamp.header.cmsg_type == SCM_RIGHTS) { /* with no stamp, a call's channel finds room */
        int channel = -1;
        memcpy(&channel, stamp.space + CMSG_LEN(0), sizeof channel);
        close(channel);
        return NEXT_CALL;
    }
    if (file->kind == DEVICE_NONE) {
        return NEXT_CALL;
    }
    memcpy(&sent, stamp.space + CMSG_LEN(0), sizeof sent);
    *sent_ns = (int64_t)sent.tv_sec * 1000000000 + sent.tv_nsec;
    return message.msg_flags & MSG_CTRUNC ? NEXT_CALL : NEXT_BYTES;
}

/* The file whose waiting bytes were written first, or NULL. It closes what has been closed. */
static open_file *first_written(server *self)
{
    open_file *first = NULL;
    int64_t first_ns = INT64_MAX;
    for (size_t i = 0; i < self->devices.file_count; i++) {
        open_file *file = &self->devices.files[i];
        int64_t sent_ns = 0;
        next_packet next = file->socket >= 0 ? peek(file, &sent_ns) : NEXT_NOTHING;
        if (next == NEXT_CLOSE) {
            pacing_forget_sleep(self, file);
            file_close(&self->devices, file);
        } else if (next == NEXT_BYTES && sent_ns < first_ns) {
            first = file;
            first_ns = sent_ns;
        }
    }
    return first;
}

/* A socket holds a few hundred packets at most, so the limit only stops an endless stream. */
void server_drain(server *self)
{
    open_file *file = NULL;
    for (int packets = 0; packets < 4096 && (file = first_written(self)) != NULL; packets++) {
        /* An earlier write may have come in behind the search; a second search cannot miss it. */
        open_file *earlier = first_written(self);
        file = earlier != NULL ? earlier : file;
        uint8_t bytes[I2C_MAX_MESSAGE];
        ssize_t size = recv(file->socket, bytes, sizeof bytes, 0);
        pacing_write(self, file, bytes, size > 0 ? (size_t)size : 0);
    }
}

void server_explain_no_trap(server *self, int cause)
{
    if (!self->explained_no_trap) {
        self->explained_no_trap = true;
        failure advice;
        child_explain_no_trap("a program that was started", cause, &advice);
        board_advise(self->devices.header.wires, &advice);
    }
}

static void add_trap(server *self, caller *call)
{
    if (call->channel >= 0 && self->trap_count < SERVER_MAX_TRAPS) {
        self->traps[self->trap_count++] = call->channel;
        return;
    }
    server_explain_no_trap(self, call->channel >= 0 ? EMFILE : (int)call->request.what);
    descriptor_close(&call->channel);
}

static void take_call(server *self, open_file *file)
{
    caller call = {.channel = -1};
    ssize_t size =
        call_receive(file->socket, &call.request, sizeof call.request, MSG_DONTWAIT, &call.channel);
    bool is_whole = size == (ssize_t)sizeof call.request;
    if (is_whole && call.request.kind == CALL_TRAP) {
        add_trap(self, &call);
    } else if (is_whole && call.request.kind == CALL_SLEEP && call.channel < 0) {
        pacing_begin_sleep(self, file, call.request.argument);
    } else if (!is_whole || call.channel < 0) {
        descriptor_close(&call.channel);
    } else if (call.request.kind == CALL_WAKE) {
        pacing_wake(self, file, &call);
    } else {
        pacing_carry_out(self, file, &call);
    }
}

static void serve_file(server *self, open_file *file)
{
    bool has_call = peek(file, &(int64_t){0}) == NEXT_CALL;
    server_drain(self); /* what the program did before this call comes first */
    if (has_call) {
        take_call(self, file);
    }
}

/* What is polled: the files, then the traps, then the listener and the caller's own descriptor. */
typedef struct {
    struct pollfd entries[MAX_OPEN_FILES + SERVER_MAX_TRAPS + 2];
    size_t file_count, trap_count;
} watch_list;

static void list_watched(const server *self, int wake, watch_list *list)
{
    list->file_count = self->devices.file_count;
    list->trap_count = self->trap_count;
    struct pollfd *entry = list->entries;
    bool is_busy = pacing_is_busy(self);
    for (size_t i = 0; i < list->file_count; i++) {
        const open_file *file = &self->devices.files[i];
        *entry++ =
            (struct pollfd){is_busy && file->kind != DEVICE_NONE ? -1 : file->socket, POLLIN, 0};
    }
    for (size_t i = 0; i < list->trap_count; i++) {
        *entry++ = (struct pollfd){self->traps[i], POLLIN, 0};
    }
    *entry++ = (struct pollfd){self->listener, POLLIN, 0};
    *entry = (struct pollfd){wake, POLLIN, 0};
}

static bool wait_for_calls(watch_list *list, oledsim_time patience)
{
    struct timespec length = {.tv_nsec = (long)(patience / OLEDSIM_NS)};
    return ppoll(list->entries, list->file_count + list->trap_count + 2, &length, NULL) > 0;
}

static void serve_watched(server *self, const watch_list *list)
{
    /* The file that goes first changes each time, so that none is starved. */
    self->turn++;
    for (size_t i = 0; i < list->file_count; i++) {
        size_t at = (self->turn + i) % list->file_count;
        if (list->entries[at].revents != 0 && self->devices.files[at].socket >= 0) {
            serve_file(self, &self->devices.files[at]);
        }
    }
    const struct pollfd *traps = list->entries + list->file_count;
    for (size_t i = list->trap_count; i-- > 0;) {
        if (traps[i].revents & POLLIN) {
            trap_serve(self, self->traps[i]);
        } else if (traps[i].revents & POLLHUP) { /* its last process has ended */
            close(self->traps[i]);
            self->traps[i] = self->traps[--self->trap_count];
        }
    }
    open_file *added = traps[list->trap_count].revents != 0 ? accept_file(self) : NULL;
    if (added != NULL) {
        serve_file(self, added);
    }
}

void server_step(server *self, int wake)
{
    static watch_list list;
    list_watched(self, wake, &list);
    bool has_call = wait_for_calls(&list, pacing_patience(self));
    if (!self->is_ending && clock_survey(&self->clock, !has_call && pacing_has_waker(self))) {
        has_call = wait_for_calls(&list, 0); /* one may have come during the survey */
        pacing_count_gap(self, has_call);
    }
    pacing_count_trapped_sleeps(self);
    if (has_call) {
        self->clock.helper_was_awaited = true;
        serve_watched(self, &list);
    }
    pacing_release(self);
}
