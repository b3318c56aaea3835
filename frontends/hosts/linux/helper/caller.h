/* A thread of the program during one of its calls, and its memory as a kernel driver would reach
 * it. The call has come either from the preload library or through the seccomp trap. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_CALLER_H
#define OLEDSIM_HOSTS_LINUX_HELPER_CALLER_H

#include "hosts/linux/shared/call_protocol.h"

/* In place of a result: the call is to be made for real, on the socket. */
#define CALLER_PASS INT32_MIN

typedef struct {
    int channel;  /* the call's own socket, or the seccomp listener */
    pid_t thread; /* of a trapped call, and otherwise 0 */
    uint64_t id;  /* of a trapped call */
    call_request request;
} caller;

/* Each is false if the address is bad or the program has gone. */
bool caller_fetch(const caller *self, uint64_t address, void *into, size_t size);
bool caller_store(const caller *self, uint64_t address, const void *bytes, size_t size);
bool caller_give_descriptor(const caller *self, uint64_t address, int descriptor);
/* For a trapped call: gives the program a copy. The result is its number there, or minus errno. */
long caller_add_descriptor(const caller *self, int descriptor, bool closes_on_exec);
/* Has the program drop the packets that wait on the device's socket. */
void caller_discard_packets(const caller *self);

/* The same, on what an ioctl's argument points to. The second gives 0 or -EFAULT. */
bool caller_fetch_argument(const caller *self, void *into, size_t size);
long caller_store_argument(const caller *self, const void *bytes, size_t size);

/* Lets the call return. */
void caller_finish(caller *self, long result);

#endif
