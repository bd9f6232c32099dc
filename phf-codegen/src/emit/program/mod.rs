//! A lookup as a small typed program, which belongs to no language.
//!
//! [`lower`](super::lower) makes one from a table's plan, and a printer writes it as source. A
//! printer needs to know only what is in this module. Every load in a program is in bounds, and its
//! plain arithmetic never overflows.

mod expr;

pub use self::expr::{Bytes, Condition, Expr, LEN, Op, Relation, Type};

/// One table's lookup.
pub struct Program<'a> {
    /// A sentence that names the table's plan.
    pub summary: String,
    /// The number of keys.
    pub keys: usize,
    /// `find` first. Every other function is called, and none calls itself.
    pub functions: Vec<Function>,
    /// The arrays that the functions read. None is empty.
    pub arrays: Vec<(Array, &'a [u8])>,
}

impl Program<'_> {
    /// The function that some statement calls by this name.
    pub fn function(&self, name: &str) -> &Function {
        let found = self.functions.iter().find(|it| it.name == name);
        found.expect("a program has what it calls")
    }
}

/// A constant array of bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Array {
    Cells,
    Index,
    Filter,
    LongKeys,
    Keys,
    Positions,
    Rows,
}

impl Array {
    pub fn name(self) -> &'static str {
        match self {
            Self::Cells => "CELLS",
            Self::Index => "INDEX",
            Self::Filter => "FILTER",
            Self::LongKeys => "LONG_KEYS",
            Self::Keys => "KEYS",
            Self::Positions => "POSITIONS",
            Self::Rows => "ROWS",
        }
    }
}

pub struct Function {
    /// No variable has this name.
    pub name: &'static str,
    /// One sentence.
    pub doc: &'static str,
    pub parameters: Vec<Parameter>,
    pub returns: Returns,
    /// Whether it runs so seldom that its callers are quicker if it is not inlined.
    pub is_rare: bool,
    /// It ends in a [`Statement::Return`].
    pub body: Vec<Statement>,
}

#[derive(Clone, Copy)]
pub enum Parameter {
    /// The query: the bytes [`Bytes::Key`], and their number in the variable [`LEN`].
    Key,
    /// Further bytes, as many as the query has.
    Bytes(&'static str),
    Number(&'static str, Type),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Returns {
    Number(Type),
    /// A miss, or else the position of the only entry that can be the query. The caller compares them.
    Position,
    /// A miss, or else the value of the query, which takes `size` bytes of [`Array::Cells`].
    Value {
        size: usize,
    },
}

/// No variable is declared while another of its name is in scope.
pub enum Statement {
    /// Tells a reader what the next statements do.
    Comment(&'static str),
    Let(&'static str, Expr),
    /// Declares a variable that [`Set`](Self::Set) changes.
    Variable(&'static str, Expr),
    Set(&'static str, Expr),
    /// `Slice(name, from, at, len)` names `len` bytes of `from`, which start at `at`. A language that
    /// checks bounds may give a miss where they are out of bounds, which they never are.
    Slice(&'static str, Bytes, Expr, Expr),
    If(Condition, Vec<Statement>),
    While(Condition, Vec<Statement>),
    Return(Exit),
}

/// What a function gives.
#[derive(Clone)]
pub enum Exit {
    /// The query is no key.
    Miss,
    /// A number, or a position. A position past the last key is a miss too.
    Number(Expr),
    /// The value at this offset in [`Array::Cells`]; or a miss, if there is a condition and it is
    /// false. The value is safe to read either way, so the choice needs no branch.
    Value(Expr, Option<Condition>),
    /// The result of a tail call of another function with the same return type. That function is
    /// passed the variables and bytes that have its parameters' names.
    Forward(&'static str),
}

/// Something that a statement names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Name {
    Variable(&'static str),
    Bytes(Bytes),
    Function(&'static str),
}

impl Statement {
    /// Whether it reads or calls `name`. A call counts as reading all that it could pass on by name.
    pub fn uses(&self, name: Name) -> bool {
        match self {
            Self::Comment(_) | Self::Return(Exit::Miss) => false,
            Self::Let(_, value)
            | Self::Variable(_, value)
            | Self::Set(_, value)
            | Self::Return(Exit::Number(value)) => value.uses(name),
            Self::Slice(_, from, at, len) => {
                name == Name::Bytes(*from) || at.uses(name) || len.uses(name)
            }
            Self::If(condition, body) | Self::While(condition, body) => {
                condition.uses(name) || any_uses(body, name)
            }
            Self::Return(Exit::Value(at, condition)) => {
                at.uses(name) || condition.as_ref().is_some_and(|it| it.uses(name))
            }
            Self::Return(Exit::Forward(function)) => match name {
                Name::Function(name) => name == *function,
                Name::Bytes(Bytes::Array(_)) => false,
                Name::Variable(_) | Name::Bytes(_) => true,
            },
        }
    }
}

/// Whether any of `statements` reads or calls `name`.
pub fn any_uses(statements: &[Statement], name: Name) -> bool {
    statements.iter().any(|statement| statement.uses(name))
}
