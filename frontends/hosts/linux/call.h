/* How a program's system calls on a mock device reach the helper.
 *
 * An open device is a SOCK_SEQPACKET connection to the helper, so it survives dup, fork and exec as
 * a real one does. A call is a call_request packet that carries a socket of its own, on which the
 * helper gives orders until it is done; threads therefore need no lock. A packet with no socket
 * holds the bytes of a write that bypassed the preload library, as those of stdio do. */
#ifndef OLEDSIM_HOSTS_LINUX_CALL_H
#define OLEDSIM_HOSTS_LINUX_CALL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

/* In the program's environment. */
#define CALL_SOCKET_VARIABLE "OLEDSIM_DEVICE_SOCKET" /* its name in the abstract namespace */
#define CALL_HELPER_VARIABLE "OLEDSIM_DEVICE_PID"
#define CALL_FILES_VARIABLE                                                                        \
    "OLEDSIM_DEVICE_FILES" /* the folder that stands in for parts of /sys                          \
                            */

#define GPIO_CHIPS 16
/* Bits 8 to 15 of the devices' ioctl numbers. */
enum { IOCTL_TYPE_I2C = 0x07, IOCTL_TYPE_SPI = 'k', IOCTL_TYPE_GPIO = 0xB4 };

typedef enum {
    DEVICE_NONE,
    DEVICE_I2C,
    DEVICE_SPI,
    DEVICE_GPIO_CHIP,
    DEVICE_GPIO_LINES
} device_kind;

typedef enum {
    CALL_OPEN,  /* what: a device_kind; argument: its number, or bus * 256 + chip select */
    CALL_READ,  /* what: the size; argument: the buffer */
    CALL_WRITE, /* the same */
    CALL_IOCTL  /* what: the request */
} call_kind;

typedef struct {
    uint64_t kind, what, argument;
} call_request;

typedef enum {
    ORDER_SEND,       /* send `value` bytes from `address` */
    ORDER_STORE,      /* `value` bytes follow, for `address` */
    ORDER_DESCRIPTOR, /* put the number of the attached descriptor at `address` */
    ORDER_RETURN,     /* `value`, which is minus errno on failure */
    ORDER_PASS        /* make the call on the socket itself */
} order_kind;

typedef struct {
    uint64_t kind, address;
    int64_t value;
} call_order;

/* send and recv, with a descriptor attached (or -1), that are not interrupted by signals. */
ssize_t call_send(int socket, const void *bytes, size_t size, int descriptor);
ssize_t call_receive(int socket, void *into, size_t size, int flags, int *descriptor);

#endif
