//! What to take from each row: the key, and the value or the fields.

use super::columns::{self, ColumnSpan};
use crate::files::messages::{Advice, Error, Topic, Warnings, quoted};
use crate::files::model::names;
use crate::files::options::values::{FieldSpec, KeyPart, Type, ValueType};
use crate::files::options::{Flag, Options, advice};
use crate::files::read::{Heading, Origin};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Key,
    Value,
    Field,
}

/// A column to read from each row, as the key, the value or a field of the record.
#[derive(Clone)]
pub(super) struct WantedColumn {
    pub role: Role,
    pub place: ColumnSpan,
    /// The name of the field in generated code.
    pub name: String,
    /// The column's name in the file, or else its number.
    pub title: String,
    /// Whether the file gives it a name.
    pub is_titled: bool,
    /// Whether it is a part of the key that `--and-key` adds.
    pub is_added: bool,
    /// `None` if the type is inferred from the values.
    pub ty: Option<ValueType>,
    /// Whether the first row may be a header that was taken for data.
    pub has_no_header: bool,
}

impl WantedColumn {
    fn new(role: Role, place: ColumnSpan, ty: Option<ValueType>, heading: &Heading) -> Self {
        let (title, number) = (place.title(heading), place.first + 1);
        let unnamed = || {
            if role == Role::Field {
                format!("column{number}")
            } else {
                "value".to_owned()
            }
        };
        Self {
            role,
            place,
            name: title.and_then(names::snake_case).unwrap_or_else(unnamed),
            title: title.map_or_else(|| number.to_string(), str::to_owned),
            is_titled: title.is_some(),
            is_added: false,
            ty,
            has_no_header: heading.names.is_empty()
                && matches!(heading.origin, Origin::List | Origin::Table { .. }),
        }
    }

    /// The column's name in messages: "key", "value" or "field x".
    pub(super) fn noun(&self) -> String {
        match self.role {
            Role::Key => "key".to_owned(),
            Role::Value => "value".to_owned(),
            Role::Field => format!("field {}", self.name),
        }
    }

    /// Advice to give this column another type: `change` applied to its present type, which is
    /// `str` by default.
    pub(super) fn advise_type(&self, change: impl FnOnce(ValueType) -> ValueType) -> Advice {
        let ty = change(self.ty.unwrap_or(Type::Str.into())).to_string();
        match self.role {
            _ if self.ty.is_some() => format!("make its type {ty}").into(),
            Role::Key if self.is_added => format!("give it as {}:{ty}", self.title).into(),
            Role::Key => advice!("use {} {ty}", KeyType),
            Role::Value => Advice::flag(Flag::ValueType.name(), &ty).between("use ", ""),
            Role::Field => Advice::flag(Flag::Field.name(), &format!("{}:{ty}", self.title))
                .between("list it as ", ""),
        }
    }
}

/// Which fields are in the struct, and which have an index.
#[derive(Default)]
pub(super) struct FieldUse {
    /// How many of the first fields are in the struct. The rest are read only for an index.
    pub shown: usize,
    pub indexed: Vec<usize>,
}

/// What to take from each row.
pub(super) struct Wants {
    /// The parts of the key.
    pub keys: Vec<WantedColumn>,
    /// The fields of a record, or else the value if there is one.
    pub fields: Vec<WantedColumn>,
    pub uses: FieldUse,
}

