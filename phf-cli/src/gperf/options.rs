//! gperf's options: one table for the command line, the `%` declarations and the help.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Write;

use super::quoted;

/// What an option sets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Id {
    OutputFile,
    Delimiters,
    StructType,
    IgnoreCase,
    Duplicates,
    SevenBit,
    Language,
    SlotName,
    HashName,
    LookupName,
    ClassName,
    WordArrayName,
    LengthTableName,
    StringPoolName,
    ConstantsPrefix,
    CompareLengths,
    Readonly,
    Enum,
    Includes,
    GlobalTable,
    Pic,
    Switch,
    OmitStructType,
    Help,
    Version,
    /// The option is accepted and changes nothing.
    Ignored,
}

/// How an option is written in the input's first section.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Declaration {
    /// It exists only on the command line.
    None,
    /// `%NAME`, or `%NAME=VALUE` if it takes a value.
    Plain(&'static str),
    /// `%define NAME VALUE`, with the option's first long name.
    Define,
}

/// One option.
pub struct Spec {
    pub id: Id,
    pub short: Option<u8>,
    /// The current name, then the older ones.
    pub long: &'static [&'static str],
    /// What the help calls its value, if it takes one.
    pub value: Option<&'static str>,
    pub declaration: Declaration,
    help: &'static str,
}

impl Spec {
    const fn new(id: Id, short: &str, long: &'static [&'static str], help: &'static str) -> Self {
        Self {
            id,
            short: short.as_bytes().first().copied(),
            long,
            value: None,
            declaration: Declaration::None,
            help,
        }
    }

    const fn takes(mut self, value: &'static str) -> Self {
        self.value = Some(value);
        self
    }

    const fn declared_as(mut self, name: &'static str) -> Self {
        self.declaration = Declaration::Plain(name);
        self
    }

    const fn declared(self) -> Self {
        let name = self.long[0];
        self.declared_as(name)
    }

    const fn defines(mut self, value: &'static str) -> Self {
        self.declaration = Declaration::Define;
        self.takes(value)
    }

    /// The option's spellings, as the help shows them.
    fn usage(&self) -> String {
        let short = self.short.map(|short| format!("-{}", char::from(short)));
        let long = self.long.first().map(|long| match self.value {
            Some(value) => format!("--{long}={value}"),
            None => format!("--{long}"),
        });
        Vec::from_iter(short.into_iter().chain(long)).join(", ")
    }
}

const fn ignored(short: &str, long: &'static [&'static str]) -> Spec {
    Spec::new(Id::Ignored, short, long, "")
}

/// Every option of gperf 3.1.
#[rustfmt::skip]
pub const SPECS: &[Spec] = &[
    Spec::new(Id::OutputFile, "", &["output-file"], "Write to FILE, not to standard output").takes("FILE"),
    Spec::new(Id::Delimiters, "e", &["delimiters"], "The characters that separate a keyword from the rest of its line [default: ,]").takes("BYTES").declared(),
    Spec::new(Id::StructType, "t", &["struct-type"], "Return a pointer to the struct that the input declares; each keyword's line gives its members").declared(),
    Spec::new(Id::OmitStructType, "T", &["omit-struct-type"], "With -t, leave the struct's declaration out of the output").declared(),
    Spec::new(Id::IgnoreCase, "", &["ignore-case"], "Match ASCII letters in either case").declared(),
    Spec::new(Id::Duplicates, "D", &["duplicates"], "Allow a keyword to repeat; the lookup finds its first entry"),
    Spec::new(Id::SevenBit, "7", &["seven-bit"], "Refuse keywords that are not ASCII").declared_as("7bit"),
    Spec::new(Id::Language, "L", &["language"], "ANSI-C (the default), C, KR-C or C++").takes("NAME").declared(),
    Spec::new(Id::LookupName, "N", &["lookup-function-name", "lookup-fn-name"], "The name of the lookup function [default: in_word_set]").defines("NAME"),
    Spec::new(Id::HashName, "H", &["hash-function-name", "hash-fn-name"], "The name of the hash function [default: hash]").defines("NAME"),
    Spec::new(Id::ClassName, "Z", &["class-name"], "The name of the C++ class [default: Perfect_Hash]").defines("NAME"),
    Spec::new(Id::SlotName, "K", &["slot-name"], "The name of the struct's first member, which holds the keyword [default: name]").defines("NAME"),
    Spec::new(Id::WordArrayName, "W", &["word-array-name"], "The name of the array of keywords [default: wordlist]").defines("NAME"),
    Spec::new(Id::LengthTableName, "", &["length-table-name"], "The name of the array of the keywords' lengths [default: lengthtable]").defines("NAME"),
    Spec::new(Id::StringPoolName, "Q", &["string-pool-name"], "The name of the string pool of --pic [default: stringpool]").defines("NAME"),
    Spec::new(Id::ConstantsPrefix, "", &["constants-prefix"], "The prefix of TOTAL_KEYWORDS and the other constants").defines("PREFIX"),
    Spec::new(Id::Readonly, "C", &["readonly-tables"], "Make the array of keywords and the lookup's result const").declared(),
    Spec::new(Id::Enum, "E", &["enum"], "Declare the constants in an enum, not as macros").declared(),
    Spec::new(Id::Includes, "I", &["includes"], "Include <string.h>").declared(),
    Spec::new(Id::GlobalTable, "G", &["global-table"], "Put the arrays, and the enum of -E, at file scope and not inside the lookup function").declared(),
    Spec::new(Id::Pic, "P", &["pic"], "Store offsets into a string pool in place of pointers").declared(),
    Spec::new(Id::CompareLengths, "l", &["compare-lengths", "compare-strlen"], "Give the array of lengths gperf's name and scope. The lookup compares lengths even without -l").declared(),
    Spec::new(Id::Switch, "S", &["switch"], "No switch statement is written. The arrays that gperf omits under -S get private names").takes("COUNT").declared(),
    Spec::new(Id::Help, "h", &["help"], "Print this help"),
    Spec::new(Id::Version, "v", &["version"], "Print the version"),
    // The lookup never needs a terminating NUL, and the word array has no empty entries.
    ignored("c", &["compare-strncmp"]).declared(),
    ignored("F", &["initializer-suffix"]).defines("TEXT"),
    ignored("", &["null-strings"]).declared(),
    // These steer or trace gperf's search, or are obsolete in gperf too.
    ignored("k", &["key-positions"]).takes("LIST"),
    ignored("m", &["multiple-iterations"]).takes("N"),
    ignored("i", &["initial-asso"]).takes("N"),
    ignored("j", &["jump"]).takes("N"),
    ignored("s", &["size-multiple"]).takes("N"),
    ignored("f", &["fast"]).takes("N"),
    ignored("n", &["no-strlen"]),
    ignored("r", &["random"]),
    ignored("o", &["occurrence-sort"]),
    ignored("O", &["optimized-collision-resolution"]),
    ignored("d", &["debug"]),
    ignored("a", &[]),
    ignored("g", &[]),
    ignored("p", &[]),
];

