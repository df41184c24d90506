name: Package

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  # There is no certificate to sign with.
  CSC_IDENTITY_AUTO_DISCOVERY: 'false'

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Install LibreOffice
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends libreoffice-calc
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      # The market data is not in the repository, and only Linux has LibreOffice here. With CI=true the tests
      # that need them would fail. So they are skipped, and the next step names each of them.
      - name: Test
        run: CI=false npm test -- --allowOnly=false 2>&1 | tee "$RUNNER_TEMP/tests.log"
      - name: List the tests that did not run
        if: ${{ !cancelled() }}
        run: |
          grep -ao 'Skipped: .*' "$RUNNER_TEMP/tests.log" | sort -u >"$RUNNER_TEMP/skipped.txt" || exit 0
          echo "::warning::Some tests did not run on $RUNNER_OS. See the summary, and run .ci/run on this commit."
          { echo "### Not run on $RUNNER_OS"; sed 's/^Skipped:/-/' "$RUNNER_TEMP/skipped.txt"; } >>"$GITHUB_STEP_SUMMARY"
      - run: npm run package
      - uses: ./.github/actions/self-test

  # Nothing is uploaded unless every platform has passed.
  publish:
    needs: check
    strategy:
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run release
      # This is another build than the one that was checked.
      - uses: ./.github/actions/self-test
      - uses: actions/upload-artifact@v4
        with:
          name: mrsv-desk-${{ runner.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.tar.gz
          if-no-files-found: error
