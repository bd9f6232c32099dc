//! `find` for integer keys. It has no branch, since clamping a slot is quicker than a mispredicted
//! jump.

use phf_fks_core::__private::{Levels, Packed, Placement};

use super::{Block, Lowering, Outcome, Route, hash, load, slot};
use crate::emit::program::{Array, Condition, Exit, Expr, Function, Name, Op, Relation};
use crate::emit::program::{Statement, Type, any_uses};

impl Lowering<'_> {
    /// The body of `find` for keys of `size` bytes. It adds the functions that it may call to `helpers`.
    pub(super) fn find_number(&self, size: usize, helpers: &mut Vec<Function>) -> Vec<Statement> {
        let halves = ["key", "high"].map(|name| Expr::Variable(name, Type::U64));
        let halves = &halves[..size.div_ceil(8)];
        // If the keys fill a range with no gaps, a query within it is a key and needs no
        // comparison.
        let (mut body, mut in_range) = (Vec::new(), None);
        let slot = match self.route {
            Route::Hashed(plan) => match plan.levels.placement {
                Placement::Direct { smallest, shift } => {
                    body.comment("Count the steps from the smallest key.");
                    let distance = halves[0].clone().with(Op::WrappingSub, smallest);
                    let step = body.bind("step", distance.with(Op::RotateRight, shift.into()));
                    in_range =
                        (plan.levels.is_run() && size <= 8).then(|| step.clone().below(self.keys));
                    self.slot_of_step(plan.levels, step)
                }
                Placement::TwoLevel { .. } | Placement::SingleLevel { .. } => {
                    helpers.extend(slot::function(&plan));
                    helpers.push(hash::fold_function());
                    slot::of_hash(body.bind("hash", hash::of_number(&plan, halves)))
                }
            },
            #[cfg(feature = "text-files")]
            Route::Textbook(plan) => {
                super::textbook::number_slot(&plan, halves, &mut body, helpers)
            }
        };
        match self.outcome {
            Outcome::Position(positions) => self.give_position(&mut body, slot, positions),
            Outcome::Value(table) => {
                // The clamp also shows a compiler that the cell is in bounds.
                let slot = body.bind("slot", slot).at_most(self.keys - 1);
                let cell = body.bind("cell", slot * table.cell_size());
                let found = in_range.unwrap_or_else(|| holds(&table, cell.clone(), halves));
                let value = match table.value_size {
                    0 => Expr::size(0),
                    _ => cell + size,
                };
                body.give(Exit::Value(value, Some(found)));
            }
            Outcome::Grouped(_) => unreachable!("only strings have lengths"),
        }
        without_unused(body)
    }

    /// The slot under direct indexing. A step that has no key gives another key's slot, or a
    /// position past the last entry.
    fn slot_of_step(&self, levels: Levels<'_>, step: Expr) -> Expr {
        if !levels.is_run() {
            let at = step.at_most(levels.index.len() / 2 - 1).cast(Type::Size) * 2;
            return load(Array::Index, at, 2).cast(Type::Size);
        }
        let most = match self.outcome {
            Outcome::Position(_) => self.keys,
            Outcome::Value(_) | Outcome::Grouped(_) => self.keys - 1,
        };
        step.at_most(most).cast(Type::Size)
    }
}

/// Whether `cell` holds the key with these halves.
fn holds(table: &Packed<'_>, cell: Expr, halves: &[Expr]) -> Condition {
    let (size, low) = (table.cell_key.size(), halves[0].clone());
    let stored = load(Array::Cells, cell.clone(), size.min(8));
    let query = match size {
        1 | 2 => low.cast(Type::U32) & ((1 << (8 * size)) - 1),
        4 => low.cast(Type::U32),
        8 => low,
        _ => {
            let high = load(Array::Cells, cell + 8, 8) ^ halves[1].clone();
            return ((stored ^ low) | high).is(Relation::Equal, 0);
        }
    };
    stored.compare(Relation::Equal, query)
}

/// Drops the declarations that nothing reads, as in a table of one key, which needs no slot.
fn without_unused(mut body: Vec<Statement>) -> Vec<Statement> {
    for at in (0..body.len()).rev() {
        if matches!(body[at], Statement::Let(name, _) if !any_uses(&body[at + 1..], Name::Variable(name)))
        {
            body.remove(at);
        }
    }
    body
}
