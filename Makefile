PYTHON ?= python3
JOBS ?= all
BIN := .venv/bin

.PHONY: run test lint benchmark

run: .venv/.run
	$(BIN)/python -m snakemake --cores $(JOBS)

test: .venv/.dev
	$(BIN)/python -m pytest -n auto --dist worksteal

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile rules
	$(BIN)/lint-imports

benchmark: .venv/.dev
	$(BIN)/python scripts/benchmark.py $(ROWS)

# Each stamp is written last, so a step that was interrupted is taken again.
.venv/.made:
	$(PYTHON) -m venv .venv
	touch $@

.venv/.run: pyproject.toml | .venv/.made
	$(BIN)/python -m pip install --quiet -e .
	$(BIN)/python -m compileall -q scripts/betagrid
	touch $@

.venv/.dev: pyproject.toml | .venv/.made
	$(BIN)/python -m pip install --quiet -e '.[dev]'
	$(BIN)/python -m compileall -q scripts/betagrid
	touch $@ .venv/.run
