//! The `phf` command, run as users run it.

#[cfg(unix)]
mod advice;
mod binary;
mod commands;
#[cfg(unix)]
mod faults;
mod generated;
mod lists;
#[cfg(unix)]
mod matrix;
mod output;
mod plans;
mod ranges;
mod records;
#[cfg(unix)]
mod stamp;
mod strict;
mod tuples;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const PHF: &str = env!("CARGO_BIN_EXE_phf");

/// A scratch folder, in which commands run.
struct Folder(tempfile::TempDir);

/// The exit status and output of a finished command.
#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, content) in files {
            folder.write(name, content);
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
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

    fn phf(&self, words: &str) -> Ran {
        run(&mut self.command(PHF, words))
    }
}

fn run(command: &mut Command) -> Ran {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        status: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

impl Ran {
    /// Expects success, and returns standard output.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    #[track_caller]
    fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    /// Expects `status`, no output, and a message that mentions all of `parts`.
    #[track_caller]
    fn fails(self, status: i32, parts: &[&str]) {
        assert_eq!(
            (self.status, self.stdout.as_str()),
            (Some(status), ""),
            "{}",
            self.stderr
        );
        for part in parts {
            assert!(
                self.stderr.contains(part),
                "{:?} lacks {part:?}",
                self.stderr
            );
        }
    }
}

fn manual() -> String {
    fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/cli.md")).unwrap()
}

/// `count` distinct keys, one a line.
fn numbered_keys(count: usize) -> String {
    (0..count).fold(String::new(), |keys, number| {
        keys + &format!("key{number}\n")
    })
}
