//! Tables that the compiler builds. These macros are declarative, so they need no feature.

/// Makes a [`Map`](crate::Map) with no procedural macro, which keeps a clean build short.
///
/// It takes entries and options as `phf_map!` does, or a constant array or slice of pairs:
///
/// ```
/// # use phf_fks as phf;
/// static PORTS: phf::Map<&str, u16> = phf::const_map! { "http" | "www" => 80, "https" => 443 };
///
/// const PAIRS: &[(&str, u8)] = &[("Content-Type", 1), ("Host", 2)];
/// static HEADERS: phf::Map<&str, u8> = phf::const_map!(ignore_ascii_case, PAIRS);
///
/// assert_eq!(PORTS.get("www"), Some(&80));
/// assert_eq!(HEADERS.get("HOST"), Some(&2));
/// ```
///
/// A key is a string, an integer, a `char` or a `bool`; an array or a slice of integers; an enum or
/// a struct with `#[derive(PhfHash)]`; or a tuple of those. A duplicate is a compile error that names
/// the key.
///
/// A list is any constant expression with no generic parameter, such as the call of a `const fn`.
/// Unless it is written out in brackets, it must have a type without the help of the table's.
///
/// With `#[cfg]` on an entry, the keys must be all literals, or all paths and calls.
///
/// The compiler runs the construction, at about half a millisecond a key. The limit is 16,384 keys,
/// with about 8 MB of text.
#[macro_export]
macro_rules! const_map {
    ($($input:tt)*) => {
        $crate::__const_options!(__const_map false $($input)*)
    };
}

/// Makes a [`Set`](crate::Set) from the keys that [`const_map!`] takes, or from a constant list of them.
///
/// ```
/// # use phf_fks as phf;
/// const fn squares() -> [u32; 100] {
///     let (mut squares, mut n) = ([0; 100], 0);
///     while n < 100 {
///         squares[n as usize] = n * n;
///         n += 1;
///     }
///     squares
/// }
///
/// static SQUARES: phf::Set<u32> = phf::const_set!(squares());
/// static VOWELS: phf::Set<char> = phf::const_set! { 'a', 'e', 'i', 'o', 'u' };
///
/// assert!(SQUARES.contains(&49) && !VOWELS.contains(&'y'));
/// ```
///
/// One expression alone is a list, unless it is a string, number or `char` literal. The keys of a
/// list must be `Copy`.
#[macro_export]
macro_rules! const_set {
    ($($input:tt)*) => {
        $crate::Set::<_> {
            map: $crate::__const_options!(__const_set false $($input)*),
        }
    };
}

/// Takes the options off the input, and calls `$then` with whether to ignore case and the rest.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_options {
    ($then:ident $case:tt ignore_ascii_case, $($rest:tt)*) => {
        $crate::__const_options!($then true $($rest)*)
    };
    // `expect` is accepted and has no effect: a table that the compiler builds has one kind of
    // lookup.
    ($then:ident $case:tt expect = $(hits)? $(misses)?, $($rest:tt)*) => {
        $crate::__const_options!($then $case $($rest)*)
    };
    ($then:ident $case:tt ignore_case, $($rest:tt)+) => {
        ::core::compile_error!("unknown option `ignore_case`: write `ignore_ascii_case`")
    };
    ($then:ident $case:tt $name:ident = $($rest:tt)*) => {
        ::core::compile_error!("the options are `ignore_ascii_case`, `expect = hits` and `expect = misses`; \
             `phf_include!` and `phf_items!` have those of key files")
    };
    ($then:ident $case:tt $($rest:tt)*) => {
        $crate::$then!($case $($rest)*)
    };
}

/// Decides whether a map's input is entries, a list in brackets, or an expression for a list.
///
/// A list in brackets is counted by its tokens. Calling `len` would evaluate it without the table's
/// type, and so infer `i32` for its integers.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_map {
    (@checked $entries:tt $($key:expr => $value:expr),* $(,)?) => {
        $crate::__const_entries! $entries
    };
    (@checked $($other:tt)*) => {
        $crate::__const_entries!(@refused)
    };
    ($case:tt $(&)? [$($pair:expr),* $(,)?] $(,)?) => {
        $crate::__const_table!($case, const { &[$($pair),*] }, $crate::__const_count!($($pair)*))
    };
    ($case:tt $pairs:expr $(,)?) => {
        $crate::__const_table!($case, $crate::__const_slice!($pairs), $crate::__const_len!($pairs))
    };
    ($case:tt $($entries:tt)*) => {
        $crate::__const_map!(@checked ($case $($entries)*) $($entries)*)
    };
}

