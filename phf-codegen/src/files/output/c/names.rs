//! Names that C and C++ both accept, whatever else the translation unit includes.

use crate::files::messages::{Error, quoted};
use crate::files::model::names::is_word;

/// The keywords of C23 and C++23, then the names that compilers and the standard headers define as
/// macros or that a header here uses as types.
const RESERVED: &str = "\
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t \
    char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr \
    constinit continue decltype default delete do double dynamic_cast else enum explicit export \
    extern false float for friend goto if inline int long mutable namespace new noexcept not not_eq \
    nullptr operator or or_eq private protected public register reinterpret_cast requires restrict \
    return short signed sizeof static static_assert static_cast struct switch template this \
    thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using \
    virtual void volatile wchar_t while xor xor_eq \
    BUFSIZ EOF FILE I INFINITY NAN NULL complex errno i386 imaginary linux math_errhandling mips \
    noreturn sparc std stderr stdin stdout sun unix \
    int8_t int16_t int32_t int64_t ptrdiff_t size_t uint8_t uint16_t uint32_t uint64_t";

/// `name`, with an underscore after it if it is reserved.
pub(super) fn unreserved(name: &str) -> String {
    match RESERVED.split(' ').any(|word| word == name) {
        true => format!("{name}_"),
        false => name.to_owned(),
    }
}

/// The name of a type. The functions' parameters would hide one that had their name.
pub(super) fn of_type(name: &str) -> String {
    match name {
        "index" | "key" | "len" | "value" => format!("{name}_type"),
        _ => unreserved(name),
    }
}

/// Refuses a name from the option `flag` that no suffix can mend.
pub(super) fn check(flag: &str, name: &str) -> Result<(), Error> {
    let why = match name.as_bytes() {
        [b'0'..=b'9', ..] => "starts with a digit, which a name in C cannot",
        _ if name.is_empty() || !is_word(name) => {
            "is not a name of ASCII letters, digits and underscores"
        }
        [b'_', ..] => "starts with an underscore, which C reserves",
        _ if name.contains("__") => "has two underscores in a row, which C++ reserves",
        _ => return Ok(()),
    };
    let name = quoted(name);
    Err(Error::usage(format!("with --emit c, {flag} {name} {why}")))
}

/// The two parts with exactly one underscore between them.
pub(super) fn join(first: &str, second: &str) -> String {
    format!("{}_{second}", first.trim_end_matches('_'))
}
