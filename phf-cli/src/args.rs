//! The options that several commands share.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, Command, ValueHint};
use phf_fks_codegen::files::{Duplicates, Error, Format, Options, Type, ValueType};
use rand::TryRng;
use rand::rngs::SysRng;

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
    entries: EntryChoice,

    #[command(flatten)]
    records: Records,

    #[command(flatten)]
    rows: RowChoice,

    #[command(flatten)]
    syntax: Syntax,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Keys and values")]
struct EntryChoice {
    /// The column of the keys: a name, a number from 1, a run such as 2.., or @name
    #[arg(long, value_name = "COL")]
    key: Option<String>,

    /// The column of the values
    #[arg(long, value_name = "COL")]
    value: Option<String>,

    /// Ignore values: a key's value is its position from 0
    #[arg(long)]
    keys_only: bool,

    /// The type of the keys: str, bytes, char or an integer type [default: str]
    #[arg(long, value_name = "TYPE", value_parser = choice::<Type>(key_types()), hide_possible_values = true)]
    key_type: Option<Type>,

    /// A key type, f32, f64, bool or enum; [TYPE] for a list, TYPE? for an Option [default: str]
    #[arg(long, value_name = "TYPE", value_parser = ValueTypeParser, hide_possible_values = true)]
    value_type: Option<ValueType>,

    /// Generate an enum with a variant for each key, as the values; or name a --value-type enum
    #[arg(long = "enum", value_name = "NAME")]
    enum_name: Option<String>,

    /// Ignore the case of ASCII letters in keys
    #[arg(short, long)]
    ignore_case: bool,

    /// What to do when a key occurs twice [default: error]
    #[arg(long, value_name = "RULE", value_parser = choice::<Duplicates>(Duplicates::NAMES.to_vec()))]
    duplicates: Option<Duplicates>,

    /// Add key_of(value), the lookup the other way
    #[arg(long)]
    reverse: bool,

    /// The base of integer and char keys, or with text keys of the values [default: 10, or 16 after 0x]
    #[arg(long, value_name = "BASE")]
    radix: Option<u32>,

    /// The base of integer and char values and fields
    #[arg(long, value_name = "BASE")]
    value_radix: Option<u32>,

    /// The character between the items of a list in one cell; without a list type, between keys
    #[arg(long, value_name = "CHAR", value_parser = character)]
    split: Option<char>,

    /// The values are Rust expressions of this type
    #[arg(long, value_name = "TYPE")]
    value_expr: Option<String>,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Records")]
struct Records {
    /// Generate a struct of this name, and make each row one
    #[arg(long, value_name = "NAME")]
    record: Option<String>,

    /// A field of the struct; repeatable [default: every column]
    #[arg(long, value_name = "[NAME=]COL[:TYPE]")]
    field: Vec<String>,

    /// Add by_<field>(key), a lookup of the same records by this column; repeatable
    #[arg(long, value_name = "COL")]
    index: Vec<String>,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Choosing rows")]
struct RowChoice {
    /// Keep the rows with COL=TEXT or COL!=TEXT; repeatable, and = on one column are alternatives
    #[arg(long = "where", value_name = "CONDITION")]
    filter: Vec<String>,

    /// Pass over the rows whose key or value is empty or missing
    #[arg(long)]
    skip_empty: bool,

    /// Expand integer and char keys such as 0041..005A and 6000-6063
    #[arg(long)]
    ranges: bool,

    /// Skip exactly N lines at the top, such as a title
    #[arg(long, value_name = "N")]
    skip: Option<usize>,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Reading the file")]
struct Syntax {
    /// The syntax of the file [default: by extension and content]
    #[arg(long, value_parser = choice::<Format>(Format::NAMES.to_vec()))]
    format: Option<Format>,

    /// The first row names the columns [default: guessed]
    #[arg(long, conflicts_with = "no_header")]
    header: bool,

    /// The first row is data
    #[arg(long)]
    no_header: bool,

    /// The character between columns, "tab", or "whitespace" for runs of spaces and tabs [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<Delimiter>,

    /// A run of delimiters is one
    #[arg(long)]
    merge_delimiters: bool,

    /// Lines that start with # are comments [default: if the file opens with "# text"]
    #[arg(long, conflicts_with = "no_comment")]
    comment: bool,

    /// Lines that start with # are data
    #[arg(long)]
    no_comment: bool,

    /// Lines that start with this, such as //, are comments; repeatable
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    comment_prefix: Vec<String>,

    /// A comment may also start after a space or tab within a line; alone, it means #
    #[arg(long)]
    inline_comments: bool,

