PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-slow test-js lint protocol browser

run: .venv/.app
	$(BIN)/kfvd app $(ARGS)

test: .venv/.dev browser test-js
	$(BIN)/pytest -m "not slow" -n auto --maxprocesses 4 --dist worksteal $(ARGS)

# One at a time, since a browser and its server already fill two cores.
test-slow: .venv/.dev browser
	$(BIN)/pytest -m slow $(ARGS)

test-js:
	@if node -e 'process.exit(+(parseInt(process.versions.node) < 20))' 2>/dev/null; then npm test --silent; \
	  else echo "Node 20 or newer is not installed: the JavaScript's unit tests are skipped."; fi

lint: .venv/.dev node_modules
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	npm run --silent check

protocol: .venv/.dev
	$(BIN)/python -m tools.typescript > kfvd/static/protocol.d.ts

# A Chromium that is already there, else the system's package, else Playwright's own build.
browser: .venv/.dev
	@$(BIN)/python -m benchmarks.browser \
	  || { [ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq chromium; } \
	  || $(BIN)/playwright install chromium \
	  || echo "No Chromium could be installed: browser tests are skipped, or in CI fail."

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	@touch $@ .venv/.app

node_modules: package-lock.json
	npm ci
	@touch $@
