#!/bin/sh
# Create .venv and install the project into it: setup.sh PYTHON REQUIREMENT. Needs no root.
set -eu
python=$1

missing() {
    cat >&2 <<EOF
schrijver needs $1. To install all that it needs:
  Debian, Ubuntu:  sudo apt-get install build-essential libgmp-dev python3-dev python3-venv
  Fedora:          sudo dnf install gcc gmp-devel python3-devel
  macOS:           xcode-select --install; brew install gmp python
For another Python, give make PYTHON=python3.12, for example.
EOF
    exit 1
}

"$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null ||
    missing "Python 3.11 or later"

# pycddlib is compiled on installation.
if ! .venv/bin/python -c 'import cdd' 2>/dev/null; then
    if gmp=$(brew --prefix gmp 2>/dev/null); then
        export CFLAGS="${CFLAGS:-} -I$gmp/include" LDFLAGS="${LDFLAGS:-} -L$gmp/lib"
    fi
    has_header() {
        echo "#include <$1>" | ${CC:-cc} ${CFLAGS:-} -I"$2" -E - >/dev/null 2>&1
    }
    has_header stdio.h . || missing "a C compiler"
    has_header gmp.h . || missing "GMP's headers"
    has_header Python.h "$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))')" ||
        missing "Python's headers"
fi

echo "Setting up .venv; this happens once." >&2
[ -x .venv/bin/pip ] || "$python" -m venv .venv >&2 || missing "Python's venv module"
if ! .venv/bin/pip install --constraint constraints.txt --editable "$2" >.venv/setup.log 2>&1; then
    tail -n 20 .venv/setup.log >&2
    echo "The installation failed; .venv/setup.log has all of its output." >&2
    exit 1
fi
# An editable installation is not compiled, which would slow every start where caching is off.
.venv/bin/python -m compileall -q polyhedra verify