/// The text of `--help`.
pub fn help() -> String {
    let mut help = "\
Takes the command line and input of GNU gperf 3.1, and writes C or C++ with the same interface.

Usage: phf gperf [OPTIONS] [FILE]

Without FILE it reads standard input. phf also runs this command when it is called
through a link named gperf.

Options:
"
    .to_owned();
    let (ignored, effective): (Vec<_>, Vec<_>) =
        SPECS.iter().partition(|spec| spec.id == Id::Ignored);
    for spec in effective {
        let _ = writeln!(help, "  {:33} {}", spec.usage(), spec.help);
    }
    help += "\nAccepted, with no effect:\n";
    for spec in ignored {
        let _ = writeln!(help, "  {}", spec.usage());
    }
    help + "\nExit status: 0 for success, 1 for any error.\n"
}

/// The dialects that `-L` names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// C without `const`.
    KernighanRitchie,
    /// C for compilers old and new.
    Common,
    Ansi,
    Cpp,
}

impl Language {
    const ALL: [Self; 4] = [Self::KernighanRitchie, Self::Common, Self::Ansi, Self::Cpp];

    pub fn name(self) -> &'static str {
        match self {
            Self::KernighanRitchie => "KR-C",
            Self::Common => "C",
            Self::Ansi => "ANSI-C",
            Self::Cpp => "C++",
        }
    }
}

/// The options that were given. One that takes no value has an empty one.
#[derive(Clone, Default)]
pub struct Options(BTreeMap<Id, Vec<u8>>);

impl Options {
    /// Sets an option from the command line, where the last mention wins.
    pub fn set(&mut self, id: Id, value: &[u8]) {
        self.0.insert(id, value.to_vec());
    }

    /// Sets an option from the input, unless the command line or an earlier declaration has.
    pub fn declare(&mut self, id: Id, value: &[u8]) {
        self.0.entry(id).or_insert_with(|| value.to_vec());
    }

    pub fn has(&self, id: Id) -> bool {
        self.0.contains_key(&id)
    }

    pub fn value(&self, id: Id) -> Option<&[u8]> {
        self.0.get(&id).map(Vec::as_slice)
    }

    /// The values of the options that name something in the output.
    pub fn names(&self) -> [&[u8]; 4] {
        use Id::{ClassName, HashName, LookupName, WordArrayName};
        [ClassName, HashName, LookupName, WordArrayName]
            .map(|id| self.value(id).unwrap_or_default())
    }

    /// The name that `id` gives to something in the output.
    pub fn name(&self, id: Id, default: &'static str) -> Cow<'_, str> {
        self.value(id)
            .map_or(default.into(), String::from_utf8_lossy)
    }

    pub fn language(&self) -> Language {
        let given = self.name(Id::Language, "");
        let known = Language::ALL.into_iter().find(|it| it.name() == given);
        known.unwrap_or(Language::Ansi)
    }

    /// The value of `-L` in quotes, if it names no language. gperf only warns of that.
    pub fn unknown_language(&self) -> Option<String> {
        let given = self.value(Id::Language)?;
        (given != self.language().name().as_bytes()).then(|| quoted(given))
    }
}
