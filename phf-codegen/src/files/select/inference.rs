//! Finds the one Rust type that holds every value of a column of JSON, TOML or YAML.

use crate::files::options::Type;
use crate::files::read::{FieldForm, RawField};

/// What is known so far about the values of one column.
#[derive(Default)]
pub(super) struct Inference {
    are_keys: bool,
    /// Whether a column of mixed kinds falls back to text. Otherwise it is an error.
    lenient: bool,
    /// The first value's kind: its name for messages, and its type. Any number counts as `f64`
    /// here.
    first: Option<(&'static str, Type)>,
    is_text: bool,
    fraction: bool,
    /// The greatest magnitudes of a negative and of a positive integer.
    least: u128,
    most: u128,
}

impl Inference {
    pub(super) fn new(are_keys: bool, lenient: bool) -> Self {
        Self {
            are_keys,
            lenient,
            ..Self::default()
        }
    }

    pub(super) fn force_text(&mut self) {
        self.is_text = true;
    }

    /// Takes one more scalar into account. An error is the end of a sentence, which the caller
    /// starts by quoting the value.
    pub(super) fn add(&mut self, field: &RawField<'_>) -> Result<(), String> {
        if self.is_text {
            return Ok(());
        }
        let checked = self.check(field);
        self.is_text = checked.is_err();
        if self.lenient { Ok(()) } else { checked }
    }

    fn check(&mut self, field: &RawField<'_>) -> Result<(), String> {
        let ty = match field.form {
            FieldForm::Number(_) => Type::F64,
            FieldForm::Bool => Type::Bool,
            _ => Type::Str,
        };
        let name = field.form.name();
        let (first_name, first) = *self.first.get_or_insert((name, ty));
        if ty != first {
            return Err(format!("is {name}, but the first is {first_name}"));
        }
        if let FieldForm::Number(respelled) = &field.form {
            let written = std::str::from_utf8(&field.text).unwrap_or_default();
            let text = respelled.as_deref().unwrap_or(written);
            let digits = text.trim_start_matches('-');
            match digits.parse::<u128>() {
                Ok(magnitude) if text.starts_with('-') => self.least = self.least.max(magnitude),
                Ok(magnitude) => self.most = self.most.max(magnitude),
                Err(_) if digits.bytes().any(|byte| !byte.is_ascii_digit()) => self.fraction = true,
                Err(_) => return Err("is too large for any integer type".to_owned()),
            }
            if self.fraction && self.least.max(self.most) > 1 << f64::MANTISSA_DIGITS {
                return Err("mixes fractions with integers that f64 would round".to_owned());
            }
        }
        if self.are_keys && (self.fraction || ty == Type::Bool) {
            return Err("is neither a string nor an integer".to_owned());
        }
        Ok(())
    }

    pub(super) fn ty(&self) -> Type {
        let fits = |max: u128| self.most <= max && self.least <= max + 1;
        match self.first.filter(|_| !self.is_text).map(|first| first.1) {
            Some(Type::Bool) => Type::Bool,
            Some(Type::F64) if self.fraction => Type::F64,
            Some(Type::F64) if fits(i64::MAX as u128) => Type::I64,
            Some(Type::F64) if self.least > 0 => Type::I128,
            Some(Type::F64) if self.most <= u64::MAX.into() => Type::U64,
            Some(Type::F64) => Type::U128,
            _ => Type::Str,
        }
    }
}
