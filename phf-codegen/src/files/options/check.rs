//! Finds options that are invalid or contradict each other, before any file is read.

use super::user_code;
use super::values::{Duplicates, Emit, Format, Type, ValueType};
use super::{KEY_TYPES, Options};
use crate::files::messages::{Error, quoted};
use crate::files::model::names;
use crate::files::read;
use crate::files::read::dotted::DottedPath;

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
        refuse(
            self.also.iter().any(|path| path.as_os_str() == "-"),
            "--also takes a file; only the first input may be standard input",
        )?;
        if let Some(label) = &self.encoding {
            read::check_encoding(label)?;
        }
        if let Some(delimiter) = &self.delimiter.text {
            refuse(
                delimiter.is_empty() || delimiter.contains(['"', '\n', '\r']),
                "--delimiter takes a text without a quote or a line break",
            )?;
            // It is more likely a misspelt word, or the next option, than a delimiter.
            let word = delimiter.trim_start_matches('-');
            refuse(
                word.len() > 1
                    && word.starts_with(char::is_alphabetic)
                    && word
                        .bytes()
                        .all(|byte| byte.is_ascii_alphabetic() || byte == b'-'),
                "--delimiter takes the characters themselves, or one of the words tab, space and whitespace",
            )?;
            refuse(
                !matches!(
                    self.format,
                    None | Some(Format::Csv | Format::Tsv | Format::Pairs)
                ),
                "--delimiter is for --format csv, tsv or pairs",
            )?;
            refuse(
                self.delimiter.whitespace,
                "give either one delimiter or whitespace",
            )?;
        }
        refuse(
            (self.delimiter.whitespace || self.merge_delimiters)
                && !matches!(self.format, None | Some(Format::Csv | Format::Tsv)),
            "--delimiter whitespace and --merge-delimiters are for --format csv or tsv",
        )?;
        refuse(
            self.at
                .as_ref()
                .is_some_and(|at| DottedPath::parse(at).is_none()),
            "--at takes names with dots between them, such as data.items or sites.\"example.org\"",
        )?;
        for prefix in &self.comment_prefixes {
            refuse(
                prefix.is_empty()
                    || prefix.starts_with([' ', '\t'])
                    || prefix.contains(['\n', '\r']),
                "--comment-prefix takes the text that a comment starts with, such as //",
            )?;
        }
        refuse(
            self.inline_comments && self.comment == Some(false) && self.comment_prefixes.is_empty(),
            "--inline-comments alone means #, so with --no-comment it needs a --comment-prefix",
        )?;
        match self
            .filters
            .iter()
            .find(|condition| condition.test.is_none())
        {
            Some(condition) => Err(Error::usage(format!(
                "--where {} is not of the form COL=TEXT or COL!=TEXT",
                quoted(condition.to_string())
            ))),
            None => Ok(()),
        }
    }

    fn check_keys(&self) -> Result<(), Error> {
        let key_type = self.key_type.unwrap_or(Type::Str);
        refuse(!key_type.is_key(), &format!("--key-type takes {KEY_TYPES}"))?;
        let has_radix = self.key_types().any(Type::has_radix);
        let has_text = self.key_types().any(Type::is_text);
        let case_flag = given(&[
            ("--ignore-case", self.ignore_case),
            ("--ignore-ascii-case", self.ignore_ascii_case),
        ]);
        if let Some(flag) = case_flag.filter(|_| self.indexes.is_empty() && !self.reverse) {
            refuse(!has_text, &format!("{flag} is for str and bytes keys"))?;
        }
        refuse(
            self.ignore_case && self.ignore_ascii_case,
            "give either --ignore-case or --ignore-ascii-case",
        )?;
        refuse(
            self.ranges && !has_radix,
            "--ranges needs an integer or char type, such as --key-type u32",
        )?;
        refuse(
            self.keep_ranges && !has_radix,
            "--keep-ranges needs an integer or char type, such as --key-type u32",
        )?;
        refuse(
            self.keep_ranges && self.reverse,
            "a value has a whole range of keys, so --reverse needs --ranges in place of --keep-ranges",
        )?;
        refuse(
            self.keep_ranges && (self.emit != Emit::Standalone || self.textbook),
            "--keep-ranges gives a standalone module that searches the ranges; \
             with another --emit or with --textbook, use --ranges",
        )?;
        refuse(
            self.enumerates_keys() && key_type != Type::Str,
            "--enum is for str keys",
        )?;
        let values_have_radix = self.value_types().any(|ty| ty.item().has_radix());
        for (flag, radix, applies, example) in [
            (
                "--radix",
                self.radix,
                has_radix || values_have_radix,
                "--key-type u32",
            ),
            (
                "--value-radix",
                self.value_radix,
                values_have_radix,
                "--value-type u32 or --field COL:u32",
            ),
        ] {
            refuse(
                radix.is_some_and(|radix| !(2..=36).contains(&radix)),
                &format!("{flag} takes a base from 2 to 36"),
            )?;
            refuse(
                radix.is_some() && !applies,
                &format!("{flag} needs an integer or char type, such as {example}"),
            )?;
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
        refuse(
            types.any(|ty| !(ty.is_plain() && ty.item().is_key())),
            &format!("the type of an --and-key is {KEY_TYPES}"),
        )?;
        refuse(
            self.key_types().count() > MOST_PARTS,
            &format!("a key has at most {MOST_PARTS} parts; drop an --and-key"),
        )?;
        refuse(
            matches!(self.emit, Emit::Packed | Emit::Binary),
            "packed and binary tables have keys of one part; with --and-key, use --emit standalone, table or c",
        )?;
        refuse(
            self.reverse && self.emit == Emit::C,
            "in C, `key_of` gives a key of one part; with --and-key, use --record and --index",
        )?;
        refuse(
            self.keep_ranges,
            "--keep-ranges is for keys of one part; with --and-key, use --ranges",
        )?;
        refuse(
            self.enumerates_keys(),
            "--enum names a variant after a key of one part; with --and-key, use --keys-only or --value-type enum",
        )
    }

    fn check_derives(&self) -> Result<(), Error> {
        let Some(first) = self.derives.first() else {
            return Ok(());
        };
        refuse(
            self.emit == Emit::C,
            "--derive is for Rust; drop it, or drop --emit c",
        )?;
        refuse(
            self.enum_name.is_none()
                && self.record.is_none()
                && !self.value_types().any(ValueType::is_enum),
            &format!(
                "--derive {} needs a generated type: add --enum NAME, --value-type enum or --record NAME",
                quoted(first)
            ),
        )?;
        self.derives.iter().try_for_each(|path| {
            user_code::check_path(path)
                .map_err(|why| Error::usage(format!("--derive {} {why}", quoted(path))))
        })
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
        if let (Some(one), Some(other)) = (given(&ignores_values), given(&needs_values)) {
            return Err(Error::usage(format!(
                "{one} ignores the values, so it cannot go with {other}"
            )));
        }
        if let (Some(other), Some(_)) = (given(&needs_values[..3]), &self.record) {
            return Err(Error::usage(format!(
                "with --record the values are records, so replace {other} by --field COL[:TYPE]"
            )));
        }
        refuse(
            self.value_type.is_some() && self.value_expr.is_some(),
            "give either --value-type or --value-expr",
        )?;
        refuse(
            self.enumerates_keys() && (self.duplicates == Duplicates::All || self.reverse),
            "--enum gives each key one variant, and its `as_str` gives the key back; \
             it cannot go with --duplicates all or --reverse",
        )?;
        let reversible = self.value_type.is_none_or(|ty| ty.item().is_key());
        refuse(
            self.reverse && (self.value_expr.is_some() || !reversible),
            "--reverse needs values that can be keys: str, bytes, char, an integer type or enum",
        )
    }

    fn check_records(&self) -> Result<(), Error> {
        let Some(record) = &self.record else {
            refuse(!self.fields.is_empty(), "--field needs --record NAME")?;
            return refuse(
                !self.indexes.is_empty(),
                "--index needs --record NAME; without records, --reverse looks a key up by its value",
            );
        };
        refuse(
            self.reverse,
            "with --record, use --index COL in place of --reverse",
        )?;
        refuse(
            self.emit != Emit::C && names::is_reserved_type(record),
            &format!("--record {} would hide a type of Rust", quoted(record)),
        )?;
        refuse(
            self.split.is_some() && !self.value_types().any(ValueType::is_list),
            "with --record, --split needs a list, such as --field 'COL:[str]'",
        )?;
        refuse(
            self.emit != Emit::C && matches!(self.name.as_deref(), Some("RECORDS" | "get")),
            "with --record, the names RECORDS and get are taken; give another --name",
        )?;
        for (position, field) in self.fields.iter().enumerate() {
            let Some(name) = &field.name else { continue };
            refuse(
                !names::is_field(name),
                &format!("--field cannot name a field {}", quoted(name)),
            )?;
            refuse(
                self.field_named(&name.as_str().into()) != Some(position),
                &format!("--field names two fields {}", quoted(name)),
            )?;
        }
        Ok(())
    }

    fn check_output(&self) -> Result<(), Error> {
        let needs_source = [
            ("--record", self.record.is_some()),
            ("--duplicates all", self.duplicates == Duplicates::All),
            ("this --value-type", self.has_compound_values()),
            ("--value-expr", self.value_expr.is_some()),
            ("--enum", self.enum_name.is_some()),
            ("--reverse", self.reverse && self.emit == Emit::Binary),
        ];
        if let (Emit::Packed | Emit::Binary, Some(flag)) = (self.emit, given(&needs_source)) {
            return Err(Error::usage(format!(
                "packed and binary tables hold plain values only; \
                 use --emit standalone or --emit table with {flag}"
            )));
        }
        refuse(
            self.emit == Emit::Binary && self.name.is_some(),
            "a binary table has no name; drop --name",
        )?;
        refuse(
            self.textbook && !matches!(self.emit, Emit::Standalone | Emit::C),
            "--textbook gives a standalone module or a C header; drop it, or drop --emit",
        )?;
        refuse(
            self.compact && self.emit == Emit::Table,
            "--compact is for --emit standalone, packed, binary or c; \
             a `Map` or `Set` holds each key once anyway",
        )?;
        refuse(
            self.emit == Emit::Standalone
                && [&self.record, &self.enum_name]
                    .iter()
                    .any(|name| name.as_deref() == Some("fks")),
            "the name fks is taken by the module that holds the table",
        )?;
        // A header's names follow C's rules, which its writer checks.
        if self.emit == Emit::C {
            return Ok(());
        }
        let code: [(&str, &Option<String>, user_code::Check); 5] = [
            ("--record", &self.record, user_code::check_name),
            ("--value-expr", &self.value_expr, user_code::check_type),
            ("--enum", &self.enum_name, user_code::check_name),
            ("--name", &self.name, user_code::check_name),
            ("--crate-path", &self.crate_path, user_code::check_path),
        ];
        for (flag, text, check) in code {
            if let Some(text) = text {
                check(text)
                    .map_err(|why| Error::usage(format!("{flag} {} {why}", quoted(text))))?;
            }
        }
        Ok(())
    }
}

/// The first of `flags` that is set.
fn given(flags: &[(&'static str, bool)]) -> Option<&'static str> {
    flags.iter().find(|flag| flag.1).map(|flag| flag.0)
}

fn refuse(fault: bool, message: &str) -> Result<(), Error> {
    if fault {
        Err(Error::usage(message))
    } else {
        Ok(())
    }
}
