name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: Lints, and tests with the portable Lean
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: ~/.cache/tietze
          key: portable-lean-${{ hashFiles('src/lean/verify/portable/**') }}
      - run: .ci/run

  install:
    name: Both installs work without their sources
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: ~/.cache/tietze
          key: portable-lean-${{ hashFiles('src/lean/verify/portable/**') }}
      - run: .ci/install.sh

  lake:
    name: The library and the examples with the real Lean
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: Install elan
        uses: leanprover/lean-action@v1
        with:
          lake-package-directory: lean
          auto-config: "false"
          use-github-cache: "false"
      - run: lake build --wfail
        working-directory: lean
      - run: cargo run --locked --release -- verify lean --lean lake
      - run: cargo run --locked --release -- prove examples/braid.tz --verify --lean lake
