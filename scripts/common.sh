# Sourced by every script: stops at the first failure, and moves to the top of the checkout.
# shellcheck shell=bash
set -euo pipefail
shopt -s nullglob inherit_errexit
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# One build folder for all workspaces, so that they share their dependencies.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
# The scripts neither rebuild after an edit nor debug, so both settings would only cost time.
export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false

fail() {
    echo "error: $*" >&2
    exit 1
}

# Prints a heading, runs a command, and prints how long it took.
step() {
    local start=$SECONDS
    echo "==> $*"
    "$@"
    echo "<== $((SECONDS - start)) s: $*"
}

# Downloads are kept outside the checkout, so that a fresh clone finds them.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/phf-fks
old_rust=$cache/rust-1.85

# The crates that users compile.
# shellcheck disable=SC2034 # Other scripts read it.
crates=(phf-fks-core phf-fks-codegen phf-fks-macros phf-fks phf-fks-cli)

# Makes `cargo` and `rustc` those of Rust 1.85, with a build folder of their own.
use_old_rust() {
    [[ -d $old_rust ]] || fail "Rust 1.85 is missing; run scripts/install-tools"
    export PATH=$old_rust/usr/bin:$PATH RUSTC=$old_rust/usr/bin/rustc
    export LD_LIBRARY_PATH=$old_rust/usr/lib/x86_64-linux-gnu
    CARGO_TARGET_DIR+=/rust-1.85
    cargo --version
}

# Sets `scratch` to a new folder outside the checkout, which is removed when the script ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

# Sets `snapshot_url` to a git repository in `scratch` of the files as they are now, committed or not.
snapshot_repository() {
    local folder=$scratch/repository
    mkdir "$folder"
    git ls-files -z --cached --others --exclude-standard |
        tar -c --null --ignore-failed-read --files-from - | tar -x -C "$folder"
    git -C "$folder" init --quiet
    git -C "$folder" add --all
    git -C "$folder" -c user.name=test -c user.email=test@example.com commit --quiet --message Snapshot
    # shellcheck disable=SC2034 # Other scripts read it.
    snapshot_url=file://$folder
}
