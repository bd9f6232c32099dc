//! Expressions and conditions.

use super::Module;
use crate::emit::code::{decimal, hex};
use crate::emit::program::{Bytes, Condition, Expr, Op, Relation, Type};

pub fn type_name(ty: Type) -> &'static str {
    match ty {
        Type::U32 => "u32",
        Type::U64 => "u64",
        Type::Size => "usize",
    }
}

pub fn bytes_name(bytes: Bytes) -> &'static str {
    match bytes {
        Bytes::Key => "key",
        Bytes::Named(name) => name,
        Bytes::Array(array) => array.name(),
    }
}

/// Joins `count` items with `separator`. Every user compiles this crate, and an iterator with
/// `slice::join` would be far more code at each call.
pub fn join(count: usize, separator: &str, item: &mut dyn FnMut(usize) -> String) -> String {
    let mut text = String::new();
    for number in 0..count {
        text += if number == 0 { "" } else { separator };
        text += &item(number);
    }
    text
}

/// How Rust writes an operation.
enum Spelling {
    Infix(&'static str),
    Method(&'static str),
    HighProduct,
}

fn spelling(op: Op) -> Spelling {
    match op {
        Op::Add => Spelling::Infix("+"),
        Op::Sub => Spelling::Infix("-"),
        Op::Mul => Spelling::Infix("*"),
        Op::Rem => Spelling::Infix("%"),
        Op::And => Spelling::Infix("&"),
        Op::Or => Spelling::Infix("|"),
        Op::Xor => Spelling::Infix("^"),
        Op::Shl => Spelling::Infix("<<"),
        Op::Shr => Spelling::Infix(">>"),
        Op::WrappingAdd => Spelling::Method("wrapping_add"),
        Op::WrappingSub => Spelling::Method("wrapping_sub"),
        Op::WrappingMul => Spelling::Method("wrapping_mul"),
        Op::RotateRight => Spelling::Method("rotate_right"),
        Op::MulHigh => Spelling::HighProduct,
    }
}

/// An expression's outermost operation, which decides where it needs parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Top {
    /// A name, a literal or a call.
    Atom,
    Negation,
    Cast,
    Infix(Op),
    Choice,
}

fn top(expr: &Expr) -> Top {
    match expr {
        Expr::Constant(..) | Expr::Variable(..) | Expr::Call(..) => Top::Atom,
        Expr::Load { size: 1, .. } | Expr::Cast(..) => Top::Cast,
        Expr::Load { .. } => Top::Atom,
        Expr::Not(_) => Top::Negation,
        Expr::Select(..) => Top::Choice,
        Expr::Binary(op, ..) => match spelling(*op) {
            Spelling::Infix(_) => Top::Infix(*op),
            Spelling::Method(_) => Top::Atom,
            Spelling::HighProduct => Top::Cast,
        },
    }
}

impl Module<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Constant(number @ ..0xff, _) | Expr::Constant(number, Type::Size) => {
                decimal(number)
            }
            Expr::Constant(number, _) => hex(*number),
            Expr::Variable(name, _) => (*name).to_owned(),
            Expr::Load { from, at, size: 1 } => format!("{} as u32", self.load(*from, at, 1)),
            Expr::Load { from, at, size } => self.load(*from, at, *size),
            Expr::Cast(value, ty) => format!("{} as {}", self.before_cast(value), type_name(*ty)),
            Expr::Binary(op, left, right) => self.binary(*op, left, right),
            Expr::Not(value) => format!("!{}", self.operand(value, top(value) == Top::Atom)),
            Expr::Select(condition, yes, no) => {
                let (condition, yes, no) =
                    (self.condition(condition), self.expr(yes), self.expr(no));
                format!("if {condition} {{ {yes} }} else {{ {no} }}")
            }
            Expr::Call(name, arguments, _) => self.call(name, arguments),
        }
    }

    /// An expression in which a literal has a type suffix, for where Rust cannot infer the type.
    pub(super) fn typed(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Constant(_, ty) => format!("{}_{}", self.expr(expr), type_name(*ty)),
            _ => self.expr(expr),
        }
    }

    fn operand(&mut self, expr: &Expr, is_bare: bool) -> String {
        match is_bare {
            true => self.expr(expr),
            false => format!("({})", self.expr(expr)),
        }
    }

    /// An expression that `as` may follow.
    fn before_cast(&mut self, expr: &Expr) -> String {
        match (expr, top(expr)) {
            (Expr::Load { from, at, size: 1 }, _) => self.load(*from, at, 1),
            (_, Top::Atom | Top::Cast) => self.typed(expr),
            _ => self.operand(expr, false),
        }
    }

    fn binary(&mut self, op: Op, left: &Expr, right: &Expr) -> String {
        match spelling(op) {
            Spelling::Infix(sign) => {
                // Mixed operators get parentheses even where Rust needs none, except for a product
                // within a sum.
                let is_bare = |side: &Expr, is_left| match top(side) {
                    Top::Atom | Top::Negation => true,
                    // `as u32 <<` would start a list of generic arguments.
                    Top::Cast => !(is_left && matches!(op, Op::Shl | Op::Shr)),
                    Top::Infix(Op::Mul) if op == Op::Add => true,
                    Top::Infix(inner) => is_left && inner == op,
                    Top::Choice => false,
                };
                let left = self.operand(left, is_bare(left, true));
                let right = self.operand(right, is_bare(right, false));
                format!("{left} {sign} {right}")
            }
            Spelling::Method(name) => {
                let receiver = match top(left) {
                    Top::Atom => self.typed(left),
                    _ => self.operand(left, false),
                };
                // A sum of products has a line for each term.
                let is_term =
                    op == Op::WrappingAdd && matches!(right, Expr::Binary(Op::WrappingMul, ..));
                let gap = if is_term { "\n" } else { "" };
                format!("{receiver}{gap}.{name}({})", self.expr(right))
            }
            Spelling::HighProduct => {
                let (left, right) = (self.before_cast(left), self.before_cast(right));
                format!("(({left} as u128).wrapping_mul({right} as u128) >> 64) as u64")
            }
        }
    }

    pub(super) fn condition(&mut self, condition: &Condition) -> String {
        match condition {
            Condition::Compare(relation, left, right) => {
                let sign = relation.sign();
                let is_bare = |side: &Expr| match top(side) {
                    Top::Cast => *relation != Relation::Less,
                    Top::Atom | Top::Negation | Top::Infix(_) => true,
                    Top::Choice => false,
                };
                let left = self.operand(left, is_bare(left));
                format!("{left} {sign} {}", self.operand(right, is_bare(right)))
            }
            Condition::Any(conditions) => {
                // Three to a line.
                join(conditions.len(), "", &mut |at| {
                    let sign = match at {
                        0 => "",
                        _ if at % 3 == 0 => "\n|| ",
                        _ => " || ",
                    };
                    format!("{sign}{}", self.condition(&conditions[at]))
                })
            }
        }
    }
}
