name: Check OLED traffic with oledsim
description: Holds captures of an SSD13xx display's bus to the datasheet, and to expected pictures.
branding:
  icon: monitor
  color: blue

inputs:
  captures:
    description: The files to check, one path or glob on each line.
    required: true
  module:
    description: A module's id, a chip's name, the path of a module file, or auto.
  expect:
    description: The picture that the glass must end on, or a folder with one for each capture.
  waive:
    description: Rules that do not fail the job, separated by commas, spaces or lines.
  fail-on:
    description: The least severity that fails the job. It is error, warning or never.
  options:
    description: Other options of `oledsim check`, one on each line, such as --pin=sclk=D0.
  reports:
    description: The folder for report.html, report.xml, report.json and the difference images.
    default: oledsim-reports

outputs:
  status:
    description: The exit status of `oledsim check`. 0 is a pass, 1 a failure and 2 a bad input.
    value: ${{ steps.check.outputs.status }}

runs:
  using: composite
  steps:
    # The inputs travel in the environment, so that no shell ever reads them as code.
    - id: check
      shell: bash
      run: '"$GITHUB_ACTION_PATH/packaging/action/check.sh"'
      env:
        INPUT_CAPTURES: ${{ inputs.captures }}
        INPUT_MODULE: ${{ inputs.module }}
        INPUT_EXPECT: ${{ inputs.expect }}
        INPUT_WAIVE: ${{ inputs.waive }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_OPTIONS: ${{ inputs.options }}
        INPUT_REPORTS: ${{ inputs.reports }}
