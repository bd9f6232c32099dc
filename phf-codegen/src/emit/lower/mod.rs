//! Turns a table's plan into the [`Program`] that looks a key up in it.
//!
//! The arithmetic here must equal that of the runtime's `plan`, which the builder ran. It is written
//! with the table's constants, and without the steps that this table does not need.

mod block;
mod compare;
mod grouped;
mod hash;
mod length;
mod number;
mod slot;
mod text;
#[cfg(feature = "text-files")]
mod textbook;

use phf_fks_core::__private::{Body, Image, Packed, Plan, SourcePlan, TextPlan};
use phf_fks_core::__private::{Placement, Precheck, SourceHash, width_of};

use self::block::Block;
use super::program::{Array, Bytes, Exit, Expr, Function, Name, Parameter, Program};
use super::program::{Relation, Returns, Statement, Type, any_uses};
use crate::layout::{Cells, Grouped, SourceTable};

/// The program of a table that needs no runtime. Its `find` is as for [`of_packed`].
pub fn of_table(table: &SourceTable) -> Program<'_> {
    match &table.cells {
        Cells::Packed(built) => of_packed(&built.image()),
        Cells::Grouped(cells) => {
            let plan = Plan::Source(cells.plan.shared());
            lower(plan, KeyType::Text, Outcome::Grouped(cells))
        }
    }
}

/// The program of a packed table that a builder laid out for source. Its `find` gives a key's value.
///
/// `find` takes a string as a [`Parameter::Key`]. It takes an integer, extended by its sign, as the
/// `U64` `key`; a 128-bit integer has a second `U64`, `high`.
pub fn of_packed<'a>(image: &Image<'a>) -> Program<'a> {
    let table = packed(image);
    let key = match image.key_kind.is_text() {
        true => KeyType::Text,
        false => KeyType::Number(image.key_kind.size()),
    };
    lower(table.plan, key, Outcome::Value(table))
}

/// The program whose `find` gives the only position that can hold a key. It takes a string if
/// `is_text`, and else 64 bits.
///
/// `positions` has the position for each slot, [`width_of`] the number of keys bytes each. If it is
/// empty, a slot is its own position.
pub fn of_index<'a>(plan: Plan<'a>, is_text: bool, positions: &'a [u8]) -> Program<'a> {
    let key = match is_text {
        true => KeyType::Text,
        false => KeyType::Number(8),
    };
    lower(plan, key, Outcome::Position(positions))
}

/// The function `compare`, which gives zero if two strings of one length are the same key, and then
/// the functions that it calls. It is for callers that store the keys themselves.
#[cfg(feature = "text-files")]
pub fn comparison(text: TextPlan) -> Vec<Function> {
    let helpers = [Type::U32, Type::U64].map(length::lower_function);
    called_from(compare::whole_function(text), helpers.into())
}

/// The sections of a table that a builder wrote.
pub fn packed<'a>(image: &Image<'a>) -> Packed<'a> {
    match image.body {
        Body::Packed(packed) => packed,
        Body::Version1(_) => unreachable!("nothing writes version 1"),
    }
}

#[derive(Clone, Copy)]
enum KeyType {
    Text,
    /// Of this many bytes.
    Number(usize),
}

