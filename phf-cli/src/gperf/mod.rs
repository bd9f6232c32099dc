//! `phf gperf`: takes GNU gperf's command line and input, and writes C for the same callers.
//!
//! Only this module knows gperf's options. The hash function comes from the library's C printer.

mod command_line;
mod input;
mod interface;
mod options;
mod output;
mod struct_type;
mod table;

use std::ffi::OsString;
use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::time::SystemTime;

use phf_fks_codegen::files::__private::{Output, one_line, read_input};

use self::command_line::Request;
pub use self::options::help;
use self::options::{Id, Options};
use crate::failure::{Failure, tell};

/// C code that is copied to the output.
pub struct Code {
    /// The line of the input on which it starts.
    pub line: usize,
    pub text: Vec<u8>,
}

/// An error or a warning about the input.
#[derive(PartialEq)]
pub struct Message {
    /// `None` if it concerns the whole input.
    line: Option<usize>,
    text: String,
}

impl Message {
    fn at(line: usize, text: impl Into<String>) -> Self {
        let (line, text) = (Some(line), text.into());
        Self { line, text }
    }

    fn general(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { line: None, text }
    }

    /// The message after its place, as `FILE:LINE: text`.
    fn in_file(&self, path: Option<&Path>) -> String {
        let file = path.map_or("standard input".into(), Path::to_string_lossy);
        let line = self.line.map(|line| format!(":{line}"));
        let (file, line) = (one_line(&file), line.unwrap_or_default());
        format!("{file}{line}: {}", self.text)
    }
}

/// gperf's arguments, if the program was run as `phf gperf` or through a link named `gperf`.
pub fn arguments() -> Option<Vec<OsString>> {
    let mut arguments = std::env::args_os();
    let is_link = Path::new(&arguments.next()?).file_stem() == Some("gperf".as_ref());
    (is_link || arguments.next()? == "gperf").then(|| arguments.collect())
}

/// Runs the command. Like gperf, it exits with status 1 for bad usage as well as for bad input.
pub fn run(arguments: &[OsString], out: &mut dyn Write) -> Result<(), Failure> {
    let request = command_line::parse(arguments)
        .map_err(|why| Failure::Input(format!("{why}; see `phf gperf --help`")))?;
    match request {
        Request::Help => write!(out, "{}", help())?,
        // Build systems take the version from the end of the first line.
        Request::Version => {
            let ours = env!("CARGO_PKG_VERSION");
            writeln!(out, "GNU gperf 3.1")?;
            writeln!(out, "This is phf {ours}, which stands in for it.")?;
        }
        Request::Generate { options, input } => generate(options, input.as_deref(), out)?,
    }
    Ok(())
}

fn generate(mut options: Options, path: Option<&Path>, out: &mut dyn Write) -> Result<(), Failure> {
    let source = path.unwrap_or(Path::new("-"));
    let target = options.value(Id::OutputFile).filter(|name| *name != b"-");
    let target = target.map(command_line::path);
    let file = target.as_ref().map(|target| Output::new(target, [source]));
    let file = file.transpose()?;

    let text = read_input(source)?;
    let mut warnings = Vec::new();
    let input = input::parse(&text, &mut options, &mut warnings);
    if let Some(name) = options.unknown_language() {
        let text =
            format!("the language {name} is none of ANSI-C, C, KR-C and C++; writing ANSI-C");
        warnings.push(Message::general(text));
    }
    for warning in warnings {
        tell("warning", &warning.in_file(path));
    }
    let code = input
        .and_then(|input| output::write(&input, &options, path))
        .map_err(|error| Failure::Input(error.in_file(path)))?;

    let Some((target, file)) = target.zip(file) else {
        return Ok(out.write_all(&code)?);
    };
    file.write(&code)?;
    // `write` leaves an unchanged file alone, and make would then run its rule every time. The
    // content is right either way, so a failure here is not worth failing the build for.
    if target.is_file() {
        let file = File::options().append(true).open(target);
        let _ = file.and_then(|file| file.set_modified(SystemTime::now()));
    }
    Ok(())
}

/// Bytes of the user's, in quotes, for a message.
fn quoted(bytes: &[u8]) -> String {
    const MOST: usize = 60;
    let more = if bytes.len() > MOST { "..." } else { "" };
    let start = bytes[..bytes.len().min(MOST)].escape_ascii();
    format!("\"{start}{more}\"")
}
