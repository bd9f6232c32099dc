//! The C that `phf gen --emit c` and `phf gperf` write, compiled and run.
//!
//! These tests need only `cc`. The ignored ones repeat them with clang, C++, sanitizers, cross
//! compilers and the real gperf: `scripts/c` runs those.

#![cfg(unix)]

#[path = "../folder/mod.rs"]
mod folder;
mod gperf_callers;
mod gperf_command;
mod gperf_programs;
#[path = "../key_sets/mod.rs"]
mod key_sets;
mod linkage;
mod plans;
mod targets;
mod tuples;
mod values;

use folder::{Folder, PHF, run};

/// The warnings that no output may raise.
const STRICT: &str = "-Wall -Wextra -pedantic -Wshadow -Wconversion -Wundef -Werror";

/// A compiler with its flags, and what runs its programs if this machine cannot.
#[derive(Clone, Copy, Debug)]
struct Toolchain(&'static str, Option<&'static str>);

const CC: Toolchain = Toolchain("cc -std=c99", None);

const OTHER_C: [Toolchain; 4] = [
    Toolchain("gcc -std=c99 -O2", None),
    Toolchain(
        "clang -std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all",
        None,
    ),
    Toolchain("s390x-linux-gnu-gcc -std=c99 -static", Some("qemu-s390x")),
    Toolchain("i686-linux-gnu-gcc -std=c99 -static", Some("qemu-i386")),
];

const CPP: [Toolchain; 2] = [
    Toolchain("g++ -x c++ -std=c++11", None),
    Toolchain("clang++ -x c++ -std=c++11", None),
];

impl Folder {
    /// Compiles `main.c` with `flags`, and returns what the program prints.
    #[track_caller]
    fn compile_and_run(&self, Toolchain(compiler, runner): Toolchain, flags: &str) -> String {
        let (compiler, its_flags) = compiler.split_once(' ').unwrap();
        run(&mut self.command(compiler, &format!("{its_flags} {flags} main.c -o main"))).ok();
        let mut program = match runner {
            Some(runner) => self.command(runner, "./main"),
            None => self.command(self.path("main").to_str().unwrap(), ""),
        };
        // The leak check needs ptrace, which containers often forbid. Our code allocates nothing.
        run(program.env("ASAN_OPTIONS", "detect_leaks=0")).ok()
    }
}

/// Compares line by line, so that a failure shows one line and not megabytes.
#[track_caller]
fn assert_same_lines(actual: &str, expected: &str, context: impl std::fmt::Debug) {
    for (number, (actual, expected)) in actual.lines().zip(expected.lines()).enumerate() {
        assert_eq!(actual, expected, "line {} with {context:?}", number + 1);
    }
    assert_eq!(
        actual.lines().count(),
        expected.lines().count(),
        "{context:?}"
    );
}

/// A C string literal with every byte escaped.
fn literal(bytes: &[u8]) -> String {
    let escapes = bytes.iter().map(|byte| format!("\\{byte:03o}"));
    format!("\"{}\"", String::from_iter(escapes))
}

/// Strings that are nearly `key`: a byte shorter, a byte longer, and with one bit changed in each of
/// some bytes. That bit may be the one that tells a letter's cases apart.
fn near_misses(key: &[u8]) -> Vec<Vec<u8>> {
    let mut misses = vec![
        key[..key.len().saturating_sub(1)].to_vec(),
        [key, b"\0"].concat(),
    ];
    for at in (0..key.len()).filter(|at| *at < 40 || at % 13 == 0) {
        let mut miss = key.to_vec();
        miss[at] ^= [0x20, 1, 0x80][(at + key.len()) % 3];
        misses.push(miss);
    }
    misses
}
