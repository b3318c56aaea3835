/* Runs a built sketch inside the helper, and steps in when it crashes or spins. */
#ifndef OLEDSIM_HOSTS_ARDUINO_SUPERVISOR_H
#define OLEDSIM_HOSTS_ARDUINO_SUPERVISOR_H

/* `name` is the sketch as the user gave it, `folder` holds its files, and `object` was built. */
_Noreturn void supervise_sketch(const char *name, const char *folder, const char *object);

#endif
