//! Tables from a constant list. These macros are declarative, so they need no feature.

/// Makes a [`Map`](crate::Map) from a constant array or slice of pairs, with no procedural macro.
///
/// ```
/// # use phf_fks as phf;
/// const PAIRS: &[(&str, u16)] = &[("http", 80), ("https", 443)];
///
/// static PORTS: phf::Map<&str, u16> = phf::const_map!(PAIRS);
///
/// assert_eq!(PORTS.get("https"), Some(&443));
/// ```
///
/// The keys are strings, byte strings or integers. The list is any constant expression, such as the
/// call of a `const fn`. It must have a type without the help of the table's, and no generic
/// parameter. A duplicate is a compile error that names the key.
///
/// The compiler runs the construction, at about half a millisecond a key. The limit is 16,384 keys,
/// with about 8 MB of text.
#[macro_export]
macro_rules! const_map {
    ($pairs:expr $(,)?) => {
        $crate::__const_table!($crate::__const_slice!($pairs), $crate::__const_len!($pairs))
    };
}

/// Makes a [`Set`](crate::Set) from a constant array or slice of the keys that [`const_map!`] takes.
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
///
/// assert!(SQUARES.contains(&49) && !SQUARES.contains(&50));
/// ```
#[macro_export]
macro_rules! const_set {
    ($keys:expr $(,)?) => {
        $crate::Set::<_> {
            map: $crate::__const_table!(
                const {
                    $crate::__constant::SetEntries::<_, { $crate::__const_len!($keys) }>::as_slice(
                        const { &$crate::__constant::SetEntries::new($crate::__const_slice!($keys)) },
                    )
                },
                $crate::__const_len!($keys)
            ),
        }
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
        const { const { const { const { $search }.advance() }.advance() }.advance() }.advance()
    };
}

/// The map of `$entries`, a slice of `$len` pairs, which it evaluates once.
///
/// It declares no `const` item, since an item could not refer to a list such as `Self::LIST`. The
/// loop is in the macro because a generic `const fn` cannot call each key type's inherent methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_table {
    ($entries:expr, $len:expr) => {
        const {
            use $crate::__constant as __phf;
            let (__phf_entries, __phf_solution) = const {
                let (__phf_entries, __phf_solution) = const {
                    $crate::__const_stages!($crate::__const_stages!($crate::__const_stages!(
                        $crate::__const_stages!(__phf::Search::<
                            _,
                            _,
                            { __phf::within_limit($len) },
                            { __phf::solution_bytes($len) },
                        >::of_list(
                            const {
                                let __phf_entries = $entries;
                                let mut __phf_atoms = __phf::blank_atoms();
                                let (mut __phf_at, mut __phf_rest) = (0, __phf_entries);
                                while let [(__phf_first, _), __phf_later @ ..] = __phf_rest {
                                    let __phf_leaf = __phf::Key::new(__phf_first);
                                    let __phf_scalar = __phf_leaf.scalar(
                                        ::core::option::Option::Some(__phf_first),
                                        *__phf_first,
                                    );
                                    __phf_atoms[__phf_at] = __phf::Atom::either(
                                        __phf_leaf.bytes(),
                                        __phf_scalar as ::core::primitive::u128,
                                    );
                                    (__phf_at, __phf_rest) = (__phf_at + 1, __phf_later);
                                }
                                &__phf::keys_of(__phf_entries, __phf_atoms)
                            },
                        ))
                    )))
                }
                .finish_list();
                (__phf_entries, &{ __phf_solution })
            };
            $crate::Map::<_, _> {
                entries: __phf_entries,
                index: __phf_solution.index(),
            }
        }
    };
}
