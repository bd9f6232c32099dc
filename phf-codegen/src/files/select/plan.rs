//! What to take from each row: the key, and the value or the fields.

use super::Context;
use super::columns::{self, ColumnSpan};
use crate::files::messages::{Advice, Error, Topic, quoted};
use crate::files::model::names;
use crate::files::options::{Flag, KeyPart, Type, ValueType, advice};
use crate::files::read::Heading;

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
    pub(super) fn new(
        role: Role,
        place: ColumnSpan,
        ty: Option<ValueType>,
        heading: &Heading,
    ) -> Self {
        let (title, number) = (place.title(heading), place.first + 1);
        let unnamed = || match role {
            Role::Field => format!("column{number}"),
            _ => "value".to_owned(),
        };
        Self {
            role,
            place,
            name: title.and_then(names::snake_case).unwrap_or_else(unnamed),
            title: title.map_or_else(|| number.to_string(), str::to_owned),
            is_titled: title.is_some(),
            is_added: false,
            ty,
            has_no_header: heading.names.is_empty() && heading.origin.is_list_or_table(),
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

impl Context<'_> {
    /// Decides what to take from each row of the file.
    pub(super) fn wants(&mut self) -> Result<Wants, Error> {
        let (heading, options) = (self.heading, self.options);
        let find = |part: &KeyPart| columns::find(&part.column, Flag::AndKey, heading);
        let added = Result::<Vec<_>, _>::from_iter(options.and_keys.iter().map(find))?;
        let (key, value) = self.key_and_value(&added)?;
        let key_type = options
            .key_type
            .or(options.enumerates_keys().then_some(Type::Str));
        let part = |place, ty| WantedColumn::new(Role::Key, place, ty, heading);
        let mut keys = vec![part(key, key_type.map(ValueType::from))];
        for (place, given) in added.into_iter().zip(&options.and_keys) {
            keys.push(WantedColumn {
                is_added: true,
                ..part(place, given.ty)
            });
        }
        if options.record.is_some() {
            return self.record(keys);
        }
        let code = options.value_expr.as_ref().map(|_| Type::Str.into());
        let ty = options.value_type.or(code);
        let fields =
            Vec::from_iter(value.map(|place| WantedColumn::new(Role::Value, place, ty, heading)));
        if value.is_some_and(|place| place.end.is_some()) && !ty.is_some_and(ValueType::is_list) {
            let advice = fields[0].advise_type(ValueType::into_list);
            return Err(Error::usage("a run of columns is a list").advising(advice));
        }
        let uses = FieldUse::default();
        Ok(Wants { keys, fields, uses })
    }

    /// The `keys`, and the fields of a record: those of `--field`, or else every column, and then any
    /// that only an `--index` needs.
    fn record(&mut self, keys: Vec<WantedColumn>) -> Result<Wants, Error> {
        let (heading, options) = (self.heading, self.options);
        let mut fields = Vec::new();
        for spec in &options.fields {
            let place = columns::find(&spec.column, Flag::Field, heading)?;
            let mut want = self.field(place, spec.ty, &keys);
            if heading.width == 0 {
                want.name = names::snake_case(spec.column.as_str()).unwrap_or(want.name);
            }
            want.name = spec.name.clone().unwrap_or(want.name);
            fields.push(want);
        }
        if fields.is_empty() {
            fields.extend(columns::all(heading).map(|place| self.field(place, None, &keys)));
        }

        let (shown, mut indexed) = (fields.len(), Vec::new());
        for column in &options.indexes {
            let by_name = fields.iter().position(|it| it.name == column.as_str());
            let place = columns::find(column, Flag::Index, heading);
            let position = match (options.field_named(column), place) {
                (Some(position), _) => position,
                (None, Err(error)) => by_name.ok_or(error)?,
                (None, Ok(place)) => {
                    let by_place = fields.iter().position(|field| field.place == place);
                    let found = if heading.width > 0 { by_place } else { by_name };
                    found.unwrap_or_else(|| {
                        fields.push(self.field(place, None, &keys));
                        fields.len() - 1
                    })
                }
            };
            if !indexed.contains(&position) {
                indexed.push(position);
            }
        }
        self.make_distinct(&mut fields, &indexed);
        let uses = FieldUse { shown, indexed };
        Ok(Wants { keys, fields, uses })
    }

    /// A field of the record. A column of the `keys` is read as it is there, unless it holds ranges.
    fn field(
        &self,
        place: ColumnSpan,
        ty: Option<ValueType>,
        keys: &[WantedColumn],
    ) -> WantedColumn {
        let key = keys
            .iter()
            .find(|key| key.place == place && place.end.is_none());
        let as_key = key.and_then(|key| key.ty);
        let as_key = as_key.filter(|ty| !(self.options.reads_ranges() && ty.item().has_radix()));
        let mut ty = ty.or(as_key);
        if let (Some(ty), Some(as_key)) = (ty.as_mut(), as_key) {
            if ty.item().has_radix() && as_key.item().has_radix() {
                ty.radix = ty.radix.or(as_key.radix).or(self.options.radix);
            }
        }
        if place.end.is_some() {
            ty = Some(ty.unwrap_or(Type::Str.into()).into_list());
        }
        WantedColumn::new(Role::Field, place, ty, self.heading)
    }

    /// Adds a number to each field name that clashes with another. A name from `--field NAME=COL` is
    /// never changed. `indexed` has the positions of the fields with an index.
    fn make_distinct(&mut self, fields: &mut [WantedColumn], indexed: &[usize]) {
        let mut order: Vec<usize> = (0..fields.len()).collect();
        let specs = &self.options.fields;
        order.sort_by_key(|&at| specs.get(at).is_none_or(|spec| spec.name.is_none()));
        let names = names::distinct(order.iter().map(|&at| fields[at].name.clone()).collect());
        let first_name = fields.iter().find(|field| field.name == "name");
        let has_outer_name = first_name.is_some_and(|field| field.title == "@name");
        for (position, name) in order.into_iter().zip(names) {
            if fields[position].name == "name" && name != "name" && has_outer_name {
                let lookup = indexed
                    .contains(&position)
                    .then(|| format!(", and its lookup is `by_{name}`"));
                self.warnings.add(Topic::FieldName, None, || {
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
}
