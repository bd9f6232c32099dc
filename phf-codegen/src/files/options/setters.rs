//! The public setters of [`Options`].

use std::path::PathBuf;

use phf_fks_core::Expect;

use super::flags::Options;
use super::values::{Column, Condition, Delimiter, Duplicates, Emit, FieldSpec, Format, KeyPart};
use super::values::{Type, ValueType};

impl Options {
    /// The defaults: detect the format, read text, and generate a standalone module.
    pub fn new() -> Self {
        Self::default()
    }

    pub(super) fn set_delimiter(&mut self, delimiter: Delimiter) -> &mut Self {
        self.delimiter = delimiter;
        self
    }
}

/// Declares the setters: `name(argument: Type) => field = value;`. One that adds to a list has
/// `field, push value` instead.
macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident($arg:ident: $ty:ty) => $($field:ident).+ $(= $value:expr)? $(, push $item:expr)?;)*) => {
        impl Options {$(
            $(#[$doc])*
            pub fn $name(&mut self, $arg: $ty) -> &mut Self {
                let field = &mut self.$($field).+;
                $(*field = $value;)?
                $(field.push($item);)?
                self
            }
        )*}
    };
}

setters! {
    /// Sets a text of any length between columns, such as `->`. As for the command, `tab` and
    /// `space` are those characters, and `whitespace` is any run of them.
    delimiter_text(delimiter: impl AsRef<str>) => delimiter = Delimiter::new(delimiter.as_ref());

    /// Adds a text, such as `//`, that makes a line which starts with it a comment.
    comment_prefix(prefix: impl Into<String>) => comment_prefixes, push prefix.into();

    /// Adds a text, such as `-` or `N/A`, that stands for no value. A field that is exactly this
    /// text counts as empty.
    missing(text: impl Into<String>) => missing, push text.into();

    /// Adds a condition on the rows, `COL=TEXT` or `COL!=TEXT`: `--where`. Several `=` on one
    /// column are alternatives.
    filter(condition: impl AsRef<str>) => filters, push Condition::new(condition.as_ref());

    /// Adds a field to the record, as `[NAME=]COL[:TYPE]`. By default every column is one. `TYPE`
    /// is a [`ValueType`].
    field(field: impl AsRef<str>) => fields, push FieldSpec::new(field.as_ref());

    /// Adds a part to the key, as `COL[:TYPE]`. The key is then a tuple.
    and_key(part: impl AsRef<str>) => and_keys, push KeyPart::new(part.as_ref());

    /// Adds the rows of another file, after those so far. Its format and header are detected on their own.
    also(path: impl Into<PathBuf>) => also, push path.into();

    /// Adds a derive, such as `serde::Serialize`, to the generated enums and struct.
    derive(path: impl Into<String>) => derives, push path.into();

    /// Adds a lookup of the records by this field or column.
    index(column: impl Into<Column>) => indexes, push column.into();

    /// Sets the syntax of the file. By default its extension and content decide.
    format(format: Format) => format = Some(format);

    /// Names the encoding of a file that is not UTF-8 and has no byte-order mark, by a WHATWG
    /// label such as `windows-1252` or `shift_jis`. With `bytes`, nothing is decoded and the
    /// keys are bytes. Other encodings than UTF-8 and UTF-16 need the feature `encodings`.
    encoding(encoding: impl Into<String>) => encoding = Some(encoding.into());

    /// Sets the character between columns. By default it is detected.
    delimiter(delimiter: char) => delimiter.text = Some(delimiter.into());

    /// Splits columns at runs of spaces and tabs: `--delimiter whitespace`.
    whitespace(whitespace: bool) => delimiter.whitespace = whitespace;

    /// Reads a run of delimiters as one.
    merge_delimiters(merge_delimiters: bool) => merge_delimiters = merge_delimiters;

    /// Says whether the first row names the columns. By default that is guessed.
    header(header: bool) => header = Some(header);

    /// Skips exactly this many lines at the top, and turns the search for a title off.
    skip(lines: usize) => skip = Some(lines);

    /// Says whether lines that start with `#` are comments. By default they are in a file that
    /// opens with a line such as `# text`.
    comment(comment: bool) => comment = Some(comment);

    /// Lets a comment start after a space or tab within a line. Without a
    /// [`comment_prefix`](Self::comment_prefix), it starts with `#`.
    inline_comments(inline_comments: bool) => inline_comments = inline_comments;

    /// Reads `"` in a table as an ordinary character.
    no_quotes(no_quotes: bool) => no_quotes = no_quotes;

    /// Keeps the spaces and tabs around unquoted keys and values.
    keep_spaces(keep_spaces: bool) => keep_spaces = keep_spaces;

    /// Picks the table within JSON, TOML or YAML by a dotted path such as `data.items`, whose names
    /// are quoted as in TOML. Where the path meets an array it continues in every item, and the
    /// results are joined.
    at(path: impl Into<String>) => at = Some(path.into());

    /// Makes a row of each value in nested JSON, TOML or YAML, with its dotted path as the key.
    /// The items of an array are numbered from 0.
    flatten(flatten: bool) => flatten = flatten;

    /// Says whether to skip the lines that start with a space or a tab. By default they are read,
    /// with a warning if they seem to belong to the row above.
    skip_indented(skip_indented: bool) => skip_indented = Some(skip_indented);

    /// Skips the rows whose key or value is empty or missing.
    skip_empty(skip_empty: bool) => skip_empty = skip_empty;

    /// Expands integer and `char` keys such as `0041..005A` and `6000-6063`, both ends included.
    ranges(ranges: bool) => ranges = ranges;

    /// Reads keys as [`ranges`](Self::ranges) does, but stores each range once, and finds it by a
    /// binary search. It is for a standalone module.
    keep_ranges(keep_ranges: bool) => keep_ranges = keep_ranges;

    /// Picks the column of the keys.
    key(key: impl Into<Column>) => key = Some(key.into());

    /// Picks the column of the values.
    value(value: impl Into<Column>) => value = Some(value.into());

    /// Ignores values. The table is then a set, or maps each key to its position from 0.
    keys_only(keys_only: bool) => keys_only = keys_only;

    /// Sets the type of the keys. The default is `str`, but JSON integers stay integers.
    key_type(key_type: Type) => key_type = Some(key_type);

    /// Sets the base, from 2 to 36, of integer keys, or of `char` keys written as code points.
    /// With text keys it is the base of the values.
    radix(radix: u32) => radix = Some(radix);

    /// Sets the type of the values. The default is `str`, but JSON numbers and booleans keep
    /// their kind.
    value_type(value_type: Type) => value_type = Some(value_type.into());

    /// As [`value_type`](Self::value_type), but also for an option, a list or an enum.
    values_as(value_type: ValueType) => value_type = Some(value_type);

    /// Sets the base, from 2 to 36, of the values and fields that are integers or `char`s.
    value_radix(radix: u32) => value_radix = Some(radix);

    /// Sets the character between the items of a list in one field. If no type is a list, it splits
    /// the keys.
    split(separator: char) => split = Some(separator);

    /// Says that the values are Rust expressions of this type. It needs the feature `expressions`.
    value_expr(rust_type: impl Into<String>) => value_expr = Some(rust_type.into());

    /// Generates an enum of this name, with a variant for each key, as the type of the values. If
    /// the type of the values is `enum`, this only names that enum.
    enum_name(name: impl Into<String>) => enum_name = Some(name.into());

    /// Generates a struct of this name, and makes each row a value of it.
    record(name: impl Into<String>) => record = Some(name.into());

    /// Adds `key_of`, the lookup from a value to its key.
    reverse(reverse: bool) => reverse = reverse;

    /// Makes lookups ignore the case of ASCII letters.
    ignore_ascii_case(ignore: bool) => ignore_ascii_case = ignore;

    /// As [`ignore_ascii_case`](Self::ignore_ascii_case), but the keys of [`Emit::Table`] are
    /// `&UncasedStr`, which needs the crate `uncased`.
    ignore_case(ignore_case: bool) => ignore_case = ignore_case;

    /// Says what to do when a key occurs twice. The default is an error.
    duplicates(duplicates: Duplicates) => duplicates = duplicates;

    /// Sets the form of the table. The default is a standalone module.
    emit(emit: Emit) => emit = emit;

    /// Names the `static` that holds the table. The default is `TABLE`. For [`Emit::C`], it
    /// is the prefix of every name in the header, and the default is `table`.
    name(name: impl Into<String>) => name = Some(name.into());

    /// Sets the path by which generated code reaches the runtime crate. The default is `::phf`.
    crate_path(path: impl Into<String>) => crate_path = Some(path.into());

    /// Sets the seed of the construction.
    seed(seed: u64) => seed = Some(seed);

    /// Says whether most queries are hits or misses. It changes only the speed of lookups.
    expect(expect: Expect) => expect = Some(expect);

    /// Uses two-level FKS even where a simpler table, for a small or dense set, is faster.
    force_fks(force_fks: bool) => force_fks = force_fks;

    /// Stores each key's text once: a smaller table with slower lookups. It is not for
    /// [`Emit::Table`], which holds its keys once anyway.
    compact(compact: bool) => compact = compact;

    /// Builds FKS exactly as the textbook proves it: a slower and larger standalone module or C
    /// header, with a guarantee for any keys.
    textbook(textbook: bool) => textbook = textbook;

    /// Drops the warnings.
    quiet(quiet: bool) => quiet = quiet;
}
