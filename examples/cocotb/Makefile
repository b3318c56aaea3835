SIM ?= icarus
VERILOG_SOURCES = checkerboard.v
COCOTB_TOPLEVEL = checkerboard
COCOTB_TEST_MODULES = test_checkerboard
export PYTHONPATH := tests:$(shell oledsim config --python)

include $(shell cocotb-config --makefiles)/Makefile.sim
