//! Literals and pragmas that mean the same in C89, C99 and C++.

use std::fmt::Display;

use crate::emit::code::put;

/// The most bytes in a string literal, with its NUL, for MSVC before Visual Studio 2022.
const LONGEST_LITERAL: usize = 65_535;

/// The most characters between two quotes. MSVC takes 16,380.
const LONGEST_PIECE: usize = 16_000;

/// The test for a compiler with gcc's extensions. clang has them for the MSVC target too, but does
/// not define `__GNUC__` there.
pub(super) const IS_GNU: &str = "(defined __GNUC__ || defined __clang__)";

/// Whether every compiler takes a [`string`] of `bytes`.
pub fn fits_literal(bytes: &[u8]) -> bool {
    bytes.len() < LONGEST_LITERAL
}

/// A string literal of exactly `bytes`, in several pieces if it is long.
pub fn string(bytes: &[u8]) -> String {
    let (mut literal, mut piece_start) = (String::with_capacity(bytes.len() + 2), 0);
    literal.push('"');
    for (at, &byte) in bytes.iter().enumerate() {
        if literal.len() - piece_start > LONGEST_PIECE {
            literal.push_str("\"\n\"");
            piece_start = literal.len();
        }
        match byte {
            // Two question marks in a row could start a trigraph.
            b'?' if bytes[..at].ends_with(b"?") => literal.push_str("\\?"),
            b'"' | b'\\' => literal.extend(['\\', byte.into()]),
            b' '..=b'~' => literal.push(byte.into()),
            // An octal escape ends after three digits. A hexadecimal one would take in what follows.
            _ => {
                let digits = [byte >> 6, byte >> 3 & 7, byte & 7];
                literal.push('\\');
                literal.extend(digits.map(|digit| char::from(b'0' + digit)));
            }
        }
    }
    literal + "\""
}

/// An expression of type `const char *` for `bytes` and a NUL. Unless they [fit a
/// literal](fits_literal), it needs their [`long_text`] with the same `prefix` before it.
pub fn text(bytes: &[u8], prefix: &str) -> String {
    match fits_literal(bytes) {
        true => string(bytes),
        false => format!("(const char *) {}", long_text_name(bytes, prefix)),
    }
}

/// The array that [`text`] refers to.
pub fn long_text(bytes: &[u8], prefix: &str) -> String {
    let name = long_text_name(bytes, prefix);
    let array = self::bytes(&[bytes, b"\0"].concat());
    format!("static const unsigned char {name}[] = {array};\n")
}

fn long_text_name(bytes: &[u8], prefix: &str) -> String {
    format!("{prefix}_text_{}", digest([bytes]))
}

/// The initialiser of an array, in lines of moderate length. C has no empty array, so for no items
/// it holds a zero.
pub fn list(items: impl IntoIterator<Item: Display>) -> String {
    let (mut list, mut line_start) = ("{".to_owned(), None);
    for item in items {
        if line_start.is_none_or(|start| list.len() - start > 90) {
            list.push_str("\n   ");
            line_start = Some(list.len());
        }
        put!(&mut list, " {item},");
    }
    list + if line_start.is_some() { "\n}" } else { "0}" }
}

/// The initialiser of an `unsigned char[]` that starts with `bytes`.
///
/// Compilers read a string many times as quickly as a list, which matters for a large array. MSVC
/// takes no string so long, so it gets the list. The string needs `overlength-strings` to be
/// [allowed](allow).
pub fn bytes(bytes: &[u8]) -> String {
    let list = list(bytes);
    if bytes.len() <= LONGEST_LITERAL {
        return list;
    }
    let lines = String::from_iter(bytes.chunks(64).map(|line| string(line) + "\n"));
    format!("\n#ifndef _MSC_VER\n{lines}#else\n{list}\n#endif\n")
}

/// Turns off these `warnings` of gcc and clang until [`end_allow`], and the false alarms that any
/// lookup may raise: unused functions, long string literals, and reads out of bounds. gcc reports
/// such a read in the branch for long keys if it sees that a caller's buffer is short.
pub fn allow(warnings: &[&str]) -> String {
    let ignore = |warnings: &[&str]| {
        let pragma = |warning| format!("#pragma GCC diagnostic ignored \"-W{warning}\"\n");
        String::from_iter(warnings.iter().map(pragma))
    };
    // The first two keep a compiler quiet about a warning that it does not have.
    format!(
        "#if {IS_GNU}\n#pragma GCC diagnostic push\n#ifdef __clang__\n{}#else\n{}#endif\n{}{}#ifdef __cplusplus\n{}#endif\n#endif\n",
        ignore(&["unknown-warning-option"]),
        ignore(&["pragmas", "maybe-uninitialized"]),
        ignore(&["unused-function", "overlength-strings", "array-bounds"]),
        ignore(warnings),
        ignore(&[
            "old-style-cast",
            "useless-cast",
            "zero-as-null-pointer-constant"
        ]),
    )
}

/// Ends what [`allow`] began.
pub fn end_allow() -> String {
    format!("#if {IS_GNU}\n#pragma GCC diagnostic pop\n#endif\n")
}

/// A digest of `texts` for use in a name that must differ between generated files: 32-bit FNV-1a.
pub fn digest<'a>(texts: impl IntoIterator<Item = &'a [u8]>) -> String {
    let bytes = texts.into_iter().flat_map(|text| text.iter().chain(b"\n"));
    let digest = bytes.fold(0x811c_9dc5_u32, |digest, &byte| {
        (digest ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    });
    format!("{digest:08x}")
}
