//! The statics that hold a module's values, in forms that rustc compiles in linear time.
//!
//! rustc's borrow check takes quadratic time over one `static` that has many borrows, such as a
//! `&[..]` for each row. Each form here avoids that in its own way.

use std::fmt::Display;

use phf_fks_core::__private::width_of;

use super::items::open_item;
use super::literal::DATA_LINTS;
use crate::emit::code::{decimal, put};
use crate::emit::literal::{ByteString, list};

/// The lint that a type from `--value-expr` may trigger.
pub const COMPLEXITY: &str = "clippy::type_complexity";

/// The lint that a lookup of optional values triggers.
pub const NESTED_OPTION: &str = "clippy::option_option";

/// Up to this many elements, an array is written in the plain way, which is the easiest to read.
pub const MOST_PLAIN: usize = 1000;

/// The values that a lookup returns, by their numbers from 0.
pub struct ValueArray {
    /// The type that the lookup returns inside its `Option`.
    pub found: String,
    /// The lints that the values or their type may trigger.
    pub lints: Vec<&'static str>,
    /// The number of values, as source.
    len: String,
    /// The expression for the `Option` of the value with the number `at`.
    element: String,
    statics: String,
}

/// The initialiser of a `static` array.
pub struct Elements {
    /// The type of an element.
    ty: String,
    len: usize,
    source: String,
    /// The lints that `source` may trigger.
    lints: Vec<&'static str>,
}

impl Elements {
    pub fn new(ty: &str, len: usize, source: String, lints: &[&'static str]) -> Self {
        Self {
            ty: ty.to_owned(),
            len,
            source,
            lints: lints.to_vec(),
        }
    }

    /// An array of these expressions, whose type `ty` is `Copy`.
    pub fn listed(
        ty: &str,
        items: impl ExactSizeIterator<Item: Display>,
        lints: &[&'static str],
    ) -> Self {
        let (len, mut source) = (items.len(), list(items));
        if ty.contains('[') {
            source = promoted(ty, len, source);
        }
        Self::new(ty, len, source, lints)
    }

    /// An array of the elements of `table` that have these `numbers`, or of references to them if
    /// `ty` is one. A few more elements may follow.
    ///
    /// rustc runs this loop several times as fast as it compiles an expression for each element.
    pub fn picked(ty: &str, table: &str, mut numbers: Vec<u32>) -> Self {
        /// rustc refuses a constant whose loops run two million times, so each iteration sets
        /// several elements.
        const TURN: usize = 8;

        numbers.resize(numbers.len().next_multiple_of(TURN), 0);
        let len = decimal(numbers.len());
        let borrow = if ty.starts_with('&') { "&" } else { "" };
        let bytes = Option::<Vec<u8>>::from_iter(numbers.iter().map(|&it| it.try_into().ok()));
        let declared = match bytes {
            Some(bytes) => format!(" = {}", ByteString(&bytes)),
            None => format!(": &[u32] = &{}", list(&numbers)),
        };
        let steps = String::from_iter((0..TURN).map(|step| {
            let at = match step {
                0 => "at".to_owned(),
                _ => format!("at + {step}"),
            };
            format!("        items[{at}] = {borrow}table[numbers[{at}] as usize];\n")
        }));
        let source = format!(
            "{{
    let (table, mut at) = (&{table}, 0);
    let numbers{declared};
    let mut items = [{borrow}table[0]; {len}];
    while at < {len} {{
{steps}        at += {TURN};
    }}
    items
}}"
        );
        Self::new(ty, numbers.len(), source, &["clippy::pedantic"])
    }

    fn write(&self, name: &str, source: &mut String) {
        open_item(source, "", &self.lints);
        let (ty, len, array) = (&self.ty, decimal(self.len), &self.source);
        put!(source, "static {name}: [{ty}; {len}] = {array};\n");
    }
}

/// The lints that the user's expressions, or their type, may trigger.
pub fn expression_lints() -> Vec<&'static str> {
    [&DATA_LINTS[..], &[COMPLEXITY]].concat()
}

/// The initialiser of a `static` from an `array` of `len` elements that borrow, and whose type `ty`
/// is `Copy`.
///
/// Behind a `&`, the whole array becomes one constant, in which the borrow check has nothing to do.
pub fn promoted(ty: &str, len: usize, array: String) -> String {
    match len <= MOST_PLAIN {
        true => array,
        false => format!("{{ let all: &[{ty}; {}] = &{array}; *all }}", decimal(len)),
    }
}

