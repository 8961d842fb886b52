name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: make test
      - run: make test-release
      - run: make test-hub test-wheel
        env:
          CHROMIUM: google-chrome
      - run: make test-grading
      - run: make test-browser test-book
        env:
          CHROMIUM: google-chrome

  conda:
    runs-on: ubuntu-latest # which has conda
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: make test-conda

  # Without make, as the manual has students install it.
  laptops:
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: python -m pip install --prefer-binary -c constraints.txt -e ".[dev]"
      - run: python -m pytest -m "not release" fuzzyload tests/engine
      - run: python -m pytest -m release tests/release
      - run: python -m pytest --nbval --nbval-current-env notebooks
