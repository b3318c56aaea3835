#include "hosts/linux/helper/server.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "posix/descriptor.h"

#define STEP_TIME (10 * OLEDSIM_MS)

bool server_open(server *self, header *pins, failure *error)
{
    self->pins = pins;
    self->pending.channel = -1;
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

/* NULL if there is none. */
static open_file *vacant_file(server *self)
{
    for (size_t i = 0; i < self->file_count; i++) {
        if (self->files[i].socket < 0) {
            return &self->files[i];
        }
    }
    if (self->file_count == SERVER_MAX_FILES) {
        return NULL;
    }
    self->files[self->file_count].socket = -1;
    return &self->files[self->file_count++];
}

static void accept_file(server *self)
{
    int socket = accept4(self->listener, NULL, NULL, SOCK_CLOEXEC);
    open_file *file = vacant_file(self);
    /* An abstract socket has no permissions to keep other users out. */
    struct ucred peer;
    socklen_t size = sizeof peer;
    if (file != NULL && socket >= 0 &&
        getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 && peer.uid == geteuid()) {
        *file = (open_file){.socket = socket};
    } else {
        descriptor_close(&socket);
    }
}

static long open_device(open_file *file, const call_request *request)
{
    bool is_bus = request->what == DEVICE_I2C || request->what == DEVICE_SPI;
    if (file->kind != DEVICE_NONE ||
        !(is_bus || (request->what == DEVICE_GPIO_CHIP && request->argument < GPIO_CHIPS))) {
        return -ENODEV;
    }
    file->kind = (device_kind)request->what;
    file->number = (unsigned)request->argument;
    if (is_bus) {
        shutdown(file->socket, SHUT_WR); /* a read that bypasses the preload must not hang */
        /* Such writes wait for no answer, so only their times put them in order. */
        setsockopt(file->socket, SOL_SOCKET, SO_TIMESTAMPNS, &(int){1}, sizeof(int));
    }
    return 0;
}

static long move_bytes(server *self, const open_file *file, bool is_read, uint8_t *bytes,
                       size_t size)
{
    if (file->kind == DEVICE_I2C) {
        return i2c_read_write(self->pins, file, is_read, bytes, size);
    }
    return file->kind == DEVICE_SPI ? spi_read_write(self->pins, file, bytes, size) : -EINVAL;
}

static long read_or_write(server *self, const open_file *file, const caller *call)
{
    uint8_t bytes[I2C_MAX_MESSAGE] = {0};
    size_t size = call->request.what < sizeof bytes ? (size_t)call->request.what : sizeof bytes;
    bool is_read = call->request.kind == CALL_READ;
    if (!is_read && !caller_fetch_argument(call, bytes, size)) {
        return -EFAULT;
    }
    long count = move_bytes(self, file, is_read, bytes, size);
    if (is_read && count > 0 && caller_store_argument(call, bytes, (size_t)count) != 0) {
        return -EFAULT;
    }
    return count;
}

static long carry_out(server *self, open_file *file, const caller *call)
{
    if (call->request.kind == CALL_OPEN) {
        return open_device(file, &call->request);
    }
    if (call->request.kind != CALL_IOCTL) {
        return read_or_write(self, file, call);
    }
    switch (file->kind) {
    case DEVICE_I2C:
        return i2c_ioctl(self->pins, file, call);
    case DEVICE_SPI:
        return spi_ioctl(self->pins, file, call);
    case DEVICE_GPIO_CHIP:
        return gpio_chip_ioctl(self->pins, file, call, vacant_file(self));
    case DEVICE_GPIO_LINES:
        return gpio_lines_ioctl(self->pins, file, call);
    default:
        return -ENODEV;
    }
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
    memcpy(&sent, stamp.space + CMSG_LEN(0), sizeof sent);
    *sent_ns = (int64_t)sent.tv_sec * 1000000000 + sent.tv_nsec;
    return message.msg_flags & MSG_CTRUNC ? NEXT_CALL : NEXT_BYTES;
}

/* The file whose waiting bytes were written first, or NULL. It closes what has been closed. */
static open_file *first_written(server *self)
{
    open_file *first = NULL;
    int64_t first_ns = INT64_MAX;
    for (size_t i = 0; i < self->file_count; i++) {
        open_file *file = &self->files[i];
        int64_t sent_ns = 0;
        next_packet next = file->socket >= 0 ? peek(file, &sent_ns) : NEXT_NOTHING;
        if (next == NEXT_CLOSE) {
            gpio_release(file);
            descriptor_close(&file->socket);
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
    const open_file *file = NULL;
    for (int packets = 0; packets < 4096 && (file = first_written(self)) != NULL; packets++) {
        /* An earlier write may have come in behind the search; a second search cannot miss it. */
        const open_file *earlier = first_written(self);
        file = earlier != NULL ? earlier : file;
        uint8_t bytes[I2C_MAX_MESSAGE];
        ssize_t size = recv(file->socket, bytes, sizeof bytes, 0);
        header_synchronise(self->pins);
        move_bytes(self, file, false, bytes, size > 0 ? (size_t)size : 0);
    }
}

static void take_call(server *self, open_file *file)
{
    caller call = {.channel = -1};
    ssize_t size =
        call_receive(file->socket, &call.request, sizeof call.request, MSG_DONTWAIT, &call.channel);
    if (size != (ssize_t)sizeof call.request || call.channel < 0) {
        descriptor_close(&call.channel);
    } else if (call.request.kind == CALL_READ && file->kind >= DEVICE_GPIO_CHIP) {
        caller_finish(&call, ORDER_PASS, 0); /* it waits for an event, and none comes */
        descriptor_close(&call.channel);
    } else {
        header_synchronise(self->pins);
        self->pending_result = carry_out(self, file, &call);
        self->pending = call;
    }
}

/* True while the bus is still busy with what has been sent. */
static bool wait_for_bus(server *self, int wake)
{
    oledsim_time ahead = self->pins->now - header_wall_time(self->pins);
    if (ahead > 0 && !self->pins->link->muted) {
        oledsim_time pause = ahead < STEP_TIME ? ahead : STEP_TIME;
        struct timespec length = {.tv_nsec = (long)(pause / OLEDSIM_NS) + 1};
        ppoll(&(struct pollfd){.fd = wake, .events = POLLIN}, 1, &length, NULL);
        return true;
    }
    if (self->pending.channel >= 0) {
        caller_finish(&self->pending, ORDER_RETURN, self->pending_result);
        descriptor_close(&self->pending.channel);
    }
    return false;
}

void server_step(server *self, int wake)
{
    if (wait_for_bus(self, wake)) {
        return;
    }
    struct pollfd watched[SERVER_MAX_FILES + 2];
    size_t count = self->file_count;
    for (size_t i = 0; i < count; i++) {
        watched[i] = (struct pollfd){.fd = self->files[i].socket, .events = POLLIN};
    }
    watched[count] = (struct pollfd){.fd = self->listener, .events = POLLIN};
    watched[count + 1] = (struct pollfd){.fd = wake, .events = POLLIN};
    if (poll(watched, count + 2, (int)(STEP_TIME / OLEDSIM_MS)) <= 0) {
        return;
    }
    /* One call at a time, starting after the last file served so that none is starved. */
    for (size_t i = 0; i < count && self->pending.channel < 0; i++) {
        self->turn = (self->turn + 1) % count;
        open_file *file = &self->files[self->turn];
        if (watched[self->turn].revents != 0 && file->socket >= 0) {
            bool has_call = peek(file, &(int64_t){0}) == NEXT_CALL;
            server_drain(self); /* what the program did before this call comes first */
            if (has_call) {
                take_call(self, file);
            }
        }
    }
    if (watched[count].revents != 0) {
        accept_file(self);
    }
}