impl ValueArray {
    /// The array `name` of `elements`. A lookup gives a copy of one, which has the type `found`.
    pub fn copied(name: &str, found: String, elements: Elements) -> Self {
        let mut array = Self::within(name, found, "");
        elements.write(name, &mut array.statics);
        array.lints = elements.lints;
        array
    }

    /// References into the array `name`, which is written elsewhere.
    pub fn borrowed(name: &str, found: String) -> Self {
        Self::within(name, found, "&")
    }

    fn within(name: &str, found: String, borrow: &str) -> Self {
        Self {
            found,
            lints: Vec::new(),
            len: format!("{name}.len()"),
            element: format!("Some({borrow}{name}[at])"),
            statics: String::new(),
        }
    }

    /// References to the user's `expressions` of the type `ty`.
    ///
    /// If many of them borrow, they go into several arrays. [`promoted`] does not serve, since the
    /// type need not be `Copy`.
    pub fn of_expressions(name: &str, ty: &str, found: String, expressions: &[String]) -> Self {
        const PIECE: usize = 256;

        let mut array = Self::borrowed(name, found);
        array.lints = expression_lints();
        let mut write = |name: &str, ty: &str, len: usize, source: String| {
            Elements::new(ty, len, source, &array.lints).write(name, &mut array.statics);
        };
        let lines = |expressions: &[String]| {
            let lines = expressions.iter().map(|it| format!("    {it},\n"));
            format!("[\n{}]", String::from_iter(lines))
        };
        if expressions.iter().filter(|it| it.contains('&')).count() <= MOST_PLAIN {
            write(name, ty, expressions.len(), lines(expressions));
            return array;
        }
        let mut pieces = Vec::new();
        for (number, piece) in expressions.chunks(PIECE).enumerate() {
            write(&format!("{name}_{number}"), ty, piece.len(), lines(piece));
            pieces.push(format!("&{name}_{number}"));
        }
        write(name, &format!("&[{ty}]"), pieces.len(), list(pieces));
        array.len = decimal(expressions.len());
        array.element = format!("Some(&{name}[at / {PIECE}][at % {PIECE}])");
        array
    }

    /// Lists that lie one after another in the array `name` of `items`, so that no list needs a
    /// pointer. `bounds` has where each starts, and then where the last ends. With `optional`,
    /// `found` is an `Option`, which is `None` for the empty list.
    pub fn of_lists(
        name: &str,
        found: String,
        optional: bool,
        items: Elements,
        bounds: &[u32],
    ) -> Self {
        let (mut statics, function) = (String::new(), format!("{}_list", name.to_lowercase()));
        items.write(name, &mut statics);
        let mut lints = items.lints;
        lints.extend(optional.then_some(NESTED_OPTION));
        let ty = format!("u{}", 8 * width_of(items.len as u128).next_power_of_two());
        let bounds = Elements::listed(&ty, bounds.iter(), &["clippy::unreadable_literal"]);
        bounds.write(&format!("{name}_BOUNDS"), &mut statics);
        let arms = match optional {
            true => "Some((_, [])) => Some(None),\n        Some((_, list)) => Some(Some(list)),",
            false => "Some((_, list)) => Some(list),",
        };
        open_item(&mut statics, "", &["clippy::pedantic", COMPLEXITY]);
        put!(
            &mut statics,
            "\
#[inline]
const fn {function}(at: usize) -> Option<{found}> {{
    let Some((items, _)) = {name}.split_at_checked({name}_BOUNDS[at + 1] as usize) else {{ return None }};
    match items.split_at_checked({name}_BOUNDS[at] as usize) {{
        {arms}
        None => None,
    }}
}}
"
        );
        Self {
            found,
            lints,
            len: format!("{name}_BOUNDS.len() - 1"),
            element: format!("{function}(at)"),
            statics,
        }
    }

    /// The body of a lookup function. `find` is an expression for the `Option` of a value's number.
    pub fn element_at(&self, find: &str) -> String {
        let Self { len, element, .. } = self;
        format!(
            "match {find} {{
        Some(at) if at < {len} => {element},
        _ => None,
    }}"
        )
    }

    /// Appends the statics.
    pub fn write(&self, source: &mut String) {
        source.push_str(&self.statics);
    }
}
