/* The functions of sv/oledsim_body.svh and vhdl/oledsim.vhd that a bench can call. */
#ifndef OLEDSIM_RTL_QUESTIONS_H
#define OLEDSIM_RTL_QUESTIONS_H

#include "rtl/panel.h"

typedef struct {
    const char *name; /* of the function */
    const char *text;
    int x, y;
} rtl_question;

int panel_answer(rtl_panel *self, uint64_t now, const rtl_question *question);

#endif
