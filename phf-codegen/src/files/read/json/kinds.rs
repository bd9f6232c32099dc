//! Finds the one Rust type that holds every JSON value of a column.

use super::node::{Kind, Node};
use crate::files::choices::Type;
use crate::files::error::quoted;

/// What a column has held so far.
#[derive(Default)]
pub(super) struct Kinds {
    kind: Option<Kind>,
    fraction: bool,
    /// The greatest magnitudes of a negative and of a positive integer.
    least: u128,
    most: u128,
}

impl Kinds {
    /// Notes a string, number or boolean. `what` is "key" or "value".
    pub(super) fn add(&mut self, node: Node<'_>, what: &str) -> Result<(), String> {
        let (kind, first) = (node.kind(), *self.kind.get_or_insert(node.kind()));
        let refuse = |why: &str| {
            let spelling = if kind == Kind::String {
                node.0.trim_matches('"')
            } else {
                node.0
            };
            Err(format!(
                "the {what} {} {why}; --{what}-type str reads all as text",
                quoted(spelling)
            ))
        };
        if kind != first {
            return refuse(&format!(
                "is {}, but the first {what} is {}",
                kind.name(),
                first.name()
            ));
        }
        if kind == Kind::Number {
            match node.0.trim_start_matches('-').parse::<u128>() {
                Ok(magnitude) if node.0.starts_with('-') => self.least = self.least.max(magnitude),
                Ok(magnitude) => self.most = self.most.max(magnitude),
                Err(_) if node.0.contains(['.', 'e', 'E']) => self.fraction = true,
                Err(_) => return refuse("is too large for any integer type"),
            }
            if self.fraction && self.least.max(self.most) > 1 << f64::MANTISSA_DIGITS {
                return refuse("mixes fractions with integers that f64 would round");
            }
        }
        if what == "key" && (self.fraction || kind == Kind::Bool) {
            return refuse("is neither a string nor an integer");
        }
        Ok(())
    }

    pub(super) fn ty(&self) -> Type {
        let fits = |max: u128| self.most <= max && self.least <= max + 1;
        match self.kind {
            Some(Kind::Bool) => Type::Bool,
            Some(Kind::Number) if self.fraction => Type::F64,
            Some(Kind::Number) if fits(i64::MAX as u128) => Type::I64,
            Some(Kind::Number) if self.least > 0 => Type::I128,
            Some(Kind::Number) if self.most <= u64::MAX.into() => Type::U64,
            Some(Kind::Number) => Type::U128,
            _ => Type::Str,
        }
    }
}
