#include "base/pin_roles.h"

#include <string.h>
#include <strings.h>

#include "base/bus_sets.h"

typedef struct {
    const char *name;
    uint32_t pins;
    unsigned buses;
    const char *aliases; /* each between spaces */
} role_row;

#define ONLY_6800 BUS_BIT(OLEDSIM_BUS_6800)
#define ONLY_8080 BUS_BIT(OLEDSIM_BUS_8080)

static const role_row rows[ROLE_COUNT] = {
    [ROLE_SCLK] = {"sclk", OLEDSIM_PIN_SCLK, BUSES_SPI, " sck clk clock "},
    [ROLE_SDIN] = {"sdin", OLEDSIM_PIN_SDIN, BUSES_SPI, " mosi din sdi copi "},
    [ROLE_SCL] = {"scl", OLEDSIM_PIN_SCL, BUSES_I2C, ""},
    [ROLE_SDA] = {"sda", OLEDSIM_PIN_SDA, BUSES_I2C, ""},
    [ROLE_CS] = {"cs", OLEDSIM_PIN_CS_N, BUSES_SPI | BUSES_PARALLEL, " cs_n cs# ncs ss "},
    [ROLE_DC] = {"dc", OLEDSIM_PIN_DC, BUS_BIT(OLEDSIM_BUS_SPI4) | BUSES_PARALLEL,
                 " d/c d/c# a0 rs "},
    [ROLE_RES] = {"res", OLEDSIM_PIN_RES_N, BUSES_ALL, " res_n res# rst reset "},
    [ROLE_WR] = {"wr", OLEDSIM_PIN_WR_N, ONLY_8080, " wr_n wr# "},
    [ROLE_RD] = {"rd", OLEDSIM_PIN_RD_N, ONLY_8080, " rd_n rd# "},
    [ROLE_E] = {"e", OLEDSIM_PIN_E, ONLY_6800, " en "},
    [ROLE_RW] = {"rw", OLEDSIM_PIN_RW, ONLY_6800, " r/w r/w# "},
    [ROLE_D] = {"d", OLEDSIM_PIN_DATA, BUSES_PARALLEL, " db "},
    [ROLE_D0] = {"d0", 0x01, BUSES_ALL, ""},
    [ROLE_D0 + 1] = {"d1", 0x02, BUSES_ALL, ""},
    [ROLE_D0 + 2] = {"d2", 0x04, BUSES_PARALLEL, ""},
    [ROLE_D0 + 3] = {"d3", 0x08, BUSES_PARALLEL, ""},
    [ROLE_D0 + 4] = {"d4", 0x10, BUSES_PARALLEL, ""},
    [ROLE_D0 + 5] = {"d5", 0x20, BUSES_PARALLEL, ""},
    [ROLE_D0 + 6] = {"d6", 0x40, BUSES_PARALLEL, ""},
    [ROLE_D7] = {"d7", 0x80, BUSES_PARALLEL, ""},
    [ROLE_VDD] = {"vdd", 0, BUSES_ALL, ""},
    [ROLE_VBAT] = {"vbat", 0, BUSES_ALL, ""},
    [ROLE_VCC] = {"vcc", 0, BUSES_ALL, ""},
};

const char *role_name(pin_role role)
{
    return rows[role].name;
}

uint32_t role_pins(pin_role role)
{
    return rows[role].pins;
}

unsigned role_buses(pin_role role)
{
    return rows[role].buses;
}

static bool find_role(const char *text, size_t length, pin_role *role)
{
    char spaced[16];
    snprintf(spaced, sizeof spaced, " %.*s ", (int)length, text);
    for (int i = 0; i < ROLE_COUNT && length > 0 && strcspn(text, " ") >= length; i++) {
        bool is_name =
            strlen(rows[i].name) == length && strncasecmp(rows[i].name, text, length) == 0;
        if (is_name || strcasestr(rows[i].aliases, spaced) != NULL) {
            *role = (pin_role)i;
            return true;
        }
    }
    return false;
}

bool role_parse(const char *text, role_option *option, failure *error)
{
    size_t length = strcspn(text, "=");
    if (text[length] == '\0' || text[length + 1] == '\0') {
        fail(error, "--pin %s: it needs a role and a signal", text);
        return fail_hint(error, "ROLE=SIGNAL, such as --pin sclk=D0 or --pin cs=low");
    }
    if (!find_role(text, length, &option->role)) {
        fail(error, "--pin %s: '%.*s' is not a role", text, (int)length, text);
        return fail_hint(error, "the role comes first, and is one of\n"
                                "sclk sdin scl sda cs dc res wr rd e rw d d0..d7 vdd vbat vcc");
    }
    option->signal = text + length + 1;
    option->level = strcasecmp(option->signal, "low") == 0    ? 0
                    : strcasecmp(option->signal, "high") == 0 ? 1
                                                              : -1;
    return true;
}
