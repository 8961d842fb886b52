# Each target builds .venv first if need be. Choose the interpreter with `make PYTHON=python3.13`.
IS_SUITABLE := -c "import sys; sys.exit(sys.version_info < (3, 11))" >/dev/null 2>&1
CANDIDATES := python3 python3.14 python3.13 python3.12 python3.11 python
PYTHON ?= "$(shell for p in $(CANDIDATES); do $$p $(IS_SUITABLE) && command -v $$p && break; done)"
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
RUN := "$(BIN)/python" -m
PIP_FLAGS := --quiet --prefer-binary --constraint constraints.txt
ON_EVERY_CORE := --numprocesses logical --maxprocesses 4
# The slowest first, so that no core idles at the end.
SLOW_NOTEBOOKS := $(wildcard notebooks/10_*.ipynb notebooks/00_*.ipynb notebooks/08_*.ipynb notebooks/09_*.ipynb notebooks/electives/your_*.ipynb)
ALL_NOTEBOOKS := $(wildcard notebooks/electives/*.ipynb notebooks/*.ipynb)
NOTEBOOKS := $(SLOW_NOTEBOOKS) $(filter-out $(SLOW_NOTEBOOKS),$(ALL_NOTEBOOKS))
# What the tour and notebook 10 share within one `make test`.
RERUN := $(CURDIR)/build/rerun.pickle
# nbgrader adds menus and server extensions to JupyterLab, so it has an environment of its own.
GRADING_VENV ?= $(VENV)/grading
GRADING_BIN := $(GRADING_VENV)/$(notdir $(BIN))
# So that the notebooks' kernel is this environment's Python, and not one registered elsewhere.
export JUPYTER_PREFER_ENV_PATH := 1
# The tests start Python hundreds of times, and each would compile the sources afresh.
unexport PYTHONDONTWRITEBYTECODE
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: lab reproduce test lint test-browser test-wheel test-release notebooks benchmark
.PHONY: animation book test-book grading test-grading test-conda compiled suitable-python
.PHONY: test-hub with-the-wheel

lab: $(VENV)/.installed
	$(RUN) jupyterlab --allow-root --ServerApp.root_dir=. notebooks/00_the_paper.ipynb $(LAB_FLAGS)

reproduce: $(VENV)/.installed
	$(RUN) fuzzyload reproduce --out results

test: $(VENV)/.dev-installed
	$(MAKE) --no-print-directory --jobs 2 lint compiled
	$(RUN) pytest $(ON_EVERY_CORE) --dist worksteal
	rm -f "$(RERUN)"
	PYTHONSTARTUP="$(CURDIR)/tests/one_rerun.py" SHARED_RERUN="$(RERUN)" \
	  $(RUN) pytest $(ON_EVERY_CORE) --dist loadfile --no-loadscope-reorder \
	  --nbval --nbval-current-env $(NOTEBOOKS)

# Fills numba's cache, so that the tests' processes do not all compile at once.
compiled: $(VENV)/.installed
	"$(BIN)/python" -c "import fuzzyload as f; cargo = f.generate(9, 1); \
	  f.solve(cargo, iterations=1, move=f.movement.move); f.solve(cargo, method='hybrid')"

lint: $(VENV)/.dev-installed
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy

test-browser: $(VENV)/.dev-installed
	$(RUN) pytest $(ON_EVERY_CORE) -m browser

# `make test-hub test-wheel` is one run of pytest, which installs the wheel once for both.
test-hub test-wheel: with-the-wheel
with-the-wheel: $(VENV)/.dev-installed
	$(RUN) pytest -m wheel \
	  $(patsubst test-%,tests/project/test_%.py,$(filter $(MAKECMDGOALS),test-hub test-wheel))

test-conda: $(VENV)/.dev-installed
	$(RUN) pytest -m conda tests/project/test_conda.py

test-release: $(VENV)/.dev-installed
	$(RUN) pytest $(ON_EVERY_CORE) --dist worksteal -m "release or slow" tests

book: $(VENV)/.book-installed
	$(RUN) book

test-book: book $(VENV)/.dev-installed
	$(RUN) mypy book
	$(RUN) pytest $(ON_EVERY_CORE) --dist worksteal -m book tests/book

grading: $(GRADING_VENV)/.installed

test-grading: grading
	"$(GRADING_BIN)/python" -m pytest -m grading tests/coursework/test_grading.py

notebooks: $(VENV)/.installed
	"$(BIN)/python" tools/refresh_notebooks.py
	"$(BIN)/python" tools/anchor_headings.py

animation: $(VENV)/.dev-installed
	"$(BIN)/python" tools/record_animation.py

benchmark: $(VENV)/.dev-installed
	$(RUN) benchmarks $(BENCHMARK_FLAGS)

suitable-python:
	@$(PYTHON) $(IS_SUITABLE) || { \
	  echo "fuzzyload needs Python 3.11 or newer. Install one, or name it: make PYTHON=..." >&2; \
	  exit 1; }

# An environment whose Python is too old, or gone, is built afresh.
$(VENV)/pyvenv.cfg: $(shell "$(BIN)/python" $(IS_SUITABLE) || echo suitable-python)
	$(PYTHON) -m venv $(if $(wildcard $@),--clear) $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt $(VENV)/pyvenv.cfg
	$(RUN) pip install $(PIP_FLAGS) --editable .
	touch $@

# Most of what pip would compile is never imported by a test.
$(VENV)/.dev-installed: PIP_FLAGS += --no-compile
$(VENV)/.dev-installed: $(VENV)/.installed
	$(RUN) pip install $(PIP_FLAGS) --editable ".[dev]"
	touch $@

$(VENV)/.book-installed: book/requirements.txt $(VENV)/.installed
	$(RUN) pip install $(PIP_FLAGS) --requirement book/requirements.txt
	touch $@

$(GRADING_VENV)/.installed: pyproject.toml constraints.txt $(VENV)/pyvenv.cfg
	$(RUN) venv $(GRADING_VENV)
	"$(GRADING_BIN)/python" -m pip install $(PIP_FLAGS) --no-compile --editable ".[grading]" hypothesis
	touch $@
