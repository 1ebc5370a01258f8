# ORDER is taken unexpanded and passed in the environment, so neither make nor a shell reads it.
override SCHRIJVER_ORDER := $(value ORDER)
export SCHRIJVER_ORDER
unexport ORDER
MAKEOVERRIDES :=

PYTHON ?= python3
BIN := .venv/bin
RUN := .venv/.installed
DEV := .venv/.installed-dev

.PHONY: help verify audit test lint mutate proofs bench

help: ## List these targets
	@sed -n 's/^\([a-z]*\):.*## /\1|/p' Makefile | awk -F'|' '{ printf "make %-7s %s\n", $$1, $$2 }'

verify: $(RUN) ## Certify ORDER="..." (default: the paper's example); ARGS="..." adds options
	@$(BIN)/schrijver verify $(ARGS) -- "$${SCHRIJVER_ORDER:-(0, 1, 2, 2, 0, 2, 2, 3)}"

audit: $(RUN) ## Check every file in certificates/
	@$(BIN)/schrijver check --partial certificates/*

test: $(DEV) ## Run the tests; ARGS="..." goes to pytest
	$(BIN)/pytest -n auto --dist worksteal $(ARGS)

lint: $(DEV) ## Run ruff on all code, and strict mypy on the source
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

proofs: ## Build and check the Coq proofs
	@sh scripts/proofs.sh "$(PYTHON)"

mutate: $(DEV) ## Test the tests, by putting bugs into the checkers and the verdicts
	@$(BIN)/python -m mutation.run $(ARGS)

bench: $(DEV) ## Time this project beside its peers; ARGS="--help" lists the options
	@$(BIN)/python -m benchmarks.run $(ARGS)

$(RUN): pyproject.toml constraints.txt
	@sh scripts/setup.sh "$(PYTHON)" .
	@touch $@

$(DEV): pyproject.toml constraints.txt
	@sh scripts/setup.sh "$(PYTHON)" ".[dev]"
	@touch $(RUN) $@
