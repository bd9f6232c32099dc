//! Each wrapper hands `$crate` to a procedural macro, so that the expansion finds this crate under
//! any name and through any re-export.

/// Makes a [`Map`](crate::Map) at compile time.
///
/// ```
/// # use phf_fks as phf;
/// const SHELL: &str = "ssh";
///
/// static PORTS: phf::Map<&str, u16> = phf::phf_map! {
///     "http" | "www" => 80,
///     SHELL => 22,
///     #[cfg(windows)]
///     "rdp" => 3389,
/// };
///
/// assert_eq!(PORTS.get("www"), Some(&80));
/// assert_eq!(PORTS.get("gopher"), None);
/// ```
///
/// A key is one of these:
///
/// - a string, byte string, `*b"..."`, byte, `char`, `bool` or integer literal. An integer needs
///   no suffix;
/// - an array of integers;
/// - a constant expression of one of those types, or of an enum or a struct with
///   [`#[derive(PhfHash)]`](derive@crate::PhfHash);
/// - `UniCase::unicode(..)`, `UniCase::ascii(..)` or `Ascii::new(..)` with the feature `unicase`,
///   or `UncasedStr::new(..)` with `uncased`;
/// - a tuple of up to 12 of these.
///
/// `a | b` is two keys with one value, so write a bitwise or as `(a | b)`. Equal keys are a compile
/// error, unless `#[cfg]` leaves at most one of them.
///
/// If any key is not a literal, the compiler runs the construction, which suits tables of up to a
/// few thousand keys.
///
/// # Options
///
/// Options come before the entries, in any order. `expect = hits,` or `expect = misses,` says
/// whether most queries are keys, and changes only the speed of lookups. After `ignore_ascii_case,`
/// the letters `A` to `Z` of string and byte-string keys match in either case:
///
/// ```
/// # use phf_fks as phf;
/// static HEADERS: phf::Map<&str, u8> = phf::phf_map! {
///     ignore_ascii_case,
///     "Content-Type" => 1,
///     "Host" => 2,
/// };
///
/// assert_eq!(HEADERS.get_entry("content-type"), Some((&"Content-Type", &1)));
/// ```
#[macro_export]
macro_rules! phf_map {
    ($($entries:tt)*) => {
        $crate::__macros::map! { $crate $($entries)* }
    };
}

/// Makes an [`OrderedMap`](crate::OrderedMap), from the entries that [`phf_map!`] takes.
///
/// ```
/// # use phf_fks as phf;
/// static SIZES: phf::OrderedMap<char, u8> = phf::phf_ordered_map! { 'S' => 36, 'M' => 40 };
///
/// assert_eq!(SIZES.get_index(&'M'), Some(1));
/// ```
#[macro_export]
macro_rules! phf_ordered_map {
    ($($entries:tt)*) => {
        $crate::__macros::ordered_map! { $crate $($entries)* }
    };
}

/// Makes a [`Set`](crate::Set), from the keys that [`phf_map!`] takes.
///
/// ```
/// # use phf_fks as phf;
/// static REDIRECTS: phf::Set<u16> = phf::phf_set! { 301, 302, 307, 308 };
///
/// assert!(REDIRECTS.contains(&307));
/// ```
#[macro_export]
macro_rules! phf_set {
    ($($keys:tt)*) => {
        $crate::__macros::set! { $crate $($keys)* }
    };
}

/// Makes an [`OrderedSet`](crate::OrderedSet), from the keys that [`phf_map!`] takes.
///
/// ```
/// # use phf_fks as phf;
/// static LEVELS: phf::OrderedSet<&str> = phf::phf_ordered_set! { "info", "warn", "error" };
///
/// assert_eq!(LEVELS.index(2), Some(&"error"));
/// ```
#[macro_export]
macro_rules! phf_ordered_set {
    ($($keys:tt)*) => {
        $crate::__macros::ordered_set! { $crate $($keys)* }
    };
}

/// A `match` on a `&str` or `&[u8]` that finds its arm with one lookup. It is the fastest macro.
///
/// Patterns are string or byte-string literals, constants, `stringify!` and `concat!`, `a | b`, `_`
/// and bindings. Guards and `#[cfg]` work as in any `match`. Only the chosen arm runs, and it may
/// `return`, `break` or use `?`. On a `&str` or `&[u8]` it works in a `const fn`.
///
/// ```
/// # use phf_fks::phf_match;
/// fn seconds(unit: &str) -> Result<u32, String> {
///     Ok(phf_match!(match unit {
///         "s" | "sec" => 1,
///         "min" => 60,
///         other => return Err(format!("unknown unit {other}")),
///     }))
/// }
///
/// assert_eq!(seconds("min"), Ok(60));
/// assert!(seconds("year").is_err());
/// ```
///
/// After `ignore_ascii_case,` the letters `A` to `Z` match in either case:
///
/// ```
/// # use phf_fks::phf_match;
/// let method: &[u8] = b"Get";
/// let safe = phf_match!(ignore_ascii_case, match method {
///     b"GET" | b"HEAD" => true,
///     _ => false,
/// });
/// assert!(safe);
/// ```
///
/// `expect = hits,` or `expect = misses,` in the same place says whether most subjects match a
/// literal. It changes only the speed.
#[macro_export]
macro_rules! phf_match {
    ($($input:tt)*) => {
        $crate::__macros::matching! { $crate $($input)* }
    };
}

/// Makes a table from a key file: a list, CSV, JSON or gperf input with the feature `files`, and TOML
/// or YAML with those features.
///
/// The path starts at the folder of the package's `Cargo.toml`, and Cargo rebuilds when the file
/// changes. The options are those of `phf gen`, with `_` for `-`: `--key-type u32` is `key_type =
/// u32`, and `--ignore-ascii-case` is `ignore_ascii_case`.
///
/// The result is a [`Map`](crate::Map), or with `emit = packed` a
/// [`PackedMap`](crate::PackedMap). With `keys_only` it is the corresponding set.
///
/// ```
/// # use phf_fks as phf;
/// static COLORS: phf::Map<&str, &str> =
///     phf::phf_include!("examples/data/colors.csv", key = "name", value = "hex");
///
/// assert_eq!(COLORS["red"], "#ff0000");
/// ```
///
/// If the macro had to guess something about the file, it warns. Give the option that the warning
/// names, or `quiet`, to silence it.
#[cfg(feature = "text-files")]
#[macro_export]
macro_rules! phf_include {
    ($($input:tt)*) => {
        $crate::__macros::include_table! { $crate $($input)* }
    };
}

/// Expands to the items that `phf gen` writes for a key file: `get`, `contains`, `entries` and
/// `LEN`, with any enum, struct and further lookups. The lookups are `const fn`s.
///
/// It takes the path and the options of [`phf_include!`], and also `enum`, `record`, `field`,
/// `index`, `derive`, `reverse`, `keep_ranges` and `textbook`. Give each table a module of its own,
/// since the names of its items are fixed.
///
/// ```
/// # extern crate phf_fks as phf;
/// mod elements {
///     phf::phf_items!(
///         "examples/data/elements.csv",
///         record = Element,
///         key = "Symbol",
///         field = "Name",
///         field = "Number:u8",
///         index = "Number",
///     );
/// }
///
/// const IRON: &elements::Element = elements::get("Fe").unwrap();
/// assert_eq!(IRON.number, 26);
/// assert_eq!(elements::by_number(10).unwrap().name, "Neon");
/// ```
#[cfg(feature = "text-files")]
#[macro_export]
macro_rules! phf_items {
    ($($input:tt)*) => {
        $crate::__macros::include_items! { $crate $($input)* }
    };
}
