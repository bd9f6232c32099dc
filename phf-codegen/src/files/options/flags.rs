//! The one declaration of every option.
//!
//! The fields of [`Options`], the command's arguments and help, the macros' options and the
//! "Regenerate with" line all come from the table below. A new option is an entry here and the
//! setter that the entry names.

use std::fmt;
use std::path::PathBuf;

use phf_fks_core::Expect;

use super::values::{Column, Condition, Delimiter, Duplicates, Emit, FieldSpec, Format, KeyPart};
use super::values::{Setting, Type, Value, ValueType};

/// What an option is about. The command's help has a heading for each group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    /// The syntax of the file.
    Reading,
    /// Which rows count.
    Rows,
    /// Which columns are the keys and values, and their types.
    Entries,
    /// The struct that holds a row.
    Records,
    /// The form of the output.
    Output,
    /// How the table is constructed.
    Construction,
    /// Warnings and progress. These options never change the output.
    Messages,
}

/// What the command and the macros need to know about a [`Flag`].
#[derive(Clone, Copy)]
pub struct Declaration {
    /// The name on the command line, without the dashes.
    pub name: &'static str,
    /// What the help calls its value. A switch has none.
    pub value_name: Option<&'static str>,
    /// Where the help lists it.
    pub group: Group,
    /// A summary, and perhaps further paragraphs for the long help.
    pub help: &'static str,
    /// Whether it may be given several times.
    pub repeats: bool,
    /// The switch that this one is the opposite of.
    pub negates: Option<Flag>,
    /// The usual values, for help and completions.
    pub choices: fn() -> Vec<&'static str>,
    /// Sets it from the text of its value, which is `true` or `false` for a switch.
    pub set: fn(&mut Options, &str) -> Result<(), String>,
    /// The values that the given options have for this flag, as text. A switch that is on has the
    /// one value `true`.
    pub values: fn(&Options) -> Vec<String>,
}

