/* The program's memory during one of its calls, as a kernel driver would reach it. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_CALLER_H
#define OLEDSIM_HOSTS_LINUX_HELPER_CALLER_H

#include "hosts/linux/call.h"

typedef struct {
    int channel;
    call_request request;
} caller;

/* Each is false if the address is bad or the program has gone. */
bool caller_fetch(const caller *self, uint64_t address, void *into, size_t size);
bool caller_store(const caller *self, uint64_t address, const void *bytes, size_t size);
bool caller_give_descriptor(const caller *self, uint64_t address, int descriptor);

/* The same, on what an ioctl's argument points to. The second gives 0 or -EFAULT. */
bool caller_fetch_argument(const caller *self, void *into, size_t size);
long caller_store_argument(const caller *self, const void *bytes, size_t size);

void caller_finish(const caller *self, order_kind kind, long result);

#endif
