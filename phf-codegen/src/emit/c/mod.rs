//! Prints a lookup's program as C that is C++ too. It knows nothing of hashing.
//!
//! Every name at file scope starts with a prefix, and every local name ends in an underscore, to stay
//! clear of the names and macros of the program that includes the output.

mod function;
mod support;
mod syntax;

use phf_fks_core::__private::Plan;

use self::support::Support;
pub use self::syntax::{
    allow, bytes, digest, end_allow, fits_literal, list, long_text, string, text,
};
use super::lower;
use super::program::{Array, Function, Name, Program, Returns, Type, any_uses};
use crate::layout::SourceTable;

/// What the output may count on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    /// C99, after `<stddef.h>` and `<stdint.h>`.
    C99,
    /// C89, with `size_t` declared but no particular header.
    C89,
}

/// The lookup of a table that holds values.
pub struct ValueFinder {
    /// Defines `size_t PREFIX_find(KEY)`, which gives `SIZE_MAX` for a miss. `KEY` is a `uint64_t`, or
    /// a `const unsigned char *` and a `size_t`. It is C99.
    pub source: String,
    /// The expression for the bits of the value, where the variable `at_` holds what `find` gave.
    pub bits: String,
}

impl ValueFinder {
    /// Neither the keys nor the values of `table` may have over 64 bits.
    pub fn new(table: &SourceTable, prefix: &str) -> Self {
        let program = lower::of_table(table);
        let mut printer = Printer::new(prefix, Dialect::C99, &program);
        let bits = match program.functions[0].returns {
            Returns::Value { size } if size > 0 && program.keys > 0 => {
                printer.load(&printer.global(Array::Cells.name()), "at_", size)
            }
            Returns::Value { .. } | Returns::Position | Returns::Number(_) => "0".to_owned(),
        };
        let source = printer.print();
        Self { source, bits }
    }
}

/// The lookup of strings that the caller stores. It defines two functions in C89, and includes no
/// header under gcc or clang:
///
/// - `size_t PREFIX_find(const unsigned char *key, size_t len)` gives the only slot that can hold
///   `key`, or a number past the last slot.
/// - `PREFIX_compare(const unsigned char *key, size_t len, const unsigned char *stored)` gives zero
///   if `key` is the `stored` key, which must have its length.
pub fn slot_finder(plan: Plan<'_>, prefix: &str) -> String {
    let mut program = lower::of_index(plan, true, &[]);
    for function in lower::comparison(plan.text()) {
        if program.functions.iter().all(|it| it.name != function.name) {
            program.functions.push(function);
        }
    }
    Printer::new(prefix, Dialect::C89, &program).print()
}

/// Prints one program.
struct Printer<'a> {
    prefix: &'a str,
    dialect: Dialect,
    program: &'a Program<'a>,
    /// The helper functions, such as loads and rotations, that the printed code has called so far.
    support: Vec<Support>,
}

impl<'a> Printer<'a> {
    fn new(prefix: &'a str, dialect: Dialect, program: &'a Program<'a>) -> Self {
        Self {
            prefix,
            dialect,
            program,
            support: Vec::new(),
        }
    }

    fn print(mut self) -> String {
        // C wants a function defined before its callers.
        let mut order = Vec::new();
        for function in &self.program.functions {
            self.callees_first(function, &mut order);
        }
        let functions = String::from_iter(order.iter().map(|function| self.function(function)));

        let mut source = format!("/* {} */\n", self.program.summary);
        self.write_prelude(&mut source);
        for (array, content) in &self.program.arrays {
            let (name, content) = (self.global(array.name()), bytes(content));
            source += &format!("\nstatic const unsigned char {name}[] = {content};\n");
        }
        for &support in &self.support {
            source += &self.definition(support);
        }
        source + &functions
    }

    /// Adds `function` to `order` after all that it calls, unless it is there.
    fn callees_first(&self, function: &'a Function, order: &mut Vec<&'a Function>) {
        if order.iter().all(|listed| listed.name != function.name) {
            for other in &self.program.functions {
                if any_uses(&function.body, Name::Function(other.name)) {
                    self.callees_first(other, order);
                }
            }
            order.push(function);
        }
    }

    /// The name of something at file scope.
    fn global(&self, name: &str) -> String {
        format!("{}_{name}", self.prefix)
    }

    fn type_name(&self, ty: Type) -> String {
        match (ty, self.dialect) {
            (Type::Size, _) => "size_t".to_owned(),
            (Type::U32, Dialect::C99) => "uint32_t".to_owned(),
            (Type::U64, Dialect::C99) => "uint64_t".to_owned(),
            (Type::U32, Dialect::C89) => self.global("u32"),
            (Type::U64, Dialect::C89) => self.global("u64"),
        }
    }
}
