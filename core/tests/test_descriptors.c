/* A descriptor that leaves something out must fail here, not give 0 ns or another chip's figure. */
#include <string.h>

#include "buses/timing/ac_table.h"
#include "core/chips/list.h"
#include "test_main.h"

/* Rows that every manual prints for a bus. */
static const char *const needed_symbols[CHIP_BUSES][10] = {
    [CHIP_SPI4] = {"tcycle", "tAS", "tAH", "tCSS", "tCSH", "tDSW", "tDHW", "tCLKL", "tCLKH", "tR"},
    [CHIP_SPI3] = {"tcycle", "tCSS", "tCSH", "tDSW", "tDHW", "tCLKL", "tCLKH", "tR", "tF"},
    [CHIP_I2C] = {"tcycle", "tHSTART", "tHD_IN", "tSD", "tSSTART", "tSSTOP", "tIDLE", "tR", "tF"},
    [CHIP_6800] = {"tcycle", "tAS", "tAH", "tDSW", "tDHW", "tACC", "tOH", "PWCSL_W", "PWCSL_R",
                   "tR"},
    [CHIP_8080] = {"tcycle", "tAS", "tAH", "tDSW", "tDHW", "tACC", "tOH", "tPWLW", "tPWLR", "tR"},
};

static const char *ac_problem(const chip_model *model, bus_kind bus)
{
    for (const ac_figure *row = model->ac[bus]; row->symbol != NULL; row++) {
        if (ac_spelling_find(bus, row->symbol) == NULL || (row->min < 0 && row->max <= 0)) {
            return "an AC row has an unknown symbol or no figure";
        }
        if ((row->slow_min != 0 || row->slow_max != 0) && model->slow_below_volts <= 0) {
            return "slow figures need slow_below_volts";
        }
    }
    ac_table table;
    ac_table_load(&table, bus, model->ac[bus], false);
    for (size_t i = 0; i < COUNT_OF(needed_symbols[bus]) && needed_symbols[bus][i] != NULL; i++) {
        if (table.rows[ac_spelling_find(bus, needed_symbols[bus][i])->symbol].name == NULL) {
            return "an AC table lacks a row";
        }
    }
    return ac_min(&table, AC_CYCLE) > 0 ? NULL : "a cycle time is 0";
}

static const char *buses_problem(const chip_model *model)
{
    const char *problem = "there is no bus";
    for (int bus = 0; bus < CHIP_BUSES; bus++) {
        if (model->ac[bus] != NULL && (problem = ac_problem(model, (bus_kind)bus)) != NULL) {
            return problem;
        }
    }
    return problem;
}

static const char *commands_problem(const chip_model *model)
{
    for (int opcode = 0; opcode < 256; opcode++) {
        const command_entry *entry = command_find(model, (uint8_t)opcode);
        if (entry != NULL &&
            (entry->execute == NULL || command_argument_count(entry) > MAX_ARGUMENTS ||
             (entry->argument_count > 0 && entry->arguments[0] == NULL))) {
            return "a command lacks its handler or its fields";
        }
    }
    const command_entry *last = NULL;
    size_t at = 0;
    while (at < model->setup_length && (last = command_find(model, model->setup[at])) != NULL) {
        at += 1 + (size_t)command_argument_count(last);
    }
    bool is_whole = at == model->setup_length && last != NULL && last->op == OP_DISPLAY_ON;
    return is_whole ? NULL : "the set-up is not whole commands that end with display on";
}

static const char *geometry_problem(const chip_model *model)
{
    int across = model->columns * model->dots_per_column;
    int down = model->pages * model->rows_per_page;
    bool agrees = model->scans_columns ? across == model->coms && down == model->segs
                                       : across == model->segs && down == model->coms;
    bool fits = model->segs > 0 && model->coms > 0 && model->coms <= MAX_COMS &&
                model->channels > 0 && model->segs * model->channels <= MAX_ROW_SAMPLES &&
                model->max_level > 0 && model->max_level < MAX_LEVELS &&
                model->columns <= MAX_COLUMNS;
    return agrees && fits ? NULL : "the RAM's sizes disagree or do not fit";
}

static const char *family_problem(const chip_model *model)
{
    if (model->rows_per_page > 1) {
        bool is_whole =
            model->drive_clocks > 0 && model->column_mask != 0 && model->pages <= MAX_PAGES;
        return is_whole ? NULL : "a paged chip lacks a figure";
    }
    bool has_white =
        model->channels == 1 || (memchr(model->raster.white_contrasts, 0, MAX_CHANNELS) == NULL &&
                                 model->raster.formats[0] != 0 && model->raster.formats[3] != 0);
    bool is_whole = model->raster.width_step > 0 && model->raster.remap.com_scan != 0 &&
                    has_white && model->advice != NULL;
    return is_whole ? NULL : "a raster chip lacks a figure";
}

