//! Finds options that are invalid or contradict each other, before any file is read.

use super::choices::{Emit, Format, Type};
use super::error::{Error, quoted};
use super::options::Options;
use super::{read, rust};

impl Options {
    /// Checks the options by themselves, as [`read`](Self::read) does first.
    ///
    /// # Errors
    ///
    /// If one is invalid, or two contradict each other.
    pub fn check(&self) -> Result<(), Error> {
        self.check_reading()?;
        self.check_types()?;
        self.check_output()
    }

    fn check_reading(&self) -> Result<(), Error> {
        if let Some(label) = &self.encoding {
            read::encoding(label)?;
        }
        if let Some(delimiter) = self.delimiter {
            refuse(
                !delimiter.is_ascii() || matches!(delimiter, '"' | '\n' | '\r'),
                "--delimiter takes one ASCII character other than a quote or a line break",
            )?;
            refuse(
                !matches!(self.format, None | Some(Format::Csv | Format::Tsv)),
                "--delimiter is for --format csv or tsv",
            )?;
        }
        Ok(())
    }

    fn check_types(&self) -> Result<(), Error> {
        let key_type = self.key_type.unwrap_or(Type::Str);
        refuse(
            !key_type.is_key(),
            "--key-type takes str, bytes, char or an integer type",
        )?;
        refuse(
            self.ignore_case && !key_type.is_text(),
            "--ignore-case is for str and bytes keys",
        )?;
        if let Some(radix) = self.radix {
            refuse(
                !(2..=36).contains(&radix),
                "--radix takes a base from 2 to 36",
            )?;
            let numeric = |ty: Type| ty.is_integer() || ty == Type::Char;
            refuse(
                !numeric(key_type) && !self.value_type.is_some_and(numeric),
                "--radix needs an integer or char type, such as --key-type u32",
            )?;
        }
        refuse(
            self.enum_name.is_some() && key_type != Type::Str,
            "--enum is for str keys",
        )?;

        let ignores_values = [
            ("--keys-only", self.keys_only),
            ("--enum", self.enum_name.is_some()),
        ];
        let needs_values = [
            ("--value", self.value.is_some()),
            ("--value-type", self.value_type.is_some()),
            ("--value-expr", self.value_expr.is_some()),
        ];
        let given =
            |flags: &[(&'static str, bool)]| flags.iter().find(|flag| flag.1).map(|flag| flag.0);
        if let (Some(one), Some(other)) = (given(&ignores_values), given(&needs_values)) {
            return Err(Error::usage(format!(
                "{one} ignores the values, so it cannot go with {other}"
            )));
        }
        refuse(
            self.value_type.is_some() && self.value_expr.is_some(),
            "give either --value-type or --value-expr",
        )
    }

    fn check_output(&self) -> Result<(), Error> {
        refuse(
            matches!(self.emit, Emit::Packed | Emit::Binary)
                && (self.value_expr.is_some() || self.enum_name.is_some()),
            "packed and binary tables hold plain values only; \
             use --emit standalone or --emit table with --value-expr and --enum",
        )?;
        refuse(
            self.emit == Emit::Binary && self.name.is_some(),
            "a binary table has no name; drop --name",
        )?;
        refuse(
            self.compact && self.emit == Emit::Table,
            "--compact is for --emit standalone, packed or binary; \
             a `Map` or `Set` holds each key once anyway",
        )?;
        let code: [(&str, &Option<String>, rust::Check); 4] = [
            ("--value-expr", &self.value_expr, rust::check_type),
            ("--enum", &self.enum_name, rust::check_name),
            ("--name", &self.name, rust::check_name),
            ("--crate-path", &self.crate_path, rust::check_path),
        ];
        for (flag, text, check) in code {
            if let Some(text) = text {
                check(text)
                    .map_err(|why| Error::usage(format!("{flag} {} {why}", quoted(text))))?;
            }
        }
        Ok(())
    }

    /// Whether the values in the file go unread.
    pub(super) fn ignores_values(&self) -> bool {
        self.keys_only || self.enum_name.is_some()
    }

    /// The base of the values: `--radix` is theirs only when the keys have no use for it.
    pub(super) fn value_radix(&self) -> Option<u32> {
        self.radix
            .filter(|_| self.key_type.is_none_or(Type::is_text))
    }
}

fn refuse(fault: bool, message: &str) -> Result<(), Error> {
    if fault {
        Err(Error::usage(message))
    } else {
        Ok(())
    }
}
