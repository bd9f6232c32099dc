//! `find` for string keys.
//!
//! The caller branches on hit or miss, and a mispredicted branch costs less if it resolves early.
//! So the lookup returns as soon as it knows of a miss.

use phf_fks_core::__private::{CellKey, Packed, Placement, Precheck, Sample, SourcePlan, factors};

use super::compare::{self, Inline};
use super::hash::{self, add_products, hash_type};
use super::length::{Class, Path, by_length, lower_function, three_bytes};
use super::{Block, Lowering, Outcome, Route, function, load, slot};
use crate::emit::program::{Array, Bytes, Exit, Expr, Function, LEN, Op, Parameter, Relation};
use crate::emit::program::{Returns, Statement, Type};

/// How `find` gets the slot.
pub(super) enum Slot<'a> {
    /// The slot is known before the whole key is read.
    Known(Expr),
    /// The slot comes from a hash of the whole key, which is still to be computed.
    Hashed(SourcePlan<'a>),
}

impl Lowering<'_> {
    /// The body of `find`. It adds the functions that it may call to `helpers`.
    pub(super) fn find_text(&self, helpers: &mut Vec<Function>) -> Vec<Statement> {
        let mut body = Vec::new();
        // `known` is the least length of a query that gets past this step.
        let (slot, known) = match self.route {
            Route::Hashed(plan) => {
                helpers.extend(slot::function(&plan));
                helpers.push(hash::fold_function());
                precheck(plan, &mut body)
            }
            #[cfg(feature = "text-files")]
            Route::Textbook(plan) => {
                let slot = super::textbook::text_slot(&plan, &mut body, helpers);
                (Slot::Known(slot), 0)
            }
        };
        match self.outcome {
            Outcome::Position(positions) => {
                let slot = slot.into_expr(known, helpers);
                self.give_position(&mut body, slot, positions);
            }
            Outcome::Value(table) => match table.cell_key {
                CellKey::Inline { words } => {
                    self.find_inline(&table, words, slot, known, &mut body, helpers);
                }
                CellKey::Pointing { hinted, place_size } => {
                    let cell = self.cell(&table, &mut body, slot.into_expr(known, helpers));
                    compare::pointing(&mut body, self.text, &cell, hinted, place_size);
                    body.give(hit(&table, cell));
                }
                CellKey::Number(_) => unreachable!("the keys are strings"),
            },
            Outcome::Grouped(table) => self.find_grouped(table, slot, known, &mut body, helpers),
        }
        helpers.push(compare::whole_function(self.text));
        helpers.push(lower_function(Type::U32));
        helpers.push(lower_function(Type::U64));
        body
    }

    /// Declares the offset of the cell of `slot`.
    fn cell(&self, table: &Packed<'_>, body: &mut Vec<Statement>, slot: Expr) -> Expr {
        let slot = self.checked_slot(body, slot);
        body.bind("cell", slot * table.cell_size())
    }

    /// Ends `find` for cells that hold their keys' words. Each range of lengths has its own path to
    /// the return, which reads the query's words once for both the hash and the comparison.
    fn find_inline(
        &self,
        table: &Packed<'_>,
        words: usize,
        slot: Slot<'_>,
        known: usize,
        body: &mut Vec<Statement>,
        helpers: &mut Vec<Function>,
    ) {
        let (text, mut parameters) = (self.text, vec![Parameter::Key]);
        let cells = Inline { text, words };
        if let Slot::Known(slot) = &slot {
            self.cell(table, body, slot.clone());
            parameters.push(Parameter::Number("cell", Type::Size));
        }
        let path = |body: &mut Vec<Statement>, class: Class| {
            let words = class.bind_words(body, self.text);
            let cell = match &slot {
                Slot::Known(_) => Expr::Variable("cell", Type::Size),
                Slot::Hashed(plan) => {
                    let hash = hash_of(plan, class, &words, body, Exit::Miss);
                    let hash = body.bind("hash", hash);
                    self.cell(table, body, slot::of_hash(hash))
                }
            };
            match class {
                Class::Long => cells.compare_long(body, &cell),
                _ => cells.compare_words(body, &cell, words),
            }
            body.give(hit(table, cell));
        };
        body.extend(self.with_long_apart(parameters, known, &path, helpers));
    }

    /// Branches to the `path` for the query's length. That of long keys is a function with these
    /// `parameters`, so that short keys save no registers for it.
    pub(super) fn with_long_apart(
        &self,
        parameters: Vec<Parameter>,
        known: usize,
        path: Path<'_>,
        helpers: &mut Vec<Function>,
    ) -> Vec<Statement> {
        let mut long = Vec::new();
        long.miss_if(LEN.below(Class::Long.shortest()));
        path(&mut long, Class::Long);
        let doc = "The same for a key of over 16 bytes.";
        let mut find_long = function("find_long", doc, parameters, self.returns(), long);
        find_long.is_rare = true;
        helpers.push(find_long);
        by_length(self.text, known, Exit::Miss, &|body, class| match class {
            Class::Long => body.give(Exit::Forward("find_long")),
            _ => path(body, class),
        })
    }
}

