name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    # The linters' verdicts depend on their versions, so these are Debian 12's.
    container:
      image: debian:12
      # LeakSanitizer stops a process with ptrace, and the tests leave children for an init to reap.
      options: --init --cap-add SYS_PTRACE
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  # The action, on a runner such as its users have.
  action:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: ./
        with:
          captures: traces/ssd1315-096-yb.oled
          module: ssd1315-096-yb
          expect: traces/ssd1315-096-yb.pbm
