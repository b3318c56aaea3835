/* The one place where the rules that guess at intent read the chip. */
#ifndef OLEDSIM_SIM_RULES_CHIP_VIEW_H
#define OLEDSIM_SIM_RULES_CHIP_VIEW_H

#include "sim/rules/diagnosis_state.h"

/* Whether a data byte is eight rows of one column, with the commands that go with that. */
bool view_has_pages(const oledsim *sim);
/* Whether the manual allows each pointer command only in certain addressing modes. */
bool view_ties_pointers_to_mode(const oledsim *sim);

ram_pointer view_pointer(const oledsim *sim);
/* The pointer as one index, counted along the pages. */
int view_cell(const oledsim *sim);
/* Of the command that is being received, or else of the last one. */
uint8_t view_opcode(const oledsim *sim);
bool view_opcode_is_known(const oledsim *sim);
command_purpose view_purpose(const oledsim *sim, uint8_t opcode);

static inline bool purpose_moves_pointer(command_purpose purpose)
{
    return purpose >= PURPOSE_COLUMN && purpose <= PURPOSE_PAGE_WINDOW;
}

static inline bool purpose_is_window(command_purpose purpose)
{
    return purpose == PURPOSE_COLUMN_WINDOW || purpose == PURPOSE_PAGE_WINDOW;
}

static inline bool purpose_is_in_setup(command_purpose purpose)
{
    return purpose >= PURPOSE_ADDRESSING;
}

bool view_display_is_on(const oledsim *sim);
bool view_is_all_on(const oledsim *sim);
bool view_has_internal_iref_on(const oledsim *sim);
bool view_segments_are_remapped(const oledsim *sim);
bool view_rows_are_remapped(const oledsim *sim);
int view_multiplex(const oledsim *sim);
/* Whether the start line is moved, so that the picture's top is not RAM's. */
bool view_rows_are_shifted(const oledsim *sim);

/* Whether each remap is the one that shows this glass upright. */
bool view_segments_are_upright(const oledsim *sim, bool remapped);
bool view_rows_are_upright(const oledsim *sim);
/* Whether rows of the glass are dark or out of order under the present set-up. */
bool view_rows_are_spoiled(const oledsim *sim);

/* The column addresses that the glass shows under the present remap. */
int view_glass_first_column(const oledsim *sim);
int view_glass_columns(const oledsim *sim);
/* The bytes of a picture that fills the glass, at the chip's usual depth. */
uint64_t view_glassful(const oledsim *sim);

#endif
