//! Compiles gperf's lookup, and a timed loop in C.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::cache::refresh;
use crate::keys::KeySet;
use crate::library::Caller;
use crate::project::{output, write_if_changed};

pub fn compile(set: &KeySet, caller: Caller, library: &Path) -> Result<()> {
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    let keyword = |(position, key): (usize, &String)| {
        let key: String = key.bytes().map(escape).collect();
        format!("\"{key}\", {position}\n")
    };
    let keywords: String = set.keys.iter().enumerate().map(keyword).collect();
    let text = include_str!("../../templates/callers.gperf")
        .replace("CALLER", caller.name())
        .replace("$KEYWORDS", &keywords);

    refresh(library, &text, || {
        let [input, source] = ["gperf", "c"].map(|extension| library.with_extension(extension));
        write_if_changed(&input, &text)?;
        write_if_changed(&source, &output(Command::new("gperf").arg(&input))?)?;
        let mut cc = Command::new("cc");
        cc.args(["-O2", "-fPIC", "-shared", "-o"]);
        output(cc.args([library, &source])).map(drop)
    })
}
