/* The part of the kernel between a system call and a driver. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "hosts/linux/helper/devices.h"
#include "posix/descriptor.h"

enum { SYSFS_FILE_SIZE = 4096 };

open_file *files_vacant(device_set *set)
{
    for (size_t i = 0; i < set->file_count; i++) {
        if (set->files[i].socket < 0) {
            return &set->files[i];
        }
    }
    if (set->file_count == MAX_OPEN_FILES) {
        return NULL;
    }
    set->files[set->file_count].socket = -1;
    return &set->files[set->file_count++];
}

int files_add_pair(device_set *set, open_file **file)
{
    int ends[2];
    *file = files_vacant(set);
    if (*file == NULL || socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
        return -ENFILE;
    }
    struct stat about = {0};
    fstat(ends[1], &about);
    memset(*file, 0, sizeof **file);
    (*file)->socket = ends[0];
    (*file)->inode = about.st_ino;
    return ends[1];
}

void file_close(device_set *set, open_file *file)
{
    descriptor_close(&file->socket);
    if (file->kind == DEVICE_GPIO_LINES) {
        gpio_lines_close(set, file);
    } else if (file->kind == DEVICE_SPI) {
        spi_close(file);
    }
    file->kind = DEVICE_NONE;
}

static bool is_sysfs(const open_file *file)
{
    return file->kind >= SYSFS_EXPORT;
}

static bool is_gpio(const open_file *file)
{
    return file->kind == DEVICE_GPIO_CHIP || file->kind == DEVICE_GPIO_LINES;
}

static long open_device(open_file *file, const call_request *request)
{
    if (file->kind != DEVICE_NONE || request->what == DEVICE_NONE ||
        request->what == DEVICE_GPIO_LINES || request->what >= DEVICE_KIND_COUNT ||
        (request->what == DEVICE_GPIO_CHIP && request->argument >= GPIO_CHIPS)) {
        return -ENODEV;
    }
    file->kind = (device_kind)request->what;
    file->number = (unsigned)request->argument;
    file->inode = request->inode;
    file->access_mode = (int)(request->open_flags & O_ACCMODE);
    long result = is_sysfs(file) ? sysfs_open(file) : file->kind == DEVICE_SPI ? spi_open(file) : 0;
    if (result < 0) {
        file->kind = DEVICE_NONE;
        return result;
    }
    if (!is_gpio(file) && file->kind != SYSFS_VALUE) {
        shutdown(file->socket, SHUT_WR); /* a read that bypasses the preload must not hang */
    }
    /* Writes that bypass it wait for no answer, so only their times put them in order. */
    setsockopt(file->socket, SOL_SOCKET, SO_TIMESTAMPNS, &(int){1}, sizeof(int));
    return 0;
}

long file_write(device_set *set, open_file *file, uint8_t *bytes, size_t size)
{
    if (file->access_mode == O_RDONLY || is_gpio(file)) {
        return file->access_mode == O_RDONLY ? -EBADF : -EINVAL;
    }
    if (is_sysfs(file)) {
        return sysfs_write(set, file, bytes, size);
    }
    return file->kind == DEVICE_I2C ? i2c_read_write(&set->header, file, false, bytes, size)
                                    : spi_read_write(&set->header, file, bytes, size);
}

static long read_part(device_set *set, open_file *file, const caller *call, struct iovec part,
                      int64_t position)
{
    uint8_t bytes[I2C_MAX_MESSAGE] = {0};
    size_t size = part.iov_len < sizeof bytes ? part.iov_len : sizeof bytes;
    long count = 0;
    if (is_sysfs(file)) {
        caller_discard_packets(call);
        count = sysfs_read(set, file, position, bytes, size);
    } else if (file->kind == DEVICE_I2C) {
        count = i2c_read_write(&set->header, file, true, bytes, size);
    } else {
        count = spi_read_write(&set->header, file, bytes, size);
    }
    bool is_stored =
        count <= 0 || caller_store(call, (uintptr_t)part.iov_base, bytes, (size_t)count);
    return is_stored ? count : -EFAULT;
}

/* The parts go as one write. */
static long write_parts(device_set *set, open_file *file, const caller *call,
                        const struct iovec *parts, size_t count)
{
    uint8_t bytes[I2C_MAX_MESSAGE];
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        size_t size =
            parts[i].iov_len < sizeof bytes - used ? parts[i].iov_len : sizeof bytes - used;
        if (!caller_fetch(call, (uintptr_t)parts[i].iov_base, bytes + used, size)) {
            return -EFAULT;
        }
        used += size;
    }
    return file_write(set, file, bytes, used);
}

