//! Why a command failed, and the exit status that says so.

use std::io::{self, Write};
use std::process::ExitCode;

use phf_fks_codegen::files;

pub enum Failure {
    /// Bad input, an output that cannot be written, or a stale one.
    Input(String),
    /// Options that are wrong whatever the input.
    Usage(String),
    /// Standard output was closed early, as by `head`. That is not an error.
    ClosedPipe,
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        tell("error", &message);
        ExitCode::from(status)
    }
}

/// Prints a line on standard error. If that fails, there is nowhere left to say so.
pub fn tell(level: &str, message: &dyn std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{level}: {message}");
}

impl From<files::Error> for Failure {
    fn from(error: files::Error) -> Self {
        match error.is_usage() {
            true => Self::Usage(error.to_string()),
            false => Self::Input(error.to_string()),
        }
    }
}

/// The library wraps the errors of files, so a plain I/O error comes from standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Input(format!("cannot write to standard output: {error}")),
        }
    }
}
