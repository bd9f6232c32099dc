//! Compares the query with the string in a cell, and returns a miss if they differ.

use phf_fks_core::__private::{LONG_MARK, TextPlan};

use super::length::{Class, block, by_length, later_blocks};
use super::{Block, function, load};
use crate::emit::program::{Array, Bytes, Condition, Exit, Expr, Function, LEN, Parameter};
use crate::emit::program::{Relation, Returns, Statement, Type};

const STORED: Bytes = Bytes::Named("stored");

/// Cells that hold the words of a string of up to 16 bytes, or the offset of a longer one.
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

    /// Returns a miss unless the cell has the query's length and these words.
    pub fn compare_words(self, body: &mut Vec<Statement>, cell: &Expr, words: Vec<Expr>) {
        let differs = |(number, word): (usize, Expr)| {
            let size = if word.ty() == Type::U32 { 4 } else { 8 };
            load(Array::Cells, cell.clone() + size * number, size).differs_from(word)
        };
        let mut differences = Vec::from_iter(words.into_iter().enumerate().map(differs));
        differences.push(self.stored_len(cell).differs_from(LEN));
        body.miss_if(Condition::Any(differences));
    }

    /// Returns a miss unless the cell points to the text of the query, which has over 16 bytes.
    pub fn compare_long(self, body: &mut Vec<Statement>, cell: &Expr) {
        // The text of all keys is under 4 GiB, so the high half of each word is zero.
        let field = |offset: usize| load(Array::Cells, cell.clone() + offset, 4).cast(Type::Size);
        let is_short = self
            .stored_len(cell)
            .is(Relation::NotEqual, LONG_MARK.into());
        body.comment("A long key's cell has a mark, and the place and length of its text.");
        body.miss_if(Condition::Any(vec![is_short, field(8).differs_from(LEN)]));
        body.slice("stored", Bytes::Array(Array::LongKeys), field(0), LEN);
        compare_blocks(body, [self.text; 2], &Exit::Miss);
    }
}

/// The comparison for cells that hold the offset of a key's length and text. If `hinted`, a cell
/// has the low byte of that length before the offset.
pub fn pointing(
    body: &mut Vec<Statement>,
    text: TextPlan,
    cell: &Expr,
    hinted: bool,
    place_size: usize,
) {
    let (keys, len_size) = (Bytes::Array(Array::Keys), text.len_size());
    let place = load(Array::Cells, cell.clone() + usize::from(hinted), place_size).cast(Type::Size);
    body.comment("The cell points to the key's length, which its text follows.");
    let hint = load(Array::Cells, cell.clone(), 1).cast(Type::Size);
    if hinted && len_size == 1 {
        // Every length fits in a byte, so the byte in the cell is the whole length.
        body.miss_if(hint.differs_from(LEN));
        body.slice("stored", keys, place + 1, LEN);
    } else {
        if hinted {
            body.miss_if(hint.differs_from(LEN & 0xff));
        }
        let stored_len = Expr::load(Bytes::Named("prefix"), Expr::size(0), len_size);
        body.slice("prefix", keys, place.clone(), Expr::size(len_size));
        body.miss_if(stored_len.cast(Type::Size).differs_from(LEN));
        body.slice("stored", keys, place + len_size, LEN);
    }
    let difference = Expr::Call("compare", Vec::new(), Type::U64);
    body.miss_if(difference.is(Relation::NotEqual, 0));
}

/// The function that compares the query with `stored`.
pub fn whole_function(text: TextPlan) -> Function {
    let reject = Exit::Number(Expr::word(1));
    let body = by_length(text, 0, reject.clone(), &|body, class| {
        let difference = match class {
            Class::Long => {
                compare_blocks(body, [text; 2], &reject);
                Expr::word(0)
            }
            // There is only one string of length 0, so the lengths' being equal is enough.
            _ => {
                differences(class.words(Bytes::Key, text), class.words(STORED, text)).unwrap_or(LEN)
            }
        };
        body.give(Exit::Number(difference.cast(Type::U64)));
    });
    let parameters = vec![Parameter::Key, Parameter::Bytes("stored")];
    let doc = "Zero if two strings of one length are the same key.";
    function("compare", doc, parameters, Returns::Number(Type::U64), body)
}

/// The bits in which any two of these words differ. `None` if there are no words.
fn differences(ours: Vec<Expr>, theirs: Vec<Expr>) -> Option<Expr> {
    let pairs = ours.into_iter().zip(theirs);
    pairs.map(|(a, b)| a ^ b).reduce(|any, bits| any | bits)
}

/// Returns `reject` unless a query of over 16 bytes equals `stored`. Each of the two has its own
/// `TextPlan`, which says whether to lower its letters.
///
/// A test after each block keeps a compiler from vectorising the loop, which would bloat it.
pub fn compare_blocks(body: &mut Vec<Statement>, [text, stored]: [TextPlan; 2], reject: &Exit) {
    let compare = |body: &mut Vec<Statement>, at: Expr| {
        let [our_low, our_high] = block(Bytes::Key, &at, text);
        let [low, high] = block(STORED, &at, stored);
        let differ = vec![our_low.differs_from(low), our_high.differs_from(high)];
        body.return_if(Condition::Any(differ), reject.clone());
    };
    compare(body, Expr::size(0));
    later_blocks(body, text, &compare);
}
