//! The hash and the two levels of the textbook form.

use phf_fks_core::__private::textbook::{BUCKET, DIGIT, FIRST_LEVEL, PRIME, SLOT};
use phf_fks_core::__private::{TextbookPlan, read_word};

use super::length::lowered;
use super::{Block, load, number_function};
use crate::emit::program::{Array, Bytes, Condition, Expr, Function, LEN, Op};
use crate::emit::program::{Relation, Statement, Type};

/// The slot of the query, a string.
pub fn text_slot(
    plan: &TextbookPlan<'_>,
    body: &mut Vec<Statement>,
    helpers: &mut Vec<Function>,
) -> Expr {
    body.miss_if(LEN.is(Relation::Greater, plan.text.longest));
    let byte = |at| lowered(Expr::load(Bytes::Key, at, 1), plan.text).cast(Type::U64);
    let hash = prehash(plan, body, LEN, &byte);
    two_levels(plan, hash, body, helpers)
}

/// The slot of the integer with these 64-bit halves, which is hashed as its little-endian bytes.
pub fn number_slot(
    plan: &TextbookPlan<'_>,
    halves: &[Expr],
    body: &mut Vec<Statement>,
    helpers: &mut Vec<Function>,
) -> Expr {
    let byte = |at: Expr| {
        let half = match halves {
            [low, high] => Expr::select(at.clone().below(8), low.clone(), high.clone()),
            _ => halves[0].clone(),
        };
        (half >> ((at & 7) * 8).cast(Type::U32)) & 0xff
    };
    let hash = prehash(plan, body, Expr::size(8 * halves.len()), &byte);
    two_levels(plan, hash, body, helpers)
}

/// Evaluates the polynomial of a key of `len` bytes, of which `byte` gives the one at an offset.
fn prehash(
    plan: &TextbookPlan<'_>,
    body: &mut Vec<Statement>,
    len: Expr,
    byte: &dyn Fn(Expr) -> Expr,
) -> Expr {
    let [hash, digit] = ["hash", "digit"].map(|name| Expr::Variable(name, Type::U64));
    let [at, count] = ["at", "count"].map(|name| Expr::Variable(name, Type::Size));
    let is_whole = Condition::Any(vec![
        count.clone().is(Relation::Equal, DIGIT),
        at.clone().compare(Relation::Equal, len.clone()),
    ]);
    let sum = affine(hash.clone(), Expr::word(plan.point), digit.clone());
    let add_digit = vec![
        Statement::Set("hash", sum),
        Statement::Set("digit", Expr::word(0)),
        Statement::Set("count", Expr::size(0)),
    ];
    let add_byte = vec![
        Statement::Set("digit", (digit << 8) | byte(at.clone())),
        Statement::Set("at", at.clone() + 1),
        Statement::Set("count", count + 1),
        Statement::If(is_whole, add_digit),
    ];
    body.extend([
        Statement::Comment(
            "A polynomial at a random point. Its coefficients are the length, and 7 bytes each.",
        ),
        Statement::Variable("hash", len.clone().cast(Type::U64)),
        Statement::Variable("digit", Expr::word(0)),
        Statement::Variable("count", Expr::size(0)),
        Statement::Variable("at", Expr::size(0)),
        Statement::While(at.compare(Relation::Less, len), add_byte),
    ]);
    hash
}

fn two_levels(
    plan: &TextbookPlan<'_>,
    hash: Expr,
    body: &mut Vec<Statement>,
    helpers: &mut Vec<Function>,
) -> Expr {
    helpers.push(affine_function());
    let constant = |at: usize| Expr::word(read_word(plan.index, at));
    body.comment("The first level picks a bucket, which has a function and slots of its own.");
    let bucket = affine(constant(0), hash.clone(), constant(8)) % plan.len;
    let bucket = body.bind("bucket", bucket.cast(Type::Size) * BUCKET + FIRST_LEVEL);
    let field =
        |offset: usize, size| load(Array::Index, bucket.clone() + offset, size).cast(Type::U64);
    let size = body.bind("size", field(20, 4));
    body.miss_if(size.clone().is(Relation::Equal, 0));

    body.comment("The second level picks one of those slots, which names an entry.");
    let within = body.bind("within", affine(field(0, 8), hash, field(8, 8)) % size);
    let at = (field(16, 4) + within).cast(Type::Size) * SLOT + (FIRST_LEVEL + BUCKET * plan.len);
    // Clamp before the cast: an empty slot holds `u32::MAX`, which a 16-bit `Size` would truncate.
    let entry = body.bind("entry", load(Array::Index, at, SLOT));
    entry.at_most(plan.len).cast(Type::Size)
}

fn affine(a: Expr, x: Expr, b: Expr) -> Expr {
    Expr::Call("affine", vec![a, x, b], Type::U64)
}

fn affine_function() -> Function {
    const NAMES: [&str; 3] = ["a", "x", "b"];
    let [a, x, b] = NAMES.map(|name| Expr::Variable(name, Type::U64));
    let mut body = vec![Statement::Comment(
        "2^61 is 1 modulo the prime, so the bits from there on are added to the rest.",
    )];
    let low = body.bind("low", a.clone().apply(Op::WrappingMul, x.clone()));
    let high = body.bind("high", a.apply(Op::MulHigh, x));
    let sum = body.bind(
        "sum",
        (low.clone() & Expr::word(PRIME)) + ((low >> 61) | (high << 3)) + b,
    );
    let rest = body.bind("rest", (sum.clone() & Expr::word(PRIME)) + (sum >> 61));
    let is_reduced = rest.clone().compare(Relation::Less, Expr::word(PRIME));
    let result = Expr::select(is_reduced, rest.clone(), rest.with(Op::WrappingSub, PRIME));
    let doc = "`a * x + b` modulo the prime 2^61 - 1, for operands below it.";
    number_function(
        "affine",
        doc,
        &NAMES.map(|name| (name, Type::U64)),
        body,
        result,
    )
}
