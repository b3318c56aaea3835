/* The instructions that work on registers alone, by their names in the instruction set manual. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_CPU_ARITHMETIC_H
#define OLEDSIM_HOSTS_AVR_HELPER_CPU_ARITHMETIC_H

#include "hosts/avr/helper/cpu/cpu_state.h"

operation op_add, op_adc, op_adiw, op_sub, op_subi, op_sbc, op_sbci, op_sbiw, op_neg, op_inc,
    op_dec;
operation op_cp, op_cpc, op_cpi;
operation op_and, op_andi, op_or, op_ori, op_eor, op_com;
operation op_asr, op_lsr, op_ror, op_swap, op_bst, op_bld;
operation op_mul, op_muls, op_mulsu, op_fmul, op_fmuls, op_fmulsu;
operation op_mov, op_movw, op_ldi, op_nop;

#endif
