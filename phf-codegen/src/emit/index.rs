//! Writes the source of the index of a `Map` or `Set`, for both the macros and the builders.

use phf_fks_core::__private::{Placement, Plan, width_of};
use phf_fks_core::packed::Kind;

use super::code::{hex, put};
use super::literal::{ByteString, list};
use super::lower;
use super::rust::{Module, Setting};
use crate::plan::index::{BuiltIndex, IndexFunction};

const IGNORE_CASE: &str = ".__v3_ignore_ascii_case()";

/// How a slot is mapped to the position of its entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Positions {
    /// The entries are in slot order.
    BySlot,
    /// The entries are in the order in which the keys were given.
    AsGiven,
    /// The positions depend on `#[cfg]`. The items are just the module `__phf_lookup`, and the
    /// caller adds `pub(super) static POSITIONS: [u32; _]` to it.
    Declared,
}

/// The source of a block that evaluates to an index. The caller writes the path of the table type's
/// `__V2` between the two parts.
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
            let (plan, text) = (planned.plan(), planned.plan().text());
            let find = write_lookup(&mut items, plan, true, &index.order, positions);
            format!(".text({find}, {}, {})", text.caseless, text.longest)
        }
        IndexFunction::Number(planned) => match (run_of(planned.plan()), positions) {
            (Some((smallest, shift)), Positions::BySlot) => {
                format!(".__v3_run({}, {shift})", hex(smallest))
            }
            (run, _) => {
                let find = write_lookup(&mut items, planned.plan(), false, &index.order, positions);
                format!(".number({find}, {})", run.is_some())
            }
        },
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
        calls.push_str(IGNORE_CASE);
    }
    if index.pointer_bits > 0 {
        put!(&mut calls, ".pointer_bits({})", index.pointer_bits);
    }
    IndexSource { items, calls }
}

/// The calls for an index that has no generated lookup, and compares the query with every entry.
pub fn scan_calls(index: &BuiltIndex) -> String {
    let case = if index.ignores_case { IGNORE_CASE } else { "" };
    format!(".__v3_scan(){case}")
}

/// The smallest key and log₂ of the step, if the keys are evenly spaced integers with no gaps.
fn run_of(plan: Plan<'_>) -> Option<(u64, u32)> {
    let Plan::Source(plan) = plan else {
        return None;
    };
    match plan.levels.placement {
        Placement::Direct { smallest, shift } => plan.levels.is_run().then_some((smallest, shift)),
        Placement::TwoLevel { .. } | Placement::SingleLevel { .. } => None,
    }
}

/// Appends the module `__phf_lookup`. Gives the path of its function from a key to its position.
fn write_lookup(
    items: &mut String,
    plan: Plan<'_>,
    is_text: bool,
    order: &[u32],
    positions: Positions,
) -> &'static str {
    let (size, mut listed) = (width_of(order.len() as u128), Vec::new());
    if positions == Positions::AsGiven {
        for position in order {
            listed.extend_from_slice(&position.to_le_bytes()[..size]);
        }
    }
    let program = lower::of_index(plan, is_text, &listed);
    let mut module = Module::new(&program, Kind::Unit, Setting::Strict);
    let mut path = "__phf_lookup::find";
    if positions == Positions::Declared {
        path = "__phf_lookup::position";
        let key_type = if is_text { "&[u8]" } else { "u64" };
        module.code.lines(&format!(
            "#[inline(always)]
            pub(super) const fn position(key: {key_type}) -> usize {{
                let slot = find(key);
                if slot < {} {{ POSITIONS[slot] as usize }} else {{ usize::MAX }}
            }}",
            order.len()
        ));
    }
    module.write("__phf_lookup", items);
    path
}

/// The two arguments for a function that is stored as data: its bytes, and the position for each
/// slot.
fn stored_arguments(
    items: &mut String,
    bytes: &[u8],
    order: &[u32],
    positions: Positions,
) -> String {
    let positions = match positions {
        Positions::BySlot => "[]".to_owned(),
        Positions::AsGiven => list(order),
        Positions::Declared => {
            items.push_str("mod __phf_lookup {}");
            "__phf_lookup::POSITIONS".to_owned()
        }
    };
    format!("{}, &{positions}", ByteString(bytes))
}
