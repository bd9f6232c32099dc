//! The enums and the record's struct of a header.

use super::linkage::Function;
use super::names::{join, of_type, unreserved};
use super::values::{constant, declare, literal, type_name, zero};
use crate::emit::c;
use crate::emit::code::put;
use crate::files::messages::joined;
use crate::files::model::{Catalog, DatumList, Field, names};

/// An enum with a constant for each of some texts. The constants count from 0.
pub(super) struct Enum<'a> {
    pub name: String,
    constants: Vec<String>,
    texts: &'a DatumList,
}

impl<'a> Enum<'a> {
    /// A constant is `Name_Variant`. The mixed case keeps it apart from macros such as `SIZE_MAX`.
    pub(super) fn new(name: &str, texts: &'a DatumList) -> Self {
        let variants = texts.variant_names();
        Self {
            name: of_type(name),
            constants: variants.iter().map(|variant| join(name, variant)).collect(),
            texts,
        }
    }

    pub(super) fn write(&self, source: &mut String) {
        let name = &self.name;
        // C has no empty enum.
        let constants = match self.constants.is_empty() {
            true => join(name, "none"),
            false => self.constants.join(",\n    "),
        };
        put!(source, "\ntypedef enum {name} {{\n");
        put!(source, "    {constants}\n}} {name};\n");
    }

    /// The function that gives a constant's text. `header` is the header's name.
    pub(super) fn as_str(&self, header: &str) -> Function {
        let name = &self.name;
        let texts = c::list(self.texts.iter().map(|text| literal(text, header)));
        Function {
            comment: "The text that a constant stands for.".to_owned(),
            signature: format!("const char *{}({name} value)", join(name, "as_str")),
            body: format!(
                "    static const char *const texts_[] = {};\n    return texts_[value];\n",
                texts.replace('\n', "\n    ")
            ),
        }
    }
}

/// A field of the catalog, with its C type.
pub(super) struct Column<'a> {
    pub field: &'a Field,
    pub enumeration: Option<Enum<'a>>,
    /// The type of one item.
    pub ty: String,
    /// The header's name.
    header: &'a str,
}

impl<'a> Column<'a> {
    /// `name` is the header's, which an enum takes as a prefix unless the user named it.
    pub(super) fn new(field: &'a Field, name: &'a str, is_named: bool) -> Self {
        let enumeration = field.variants.as_ref().map(|variants| match is_named {
            true => Enum::new(&variants.name, &variants.texts),
            false => Enum::new(&join(name, &variants.name), &variants.texts),
        });
        let ty = match &enumeration {
            Some(enumeration) => enumeration.name.clone(),
            None => type_name(field.items.ty(), name),
        };
        Self {
            field,
            enumeration,
            ty,
            header: name,
        }
    }

    /// The initialiser of the item at this position among all of the field's.
    pub(super) fn item(&self, at: usize) -> String {
        match self.enumeration.as_ref().zip(self.field.variants.as_ref()) {
            Some((enumeration, variants)) => {
                enumeration.constants[variants.numbers[at] as usize].clone()
            }
            None => literal(self.field.items.get(at), self.header),
        }
    }

    /// The type and name of the member that says how long a list is, or whether an option is there.
    fn companion(&self) -> Option<(&'static str, String)> {
        let field = self.field;
        match (field.ty.list, field.ty.optional) {
            (true, _) => Some(("size_t", join(&field.name, "len"))),
            (false, true) => Some(("bool", join("has", &field.name))),
            (false, false) => None,
        }
    }

    /// The initialisers of the field's member in `row`, and of its companion: the `_len` or `has_`
    /// member. The items of lists are in the array `items`.
    fn initialisers(&self, row: usize, items: &str) -> String {
        let (ty, range) = (self.field.ty, self.field.rows.get(row));
        match (ty.list, ty.optional, range.is_empty()) {
            (true, ..) => format!("{items} + {}, {}", range.start, range.len()),
            (false, false, _) => self.item(range.start),
            (false, true, false) => self.item(range.start) + ", true",
            (false, true, true) if self.enumeration.is_some() => format!("({}) 0, false", self.ty),
            (false, true, true) => format!("{}, false", zero(ty.item())),
        }
    }
}

/// Appends the struct `name`.
pub(super) fn write_struct(name: &str, columns: &[Column<'_>], source: &mut String) {
    // In C++ a member may not take the name of a type that the struct uses. Fields come before
    // companions, so that a clash renames the companion.
    let enums = columns.iter().flat_map(|column| &column.enumeration);
    let mut members = Vec::from_iter(enums.map(|it| it.name.clone()));
    let first = members.len();
    members.extend(columns.iter().map(|column| unreserved(&column.field.name)));
    members.extend(columns.iter().filter_map(|it| Some(it.companion()?.1)));
    let members = names::distinct(members);
    let (fields, companions) = members[first..].split_at(columns.len());
    let mut companions = companions.iter();

    put!(source, "\ntypedef struct {name} {{\n");
    for (column, member) in columns.iter().zip(fields) {
        let ty = match column.field.ty.list {
            true => constant(&column.ty) + " *",
            false => column.ty.clone(),
        };
        put!(source, "    {};\n", declare(&ty, member));
        if let Some((ty, _)) = column.companion() {
            let member = companions.next().expect("it was named above");
            put!(source, "    {ty} {member};\n");
        }
    }
    put!(source, "}} {name};\n");
}

/// Appends the array `records` of the struct `name`, after the items of its lists.
pub(super) fn write_records(
    (name, records): (&str, &str),
    catalog: &Catalog,
    columns: &[Column<'_>],
    source: &mut String,
) {
    let items = |position: usize| format!("{records}_items{position}");
    for (position, column) in columns.iter().enumerate() {
        if column.field.ty.list {
            let list = Vec::from_iter((0..column.field.items.len()).map(|at| column.item(at)));
            write_array(&column.ty, &items(position), &list, source);
        }
    }
    let record = |row| {
        let members = columns.iter().enumerate();
        let members = members.map(|(position, column)| column.initialisers(row, &items(position)));
        format!("{{{}}}", joined(members, ", "))
    };
    let elements = Vec::from_iter((0..catalog.rows).map(record));
    write_array(name, records, &elements, source);
}

/// Appends a constant array. C has no empty one, so without `elements` it is a variable of one
/// element, which needs no initialiser whatever its type.
pub(super) fn write_array(ty: &str, name: &str, elements: &[String], source: &mut String) {
    if elements.is_empty() {
        return put!(source, "\nstatic {}[1];\n", declare(ty, name));
    }
    let (ty, list) = (constant(ty), c::list(elements));
    put!(source, "\nstatic {ty} {name}[] = {list};\n");
}