static const char *figures_problem(const chip_model *model)
{
    for (int setting = 0; setting < 16; setting++) {
        if (model->fosc_khz[setting] <= (setting > 0 ? model->fosc_khz[setting - 1] : 0)) {
            return "the oscillator's curve does not rise";
        }
    }
    uint32_t typical_khz = chip_model_fosc_hz(model) / 1000;
    if (model->fosc_min_khz == 0 || model->fosc_min_khz > typical_khz ||
        model->fosc_max_khz < typical_khz) {
        return "the oscillator's range lacks its typical rate";
    }
    if (model->delays.on_to_outputs <= 0 || model->delays.reset_width <= 0) {
        return "a delay is missing";
    }
    bool has_drive = model->contrast_divisor > 0 && model->iref_drop_volts > 0 &&
                     model->reset_contrast > 0 && model->reset_phases > 0 &&
                     model->vcomh[1].ratio > 0 && model->vcomh_above > 0;
    bool has_pump_volts = !model->has_pump || model->pump_volts[3] > 0;
    return has_drive && has_pump_volts ? NULL : "an electrical figure is missing";
}

static const char *problem_of(const chip_model *model)
{
    static const char *(*const checks[])(const chip_model *) = {
        geometry_problem, family_problem, commands_problem, buses_problem, figures_problem};
    const char *problem = model->name == NULL || model->family == NULL ? "no name or family" : NULL;
    for (size_t i = 0; problem == NULL && i < COUNT_OF(checks); i++) {
        problem = checks[i](model);
    }
    return problem;
}

START_TEST(every_descriptor_is_whole)
{
    int count = 0;
    for (unsigned number = 0; number < MAX_CHIP_NUMBERS; number++) {
        const chip_model *model = chip_model_of(number);
        if (model != NULL) {
            ck_assert_msg(problem_of(model) == NULL, "%s: %s", model->name, problem_of(model));
            count++;
        }
    }
    ck_assert_int_ge(count, 11);
}
END_TEST

#define WITHOUT(field)                                                                             \
    {                                                                                              \
        offsetof(chip_model, field), sizeof((chip_model *)NULL)->field, #field                     \
    }

START_TEST(a_descriptor_with_any_part_left_out_is_rejected)
{
    /* NOLINTBEGIN(bugprone-sizeof-expression): some of the fields are pointers. */
    static const struct {
        size_t offset, size;
        const char *name;
    } parts[] = {WITHOUT(name),
                 WITHOUT(family),
                 WITHOUT(commands),
                 WITHOUT(setup_length),
                 WITHOUT(segs),
                 WITHOUT(pages),
                 WITHOUT(max_level),
                 WITHOUT(ac),
                 WITHOUT(fosc_khz),
                 WITHOUT(fosc_min_khz),
                 WITHOUT(delays),
                 WITHOUT(reset_phases),
                 WITHOUT(contrast_divisor),
                 WITHOUT(vcomh),
                 WITHOUT(iref_drop_volts)};
    /* NOLINTEND(bugprone-sizeof-expression) */
    for (unsigned number = 0; number < MAX_CHIP_NUMBERS; number++) {
        for (size_t i = 0; chip_model_of(number) != NULL && i < COUNT_OF(parts); i++) {
            chip_model model = *chip_model_of(number);
            memset((char *)&model + parts[i].offset, 0, parts[i].size);
            ck_assert_msg(problem_of(&model) != NULL, "chip %u without %s", number, parts[i].name);
        }
    }
}
END_TEST

START_TEST(a_short_or_misspelt_ac_table_is_rejected)
{
    chip_model model = *chip_model_of(0);
    model.ac[CHIP_SPI4]++;
    ck_assert_str_eq(problem_of(&model), "an AC table lacks a row");
    model.ac[CHIP_SPI4] = (const ac_figure[]){AT_LEAST("tcylce", 100), {0}};
    ck_assert_str_eq(problem_of(&model), "an AC row has an unknown symbol or no figure");
}
END_TEST

START_TEST(siblings_stay_within_a_family)
{
    enum { SSD1306 = 0, SH1106 = 4, SSD1331 = 6, SSD1351 = 7, SH1107 = 11 };
    ck_assert(chip_has_sibling(SSD1306, SH1106) && chip_has_sibling(SSD1331, SSD1351));
    ck_assert(chip_has_sibling(SH1107, SH1106) && !chip_has_sibling(SH1106, SH1107));
    ck_assert(!chip_has_sibling(SSD1331, SSD1306) && !chip_has_sibling(SSD1306, SSD1331));
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("descriptors", every_descriptor_is_whole,
                      a_descriptor_with_any_part_left_out_is_rejected,
                      a_short_or_misspelt_ac_table_is_rejected, siblings_stay_within_a_family);
}
