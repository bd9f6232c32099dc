//! The key types and their values, which the build script and the tests share.

use std::marker::PhantomData;

use phf::PhfHash;

#[derive(Debug, PartialEq, Eq, Hash, PhfHash)]
#[phf(fmt_const)]
pub struct Name<'a> {
    pub prefix: &'a str,
    pub local: &'a str,
    pub r#type: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PhfHash)]
#[phf(fmt_const = crate::keys::Kind)]
pub enum Kind {
    Element = -1,
    Attribute = 7,
}

/// Every split of a word into two fields. The hash must tell them apart by the fields' boundary.
pub fn names(word: &str) -> Vec<Name<'_>> {
    let splits = (0..=word.len()).map(|at| word.split_at(at));
    let names = |(prefix, local)| {
        [Kind::Element, Kind::Attribute].map(|r#type| Name {
            prefix,
            local,
            r#type,
        })
    };
    splits.flat_map(names).collect()
}

/// A marker for `Id<T>`, which does not implement `PhfHash` itself.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct User;

#[derive(Debug, PartialEq, Eq, Hash, PhfHash)]
#[phf(fmt_const)]
pub struct Id<T>(pub u32, pub PhantomData<T>);

#[derive(Debug, PartialEq, Eq, Hash, PhfHash)]
#[phf(fmt_const)]
pub struct Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PhfHash)]
#[phf(fmt_const)]
#[repr(C, packed)]
pub struct Unaligned<T>(pub u8, pub T);

#[derive(Debug, PartialEq, Eq, Hash, PhfHash)]
#[phf(fmt_const)]
pub struct Edge<M, W: Copy = u64, const N: usize = 2>
where
    W: Eq,
{
    pub ends: [Id<M>; N],
    pub weight: Unaligned<W>,
    pub rest: (Unit, bool),
}

pub fn edges(count: u32) -> Vec<Edge<User>> {
    let edge = |n: u32| Edge {
        ends: [n % 3, n / 3 % 3].map(|id| Id(id, PhantomData)),
        weight: Unaligned((n / 9 % 2) as u8, u64::from(n / 36) << 40),
        rest: (Unit, n / 18 % 2 == 1),
    };
    (0..count).map(edge).collect()
}
