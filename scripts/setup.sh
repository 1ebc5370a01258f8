#!/bin/sh
# Create .venv and install the project into it: setup.sh PYTHON REQUIREMENT.
# As root on Debian or Ubuntu it installs missing system packages. Otherwise it says how to.
set -eu
python=$1

missing() {
    cat >&2 <<END
schrijver needs $1. To install all that it needs:
  Debian, Ubuntu:  sudo apt-get install build-essential libgmp-dev python3-dev python3-venv
  Fedora:          sudo dnf install gcc gmp-devel python3-devel
  macOS:           xcode-select --install; brew install gmp python
For another Python, give make PYTHON=python3.12, for example.
END
    exit 1
}

# need WHAT PACKAGE TEST...: run the test, and if it fails, try again with the Debian package.
need() {
    what=$1 package=$2
    shift 2
    "$@" >/dev/null 2>&1 && return
    [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null || missing "$what"
    echo "Installing $what with apt-get: $package." >&2
    if ! log=$(
        { [ "$lists_are_new" ] || apt-get update -qq; } 2>&1 &&
            DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
                -o DPkg::Lock::Timeout=300 "$package" 2>&1
    ); then
        printf '%s\n' "$log" | tail -n 5 >&2
        missing "$what"
    fi
    lists_are_new=yes
    "$@" >/dev/null 2>&1 || missing "$what"
}
lists_are_new=

has_header() {
    echo "#include <$1>" | ${CC:-cc} ${CFLAGS:-} -I"$2" -E -
}

need "Python 3.11 or later" python3 "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'
version=$("$python" -c 'import sysconfig; print(sysconfig.get_python_version())')
[ -x .venv/bin/pip ] || need "Python's venv module" "python$version-venv" "$python" -c 'import ensurepip'

# Only pycddlib 2 has this name. Over any other `cdd`, pip has to compile it.
if .venv/bin/python -c 'from cdd import NumberTypeable' 2>/dev/null; then
    echo "Updating the packages in .venv." >&2
else
    if gmp=$(brew --prefix gmp 2>/dev/null); then
        export CFLAGS="${CFLAGS:-} -I$gmp/include" LDFLAGS="${LDFLAGS:-} -L$gmp/lib"
    fi
    headers=$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))')
    need "a C compiler" build-essential has_header stdio.h .
    need "GMP's headers" libgmp-dev has_header gmp.h .
    need "Python's headers" "python$version-dev" has_header Python.h "$headers"
    # cddlib spends its time in GMP, so more optimisation only makes the wait longer.
    export CFLAGS="-O1 -g0 ${CFLAGS:-}"
    echo "Setting up .venv, once: downloading packages and compiling cddlib take about a minute." >&2
fi

[ -x .venv/bin/pip ] || "$python" -m venv .venv >&2 || missing "Python's venv module"
if ! .venv/bin/pip install --constraint constraints.txt --editable "$2" >.venv/setup.log 2>&1; then
    tail -n 20 .venv/setup.log >&2
    echo "The installation failed; .venv/setup.log has all of its output." >&2
    exit 1
fi
# An editable installation is not compiled, which would slow every start where caching is off.
.venv/bin/python -m compileall -q polyhedra schrijver verify
echo "The set-up is done." >&2
