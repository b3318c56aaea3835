/* What a sketch is made of, and the libraries that it may use. */
#ifndef OLEDSIM_HOSTS_ARDUINO_SKETCH_FILES_H
#define OLEDSIM_HOSTS_ARDUINO_SKETCH_FILES_H

#include "text_list.h"

/* All paths are absolute. */
typedef struct {
    const char *folder;
    bool owns_folder;    /* it is named after the sketch, so all that is in it belongs */
    text_list tabs;      /* the .ino files, in the order in which they are joined */
    text_list libraries; /* the folder of each one's headers; the first that has a header wins */
} sketch_files;

/* `library_options` are those of --library, ending in NULL. The sketchbook's come after them. */
bool sketch_files_find(sketch_files *self, const char *file, char *const *library_options,
                       failure *error);
/* The processor that the sketch's words suggest. */
const char *sketch_guess_processor(const sketch_files *self);
bool sketch_is_in_library(const sketch_files *self, const char *path);
/* Adds the sources that must be built, and are not yet listed, if this header is included. */
void sketch_add_sources_for(const sketch_files *self, const char *header, text_list *sources);
/* Adds the sources that are built whatever is included. */
void sketch_add_own_sources(const sketch_files *self, text_list *sources);

#endif
