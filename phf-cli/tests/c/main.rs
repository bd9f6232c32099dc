//! The C that `phf gen --emit c` and `phf gperf` write, compiled and run.
//!
//! These tests need only `cc`. The ignored ones repeat them with clang, C++, sanitizers, cross
//! compilers and the real gperf: `scripts/c` runs those.

#![cfg(unix)]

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

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

const PHF: &str = env!("CARGO_BIN_EXE_phf");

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

/// A scratch folder, in which commands run.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    /// `program` with `words`, which are split at spaces.
    fn command(&self, program: &str, words: &str) -> Command {
        let mut command = Command::new(program);
        command
            .args(words.split_whitespace())
            .current_dir(self.0.path())
            .stdin(Stdio::null());
        command
    }

    /// What `phf` prints. It must succeed.
    #[track_caller]
    fn phf(&self, words: &str) -> String {
        succeed(&mut self.command(PHF, words))
    }

    /// Expects `phf` to exit with `status`, print nothing, and give a message with all of `parts`.
    #[track_caller]
    fn phf_fails(&self, words: &str, status: i32, parts: &[&str]) {
        let output = run(&mut self.command(PHF, words));
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{words}: {message}");
        assert!(output.stdout.is_empty(), "{words}");
        for part in parts {
            assert!(
                message.contains(part),
                "{words}: {message:?} lacks {part:?}"
            );
        }
    }

    /// Compiles `main.c` with `flags`, and returns what the program prints.
    #[track_caller]
    fn compile_and_run(&self, Toolchain(compiler, runner): Toolchain, flags: &str) -> String {
        let (compiler, its_flags) = compiler.split_once(' ').unwrap();
        succeed(&mut self.command(compiler, &format!("{its_flags} {flags} main.c -o main")));
        let mut program = match runner {
            Some(runner) => self.command(runner, "./main"),
            None => self.command(self.path("main").to_str().unwrap(), ""),
        };
        // The leak check needs ptrace, which containers often forbid. Our code allocates nothing.
        succeed(program.env("ASAN_OPTIONS", "detect_leaks=0"))
    }
}

#[track_caller]
fn run(command: &mut Command) -> Output {
    command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"))
}

#[track_caller]
fn succeed(command: &mut Command) -> String {
    let output = run(command);
    let message: String = String::from_utf8_lossy(&output.stderr)
        .chars()
        .take(4000)
        .collect();
    assert!(
        output.status.success(),
        "{command:?}: {}\n{message}",
        output.status
    );
    String::from_utf8_lossy(&output.stdout).into_owned()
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
