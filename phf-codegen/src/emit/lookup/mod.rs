//! Writes the lookup of one table: a short `const fn` with the table's constants in it.
//!
//! It is the arithmetic of the runtime's `plan` and of its interpreter, without what this table
//! does not run. It is written to be quick unoptimised too, so it calls little beyond its own
//! `#[inline(always)]` helpers. A check of the slot against a constant lets the optimiser drop every
//! bounds check after it.

mod answer;
mod helpers;
mod number;
mod slot;
mod text;
mod textbook;

use phf_fks_core::__private::{CellKey, Plan};

pub use self::answer::Answer;
use self::helpers::Helper;
use super::code::{Listing, decimal, lines, plus, put};
use super::literal::ByteString;

/// The most keys, and the most bytes in an array, on a 16-bit target.
const MOST_FOR_16_BITS: (usize, usize) = (1 << 12, i16::MAX as usize);

/// The arrays that a lookup may read.
#[derive(Clone, Copy)]
pub enum Section {
    Cells,
    Words,
    Filter,
    LongKeys,
    Keys,
}

/// Where a section lies: an expression that indexes to bytes, and its place in them.
#[derive(Clone, Copy)]
pub struct Place {
    pub array: &'static str,
    pub start: usize,
}

/// What the lookup does once it has the only slot that can hold the key.
pub enum Outcome<'a> {
    /// Gives the slot, or a number past all slots. The caller compares the keys.
    Slot,
    /// The same, but through a list of this many bytes a position, which is called `POSITIONS`.
    Position(Option<usize>),
    /// Compares the key in the slot's cell, and gives the value there.
    Value {
        cell_key: CellKey,
        value_size: usize,
        answer: &'a Answer,
    },
}

/// Where a module will stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// In a file of its own, to be read.
    #[cfg_attr(not(feature = "text-files"), allow(dead_code))]
    Standalone,
    /// In an expression, in any edition and with or without the prelude.
    Embedded,
}

/// The private module around one table's `find`.
pub struct Module<'a> {
    plan: Plan<'a>,
    outcome: Outcome<'a>,
    /// By [`Section`].
    places: [Place; 5],
    setting: Setting,
    /// Whether the paths meet before they make an `Option`: see [`Self::open_probe`].
    probing: bool,
    names_core: bool,
    code: Listing,
    helpers: Vec<Helper>,
    /// The statics, which follow the functions.
    data: String,
    largest_array: usize,
}

impl<'a> Module<'a> {
    /// A module in which each section that `find` reads is a static of its own.
    pub const APART: [Place; 5] = {
        const fn place(array: &'static str) -> Place {
            Place { array, start: 0 }
        }
        [
            place("CELLS"),
            place("WORDS"),
            place("FILTER"),
            place("LONG_KEYS"),
            place("KEYS"),
        ]
    };

    /// Writes `find`. It takes a `&[u8]` if `is_text`, and otherwise a `u64`, or a `u128` if the
    /// cells hold such.
    pub fn new(
        plan: Plan<'a>,
        is_text: bool,
        outcome: Outcome<'a>,
        places: [Place; 5],
        setting: Setting,
    ) -> Self {
        let mut module = Self {
            plan,
            outcome,
            places,
            setting,
            probing: false,
            names_core: false,
            code: Listing::new(),
            helpers: Vec::new(),
            data: String::new(),
            largest_array: 0,
        };
        let key_type = match module.outcome {
            _ if is_text => "&[u8]",
            Outcome::Value {
                cell_key: CellKey::Number(16),
                ..
            } => "u128",
            _ => "u64",
        };
        let result = module.result_type();
        let is_empty = plan.levels.len == 0;
        let key = if is_empty { "_key" } else { "key" };
        module.code.lints.allow(&["clippy::inline_always"]);
        lines!(
            module.code,
            "#[inline(always)]\npub(super) const fn find({key}: {key_type}) -> {result} {{"
        );
        match (is_empty, is_text) {
            (true, _) => module.code.lines(module.miss()),
            (false, true) => module.find_text(),
            (false, false) => module.find_number(),
        }
        module.code.lines("}");
        module
    }

    /// The module's code, for more functions.
    pub fn code(&mut self) -> &mut Listing {
        &mut self.code
    }

