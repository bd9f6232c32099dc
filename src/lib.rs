//! Constant maps and sets with perfect hashing, made at compile time.
//!
//! A lookup reads one bucket and compares one key, whatever the table. It needs no allocation, no
//! start-up work and no `std`. The crate replaces rust-phf with a change to `Cargo.toml` alone:
//!
//! ```toml
//! [dependencies]
//! phf = { package = "phf-fks", version = "0.1", features = ["macros"] }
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
//! | choose which code runs | [`phf_match!`] |
//! | are in a list, CSV, JSON or gperf file | [`phf_include!`], or the `phf` command |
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
//! | feature | adds |
//! |---|---|
//! | `std` (default) | `alloc`, and threads for the construction of large tables |
//! | `alloc` | the tables that are built at run time, and `String` and `Vec` keys |
//! | `macros` | the macros, and `#[derive(PhfHash)]` |
//! | `files` | `macros`, and `phf_include!` |
//! | `dict` | the dynamic dictionaries |
//! | `serde` | `Serialize` for the tables |
//! | `unicase`, `uncased` | those crates' case-insensitive strings as keys |

#![no_std]
#![warn(missing_docs)]
// The overview links to items of every feature.
#![cfg_attr(
    not(all(feature = "files", feature = "dict")),
    allow(rustdoc::broken_intra_doc_links)
)]

#[cfg(feature = "macros")]
mod macros;

pub use phf_fks_core::*;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub use phf_fks_macros as __macros;
/// Lets a fieldless enum be the key type of a table, with its variants as a macro's keys.
///
/// It implements [`PhfHash`](trait@PhfHash) by the discriminant, and [`PhfBorrow`]. The enum must
/// be `Eq` too.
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
/// A crate that reaches this one only through a re-export gives the path in
/// `#[phf(crate = other::phf)]`.
#[cfg(feature = "macros")]
pub use phf_fks_macros::PhfHash;
