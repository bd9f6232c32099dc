//! Decides the names, the types and the scope of all that callers of the output can see.

use std::path::Path;

use phf_fks_codegen::__private::c;

use super::input::Input;
use super::options::{Id, Language, Options};

/// Where something is declared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    File,
    /// Within the lookup function.
    Lookup,
}

/// A name, and where it is declared.
pub struct Declared {
    pub name: String,
    pub scope: Scope,
}

/// What the options make of the output's declarations. The printer decides none of this.
pub struct Interface {
    /// The class that holds the two functions, in C++.
    pub class: Option<String>,
    pub hash: String,
    pub lookup: String,
    /// The prefix of the five constants, and whether they are an enum and not macros.
    pub constants: (Declared, bool),
    pub words: Declared,
    pub lengths: Declared,
    /// The string pool of `--pic`.
    pub pool: Option<Declared>,
    /// The member of the struct that holds the keyword, if there is a struct.
    pub slot: Option<String>,
    /// `const `, unless the dialect has none.
    pub constant: &'static str,
    /// `const `, if the arrays are read-only.
    pub readonly: &'static str,
    /// The type of an element of the word array.
    pub element: String,
    /// The type that the lookup returns.
    pub result: String,
    /// The cast that a keyword's literal needs to initialise an element.
    pub key_cast: &'static str,
}

impl Interface {
    /// `prefix` is the [`private_prefix`].
    pub fn new(input: &Input<'_>, options: &Options, has_duplicates: bool, prefix: &str) -> Self {
        let has = |id| options.has(id);
        let name = |id, default| options.name(id, default).into_owned();
        let scope = |is_global| match is_global {
            true => Scope::File,
            false => Scope::Lookup,
        };
        // An array that gperf would not write gets a private name, since the caller's own code may
        // use gperf's name for it.
        let array = |id, usual, is_public: bool, is_global| Declared {
            name: match is_public {
                true => name(id, usual),
                false => format!("{prefix}_{usual}"),
            },
            scope: scope(is_global),
        };
        let (is_global, struct_type) = (has(Id::GlobalTable), input.struct_type.as_ref());
        let by_position = !has(Id::Switch) || has_duplicates;
        let has_words = by_position || struct_type.is_some();

        let has_const = options.language() != Language::KernighanRitchie;
        let constant = if has_const { "const " } else { "" };
        let readonly = if has(Id::Readonly) { constant } else { "" };
        let element = match struct_type {
            Some(ty) => format!("{readonly}{}", ty.name),
            None if has(Id::Pic) => format!("{readonly}int"),
            None => format!("{constant}char * {readonly}"),
        };
        let result = match struct_type {
            Some(_) => format!("{element} *"),
            None => format!("{constant}char *"),
        };
        let has_mutable_keys = struct_type.map_or(constant.is_empty(), |ty| ty.has_mutable_key);
        let constants = Declared {
            name: name(Id::ConstantsPrefix, ""),
            scope: scope(is_global || !has(Id::Enum)),
        };
        // A struct holds only a keyword's offset, so its callers need the pool even without -G.
        let shares_pool = is_global || struct_type.is_some();
        let pool = || array(Id::StringPoolName, "stringpool", has_words, shares_pool);
        let has_lengths = by_position && has(Id::CompareLengths);
        Self {
            class: (options.language() == Language::Cpp)
                .then(|| name(Id::ClassName, "Perfect_Hash")),
            hash: name(Id::HashName, "hash"),
            lookup: name(Id::LookupName, "in_word_set"),
            constants: (constants, has(Id::Enum)),
            words: array(Id::WordArrayName, "wordlist", has_words, is_global),
            lengths: array(Id::LengthTableName, "lengthtable", has_lengths, is_global),
            pool: has(Id::Pic).then(pool),
            slot: struct_type.map(|_| name(Id::SlotName, "name")),
            constant,
            readonly,
            element: element.trim_end().to_owned(),
            result,
            key_cast: if has_mutable_keys { "(char *) " } else { "" },
        }
    }
}

/// The start of every name that callers do not see, which must differ between the outputs in one
/// translation unit. It cannot be made of the public names alone, since two outputs may share those
/// and be renamed by the caller's macros. Of `path` only the file's name counts, so that a moved
/// tree gives the same names.
pub fn private_prefix(input: &Input<'_>, options: &Options, path: Option<&Path>) -> String {
    let file = path.and_then(Path::file_name).unwrap_or_default();
    let texts = options.names().into_iter().chain([file.as_encoded_bytes()]);
    let digest = c::digest(texts.chain(input.lines.iter().copied()));
    format!("phf_{digest}")
}
