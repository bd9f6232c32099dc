//! Finds options that are invalid or contradict each other, before any file is read.

use super::user_code::{Check, check_name, check_path, check_type};
use super::{Duplicates, Emit, Format, KEY_TYPES, Options, Type, ValueType};
use crate::files::messages::{Error, quoted};
use crate::files::model::names;
use crate::files::read::{self, dotted::DottedPath};

/// Returns a usage error for the first of these conditions that holds. Each message is as for `format!`.
macro_rules! refuse {
    ($($fault:expr => $($message:expr),+;)*) => {$(
        if $fault {
            return Err(Error::usage(format!($($message),+)));
        }
    )*};
}
pub(crate) use refuse;

impl Options {
    /// Checks the options by themselves, as [`read`](Self::read) does first.
    ///
    /// # Errors
    ///
    /// If one is invalid, or two contradict each other.
    pub fn check(&self) -> Result<(), Error> {
        self.check_reading()?;
        self.check_keys()?;
        self.check_parts()?;
        self.check_values()?;
        self.check_records()?;
        self.check_derives()?;
        self.check_output()
    }

    fn check_reading(&self) -> Result<(), Error> {
        refuse! {
            self.also.iter().any(|path| path.as_os_str() == "-") =>
                "--also takes a file; only the first input may be standard input";
        }
        if let Some(label) = &self.encoding {
            read::check_encoding(label)?;
        }
        let is_table = matches!(self.format, None | Some(Format::Csv | Format::Tsv));
        if let Some(delimiter) = &self.delimiter.text {
            // A word is more likely misspelt, or the next option, than a delimiter.
            let word = delimiter.trim_start_matches('-');
            let is_word =
                word.len() > 1 && word.chars().all(|c| c.is_ascii_alphabetic() || c == '-');
            refuse! {
                delimiter.is_empty() || delimiter.contains(['"', '\n', '\r']) =>
                    "--delimiter takes a text without a quote or a line break";
                is_word =>
                    "--delimiter takes the characters themselves, or one of the words tab, space and whitespace";
                !is_table && self.format != Some(Format::Pairs) => "--delimiter is for --format csv, tsv or pairs";
                self.delimiter.whitespace => "give either one delimiter or whitespace";
            }
        }
        let is_bad_prefix = |prefix: &String| {
            prefix.is_empty() || prefix.starts_with([' ', '\t']) || prefix.contains(['\n', '\r'])
        };
        refuse! {
            (self.delimiter.whitespace || self.merge_delimiters) && !is_table =>
                "--delimiter whitespace and --merge-delimiters are for --format csv or tsv";
            self.at.as_ref().is_some_and(|at| DottedPath::parse(at).is_none()) =>
                "--at takes names with dots between them, such as data.items or sites.\"example.org\"";
            self.comment_prefixes.iter().any(is_bad_prefix) =>
                "--comment-prefix takes the text that a comment starts with, such as //";
            self.inline_comments && self.comment == Some(false) && self.comment_prefixes.is_empty() =>
                "--inline-comments alone means #, so with --no-comment it needs a --comment-prefix";
        }
        for condition in &self.filters {
            refuse! {
                condition.test.is_none() =>
                    "--where {} is not of the form COL=TEXT or COL!=TEXT", quoted(condition.to_string());
            }
        }
        Ok(())
    }

