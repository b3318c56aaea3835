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
    if (asked->options.verilator + asked->options.iverilog + asked->options.vvp != 1) {
        fail(error, "config needs exactly one of --verilator, --iverilog and --vvp");
        return EXIT_TROUBLE;
    }
    rtl_tool icarus_tool = asked->options.iverilog ? RTL_IVERILOG : RTL_VVP;
    rtl_tool tool = asked->options.verilator ? RTL_VERILATOR : icarus_tool;
    return rtl_config_print(tool, stdout, error) ? EXIT_PASSED : EXIT_TROUBLE;
}
