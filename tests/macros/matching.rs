//! `phf_match!`, compared with a plain `match`.

use std::cell::Cell;
use std::num::ParseIntError;

use phf::phf_match;

/// Runs the same arms through `phf_match!` and `match`, on each of the words.
macro_rules! compare {
    ($words:expr, $word:ident, { $($arms:tt)* }) => {
        for $word in $words {
            assert_eq!(phf_match!(match $word { $($arms)* }), match $word { $($arms)* }, "{:?}", $word);
        }
    };
}

#[test]
fn strings_and_bytes() {
    const LONG: &str = "a pattern that is longer than any cell, so that it is compared on its own";
    compare!(["", "a", "b", "A", "ab", "é", "\0", LONG, &LONG[1..]], word, {
        "" => 1,
        "a" | "b" => 2,
        | r"é" => 3,
        "a pattern that is longer than any cell, so that it is compared on its own" => 4,
        _ => 0
    });
    compare!([&b""[..], b"\xff", b"\xff\0", b"get"], word, {
        b"\xff" => Some(1),
        b"get" => Some(2),
        _ => None,
    });
    assert_eq!(
        phf_match!(match "a" {
            _ => 1,
        }),
        1
    );
}

#[test]
fn arms_without_commas() {
    compare!(["a", "b", "c", "d", "e", "f"], word, {
        "a" => { let one = 1; one * word.len() }
        "b" => if word.len() < 2 { 2 } else { 3 }
        "c" => match word.len() { 1 => 4, _ => 5 }
        #[cfg(test)]
        "d" => { let six = 6; six * word.len() }
        | "e" => Result::<usize, u8>::unwrap_or(Ok(word.len()), 7),
        other => { let len = other.len(); len + 7 }
    });
}

#[test]
fn guards_and_bindings() {
    for strict in [false, true] {
        compare!(["a", "b", "c", "dd", "e", "ff"], word, {
            "a" | "b" if strict => "strict",
            other if other.len() == 2 && !strict => other,
            "b" | "c" => "lax",
            name @ ("dd" | "e") => name,
            _ => "none",
        });
    }
}

#[test]
#[allow(clippy::non_minimal_cfg)]
fn conditions() {
    compare!(["a", "b", "c"], word, {
        #[cfg(any())]
        "a" | "b" => does_not_exist,
        #[cfg(all())]
        "a" => 1,
        #[cfg(any())]
        _ => 2,
        _ => 3,
    });
}

#[test]
fn arms_run_lazily_and_may_leave() {
    fn run(words: &[&str]) -> Result<Vec<i32>, ParseIntError> {
        let mut stack = Vec::new();
        for word in words {
            let number = phf_match!(match *word {
                "skip" => continue,
                "stop" => break,
                "clear" => return Ok(Vec::new()),
                "pop" => -stack.pop().unwrap_or(0),
                number => number.parse::<i32>()?,
            });
            stack.push(number);
        }
        Ok(stack)
    }
    assert_eq!(
        run(&["1", "skip", "2", "pop", "stop", "x"]),
        Ok(vec![1, -2])
    );
    assert_eq!(run(&["1", "clear", "x"]), Ok(vec![]));
    assert!(run(&["x"]).is_err());
}

#[test]
fn constant_arms_behave_as_any_other() {
    thread_local!(static DROPPED: Cell<u8> = const { Cell::new(0) });
    struct Noisy(u8);
    impl Drop for Noisy {
        fn drop(&mut self) {
            DROPPED.set(DROPPED.get() + self.0);
        }
    }
    const ONE: Noisy = Noisy(1);
    const TEN: Noisy = Noisy(10);
    for (word, dropped) in [("a", 1), ("b", 10)] {
        drop(phf_match!(match word {
            "a" => ONE,
            "c" => TEN,
            _ => TEN,
        }));
        assert_eq!(DROPPED.take(), dropped);
    }

    #[allow(non_snake_case)]
    fn Count() -> u8 {
        DROPPED.replace(DROPPED.get() + 1)
    }
    assert_eq!(
        phf_match!(match "a" {
            "a" => 7,
            "b" => 8,
            _ => Count(),
        }),
        7
    );
    assert_eq!(DROPPED.get(), 0);

    // The arms still coerce to the expected type, and to each other.
    let bytes = |word: &str| -> &[u8] {
        phf_match!(match word {
            "a" => b"x",
            "b" => b"",
            _ => b"yz",
        })
    };
    assert_eq!(["a", "b", "c"].map(bytes), [&b"x"[..], b"", b"yz"]);
    let make = phf_match!(match "b" {
        "a" => Ok::<u8, u8>,
        "c" => Ok,
        _ => Err,
    });
    assert_eq!(make(1), Err(1));
    compare!(["a", "b", "c"], word, { "a" => (-1, Ok(())), "b" => (2, Err('b')), _ => (0, Ok(())) });
}

