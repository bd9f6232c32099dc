//! A program's own constants and types as keys and patterns.

use std::collections::HashMap;
use std::marker::PhantomData;

use phf::{Map, OrderedMap, PhfHash, Set, const_map, phf_map, phf_match, phf_ordered_map, phf_set};
use unicase::UniCase;

const GET: &str = "GET";

mod methods {
    pub const PUT: &[u8] = b"PUT";
    pub const HEAD: &[u8; 4] = b"HEAD";
    pub static LONG: &str = "a method with a name of more than sixteen bytes";
}

#[test]
fn patterns_may_be_constants() {
    const fn number(word: &str, strict: bool) -> usize {
        phf_match!(match word {
            GET if strict => 1,
            GET | methods::PUT => 2,
            #[cfg(any())]
            ABSENT => 9,
            #[cfg(all())]
            methods::HEAD | "" => 3,
            long @ (methods::LONG | concat!("v", 1)) => long.len(),
            _ => 0,
        })
    }
    const _: () = assert!(number("PUT", true) == 2);
    let words = ["GET", "PUT", "HEAD", "", methods::LONG, "v1"];
    let oracle: HashMap<_, _> = words.into_iter().zip([2, 2, 3, 3, 47, 2]).collect();
    for word in words {
        for query in [
            word,
            &word.to_lowercase(),
            &word[word.len() / 2..],
            &format!("{word} "),
        ] {
            assert_eq!(number(query, false), *oracle.get(query).unwrap_or(&0));
        }
    }
    assert_eq!(number("GET", true), 1);
}

#[test]
fn a_constant_may_belong_to_a_type_parameter() {
    trait Tag {
        const NAME: &str;
    }
    impl Tag for u8 {
        const NAME: &str = "Byte";
    }
    fn number<T: Tag>(word: &str) -> u8 {
        phf_match!(
            ignore_ascii_case,
            match word {
                T::NAME => 1,
                GET => 2,
                _ => 0,
            }
        )
    }
    assert_eq!(["bYTE", "get", "bytes"].map(number::<u8>), [1, 2, 0]);
}

#[test]
fn patterns_may_be_stringified_and_joined() {
    macro_rules! fields {
        ($($name:ident = $number:literal),*) => {
            |word: &str| phf_match!(match word {
                $(stringify!($name) | concat!("get_", stringify!($name)) => Some($number),)*
                _ => None,
            })
        };
    }
    let field = fields!(width = 0, type = 1, r#in = 2);
    let found = ["width", "get_type", "r#in", "in", "get_"].map(field);
    assert_eq!(found, [Some(0), Some(1), Some(2), None, None]);
    assert!(phf_match!(match "a + b" {
        stringify!(a + b) => true,
        _ => false,
    }));
}

#[derive(PartialEq, Eq, PhfHash)]
struct Id(u128);

#[derive(PartialEq, Eq, PhfHash)]
struct Name<'a>(&'a str);

#[derive(PartialEq, Eq, PhfHash)]
enum Verb {
    Get = -1,
    Put,
}

#[derive(PartialEq, Eq, PhfHash)]
struct Route<T> {
    verb: Verb,
    name: Name<'static>,
    marker: PhantomData<u8>,
    rest: T,
}

const fn route<T>(verb: Verb, name: &'static str, rest: T) -> Route<T> {
    Route {
        verb,
        name: Name(name),
        marker: PhantomData,
        rest,
    }
}

#[test]
fn keys_may_be_derived_structs() {
    static IDS: Map<Id, u8> = phf_map! { Id(1) | Id(1 << 100) => 1, Id(2) => 2 };
    static NAMES: Set<Name<'_>> = phf_set! { Name(GET), Name("") };
    type Rest = (i8, [u8; 1]);
    static ROUTES: [Map<Route<Rest>, u8>; 2] = [
        phf_map! { route(Verb::Get, "/", (-1, [1])) => 1, route(Verb::Put, "/", (-1, [1])) => 2 },
        const_map! { route(Verb::Get, "/", (-1, [1])) => 1, route(Verb::Put, "/", (-1, [1])) => 2 },
    ];
    static PAIRS: OrderedMap<(Id, Verb), u8> = phf_ordered_map! { (Id(7), Verb::Put) => 1 };
    assert_eq!(
        [0, 1, 2, 1 << 100].map(|id| IDS.get(&Id(id))),
        [None, Some(&1), Some(&2), Some(&1)]
    );
    assert!(
        NAMES.contains(&Name("GET")) && NAMES.contains(&Name("")) && !NAMES.contains(&Name("G"))
    );
    for routes in &ROUTES {
        assert_eq!(routes.get(&route(Verb::Put, "/", (-1, [1]))), Some(&2));
        assert_eq!(routes.get(&route(Verb::Put, "/", (1, [1]))), None);
    }
    assert_eq!(PAIRS.get_index(&(Id(7), Verb::Put)), Some(0));
}

#[test]
fn keys_may_be_arrays_of_any_integer() {
    static SMALL: Map<[u16; 2], u8> = phf_map! { [1, 2] => 1, [2, 1] => 2, [0, 255] => 3 };
    static SLICES: Set<&[i64]> = phf_set! { &[], &[1], #[cfg(any())] &[2], &[1, 1] };
    static WIDE: Set<[i16; 2]> = phf_set! { [1, 2], [-1, 300] };
    static PARTS: Set<([u32; 1], &str)> = phf_set! { ([1], "a"), ([2], "a") };
    static BOTH: Set<([u8; 1], [u16; 1])> = phf_set! { ([1], [1u16]), ([1], [2]) };
    static CASELESS: Set<(UniCase<&str>, [u16; 1])> =
        phf_set! { (UniCase::ascii("a"), [1]), (UniCase::ascii("a"), [300]) };
    let oracle = HashMap::from([([1, 2], 1), ([2, 1], 2), ([0, 255], 3)]);
    for query in (0..9)
        .map(|n| [n / 3, n % 3])
        .chain([[0, 255], [256, 255], [257, 2]])
    {
        assert_eq!(SMALL.get(&query[..]), oracle.get(&query));
    }
    let slices: [&[i64]; 4] = [&[], &[1], &[2], &[1, 1]];
    assert_eq!(
        slices.map(|query| SLICES.contains(query)),
        [true, true, false, true]
    );
    assert!(
        WIDE.contains(&[1, 2][..]) && WIDE.contains(&[-1, 300][..]) && !WIDE.contains(&[1][..])
    );
    assert!(PARTS.contains(&([2], "a")) && !PARTS.contains(&([3], "a")));
    assert!(BOTH.contains(&([1], [2])) && !BOTH.contains(&([2], [1])));
    assert!(
        [1, 300]
            .iter()
            .all(|&number| CASELESS.contains(&(UniCase::ascii("A"), [number])))
    );
}

#[test]
fn a_constant_may_have_the_name_of_an_option() {
    #[allow(non_upper_case_globals)]
    const ignore_case: &str = "b";
    static SET: Set<&str> = phf_set! { ignore_case, "a" };
    assert!(SET.contains("b") && !SET.contains("A"));
}

/// The derive must accept what it did before its types could be a macro's keys.
#[allow(dead_code)]
mod only_for_build_scripts {
    #[derive(phf::PhfHash)]
    struct Private(String);

    #[derive(phf::PhfHash)]
    pub struct Public(Private, Vec<u8>, str);
}
