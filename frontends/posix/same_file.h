/* Whether two names lead to one file. */
#ifndef OLEDSIM_POSIX_SAME_FILE_H
#define OLEDSIM_POSIX_SAME_FILE_H

#include <stdbool.h>
#include <sys/stat.h>

/* False for NULL. */
bool path_is_stdout(const char *path);
bool are_one_file(const struct stat *a, const struct stat *b);
/* Whether both paths lead to one file, which need not exist yet, or to standard output. */
bool paths_are_one_output(const char *a, const char *b);

#endif
