//! The module `fks` of `--keep-ranges`: sorted ranges, and a binary search over them.

use super::items::UNFORMATTED;
use crate::emit::code::{decimal, put};
use crate::emit::literal::list;
use crate::emit::rust::Imports;
use crate::files::model::{Ranges, rank};
use crate::files::options::Type;

/// The source of `LEN`. A count beyond a target's `usize` is `usize::MAX` there.
fn len_source(ranges: &Ranges) -> String {
    let keys = decimal(ranges.keys);
    match u128::BITS - ranges.keys.leading_zeros() {
        ..=16 => keys,
        bits @ ..=64 => {
            format!("if usize::BITS < {bits} {{ usize::MAX }} else {{ {keys}_u64 as usize }}")
        }
        _ => "usize::MAX".to_owned(),
    }
}

/// Appends `mod fks`, with `find(key)` and `keys()`.
///
/// `find` returns the item of `values` for the key's range, or the key's position if `values` is
/// `None`.
pub(super) fn write_module(ty: Type, ranges: &Ranges, values: Option<&[u32]>, source: &mut String) {
    let found = values.map_or(ranges.position_type(), |_| Type::Usize);
    let (prelude, len) = (Imports::Iterators.prelude(), len_source(ranges));
    put!(
        source,
        "
/// The ranges of keys, and the search over them.
{UNFORMATTED} #[allow(dead_code, clippy::pedantic)]
mod fks {{
{prelude}    pub(super) const LEN: usize = {len};

"
    );
    let (find, keys) = match ranges.ranges.is_empty() {
        true => (
            "let _ = key;\n        None".to_owned(),
            "[].iter().copied()".to_owned(),
        ),
        false => Search::write_arrays(ty, ranges, values, source).bodies(found),
    };
    put!(
        source,
        "    #[inline]
    pub(super) const fn find(key: {ty}) -> Option<{found}> {{
        {find}
    }}

    pub(super) fn keys() -> impl ExactSizeIterator<Item = {ty}> + Clone {{
        {keys}
    }}
}}
"
    );
}

/// The types of the arrays that the search reads.
struct Search {
    key: Type,
    /// The unsigned type in which the search computes.
    word: Type,
    first: Type,
    span: Type,
    /// The item type of `VALUES`.
    values: Type,
    /// Whether `VALUES` holds the position of each range's first key, because the file has no
    /// values.
    has_positions: bool,
    /// The type of `ORDER`, which a sorted file does not need.
    order: Option<Type>,
}

impl Search {
    /// Appends the constants. There is at least one range.
    fn write_arrays(
        key: Type,
        ranges: &Ranges,
        values: Option<&[u32]>,
        source: &mut String,
    ) -> Self {
        let (word, mask) = match key.width() {
            Some(16) => (Type::U128, u128::MAX),
            Some(8) => (Type::U64, u64::MAX.into()),
            _ => (Type::U32, u32::MAX.into()),
        };
        let in_file = &ranges.ranges;
        let mut sorted: Vec<usize> = (0..in_file.len()).collect();
        sorted.sort_unstable_by_key(|&range| in_file[range].first);
        let mut order = vec![0; sorted.len()];
        for (place, &range) in (0..).zip(&sorted) {
            order[range] = place;
        }
        let least = in_file[sorted[0]].first;
        let least_bits = decimal(rank(key, least) & mask);

        put!(
            source,
            "    /// The least key.\n    const LEAST: {word} = {least_bits};\n\n"
        );

        let mut array = |name, doc, item: &dyn Fn(usize) -> u128| {
            let items: Vec<u128> = sorted.iter().map(|&range| item(range)).collect();
            write_array(name, doc, &items, source)
        };
        let first = array(
            "FIRST",
            "The first key of each range, less `LEAST`, in ascending order.",
            &|range| in_file[range].first - least,
        );
        let span = array(
            "SPAN",
            "The last key of each range, less its first.",
            &|range| in_file[range].last - in_file[range].first,
        );
        let doc = match values {
            Some(_) => "The position of each range's value.",
            None => "The position of each range's first key.",
        };
        let value = |range: usize| values.map_or(ranges.positions[range], |it| it[range].into());
        let value_type = array("VALUES", doc, &value);
        let doc = "The ranges in the order of their file.";
        Self {
            key,
            word,
            first,
            span,
            values: value_type,
            has_positions: values.is_none(),
            order: (!order.is_sorted()).then(|| write_array("ORDER", doc, &order, source)),
        }
    }

    /// The bodies of `find` and `keys`. `found` is the type that `find` returns.
    fn bodies(&self, found: Type) -> (String, String) {
        let bits = cast("key", self.key, self.word);
        let middle = cast("FIRST[range + half]", self.first, self.word);
        let first = cast("FIRST[range]", self.first, self.word);
        let span = cast("SPAN[range]", self.span, self.word);
        let mut value = cast("VALUES[range]", self.values, found);
        if self.has_positions {
            value = format!("{value} + {}", cast("step", self.word, found));
        }
        let word = self.word;
        let find = format!(
            "let offset = {word}::wrapping_sub({bits}, LEAST);
        // Find the last range that starts at or before the key.
        let (mut range, mut left) = (0, FIRST.len());
        while left > 1 {{
            let half = left / 2;
            if offset >= {middle} {{
                range += half;
            }}
            left -= half;
        }}
        let step = offset - {first};
        if step > {span} {{ None }} else {{ Some({value}) }}"
        );
        let range = self
            .order
            .map_or("next".to_owned(), |ty| cast("ORDER[next]", ty, Type::Usize));
        let key = match self.key {
            Type::Char => "char::from_u32(bits).unwrap_or_default()".to_owned(),
            ty => cast("bits", word, ty),
        };
        let keys = format!(
            "let (mut next, mut step) = (0, 0);
        (0..LEN).map(move |_| {{
            let range = {range};
            let bits = LEAST.wrapping_add({first} + step);
            (next, step) = if step == {span} {{ (next + 1, 0) }} else {{ (next, step + 1) }};
            {key}
        }})"
        );
        (find, keys)
    }
}

/// Appends a `static` of the narrowest type that holds `items`, and returns that type.
fn write_array(name: &str, doc: &str, items: &[u128], source: &mut String) -> Type {
    let bits = items.iter().fold(0, |bits, item| bits | item);
    let ty = match u128::BITS - bits.leading_zeros() {
        ..=8 => Type::U8,
        9..=16 => Type::U16,
        17..=32 => Type::U32,
        33..=64 => Type::U64,
        _ => Type::U128,
    };
    let (len, list) = (decimal(items.len()), list(items).replace('\n', "\n    "));
    put!(
        source,
        "    /// {doc}\n    static {name}: [{ty}; {len}] = {list};\n\n"
    );
    ty
}

fn cast(expression: &str, from: Type, to: Type) -> String {
    match from == to {
        true => expression.to_owned(),
        false => format!("{expression} as {to}"),
    }
}