#[test]
fn the_subject_runs_once_and_is_only_borrowed() {
    let mut words = ["A", "b"].into_iter();
    let found = phf_match!(match words.next().unwrap().to_lowercase().as_str() {
        "a" => words.next(),
        _ => None,
    });
    assert_eq!(found, Some("b"));

    let mut owned = String::from("a");
    phf_match!(match owned {
        "a" => owned.push('!'),
        _ => owned.clear(),
    });
    assert_eq!(owned, "a!");
}

/// Such patterns get cells that are grouped by length.
#[test]
fn mostly_long_patterns() {
    let text = "application/vnd.oasis.opendocument.text-template";
    let pieces = (0..=text.len()).flat_map(|end| (0..=end).map(move |start| &text[start..end]));
    compare!(pieces, word, {
        "application/vnd.oasis.opendocument.text" => 1,
        "application/vnd.oasis.opendocument.text-template" => 2,
        "vnd.oasis.opendocument" | "oasis.opendocument.tex" | "opendocument.text" => 3,
        "" | "text" => 4,
        "t" => 5,
        _ => 0
    });
}

#[test]
fn ignoring_ascii_case() {
    let find = |word: &str| {
        phf_match!(
            ignore_ascii_case,
            match word {
                "Get" | "HEAD" => 1,
                "é[" => 2,
                "A Pattern That Is Longer Than Any Cell, So That It Is Compared On Its Own" => 3,
                _ => 0,
            }
        )
    };
    let long = "a pattern that is longer than any cell, so that it is compared on its OWN";
    let words = ["get", "GET", "hEaD", "é[", long, "É[", "é{", "gets"];
    assert_eq!(words.map(find), [1, 1, 1, 2, 3, 0, 0, 0]);
}

#[test]
fn forwarded_patterns_and_bodies() {
    macro_rules! forward {
        ($subject:expr, $($pattern:pat => $body:block)*) => {
            phf_match!(match $subject { $($pattern => $body)* })
        };
    }
    let find = |word: &str| forward!(word, "a" | "b" => { 1 } "c" => { 2 } _ => { 3 });
    assert_eq!(["a", "b", "c", "d"].map(find), [1, 1, 2, 3]);
}

#[test]
fn a_forwarded_match() {
    macro_rules! forward {
        ($match:expr) => {
            phf_match!(ignore_ascii_case, $match)
        };
    }
    assert!(forward!(match "A" {
        "a" => true,
        _ => false,
    }));
}

#[test]
fn more_arms_than_a_byte_numbers() {
    let find = |word: &str| include!("data/three_hundred_arms.rs");
    // Misses of every length, which take every path through the lookup.
    assert!((0..99).all(|len| find(&"x".repeat(len)).is_none()));
    for number in 0..400 {
        assert_eq!(find(&number.to_string()), (number < 300).then_some(number));
    }
}

#[test]
fn an_owned_subject_can_be_bound() {
    let unknown = |word: &str| {
        phf_match!(match word.to_lowercase() {
            "a" => None,
            ref long if long.len() > 3 => Some(long[..3].to_owned()),
            other => Some(other),
        })
    };
    let found = ["A", "Bc", "Defg"].map(unknown);
    assert_eq!(found, [None, Some("bc".to_owned()), Some("def".to_owned())]);

    let kept = String::from("b");
    let len = phf_match!(match *kept {
        "a" => 0,
        ref other => other.len(),
    });
    assert_eq!((len, &*kept), (1, "b"));
}

#[test]
fn it_runs_in_constants() {
    const fn text(word: &str) -> u8 {
        phf_match!(
            ignore_ascii_case,
            match word {
                "fn" | "a word that is longer than any cell" => 1,
                other => other.len() as u8,
            }
        )
    }
    const fn bytes(word: &[u8]) -> Option<u8> {
        phf_match!(match word {
            b"if" => Some(1),
            b"else" => Some(2),
            _ => None,
        })
    }
    const TEXTS: [u8; 3] = [
        text("FN"),
        text("A word that is longer than any cell"),
        text("fun"),
    ];
    const BYTES: [Option<u8>; 2] = [bytes(b"else"), bytes(b"elsewhere")];
    assert_eq!((TEXTS, BYTES), ([1, 1, 3], [Some(2), None]));
}

#[test]
fn the_type_of_the_subject_may_be_inferred_later() {
    let is_a = |word| {
        phf_match!(match word {
            "a" => true,
            _ => false,
        })
    };
    assert!(is_a("a") && !is_a("b"));
}
