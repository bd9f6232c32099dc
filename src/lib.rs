//! Constant maps and sets with perfect hashing, made at compile time.
//!
//! A lookup compares at most one key, however large the table. It needs no allocation, no start-up
//! work and no `std`. The crate replaces rust-phf with a change to `Cargo.toml` alone, apart from
//! the rare cases in `docs/migration.md`. It is not published, so point Cargo at a clone, or at its URL with `git =`:
//!
//! ```toml
//! [dependencies]
//! phf = { package = "phf-fks", path = "../phf-fks", features = ["macros"] }
//! ```
//!
//! ```
//! # #[cfg(feature = "macros")] {
//! # use phf_fks as phf;
//! static PORTS: phf::Map<&str, u16> = phf::phf_map! {
//!     "http" | "www" => 80,
//!     "https" => 443,
//! };
//!
//! assert_eq!(PORTS.get("https"), Some(&443));
//! assert_eq!(PORTS.get("gopher"), None);
//! # }
//! ```
//!
//! # Choosing a table
//!
//! | your keys | use |
//! |---|---|
//! | are written in the source | [`phf_map!`], [`phf_set!`], [`phf_ordered_map!`], [`phf_ordered_set!`] |
//! | are a constant array or slice | [`const_map!`], [`const_set!`], which need no feature |
//! | choose which code runs | [`phf_match!`] |
//! | are in a list, CSV, JSON, TOML, YAML or gperf file | [`phf_include!`], [`phf_items!`], or the `phf` command |
//! | come from a build script | the crate `phf-fks-codegen` |
//! | are very many, or in a table file | [`PackedMap`], [`PackedSet`] |
//! | are known at start-up | [`FrozenMap`], [`FrozenSet`] |
//! | change while the program runs | [`dict`] |
//!
//! Keys are strings, byte strings, integers, `char`s, `bool`s, tuples of those, and any type with
//! [`PhfHash`](trait@PhfHash) and [`PhfBorrow`].
//!
//! # Features
//!
//! The `phf_` macros need the feature `macros`, and those that read key files need `files`.
//! `docs/tables.md` lists all the features.

#![no_std]
#![warn(missing_docs)]
// The overview links to items of every feature.
#![cfg_attr(
    not(all(feature = "files", feature = "dict")),
    allow(rustdoc::broken_intra_doc_links)
)]

mod constant;
mod disabled;
#[cfg(feature = "macros")]
mod macros;

pub use phf_fks_core::*;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub use phf_fks_macros as __macros;
/// Lets a fieldless enum, or a struct of keys, be the key type of a table.
///
/// It implements [`PhfHash`](trait@PhfHash) and [`PhfBorrow`]. The type must be `Eq` too.
///
/// An enum hashes as its discriminant, and its variants can be a macro's keys:
///
/// ```
/// # use phf_fks as phf;
/// #[derive(PartialEq, Eq, phf::PhfHash)]
/// enum Suit {
///     Hearts,
///     Spades,
/// }
///
/// static SIGNS: phf::Map<Suit, char> = phf::phf_map! { Suit::Hearts => '♥', Suit::Spades => '♠' };
///
/// assert_eq!(SIGNS[&Suit::Spades], '♠');
/// ```
///
/// A struct hashes as the tuple of its fields, less any `PhantomData`, so its `Eq` must compare
/// them all. A constant of the struct can be a macro's key. A build script needs [`FmtConst`] as
/// well:
///
/// ```
/// # use phf_fks as phf;
/// #[derive(PartialEq, Eq, phf::PhfHash)]
/// #[phf(fmt_const = crate::keys::Route)]
/// pub struct Route<'a> {
///     pub port: u16,
///     pub path: &'a str,
/// }
/// ```
///
/// | option | effect |
/// |---|---|
/// | `#[phf(fmt_const)]` | implements [`FmtConst`] too. The type must be in scope, and its fields visible, where the source is included. |
/// | `#[phf(fmt_const = path::to::Type)]` | the same, with this path for the type |
/// | `#[phf(crate = other::phf)]` | for a crate that reaches this one only through a re-export |
#[cfg(feature = "macros")]
pub use phf_fks_macros::PhfHash;
