#!/bin/sh
# Build the Coq proofs afresh, print the theorems' assumptions and run coqchk: see docs/proofs.md.
set -eu
cd "$(dirname "$0")/.."
exec .venv/bin/python -m verify.coq --audit proofs
