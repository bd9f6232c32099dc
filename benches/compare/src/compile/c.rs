//! Generates a lookup in C, and compiles it with a timed loop.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::cache::{modified, refresh};
use crate::contenders::Generator;
use crate::library::Caller;
use crate::project::{output, write_if_changed};
use crate::source::Entrant;

/// Compiles a contender in C. `phf` is the path of our command, or `None` if that did not build.
pub fn compile(
    entrant: Entrant,
    generator: Generator,
    caller: Caller,
    phf: Option<&Path>,
    library: &Path,
) -> Result<()> {
    let ours = || phf.map(Command::new).context("`phf` did not compile");
    let folder = library.with_extension("source");
    let (mut command, (input, text)) = match generator {
        Generator::None => (None, ("nothing", String::new())),
        Generator::Gperf => (Some(Command::new("gperf")), gperf_input(entrant, caller)),
        Generator::Phf => (Some(ours()?), entrant.cli_input()),
        Generator::PhfGperf => (Some(ours()?), gperf_input(entrant, caller)),
    };
    if let Some(command) = &mut command {
        command
            .current_dir(&folder)
            .args(entrant.cli_options())
            .arg(input);
    }
    // The loops of the other callers are in gperf's input file, and so already in `table.h`.
    let program = match caller {
        Caller::Program => {
            include_str!("../../templates/stream.c").replace("$GET", &entrant.contender.get)
        }
        _ => "#include \"table.h\"\n".to_owned(),
    };

    let version = (command.as_ref()).and_then(|command| modified(command.get_program().as_ref()));
    refresh(
        library,
        (&text, &program, format!("{command:?}"), version),
        || {
            write_if_changed(&folder.join(input), &text)?;
            let table = command.as_mut().map(output).transpose()?;
            write_if_changed(&folder.join("table.h"), &table.unwrap_or_default())?;
            let source = folder.join("program.c");
            write_if_changed(&source, &program)?;
            let mut cc = Command::new("cc");
            cc.args(["-O2", "-fPIC", "-shared", "-o"]);
            output(cc.args([library, &source])).map(drop)
        },
    )
}

/// The name and text of a file in gperf's format.
fn gperf_input(Entrant { contender, set }: Entrant, caller: Caller) -> (&'static str, String) {
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    let keyword = |(position, key): (u32, &String)| {
        let key: String = key.bytes().map(escape).collect();
        format!("\"{key}\", {}\n", contender.values.number(position))
    };
    let keywords: String = (0..).zip(&set.keys).map(keyword).collect();
    let template = match caller {
        Caller::Program => include_str!("../../templates/table.gperf").to_owned(),
        _ => include_str!("../../templates/callers.gperf").replace("CALLER", caller.name()),
    };
    ("keys.gperf", template.replace("$KEYWORDS", &keywords))
}
