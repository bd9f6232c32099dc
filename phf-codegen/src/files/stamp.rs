//! The first line of generated source: the command that makes it again.

use std::fmt::Display;
use std::path::Path;

use super::choices::{Duplicates, Emit};
use super::error::is_disruptive;
use super::options::Options;

/// The comment. It lists the options in a fixed order, so that the order given does not matter.
pub(super) fn line(path: &Path, options: &Options) -> String {
    fn given(value: &Option<impl Display>) -> Option<String> {
        value.as_ref().map(ToString::to_string)
    }
    let valued = [
        ("format", given(&options.format)),
        ("encoding", given(&options.encoding)),
        (
            "delimiter",
            options.delimiter.map(|c| {
                if c == '\t' {
                    "tab".to_owned()
                } else {
                    c.to_string()
                }
            }),
        ),
        ("skip", given(&options.skip)),
        ("key", given(&options.key)),
        ("value", given(&options.value)),
        ("key-type", given(&options.key_type)),
        ("radix", given(&options.radix)),
        ("value-type", given(&options.value_type)),
        ("value-expr", given(&options.value_expr)),
        ("enum", given(&options.enum_name)),
        (
            "duplicates",
            given(&Some(options.duplicates).filter(|&rule| rule != Duplicates::default())),
        ),
        (
            "emit",
            given(&Some(options.emit).filter(|&emit| emit != Emit::default())),
        ),
        ("name", given(&options.name)),
        ("crate-path", given(&options.crate_path)),
        ("seed", given(&options.seed)),
    ];
    let switches = [
        ("header", options.header == Some(true)),
        ("no-header", options.header == Some(false)),
        ("comment", options.comment == Some(true)),
        ("no-comment", options.comment == Some(false)),
        ("no-quotes", options.no_quotes),
        ("keep-spaces", options.keep_spaces),
        ("keys-only", options.keys_only),
        ("ignore-case", options.ignore_case),
        ("force-fks", options.force_fks),
        ("compact", options.compact),
    ];

    let mut line = format!(
        "// @generated, do not edit. Regenerate with: phf gen {}",
        shell_word(&portable(path))
    );
    for (flag, value) in valued {
        if let Some(value) = value {
            let joint = if value.starts_with('-') { '=' } else { ' ' };
            line += &format!(" --{flag}{joint}{}", shell_word(&value));
        }
    }
    for (flag, _) in switches.iter().filter(|switch| switch.1) {
        line += &format!(" --{flag}");
    }
    line + "\n"
}

/// The path as every system spells it.
fn portable(path: &Path) -> String {
    let text = path
        .to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/");
    match text.strip_prefix("./") {
        Some(rest) if !rest.starts_with(['-', '/']) => rest.to_owned(),
        None if text.starts_with('-') && text != "-" => format!("./{text}"),
        _ => text,
    }
}

/// Quotes `text` for a POSIX shell, in a way that a Rust comment can hold.
fn shell_word(text: &str) -> String {
    if !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "_-./:,+@".contains(c))
    {
        return text.to_owned();
    }
    if !text.contains(is_disruptive) {
        return format!("'{}'", text.replace('\'', r"'\''"));
    }
    format!("$'{}'", text.as_bytes().escape_ascii())
}