/// What `find` does once it has the only slot that can hold the key.
#[derive(Clone, Copy)]
enum Outcome<'a> {
    /// Gives that slot's position from this list, or the slot if the list is empty.
    Position(&'a [u8]),
    /// Compares the key in the slot's cell, and gives the value there.
    Value(Packed<'a>),
    /// The same, where the slot is one of those for the key's length.
    Grouped(&'a Grouped),
}

/// The plans that source is generated for.
#[derive(Clone, Copy)]
enum Route<'a> {
    Hashed(SourcePlan<'a>),
    /// Only a key file can ask for this form.
    #[cfg(feature = "text-files")]
    Textbook(phf_fks_core::__private::TextbookPlan<'a>),
}

/// The table that is being lowered.
struct Lowering<'a> {
    route: Route<'a>,
    outcome: Outcome<'a>,
    text: TextPlan,
    keys: usize,
}

fn lower<'a>(plan: Plan<'a>, key: KeyType, outcome: Outcome<'a>) -> Program<'a> {
    let route = match plan {
        Plan::Source(plan) => Route::Hashed(plan),
        #[cfg(feature = "text-files")]
        Plan::Textbook(plan) => Route::Textbook(plan),
        #[cfg(not(feature = "text-files"))]
        Plan::Textbook(_) => unreachable!("only a key file asks for the textbook form"),
        Plan::File(_) => unreachable!("source has a planner of its own"),
    };
    let (text, keys) = (plan.text(), plan.keys());
    let table = Lowering {
        route,
        outcome,
        text,
        keys,
    };
    let mut helpers = Vec::new();
    let body = match key {
        _ if keys == 0 => vec![Statement::Return(Exit::Miss)],
        KeyType::Text => table.find_text(&mut helpers),
        KeyType::Number(size) => table.find_number(size, &mut helpers),
    };
    let doc = match outcome {
        Outcome::Position(_) => "The only position that can hold `key`.",
        Outcome::Value(_) | Outcome::Grouped(_) => "The value of `key`.",
    };
    let find = function("find", doc, key.parameters(), table.returns(), body);
    let functions = called_from(find, helpers);

    let [index, filter] = plan.arrays();
    let mut arrays = vec![(Array::Filter, filter), (Array::Index, index)];
    match outcome {
        Outcome::Position(positions) => arrays.push((Array::Positions, positions)),
        Outcome::Value(table) => arrays.extend_from_slice(&[
            (Array::Cells, table.cells),
            (Array::LongKeys, table.long_keys),
            (Array::Keys, table.keys),
        ]),
        Outcome::Grouped(table) => {
            arrays.extend_from_slice(&[(Array::Rows, &table.rows), (Array::Cells, &table.cells)]);
        }
    }
    let has_values = matches!(table.returns(), Returns::Value { size: 1.. });
    arrays.retain(|&(array, bytes)| {
        let reads = |it: &Function| any_uses(&it.body, Name::Bytes(Bytes::Array(array)));
        !bytes.is_empty() && (array == Array::Cells && has_values || functions.iter().any(reads))
    });
    Program {
        summary: table.summary(),
        keys,
        functions,
        arrays,
    }
}

/// `find`, and those of `helpers` that it reaches.
fn called_from(find: Function, mut helpers: Vec<Function>) -> Vec<Function> {
    let mut functions = vec![find];
    let is_called = |callers: &[Function], helper: &Function| {
        (callers.iter()).any(|caller| any_uses(&caller.body, Name::Function(helper.name)))
    };
    while let Some(next) = helpers.iter().position(|it| is_called(&functions, it)) {
        functions.push(helpers.remove(next));
    }
    functions
}

impl KeyType {
    fn parameters(self) -> Vec<Parameter> {
        let number = |name| Parameter::Number(name, Type::U64);
        match self {
            Self::Text => vec![Parameter::Key],
            Self::Number(..=8) => vec![number("key")],
            Self::Number(_) => vec![number("key"), number("high")],
        }
    }
}

impl Lowering<'_> {
    fn returns(&self) -> Returns {
        match self.outcome {
            Outcome::Position(_) => Returns::Position,
            Outcome::Value(Packed { value_size, .. })
            | Outcome::Grouped(&Grouped { value_size, .. }) => Returns::Value { size: value_size },
        }
    }

    fn summary(&self) -> String {
        match self.route {
            Route::Hashed(plan) if matches!(self.outcome, Outcome::Grouped(_)) => {
                Self::hashed_summary(plan) + " The cells are grouped by length."
            }
            Route::Hashed(plan) => Self::hashed_summary(plan),
            #[cfg(feature = "text-files")]
            Route::Textbook(_) => {
                "Two-level FKS as the textbook has it, over a polynomial hash.".to_owned()
            }
        }
    }

    fn hashed_summary(plan: SourcePlan<'_>) -> String {
        let hash = match (plan.precheck, plan.hash) {
            (Precheck::Tags(_), _) => "a hash of the length and a few bytes",
            (_, SourceHash::Sum(sum)) if sum.wide => "a 64-bit sum of products",
            (_, SourceHash::Sum(_)) => "a 32-bit sum of products",
            (_, SourceHash::Folded) => "a folded 128-bit product",
        };
        match plan.levels.placement {
            Placement::TwoLevel { .. } => format!("Two-level FKS over {hash}."),
            Placement::SingleLevel { .. } => format!("One level without collisions, over {hash}."),
            Placement::Direct { .. } => "Direct indexing from the smallest key.".to_owned(),
        }
    }

    /// Declares `slot`, and returns a miss if it is past the last key. A compiler that sees this
    /// test drops the bounds checks after it.
    fn checked_slot(&self, body: &mut Vec<Statement>, slot: Expr) -> Expr {
        let slot = body.bind("slot", slot);
        body.miss_if(slot.clone().is(Relation::AtLeast, self.keys));
        slot
    }

    /// Ends `find` with the position of `slot`.
    fn give_position(&self, body: &mut Vec<Statement>, slot: Expr, positions: &[u8]) {
        let size = width_of(self.keys as u128);
        let position = match positions {
            [] => slot,
            _ => load(Array::Positions, self.checked_slot(body, slot) * size, size),
        };
        body.give(Exit::Number(position.cast(Type::Size)));
    }
}

fn function(
    name: &'static str,
    doc: &'static str,
    parameters: Vec<Parameter>,
    returns: Returns,
    body: Vec<Statement>,
) -> Function {
    Function {
        name,
        doc,
        parameters,
        returns,
        is_rare: false,
        body,
    }
}

/// A function of some `numbers` that runs `body`, and then gives `result`.
fn number_function(
    name: &'static str,
    doc: &'static str,
    numbers: &[(&'static str, Type)],
    mut body: Vec<Statement>,
    result: Expr,
) -> Function {
    let parameter = |&(name, ty)| Parameter::Number(name, ty);
    let parameters = Vec::from_iter(numbers.iter().map(parameter));
    let returns = Returns::Number(result.ty());
    body.give(Exit::Number(result));
    function(name, doc, parameters, returns, body)
}

fn load(array: Array, at: Expr, size: usize) -> Expr {
    Expr::load(Bytes::Array(array), at, size)
}
