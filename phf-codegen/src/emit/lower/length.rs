//! Reads a string by its length, with one path for each range of lengths.
//!
//! Each path makes the fewest loads that cover its strings. On real text that is quicker than one
//! path for all, although it takes more branches.

use phf_fks_core::__private::{INLINE, TextPlan};

use super::{Block, number_function};
use crate::emit::program::{Bytes, Exit, Expr, Function, LEN, Op, Relation, Statement, Type};

/// A range of lengths whose strings are read alike.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Empty,
    /// 1 to 3 bytes, as one word: the first, the middle and the last.
    Tiny,
    /// 4 to 8 bytes, as two words: the first four and the last four.
    Short,
    /// 9 to 16 bytes, as two words of 64 bits: the first eight and the last eight.
    Medium,
    /// More, in blocks of 16.
    Long,
}

impl Class {
    const ALL: [Self; 5] = [
        Self::Empty,
        Self::Tiny,
        Self::Short,
        Self::Medium,
        Self::Long,
    ];

    /// The position in [`ALL`](Self::ALL) of the class of strings of this length.
    fn number_of(len: usize) -> usize {
        Self::ALL.partition_point(|class| class.shortest() <= len) - 1
    }

    /// The class of strings of this length.
    pub fn of(len: usize) -> Self {
        Self::ALL[Self::number_of(len)]
    }

    pub fn shortest(self) -> usize {
        match self {
            Self::Empty => 0,
            Self::Tiny => 1,
            Self::Short => 4,
            Self::Medium => 9,
            Self::Long => INLINE + 1,
        }
    }

    /// The words of `string`, in the order in which a cell holds them. They and its length
    /// determine the string. For a long string the list is empty.
    pub fn words(self, string: Bytes, text: TextPlan) -> Vec<Expr> {
        let word = |at, size| lowered(Expr::load(string, at, size), text);
        match self {
            Self::Empty | Self::Long => Vec::new(),
            Self::Tiny => vec![lowered(three_bytes(string), text)],
            Self::Short => vec![word(Expr::size(0), 4), word(LEN - 4, 4)],
            Self::Medium => vec![word(Expr::size(0), 8), word(LEN - 8, 8)],
        }
    }

    /// Declares the query's [`words`](Self::words).
    pub fn bind_words(self, body: &mut Vec<Statement>, text: TextPlan) -> Vec<Expr> {
        let comment = match self {
            Self::Empty | Self::Long => return Vec::new(),
            Self::Tiny => "Up to 3 bytes are the first, the middle and the last.",
            Self::Short => "Two loads, which may overlap, cover 4 to 8 bytes.",
            Self::Medium => "Two wider loads cover 9 to 16 bytes.",
        };
        body.comment(comment);
        let mut words = self.words(Bytes::Key, text);
        let names = [if self == Self::Tiny { "word" } else { "head" }, "tail"];
        for number in 0..words.len() {
            words[number] = body.bind(names[number], words[number].clone());
        }
        words
    }
}

/// Appends the statements for a query of some class.
pub type Path<'a> = &'a dyn Fn(&mut Vec<Statement>, Class);

/// Branches on the query's length to the `path` of its class, which must return.
///
/// The query has at least `known` bytes. One that is too short for the first class gives `reject`.
/// One that is too long takes the last path, where its length fails the comparison: a branch for it
/// would be hard to predict.
pub fn by_length(text: TextPlan, known: usize, reject: Exit, path: Path<'_>) -> Vec<Statement> {
    let classes = &Class::ALL[Class::number_of(text.shortest)..=Class::number_of(text.longest)];
    let mut body = Vec::new();
    for (number, &class) in classes.iter().enumerate() {
        let mut statements = Vec::new();
        if number == 0 && known < class.shortest() {
            statements.return_if(LEN.below(class.shortest()), reject.clone());
        }
        path(&mut statements, class);
        match classes.get(number + 1) {
            Some(next) => body.push(Statement::If(LEN.below(next.shortest()), statements)),
            None => body.extend(statements),
        }
    }
    body
}

/// The first, the middle and the last byte of a string that has the query's length.
pub fn three_bytes(string: Bytes) -> Expr {
    let byte = |at| Expr::load(string, at, 1);
    byte(Expr::size(0)) | (byte(LEN >> 1) << 8) | (byte(LEN - 1) << 16)
}

/// `word`, with its ASCII letters lowered if the table ignores case.
pub fn lowered(word: Expr, text: TextPlan) -> Expr {
    match word.ty() {
        ty if text.caseless => Expr::Call(lower_name(ty), vec![word], ty),
        _ => word,
    }
}

fn lower_name(ty: Type) -> &'static str {
    if ty == Type::U32 { "lower4" } else { "lower8" }
}

/// The function that [`lowered`] calls for a word of this type.
pub fn lower_function(ty: Type) -> Function {
    let word = Expr::Variable("word", ty);
    let each = if ty == Type::U32 {
        0x0101_0101
    } else {
        0x0101_0101_0101_0101
    };
    let mut body = vec![Statement::Comment(
        "Each sum carries into a byte's top bit from a certain character on.",
    )];
    let ascii = body.bind("ascii", word.clone().with(Op::And, 0x7f * each));
    let from = |letter: u8| ascii.clone().with(Op::Add, u64::from(0x80 - letter) * each);
    let from_a = body.bind("from_a", from(b'A'));
    let past_z = body.bind("past_z", from(b'Z' + 1));
    let capitals = from_a & Expr::Not(Box::new(past_z | word.clone()));
    let result = word | (capitals.with(Op::And, 0x80 * each) >> 2);
    let doc = "Lowers the ASCII letters among the bytes of `word`.";
    number_function(lower_name(ty), doc, &[("word", ty)], body, result)
}

/// Runs `step` on the offset of each 16-byte block of a long string but the first. The last block ends
/// with the string, so it may overlap the one before.
pub fn later_blocks(
    body: &mut Vec<Statement>,
    text: TextPlan,
    step: &dyn Fn(&mut Vec<Statement>, Expr),
) {
    if text.longest > 2 * INLINE {
        let at = body.variable("at", Expr::size(INLINE));
        // Not `at + 16 < len`: a compiler that fears an overflow of that sum keeps the bounds checks.
        let is_inner = at.clone().compare(Relation::Less, LEN - INLINE);
        let mut inner = Vec::new();
        step(&mut inner, at.clone());
        inner.push(Statement::Set("at", at + INLINE));
        body.push(Statement::While(is_inner, inner));
    }
    step(body, LEN - INLINE);
}

/// The two words of the 16 bytes of `string` at `at`.
pub fn block(string: Bytes, at: &Expr, text: TextPlan) -> [Expr; 2] {
    let word = |offset: usize| lowered(Expr::load(string, at.clone() + offset, 8), text);
    [word(0), word(8)]
}
