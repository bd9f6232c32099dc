//! The hash of a whole key.

use phf_fks_core::__private::{BLOCK_ROTATION, SourceHash, SourcePlan, Sum, factors};

use super::length::{lowered, over_blocks};
use super::{number_function, return_if};
use crate::emit::program::{Bytes, Exit, Expr, Function, LEN, Op, Parameter};
use crate::emit::program::{Relation, Statement, Type};

/// The type of the plan's hash.
pub fn hash_type(plan: &SourcePlan<'_>) -> Type {
    match plan.hash {
        SourceHash::Sum(Sum { wide: false, .. }) => Type::U32,
        SourceHash::Sum(Sum { wide: true, .. }) | SourceHash::Folded => Type::U64,
    }
}

/// `sum`, plus each of `terms` times its factor.
pub fn add_products(sum: Expr, terms: Vec<Expr>, factors: &[u64]) -> Expr {
    terms
        .into_iter()
        .zip(factors)
        .fold(sum, |sum, (term, &factor)| {
            let product = term.cast(sum.ty()).with(Op::WrappingMul, factor);
            sum.apply(Op::WrappingAdd, product)
        })
}

/// The hash of an integer, from its 64-bit halves. It may have only the low one.
pub fn of_number(plan: &SourcePlan<'_>, halves: &[Expr]) -> Expr {
    match plan.hash {
        SourceHash::Sum(sum) => {
            let word =
                |number: usize| (halves[number / 2].clone() >> (number % 2 * 32)).cast(Type::U32);
            let words = (0..sum.terms.into()).map(word).collect();
            add_products(
                Expr::Constant(0, hash_type(plan)),
                words,
                &factors(plan.seed),
            )
        }
        SourceHash::Folded => {
            let high = halves
                .get(1)
                .cloned()
                .unwrap_or(Expr::Constant(0, Type::U64));
            let [first, second] = plan.seed;
            fold(
                halves[0].clone().with(Op::Xor, first),
                high.with(Op::Xor, second),
            )
        }
    }
}

/// The hash of a string of up to 16 bytes, from its words.
pub fn of_words(plan: &SourcePlan<'_>, words: Vec<Expr>) -> Expr {
    let hash = step(plan, start(plan), words);
    finish(plan, hash)
}

/// The hash of a longer string, after the statements that it adds to `body`. A string that is longer
/// than every key gives `reject`, so that no query is slow.
pub fn of_long(plan: &SourcePlan<'_>, body: &mut Vec<Statement>, reject: Exit) -> Expr {
    body.push(return_if(
        LEN.is(Relation::Greater, plan.text.longest),
        reject,
    ));
    body.push(Statement::Comment(
        "A longer key is hashed 16 bytes at a time.",
    ));
    let block = |hash, at| Expr::Call("hash_block", vec![at, hash], hash_type(plan));
    let first = ("so_far", block(start(plan), Expr::size(0)));
    finish(plan, over_blocks(body, plan.text, first, &block))
}

/// The functions that a hash may call.
pub fn functions(plan: &SourcePlan<'_>) -> [Function; 2] {
    let (ty, at) = (hash_type(plan), Expr::Variable("at", Type::Size));
    let word = |offset| lowered(Expr::load(Bytes::Key, at.clone() + offset, 4), plan.text);
    let earlier = match (plan.hash, Expr::Variable("hash", ty)) {
        (SourceHash::Sum(sum), hash) => {
            let bits = if sum.wide { 64 } else { 32 };
            hash.with(Op::RotateRight, bits - u64::from(BLOCK_ROTATION))
        }
        (SourceHash::Folded, hash) => hash,
    };
    let block = number_function(
        "hash_block",
        "Adds the 16 bytes at `at` to `hash`.",
        vec![
            Parameter::Key,
            Parameter::Number("at", Type::Size),
            Parameter::Number("hash", ty),
        ],
        Vec::new(),
        step(plan, earlier, [0_usize, 4, 8, 12].map(word).into()),
    );
    let [left, right] = ["left", "right"].map(|name| Expr::Variable(name, Type::U64));
    let fold = number_function(
        "fold",
        "Multiplies to 128 bits, and xors the two halves.",
        ["left", "right"]
            .map(|name| Parameter::Number(name, Type::U64))
            .into(),
        Vec::new(),
        left.clone().apply(Op::WrappingMul, right.clone()) ^ left.apply(Op::MulHigh, right),
    );
    [block, fold]
}

/// A string's hash before its first word.
fn start(plan: &SourcePlan<'_>) -> Expr {
    match plan.hash {
        SourceHash::Sum(_) => Expr::Constant(0, hash_type(plan)),
        SourceHash::Folded => Expr::Constant(plan.seed[0], Type::U64),
    }
}

/// Adds up to four words to `hash`.
fn step(plan: &SourcePlan<'_>, hash: Expr, words: Vec<Expr>) -> Expr {
    match plan.hash {
        SourceHash::Sum(_) => add_products(hash, words, &factors(plan.seed)),
        SourceHash::Folded => {
            let word = |number: usize| match words.get(number) {
                Some(word) => word.clone().cast(Type::U64) << (number % 2 * 32),
                None => Expr::Constant(0, Type::U64),
            };
            let salt = (LEN.cast(Type::U64) + 2).with(Op::WrappingMul, plan.seed[1]);
            fold((word(0) | word(1)) ^ hash, (word(2) | word(3)) ^ salt)
        }
    }
}

/// Adds the length, if that is a term of its own.
fn finish(plan: &SourcePlan<'_>, hash: Expr) -> Expr {
    match plan.hash {
        SourceHash::Sum(Sum { terms: 5, .. }) => {
            add_products(hash, vec![LEN], &factors(plan.seed)[4..])
        }
        SourceHash::Sum(_) | SourceHash::Folded => hash,
    }
}

fn fold(left: Expr, right: Expr) -> Expr {
    Expr::Call("fold", vec![left, right], Type::U64)
}
