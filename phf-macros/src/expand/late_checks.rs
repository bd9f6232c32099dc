//! Checks that wait for the compiler, because they depend on types, constants or `#[cfg]`.
//!
//! They speak of the table's key type through the variable `__phf_key`, an `Option<&K>`,
//! and of the runtime's `__constant` as `__phf`. A path from `$crate` would lose its place in
//! messages.

use std::collections::BTreeMap;

use proc_macro::{Delimiter, TokenStream, TokenTree};

use crate::code::{code, group, located, number, punct};
use crate::parse::attributes::Attributes;
use crate::parse::key::{Content, Key, Leaf};
use crate::parse::table::Entry;

/// An `Option` of a reference to the field of the key type at `path`.
pub fn witness(path: &[(usize, usize)]) -> TokenStream {
    if path.is_empty() {
        return code!("__phf_key");
    }
    let mut pattern = "ref __phf_field".to_owned();
    for (field, fields) in path.iter().rev() {
        let (before, after) = ("_,".repeat(*field), "_,".repeat(fields - field - 1));
        pattern = format!("({before}{pattern},{after})");
    }
    code!(
        "match __phf_key {
             ::core::option::Option::Some(&$pattern) => ::core::option::Option::Some(__phf_field),
             _ => ::core::option::Option::None,
         }",
        pattern = code!(&pattern),
    )
}

/// What the macro assumed of a type when it hashed a literal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Assumption {
    Bytes,
    Caseless,
    Holds { negative: bool, magnitude: u128 },
}

impl Assumption {
    fn of(leaf: &Leaf) -> Option<Self> {
        match leaf.content {
            Content::Array(_) => Some(Self::Bytes),
            Content::Folded(_) | Content::ComputedCaseless { .. } => Some(Self::Caseless),
            Content::Integer {
                negative,
                magnitude,
            } if magnitude > 127 => Some(Self::Holds {
                negative,
                magnitude,
            }),
            _ => None,
        }
    }

    /// The weakest of its kind, of which the strongest implies all.
    fn kind(self) -> Self {
        match self {
            Self::Holds { negative, .. } => Self::Holds {
                negative,
                magnitude: 0,
            },
            other => other,
        }
    }

    fn check(self, leaf: &Leaf, conditions: &[TokenTree]) -> TokenStream {
        let at = leaf.span;
        let key = located(&witness(&leaf.path), at);
        let check = match self {
            Self::Bytes => code!(at at, "__phf::is_bytes($key)", key),
            Self::Caseless => code!(at at, "__phf::is_caseless($key)", key),
            Self::Holds {
                negative,
                magnitude,
            } => code!(
                at at,
                r#"::core::assert!(
                    __phf::holds($key, $negative, $magnitude),
                    "this literal is out of range for the table's key type",
                )"#,
                key,
                negative,
                magnitude,
            ),
        };
        code!("$conditions let () = $check;", conditions, check)
    }
}

/// Statements that fail to compile if a literal does not hash as the macro took it to.
pub fn types(entries: &[Entry]) -> TokenStream {
    let (mut checks, mut strongest) = (Vec::new(), BTreeMap::new());
    for Entry {
        attributes, key, ..
    } in entries
    {
        for leaf in &key.leaves {
            let Some(assumption) = Assumption::of(leaf) else {
                continue;
            };
            if attributes.is_conditional() {
                checks.push(assumption.check(leaf, &attributes.conditions));
                continue;
            }
            let known = strongest.entry((&leaf.path, assumption.kind()));
            let known = known.or_insert((assumption, leaf));
            if assumption > known.0 {
                *known = (assumption, leaf);
            }
        }
    }
    let strongest = strongest.into_values();
    checks.extend(strongest.map(|(assumption, leaf)| assumption.check(leaf, &[])));
    checks.into_iter().collect()
}

/// A block that panics over `__phf_duplicate`, which is two of the `suspects`.
///
/// It calls from the later key to the earlier, so that the compiler's backtrace shows both.
pub fn duplicate(written: &[&Key], suspects: &[usize]) -> TokenStream {
    let (mut firsts, mut seconds) = (Vec::new(), Vec::new());
    for &position in suspects {
        let (at, message) = (written[position].place().0, written[position].spelling());
        let message = format!("duplicate key: this equals the earlier key {message}");
        firsts.push(
            code!(at at, r#"$position => ::core::panic!("{}", $message),"#, position, message),
        );
        seconds.push(code!(at at, "$position => first_given(__phf_first),", position));
    }
    code!(
        "{
             const fn first_given(__phf_first: ::core::primitive::u32) -> ! {
                 match __phf_first { $firsts _ => ::core::unreachable!() }
             }
             let __phf_first = __phf_duplicate.first;
             match __phf_duplicate.second { $seconds _ => first_given(__phf_first) }
         }",
        firsts,
        seconds,
    )
}

/// The position for each of `slots` slots, among the `rows` that `#[cfg]` leaves.
///
/// A row is a key's number for `report`, its attributes and its slot.
pub fn positions<'a>(
    rows: impl Iterator<Item = (usize, (&'a Attributes, usize))>,
    slots: usize,
    report: &TokenStream,
) -> TokenStream {
    let mut list = Vec::new();
    for (position, (attributes, slot)) in rows {
        let row = TokenStream::from_iter([number(position), punct(','), number(slot)]);
        list.extend_from_slice(&attributes.conditions);
        list.extend([group(Delimiter::Parenthesis, row), punct(',')]);
    }
    code!(
        "const {
             &match __phf::positions::<$slots>(&[$list]) {
                 ::core::result::Result::Ok(__phf_positions) => __phf_positions,
                 ::core::result::Result::Err(__phf_duplicate) => $report,
             }
         }",
        slots,
        list,
        report,
    )
}
