#!/usr/bin/env bash
# Makes the two captures here again. They are simulated: oledsim plays a bus script on I2C at
# 400 kHz, and sigrok-cli samples it at 25 MHz on the channels D0 and D1, as an analyser would.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

# capture SCRIPT OUTPUT
capture() {
    sed 's/^bus .*/bus i2c 400kHz/' "../../traces/symptoms/$1" | oledsim convert - -o "$scratch/bus.vcd"
    sigrok-cli -I vcd:downsample=40000 -i "$scratch/bus.vcd" -C scl=D0,sda=D1 -o "$2"
}

capture right.oled hello.sr
capture no-pump.oled blank.sr
oledsim render ../../traces/symptoms/right.oled -o hello.pbm
