//! From rows of fields to typed entries with distinct keys.
//!
//! [`gather`] copies the chosen fields of the chosen rows while the file is in memory, and
//! [`entries`] then types them and resolves duplicates.

mod chosen;
mod columns;
mod diagnostics;
mod duplicates;
mod expand;
mod filter;
mod gatherer;
mod inference;
mod later;
mod plan;
mod rows;
mod spellings;
mod tuples;
mod typing;

use std::path::Path;

pub(super) use self::duplicates::number;
use self::duplicates::{Deduplicated, KeyRole, Keyed};
pub(super) use self::rows::{Gathered, gather};
use self::spellings::Spellings;
use self::typing::{Typed, TypedKeys};
use super::limits;
use super::messages::{Error, Topic, Warnings};
use super::model::names;
use super::model::{Catalog, DatumList, Field, FieldIndex, KeyFile, Ranges, Runs, Targets};
use super::options::values::{Duplicates, Type};
use super::options::{Options, advice};
use super::read;

/// Types the gathered fields, resolves duplicates, and builds the indexes. The caller adds the
/// warnings to the result.
pub(super) fn entries(
    path: &Path,
    gathered: Gathered,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<KeyFile, Error> {
    let Gathered {
        plan,
        keys,
        fields,
        ignore_case,
        origin,
    } = gathered;
    let TypedKeys {
        mut keyed,
        cuts,
        spellings,
        ..
    } = typing::keys(keys, options, warnings)?;
    let is_text = keyed.keys.has_text();
    if ignore_case && !is_text && options.indexes.is_empty() && !options.reverse {
        let message = match keyed.keys.parts.is_empty() {
            true => format!("keys of type {} have no case to ignore", keyed.keys.ty()),
            false => "no part of these keys has a case to ignore".to_owned(),
        };
        return Err(Error::new(message).advising(advice!("use {} str", KeyType)));
    }
    let fields = fields
        .into_iter()
        .map(|field| typing::field(field, options, warnings));
    let mut fields = fields.collect::<Result<Vec<Typed>, Error>>()?;
    name_enums(&mut fields, options);
    if keyed.targets.is_empty() {
        warnings.add(Topic::NoKeys, None, || "found no keys".to_owned());
    }
    if fields.is_empty() && options.record.is_none() && options.duplicates == Duplicates::All {
        if options.keep_ranges {
            let message = "without values, --duplicates all gives the positions of single keys; use --ranges in place of --keep-ranges";
            return Err(Error::new(message).naming_option());
        }
        keyed.targets = (0..keyed.targets.len() as u32).collect();
        fields.push(positions(keyed.targets.len()));
    }
    let copies_values = options.reverse || options.duplicates == Duplicates::All;
    if let (None, [value], true) = (&options.record, &fields[..], copies_values) {
        check_copies(&keyed, &value.field)?;
    }

    let mut resolve = |keyed: Keyed, spellings: &Spellings, role, is_enum: bool| {
        let ignore_case = ignore_case && keyed.keys.has_text() && !is_enum;
        duplicates::resolve(keyed, spellings, role, ignore_case, options, warnings)
    };
    let mut distinct = resolve(keyed, &spellings, KeyRole::Key(origin), false)?;
    drop(spellings);
    let ranges = cuts.map(|cuts| Ranges::new(cuts.join(&mut distinct)));
    let Deduplicated {
        keys,
        lines,
        targets,
        ignore_case,
    } = distinct;
    let mut indexes = Vec::new();
    for &position in &plan.indexed {
        let Typed { field, spellings } = &fields[position];
        let keyed = index_keys(
            field,
            (0..field.rows.len() as u32).map(|row| (row, row)),
            |_, item| spellings.lines[item],
        )?;
        let role = KeyRole::Field(field.name.clone());
        indexes.push(index(
            field,
            resolve(keyed, spellings, role, field.ty.is_enum())?,
        ));
    }
    if options.reverse {
        let numbered = fields.is_empty().then(|| positions(keys.len()));
        let Typed { field, spellings } = numbered.as_ref().unwrap_or_else(|| &fields[0]);
        let is_numbered = numbered.is_some();
        let rows = (0..keys.len() as u32).flat_map(|key| {
            let rows = targets.of(key as usize).iter();
            rows.map(move |&row| (key, if is_numbered { key } else { row }))
        });
        let keyed = index_keys(field, rows, |key, _| lines[key as usize])?;
        indexes.push(index(
            field,
            resolve(keyed, spellings, KeyRole::Value, field.ty.is_enum())?,
        ));
    }

    let mut fields: Vec<Field> = fields.into_iter().map(|typed| typed.field).collect();
    let (mut values, mut catalog) = (None, None);
    if options.has_compound_values() {
        if options.record.is_some() {
            fields.truncate(plan.shown);
        }

        catalog = Some(Catalog {
            rows: fields.first().map_or(0, |field| field.rows.len()),
            record: options.record.clone(),
            fields,
            all: options.duplicates == Duplicates::All,
            targets,
        });
    } else if options.enumerates_keys() {
        values = Some(variants(&keys));
    } else if let Some(field) = fields.pop() {
        values = Some(plain_values(field.items, &targets));
    }
    Ok(KeyFile {
        path: path.to_owned(),
        options: options.clone(),
        warnings: Vec::new(),
        keys,
        ranges,
        values,
        catalog,
        indexes,
        ignore_case,
    })
}

/// Gives each enum a name that no other generated type has.
fn name_enums(fields: &mut [Typed], options: &Options) {
    let enums = fields
        .iter_mut()
        .filter_map(|typed| typed.field.variants.as_mut());
    let mut enums: Vec<&mut String> = enums.map(|variants| &mut variants.name).collect();
    let wanted = enums
        .iter()
        .map(|name| options.enum_name.as_ref().unwrap_or(name));
    let mut names = names::distinct(options.record.iter().chain(wanted).cloned().collect());
    let first_enum = options.record.iter().len();
    names::avoid_error_types(&mut names, first_enum);
    for (name, distinct) in enums.iter_mut().zip(&names[first_enum..]) {
        name.clone_from(distinct);
    }
}

/// The values for a file that has only keys: the position of each key.
fn positions(len: usize) -> Typed {
    let mut items = DatumList::new(Type::U32);
    (0..len).for_each(|position| items.push_bits(position as u128));
    let field = Field {
        name: "value".to_owned(),
        title: String::new(),
        ty: Type::U32.into(),
        items,
        rows: Runs::singles(len),
        variants: None,
    };
    let spellings = Spellings::none();
    Typed { field, spellings }
}

/// Refuses values that would pass the size limit once they are copied for each of their keys, as
/// `--reverse` and `--duplicates all` do. A small file could otherwise fill the memory.
fn check_copies(keyed: &Keyed, value: &Field) -> Result<(), Error> {
    if keyed.targets.len() == value.rows.len() || value.variants.is_some() && !value.ty.list {
        return Ok(());
    }
    let (mut bytes, mut items) = (0, 0);
    for (key, &row) in keyed.targets.iter().enumerate() {
        for item in value.rows.get(row as usize) {
            (bytes, items) = (bytes + value.items.bytes(item).len(), items + 1);
        }
        if bytes > limits::FILE_BYTES || items > limits::KEYS {
            let message = "with a copy for each of these keys, the values pass the limit on the size of a file";
            return Err(Error::at(keyed.lines[key], message));
        }
    }
    Ok(())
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

fn index(field: &Field, distinct: Deduplicated) -> FieldIndex {
    FieldIndex {
        name: field.name.clone(),
        title: field.title.clone(),
        enum_name: field
            .variants
            .as_ref()
            .map(|variants| variants.name.clone()),
        keys: distinct.keys,
        radix: field.ty.radix,
        ignore_case: distinct.ignore_case,
        targets: distinct.targets,
    }
}

/// Turns a list with a value for each row into one with a value for each key.
fn plain_values(of_rows: DatumList, targets: &Targets) -> DatumList {
    let rows = targets.members.iter().map(|&row| row as usize);
    if rows.clone().eq(0..of_rows.len()) {
        of_rows
    } else {
        of_rows.shared(rows)
    }
}

/// The name of the enum variant of each key.
fn variants(keys: &DatumList) -> DatumList {
    let mut variants = DatumList::new(Type::Str);
    for name in names::variants((0..keys.len()).map(|index| keys.get(index).to_string())) {
        variants.push(name.as_bytes());
    }
    variants
}
