//! Compares the query with the string in a cell, and leaves if they differ.

use phf_fks_core::__private::{LONG_MARK, TextPlan};

use super::length::{Class, by_length, lowered, over_blocks};
use super::{function, load, miss_if, number_function};
use crate::emit::program::{Array, Bytes, Condition, Exit, Expr, Function, LEN, Parameter};
use crate::emit::program::{Relation, Returns, Statement, Type};

const STORED: Bytes = Bytes::Named("stored");

/// Cells that hold the words of a string of up to 16 bytes, and the place of a longer one.
#[derive(Clone, Copy)]
pub struct Inline {
    pub text: TextPlan,
    /// The 64-bit words before a cell's length.
    pub words: usize,
}

impl Inline {
    fn stored_len(self, cell: &Expr) -> Expr {
        load(Array::Cells, cell.clone() + 8 * self.words, 1).cast(Type::Size)
    }

    /// For a query that has these words.
    pub fn compare_words(self, cell: &Expr, words: Vec<Expr>) -> Statement {
        let differs = |(number, word): (usize, Expr)| {
            load(Array::Cells, cell.clone() + 4 * number, 4).differs_from(word)
        };
        let mut differences = Vec::from_iter(words.into_iter().enumerate().map(differs));
        differences.push(self.stored_len(cell).differs_from(LEN));
        miss_if(Condition::Any(differences))
    }

    /// For a query of over 16 bytes.
    pub fn compare_long(self, body: &mut Vec<Statement>, cell: &Expr) {
        // The text of all keys is under 4 GiB, so the high half of each word is zero.
        let field = |offset: usize| load(Array::Cells, cell.clone() + offset, 4).cast(Type::Size);
        let is_short = self
            .stored_len(cell)
            .is(Relation::NotEqual, LONG_MARK.into());
        body.extend([
            Statement::Comment(
                "A long key's cell has a mark, and the place and length of its text.",
            ),
            miss_if(Condition::Any(vec![is_short, field(8).differs_from(LEN)])),
            slice("stored", Bytes::Array(Array::LongKeys), field(0), LEN),
        ]);
        let difference = long_difference(body, self.text);
        body.push(miss_if(difference.is(Relation::NotEqual, 0)));
    }
}

/// For cells that hold the place of a key's length and text. If `hinted`, the low byte of that length
/// stands before the place.
pub fn pointing(
    body: &mut Vec<Statement>,
    text: TextPlan,
    cell: &Expr,
    hinted: bool,
    place_size: usize,
) {
    let (keys, len_size) = (Bytes::Array(Array::Keys), text.len_size());
    let place = load(Array::Cells, cell.clone() + usize::from(hinted), place_size).cast(Type::Size);
    body.push(Statement::Comment(
        "The cell points to the key's length, which its text follows.",
    ));
    let hint = load(Array::Cells, cell.clone(), 1).cast(Type::Size);
    if hinted && len_size == 1 {
        // The hint is the whole length.
        body.extend([
            miss_if(hint.differs_from(LEN)),
            slice("stored", keys, place + 1, LEN),
        ]);
    } else {
        body.extend(hinted.then(|| miss_if(hint.differs_from(LEN & 0xff))));
        let stored_len = Expr::load(Bytes::Named("prefix"), Expr::size(0), len_size);
        body.extend([
            slice("prefix", keys, place.clone(), Expr::size(len_size)),
            miss_if(stored_len.cast(Type::Size).differs_from(LEN)),
            slice("stored", keys, place + len_size, LEN),
        ]);
    }
    let difference = Expr::Call("compare", Vec::new(), Type::U64);
    body.push(miss_if(difference.is(Relation::NotEqual, 0)));
}

/// The functions that a comparison may call.
pub fn functions(text: TextPlan) -> [Function; 2] {
    let parameters = vec![Parameter::Key, Parameter::Bytes("stored")];
    let reject = Exit::Number(Expr::Constant(1, Type::U64));
    let body = by_length(text, 0, reject, &|class| {
        let mut body = Vec::new();
        let pairs = match class {
            Class::Long => {
                let difference = long_difference(&mut body, text);
                body.push(Statement::Return(Exit::Number(difference)));
                return body;
            }
            Class::Medium => vec![eight(Expr::size(0), text), eight(LEN - 8, text)],
            _ => {
                let (ours, theirs) = (class.words(Bytes::Key, text), class.words(STORED, text));
                ours.into_iter()
                    .zip(theirs)
                    .map(|(ours, theirs)| ours ^ theirs)
                    .collect()
            }
        };
        let any = pairs.into_iter().reduce(|any, bits| any | bits);
        let any = any.unwrap_or(LEN).cast(Type::U64);
        vec![Statement::Return(Exit::Number(any))]
    });
    let doc = "Zero if two strings of one length are the same key.";
    let whole = function(
        "compare",
        doc,
        parameters.clone(),
        Returns::Number(Type::U64),
        body,
    );

    let at = Expr::Variable("at", Type::Size);
    let block = number_function(
        "compare_block",
        "Zero if the 16 bytes at `at` are the same in both strings.",
        [parameters, vec![Parameter::Number("at", Type::Size)]].concat(),
        Vec::new(),
        eight(at.clone(), text) | eight(at + 8, text),
    );
    [whole, block]
}

/// The bits in which the query and `stored` differ among the eight bytes at `at`.
fn eight(at: Expr, text: TextPlan) -> Expr {
    let word = |string| lowered(Expr::load(string, at.clone(), 8), text);
    word(Bytes::Key) ^ word(STORED)
}

/// Zero if the query, which is long, is `stored`.
fn long_difference(body: &mut Vec<Statement>, text: TextPlan) -> Expr {
    let block = |at| Expr::Call("compare_block", vec![at], Type::U64);
    let first = ("difference", block(Expr::size(0)));
    over_blocks(body, text, first, &|so_far, at| so_far | block(at))
}

fn slice(name: &'static str, from: Bytes, at: Expr, len: Expr) -> Statement {
    Statement::Slice {
        name,
        from,
        at,
        len,
    }
}