    fn check_keys(&self) -> Result<(), Error> {
        let key_type = self.key_type.unwrap_or(Type::Str);
        let has_radix = self.key_types().any(Type::has_radix);
        let has_text =
            self.key_types().any(Type::is_text) || !self.indexes.is_empty() || self.reverse;
        refuse! {
            !key_type.is_key() => "--key-type takes {KEY_TYPES}";
            self.ignore_case && !has_text => "--ignore-case is for str and bytes keys";
            self.ignore_ascii_case && !has_text => "--ignore-ascii-case is for str and bytes keys";
            self.ignore_case && self.ignore_ascii_case => "give either --ignore-case or --ignore-ascii-case";
            self.ranges && !has_radix => "--ranges needs an integer or char type, such as --key-type u32";
            self.keep_ranges && !has_radix =>
                "--keep-ranges needs an integer or char type, such as --key-type u32";
            self.keep_ranges && self.reverse =>
                "a value has a whole range of keys, so --reverse needs --ranges in place of --keep-ranges";
            self.keep_ranges && (self.emit != Emit::Standalone || self.textbook) =>
                "--keep-ranges gives a standalone module that searches the ranges; \
                 with another --emit or with --textbook, use --ranges";
            self.enumerates_keys() && key_type != Type::Str => "--enum is for str keys";
        }
        let values_have_radix = self.value_types().any(|ty| ty.item().has_radix());
        let is_bad = |radix: u32| !(2..=36).contains(&radix);
        refuse! {
            self.radix.is_some_and(is_bad) => "--radix takes a base from 2 to 36";
            self.radix.is_some() && !has_radix && !values_have_radix =>
                "--radix needs an integer or char type, such as --key-type u32";
            self.value_radix.is_some_and(is_bad) => "--value-radix takes a base from 2 to 36";
            self.value_radix.is_some() && !values_have_radix =>
                "--value-radix needs an integer or char type, such as --value-type u32 or --field COL:u32";
        }
        Ok(())
    }

    fn check_parts(&self) -> Result<(), Error> {
        /// The longest tuple that is a key of the runtime.
        const MOST_PARTS: usize = 12;

        if self.and_keys.is_empty() {
            return Ok(());
        }
        let mut types = self.and_keys.iter().filter_map(|part| part.ty);
        refuse! {
            types.any(|ty| !(ty.is_plain() && ty.item().is_key())) => "the type of an --and-key is {KEY_TYPES}";
            self.key_types().count() > MOST_PARTS => "a key has at most {MOST_PARTS} parts; drop an --and-key";
            matches!(self.emit, Emit::Packed | Emit::Binary) =>
                "packed and binary tables have keys of one part; with --and-key, use --emit standalone, table or c";
            self.reverse && self.emit == Emit::C =>
                "in C, `key_of` gives a key of one part; with --and-key, use --record and --index";
            self.keep_ranges => "--keep-ranges is for keys of one part; with --and-key, use --ranges";
            self.enumerates_keys() =>
                "--enum names a variant after a key of one part; with --and-key, use --keys-only or --value-type enum";
        }
        Ok(())
    }

    fn check_derives(&self) -> Result<(), Error> {
        for path in &self.derives {
            refuse! {
                self.emit == Emit::C => "--derive is for Rust; drop it, or drop --emit c";
                !self.has_enum() && self.record.is_none() =>
                    "--derive {} needs a generated type: add --enum NAME, --value-type enum or --record NAME",
                    quoted(path);
            }
            check_code("--derive", Some(path), check_path)?;
        }
        Ok(())
    }

    fn check_values(&self) -> Result<(), Error> {
        let ignores_values = [
            ("--keys-only", self.keys_only),
            ("--enum", self.enumerates_keys()),
        ];
        let needs_values = [
            ("--value", self.value.is_some()),
            ("--value-type", self.value_type.is_some()),
            ("--value-expr", self.value_expr.is_some()),
            ("--record", self.record.is_some()),
        ];
        if let Some(other) = given(&needs_values) {
            let one = given(&ignores_values).unwrap_or_default();
            refuse! {
                self.ignores_values() => "{one} ignores the values, so it cannot go with {other}";
                self.record.is_some() && self.asks_for_values() =>
                    "with --record the values are records, so replace {other} by --field COL[:TYPE]";
            }
        }
        let reversible = self.value_type.is_none_or(|ty| ty.item().is_key());
        refuse! {
            self.value_type.is_some() && self.value_expr.is_some() => "give either --value-type or --value-expr";
            self.enumerates_keys() && (self.duplicates == Duplicates::All || self.reverse) =>
                "--enum gives each key one variant, and its `as_str` gives the key back; \
                 it cannot go with --duplicates all or --reverse";
            self.reverse && (self.value_expr.is_some() || !reversible) =>
                "--reverse needs values that can be keys: str, bytes, char, an integer type or enum";
        }
        Ok(())
    }

