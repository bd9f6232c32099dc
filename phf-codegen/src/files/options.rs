//! How to read a key file, and what to make of it.

use super::choices::{Column, Duplicates, Emit, Format, Type};

/// How to read a key file, and what to make of it.
///
/// Each setter is an option of the `phf` command. [`read`](Self::read) checks that they agree.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) format: Option<Format>,
    pub(super) encoding: Option<String>,
    pub(super) delimiter: Option<char>,
    pub(super) header: Option<bool>,
    pub(super) skip: Option<usize>,
    pub(super) comment: Option<bool>,
    pub(super) no_quotes: bool,
    pub(super) keep_spaces: bool,
    pub(super) key: Option<Column>,
    pub(super) value: Option<Column>,
    pub(super) keys_only: bool,
    pub(super) key_type: Option<Type>,
    pub(super) radix: Option<u32>,
    pub(super) value_type: Option<Type>,
    pub(super) value_expr: Option<String>,
    pub(super) enum_name: Option<String>,
    pub(super) ignore_case: bool,
    pub(super) duplicates: Duplicates,
    pub(super) emit: Emit,
    pub(super) name: Option<String>,
    pub(super) crate_path: Option<String>,
    pub(super) seed: Option<u64>,
    pub(super) force_fks: bool,
    pub(super) compact: bool,
    pub(super) quiet: bool,
}

impl Options {
    /// The defaults: detect the format, read text, and generate a standalone module.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the syntax of the file. By default its extension and content decide.
    pub fn format(&mut self, format: Format) -> &mut Self {
        self.format = Some(format);
        self
    }

    /// Names the encoding of a file that is not UTF-8 and has no byte-order mark, by a WHATWG
    /// label such as `windows-1252` or `shift_jis`.
    pub fn encoding(&mut self, encoding: impl Into<String>) -> &mut Self {
        self.encoding = Some(encoding.into());
        self
    }

    /// Sets the ASCII character between columns. By default it is detected.
    pub fn delimiter(&mut self, delimiter: char) -> &mut Self {
        self.delimiter = Some(delimiter);
        self
    }

    /// Says whether the first row names the columns. By default that is guessed.
    pub fn header(&mut self, header: bool) -> &mut Self {
        self.header = Some(header);
        self
    }

    /// Skips exactly this many lines at the top, and turns the search for a title off.
    pub fn skip(&mut self, lines: usize) -> &mut Self {
        self.skip = Some(lines);
        self
    }

    /// Says whether lines that start with `#` are comments. By default they are in a file that
    /// opens with a line such as `# text`.
    pub fn comment(&mut self, comment: bool) -> &mut Self {
        self.comment = Some(comment);
        self
    }

    /// Reads `"` in a table as an ordinary character.
    pub fn no_quotes(&mut self, no_quotes: bool) -> &mut Self {
        self.no_quotes = no_quotes;
        self
    }

    /// Keeps the spaces and tabs around unquoted keys and values.
    pub fn keep_spaces(&mut self, keep_spaces: bool) -> &mut Self {
        self.keep_spaces = keep_spaces;
        self
    }

    /// Picks the column of the keys.
    pub fn key(&mut self, key: impl Into<Column>) -> &mut Self {
        self.key = Some(key.into());
        self
    }

    /// Picks the column of the values.
    pub fn value(&mut self, value: impl Into<Column>) -> &mut Self {
        self.value = Some(value.into());
        self
    }

    /// Ignores values. The table is then a set, or maps each key to its position from 0.
    pub fn keys_only(&mut self, keys_only: bool) -> &mut Self {
        self.keys_only = keys_only;
        self
    }

    /// Sets the type of the keys. The default is `str`, but JSON integers stay integers.
    pub fn key_type(&mut self, key_type: Type) -> &mut Self {
        self.key_type = Some(key_type);
        self
    }

    /// Sets the base, from 2 to 36, of integer keys, or of `char` keys written as code points.
    /// With text keys it is the base of the values.
    pub fn radix(&mut self, radix: u32) -> &mut Self {
        self.radix = Some(radix);
        self
    }

    /// Sets the type of the values. The default is `str`, but JSON numbers and booleans keep
    /// their kind.
    pub fn value_type(&mut self, value_type: Type) -> &mut Self {
        self.value_type = Some(value_type);
        self
    }

    /// Says that the values are Rust expressions of this type.
    pub fn value_expr(&mut self, rust_type: impl Into<String>) -> &mut Self {
        self.value_expr = Some(rust_type.into());
        self
    }

    /// Generates an enum of this name, with a variant a key, as the type of the values.
    pub fn enum_name(&mut self, name: impl Into<String>) -> &mut Self {
        self.enum_name = Some(name.into());
        self
    }

    /// Makes lookups ignore the case of ASCII letters.
    pub fn ignore_case(&mut self, ignore_case: bool) -> &mut Self {
        self.ignore_case = ignore_case;
        self
    }

    /// Says what to do when a key occurs twice. The default is an error.
    pub fn duplicates(&mut self, duplicates: Duplicates) -> &mut Self {
        self.duplicates = duplicates;
        self
    }

    /// Sets the form of the table. The default is a standalone module.
    pub fn emit(&mut self, emit: Emit) -> &mut Self {
        self.emit = emit;
        self
    }

    /// Names the `static` that holds the table. The default is `TABLE`.
    pub fn name(&mut self, name: impl Into<String>) -> &mut Self {
        self.name = Some(name.into());
        self
    }

    /// Sets the path by which generated code reaches the runtime crate. The default is `::phf`.
    pub fn crate_path(&mut self, path: impl Into<String>) -> &mut Self {
        self.crate_path = Some(path.into());
        self
    }

    /// Sets the seed of the construction.
    pub fn seed(&mut self, seed: u64) -> &mut Self {
        self.seed = Some(seed);
        self
    }

    /// Uses two-level FKS even where a shortcut for tiny or dense sets is faster.
    pub fn force_fks(&mut self, force_fks: bool) -> &mut Self {
        self.force_fks = force_fks;
        self
    }

    /// Stores each key's text once: a smaller table with slower lookups. It is not for
    /// [`Emit::Table`], which holds its keys once anyway.
    pub fn compact(&mut self, compact: bool) -> &mut Self {
        self.compact = compact;
        self
    }

    /// Drops the warnings.
    pub fn quiet(&mut self, quiet: bool) -> &mut Self {
        self.quiet = quiet;
        self
    }
}
