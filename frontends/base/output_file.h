/* An output file that replaces the old one only once it is whole. The platform implements it:
 * see base/platform.h. */
#ifndef OLEDSIM_BASE_OUTPUT_FILE_H
#define OLEDSIM_BASE_OUTPUT_FILE_H

#include "base/failure.h"

typedef struct {
    FILE *stream;
    char *path;
    /* Neither is set for standard output, pipes and devices, which are written in place. */
    char *temporary;
    bool nameless;
} output_file;

/* "-" is standard output. */
bool output_open(output_file *file, const char *path, failure *error);
/* Closes the file and puts it in place. */
bool output_commit(output_file *file, failure *error);
/* Closes the file and leaves the old one. Harmless after a commit or on a zeroed struct. */
void output_discard(output_file *file);

#endif
