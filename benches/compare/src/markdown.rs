//! Formatting that the Markdown reports share.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::process::Command;

use crate::heats::Heat;
use crate::project::output;

/// Prints a table whose first `text_columns` columns are text, and whose others are figures.
pub fn print_table<S: AsRef<str>>(header: &[S], text_columns: usize, rows: &[Vec<String>]) {
    if rows.is_empty() {
        return;
    }
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    println!("| {} |", header.join(" | "));
    println!(
        "|{}{}",
        "---|".repeat(text_columns),
        "--:|".repeat(header.len() - text_columns)
    );
    for row in rows {
        println!("| {} |", row.join(" | "));
    }
    println!();
}

/// The table entry that says whether a target is met.
pub fn verdict(met: bool) -> String {
    if met { "met" } else { "**missed**" }.to_owned()
}

/// Formats a number with thousands separators.
pub fn grouped(number: impl ToString) -> String {
    let mut text = number.to_string();
    for at in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = values.map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// The versions of the peers that took part.
pub fn versions(heats: &[Heat]) -> String {
    let contenders = || heats.iter().flat_map(|heat| &heat.contenders);
    let mut versions: BTreeSet<String> = contenders().filter_map(|each| each.version()).collect();
    if contenders().any(|each| each.is_gperf()) {
        versions.extend(["gperf", "cc"].into_iter().filter_map(tool_version));
    }
    Vec::from_iter(versions).join(", ")
}

/// The first line of a tool's `--version`, if it is installed.
pub fn tool_version(tool: impl AsRef<OsStr>) -> Option<String> {
    let text = output(Command::new(tool).arg("--version")).ok()?;
    text.lines().next().map(str::to_owned)
}

/// The processor and the compiler.
pub fn machine() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map_or(std::env::consts::ARCH, |(_, model)| model.trim());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut text = format!(
        "{model}, {cores} cores; {}",
        tool_version("rustc").unwrap_or_default()
    );
    if let Ok(flags) = std::env::var("RUSTFLAGS") {
        text += &format!("; RUSTFLAGS is `{flags}`");
    }
    text
}