/// As [`__const_map!`], for a set.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_set {
    (@list $case:tt $keys:expr, $len:expr) => {
        $crate::__const_table!(
            $case,
            const {
                $crate::__constant::SetEntries::<_, { $len }>::as_slice(
                    const { &$crate::__constant::SetEntries::new($keys) },
                )
            },
            $len
        )
    };
    ($case:tt $(&)? [$($key:expr),* $(,)?] $(,)?) => {
        $crate::__const_set!(@list $case const { &[$($key),*] }, $crate::__const_count!($($key)*))
    };
    ($case:tt $key:literal $(,)?) => {
        $crate::__const_set!(
            @list $case $crate::__constant::Lone(&$key).keys(),
            // The length of the literal's source is an upper bound on its number of bytes.
            ::core::stringify!($key).len()
        )
    };
    ($case:tt $($first:tt)::+ $(($($arguments:tt)*))? | $($rest:tt)*) => {
        $crate::__const_entries!($case $($first)::+ $(($($arguments)*))? | $($rest)*)
    };
    ($case:tt $keys:expr $(,)?) => {
        $crate::__const_set!(@list $case $crate::__const_slice!($keys), $crate::__const_len!($keys))
    };
    ($case:tt $($entries:tt)*) => {
        $crate::__const_entries!($case $($entries)*)
    };
}