/// Decides what to take from each row of a file with this `heading`.
pub(super) fn wants(
    heading: &Heading,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Wants, Error> {
    let find = |part: &KeyPart| columns::find(&part.column, Flag::AndKey, heading);
    let added = options
        .and_keys
        .iter()
        .map(find)
        .collect::<Result<Vec<_>, _>>()?;
    let (key, value) = match added.is_empty() {
        true => columns::key_and_value(heading, options, warnings)?,
        false => columns::beside_parts(&added, heading, options)?,
    };
    let key_type = options
        .key_type
        .or(options.enumerates_keys().then_some(Type::Str));
    let mut keys = vec![WantedColumn::new(
        Role::Key,
        key,
        key_type.map(ValueType::from),
        heading,
    )];
    keys.extend(
        added
            .into_iter()
            .zip(&options.and_keys)
            .map(|(place, part)| WantedColumn {
                is_added: true,
                ..WantedColumn::new(Role::Key, place, part.ty, heading)
            }),
    );
    if options.record.is_some() {
        let (fields, uses) = fields(&keys, heading, options, warnings)?;
        return Ok(Wants { keys, fields, uses });
    }
    let ty = options
        .value_type
        .or(options.value_expr.as_ref().map(|_| Type::Str.into()));
    let value = value.map(|place| WantedColumn::new(Role::Value, place, ty, heading));
    if let Some(value) = value
        .as_ref()
        .filter(|value| value.place.end.is_some() && !ty.is_some_and(ValueType::is_list))
    {
        return Err(Error::usage("a run of columns is a list")
            .advising(value.advise_type(ValueType::into_list)));
    }
    let (fields, uses) = (Vec::from_iter(value), FieldUse::default());
    Ok(Wants { keys, fields, uses })
}

/// A placeholder value column for a file with no rows, so that its empty table still has the
/// requested type.
pub(super) fn value_in_empty_file(heading: &Heading, options: &Options) -> WantedColumn {
    WantedColumn::new(Role::Value, ColumnSpan::one(0), options.value_type, heading)
}

/// The fields of a record: those of `--field`, or else every column, and then any that only an
/// `--index` needs.
fn fields(
    keys: &[WantedColumn],
    heading: &Heading,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<(Vec<WantedColumn>, FieldUse), Error> {
    let field = |place: ColumnSpan, ty: Option<ValueType>| {
        // A column of the key is read as it is there, unless it holds ranges.
        let key = keys
            .iter()
            .find(|key| key.place == place && place.end.is_none());
        let as_key = key.and_then(|key| key.ty);
        let as_key = as_key.filter(|ty| !(options.reads_ranges() && ty.item().has_radix()));
        let mut ty = ty.or(as_key);
        if let (Some(ty), Some(as_key)) = (ty.as_mut(), as_key) {
            if ty.item().has_radix() && as_key.item().has_radix() {
                ty.radix = ty.radix.or(as_key.radix).or(options.radix);
            }
        }
        let ty = match place.end {
            Some(_) => Some(ty.unwrap_or(Type::Str.into()).into_list()),
            None => ty,
        };
        WantedColumn::new(Role::Field, place, ty, heading)
    };
    let named = |spec: &FieldSpec| {
        let mut want = field(columns::find(&spec.column, Flag::Field, heading)?, spec.ty);
        if heading.width == 0 {
            want.name = names::snake_case(spec.column.as_str()).unwrap_or(want.name);
        }
        want.name = spec.name.clone().unwrap_or(want.name);
        Ok(want)
    };
    let mut fields: Vec<WantedColumn> = options
        .fields
        .iter()
        .map(named)
        .collect::<Result<_, Error>>()?;
    if fields.is_empty() {
        let places = columns::outer_names(heading)
            .into_iter()
            .chain((0..heading.width).map(ColumnSpan::one));
        fields.extend(places.map(|place| field(place, None)));
    }

    let mut uses = FieldUse {
        shown: fields.len(),
        indexed: Vec::new(),
    };
    for column in &options.indexes {
        let by_field_name = |fields: &[WantedColumn]| {
            fields
                .iter()
                .position(|field| field.name == column.as_str())
        };
        let position = match (
            options.field_named(column),
            columns::find(column, Flag::Index, heading),
        ) {
            (Some(position), _) => position,
            (None, Ok(place)) => match fields.iter().position(|field| field.place == place) {
                Some(position) if heading.width > 0 => position,
                _ => by_field_name(&fields)
                    .filter(|_| heading.width == 0)
                    .unwrap_or_else(|| {
                        fields.push(field(place, None));
                        fields.len() - 1
                    }),
            },
            (None, Err(error)) => by_field_name(&fields).ok_or(error)?,
        };
        if !uses.indexed.contains(&position) {
            uses.indexed.push(position);
        }
    }
    make_distinct(&mut fields, &uses.indexed, options, warnings);
    Ok((fields, uses))
}

/// Adds a number to each field name that clashes with another. A name from `--field NAME=COL` is
/// never changed. `indexed` has the positions of the fields with an index.
fn make_distinct(
    fields: &mut [WantedColumn],
    indexed: &[usize],
    options: &Options,
    warnings: &mut Warnings,
) {
    let mut order: Vec<usize> = (0..fields.len()).collect();
    order.sort_by_key(|&position| {
        options
            .fields
            .get(position)
            .is_none_or(|spec| spec.name.is_none())
    });
    let names = names::distinct(
        order
            .iter()
            .map(|&position| fields[position].name.clone())
            .collect(),
    );
    let has_outer_name = (fields.iter())
        .find(|field| field.name == "name")
        .is_some_and(|field| field.title == "@name");
    for (position, name) in order.into_iter().zip(names) {
        if fields[position].name == "name" && name != "name" && has_outer_name {
            let lookup = indexed
                .contains(&position)
                .then(|| format!(", and its lookup is `by_{name}`"));
            warnings.add(Topic::FieldName, None, || {
                format!(
                    "the outer names are the field `name`, so the member {} is the field `{name}`{}; \
                     --field NAME=COL chooses the names, as in --field id=@name --field name",
                    quoted(&fields[position].title), lookup.unwrap_or_default()
                )
            });
        }
        fields[position].name = name;
    }
}
