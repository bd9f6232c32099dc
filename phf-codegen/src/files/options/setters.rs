//! The public setters of [`Options`].

use phf_fks_core::Expect;

use super::flags::Options;
use super::values::Delimiter;
use crate::files::choices::{Column, Duplicates, Emit, Format, Type};
use crate::files::specs::{Condition, FieldSpec, ValueType};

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
    /// label such as `windows-1252` or `shift_jis`. With `bytes`, nothing is decoded and the
    /// keys are bytes. Other encodings than UTF-8 and UTF-16 need the feature `encodings`.
    pub fn encoding(&mut self, encoding: impl Into<String>) -> &mut Self {
        self.encoding = Some(encoding.into());
        self
    }

    /// Sets the character between columns. By default it is detected.
    pub fn delimiter(&mut self, delimiter: char) -> &mut Self {
        self.delimiter.text = Some(delimiter.into());
        self
    }

    /// Sets a text of any length between columns, such as `->`. As for the command, `tab` and
    /// `space` are those characters, and `whitespace` is any run of them.
    pub fn delimiter_text(&mut self, delimiter: impl AsRef<str>) -> &mut Self {
        self.set_delimiter(Delimiter::new(delimiter.as_ref()))
    }

    pub(super) fn set_delimiter(&mut self, delimiter: Delimiter) -> &mut Self {
        self.delimiter = delimiter;
        self
    }

    /// Splits columns at runs of spaces and tabs: `--delimiter whitespace`.
    pub fn whitespace(&mut self, whitespace: bool) -> &mut Self {
        self.delimiter.whitespace = whitespace;
        self
    }

    /// Reads a run of delimiters as one.
    pub fn merge_delimiters(&mut self, merge_delimiters: bool) -> &mut Self {
        self.merge_delimiters = merge_delimiters;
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

    /// Adds a text, such as `//`, that makes a line which starts with it a comment.
    pub fn comment_prefix(&mut self, prefix: impl Into<String>) -> &mut Self {
        self.comment_prefixes.push(prefix.into());
        self
    }

    /// Lets a comment start after a space or tab within a line. Without a
    /// [`comment_prefix`](Self::comment_prefix), it starts with `#`.
    pub fn inline_comments(&mut self, inline_comments: bool) -> &mut Self {
        self.inline_comments = inline_comments;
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

    /// Adds a text, such as `-` or `N/A`, that stands for no value. A field that is exactly this
    /// text counts as empty.
    pub fn missing(&mut self, text: impl Into<String>) -> &mut Self {
        self.missing.push(text.into());
        self
    }

    /// Picks the table within JSON, TOML or YAML by a dotted path such as `data.items`, whose
    /// names are quoted as in TOML. Where the path meets an array it goes on in every item, and
    /// what it finds is joined.
    pub fn at(&mut self, path: impl Into<String>) -> &mut Self {
        self.at = Some(path.into());
        self
    }

    /// Makes a row of each value in nested JSON, TOML or YAML, with its dotted path as the key.
    /// The items of an array are numbered from 0.
    pub fn flatten(&mut self, flatten: bool) -> &mut Self {
        self.flatten = flatten;
        self
    }

    /// Skips the lines that start with a space or a tab.
    pub fn skip_indented(&mut self, skip_indented: bool) -> &mut Self {
        self.skip_indented = skip_indented;
        self
    }

    /// Adds a condition on the rows, `COL=TEXT` or `COL!=TEXT`: `--where`. Several `=` on one
    /// column are alternatives.
    pub fn filter(&mut self, condition: impl AsRef<str>) -> &mut Self {
        self.filters.push(Condition::new(condition.as_ref()));
        self
    }

    /// Passes over the rows whose key or value is empty or missing.
    pub fn skip_empty(&mut self, skip_empty: bool) -> &mut Self {
        self.skip_empty = skip_empty;
        self
    }

    /// Expands integer and `char` keys such as `0041..005A` and `6000-6063`, both ends included.
    pub fn ranges(&mut self, ranges: bool) -> &mut Self {
        self.ranges = ranges;
        self
    }

    /// Reads keys as [`ranges`](Self::ranges) does, but stores each range once, and finds it by a
    /// binary search. It is for a standalone module.
    pub fn keep_ranges(&mut self, keep_ranges: bool) -> &mut Self {
        self.keep_ranges = keep_ranges;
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
        self.value_type = Some(value_type.into());
        self
    }

    /// As [`value_type`](Self::value_type), but also for an option, a list or an enum.
    pub fn values_as(&mut self, value_type: ValueType) -> &mut Self {
        self.value_type = Some(value_type);
        self
    }

    /// Sets the base, from 2 to 36, of the values and fields that are integers or `char`s.
    pub fn value_radix(&mut self, radix: u32) -> &mut Self {
        self.value_radix = Some(radix);
        self
    }

    /// Sets the character between the items of a list in one field. If no type is a list, it splits
    /// the keys.
    pub fn split(&mut self, separator: char) -> &mut Self {
        self.split = Some(separator);
        self
    }

    /// Says that the values are Rust expressions of this type. It needs the feature `expressions`.
    pub fn value_expr(&mut self, rust_type: impl Into<String>) -> &mut Self {
        self.value_expr = Some(rust_type.into());
        self
    }

    /// Generates an enum of this name, with a variant a key, as the type of the values. If the
    /// type of the values is `enum`, it names that enum instead.
    pub fn enum_name(&mut self, name: impl Into<String>) -> &mut Self {
        self.enum_name = Some(name.into());
        self
    }

    /// Generates a struct of this name, and makes each row one.
    pub fn record(&mut self, name: impl Into<String>) -> &mut Self {
        self.record = Some(name.into());
        self
    }

    /// Adds a field to the record, as `[NAME=]COL[:TYPE]`. By default every column is one. `TYPE`
    /// is a [`ValueType`].
    pub fn field(&mut self, field: impl AsRef<str>) -> &mut Self {
        self.fields.push(FieldSpec::new(field.as_ref()));
        self
    }

    /// Adds a lookup of the records by this field or column.
    pub fn index(&mut self, column: impl Into<Column>) -> &mut Self {
        self.indexes.push(column.into());
        self
    }

    /// Adds `key_of`, the lookup from a value to its key.
    pub fn reverse(&mut self, reverse: bool) -> &mut Self {
        self.reverse = reverse;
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

    /// Names the `static` that holds the table. The default is `TABLE`. For [`Emit::C`], it
    /// is the prefix of every name in the header, and the default is `table`.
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

    /// Says what most queries are. It changes how fast lookups are, and never their answers.
    pub fn expect(&mut self, expect: Expect) -> &mut Self {
        self.expect = Some(expect);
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

    /// Builds FKS exactly as the textbook proves it: a slower and larger standalone module, with a
    /// guarantee for any keys.
    pub fn textbook(&mut self, textbook: bool) -> &mut Self {
        self.textbook = textbook;
        self
    }

    /// Drops the warnings.
    pub fn quiet(&mut self, quiet: bool) -> &mut Self {
        self.quiet = quiet;
        self
    }
}
