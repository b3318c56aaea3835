/* Takes the program's calls, and hands each to its device. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_SERVER_H
#define OLEDSIM_HOSTS_LINUX_HELPER_SERVER_H

#include <sys/un.h>

#include "hosts/linux/helper/devices.h"

#define SERVER_MAX_FILES 512

typedef struct {
    header *pins;
    int listener;
    char name[sizeof((struct sockaddr_un *)0)->sun_path]; /* in the abstract namespace */
    open_file files[SERVER_MAX_FILES];
    size_t file_count; /* some of them may be vacant */
    size_t turn;
    /* A call that has been carried out, and returns once its transfer has had time to end. */
    caller pending;
    long pending_result;
} server;

bool server_open(server *self, header *pins, failure *error);
/* Serves what comes within 10 ms. It returns early when `wake` is readable. */
void server_step(server *self, int wake);
/* Carries out the writes that did not wait for an answer, and closes what has been closed. */
void server_drain(server *self);

#endif
