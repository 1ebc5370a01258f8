#!/bin/sh
# Build the Coq proofs afresh, print the theorems' assumptions and run coqchk: see docs/proofs.md.
set -eu
cd "$(dirname "$0")/.."
# It needs only the standard library, so it does not wait for .venv to be set up.
python=${1:-python3}
[ ! -x .venv/bin/python ] || python=.venv/bin/python
if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
    echo "schrijver needs Python 3.11 or later. Give make PYTHON=python3.12, for example." >&2
    exit 1
fi
exec "$python" -m verify.coq --audit proofs
