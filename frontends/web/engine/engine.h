/* What the page's worker can ask of oledsim. It has one input at a time. Results are written to the
 * host as outputs, whose names are given here. After a call that gives false, the output "failure"
 * has the message. Times are in picoseconds. */
#ifndef OLEDSIM_WEB_ENGINE_ENGINE_H
#define OLEDSIM_WEB_ENGINE_ENGINE_H

#include "web/engine/host.h"

/* For the strings that the host passes in. */
void *TO_HOST(allocate)(size_t size);
void TO_HOST(release)(void *memory);

/* "modules": the id of each, on a line of its own. */
void TO_HOST(list_modules)(void);

/* Forgets the input and the options. */
void TO_HOST(begin)(void);
/* An option of `oledsim check`, without its dashes. A bad one makes the check an error. */
void TO_HOST(set)(const char *name, const char *value);
/* "summary", as JSON. If the input could be read, also "listing", as `oledsim decode` prints it,
 * and "setup", "findings" and "timing", as HTML. */
bool TO_HOST(check)(const char *path);

/* The rest come after a check. */

/* "pixels": a photograph at that time, about so wide, as sRGB triples. "picture" has its size and
 * the reason for any darkness, as JSON. */
bool TO_HOST(show)(double time, int width);
/* "file", in the format that this ending means: png, txt, json, html, xml, oled, or else "signals"
 * for the table of the input's signals. Only a PNG uses the time. */
bool TO_HOST(save)(const char *ending, double time);

#endif
