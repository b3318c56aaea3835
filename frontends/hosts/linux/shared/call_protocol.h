/* How a program's calls on a mock device reach the helper.
 *
 * An open device is a SOCK_SEQPACKET connection to the helper, so it survives dup, fork and exec as
 * a real one does. A call is a call_request packet that carries a socket of its own, on which the
 * helper gives orders until it is done; threads therefore need no lock. A packet with no socket
 * holds the bytes of a write that bypassed the preload library, as those of stdout do. */
#ifndef OLEDSIM_HOSTS_LINUX_SHARED_CALL_PROTOCOL_H
#define OLEDSIM_HOSTS_LINUX_SHARED_CALL_PROTOCOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

/* In the program's environment: the helper's socket, by its name in the abstract namespace; its
 * process; the folder that stands in for parts of /sys; and, on a Raspberry Pi, /proc/cpuinfo. */
#define CALL_SOCKET_VARIABLE "OLEDSIM_DEVICE_SOCKET"
#define CALL_HELPER_VARIABLE "OLEDSIM_DEVICE_PID"
#define CALL_FILES_VARIABLE "OLEDSIM_DEVICE_FILES"
#define CALL_CPUINFO_VARIABLE "OLEDSIM_DEVICE_CPUINFO"

#define GPIO_CHIPS 16
#define GPIO_LINES 512 /* on each chip */
/* Bits 8 to 15 of the devices' ioctl numbers. */
enum { IOCTL_TYPE_I2C = 0x07, IOCTL_TYPE_SPI = 'k', IOCTL_TYPE_GPIO = 0xB4 };

typedef enum {
    DEVICE_NONE,
    DEVICE_I2C,
    DEVICE_SPI, /* its number is bus * 256 + chip select */
    DEVICE_GPIO_CHIP,
    DEVICE_GPIO_LINES,
    /* The files of /sys/class/gpio. Those of a line have its number. */
    SYSFS_EXPORT,
    SYSFS_UNEXPORT,
    SYSFS_VALUE,
    SYSFS_DIRECTION,
    SYSFS_EDGE,
    SYSFS_ACTIVE_LOW,
    DEVICE_KIND_COUNT
} device_kind;

typedef enum {
    CALL_OPEN,     /* what: a device_kind; argument: its number */
    CALL_READ,     /* what: the size; argument: the buffer */
    CALL_WRITE,    /* the same */
    CALL_READV,    /* what: how many iovecs; argument: the first */
    CALL_WRITEV,   /* the same */
    CALL_IOCTL,    /* what: the request */
    CALL_SEEK,     /* what: whence */
    CALL_IDENTIFY, /* gives number * DEVICE_KIND_COUNT + kind */
    /* These come on connections of their own. Only CALL_WAKE carries a socket, and is answered. */
    CALL_SLEEP, /* argument: the nanoseconds that the thread is about to sleep for */
    CALL_WAKE,  /* it has slept; this returns once the board's clock agrees */
    CALL_TRAP   /* it carries a seccomp listener; or none, and `what` is the errno */
} call_kind;

typedef struct {
    uint64_t kind, what, argument;
    int64_t offset; /* of a seek, or of a read or write that has_offset */
    uint64_t inode; /* of the program's end of a file that is being opened */
    uint32_t open_flags;
    uint32_t has_offset;
} call_request;

typedef enum {
    ORDER_SEND,       /* send `value` bytes from `address` */
    ORDER_STORE,      /* `value` bytes follow, for `address` */
    ORDER_DESCRIPTOR, /* put the number of the attached descriptor at `address` */
    ORDER_DISCARD,    /* drop the packets that wait on the device's socket */
    ORDER_RETURN,     /* `value`, which is minus errno on failure */
    ORDER_PASS        /* make the call on the socket itself */
} order_kind;

typedef struct {
    uint64_t kind, address;
    int64_t value;
} call_order;

/* A new connection to the helper, or -1. `flags` may be SOCK_CLOEXEC. */
int call_connect(const char *socket_name, int flags);
/* send and recv, with a descriptor attached (or -1), that are not interrupted by signals. */
ssize_t call_send(int socket, const void *bytes, size_t size, int descriptor);
ssize_t call_receive(int socket, void *into, size_t size, int flags, int *descriptor);

#endif
