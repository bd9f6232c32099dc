//! The index of a `Map` or `Set`, for the macros and the builders alike.

use phf_fks_core::__private::{BuiltIndex, IndexFunction, width_of};

use super::code::put;
use super::literal::{ByteString, write_list};
use super::lookup::{Module, Outcome, Setting};

/// How slots lead to entries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Positions {
    /// The entries are in slot order.
    BySlot,
    /// The entries are in the order in which the keys were given.
    AsGiven,
    /// The caller adds `pub(super) static POSITIONS: [u32; _]` to the module `__phf_lookup`, which is
    /// all of the items.
    Declared,
}

/// The source of a block, in two parts: a path goes between them.
pub struct IndexSource {
    /// The items that the block starts with.
    pub items: String,
    /// The calls on a table type's `__V2` that give the index.
    pub calls: String,
}

/// Writes the index, with its own lookup if the keys are strings or numbers.
pub fn index_source(index: &BuiltIndex, positions: Positions) -> IndexSource {
    let (mut items, mut calls) = (String::new(), String::new());
    match &index.function {
        IndexFunction::Text(planned) | IndexFunction::Number(planned) => {
            let (plan, is_text) = (
                planned.plan(),
                matches!(index.function, IndexFunction::Text(_)),
            );
            let size = width_of(index.order.len() as u128);
            let outcome = match positions {
                Positions::BySlot => Outcome::Slot,
                Positions::AsGiven => Outcome::Position(Some(size)),
                Positions::Declared => Outcome::Position(None),
            };
            let mut module = Module::new(plan, is_text, outcome, Module::APART, Setting::Embedded);
            module.plan_arrays();
            if positions == Positions::AsGiven {
                let mut bytes = Vec::with_capacity(size * index.order.len());
                for position in &index.order {
                    bytes.extend_from_slice(&position.to_le_bytes()[..size]);
                }
                module.bytes("static POSITIONS", &bytes);
            }
            module.write("__phf_lookup", &mut items);
            if is_text {
                let (caseless, longest) = (plan.text.caseless, plan.text.longest);
                put!(
                    &mut calls,
                    ".text(__phf_lookup::find, {caseless}, {longest})"
                );
            } else {
                put!(
                    &mut calls,
                    ".number(__phf_lookup::find, {})",
                    plan.levels.is_run()
                );
            }
        }
        IndexFunction::Calls(bytes) => {
            put!(&mut calls, ".calls({}, &", ByteString(bytes));
            match positions {
                Positions::BySlot => calls.push_str("[]"),
                Positions::AsGiven => write_list(&mut calls, &index.order),
                Positions::Declared => {
                    items.push_str("mod __phf_lookup {}");
                    calls.push_str("__phf_lookup::POSITIONS");
                }
            }
            calls.push(')');
        }
    }
    if index.pointer_bits > 0 {
        put!(&mut calls, ".pointer_bits({})", index.pointer_bits);
    }
    IndexSource { items, calls }
}
