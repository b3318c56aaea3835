/* A module, with what a module file can add to it. */
#ifndef OLEDSIM_CONFIG_LOADED_MODULE_H
#define OLEDSIM_CONFIG_LOADED_MODULE_H

#include "oledsim.h"

/* module.limits may point at `limits`, so do not move it. oledsim_create copies both. */
typedef struct {
    oledsim_module module;
    oledsim_limit limits[3 * OLEDSIM_BUS_COUNT * OLEDSIM_MAX_LIMITS]; /* dropped, copied, stated */
    int rotation; /* how it is mounted, for oledsim_set_rotation */
} loaded_module;

#endif
