#include "sim/rules/chip_view.h"

#include "sim/modules/wiring.h"
#include "sim/panel.h"

bool view_has_pages(const oledsim *sim)
{
    return sim->diagnosis.chip.rows_per_page == 8;
}

bool view_ties_pointers_to_mode(const oledsim *sim)
{
    return sim->chip.model->ties_pointers_to_mode;
}

ram_pointer view_pointer(const oledsim *sim)
{
    const chip_registers *regs = &sim->chip.registers;
    return (ram_pointer){.addressing = (oledsim_addressing)regs->addressing,
                         .column = regs->column,
                         .page = regs->page,
                         .first_column = regs->columns.first,
                         .last_column = regs->columns.last,
                         .first_page = regs->pages.first,
                         .last_page = regs->pages.last};
}

int view_cell(const oledsim *sim)
{
    return sim->chip.registers.page * sim->diagnosis.chip.ram_width + sim->chip.registers.column;
}

uint8_t view_opcode(const oledsim *sim)
{
    return sim->chip.command_bytes[0];
}

bool view_opcode_is_known(const oledsim *sim)
{
    return sim->chip.command != NULL;
}

/* The chips that have pages agree on these opcodes, as far as they have them at all. */
static command_purpose paged_purpose(uint8_t opcode, bool has_windows)
{
    if (opcode < 0x20) {
        return PURPOSE_COLUMN;
    }
    if (opcode >= 0xB0 && opcode <= 0xBF) {
        return PURPOSE_PAGE;
    }
    switch (opcode) {
    case 0x20:
        return PURPOSE_ADDRESSING;
    case 0x21:
        return has_windows ? PURPOSE_COLUMN_WINDOW : PURPOSE_ADDRESSING;
    case 0x22:
        return has_windows ? PURPOSE_PAGE_WINDOW : PURPOSE_OTHER;
    case 0xA0: /* segment remap */
    case 0xA1:
    case 0xC0: /* COM scan direction */
    case 0xC8:
        return PURPOSE_ORIENTATION;
    case 0x8D: /* charge pump */
    case 0xA8: /* multiplex ratio */
    case 0xAD: /* supply or current reference */
    case 0xD5: /* clock */
    case 0xDA: /* COM layout */
        return PURPOSE_SET_UP;
    default:
        return PURPOSE_OTHER;
    }
}

/* So do the grey and colour chips on these. */
static command_purpose raster_purpose(uint8_t opcode)
{
    switch (opcode) {
    case 0x15:
        return PURPOSE_COLUMN_WINDOW;
    case 0x75:
        return PURPOSE_PAGE_WINDOW;
    case 0xA0: /* remap */
        return PURPOSE_ORIENTATION;
    case 0xA8: /* multiplex ratio, on some */
    case 0xB1: /* phases */
    case 0xB3: /* clock */
    case 0xCA: /* multiplex ratio, on the others */
        return PURPOSE_SET_UP;
    default:
        return PURPOSE_OTHER;
    }
}

command_purpose view_purpose(const oledsim *sim, uint8_t opcode)
{
    return view_has_pages(sim) ? paged_purpose(opcode, sim->diagnosis.chip.has_addressing_modes)
                               : raster_purpose(opcode);
}

bool view_display_is_on(const oledsim *sim)
{
    return sim->chip.registers.display_on;
}

bool view_is_all_on(const oledsim *sim)
{
    return sim->chip.registers.all_on;
}

bool view_has_internal_iref_on(const oledsim *sim)
{
    return (sim->chip.registers.iref & IREF_INTERNAL) != 0;
}

bool view_segments_are_remapped(const oledsim *sim)
{
    return sim->chip.registers.segment_remap;
}

bool view_rows_are_remapped(const oledsim *sim)
{
    return sim->chip.registers.rows.com_remap;
}

int view_multiplex(const oledsim *sim)
{
    return sim->chip.registers.rows.multiplex;
}

bool view_rows_are_shifted(const oledsim *sim)
{
    return sim->chip.registers.rows.start_line != 0;
}

bool view_segments_are_upright(const oledsim *sim, bool remapped)
{
    return remapped == (sim->module.seg_step < 0);
}

bool view_rows_are_upright(const oledsim *sim)
{
    return view_rows_are_remapped(sim) == wiring_upright(&sim->module).com_remap;
}

bool view_rows_are_spoiled(const oledsim *sim)
{
    const row_mapping *rows = &sim->chip.registers.rows;
    int slots[MAX_COMS];
    /* Without dual COM mode, a scan that reaches a row's second pin lays another row over it. */
    bool rows_overlap = wiring_is_dual_com(&sim->module) && !rows->dual_com &&
                        rows->multiplex == sim->chip.model->coms;
    return rows_overlap || wiring_slots(&sim->module, rows, slots) > 0 ||
           !wiring_suits_layout(&sim->module, rows->com_layout);
}

int view_glass_first_column(const oledsim *sim)
{
    return wiring_columns(&sim->module, &sim->chip).first;
}

int view_glass_columns(const oledsim *sim)
{
    const oledsim_chip_info *info = &sim->diagnosis.chip;
    /* Where columns are scanned, the display offset can bring any of them to the glass. */
    return (info->scans_columns ? info->ram_width : sim->module.width) / info->dots_per_column;
}

uint64_t view_glassful(const oledsim *sim)
{
    const oledsim_chip_info *info = &sim->diagnosis.chip;
    int bits_a_dot = info->channels > 1 ? 16 : info->max_level > 1 ? 4 : 1;
    return (uint64_t)(sim->module.width * sim->module.height * bits_a_dot + 7) / 8;
}
