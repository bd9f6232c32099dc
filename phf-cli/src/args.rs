//! The options that several commands share.

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use phf_fks_codegen::files::{Duplicates, Error, Format, Options, Type};

/// A key file, and how to read it.
#[derive(Args)]
pub struct Input {
    /// The key file, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,

    /// Print no warnings and no progress
    #[arg(short, long)]
    pub quiet: bool,

    #[command(flatten)]
    syntax: Syntax,

    #[command(flatten)]
    entries: Entries,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Reading the file")]
struct Syntax {
    /// The syntax of the file [default: by extension and content]
    #[arg(long, value_parser = choice::<Format>(Format::NAMES.to_vec()))]
    format: Option<Format>,

    /// The encoding of a file that is not UTF-8, such as windows-1252
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,

    /// The character between columns, or "tab" [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<char>,

    /// The first row names the columns [default: guessed]
    #[arg(long, conflicts_with = "no_header")]
    header: bool,

    /// The first row is data
    #[arg(long)]
    no_header: bool,

    /// Skip exactly N lines at the top, such as a title
    #[arg(long, value_name = "N")]
    skip: Option<usize>,

    /// Lines that start with # are comments [default: if the file opens with "# text"]
    #[arg(long, conflicts_with = "no_comment")]
    comment: bool,

    /// Lines that start with # are data
    #[arg(long)]
    no_comment: bool,

    /// Quotes in a table are ordinary characters
    #[arg(long)]
    no_quotes: bool,

    /// Keep the spaces and tabs around unquoted keys and values
    #[arg(long)]
    keep_spaces: bool,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Keys and values")]
struct Entries {
    /// The column of the keys: a name, or a number from 1
    #[arg(long, value_name = "COL")]
    key: Option<String>,

    /// The column of the values: a name, or a number from 1
    #[arg(long, value_name = "COL")]
    value: Option<String>,

    /// Ignore values: a key's value is its position from 0
    #[arg(long)]
    keys_only: bool,

    /// The type of the keys [default: str]
    #[arg(long, value_name = "TYPE", value_parser = choice::<Type>(key_types()))]
    key_type: Option<Type>,

    /// The base of integer and char keys, or with text keys of the values [default: 10, or 16 after 0x]
    #[arg(long, value_name = "BASE")]
    radix: Option<u32>,

    /// The type of the values [default: str]
    #[arg(long, value_name = "TYPE", value_parser = choice::<Type>(Type::NAMES.to_vec()))]
    value_type: Option<Type>,

    /// The values are Rust expressions of this type
    #[arg(long, value_name = "TYPE")]
    value_expr: Option<String>,

    /// The values are the variants of a generated enum, one for each key
    #[arg(long = "enum", value_name = "NAME")]
    enum_name: Option<String>,

    /// Ignore the case of ASCII letters in keys
    #[arg(short, long)]
    ignore_case: bool,

    /// What to do when a key occurs twice [default: error]
    #[arg(long, value_name = "RULE", value_parser = choice::<Duplicates>(Duplicates::NAMES.to_vec()))]
    duplicates: Option<Duplicates>,
}

/// How to construct the table.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Construction")]
pub struct Construction {
    /// The seed of the random draws; the same keys and seed give the same table
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Use two-level FKS even where a shortcut for tiny or dense sets is faster
    #[arg(long)]
    force_fks: bool,

    /// Store each key's text once: a smaller table with slower lookups
    #[arg(long)]
    compact: bool,
}

/// Calls the setter of each option that was given.
macro_rules! forward {
    ($from:expr => $options:ident: $($option:ident),*) => {$(
        if let Some(value) = $from.$option.clone() {
            $options.$option(value);
        }
    )*};
}
pub(crate) use forward;

impl Input {
    pub fn options(&self, construction: &Construction) -> Options {
        let (syntax, entries) = (&self.syntax, &self.entries);
        let mut options = Options::new();
        forward!(syntax => options: format, encoding, delimiter, skip);
        forward!(entries => options: key, value, key_type, radix, value_type, value_expr, enum_name, duplicates);
        forward!(construction => options: seed);
        if syntax.header || syntax.no_header {
            options.header(syntax.header);
        }
        if syntax.comment || syntax.no_comment {
            options.comment(syntax.comment);
        }
        options
            .no_quotes(syntax.no_quotes)
            .keep_spaces(syntax.keep_spaces)
            .keys_only(entries.keys_only)
            .ignore_case(entries.ignore_case)
            .force_fks(construction.force_fks)
            .compact(construction.compact)
            .quiet(self.quiet);
        options
    }

    pub fn radix(&self) -> Option<u32> {
        self.entries.radix
    }

    /// Whether any option says how to read the file.
    pub fn has_options(&self) -> bool {
        self.syntax != Syntax::default() || self.entries != Entries::default()
    }
}

/// Parses one of `names`, which help and completions then list.
pub fn choice<T>(names: Vec<&'static str>) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

fn key_types() -> Vec<&'static str> {
    Type::NAMES
        .iter()
        .copied()
        .filter(|name| name.parse().is_ok_and(Type::is_key))
        .collect()
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | r"\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text
            .parse()
            .map_err(|_| "expected one character, \"tab\" or \"space\""),
    }
}
