//! The hash of a whole key.

use phf_fks_core::__private::{SourceHash, SourcePlan, Sum, block_rotation, factors};

use super::length::{block, later_blocks};
use super::{Block, number_function};
use crate::emit::program::{Bytes, Exit, Expr, Function, LEN, Op, Relation, Statement, Type};

/// The type of the plan's hash.
pub fn hash_type(plan: &SourcePlan<'_>) -> Type {
    match plan.hash {
        SourceHash::Sum(Sum { wide: false, .. }) => Type::U32,
        SourceHash::Sum(Sum { wide: true, .. }) | SourceHash::Folded => Type::U64,
    }
}

/// `sum`, plus each of `terms` times its factor.
pub fn add_products(mut sum: Expr, terms: Vec<Expr>, factors: &[u64]) -> Expr {
    for (term, &factor) in terms.into_iter().zip(factors) {
        let product = term.cast(sum.ty()).with(Op::WrappingMul, factor);
        sum = sum.apply(Op::WrappingAdd, product);
    }
    sum
}

/// The hash of an integer, from its 64-bit halves. It may have only the low one.
pub fn of_number(plan: &SourcePlan<'_>, halves: &[Expr]) -> Expr {
    let zero = Expr::Constant(0, hash_type(plan));
    let SourceHash::Sum(sum) = plan.hash else {
        let (low, high) = (halves[0].clone(), halves.get(1).cloned().unwrap_or(zero));
        let [first, second] = plan.seed.map(Expr::word);
        return fold(low ^ first, high ^ second);
    };
    let mut words = split(halves);
    words.truncate(sum.terms.into());
    add_products(zero, words, &factors(plan.seed))
}

/// The hash of a string of up to 16 bytes, from its words.
pub fn of_words(plan: &SourcePlan<'_>, words: &[Expr]) -> Expr {
    let mut terms = split(words);
    let SourceHash::Sum(sum) = plan.hash else {
        terms.resize(4, Expr::Constant(0, Type::U32));
        let pair = |at: usize| {
            terms[at].clone().cast(Type::U64) | (terms[at + 1].clone().cast(Type::U64) << 32)
        };
        return fold_block(plan, Expr::word(plan.seed[0]), [pair(0), pair(2)]);
    };
    let factors = factors(plan.seed);
    let hash = add_products(Expr::Constant(0, hash_type(plan)), terms, &factors);
    add_products(hash, vec![LEN], &factors[4..sum.terms.into()])
}

/// The hash of a longer string, after the statements that it adds to `body`. A string that is longer
/// than every key gives `reject`, so that no query is slow.
pub fn of_long(plan: &SourcePlan<'_>, body: &mut Vec<Statement>, reject: Exit) -> Expr {
    let words_at = |at: &Expr| block(Bytes::Key, at, plan.text);
    let [low, high] = words_at(&Expr::size(0));
    body.return_if(LEN.is(Relation::Greater, plan.text.longest), reject);
    match plan.hash {
        SourceHash::Sum(_) => {
            body.comment("Add up the key's blocks of 16 bytes, and hash their sum.");
            let sums = [body.variable("low", low), body.variable("high", high)];
            let rotation = block_rotation(plan.seed).into();
            later_blocks(body, plan.text, &|body, at| {
                for (half, word) in words_at(&at).into_iter().enumerate() {
                    let sum = sums[half].clone().with(Op::RotateRight, rotation);
                    let sum = sum.apply(Op::WrappingAdd, word);
                    body.push(Statement::Set(["low", "high"][half], sum));
                }
            });
            of_words(plan, &sums)
        }
        SourceHash::Folded => {
            body.comment("Hash the key in blocks of 16 bytes.");
            let first = fold_block(plan, Expr::word(plan.seed[0]), [low, high]);
            let so_far = body.variable("so_far", first);
            later_blocks(body, plan.text, &|body, at| {
                let next = fold_block(plan, so_far.clone(), words_at(&at));
                body.push(Statement::Set("so_far", next));
            });
            so_far
        }
    }
}

/// The 32-bit halves of `words`, each of which has 32 or 64 bits.
fn split(words: &[Expr]) -> Vec<Expr> {
    let mut halves = Vec::new();
    for word in words {
        halves.push(word.clone().cast(Type::U32));
        halves.extend((word.ty() == Type::U64).then(|| (word.clone() >> 32).cast(Type::U32)));
    }
    halves
}

/// One step of the folded hash of a string.
fn fold_block(plan: &SourcePlan<'_>, so_far: Expr, [low, high]: [Expr; 2]) -> Expr {
    let salt = (LEN.cast(Type::U64) + 2).with(Op::WrappingMul, plan.seed[1]);
    fold(low ^ so_far, high ^ salt)
}

fn fold(left: Expr, right: Expr) -> Expr {
    Expr::Call("fold", vec![left, right], Type::U64)
}

/// The function that the folded hash calls.
pub fn fold_function() -> Function {
    let numbers = [("left", Type::U64), ("right", Type::U64)];
    let [left, right] = numbers.map(|(name, ty)| Expr::Variable(name, ty));
    let low = left.clone().apply(Op::WrappingMul, right.clone());
    let doc = "Multiplies to 128 bits, and xors the two halves.";
    let folded = low ^ left.apply(Op::MulHigh, right);
    number_function("fold", doc, &numbers, Vec::new(), folded)
}