    /// Adds a static of bytes, unless there are none.
    pub fn bytes(&mut self, declaration: &str, bytes: &[u8]) {
        if !bytes.is_empty() {
            let len = decimal(bytes.len());
            let literal = ByteString(bytes);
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

    /// Adds the statics of the plan, under the names of [`APART`](Self::APART).
    pub fn plan_arrays(&mut self) {
        if self.plan.levels.len == 0 {
            return;
        }
        self.bytes("static FILTER", self.plan.filter);
        self.bytes("static WORDS", self.plan.levels.words);
    }

    /// Appends the module, as `mod name`.
    pub fn write(mut self, name: &str, source: &mut String) {
        self.write_helpers();
        let (most_keys, most_bytes) = MOST_FOR_16_BITS;
        let is_large = self.plan.levels.len > most_keys || self.largest_array > most_bytes;
        let has_options = matches!(self.outcome, Outcome::Value { .. });
        let assert = is_large.then(|| self.core_macro("assert"));
        let mut opening = Listing::new();
        if self.setting == Setting::Embedded && (self.names_core || has_options) {
            self.code.lints.allow(&["unused_extern_crates"]);
            opening.lines("extern crate core;");
            if has_options {
                opening.lines("use self::core::option::Option::{self, *};");
                self.code.lints.allow(&["clippy::enum_glob_use"]);
            }
        }
        if let Some(assert) = assert {
            const MESSAGE: &str = "this table is too large for a 16-bit target";
            lines!(
                opening,
                "const _: () = {assert}(usize::BITS >= 32, \"{MESSAGE}\");"
            );
        }
        if !opening.text.is_empty() {
            opening.lines("");
        }
        let (lints, opening, code) = (&self.code.lints, &opening.text, &self.code.text);
        put!(source, "{lints}mod {name} {{\n{opening}{code}");
        if !self.data.is_empty() {
            source.push('\n');
            source.push_str(&self.data);
        }
        source.push_str("}\n");
    }

    /// Makes the rest of `find` a function that gives 0 if the key was there, and the bits.
    ///
    /// The choice is then made once, after all paths, and the compiler needs no branch for it. A
    /// caller with none of its own is spared a wrong guess for each miss that gets this far.
    fn open_probe(&mut self, answer: &Answer) {
        self.probing = true;
        let result = self.result_type();
        lines!(
            self.code,
            "let (difference, bits) = probe(key);
            if difference == 0 {{ {} }} else {{ None }}
            }}

            #[inline(always)]
            const fn probe(key: &[u8]) -> {result} {{",
            answer.of_bits
        );
    }

    /// The name of a macro of `core`, with its `!`.
    fn core_macro(&mut self, name: &str) -> String {
        self.names_core = true;
        match self.setting {
            Setting::Standalone => format!("{name}!"),
            Setting::Embedded => format!("self::core::{name}!"),
        }
    }

    fn result_type(&self) -> String {
        match self.outcome {
            Outcome::Value { answer, .. } if self.probing => {
                format!("(u64, {})", if answer.is_wide { "u128" } else { "u64" })
            }
            Outcome::Value { answer, .. } => format!("Option<{}>", answer.ty),
            _ => "usize".to_owned(),
        }
    }

    fn miss(&self) -> &'static str {
        match self.outcome {
            Outcome::Value { .. } if self.probing => "(1, 0)",
            Outcome::Value { .. } => "None",
            _ => "usize::MAX",
        }
    }

    fn leave_if(&mut self, condition: &str) {
        lines!(self.code, "if {condition} {{ return {}; }}", self.miss());
    }

    /// The byte of a section at `at` plus `offset`.
    fn byte(&self, section: Section, at: &str, offset: usize) -> String {
        let Place { array, start } = self.places[section as usize];
        format!("{array}[{}]", plus(at, start + offset))
    }

    /// A `u64` of the `size` bytes of a section at `at` plus `offset`.
    fn read(&mut self, section: Section, at: &str, offset: usize, size: usize) -> String {
        let Place { array, start } = self.places[section as usize];
        self.read_from(array, &plus(at, start + offset), size)
    }

    /// A `u64` of the `size` bytes of `array` at `at`. `size` is from 1 to 8.
    pub fn read_from(&mut self, array: &str, at: &str, size: usize) -> String {
        if size == 1 {
            return format!("({array}[{at}] as u64)");
        }
        self.need(Helper::Read(size));
        format!("read{size}(&{array}, {at})")
    }

    /// The same for any size up to 16, as a `u128` if it is above 8.
    pub fn read_wide(&mut self, array: &str, at: &str, start: usize, size: usize) -> String {
        let low = self.read_from(array, &plus(at, start), size.min(8));
        if size <= 8 {
            return low;
        }
        let high = self.read_from(array, &plus(at, start + 8), size - 8);
        format!("({low} as u128 | (({high} as u128) << 64))")
    }

    /// Binds `slot`, and leaves unless it is a key's.
    fn bind_slot(&mut self, slot: &str) {
        lines!(self.code, "let slot = {slot};");
        self.leave_if(&format!("slot >= {}", decimal(self.plan.levels.len)));
    }

    /// Ends a path that gives no value: the expression of its result, from that of its slot.
    fn position(&mut self, slot: String) -> String {
        let Outcome::Position(size) = self.outcome else {
            return slot;
        };
        self.bind_slot(&slot);
        match size {
            None | Some(1) => "POSITIONS[slot] as usize".to_owned(),
            Some(size) => {
                self.code.lints.allow(&[super::code::TRUNCATION]);
                let position = self.read_from("POSITIONS", &format!("{size} * slot"), size);
                format!("{position} as usize")
            }
        }
    }

    /// Ends a path that has its `cell`: the expression that gives its value if `condition` holds.
    ///
    /// The value is read either way, so that a caller with no branch of its own gets none.
    fn value_if(&mut self, condition: &str) -> String {
        let Outcome::Value {
            cell_key,
            value_size,
            answer,
        } = self.outcome
        else {
            unreachable!("only cells have values")
        };
        if value_size > 0 {
            let Place { array, start } = self.places[Section::Cells as usize];
            let mut bits = self.read_wide(array, "cell", start + cell_key.size(), value_size);
            if answer.is_wide && value_size <= 8 {
                bits += " as u128";
            }
            lines!(self.code, "let bits = {};", bare(&bits));
        }
        self.code.lints.allow(&answer.lints);
        if self.probing {
            let difference = condition.strip_suffix(" == 0").map(str::to_owned);
            return format!(
                "({}, bits)",
                difference.unwrap_or(format!("!{condition} as u64"))
            );
        }
        format!("if {condition} {{ {} }} else {{ None }}", answer.of_bits)
    }
}

/// An expression without the parentheses that are around all of it.
pub fn bare(expression: &str) -> &str {
    let mut depth = 0;
    let closed = expression.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    });
    match closed {
        Some(at) if at > 0 && at + 1 == expression.len() => &expression[1..at],
        _ => expression,
    }
}
