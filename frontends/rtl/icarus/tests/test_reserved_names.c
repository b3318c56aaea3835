#include <stdlib.h>
#include <string.h>

#include "rtl/icarus/reserved_names.h"
#include "test_main.h"

static char *escaped(const char *source, size_t size)
{
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    ck_assert_ptr_nonnull(out);
    reserved_names_escape(source, size, out);
    fclose(out);
    return text;
}

static const char *const plain_verilog[][2] = {
    {"reg [7:0] byte; reg bit, do;", "reg [7:0] \\byte ; reg \\bit , \\do ;"},
    {"initial bit = 0; reg bit;", "initial \\bit  = 0; reg \\bit ;"},
    {"reg [7:0] string [0:3];", "reg [7:0] \\string  [0:3];"},
    {"module m(input a, ref, output reg [1:0] type);",
     "module m(input a, \\ref , output reg [1:0] \\type );"},
    {"parameter a = f(1, 2), const = 3;", "parameter a = f(1, 2), \\const  = 3;"},
    {"task expect(input x);", "task \\expect (input x);"},
    {"wire #1 \\odd+name , new = 1;", "wire #1 \\odd+name , \\new  = 1;"},
    {"begin : break disable break; end", "begin : \\break  disable \\break ; end"},
    {"core #(1) final (.byte(b));", "core #(1) \\final  (.\\byte (b));"},
    {"s u(.new(x), .unique(y)); u.new = 1;", "s u(.\\new (x), .\\unique (y)); u.\\new  = 1;"},
    {"assign bit = a;", "assign \\bit  = a;"},
    {"s u(.a(a)), final(.a(a));", "s u(.a(a)), \\final (.a(a));"},
    {"x = dut.bit; bit y;", "x = dut.\\bit ; bit y;"},
    {"checker c(); endmodule module checker;", "\\checker  c(); endmodule module \\checker ;"},
    {"reg byte; logic x; endmodule byte y;", "reg \\byte ; logic x; endmodule byte y;"},
    {"reg bit; \"a \\\" bit\" /* bit */ `bit $bit \\bit  // bit",
     "reg \\bit ; \"a \\\" bit\" /* bit */ `bit $bit \\bit  // bit"},
};

START_TEST(reserved_words_that_are_names_are_escaped)
{
    char *text = escaped(plain_verilog[_i][0], strlen(plain_verilog[_i][0]));
    ck_assert_str_eq(text, plain_verilog[_i][1]);
    free(text);
}
END_TEST

static const char *const system_verilog[] = {
    "module static m(input logic [3:0] a, logic [3:0] b, output var bit c, input var reg d);",
    "module m #(parameter type T = int, parameter string S = \"\", int N = 1);",
    "class c; function new(); super.new(.a(1)); x = new(.b(2)); this.super.f; endfunction endclass",
    "function automatic int f(input byte a = 1, const ref int b); return a; endfunction",
    "list #(integer, int) a; list #(reg [1:0], string) b; integer c[string]; event e = null;",
    "x = integer'(a) ? b : null; y = $bits(integer); z = q.unique;",
    "`default_nettype wire\n`line 1 \"next.sv\" 0\ntimeunit 1ns;",
    "typedef enum reg [1:0] {A, B} state; always_comb begin : name break; end",
    "// reg byte;\n/* reg bit; */ string s = \"reg do;\"; byte b; bit c;",
};

START_TEST(system_verilog_keeps_every_byte)
{
    char *text = escaped(system_verilog[_i], strlen(system_verilog[_i]));
    ck_assert_str_eq(text, system_verilog[_i]);
    free(text);
}
END_TEST

/* The source is not NUL-terminated, so ASan sees any read past its end. */
START_TEST(source_may_be_cut_anywhere)
{
    const char *source = plain_verilog[_i][0];
    for (size_t size = 1; size < strlen(source); size++) {
        char *cut = malloc(size);
        ck_assert_ptr_nonnull(cut);
        memcpy(cut, source, size);
        char *text = escaped(cut, size);
        ck_assert_uint_ge(strlen(text), size);
        free(text);
        free(cut);
    }
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("reserved names");
    tcase_add_loop_test(tests, reserved_words_that_are_names_are_escaped, 0,
                        COUNT_OF(plain_verilog));
    tcase_add_loop_test(tests, system_verilog_keeps_every_byte, 0, COUNT_OF(system_verilog));
    tcase_add_loop_test(tests, source_may_be_cut_anywhere, 0, COUNT_OF(plain_verilog));
    Suite *suite = suite_create("reserved names");
    suite_add_tcase(suite, tests);
    return suite;
}