/* i2c-dev and spidev take one buffer at a time, so each iovec is a transfer of its own
 * (do_loop_readv_writev in fs/read_write.c). */
static long move_parts(device_set *set, open_file *file, const caller *call,
                       const struct iovec *parts, size_t count)
{
    const call_request *request = &call->request;
    bool is_read = request->kind == CALL_READ || request->kind == CALL_READV;
    bool is_vector = request->kind == CALL_READV || request->kind == CALL_WRITEV;
    if (is_sysfs(file) && !is_read) {
        return write_parts(set, file, call, parts, count);
    }
    int64_t position =
        request->has_offset || !is_sysfs(file) ? request->offset : file->sysfs.position;
    long total = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_vector && parts[i].iov_len == 0) {
            continue;
        }
        long moved = is_read ? read_part(set, file, call, parts[i], position + total)
                             : write_parts(set, file, call, &parts[i], 1);
        if (moved < 0) {
            return total > 0 ? total : moved;
        }
        total += moved;
        if ((size_t)moved < parts[i].iov_len) {
            break;
        }
    }
    return total;
}

static long read_or_write(device_set *set, open_file *file, const caller *call)
{
    const call_request *request = &call->request;
    bool is_read = request->kind == CALL_READ || request->kind == CALL_READV;
    if (request->has_offset && (request->offset < 0 || request->offset > INT64_MAX / 2)) {
        return -EINVAL;
    }
    if (request->has_offset && (file->kind == DEVICE_SPI || file->kind == DEVICE_GPIO_LINES)) {
        return -ESPIPE;
    }
    if (file->access_mode == (is_read ? O_WRONLY : O_RDONLY)) {
        return -EBADF;
    }
    if (is_read && is_gpio(file)) {
        return CALLER_PASS; /* events wait on the socket */
    }
    static struct iovec parts[IOV_MAX];
    size_t count = 1;
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    parts[0] = (struct iovec){(void *)(uintptr_t)request->argument, (size_t)request->what};
    if (request->kind == CALL_READV || request->kind == CALL_WRITEV) {
        count = (size_t)request->what;
        if (count > IOV_MAX || !caller_fetch_argument(call, parts, count * sizeof parts[0])) {
            return count > IOV_MAX ? -EINVAL : -EFAULT;
        }
    }
    long moved = move_parts(set, file, call, parts, count);
    if (is_sysfs(file) && !request->has_offset && moved > 0) {
        file->sysfs.position += moved;
    }
    return moved;
}

static long seek(open_file *file, const call_request *request)
{
    if (!is_sysfs(file)) {
        return -ESPIPE;
    }
    int64_t from = request->what == SEEK_CUR ? file->sysfs.position : 0;
    from = request->what == SEEK_END ? SYSFS_FILE_SIZE : from;
    if (request->what > SEEK_END || request->offset < -from || request->offset > INT32_MAX) {
        return -EINVAL;
    }
    file->sysfs.position = from + request->offset;
    return (long)file->sysfs.position;
}

static long control(device_set *set, open_file *file, const caller *call)
{
    switch (file->kind) {
    case DEVICE_I2C:
        return i2c_ioctl(&set->header, file, call);
    case DEVICE_SPI:
        return spi_ioctl(&set->header, file, call);
    case DEVICE_GPIO_CHIP:
        return gpio_chip_ioctl(set, file, call);
    case DEVICE_GPIO_LINES:
        return gpio_lines_ioctl(set, file, call);
    default:
        return -ENOTTY;
    }
}

long file_carry_out(device_set *set, open_file *file, const caller *call)
{
    if (call->request.kind == CALL_OPEN) {
        return open_device(file, &call->request);
    }
    if (file->kind == DEVICE_NONE || call->request.kind > CALL_IDENTIFY) {
        return -ENODEV;
    }
    switch (call->request.kind) {
    case CALL_IOCTL:
        return control(set, file, call);
    case CALL_SEEK:
        return seek(file, &call->request);
    case CALL_IDENTIFY:
        return (long)file->number * DEVICE_KIND_COUNT + file->kind;
    default:
        return read_or_write(set, file, call);
    }
}
