name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  package:
    name: ${{ matrix.package }}
    runs-on: ubuntu-latest
    # Debian, for its `chromium` package.
    container: node:20-bookworm
    strategy:
      fail-fast: false
      matrix:
        package:
          [
            diagnostics,
            wire,
            parser,
            expand,
            hir,
            ty,
            solver,
            coherence,
            typeck,
            mir,
            borrowck,
            metadata,
            trans,
            consteval,
            codegen,
            driver,
            std,
            cli,
            playground,
            tools,
          ]
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: npm install --global npm@11
      - run: .ci/run ${{ matrix.package }}
