#!/bin/sh
# Lints the panel modules, the masters and every bench, with and without --timing.
set -eu
cd "$(dirname "$0")"
modules=../frontends/rtl/sv

lint() {
    verilator --lint-only -Wall -v "$modules/oledsim.vlt" -y "$modules" -y masters -y benches "$@"
}

for timing in --timing --no-timing; do
    for bus in spi4 spi3 i2c 6800 8080; do
        lint "$timing" "$modules/oledsim_$bus.sv"
    done
    lint "$timing" -GDRIVE_FR=1 "$modules/oledsim_spi4.sv"
done
lint masters/host_pkg.sv benches/classic_tb.sv
lint --timing masters/host_pkg.sv benches/buses_tb.sv
lint --timing masters/host_pkg.sv benches/speed_tb.sv
lint masters/host_pkg.sv benches/speed_tb.sv
lint -DI2C masters/host_pkg.sv benches/speed_tb.sv
lint --timing benches/tb.sv
lint --timing benches/colour_tb.sv
lint --timing routes/replay_host.sv routes/routes_tb.sv
lint --timing routes/replay_host.sv routes/cocotb_tb.sv
lint routes/cocotb_pads.sv
lint ../examples/cocotb/checkerboard.v
lint --timing ../examples/verilog/tb.sv
lint --timing --top-module probes_tb probes/probes_tb.sv probes/*_probe.sv
