//! The index of a `Map` or `Set`, for the macros and the builders alike.

use phf_fks_core::__private::{BuiltIndex, IndexFunction, Placement, Plan, width_of};

use super::code::{hex, put};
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
pub fn index_source(index: &BuiltIndex, mut positions: Positions) -> IndexSource {
    if positions == Positions::AsGiven && index.order.is_sorted() {
        positions = Positions::BySlot;
    }
    let mut items = String::new();
    let mut calls = match &index.function {
        IndexFunction::Text(planned) => {
            let plan = planned.plan();
            write_lookup(&mut items, plan, true, &index.order, positions);
            let (caseless, longest) = (plan.text.caseless, plan.text.longest);
            format!(".text(__phf_lookup::find, {caseless}, {longest})")
        }
        IndexFunction::Number(planned) => {
            let plan = planned.plan();
            let is_run = plan.levels.is_run();
            match (plan.levels.placement, is_run, positions) {
                (Placement::Direct { smallest, shift }, true, Positions::BySlot) => {
                    format!(".__v3_run({}, {shift})", hex(smallest))
                }
                _ => {
                    write_lookup(&mut items, plan, false, &index.order, positions);
                    format!(".number(__phf_lookup::find, {is_run})")
                }
            }
        }
        IndexFunction::LongText { bytes, caseless } => {
            let stored = stored_arguments(&mut items, bytes, &index.order, positions);
            format!(".__v3_long_text({stored}, {caseless})")
        }
        IndexFunction::Calls(bytes) => {
            let stored = stored_arguments(&mut items, bytes, &index.order, positions);
            format!(".calls({stored})")
        }
    };
    if index.ignores_case {
        calls.push_str(".__v3_ignore_ascii_case()");
    }
    if index.pointer_bits > 0 {
        put!(&mut calls, ".pointer_bits({})", index.pointer_bits);
    }
    IndexSource { items, calls }
}

/// Appends the module `__phf_lookup`, whose `find` gives a key's position.
fn write_lookup(
    items: &mut String,
    plan: Plan<'_>,
    is_text: bool,
    order: &[u32],
    positions: Positions,
) {
    let size = width_of(order.len() as u128);
    let outcome = match positions {
        Positions::BySlot => Outcome::Slot,
        Positions::AsGiven => Outcome::Position(Some(size)),
        Positions::Declared => Outcome::Position(None),
    };
    let mut module = Module::new(plan, is_text, outcome, Module::APART, Setting::Embedded);
    module.plan_arrays();
    if positions == Positions::AsGiven {
        let mut bytes = Vec::with_capacity(size * order.len());
        for position in order {
            bytes.extend_from_slice(&position.to_le_bytes()[..size]);
        }
        module.bytes("static POSITIONS", &bytes);
    }
    module.write("__phf_lookup", items);
}

/// The two arguments that give a function as data: its bytes, and the position for each slot.
fn stored_arguments(
    items: &mut String,
    bytes: &[u8],
    order: &[u32],
    positions: Positions,
) -> String {
    let mut arguments = format!("{}, &", ByteString(bytes));
    match positions {
        Positions::BySlot => arguments.push_str("[]"),
        Positions::AsGiven => write_list(&mut arguments, order),
        Positions::Declared => {
            items.push_str("mod __phf_lookup {}");
            arguments.push_str("__phf_lookup::POSITIONS");
        }
    }
    arguments
}
