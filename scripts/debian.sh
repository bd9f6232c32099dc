# Sourced after common.sh by the scripts that install tools. They need x86-64 Debian 12.
# shellcheck shell=bash

# Installs the named packages, unless all are present.
install_packages() {
    local present
    present=$(dpkg-query --show --showformat '${Status}\n' "$@" 2>/dev/null || true)
    [[ $(grep -c 'ok installed' <<<"$present") == "$#" ]] && return
    apt-get -qq update
    DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends "$@" >/dev/null
}

# Unpacks Debian's packages of the Rust release $2 into the folder $1. The folder appears only once
# it is complete, so an interrupted run is not taken for an installation.
unpack() (
    local folder=$1 work=$1.partial library=libstd-rust-web-$2 version
    shift 2
    [[ -d $folder ]] && return
    rm -rf "$work"
    mkdir -p "$work"/{lists/partial,root}
    cd "$work" || exit

    # Private apt package lists, so that no foreign architecture is added to the system.
    local apt=(
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)"
        -o "APT::Architectures=amd64,i386,s390x" -o Acquire::Retries=3
    )
    apt-get "${apt[@]}" -qq update
    version=$(apt-cache "${apt[@]}" madison "$library:amd64" | awk 'NR == 1 { print $3 }')
    [[ $version ]] || fail "apt offers no $library; this script needs Debian 12"
    apt-get "${apt[@]}" -qq download "${@/%/=$version}"
    for archive in *.deb; do
        dpkg --extract "$archive" root
    done

    mv root "$folder"
    rm -rf "$work"
)

# Does what `rustup target add` would for WebAssembly, Cortex-M4 and Cortex-M0, to the Rust that is
# unpacked in the folder $1. Debian ships no libraries for them, so they are built from the source
# in $1-source. This also writes $1/rustc, which runs that compiler from any environment.
add_small_targets() (
    local root=$1 libraries=$1/usr/lib/rustlib host=x86_64-unknown-linux-gnu linker target
    linker=$(rustc --print sysroot)/lib/rustlib/$host/bin/rust-lld
    [[ -x $linker ]] || fail "$linker is missing; install stable Rust with rustup"
    mkdir -p "$libraries/$host/bin"
    ln -sfn "$linker" "$libraries/$host/bin/rust-lld"
    ln -sfn "$root-source/usr/lib/rustlib/src" "$libraries/src"
    printf '#!/usr/bin/env bash\nLD_LIBRARY_PATH=%q exec %q "$@"\n' \
        "$root/usr/lib/x86_64-linux-gnu" "$root/usr/bin/rustc" >"$root/rustc"
    chmod +x "$root/rustc"

    local missing=()
    for target in wasm32-unknown-unknown thumbv7em-none-eabi thumbv6m-none-eabi; do
        [[ -d $libraries/$target ]] || missing+=("$target")
    done
    ((${#missing[@]})) || return 0

    make_scratch
    # shellcheck disable=SC2154 # make_scratch sets it.
    cd "$scratch" || exit
    printf '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "lib.rs"\n' >Cargo.toml
    echo '#![no_std]' >lib.rs
    # The bitcode is for programs that use LTO.
    RUSTC=$root/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes \
        "$root/usr/bin/cargo" build --quiet --release "${missing[@]/#/--target=}" --target-dir built \
        -Z build-std=core,alloc -Z build-std-features=compiler-builtins-mem
    for target in "${missing[@]}"; do
        mkdir -p "$libraries/partial/lib"
        rm "built/$target"/release/deps/libempty-*
        mv "built/$target"/release/deps/*.{rlib,rmeta} "$libraries/partial/lib"
        mv "$libraries/partial" "$libraries/$target"
    done
)
