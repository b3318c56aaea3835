/* The instructions that move data or control, by their names in the instruction set manual. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_CPU_TRANSFERS_H
#define OLEDSIM_HOSTS_AVR_HELPER_CPU_TRANSFERS_H

#include "hosts/avr/helper/cpu/cpu_state.h"

/* A pointer's low register is in k. LD and ST with no displacement are LDD and STD. */
operation op_ldd, op_ld_increment, op_ld_decrement, op_std, op_st_increment, op_st_decrement;
operation op_lds, op_sts, op_in, op_out, op_sbi, op_cbi, op_push, op_pop;
/* r is 1 if Z is incremented. */
operation op_lpm, op_elpm, op_spm;

/* RJMP and JMP are the same but for their cycles. A call's length in words is in r. */
operation op_jump, op_call, op_ijmp, op_eijmp, op_icall, op_eicall, op_ret, op_reti;
operation op_brbs, op_brbc, op_cpse, op_sbrc, op_sbrs, op_sbic, op_sbis;
/* The same three, where they close a loop that may be only waiting. */
operation op_jump_waiting, op_brbs_waiting, op_brbc_waiting;

operation op_bset, op_bclr, op_sleep, op_wdr;
operation op_invalid, op_past_program;

#endif
