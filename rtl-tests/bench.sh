#!/bin/bash
# Prints, as Markdown table rows, what the panel adds to the run time of benches/speed_tb.sv: a
# 100 MHz design that keeps a 10 MHz SPI bus full while the glass is being scanned. It is built with
# Verilator's default optimisation, by --binary and again round a C++ main loop, and once more with
# a full I2C bus. Whole runs are measured, start-up and report included.
# usage: bench.sh RELEASE_BUILD_FOLDER
set -euo pipefail
export LC_ALL=C
build=$(cd "${1:?usage: bench.sh RELEASE_BUILD_FOLDER}" && pwd)
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
layouts=15
rounds=$((3 * layouts))
read -ra panel_arguments < <("$build/oledsim" config --verilator)

# make_bench NAME VERILATOR_ARGUMENT...
make_bench() {
    verilator -j 2 --top-module speed_tb --Mdir "$scratch/$1" -y masters -y benches \
        "${panel_arguments[@]}" "${@:2}" masters/host_pkg.sv benches/speed_tb.sv >/dev/null
}

# Where the linker happens to put the design's code changes its speed by more than the panel does.
# So each bench is linked again behind paddings of many lengths, and the rounds take them in turn.
link_layouts() {
    local folder=$scratch/$1 layout
    for ((layout = 0; layout < layouts; layout++)); do
        printf '.skip %d\n' $((68 * layout + 1)) | as --noexecstack -o "$folder/padding.o"
        rm "$folder/Vspeed_tb"
        make -C "$folder" -f Vspeed_tb.mk USER_LDFLAGS=padding.o >/dev/null
        cp "$folder/Vspeed_tb" "$folder/layout-$layout"
    done
}

# time_run NAME LAYOUT: appends the user and system seconds of one run.
time_run() {
    local TIMEFORMAT='%3U %3S'
    { time "$scratch/$1/layout-$2" "${plusargs[@]}" +frames="$timed_frames" >"$scratch/$1.out"; } 2>>"$scratch/$1.times"
}

# The milliseconds of the round with the median ratio. A machine's speed drifts by more than the
# panel costs, so only runs that follow each other can be compared.
median_round() {
    paste "$scratch/$1.times" "$scratch/$2.times" |
        awk '{ print ($3 + $4) / ($1 + $2), ($1 + $2) * 1000, ($3 + $4) * 1000 }' |
        sort -n | sed -n "$(((rounds + 1) / 2))s/^[^ ]* //p"
}

million_instructions() {
    valgrind --tool=callgrind --callgrind-out-file="$scratch/$1.profile" \
        "$scratch/$1/Vspeed_tb" "${plusargs[@]}" +frames="$counted_frames" 2>&1 |
        awk '/Collected/ { print $NF / 1e6 }'
}

# row WORK UNIT WITHOUT WITH
row() {
    awk -v work="$1" -v unit="$2" -v without="$3" -v with="$4" 'BEGIN {
        printf "| %s | %.0f %s without the panel | %.0f %s with it | %+.1f %% |\n",
            work, without, unit, with, unit, 100 * (with / without - 1) }'
}

# measure NAME TITLE VERILATOR_ARGUMENT...
measure() {
    local with=$1-with without=$1-without title="Verilator $2" round milliseconds
    make_bench "$without" "${@:3}" -DWITHOUT_PANEL
    make_bench "$with" "${@:3}"
    link_layouts "$without"
    link_layouts "$with"
    for ((round = 0; round < rounds; round++)); do
        time_run "$without" $((round % layouts))
        time_run "$with" $((round % layouts))
    done
    if ! grep -q " $((1024 * timed_frames)) data bytes" "$scratch/$with.out"; then
        echo "bench.sh: the panel did not get every frame" >&2
        exit 1
    fi
    read -ra milliseconds < <(median_round "$without" "$with")
    row "$title, $timed_frames frames, CPU time" ms "${milliseconds[@]}"
    if command -v valgrind >/dev/null; then
        row "$title, $counted_frames frames, instructions" million \
            "$(million_instructions "$without")" "$(million_instructions "$with")"
    fi
}

main_loop=(--cc --exe --build "$PWD/benches/speed_main.cpp")
timed_frames=100 counted_frames=20 plusargs=()
measure binary "SPI bench, --binary" --binary
measure loop "SPI bench, C++ main loop" "${main_loop[@]}"
timed_frames=15 counted_frames=3 plusargs=(+oledsim+tick=5ps)
measure i2c "I2C bench, C++ main loop" "${main_loop[@]}" -DI2C
