//! The options as flags, and the first line of generated source: the command that makes it again.

use std::fmt::Display;
use std::path::Path;

use super::choices::{Duplicates, Emit};
use super::error::{shell_word, spelled_flag};
use super::options::Options;

/// The comment.
pub(super) fn line(path: &Path, options: &Options) -> String {
    let mut line = format!(
        "// @generated, do not edit. Regenerate with: phf gen {}",
        shell_word(&portable(path))
    );
    for (flag, value) in flags(options) {
        line += &match value {
            Some(value) => format!(" {}", spelled_flag(flag, &value)),
            None => format!(" --{flag}"),
        };
    }
    line + "\n"
}

/// Whether `flag` was given, and cannot be given again.
pub(super) fn is_spent(flag: &str, options: &Options) -> bool {
    !matches!(flag, "comment-prefix" | "where" | "field" | "index")
        && flags(options).any(|given| given.0 == flag)
}

/// The flags and their values, in a fixed order, so that the order given does not matter.
fn flags(options: &Options) -> impl Iterator<Item = (&'static str, Option<String>)> {
    fn given(values: impl IntoIterator<Item: Display>) -> Vec<String> {
        values.into_iter().map(|value| value.to_string()).collect()
    }
    let character = |c: char| match c {
        '\t' => "tab".to_owned(),
        _ => c.to_string(),
    };
    let delimiter = if options.whitespace {
        Some("whitespace".to_owned())
    } else {
        options.delimiter.map(character)
    };
    let duplicates = Some(options.duplicates).filter(|&rule| rule != Duplicates::default());
    let emit = Some(options.emit).filter(|&emit| emit != Emit::default());
    let valued = [
        ("format", given(options.format)),
        ("encoding", given(&options.encoding)),
        ("delimiter", given(delimiter)),
        ("skip", given(options.skip)),
        ("comment-prefix", given(&options.comment_prefixes)),
        ("where", given(&options.filters)),
        ("key", given(&options.key)),
        ("value", given(&options.value)),
        ("key-type", given(options.key_type)),
        ("radix", given(options.radix)),
        ("value-type", given(options.value_type)),
        ("value-radix", given(options.value_radix)),
        ("value-expr", given(&options.value_expr)),
        ("enum", given(&options.enum_name)),
        ("record", given(&options.record)),
        ("field", given(&options.fields)),
        ("index", given(&options.indexes)),
        ("split", given(options.split.map(character))),
        ("duplicates", given(duplicates)),
        ("emit", given(emit)),
        ("name", given(&options.name)),
        ("crate-path", given(&options.crate_path)),
        ("seed", given(options.seed)),
    ];
    let switches = [
        ("merge-delimiters", options.merge_delimiters),
        ("header", options.header == Some(true)),
        ("no-header", options.header == Some(false)),
        ("comment", options.comment == Some(true)),
        ("no-comment", options.comment == Some(false)),
        ("inline-comments", options.inline_comments),
        ("no-quotes", options.no_quotes),
        ("keep-spaces", options.keep_spaces),
        ("skip-empty", options.skip_empty),
        ("ranges", options.ranges),
        ("keys-only", options.keys_only),
        ("reverse", options.reverse),
        ("ignore-case", options.ignore_case),
        ("force-fks", options.force_fks),
        ("compact", options.compact),
        ("textbook", options.textbook),
    ];
    let valued = valued
        .into_iter()
        .flat_map(|(flag, values)| values.into_iter().map(move |value| (flag, Some(value))));
    let switches = switches.into_iter().filter(|switch| switch.1);
    valued.chain(switches.map(|(flag, _)| (flag, None)))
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
