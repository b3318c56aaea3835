/* The labelled lines above and below the timing table, which the text and HTML reports share. */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "report/contents.h"

static void begin(fact_list *list, const char *label)
{
    list->facts[list->count].label = label;
    list->facts[list->count++].text[0] = '\0';
}

/* Adds to the latest fact. */
static void say(fact_list *list, const char *format, ...) PRINTF_LIKE(2, 3);
static void say(fact_list *list, const char *format, ...)
{
    char *text = list->facts[list->count - 1].text;
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, sizeof list->facts[0].text - length, format, arguments);
    va_end(arguments);
}

static void add_if_known(fact_list *list, const char *label, const char *text)
{
    if (text != NULL && text[0] != '\0') {
        begin(list, label);
        say(list, "%s", text);
    }
}

static void add_bus(fact_list *list, const oledsim_config *config, const oledsim_traffic *traffic)
{
    begin(list, "Bus");
    say(list, "%s", oledsim_bus_name(config->bus));
    if (config->bus == OLEDSIM_BUS_I2C && traffic->address != 0) {
        say(list, ", address %02Xh", traffic->address);
    }
    say(list, ", held to the %s's limits",
        config->limits == OLEDSIM_LIMITS_CHIP ? "chip" : "module");
    if (config->assume_init) {
        say(list, "; initialisation assumed");
    }
}

/* What the last of a number's first few figures is worth. */
static double last_figure(double value, int figures)
{
    return pow(10, floor(log10(value)) + 1 - figures);
}

static void add_resolution(fact_list *list, oledsim_time resolution, const char *origin)
{
    begin(list, "Resolution");
    if (resolution == 0) {
        say(list, "exact");
    } else {
        double rate = (double)OLEDSIM_S / (double)resolution;
        double step = last_figure(rate, 4);
        say(list, "%s, or %s", format_time(resolution).text,
            format_hertz(round(rate / step) * step).text);
    }
    if (origin != NULL) {
        say(list, " (%s)", origin);
    }
}

static void add_traffic(fact_list *list, const oledsim_traffic *traffic)
{
    begin(list, "Traffic");
    say(list, "%" PRIu64 " command byte%s, %" PRIu64 " data byte%s", traffic->command_bytes,
        plural(traffic->command_bytes), traffic->data_bytes, plural(traffic->data_bytes));
    if (traffic->read_bytes > 0) {
        say(list, ", %" PRIu64 " read", traffic->read_bytes);
    }
    if (traffic->transfers > 0) {
        say(list, ", in %" PRIu64 " transfer%s", traffic->transfers, plural(traffic->transfers));
    }
    if (traffic->other_transfers > 0) {
        say(list, "; %" PRIu64 " transfer%s to other addresses", traffic->other_transfers,
            plural(traffic->other_transfers));
    }
}

void facts_of_setup(const report *self, fact_list *list)
{
    const oledsim_config *config = oledsim_get_config(self->sim);
    oledsim_traffic traffic = oledsim_get_traffic(self->sim);
    list->count = 0;
    begin(list, "Input");
    say(list, "%s", self->input);
    if (self->format != NULL) {
        say(list, " (%s)", self->format);
    }
    add_if_known(list, "Panel", self->panel);
    add_if_known(list, "Settings", self->settings);
    begin(list, "Module");
    const oledsim_module *module = config->module;
    say(list, "%s (%s, %dx%d%s%s)", module->id, oledsim_chip_name(module->chip), module->width,
        module->height, module->description[0] != '\0' ? ", " : "", module->description);
    add_bus(list, config, &traffic);
    add_if_known(list, "Pins", self->pin_map);
    add_resolution(list, config->resolution, self->resolution_from);
    add_traffic(list, &traffic);
    add_if_known(list, "Remark", self->remark);
}

static void add_speed(fact_list *list, oledsim_speed speed)
{
    if (speed.table_hz <= 0) {
        return;
    }
    begin(list, "Speed");
    if (speed.measured_hz > 0) {
        say(list, "fastest clock %s; ", format_hertz(speed.measured_hz).text);
    }
    say(list, "the bus may run at up to %s", format_hertz(speed.table_hz).text);
    if (speed.limited_by != NULL && speed.scaled_hz <= 0) {
        say(list, ", but no slower clock would cure %s", speed.limited_by);
    } else if (speed.limited_by != NULL && speed.scaled_hz < 0.999 * speed.table_hz) {
        say(list, ", or %s with this waveform (set by %s)", format_hertz(speed.scaled_hz).text,
            speed.limited_by);
    }
}

