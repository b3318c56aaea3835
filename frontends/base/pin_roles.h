/* The roles of `--pin ROLE=SIGNAL`: what a signal is to the panel. */
#ifndef OLEDSIM_BASE_PIN_ROLES_H
#define OLEDSIM_BASE_PIN_ROLES_H

#include "base/source.h"

typedef enum {
    ROLE_SCLK,
    ROLE_SDIN,
    ROLE_SCL,
    ROLE_SDA,
    ROLE_CS,
    ROLE_DC,
    ROLE_RES,
    ROLE_WR,
    ROLE_RD,
    ROLE_E,
    ROLE_RW,
    ROLE_D,  /* all of D7..D0, as one vector */
    ROLE_D0, /* D1 to D7 follow */
    ROLE_D7 = ROLE_D0 + 7,
    ROLE_VDD, /* the rails, in the order of oledsim_rail */
    ROLE_VBAT,
    ROLE_VCC,
    ROLE_COUNT
} pin_role;

/* "sclk", "d0" and so on. */
const char *role_name(pin_role role);
/* Its OLEDSIM_PIN_* bits; 0 for a rail. */
uint32_t role_pins(pin_role role);
/* Bit n: oledsim_bus n has a pin of this name. */
unsigned role_buses(pin_role role);

typedef struct {
    pin_role role;
    const char *signal; /* points into the option's text; never empty */
    int level;          /* 0 for `low`, 1 for `high`, or else -1 */
} role_option;

/* Parses "ROLE=SIGNAL". A role may be in any letter case, and go by a usual name such as mosi. */
bool role_parse(const char *text, role_option *option, failure *error);

#endif