/// Declares [`Options`] and [`Flag`]. Each entry is a doc comment, which becomes the help, and then
/// `Flag "name" <"VALUE"> in Group, field: Type, setter;`. A switch has no `<"VALUE">`, and may be
/// followed by `else` and the switch that negates it.
macro_rules! options {
    ($(
        $(#[doc = $help:literal])*
        $flag:ident $name:literal $(<$value_name:literal>)? in $group:ident,
        $field:ident: $ty:ty, $setter:ident
        $(else $(#[doc = $opposite_help:literal])* $opposite:ident $opposite_name:literal)?;
    )*) => {
        /// How to read a key file, and what to generate from it.
        ///
        /// Each setter is an option of the `phf` command. [`read`](Self::read) checks that they
        /// agree.
        #[derive(Clone, Debug, Default)]
        pub struct Options {
            $(pub(crate) $field: $ty,)*
        }

        /// An option of the command. It prints with its dashes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Flag {
            $(
                #[doc = concat!("`--", $name, "`")] $flag,
                $(#[doc = concat!("`--", $opposite_name, "`")] $opposite,)?
            )*
        }

        impl Flag {
            /// Every flag, in the order in which generated source records them.
            pub const ALL: &'static [Self] = &[$(Self::$flag, $(Self::$opposite,)?)*];

            /// Its name, help and behaviour.
            pub fn declaration(self) -> Declaration {
                match self {$(
                    Self::$flag => Declaration {
                        name: $name,
                        value_name: [$(Some($value_name),)? None][0],
                        group: Group::$group,
                        help: concat!($($help, "\n"),*),
                        repeats: <$ty as Setting>::REPEATS,
                        negates: None,
                        choices: <$ty as Setting>::Item::choices,
                        set: |options, text| {
                            options.$setter(<$ty as Setting>::Item::parse(text)?);
                            Ok(())
                        },
                        values: |options| options.$field.given().iter().map(Value::spell).collect(),
                    },
                    $(Self::$opposite => Declaration {
                        name: $opposite_name,
                        help: concat!($($opposite_help, "\n"),*),
                        negates: Some(Self::$flag),
                        set: |options, text| {
                            options.$setter(!bool::parse(text)?);
                            Ok(())
                        },
                        values: |options| options.$field.iter().map(|on| (!on).spell()).collect(),
                        ..Self::$flag.declaration()
                    },)?
                )*}
            }
        }
    };
}

options! {
    /// Add the rows of another file, after those so far; repeatable
    ///
    /// Each file's format and header are detected on their own, and the other options apply to all.
    /// With --duplicates last, a later file overrides an earlier one.
    Also "also" <"FILE"> in Rows, also: Vec<PathBuf>, also;

    /// The syntax of the file [default: by extension and content]
    Format "format" <"FORMAT"> in Reading, format: Option<Format>, format;

    /// The encoding of a file that is not UTF-8, such as windows-1252; "bytes" turns decoding off
    Encoding "encoding" <"LABEL"> in Reading, encoding: Option<String>, encoding;

    /// The text between columns, such as ; or -> [default: detected]
    ///
    /// The words "tab" and "space" are those characters, and "whitespace" is any run of them.
    Delimiter "delimiter" <"TEXT"> in Reading, delimiter: Delimiter, set_delimiter;

    /// Read several delimiters in a row as one
    MergeDelimiters "merge-delimiters" in Reading, merge_delimiters: bool, merge_delimiters;

    /// The first row names the columns [default: guessed]
    Header "header" in Reading, header: Option<bool>, header
    else
    /// The first row is data
    NoHeader "no-header";

    /// Skip exactly N lines at the top, such as a title
    Skip "skip" <"N"> in Rows, skip: Option<usize>, skip;

    /// Lines that start with # are comments [default: if the file opens with "# text"]
    Comment "comment" in Reading, comment: Option<bool>, comment
    else
    /// Lines that start with # are data
    NoComment "no-comment";

    /// Lines that start with this text, such as //, are comments; repeatable
    CommentPrefix "comment-prefix" <"TEXT"> in Reading, comment_prefixes: Vec<String>, comment_prefix;

    /// A comment may also start after a space or tab within a line
    ///
    /// It starts with #, unless --comment-prefix gives another text.
    InlineComments "inline-comments" in Reading, inline_comments: bool, inline_comments;

    /// Read double quotes in CSV, TSV and pairs as ordinary characters
    NoQuotes "no-quotes" in Reading, no_quotes: bool, no_quotes;

    /// Keep the spaces and tabs around unquoted keys and values
    KeepSpaces "keep-spaces" in Reading, keep_spaces: bool, keep_spaces;

    /// A field that is exactly this text, such as - or N/A, counts as empty; repeatable
    Missing "missing" <"TEXT"> in Reading, missing: Vec<String>, missing;

    /// The dotted path of the table within JSON, TOML or YAML, such as data.items
    ///
    /// A name that holds a dot goes in quotes, as in TOML. Where the path meets an array, it
    /// continues in every item, and the results are joined into one table.
    At "at" <"PATH"> in Rows, at: Option<String>, at;

    /// Make a row of each value in nested JSON, TOML or YAML, with its dotted path as the key
    ///
    /// The items of an array are numbered from 0, so {"day": ["Sun"]} has the key day.0.
    Flatten "flatten" in Rows, flatten: bool, flatten;

    /// Skip the lines that start with a space or a tab
    SkipIndented "skip-indented" in Rows, skip_indented: Option<bool>, skip_indented
    else
    /// Read those lines like any others, without a warning
    KeepIndented "keep-indented";

    /// Keep the rows with COL=TEXT or COL!=TEXT; repeatable
    ///
    /// All conditions must hold, except that several with = on the same column are alternatives.
    Where "where" <"CONDITION"> in Rows, filters: Vec<Condition>, filter;

    /// Skip the rows whose key or value is empty or missing
    SkipEmpty "skip-empty" in Rows, skip_empty: bool, skip_empty;

    /// Expand integer and char keys such as 0041..005A and 6000-6063
    Ranges "ranges" in Rows, ranges: bool, ranges;

    /// Read keys as --ranges does, but store each range once
    ///
    /// A lookup is then a binary search over the ranges. It is for a standalone module.
    KeepRanges "keep-ranges" in Rows, keep_ranges: bool, keep_ranges;

    /// The column of the keys, by its name or its number from 1
    ///
    /// 2.. means every column from the second on, and makes each of them a key for the row's value.
    ///
    /// In JSON, TOML and YAML, a dotted path such as indent.unit is a member within a member.
    ///
    /// There, @name is the name under which a record stands. For
    /// {"Rust": {"extension": "rs"}}, the column @name holds "Rust".
    Key "key" <"COL"> in Entries, key: Option<Column>, key;

    /// Add this column to the key, as a further part; repeatable
    ///
    /// The key is then a tuple in Rust, and consecutive parameters in C. TYPE is as for --key-type.
    AndKey "and-key" <"COL[:TYPE]"> in Entries, and_keys: Vec<KeyPart>, and_key;

    /// The column of the values, written as for --key
    Value "value" <"COL"> in Entries, value: Option<Column>, value;

    /// Ignore values: a key's value is its position from 0
    KeysOnly "keys-only" in Entries, keys_only: bool, keys_only;

    /// The type of the keys: str, bytes, char or an integer type [default: str]
    KeyType "key-type" <"TYPE"> in Entries, key_type: Option<Type>, key_type;

    /// The base in which the keys are written [default: 10, or 16 after 0x]
    ///
    /// It applies to integer keys, and to char keys that are written as code points.
    ///
    /// If the keys are text, it is the base of the values instead, like --value-radix.
    Radix "radix" <"BASE"> in Entries, radix: Option<u32>, radix;

    /// The type of the values [default: str]
    ///
    /// It is a key type, f32, f64, bool, or enum for a generated enum with a variant for each
    /// distinct text. [TYPE] is a list, and TYPE? is an Option.
    ValueType "value-type" <"TYPE"> in Entries, value_type: Option<ValueType>, values_as;

    /// The base in which integer and char values and fields are written
    ValueRadix "value-radix" <"BASE"> in Entries, value_radix: Option<u32>, value_radix;

    /// The values are Rust expressions of this type
    ValueExpr "value-expr" <"TYPE"> in Entries, value_expr: Option<String>, value_expr;

    /// Generate an enum of this name as the type of the values
    ///
    /// The enum has a variant for each key, and the values in the file are ignored.
    ///
    /// With --value-type enum, it has a variant for each distinct value instead, and this option
    /// only names it.
    Enum "enum" <"NAME"> in Entries, enum_name: Option<String>, enum_name;

    /// Generate a struct of this name, and make each row a value of it
    Record "record" <"NAME"> in Records, record: Option<String>, record;

    /// A field of the struct; repeatable [default: every column]
    Field "field" <"[NAME=]COL[:TYPE]"> in Records, fields: Vec<FieldSpec>, field;

    /// Add by_<field>(key), a lookup of the same records by this column; repeatable
    Index "index" <"COL"> in Records, indexes: Vec<Column>, index;

    /// The character between the items of a list, such as the | in a|b|c
    ///
    /// It splits the values or fields that have a list type, such as [str].
    ///
    /// If none has, it splits the key column instead, and each item is a key for the row's value.
    Split "split" <"CHAR"> in Entries, split: Option<char>, split;

    /// What to do when a key occurs twice [default: error]
    Duplicates "duplicates" <"RULE"> in Entries, duplicates: Duplicates, duplicates;

    /// Add key_of(value), which finds the key of a value
    Reverse "reverse" in Entries, reverse: bool, reverse;

    /// Ignore the case of ASCII letters in keys
    IgnoreAsciiCase "ignore-ascii-case" in Entries, ignore_ascii_case: bool, ignore_ascii_case;

    /// As --ignore-ascii-case, but the keys of --emit table are &UncasedStr, of the crate uncased
    IgnoreCase "ignore-case" in Entries, ignore_case: bool, ignore_case;

    /// The form of the table [default: standalone]
    ///
    /// standalone is a Rust module with no dependency, and c is a C header with none. table is a
    /// phf::Map, packed is a phf::PackedMap, and binary is a file for PackedMap::from_bytes. With
    /// --keys-only, those three are sets.
    Emit "emit" <"FORM"> in Output, emit: Emit, emit;

    /// The name of the static of --emit table or packed [default: TABLE], or the prefix of the
    /// names of --emit c [default: table]
    Name "name" <"NAME"> in Output, name: Option<String>, name;

    /// Add a derive, such as serde::Serialize, to the generated enums and struct; repeatable
    Derive "derive" <"PATH"> in Output, derives: Vec<String>, derive;

    /// The path of the runtime crate, for --emit table or packed [default: ::phf]
    CratePath "crate-path" <"PATH"> in Output, crate_path: Option<String>, crate_path;

    /// The seed from which hash functions are drawn, or "random"; the same keys and seed give the
    /// same table
    Seed "seed" <"N"> in Construction, seed: Option<u64>, seed;

    /// Whether most queries are keys (hits) or not (misses); it changes only the speed
    /// [default: a mix]
    Expect "expect" <"QUERIES"> in Construction, expect: Option<Expect>, expect;

    /// Use two-level FKS even where a simpler table, for a small or dense set, is faster
    ForceFks "force-fks" in Construction, force_fks: bool, force_fks;

    /// Store each key's text once: a smaller table with slower lookups
    Compact "compact" in Construction, compact: bool, compact;

    /// Build FKS exactly as the textbook proves it: slower and larger, with a guarantee for any keys
    Textbook "textbook" in Construction, textbook: bool, textbook;

    /// Print no warnings and no progress
    Quiet "quiet" in Messages, quiet: bool, quiet;
}

impl Flag {
    /// The name on the command line, without the dashes.
    pub fn name(self) -> &'static str {
        self.declaration().name
    }

    /// Whether this flag is set in `options` to something other than its default.
    pub fn is_given(self, options: &Options) -> bool {
        let declaration = self.declaration();
        let values = (declaration.values)(options);
        match declaration.value_name {
            Some(_) => !values.is_empty(),
            None => values == ["true"],
        }
    }
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{}", self.name())
    }
}

/// Makes an [`Advice`](crate::files::messages::Advice) as `format!` would, where each `{}` is one of
/// the named [`Flag`]s.
macro_rules! advice {
    ($text:literal $(, $flag:ident)+) => {
        $crate::files::messages::Advice::naming(
            format!($text $(, $crate::files::options::Flag::$flag)+),
            vec![$($crate::files::options::Flag::$flag.name()),+],
        )
    };
}
pub(crate) use advice;

/// Makes the [`Advice`](crate::files::messages::Advice) to give all these [`Flag`]s, as in
/// `settings!(Format = "csv", NoHeader)`.
macro_rules! settings {
    ($($flag:ident $(= $value:expr)?),+) => {
        $crate::files::messages::Advice::one_of(vec![vec![$((
            $crate::files::options::Flag::$flag.name(),
            None $(.or(Some($value.to_string())))?,
        )),+]])
    };
}
pub(crate) use settings;
