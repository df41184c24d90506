name: Self-test
description: Runs the self-test of the unpacked app in release/, through its launcher.

runs:
  using: composite
  steps:
    - if: runner.os == 'Windows'
      shell: cmd
      run: call release\win-unpacked\resources\bin\mrsv.cmd --self-test --report self-test.txt
    - if: runner.os == 'macOS'
      shell: bash
      run: |
        'release/mac-arm64/MRSV Desk.app/Contents/Resources/bin/mrsv' --self-test --report self-test.txt
    - if: runner.os == 'Linux'
      shell: bash
      run: |
        # Ubuntu denies an unpacked program the user namespaces that Chromium's sandbox needs.
        sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
        xvfb-run -a release/linux-unpacked/resources/bin/mrsv --self-test --report self-test.txt
    # A program that ends early with status 0 has not passed.
    - if: ${{ !cancelled() }}
      shell: bash
      run: |
        sed 's/^/    /' self-test.txt >>"$GITHUB_STEP_SUMMARY"
        grep -q '^The self-test passed' self-test.txt
