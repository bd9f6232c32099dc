//! Unsigned integer expressions, and comparisons of them.
//!
//! The constructors leave out steps that change nothing, such as adding 0, at which linters complain.

use std::ops;

use super::{Array, Name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    U32,
    U64,
    /// A length or an offset: as wide as a pointer, so from 16 to 64 bits.
    Size,
}

/// What a load reads from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bytes {
    /// The query.
    Key,
    /// A parameter, or a slice.
    Named(&'static str),
    Array(Array),
}

#[derive(Clone)]
pub enum Expr {
    Constant(u64, Type),
    Variable(&'static str, Type),
    /// A little-endian number of 1 to 8 bytes, at any alignment: a `U32` up to 4, and else a `U64`.
    Load {
        from: Bytes,
        at: Box<Expr>,
        size: usize,
    },
    /// Adds zeros above the number, or drops its high bits.
    Cast(Box<Expr>, Type),
    /// Both operands and the result have one type, except that the amount of a shift or a rotation
    /// is a `U32`.
    Binary(Op, Box<Expr>, Box<Expr>),
    /// Flips every bit.
    Not(Box<Expr>),
    /// The first expression if the condition holds, and else the second. Both are safe to evaluate.
    Select(Box<Condition>, Box<Expr>, Box<Expr>),
    /// Calls a function that returns this type. The arguments are for its number parameters; for the
    /// others it is passed the bytes that have their names.
    Call(&'static str, Vec<Expr>, Type),
}

/// The length of the query.
pub const LEN: Expr = Expr::Variable("len", Type::Size);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Rem,
    WrappingAdd,
    WrappingSub,
    WrappingMul,
    /// The high half of the 128-bit product of two `U64`s.
    MulHigh,
    And,
    Or,
    Xor,
    /// The amount of a shift is less than the type's width. Bits that are shifted out are lost.
    Shl,
    Shr,
    /// The amount counts modulo the type's width, and may be 0.
    RotateRight,
}

#[derive(Clone)]
pub enum Condition {
    /// Both sides have one type.
    Compare(Relation, Expr, Expr),
    /// Whether any holds. They are tried in order.
    Any(Vec<Condition>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    AtLeast,
    Greater,
}

impl Relation {
    /// The operator, which is the same in every output language.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::AtLeast => ">=",
            Self::Greater => ">",
        }
    }
}

impl Expr {
    pub fn size(number: usize) -> Self {
        Self::Constant(number as u64, Type::Size)
    }

    pub fn word(number: u64) -> Self {
        Self::Constant(number, Type::U64)
    }

    pub fn load(from: Bytes, at: Self, size: usize) -> Self {
        let at = Box::new(at);
        Self::Load { from, at, size }
    }

    pub fn select(condition: Condition, yes: Self, no: Self) -> Self {
        assert_eq!(yes.ty(), no.ty());
        Self::Select(Box::new(condition), Box::new(yes), Box::new(no))
    }

    pub fn ty(&self) -> Type {
        match self {
            Self::Constant(_, ty) | Self::Variable(_, ty) | Self::Cast(_, ty) => *ty,
            Self::Call(_, _, ty) => *ty,
            Self::Load { size: ..=4, .. } => Type::U32,
            Self::Load { .. } => Type::U64,
            Self::Binary(_, first, _) | Self::Not(first) | Self::Select(_, first, _) => first.ty(),
        }
    }

    /// A constant of this expression's type.
    pub fn constant(&self, number: u64) -> Self {
        Self::Constant(number, self.ty())
    }

    pub fn cast(self, ty: Type) -> Self {
        match self {
            _ if self.ty() == ty => self,
            Self::Constant(number @ ..=0xffff, _) => Self::Constant(number, ty),
            _ => Self::Cast(Box::new(self), ty),
        }
    }

