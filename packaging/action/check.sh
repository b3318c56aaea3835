#!/usr/bin/env bash
# The body of the GitHub action in action.yml: turns its inputs into one `oledsim check`.
set -euo pipefail
shopt -s globstar
# A pattern is expanded, but never split at its spaces.
IFS=

arguments=()

# Prints the lines of a text that are not blank, without the white space around them.
lines_of() {
    sed -e 's/^[[:space:]]*//' -e 's/[[:space:]]*$//' -e '/^$/d' <<<"$1"
}

# add_option NAME TEXT: gives the option once for each line of the text.
add_option() {
    local value
    while read -r value; do
        arguments+=("--$1=$value")
    done < <(lines_of "$2")
}

# Adds the files that a path or glob names. One that matches nothing stays, and oledsim refuses it.
add_captures() {
    local pattern=$1 file files
    # A name that starts with a dash would be taken for an option.
    [[ $pattern != -* ]] || pattern=./$pattern
    files=("$pattern")
    # shellcheck disable=SC2206 # The glob is meant to be expanded.
    [[ -e $pattern ]] || files=($pattern)
    for file in "${files[@]}"; do
        [[ $file != -* ]] || file=./$file
        arguments+=("$file")
    done
}

# Takes both `--bus=i2c` and `--bus i2c`. The value is the rest of the line, spaces included.
add_other_option() {
    if [[ $1 =~ ^(-[-a-z]+)[[:space:]]+(.*)$ ]]; then
        arguments+=("${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}")
    else
        arguments+=("$1")
    fi
}

reports=$(lines_of "${INPUT_REPORTS:-}")
reports=${reports:-oledsim-reports}
mkdir -p -- "$reports"
arguments+=("--html=$reports/report.html" "--junit=$reports/report.xml"
    "--json=$reports/report.json" "--diff=$reports")

while read -r line; do add_captures "$line"; done < <(lines_of "${INPUT_CAPTURES:-}")
add_option module "${INPUT_MODULE:-}"
add_option expect "${INPUT_EXPECT:-}"
add_option waive "${INPUT_WAIVE:-}"
add_option fail-on "${INPUT_FAIL_ON:-}"
while read -r line; do add_other_option "$line"; done < <(lines_of "${INPUT_OPTIONS:-}")

# An oledsim that the job has installed saves building this one.
program=$(command -v oledsim) || program=$(dirname "${BASH_SOURCE[0]}")/../../scripts/run

status=0
"$program" check "${arguments[@]}" </dev/null || status=$?
echo "status=$status" >>"${GITHUB_OUTPUT:-/dev/null}"
exit "$status"
