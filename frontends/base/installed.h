/* Finds the files that ship beside the program, wherever the tree has been put. The platform
 * implements it: see base/platform.h. */
#ifndef OLEDSIM_BASE_INSTALLED_H
#define OLEDSIM_BASE_INSTALLED_H

/* The absolute path of "lib/oledsim/NAME" or "share/oledsim/NAME", to be freed; NULL if it is not
 * there. The build tree has the same two folders as an installed one. */
char *installed_path(const char *relative);

#endif
