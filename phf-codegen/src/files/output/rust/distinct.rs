//! Stores each distinct value of a lookup once, and numbers the values.

use std::collections::HashMap;

use super::value_array::{Elements, MOST_PLAIN, ValueArray};
use crate::files::model::Targets;

/// The items of the lists that a lookup returns. A number stands for each item.
pub(super) struct ListItems<'a> {
    /// The type of an item.
    pub ty: String,
    /// The lints that the items' expressions may trigger.
    pub lints: Vec<&'static str>,
    /// The items of the key that has these targets.
    pub of: &'a dyn Fn(&[u32]) -> Vec<u32>,
    /// Appends the expression for an item.
    pub write: &'a dyn Fn(u32, &mut String),
    /// An array that has every item, if there is one, and each item's index in it unless that is
    /// the item's own number.
    pub table: Option<(String, Option<&'a [u32]>)>,
}

/// The array `name` of the expressions that `spell` gives for `targets`, and each key's position in
/// it. They are of type `ty`, and a lookup returns them as `found`.
pub(super) fn values(
    name: &str,
    [ty, found]: [String; 2],
    lints: Vec<&'static str>,
    targets: &Targets,
    spell: impl Fn(&[u32]) -> String,
) -> (ValueArray, Vec<u32>) {
    let (firsts, numbers) = number(targets, &spell);
    let elements = Elements::listed(&ty, firsts.into_iter().map(spell), &lints);
    (ValueArray::copied(name, found, elements), numbers)
}

/// As [`values`], for lists. With `optional`, the empty list stands for `None`.
pub(super) fn lists(
    name: &str,
    found: String,
    optional: bool,
    targets: &Targets,
    list: ListItems<'_>,
) -> (ValueArray, Vec<u32>) {
    let spell = |items: &[u32]| {
        let mut source = String::new();
        for (position, &item) in items.iter().enumerate() {
            source.push_str(if position > 0 { ", " } else { "" });
            (list.write)(item, &mut source);
        }
        source
    };
    let (firsts, numbers) = number(targets, |members| spell(&(list.of)(members)));
    let (mut items, mut bounds) = (Vec::new(), vec![0]);
    for members in firsts {
        items.extend((list.of)(members));
        bounds.push(items.len() as u32);
    }
    let elements = match list.table.filter(|_| items.len() > MOST_PLAIN) {
        Some((table, indexes)) => {
            let index = |&item: &u32| indexes.map_or(item, |it| it[item as usize]);
            Elements::picked(&list.ty, &table, items.iter().map(index).collect())
        }
        None => Elements::listed(&list.ty, items.chunks(1).map(spell), &list.lints),
    };
    let array = ValueArray::of_lists(name, found, optional, elements, &bounds);
    (array, numbers)
}

/// Numbers the keys of `targets`, so that those to which `spell` gives the same text share a
/// number. Returns the targets of the first key with each number, and each key's number.
fn number(targets: &Targets, spell: impl Fn(&[u32]) -> String) -> (Vec<&[u32]>, Vec<u32>) {
    let (mut known, mut firsts, mut numbers) = (HashMap::new(), Vec::new(), Vec::<u32>::new());
    for key in 0..targets.runs.len() {
        let members = targets.of(key);
        numbers.push(match numbers.last() {
            // Consecutive keys of a range share their rows, so their text is built only once.
            Some(&last) if members == targets.of(key - 1) => last,
            _ => *known.entry(spell(members)).or_insert_with(|| {
                firsts.push(members);
                firsts.len() as u32 - 1
            }),
        });
    }
    (firsts, numbers)
}
