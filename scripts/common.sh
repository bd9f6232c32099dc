# Sourced by every script: stops at the first failure, and moves to the top of the checkout.
# shellcheck shell=bash
set -euo pipefail
shopt -s nullglob inherit_errexit
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# One build folder for all workspaces, so that they share their dependencies.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}

fail() {
    echo "error: $*" >&2
    exit 1
}

# Runs a command between a heading and its time.
step() {
    local start=$SECONDS
    echo "==> $*"
    "$@"
    echo "<== $((SECONDS - start)) s: $*"
}

# Downloads are kept outside the checkout, so that a fresh clone finds them.
old_rust=${XDG_CACHE_HOME:-$HOME/.cache}/phf-fks/rust-1.85
