/* The commands that only pass a question on. */
#include "cli/commands.h"
#include "playback/capture.h"
#include "rtl/rtl_config.h"

int command_signals(const request *asked, failure *error)
{
    return capture_list_signals(asked->operands[0], stdout, error) ? EXIT_PASSED : EXIT_TROUBLE;
}

int command_config(const request *asked, failure *error)
{
    const option_values *given = &asked->options;
    const bool wanted[] = {[RTL_VERILATOR] = given->verilator,
                           [RTL_IVERILOG] = given->iverilog,
                           [RTL_VVP] = given->vvp,
                           [RTL_GHDL] = given->ghdl,
                           [RTL_PYTHON] = given->python};
    rtl_tool tool = RTL_VERILATOR;
    int count = 0;
    for (size_t i = 0; i < sizeof wanted / sizeof wanted[0]; i++) {
        if (wanted[i]) {
            tool = (rtl_tool)i;
            count++;
        }
    }
    if (count != 1) {
        fail(error,
             "config needs exactly one of --verilator, --iverilog, --vvp, --ghdl and --python");
        return EXIT_TROUBLE;
    }
    return rtl_config_print(tool, given->verilog_2001, stdout, error) ? EXIT_PASSED : EXIT_TROUBLE;
}