    pub fn apply(self, op: Op, right: Self) -> Self {
        let is_shift = matches!(op, Op::Shl | Op::Shr | Op::RotateRight);
        assert_eq!(right.ty(), if is_shift { Type::U32 } else { self.ty() });
        let keeps_zero = is_shift || matches!(op, Op::Mul | Op::WrappingMul | Op::And);
        let adds = matches!(op, Op::Add | Op::WrappingAdd | Op::Or | Op::Xor);
        let subtracts = matches!(op, Op::Sub | Op::WrappingSub);
        match (&self, op, &right) {
            (Self::Constant(0, _), _, _) if keeps_zero => self,
            (Self::Constant(0, _), _, _) if adds => right,
            (_, _, Self::Constant(0, _)) if adds || subtracts || is_shift => self,
            (Self::Binary(Op::Sub, left, less), Op::Add, &Self::Constant(more, _)) => {
                match **less {
                    Self::Constant(less, _) if less >= more => {
                        left.clone().with(Op::Sub, less - more)
                    }
                    _ => Self::Binary(op, Box::new(self), Box::new(right)),
                }
            }
            (_, Op::Mul, Self::Constant(1, _)) => self,
            (_, Op::Rem, Self::Constant(1, _)) => self.constant(0),
            _ => Self::Binary(op, Box::new(self), Box::new(right)),
        }
    }

    /// [`apply`](Self::apply) with a constant on the right.
    pub fn with(self, op: Op, number: u64) -> Self {
        let right = match op {
            Op::Shl | Op::Shr | Op::RotateRight => Self::Constant(number, Type::U32),
            _ => self.constant(number),
        };
        self.apply(op, right)
    }

    /// The smaller of this and `most`.
    pub fn at_most(self, most: usize) -> Self {
        match self.constant(most as u64) {
            zero if most == 0 => zero,
            limit => Self::select(self.clone().below(most), self, limit),
        }
    }

    /// The larger of this and `least`.
    pub fn at_least(self, least: usize) -> Self {
        let limit = self.constant(least as u64);
        Self::select(self.clone().below(least), limit, self)
    }

    pub fn compare(self, relation: Relation, right: Self) -> Condition {
        assert_eq!(self.ty(), right.ty());
        Condition::Compare(relation, self, right)
    }

    /// [`compare`](Self::compare) with a constant on the right.
    pub fn is(self, relation: Relation, number: usize) -> Condition {
        let right = self.constant(number as u64);
        self.compare(relation, right)
    }

    pub fn below(self, limit: usize) -> Condition {
        match limit {
            1 => self.is(Relation::Equal, 0),
            _ => self.is(Relation::Less, limit),
        }
    }

    pub fn differs_from(self, right: Self) -> Condition {
        self.compare(Relation::NotEqual, right)
    }

    pub(super) fn uses(&self, name: Name) -> bool {
        match self {
            Self::Constant(..) => false,
            Self::Variable(variable, _) => name == Name::Variable(variable),
            Self::Load { from, at, .. } => name == Name::Bytes(*from) || at.uses(name),
            Self::Cast(value, _) | Self::Not(value) => value.uses(name),
            Self::Binary(_, left, right) => left.uses(name) || right.uses(name),
            Self::Select(condition, yes, no) => {
                condition.uses(name) || yes.uses(name) || no.uses(name)
            }
            Self::Call(function, arguments, _) => {
                let is_passed = matches!(name, Name::Bytes(Bytes::Key | Bytes::Named(_)));
                is_passed
                    || name == Name::Function(function)
                    || arguments.iter().any(|it| it.uses(name))
            }
        }
    }
}

impl Condition {
    pub(super) fn uses(&self, name: Name) -> bool {
        match self {
            Self::Compare(_, left, right) => left.uses(name) || right.uses(name),
            Self::Any(conditions) => conditions.iter().any(|it| it.uses(name)),
        }
    }
}

/// Lets an operator take an expression, or a constant, on its right.
macro_rules! operators {
    ($($trait:ident $method:ident $op:ident,)*) => {$(
        impl ops::$trait for Expr {
            type Output = Self;

            fn $method(self, right: Self) -> Self {
                self.apply(Op::$op, right)
            }
        }

        impl ops::$trait<usize> for Expr {
            type Output = Self;

            fn $method(self, number: usize) -> Self {
                self.with(Op::$op, number as u64)
            }
        }
    )*};
}

operators! {
    Add add Add, Sub sub Sub, Mul mul Mul, Rem rem Rem,
    BitAnd bitand And, BitOr bitor Or, BitXor bitxor Xor, Shl shl Shl, Shr shr Shr,
}
