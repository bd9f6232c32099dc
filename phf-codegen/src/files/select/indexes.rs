//! The further lookups: by a field for `--index`, and by the value for `--reverse`.

use super::duplicates::{Deduplicated, KeyRole, Keyed, Resolver};
use super::typing::Typed;
use super::{gatherer, positions};
use crate::files::messages::Error;
use crate::files::model::{Field, FieldIndex};
use crate::files::{limits, read};

impl Resolver<'_> {
    /// The index from the items of a field to their rows.
    pub(super) fn by_field(&mut self, typed: &Typed) -> Result<FieldIndex, Error> {
        let rows = (0..typed.field.rows.len() as u32).map(|row| (row, row));
        let keyed = index_keys(&typed.field, rows, |_, item| typed.spellings.lines[item])?;
        self.index(keyed, typed, KeyRole::Field(typed.field.name.clone()))
    }

    /// The index from the `values` to the positions of their `keys`. Without values, a key's value
    /// is its position.
    pub(super) fn by_value(
        &mut self,
        keys: &Deduplicated,
        values: Option<&Typed>,
    ) -> Result<FieldIndex, Error> {
        let typed = match values {
            Some(typed) => typed,
            None => &positions(keys.keys.len()),
        };
        let rows = (0..keys.keys.len() as u32).flat_map(|key| {
            let rows = keys.targets.of(key as usize).iter();
            rows.map(move |&row| (key, if values.is_some() { row } else { key }))
        });
        let keyed = index_keys(&typed.field, rows, |key, _| keys.lines[key as usize])?;
        self.index(keyed, typed, KeyRole::Value)
    }

    fn index(&mut self, keyed: Keyed, typed: &Typed, role: KeyRole) -> Result<FieldIndex, Error> {
        let field = &typed.field;
        let distinct = self.resolve(keyed, &typed.spellings, role, field.ty.is_enum())?;
        Ok(FieldIndex {
            name: field.name.clone(),
            title: field.title.clone(),
            enum_name: field.variants.as_ref().map(|it| it.name.clone()),
            keys: distinct.keys,
            radix: field.ty.radix,
            ignore_case: distinct.ignore_case,
            targets: distinct.targets,
        })
    }
}

/// The keys of an index over `field`.
///
/// In each pair of `rows`, the first number is what the index gives: a record's row, or a key's
/// position. The second is the row whose items in `field` are the keys for it.
fn index_keys(
    field: &Field,
    rows: impl Iterator<Item = (u32, u32)>,
    line: impl Fn(u32, usize) -> u32,
) -> Result<Keyed, Error> {
    let ty = field.items.ty();
    if !ty.is_key() {
        let message = format!(
            "the field {} cannot be looked up, since a key cannot be of type {ty}",
            field.name
        );
        return Err(Error::new(message).advising("give it the type str"));
    }
    let (mut keyed, mut items) = (Keyed::new(ty), Vec::new());
    for (target, row) in rows {
        for item in field.rows.get(row as usize) {
            let (key, line) = (field.items.bytes(item), line(target, item));
            gatherer::check_key(key, line)?;
            if keyed.targets.len() == limits::KEYS {
                return Err(read::too_many("keys").on_line(line));
            }
            if !key.is_empty() {
                items.push(item);
                keyed.targets.push(target);
                keyed.lines.push(line);
            }
        }
    }
    keyed.keys = field.items.clone().shared(items.into_iter());
    Ok(keyed)
}
