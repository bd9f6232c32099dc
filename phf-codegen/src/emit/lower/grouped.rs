//! `find` for cells that are grouped by length.

use phf_fks_core::__private::{Placement, STRETCH, SourcePlan, TextPlan};

use super::compare::compare_blocks;
use super::hash::hash_type;
use super::length::{Class, by_length, lowered};
use super::text::{Slot, hash_of};
use super::{Block, Lowering, load, number_function, slot};
use crate::emit::program::{Array, Bytes, Condition, Exit, Expr, Function, LEN, Op, Parameter};
use crate::emit::program::{Relation, Statement, Type};
use crate::layout::{Field, Grouped};

impl Lowering<'_> {
    /// Ends `find`. Each range of lengths has its own path to the return.
    pub(super) fn find_grouped(
        &self,
        table: &Grouped,
        slot: Slot<'_>,
        known: usize,
        body: &mut Vec<Statement>,
        helpers: &mut Vec<Function>,
    ) {
        let is_too_long = || LEN.is(Relation::Greater, self.text.longest);
        let mut parameters = vec![Parameter::Key];
        match &slot {
            Slot::Known(slot) => {
                body.miss_if(is_too_long());
                let size = LEN.at_least(Grouped::TINY) + table.value_size;
                helpers.push(cell_function(table, None));
                find_cell(table, body, slot.clone(), size);
                parameters.push(Parameter::Number("cell", Type::Size));
            }
            Slot::Hashed(plan) => helpers.push(cell_function(table, Some(plan))),
        }
        let path = |body: &mut Vec<Statement>, class: Class| {
            // The hash of a long key has this test itself.
            let is_last = class == Class::of(self.text.longest) && class != Class::Long;
            if is_last && matches!(slot, Slot::Hashed(_)) {
                body.miss_if(is_too_long());
            }
            let words = class.bind_words(body, self.text);
            let cell = match &slot {
                Slot::Known(_) => Expr::Variable("cell", Type::Size),
                Slot::Hashed(plan) => {
                    let hash = hash_of(plan, class, &words, body, Exit::Miss);
                    let hash = body.bind("hash", hash);
                    let size = match class {
                        Class::Empty | Class::Tiny => Expr::size(Grouped::TINY + table.value_size),
                        Class::Short | Class::Medium | Class::Long => LEN + table.value_size,
                    };
                    find_cell(table, body, hash, size)
                }
            };
            self.compare_cell(table, class, words, cell.clone(), body);
            body.give(Exit::Value(cell, None));
        };
        body.extend(match table.has_many_long {
            true => by_length(self.text, known, Exit::Miss, &path),
            false => self.with_long_apart(parameters, known, &path, helpers),
        });
    }

    /// Returns a miss unless `cell` has the text of the query, which has these `words` unless it is long.
    fn compare_cell(
        &self,
        table: &Grouped,
        class: Class,
        words: Vec<Expr>,
        cell: Expr,
        body: &mut Vec<Statement>,
    ) {
        // The cells keep each key's original case, since iteration borrows from them.
        let stored = TextPlan {
            caseless: self.text.caseless && table.has_capitals,
            ..self.text
        };
        let start = cell + table.value_size;
        let at = |offset: Expr, size| load(Array::Cells, start.clone() + offset, size);
        let ends = |size: usize| vec![at(Expr::size(0), size), at(LEN - size, size)];
        let theirs = match class {
            Class::Empty => return,
            Class::Tiny => vec![load(Array::Cells, start, 4) & 0xff_ffff],
            Class::Short => ends(4),
            Class::Medium => ends(8),
            Class::Long => {
                body.slice("stored", Bytes::Array(Array::Cells), start, LEN);
                return compare_blocks(body, [self.text, stored], &Exit::Miss);
            }
        };
        let differs = |(theirs, ours)| lowered(theirs, stored).differs_from(ours);
        let differences = theirs.into_iter().zip(words).map(differs);
        body.miss_if(Condition::Any(differences.collect()));
    }
}

/// Declares the offset of the only cell that can hold the query, and returns a miss if there is
/// none. `number` is the argument of [`cell_function`], and the group's cells have `size` bytes.
fn find_cell(table: &Grouped, body: &mut Vec<Statement>, number: Expr, size: Expr) -> Expr {
    let arguments = vec![number, LEN * table.row_size, size];
    let cell = body.bind("cell", Expr::Call("cell_of", arguments, Type::Size));
    body.miss_if(cell.clone().is(Relation::AtLeast, table.end));
    cell
}

/// The function that gives the offset of a cell, from the query's hash under `plan`, or else its slot.
fn cell_function(table: &Grouped, plan: Option<&SourcePlan<'_>>) -> Function {
    let (name, ty) = plan.map_or(("slot", Type::Size), |plan| ("hash", hash_type(plan)));
    let (number, row) = (Expr::Variable(name, ty), Expr::Variable("row", Type::Size));
    let none = Exit::Number(Expr::size(table.end));
    let field = |field| {
        let (offset, size) = table.place_of(field)?;
        Some(load(Array::Rows, row.clone() + offset, size))
    };
    let needed = |name| field(name).expect("the rows have what their plan needs");
    let mut body = Vec::new();
    let slot = match plan {
        Some(plan) if matches!(plan.levels.placement, Placement::TwoLevel { .. }) => {
            let own = number.clone().cast(Type::U32) >> needed(Field::Shift);
            let own = body.bind("own", own);
            let bucket = slot::first_level(&mut body, own.clone() + needed(Field::FirstBucket));
            body.comment("This never holds, but it spares the loads their bounds checks.");
            let buckets = plan.levels.index.len() / 4;
            body.return_if(bucket.clone().is(Relation::AtLeast, buckets), none);
            let bits = STRETCH.ilog2() as usize;
            let origin = field(Field::Spacing).map(|it| ((own >> bits) * it) >> (16 - bits));
            let slot = slot::second_level(&mut body, number, bucket, origin);
            body.comment("Every window lies within its group, so the slot needs no test.");
            body.bind("slot", slot)
        }
        _ => {
            let slot = match plan {
                Some(_) => body.bind("slot", slot::of_hash(number)),
                None => number,
            };
            let slots = needed(Field::Slots).cast(Type::Size);
            body.return_if(slot.clone().compare(Relation::AtLeast, slots), none);
            slot
        }
    };
    let size = Expr::Variable("size", Type::Size);
    let cell = needed(Field::FirstCell).cast(Type::Size) + slot.apply(Op::Mul, size);
    let parameters = [(name, ty), ("row", Type::Size), ("size", Type::Size)];
    let doc = "The offset of the only cell that can hold a key, or the end of the cells. \
               The key's length has this `row`, and cells of this `size`.";
    number_function("cell_of", doc, &parameters, body, cell)
}
