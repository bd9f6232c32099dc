//! From a hash to a slot.

use phf_fks_core::__private::{Placement, STRETCH, SourcePlan};

use super::hash::hash_type;
use super::{Block, load, number_function};
use crate::emit::program::{Array, Expr, Function, Op, Statement, Type};

/// The slot of `hash`, by a call of [`function`].
pub fn of_hash(hash: Expr) -> Expr {
    Expr::Call("slot_of", vec![hash], Type::Size)
}

/// The function from the hash of a whole key to its slot. `None` if the plan hashes no whole key.
pub fn function(plan: &SourcePlan<'_>) -> Option<Function> {
    let (ty, mut body) = (hash_type(plan), Vec::new());
    let hash = Expr::Variable("hash", ty);
    let slot = match plan.levels.placement {
        Placement::TwoLevel { buckets, spacing } => two_levels(&mut body, hash, buckets, spacing),
        Placement::SingleLevel { bits, tagged } if !tagged => {
            let width = if ty == Type::U32 { 32 } else { 64 };
            let at = (hash >> (width - bits as usize)).cast(Type::Size);
            load(Array::Index, at, 1).cast(Type::Size)
        }
        Placement::SingleLevel { .. } | Placement::Direct { .. } => return None,
    };
    let doc = "The only slot that can hold a key with this hash.";
    Some(number_function("slot_of", doc, &[("hash", ty)], body, slot))
}

fn two_levels(body: &mut Vec<Statement>, hash: Expr, buckets: u32, spacing: u32) -> Expr {
    let low = hash.clone().cast(Type::U32);
    let bucket = match buckets {
        1 => Expr::size(0),
        _ if buckets.is_power_of_two() => low >> (32 - buckets.ilog2() as usize),
        _ => (low.cast(Type::U64) * buckets as usize) >> 32,
    };
    let bucket = first_level(body, bucket);
    let origin = (spacing != 0).then(|| {
        let stretch = bucket.clone().cast(Type::U64) >> STRETCH.ilog2() as usize;
        stretch.with(Op::Mul, STRETCH as u64 * u64::from(spacing)) >> 16
    });
    second_level(body, hash, bucket, origin)
}

/// Declares the number of the `bucket`.
pub fn first_level(body: &mut Vec<Statement>, bucket: Expr) -> Expr {
    body.comment(
        "The first level picks a bucket: a mask, a rotation, and where its window of slots starts.",
    );
    body.bind("bucket", bucket.cast(Type::Size))
}

/// The slot of `hash` in this `bucket` of the index. Without an `origin`, offsets count from slot 0.
pub fn second_level(
    body: &mut Vec<Statement>,
    hash: Expr,
    bucket: Expr,
    origin: Option<Expr>,
) -> Expr {
    let at = body.bind("at", bucket * 4);
    let field = |offset: usize, size| load(Array::Index, at.clone() + offset, size);
    let (mask, rotation, offset) = (field(0, 1), field(1, 1), field(2, 2).cast(Type::Size));

    body.comment("The second level picks a slot in that window.");
    let within = hash.apply(Op::RotateRight, rotation).cast(Type::U32) & mask;
    let within = body.bind("within", within).cast(Type::Size);
    let Some(origin) = origin else {
        return offset + within;
    };
    body.comment(
        "The window's start is a signed 16-bit offset from an origin that nearby buckets share.",
    );
    let origin = body.bind("origin", origin.cast(Type::Size));
    (origin + (offset ^ 0x8000) + within).with(Op::WrappingSub, 0x8000)
}
