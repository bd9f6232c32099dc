//! The hash and the two levels of the textbook form.

use phf_fks_core::__private::TextbookPlan;
use phf_fks_core::__private::textbook::{BUCKET, DIGIT, FIRST_LEVEL, PRIME, SLOT};

use super::length::lowered;
use super::{bind, load, miss_if, number_function};
use crate::emit::program::{Array, Bytes, Condition, Expr, Function, LEN, Op, Parameter};
use crate::emit::program::{Relation, Statement, Type};

/// The slot of the query, a string.
pub fn text_slot(
    plan: &TextbookPlan<'_>,
    body: &mut Vec<Statement>,
    helpers: &mut Vec<Function>,
) -> Expr {
    body.push(miss_if(LEN.is(Relation::Greater, plan.text.longest)));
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
    let add_digit = vec![
        Statement::Set(
            "hash",
            affine(hash.clone(), word(plan.point), digit.clone()),
        ),
        Statement::Set("digit", word(0)),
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
        Statement::Variable("digit", word(0)),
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
    let constant = |at: usize| {
        word(
            plan.index[at..]
                .first_chunk()
                .copied()
                .map_or(0, u64::from_le_bytes),
        )
    };
    body.push(Statement::Comment(
        "The first level picks a bucket, which has a function and slots of its own.",
    ));
    let bucket = affine(constant(0), hash.clone(), constant(8)) % plan.len;
    let bucket = bind(
        body,
        "bucket",
        bucket.cast(Type::Size) * BUCKET + FIRST_LEVEL,
    );
    let field =
        |offset: usize, size| load(Array::Index, bucket.clone() + offset, size).cast(Type::U64);
    let size = bind(body, "size", field(20, 4));
    body.push(miss_if(size.clone().is(Relation::Equal, 0)));

    body.push(Statement::Comment(
        "The second level picks one of those slots, which names an entry.",
    ));
    let within = bind(
        body,
        "within",
        affine(field(0, 8), hash, field(8, 8)) % size,
    );
    let at = (field(16, 4) + within).cast(Type::Size) * SLOT + (FIRST_LEVEL + BUCKET * plan.len);
    // Clamp before the cast: an empty slot holds `u32::MAX`, which a 16-bit `Size` would truncate.
    bind(body, "entry", load(Array::Index, at, SLOT))
        .at_most(plan.len)
        .cast(Type::Size)
}

fn word(number: u64) -> Expr {
    Expr::Constant(number, Type::U64)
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
    let low = bind(
        &mut body,
        "low",
        a.clone().apply(Op::WrappingMul, x.clone()),
    );
    let high = bind(&mut body, "high", a.apply(Op::MulHigh, x));
    let sum = bind(
        &mut body,
        "sum",
        (low.clone() & word(PRIME)) + ((low >> 61) | (high << 3)) + b,
    );
    let rest = bind(&mut body, "rest", (sum.clone() & word(PRIME)) + (sum >> 61));
    let is_reduced = rest.clone().compare(Relation::Less, word(PRIME));
    let result = Expr::select(is_reduced, rest.clone(), rest.with(Op::WrappingSub, PRIME));
    let doc = "`a * x + b` modulo the prime 2^61 - 1, for operands below it.";
    let parameters = NAMES.map(|name| Parameter::Number(name, Type::U64));
    number_function("affine", doc, parameters.into(), body, result)
}
