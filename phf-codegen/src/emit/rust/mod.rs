//! Prints a [`Program`] as a Rust module of `const fn`s.
//!
//! The module compiles in every edition, with or without the prelude, and raises none of rustc's
//! lints. It is quick unoptimised too, since it calls little but its own `#[inline(always)]` functions.

mod expr;
mod function;
mod loads;

use phf_fks_core::packed::Kind;

use super::code::{Lines, Lints, TRUNCATION, WRAP, decimal, put};
use super::literal::ByteString;
use super::program::{Array, Program};

/// The most keys, and the most bytes in an array, on a 16-bit target.
const MOST_FOR_16_BITS: (usize, usize) = (1 << 12, i16::MAX as usize);

/// Where a module will stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// In a file, to be read: it has comments, and allows the few clippy lints that it raises.
    #[cfg_attr(not(feature = "text-files"), allow(dead_code))]
    Standalone,
    /// In the expression of a packed table. It allows those lints too.
    Packed,
    /// In the expression of a `Map`, a `Set` or `phf_match!`, where a user's `#![forbid]` would make
    /// any `#[allow]` an error.
    Strict,
}

/// The prelude's items that a module uses. It imports them itself, since the prelude may be off.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Imports {
    Nothing,
    /// `Some` or `None`.
    Variants,
    /// `Option` as well.
    Option,
    /// `Clone` and the iterator traits as well.
    #[cfg_attr(not(feature = "text-files"), allow(dead_code))]
    Iterators,
}

/// The private module around one table's `find`.
pub struct Module<'a> {
    program: &'a Program<'a>,
    /// The type of the values that `find` gives. A string is the `u64` of its place and length.
    values: Kind,
    setting: Setting,
    /// Where the arrays lie in the static `BYTES`. Empty if each is a static of its own.
    offsets: &'a [(Array, usize)],
    imports: Imports,
    /// The functions, to which a caller may add.
    pub code: Lines,
    /// For each size in bytes, whether the function that loads it is called.
    has_load: [bool; 9],
    casts_to_signed: bool,
    /// The statics, which follow the functions.
    data: String,
    largest_array: usize,
}

impl<'a> Module<'a> {
    /// Prints `program`, with each of its arrays as a static of its own, so that a binary holds only
    /// those that it reads. `values` matters only if its `find` gives a value.
    pub fn new(program: &'a Program<'a>, values: Kind, setting: Setting) -> Self {
        let mut module = Self::within_bytes(program, values, setting, &[]);
        for (array, bytes) in &program.arrays {
            module.bytes(&format!("static {}", array.name()), bytes);
        }
        module
    }

    /// Prints `program` for arrays that lie at these offsets in a static `BYTES`, which the caller adds.
    pub fn within_bytes(
        program: &'a Program<'a>,
        values: Kind,
        setting: Setting,
        offsets: &'a [(Array, usize)],
    ) -> Self {
        let mut module = Self {
            program,
            values,
            setting,
            offsets,
            imports: Imports::Nothing,
            code: Lines::new(),
            has_load: [false; 9],
            casts_to_signed: false,
            data: String::new(),
            largest_array: 0,
        };
        module.functions();
        module
    }

    /// Adds a static of bytes, unless there are none.
    pub fn bytes(&mut self, declaration: &str, bytes: &[u8]) {
        if !bytes.is_empty() {
            let (len, literal) = (decimal(bytes.len()), ByteString(bytes));
            self.data(
                bytes.len(),
                format_args!("{declaration}: [u8; {len}] = *{literal}"),
            );
        }
    }

    /// Adds an item that holds `size` bytes.
    pub fn data(&mut self, size: usize, item: std::fmt::Arguments<'_>) {
        self.largest_array = self.largest_array.max(size);
        put!(&mut self.data, "    {item};\n");
    }

    /// Appends the module, as `mod name`.
    pub fn write(mut self, name: &str, source: &mut String) {
        self.load_functions();
        if self.setting != Setting::Strict {
            let mut lints = Lints::default();
            lints.allow(&["clippy::inline_always", TRUNCATION]);
            lints.allow(if self.casts_to_signed { &[WRAP] } else { &[] });
            put!(source, "{lints}");
        }
        put!(source, "mod {name} {{\n{}", self.imports.prelude());
        let (most_keys, most_bytes) = MOST_FOR_16_BITS;
        if self.program.keys > most_keys || self.largest_array > most_bytes {
            source.push_str(
                "    #[cfg(target_pointer_width = \"16\")]
    compile_error!(\"this table is too large for a 16-bit target\");\n\n",
            );
        }
        source.push_str(&self.code.text);
        if !self.data.is_empty() {
            source.push('\n');
            source.push_str(&self.data);
        }
        source.push_str("}\n");
    }

    /// Notes that the module names these.
    pub fn import(&mut self, imports: Imports) {
        self.imports = self.imports.max(imports);
    }
}

impl Imports {
    /// The source of `mod prelude`, and of its import, for the inside of a module.
    ///
    /// The names go through a glob, since rustc has a lint against importing by name what the
    /// prelude has.
    pub fn prelude(self) -> String {
        if self == Self::Nothing {
            return String::new();
        }
        let items = self.reexports("        ");
        format!("    pub(super) mod prelude {{\n{items}    }}\n    use self::prelude::*;\n\n")
    }

    /// The items of a module that offers these names, and `core` as `fks_core`, each line after `indent`.
    ///
    /// Edition 2015 needs the `extern crate`, whose attribute keeps a lint quiet.
    /// The alias avoids a clash with a user's module named `core`.
    pub fn reexports(self, indent: &str) -> String {
        let names = match self {
            Self::Nothing => return String::new(),
            Self::Variants => "option::Option::*",
            Self::Option => "option::Option::{self, *}",
            // A glob of `iter` would bring names such as `Map` into the user's module.
            Self::Iterators => {
                "{clone::Clone, iter::{ExactSizeIterator, Iterator as _}, option::Option::{self, *}}"
            }
        };
        format!(
            "{indent}#[doc(hidden)] pub(crate) extern crate core as fks_core;\n\
             {indent}pub(crate) use self::fks_core::{names};\n"
        )
    }
}
