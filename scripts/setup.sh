# shellcheck shell=bash
# Sourced by the other scripts: what they need from Debian, and how they build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# What it takes to build the program, check a capture and show it.
program_packages=(
    gcc libc6-dev make cmake ninja-build pkg-config
    zlib1g-dev libisal-dev libpng-dev libgif-dev libjsmn-dev
    libsdl2-dev libsdl2-ttf-dev libfontconfig-dev fonts-dejavu-core
)

# What each other job adds. scripts/run installs a job's packages when it is first asked for.
declare -A job_packages=(
    [avr]="libsimavr-dev libelf-dev"
    [arm]="libunicorn-dev libelf-dev"
    [sketch]="g++ binutils"
    [verilator]="verilator g++"
    [icarus]="iverilog"
    [ghdl]="ghdl"
    [fst]="verilator gtkwave"
    [web]="emscripten esbuild node-pako python3"
    [fuzz]="libzip-dev"
    [package]="file dpkg-dev ccache gcc-mingw-w64-x86-64"
)

# Installs the program's packages, those of every job, and any others that are named.
require_all_packages() {
    local for_jobs
    read -ra for_jobs <<<"${job_packages[*]}"
    require_packages "${program_packages[@]}" "${for_jobs[@]}" "$@"
}

say() {
    printf 'oledsim: %s\n' "$*" >&2
}

missing_packages() {
    local installed package
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) || true
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || echo "$package"
    done | sort -u
}

# Installs whichever of the named Debian packages are missing.
require_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        say "this is not Debian, so nothing is installed for you. You need the equivalents of: $*"
        return 0
    fi
    local missing as_root=()
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "there is no sudo here. As root, run: apt-get install ${missing[*]}"
            return 2
        fi
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
        apt-get -qq -o DPkg::Lock::Timeout=300)
    "${apt[@]}" update </dev/null >&2 || say "could not update the package lists; trying the old ones"
    quietly "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# Debian has no MicroPython, so this installs its makers' npm package where oledsim looks for it.
require_micropython() {
    local package=@micropython/micropython-webassembly-pyscript
    [[ ! -d $root/build/node_modules/$package ]] || return 0
    # Node.js from elsewhere brings its own npm, which Debian's would clash with.
    command -v npm >/dev/null || require_packages npm
    say "installing $package"
    mkdir -p "$root/build"
    quietly npm install --ignore-scripts --save-exact --prefix "$root/build" "$package@1.27.0"
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return 0
    printf '%s\n' "$output" >&2
    say "failed: $*"
    return 2
}

# build FOLDER [CMAKE-OPTION...]: configures once, then brings the folder up to date.
build() {
    local folder=$1
    shift
    mkdir -p "$folder"
    (
        # Several runs may start at once.
        if command -v flock >/dev/null; then flock 9; fi
        # A package that has been installed since may allow another part to be built.
        local stamp=$folder/.configured
        if [[ ! -f $stamp || $root/scripts/setup.sh -nt $stamp || /var/lib/dpkg/status -nt $stamp ]]; then
            say "building in $folder"
            if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
                set -- -G Ninja "$@"
            fi
            quietly cmake -S "$root" -B "$folder" -U OLEDSIM_WITH_AVR -U OLEDSIM_WITH_IVERILOG "$@" || exit
            touch "$stamp"
        fi
        quietly cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)"
    ) 9>"$folder/.lock"
}
