test:
	ghdl -a --std=08 $$(oledsim config --ghdl) stripes.vhd tb.vhd
	ghdl --elab-run --std=08 tb $(ARGS)

.PHONY: test