impl Slot<'_> {
    /// The slot as one expression, for a lookup that branches on the length only to hash.
    fn into_expr(self, known: usize, helpers: &mut Vec<Function>) -> Expr {
        let plan = match self {
            Self::Known(slot) => return slot,
            Self::Hashed(plan) => plan,
        };
        // If no key has the query's length, any hash will do: the comparison fails anyway.
        let ty = hash_type(&plan);
        let reject = Exit::Number(Expr::Constant(0, ty));
        let body = by_length(plan.text, known, reject.clone(), &|body, class| {
            let words = class.bind_words(body, plan.text);
            let hash = hash_of(&plan, class, &words, body, reject.clone());
            body.give(Exit::Number(hash));
        });
        let doc = "Hashes every byte of `key`.";
        let (parameters, returns) = (vec![Parameter::Key], Returns::Number(ty));
        helpers.push(function("hash_key", doc, parameters, returns, body));
        slot::of_hash(Expr::Call("hash_key", Vec::new(), ty))
    }
}

/// The hash of a query of this class, which has these `words` unless it is long.
pub(super) fn hash_of(
    plan: &SourcePlan<'_>,
    class: Class,
    words: &[Expr],
    body: &mut Vec<Statement>,
    reject: Exit,
) -> Expr {
    match class {
        Class::Long => hash::of_long(plan, body, reject),
        _ => hash::of_words(plan, words),
    }
}

fn hit(table: &Packed<'_>, cell: Expr) -> Exit {
    Exit::Value(cell + table.cell_key.size(), None)
}

/// Adds the test of the sample, which rejects most misses. Returns how to get the slot, and the
/// least length of a query that passes.
fn precheck<'a>(plan: SourcePlan<'a>, body: &mut Vec<Statement>) -> (Slot<'a>, usize) {
    match plan.precheck {
        Precheck::None => (Slot::Hashed(plan), 0),
        Precheck::Filter(sample) => {
            let bytes = read_sample(&plan, sample, body);
            body.comment("Most misses leave here: each key's sample has its bit set.");
            let mixed = bytes.apply(Op::WrappingAdd, LEN.cast(Type::U32));
            let product = mixed.with(Op::WrappingMul, Precheck::filter_factor(plan.seed).into());
            let bit = body.bind("bit", product >> (29 - plan.filter.len().ilog2() as usize));
            let bits = load(Array::Filter, (bit.clone() >> 5).cast(Type::Size) * 4, 4);
            body.miss_if(((bits >> (bit & 31)) & 1).is(Relation::Equal, 0));
            (Slot::Hashed(plan), sample.shortest())
        }
        Precheck::Tags(sample) => {
            let Placement::SingleLevel { bits, tagged: true } = plan.levels.placement else {
                unreachable!("tags stand in a single level")
            };
            let terms = vec![read_sample(&plan, sample, body), LEN];
            let [first, .., last] = factors(plan.seed);
            let hash = add_products(Expr::Constant(0, Type::U32), terms, &[first, last]);
            let (hash, below) = (body.bind("hash", hash), 32 - bits as usize);
            body.comment(
                "Its top bits pick a tag and a slot. Most misses leave at the tag, which is its next 8 bits.",
            );
            let at = body.bind("at", (hash.clone() >> below).cast(Type::Size) * 2);
            let tag = (hash >> (below - 8)) & 0xff;
            body.miss_if(load(Array::Index, at.clone(), 1).differs_from(tag));
            let slot = load(Array::Index, at + 1, 1).cast(Type::Size);
            (Slot::Known(slot), sample.shortest())
        }
    }
}

/// Declares the bytes of the query's sample.
fn read_sample(plan: &SourcePlan<'_>, sample: Sample, body: &mut Vec<Statement>) -> Expr {
    let pair = |at| Expr::load(Bytes::Key, at, 2);
    let (comment, bytes) = match sample {
        Sample::Three => (
            "The sample is the first, middle and last byte.",
            three_bytes(Bytes::Key),
        ),
        Sample::Four => (
            "The sample is the first two bytes and the last two.",
            pair(Expr::size(0)) | (pair(LEN - 2) << 16),
        ),
    };
    let case_bits = if plan.text.caseless {
        sample.case_bits()
    } else {
        0
    };
    body.miss_if(LEN.below(sample.shortest()));
    body.comment(comment);
    body.bind("sample", bytes.with(Op::Or, case_bits.into()))
}
