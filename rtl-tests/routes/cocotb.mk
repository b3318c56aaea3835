# Builds and runs cocotb_tb as a user's project would. SIM chooses the simulator.
# The command line may name another bench, and its sources.
here := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))
COCOTB_TOPLEVEL = cocotb_tb
COCOTB_TEST_MODULES = cocotb_routes
VHDL = routes_tb.vhd
VERILOG = replay_host.sv cocotb_tb.sv
export PYTHONPATH := $(here):$(shell $(OLEDSIM) config --python)

ifeq ($(SIM),ghdl)
TOPLEVEL_LANG = vhdl
VHDL_SOURCES := $(shell $(OLEDSIM) config --ghdl) $(here)$(VHDL)
EXTRA_ARGS += --std=08
else
VERILOG_SOURCES = $(addprefix $(here),$(VERILOG))
endif
ifeq ($(SIM),icarus)
COMPILE_ARGS += $(shell $(OLEDSIM) config --iverilog)
SIM_ARGS += $(shell $(OLEDSIM) config --vvp)
endif
ifeq ($(SIM),verilator)
COMPILE_ARGS += --timing $(shell $(OLEDSIM) config --verilator)
BUILD_ARGS += OPT_FAST=-O0 OPT_GLOBAL=-O0
endif

include $(shell cocotb-config --makefiles)/Makefile.sim
