#include "sim/modules/maker_tables.h"

#include <string.h>

/* clang-format off */
/* Wisevision 0.96 inch. */
static const ac_figure wisevision_spi4[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tAS", 15), AT_LEAST("tAH", 15), AT_LEAST("tCSS", 20),
    AT_LEAST("tCSH", 20), AT_LEAST("tDSW", 15), AT_LEAST("tDHW", 25), AT_LEAST("tCLKL", 30),
    AT_LEAST("tCLKH", 30), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
static const ac_figure wisevision_spi3[] = {
    AT_LEAST("tcycle", 100), AT_LEAST("tCSS", 20), AT_LEAST("tCSH", 20), AT_LEAST("tDSW", 15),
    AT_LEAST("tDHW", 25), AT_LEAST("tCLKL", 30), AT_LEAST("tCLKH", 30), AT_MOST("tR", 40),
    AT_MOST("tF", 40), {0},
};
static const ac_figure wisevision_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tHSTART", 600), AT_LEAST("tHD_OUT", 0),
    AT_LEAST("tHD_IN", 300), AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600),
    AT_LEAST("tSSTOP", 600), AT_LEAST("tIDLE", 1300), AT_MOST("tR", 300), AT_MOST("tF", 300), {0},
};
static const ac_figure wisevision_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 5), AT_LEAST("tAH", 0), AT_LEAST("tDSW", 40),
    AT_LEAST("tDHW", 7), AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_R", 60),
    AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
static const ac_figure wisevision_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tCS", 0),
    AT_LEAST("tCSH", 0), AT_LEAST("tCSF", 20), AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 7),
    AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140), AT_LEAST("tPWLR", 120),
    AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60), AT_MOST("tR", 40),
    AT_MOST("tF", 40), {0},
};

/* Hotdisplay X242-2864KSWUG01-C24. */
static const ac_figure hotdisplay_spi4[] = {
    AT_LEAST("tcycle", 250), AT_LEAST("tAS", 150), AT_LEAST("tAH", 150), AT_LEAST("tCSS", 120),
    AT_LEAST("tCSH", 60), AT_LEAST("tDSW", 50), AT_LEAST("tDHW", 15), AT_LEAST("tCLKL", 100),
    AT_LEAST("tCLKH", 100), AT_MOST("tR", 15), AT_MOST("tF", 15), {0},
};
static const ac_figure hotdisplay_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tHSTART", 600), AT_LEAST("tHD_OUT", 0),
    AT_LEAST("tHD_IN", 300), AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600),
    AT_LEAST("tSSTOP", 600), AT_LEAST("tIDLE", 1300), AT_MOST("tR", 300), AT_MOST("tF", 300), {0},
};
static const ac_figure hotdisplay_6800[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tCS", 0),
    AT_LEAST("tCSH", 0), AT_LEAST("tCSF", 20), AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 7),
    AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140), AT_LEAST("tPWLR", 120),
    AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60), AT_MOST("tR", 15),
    AT_MOST("tF", 15), {0},
};
static const ac_figure hotdisplay_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tCS", 0),
    AT_LEAST("tCSH", 0), AT_LEAST("tCSF", 20), AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 7),
    AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140), AT_LEAST("tPWLR", 120),
    AT_LEAST("tPWLW", 60), AT_LEAST("tPWHR", 60), AT_LEAST("tPWHW", 60), AT_MOST("tR", 15),
    AT_MOST("tF", 15), {0},
};

/* Topwin TW28320230A. */
static const ac_figure topwin_spi4[] = {
    AT_LEAST("tcycle", 250), AT_LEAST("tAS", 150), AT_LEAST("tAH", 150), AT_LEAST("tCSS", 120),
    AT_LEAST("tCSH", 60), AT_LEAST("tDSW", 50), AT_LEAST("tDHW", 15), AT_LEAST("tCLKL", 100),
    AT_LEAST("tCLKH", 100), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
static const ac_figure topwin_i2c[] = {
    AT_LEAST("tcycle", 2500), AT_LEAST("tHSTART", 600), AT_LEAST("tHD_OUT", 0),
    AT_LEAST("tHD_IN", 300), AT_LEAST("tSD", 100), AT_LEAST("tSSTART", 600),
    AT_LEAST("tSSTOP", 600), AT_LEAST("tIDLE", 1300), AT_MOST("tR", 300), AT_MOST("tF", 300), {0},
};
static const ac_figure topwin_6800[] = {
    AT_LEAST("tcycle_W", 300), AT_LEAST("tcycle_R", 200), AT_LEAST("tAS", 0), AT_LEAST("tAH", 0),
    AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 7), AT_MOST("tOH", 70), AT_MOST("tACC", 140),
    AT_LEAST("PWCSL_R", 120), AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_R", 60),
    AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 40), AT_MOST("tF", 40), {0},
};
static const ac_figure topwin_8080[] = {
    AT_LEAST("tcycle", 300), AT_LEAST("tAS", 10), AT_LEAST("tAH", 0), AT_LEAST("tCS", 0),
    AT_LEAST("tCSH", 0), AT_LEAST("tCSF", 20), AT_LEAST("tDSW", 40), AT_LEAST("tDHW", 7),
    AT_LEAST("tDHR", 20), AT_MOST("tOH", 70), AT_MOST("tACC", 140), AT_LEAST("PWCSL_R", 120),
    AT_LEAST("PWCSL_W", 60), AT_LEAST("PWCSH_R", 60), AT_LEAST("PWCSH_W", 60), AT_MOST("tR", 40),
    AT_MOST("tF", 40), {0},
};

/* The other modules' makers print their chip's figures, or none. */
typedef struct {
    const char *id;
    oledsim_chip chip;
    const ac_figure *ac[CHIP_BUSES];
    oledsim_time reset_recovery;
} maker;

static const maker makers[] = {
    {"ssd1315-096-yb", OLEDSIM_CHIP_SSD1315,
     {wisevision_spi4, wisevision_spi3, wisevision_i2c, wisevision_6800, wisevision_8080},
     3 * OLEDSIM_US}, /* section 4.4 */
    {"ssd1309-242-white", OLEDSIM_CHIP_SSD1309,
     {hotdisplay_spi4, NULL, hotdisplay_i2c, hotdisplay_6800, hotdisplay_8080}, 0},
    {"ssd1305-223-blue", OLEDSIM_CHIP_SSD1305,
     {topwin_spi4, NULL, topwin_i2c, topwin_6800, topwin_8080}, 0},
};
/* clang-format on */

static const maker *maker_of(const oledsim_module *module)
{
    for (size_t i = 0; i < sizeof makers / sizeof makers[0]; i++) {
        if (module->chip == makers[i].chip &&
            strncmp(module->id, makers[i].id, sizeof module->id) == 0) {
            return &makers[i];
        }
    }
    return NULL;
}

const ac_figure *maker_table(const oledsim_module *module, oledsim_bus bus)
{
    const maker *found = maker_of(module);
    return found != NULL ? found->ac[bus] : NULL;
}

oledsim_time maker_reset_recovery(const oledsim_module *module)
{
    const maker *found = maker_of(module);
    return found != NULL ? found->reset_recovery : 0;
}
