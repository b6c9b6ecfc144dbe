name: check

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ./run verify --junit out/verify.xml --html out/verify.html
      - run: .ci/run
      - run: cpack --config build/CPackConfig.cmake -B out/package
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: reports-and-package
          path: |
            out/verify.*
            out/package/*.deb
