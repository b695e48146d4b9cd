name: systems

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  system:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      LSLAPICFG: ${{ github.workspace }}/tests/lsl-loopback.cfg
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install 1.95 --profile minimal --component clippy && rustup default 1.95
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libasound2-dev
      - run: cargo clippy --locked --workspace -- -D warnings
      - name: The tests that need no outside program
        run: cargo test --locked --workspace --lib --bins --test language --test runner --test interlock --test phase
      - name: Install the wheel, and try its binary
        run: |
          pip install "maturin>=1.9,<2"
          maturin build --release --out wheels
          pip install --no-index wheels/*.whl
          mkdir "$RUNNER_TEMP/empty" && cd "$RUNNER_TEMP/empty"
          python "$GITHUB_WORKSPACE/scripts/try_binary.py" "$(python -c 'import shutil; print(shutil.which("synloop"))')"
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.os }}
          path: wheels

  everything:
    # Its network namespaces need root, and the Pi's build needs Debian.
    runs-on: ubuntu-latest
    container:
      image: rust:1.95-bookworm
      options: --privileged
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: git config --global --add safe.directory '*' && rustup target add aarch64-unknown-linux-gnu
      - run: scripts/test
      - run: scripts/try-installs
      - run: scripts/package-pi
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: target/dist