    fn check_records(&self) -> Result<(), Error> {
        let Some(record) = &self.record else {
            refuse! {
                !self.fields.is_empty() => "--field needs --record NAME";
                !self.indexes.is_empty() =>
                    "--index needs --record NAME; without records, --reverse looks a key up by its value";
            }
            return Ok(());
        };
        refuse! {
            self.reverse => "with --record, use --index COL in place of --reverse";
            self.emit != Emit::C && names::is_reserved_type(record) =>
                "--record {} would hide a type of Rust", quoted(record);
            self.split.is_some() && !self.value_types().any(ValueType::is_list) =>
                "with --record, --split needs a list, such as --field 'COL:[str]'";
            self.emit != Emit::C && matches!(self.name.as_deref(), Some("RECORDS" | "get")) =>
                "with --record, the names RECORDS and get are taken; give another --name";
        }
        for (position, field) in self.fields.iter().enumerate() {
            let Some(name) = &field.name else { continue };
            refuse! {
                !names::is_field(name) => "--field cannot name a field {}", quoted(name);
                self.field_named(&name.as_str().into()) != Some(position) =>
                    "--field names two fields {}", quoted(name);
            }
        }
        Ok(())
    }

    fn check_output(&self) -> Result<(), Error> {
        let needs_source = given(&[
            ("--record", self.record.is_some()),
            ("--duplicates all", self.duplicates == Duplicates::All),
            ("this --value-type", self.has_compound_values()),
            ("--value-expr", self.value_expr.is_some()),
            ("--enum", self.enum_name.is_some()),
            ("--reverse", self.reverse && self.emit == Emit::Binary),
        ]);
        let types = [self.record.as_deref(), self.enum_name.as_deref()];
        refuse! {
            matches!(self.emit, Emit::Packed | Emit::Binary) && needs_source.is_some() =>
                "packed and binary tables hold plain values only; use --emit standalone or --emit table with {}",
                needs_source.unwrap_or_default();
            self.emit == Emit::Binary && self.name.is_some() => "a binary table has no name; drop --name";
            self.textbook && !matches!(self.emit, Emit::Standalone | Emit::C) =>
                "--textbook gives a standalone module or a C header; drop it, or drop --emit";
            self.compact && self.emit == Emit::Table =>
                "--compact is for --emit standalone, packed, binary or c; a `Map` or `Set` holds each key once anyway";
            self.emit == Emit::Standalone && types.contains(&Some("fks")) =>
                "the name fks is taken by the module that holds the table";
        }
        // A header's names follow C's rules, which its writer checks.
        if self.emit == Emit::C {
            return Ok(());
        }
        check_code("--record", self.record.as_ref(), check_name)?;
        check_code("--value-expr", self.value_expr.as_ref(), check_type)?;
        check_code("--enum", self.enum_name.as_ref(), check_name)?;
        check_code("--name", self.name.as_ref(), check_name)?;
        check_code("--crate-path", self.crate_path.as_ref(), check_path)
    }
}

/// The first of `flags` that is set.
fn given(flags: &[(&'static str, bool)]) -> Option<&'static str> {
    flags.iter().find(|flag| flag.1).map(|flag| flag.0)
}

/// Runs `check` on the Rust code that `flag` gives, if it gives any.
fn check_code(flag: &str, code: Option<&String>, check: Check) -> Result<(), Error> {
    let Some(code) = code else { return Ok(()) };
    check(code).map_err(|why| Error::usage(format!("{flag} {} {why}", quoted(code))))
}
