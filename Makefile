# Needs only Python 3.11 or later and make. Another Python: make test PYTHON=python3.12 VENV=.venv312
PYTHON ?= python3
VENV ?= .venv
SEED ?= 1
BIN := $(VENV)/bin

.PHONY: demo test mutants lint docs platforms picture

demo: $(VENV)/has-p695
	mkdir -p out
	$(BIN)/seisframe example office > out/office.toml
	$(BIN)/seisframe run out/office.toml --records p695-far-field --count 8 --spread --out out/office

# Many tests start a process; where Python writes no bytecode, each would compile the sources again.
test: $(VENV)/has-test
	$(BIN)/python -m compileall -q frames ground_motions hinges seisframe studies
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal

# The share of one-token changes to formulas that the tests catch. It takes minutes, so CI leaves it out.
mutants: $(VENV)/has-test
	$(BIN)/python benchmarks/mutants.py --seed $(SEED)

lint: $(VENV)/has-test $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The pages that are generated; tests fail when they are out of date.
docs: $(VENV)/has-test
	$(BIN)/seisframe schema --out docs
	$(BIN)/seisframe validate --plots docs/validation > docs/validation.md
	$(BIN)/python docs/python_reference.py > docs/python.md

# That the pins of every supported platform resolve. It needs the network, so CI leaves it out.
platforms: $(VENV)/has-test
	$(BIN)/python .ci/platforms.py

picture: $(VENV)/has-p695
	$(BIN)/python docs/picture.py out

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