static void add_sampling(fact_list *list, const oledsim *sim)
{
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_get_timing(sim, rows);
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        if (rows[i].status != OLEDSIM_UNRESOLVED) {
            continue;
        }
        if (listed++ == 0) {
            begin(list, "Unresolved");
        }
        say(list, "%s%s ", listed > 1 ? "; " : "", rows[i].limit.symbol);
        double rate = timing_settling_rate(&rows[i]);
        if (rate > 0) {
            double step = last_figure(rate, 2);
            say(list, "needs a sample rate of %s", format_hertz(ceil(rate / step) * step).text);
        } else {
            say(list, "is on its limit, where no sample rate is sure to settle it");
        }
    }
}

int count_lit_dots(oledsim *sim)
{
    const oledsim_module *module = oledsim_get_config(sim)->module;
    int lit = 0;
    for (int y = 0; y < module->height; y++) {
        for (int x = 0; x < module->width; x++) {
            uint8_t levels[3];
            oledsim_dot_levels(sim, x, y, levels);
            lit += (levels[0] | levels[1] | levels[2]) != 0;
        }
    }
    return lit;
}

/* Whether RAM's columns run from right to left on the glass, and its rows from bottom to top. */
static bool is_upside_down(oledsim *sim)
{
    const oledsim_module *module = oledsim_get_config(sim)->module;
    int x = module->width / 2;
    int y = module->height / 2;
    int ram_x[2];
    int ram_y[2];
    return oledsim_locate_in_ram(sim, x - 1, y - 1, &ram_x[0], &ram_y[0]) &&
           oledsim_locate_in_ram(sim, x, y, &ram_x[1], &ram_y[1]) && ram_x[1] == ram_x[0] - 1 &&
           ram_y[1] == ram_y[0] - 1;
}

static void add_glass(fact_list *list, oledsim *sim, const oledsim_power *power)
{
    const oledsim_module *module = oledsim_get_config(sim)->module;
    const char *darkness = darkness_describe(sim);
    begin(list, "Glass");
    if (darkness != NULL) {
        say(list, "dark. %s", darkness);
        return;
    }
    say(list, "%d of %d dots lit, %.0f frames/s, about %.0f cd/m2 (estimate)", count_lit_dots(sim),
        module->width * module->height, oledsim_register(sim, "frame_hz", 0), power->cd_m2);
    if (is_upside_down(sim) != (oledsim_get_rotation(sim) == 180)) {
        say(list, "; the picture is turned by 180 degrees");
    }
}

static void add_current(fact_list *list, const oledsim_power *power)
{
    static const char *const names[OLEDSIM_RAIL_COUNT] = {"VDD", "VBAT", "VCC"};
    size_t listed = 0;
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (power->peak_ma[rail] < 0.005) {
            continue;
        }
        if (listed++ == 0) {
            begin(list, "Current");
        }
        say(list, "%s%s %.2f mA mean, %.2f mA peak", listed > 1 ? "; " : "", names[rail],
            power->mean_ma[rail], power->peak_ma[rail]);
    }
    if (listed > 0) {
        say(list, " (estimates)");
    }
}

static void add_comparisons(fact_list *list, const report *self)
{
    for (size_t i = 0; i < self->comparison_count; i++) {
        const picture_comparison *each = &self->comparisons[i];
        if (i == 0) {
            begin(list, self->comparison_count > 1 ? "Pictures" : "Picture");
        }
        say(list, "%s", i > 0 ? "; " : "");
        if (each->at != OLEDSIM_NEVER) {
            say(list, "at %s%s ", format_time(each->at).text,
                each->at > self->input_end ? ", after the input's end," : "");
        } else if (i > 0) {
            say(list, "at the end ");
        }
        say(list, "%s %s", each->matches ? "matches" : "differs from", each->expected);
        if (each->difference != NULL) {
            say(list, "; the difference is drawn in %s", each->difference);
        }
    }
}

void facts_of_outcome(const report *self, fact_list *list)
{
    oledsim_power power;
    oledsim_get_power(self->sim, &power);
    list->count = 0;
    add_speed(list, oledsim_get_speed(self->sim));
    add_sampling(list, self->sim);
    add_glass(list, self->sim, &power);
    add_current(list, &power);
    add_comparisons(list, self);
}
