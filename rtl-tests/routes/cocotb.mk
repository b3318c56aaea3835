# Builds and runs cocotb_tb as a user's project would. SIM chooses the simulator.
here := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))
COCOTB_TOPLEVEL = cocotb_tb
COCOTB_TEST_MODULES = cocotb_routes
export PYTHONPATH := $(here):$(shell $(OLEDSIM) config --python)

ifeq ($(SIM),ghdl)
TOPLEVEL_LANG = vhdl
VHDL_SOURCES := $(shell $(OLEDSIM) config --ghdl) $(here)routes_tb.vhd
EXTRA_ARGS += --std=08
else
VERILOG_SOURCES = $(here)replay_host.sv $(here)cocotb_tb.sv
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