    /// The encoding of a file that is not UTF-8, such as windows-1252, or "bytes" for none
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,

    /// Quotes in a table are ordinary characters
    #[arg(long)]
    no_quotes: bool,

    /// Keep the spaces and tabs around unquoted keys and values
    #[arg(long)]
    keep_spaces: bool,
}

#[derive(Clone, PartialEq)]
enum Delimiter {
    Char(char),
    Whitespace,
}

/// How to construct the table.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Construction")]
pub struct Construction {
    /// The seed of the random draws, or "random"; the same keys and seed give the same table
    #[arg(long, value_name = "N", value_parser = seed)]
    seed: Option<SeedChoice>,

    /// Use two-level FKS even where a shortcut for tiny or dense sets is faster
    #[arg(long)]
    force_fks: bool,

    /// Store each key's text once: a smaller table with slower lookups
    #[arg(long)]
    compact: bool,

    /// Build FKS exactly as the textbook proves it: slower and larger, with a guarantee for any keys
    #[arg(long)]
    textbook: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct SeedChoice {
    number: u64,
    is_drawn: bool,
}

impl Construction {
    /// Whether each run gives another table.
    pub fn is_random(&self) -> bool {
        self.seed.is_some_and(|seed| seed.is_drawn)
    }
}

/// Calls the setter of each option, once for each time that it was given.
macro_rules! forward {
    ($from:expr => $options:ident: $($option:ident),*) => {$(
        $from.$option.iter().cloned().for_each(|value| _ = $options.$option(value));
    )*};
}
pub(crate) use forward;

impl Input {
    pub fn options(&self, construction: &Construction) -> Options {
        let Self {
            syntax,
            entries,
            records,
            rows,
            ..
        } = self;
        let mut options = Options::new();
        forward!(syntax => options: format, encoding, comment_prefix);
        forward!(entries => options: key, value, key_type, radix, value_radix, split, value_expr, enum_name, duplicates);
        forward!(records => options: record, field, index);
        forward!(rows => options: filter, skip);
        if let Some(seed) = construction.seed {
            options.seed(seed.number);
        }
        if let Some(value_type) = entries.value_type {
            options.values_as(value_type);
        }
        if let Some(Delimiter::Char(delimiter)) = syntax.delimiter {
            options.delimiter(delimiter);
        }
        if syntax.header || syntax.no_header {
            options.header(syntax.header);
        }
        if syntax.comment || syntax.no_comment {
            options.comment(syntax.comment);
        }
        options
            .whitespace(syntax.delimiter == Some(Delimiter::Whitespace))
            .merge_delimiters(syntax.merge_delimiters)
            .inline_comments(syntax.inline_comments)
            .skip_empty(rows.skip_empty)
            .ranges(rows.ranges)
            .reverse(entries.reverse)
            .no_quotes(syntax.no_quotes)
            .keep_spaces(syntax.keep_spaces)
            .keys_only(entries.keys_only)
            .ignore_case(entries.ignore_case)
            .force_fks(construction.force_fks)
            .compact(construction.compact)
            .textbook(construction.textbook)
            .quiet(self.quiet);
        options
    }

    /// Whether any option says how to read the file.
    pub fn has_options(&self) -> bool {
        self.syntax != Syntax::default()
            || self.entries != EntryChoice::default()
            || self.records != Records::default()
            || self.rows != RowChoice::default()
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

/// Parses any value type, and offers the simple ones to completions.
#[derive(Clone)]
struct ValueTypeParser;

impl TypedValueParser for ValueTypeParser {
    type Value = ValueType;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> Result<ValueType, clap::Error> {
        ValueType::from_str.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(
            Type::NAMES.iter().chain(&["enum"]).map(PossibleValue::new),
        ))
    }
}

fn seed(text: &str) -> Result<SeedChoice, String> {
    let is_drawn = text == "random";
    let number = match is_drawn {
        true => SysRng
            .try_next_u64()
            .map_err(|error| format!("the system gives no random number: {error}")),
        false => text
            .parse()
            .map_err(|error| format!("{error}; expected a number or \"random\"")),
    }?;
    Ok(SeedChoice { number, is_drawn })
}

fn delimiter(text: &str) -> Result<Delimiter, &'static str> {
    match text {
        "whitespace" => Ok(Delimiter::Whitespace),
        _ => character(text)
            .map(Delimiter::Char)
            .map_err(|_| "expected one character, \"tab\", \"space\" or \"whitespace\""),
    }
}

fn character(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | r"\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text
            .parse()
            .map_err(|_| "expected one character, \"tab\" or \"space\""),
    }
}