/// Parses entries. A set's have no value, which becomes `()`.
///
/// `macro_rules!` would take `a | b` for one expression, and cannot mix kinds of fragment in one place.
/// So the rules try the kinds of key in turn: literals, single tokens, paths, and then expressions.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_entries {
    (@refused) => {
        ::core::compile_error!("expected any options first, and then a list, or entries with commas between them")
    };
    (@parsed $case:tt $($condition:tt [$($key:expr),+] $value:tt)*) => {
        $crate::__const_table!(
            $case,
            const { &[$($(#[cfg(all $condition)] ($key, $value),)+)*] },
            $crate::__const_count!($($($key)+)*)
        )
    };
    ($case:tt $($(#[doc = $doc:literal])* $(#[cfg($condition:meta)])* $($key:literal)|+ $(=> $value:expr)?),* $(,)?) => {
        $crate::__const_entries!(@parsed $case $(($($condition),*) [$($key),+] ($($value)?))*)
    };
    ($case:tt $($($key:tt $(:: $name:ident)* $(($($arguments:tt)*))?)|+ $(=> $value:expr)?),+ $(,)?) => {
        $crate::__const_entries!(
            @parsed $case $(() [$($key $(:: $name)* $(($($arguments)*))?),+] ($($value)?))+
        )
    };
    ($case:tt $(
        $(#[doc = $doc:literal])* $(#[cfg($condition:meta)])*
        $($($name:ident)::+ $(($($arguments:tt)*))?)|+ $(=> $value:expr)?
    ),+ $(,)?) => {
        $crate::__const_entries!(
            @parsed $case $(($($condition),*) [$($($name)::+ $(($($arguments)*))?),+] ($($value)?))+
        )
    };
    ($case:tt $($($key:literal)|+,)+ expect = $($rest:tt)*) => {
        $crate::__const_entries!(@refused)
    };
    ($case:tt $($key:expr $(=> $value:expr)?),+ $(,)?) => {
        const {
            $crate::__constant::refuse_alternatives(&[$(::core::stringify!($key)),+]);
            $crate::__const_entries!(@parsed $case $(() [$key] ($($value)?))+)
        }
    };
    ($($other:tt)*) => {
        $crate::__const_entries!(@refused)
    };
}

/// The number of expressions, which are not evaluated.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_count {
    ($($item:tt)*) => {
        <[&::core::primitive::str]>::len(&[$(::core::stringify!($item)),*])
    };
}

/// An array, a slice or a reference to either, as a `'static` slice.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_slice {
    ($list:expr) => {
        // A method call follows any number of references, which a coercion does not.
        const { (const { &$list }).split_at(0).1 }
    };
}

/// The length of an array or a slice. An array is not evaluated, since its type has its length.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_len {
    ($list:expr) => {{
        use ::core::option::Option as __PhfOption;
        let __phf_list = const {
            let __phf_none = __PhfOption::None;
            match $crate::__constant::len_of_type(__phf_none) {
                __PhfOption::Some(_) => __phf_none,
                // Unlike a call, a struct literal lets its borrow outlive the block.
                __PhfOption::None => __PhfOption::Some { 0: &$list },
            }
        };
        match (__phf_list, $crate::__constant::len_of_type(__phf_list)) {
            (_, __PhfOption::Some(__phf_len)) => __phf_len,
            (__PhfOption::Some(__phf_slice), _) => __phf_slice.len(),
            (__PhfOption::None, __PhfOption::None) => 0,
        }
    }};
}

/// Advances a `Search` in four nested `const` blocks, each of which rustc limits on its own.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_stages {
    ($search:expr) => {
        $crate::__constant::Search::advance(
            const {
                $crate::__constant::Search::advance(
                    const {
                        $crate::__constant::Search::advance(
                            const { $crate::__constant::Search::advance(const { $search }) },
                        )
                    },
                )
            },
        )
    };
}

/// The map of `$entries`, a slice of up to `$len` pairs, which it evaluates once.
///
/// It declares no `const` item, since an item could not refer to a list such as `Self::LIST`. It calls
/// functions and not methods, so that the table's type reaches the entries.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_table {
    ($case:tt, $entries:expr, $len:expr) => {
        const {
            use $crate::__constant::{self as __phf, hints::put_options_before_the_keys};
            __phf::Solved::map(
                const {
                    &__phf::Search::finish_list(
                        const {
                            $crate::__const_stages!($crate::__const_stages!(
                                $crate::__const_stages!($crate::__const_stages!(
                                    __phf::Search::new(
                                        __phf::Sizes::<
                                            { __phf::within_limit($len) },
                                            { __phf::solution_bytes($len) },
                                        >,
                                        $crate::__const_keys!($case, $entries),
                                        $case
                                    )
                                ))
                            ))
                        },
                    )
                },
            )
        }
    };
}

/// The `Keys` of `$entries`, a slice of pairs. With `true`, they must be strings.
///
/// The loop is in the macro because a generic `const fn` cannot call each type's inherent methods. Its
/// body has a step for each `[]`, and so for each part that a key may have.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_keys {
    (true, $entries:expr) => {
        $crate::__constant::Keys::of_text($crate::__const_keys!(false, $entries))
    };
    (false, $entries:expr) => {
        $crate::__const_keys!(
            $entries; [start] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] [] []
        )
    };
    ($entries:expr; $([$($start:ident)?])*) => {
        const {
            use $crate::__constant as __phf;
            let (__phf_key, __phf_value) = (::core::option::Option::None, ::core::option::Option::None);
            &__phf::Keys::keyed(__phf_key, __phf_value, {
                let mut __phf_rest = __phf::typed(__phf_key, __phf_value, $entries);
                let mut __phf_keys = __phf::Keys::blank(__phf_rest);
                while let [(__phf_first, _), __phf_later @ ..] = __phf_rest {
                    __phf_rest = __phf_later;
                    let __phf_stack = (__phf_first, ());
                    $(
                        let (__phf_part, __phf_stack) = __phf::Stack(__phf_stack).pop();
                        let __phf_part = __phf::key(__phf_part);
                        $(__phf_keys.$start(&__phf_part);)?
                        let (__phf_atom, __phf_number, __phf_stack) = __phf_part.open().__phf_split(__phf_stack);
                        if __phf_keys.push(__phf_atom, __phf_number as ::core::primitive::u128, &__phf_stack) {
                            continue;
                        }
                    )*
                    __phf::is_read(&__phf_stack);
                }
                __phf_keys
            })
        }
    };
}
