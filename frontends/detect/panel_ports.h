/* The oledsim_* instances in a bench's dump. Their ports are what reached the display. The design's
 * inner signals may have better traffic, but a fault can lie between them and the pins. */
#ifndef OLEDSIM_DETECT_PANEL_PORTS_H
#define OLEDSIM_DETECT_PANEL_PORTS_H

#include "detect/pin_map.h"

#define MAX_DUMPED_PANELS 32

typedef struct {
    const wave_signal *member; /* any signal of its scope */
    const char *const *ports;  /* those of its bus, up to a NULL */
    bool may_be_meant;         /* by the pins that the user gave */
} dumped_panel;

typedef struct {
    dumped_panel at[MAX_DUMPED_PANELS];
    size_t count;
    unsigned buses;
} dumped_panels;

/* Lists the instances on any of these buses. It lists none unless one has the given wires on its
 * ports, since the user then means some other place. */
void dumped_panels_find(const wave *file, const pin_map *given, unsigned buses,
                        dumped_panels *found);

/* NULL if the signal is no port. */
const dumped_panel *panel_with_port(const dumped_panels *panels, const wave_signal *signal);

/* Fills the map's empty slots from the instance that has its bus wires. Unlike a name, a port may
 * share its net with another pin: both may be on one switch, or be tied to one level. */
void connect_reset_and_supply_ports(const wave *file, const dumped_panels *panels, pin_map *map);

/* Icarus dumps a res_n that is left out as Z. This ties it high, as the live panel does. It may
 * read the whole file. */
bool tie_open_reset_port(wave *file, pin_map *map, failure *error);

#endif
