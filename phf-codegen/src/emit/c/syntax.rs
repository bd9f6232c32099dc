//! Literals and pragmas that mean the same in C89, C99 and C++.

use std::fmt::Display;

use crate::emit::code::put;

/// The largest object that the C standard makes every compiler accept.
const LARGEST_PORTABLE_OBJECT: usize = 65_535;

/// A string literal of exactly `bytes`.
pub fn string(bytes: &[u8]) -> String {
    let mut literal = String::with_capacity(bytes.len() + 2);
    literal.push('"');
    for (at, &byte) in bytes.iter().enumerate() {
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
/// Compilers read a string many times as quickly as a list, but some limit its length. So a string
/// is used only where the array is too large to be portable anyway. It needs `overlength-strings`
/// to be [allowed](allow).
pub fn bytes(bytes: &[u8]) -> String {
    if bytes.len() <= LARGEST_PORTABLE_OBJECT {
        return list(bytes);
    }
    let lines = bytes
        .chunks(64)
        .map(|line| "\n    ".to_owned() + &string(line));
    lines.collect()
}

/// Turns off these `warnings` of gcc and clang until [`END_ALLOW`], and those that any lookup may
/// raise through no fault: a program uses only some of its functions, a key may be long, and gcc
/// takes the path for long keys for an overrun where it sees that a caller's buffer is short.
pub fn allow(warnings: &[&str]) -> String {
    let mut source = "#ifdef __GNUC__\n#pragma GCC diagnostic push\n".to_owned();
    for warning in ["unused-function", "overlength-strings", "array-bounds"]
        .iter()
        .chain(warnings)
    {
        put!(
            &mut source,
            "#pragma GCC diagnostic ignored \"-W{warning}\"\n"
        );
    }
    source
        + "#ifdef __cplusplus\n#pragma GCC diagnostic ignored \"-Wold-style-cast\"\n#endif\n#endif\n"
}

/// Ends what [`allow`] began.
pub const END_ALLOW: &str = "#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n";

/// A digest of `texts` for use in a name that must differ between generated files: 32-bit FNV-1a.
pub fn digest<'a>(texts: impl IntoIterator<Item = &'a [u8]>) -> String {
    let bytes = texts.into_iter().flat_map(|text| text.iter().chain(b"\n"));
    let digest = bytes.fold(0x811c_9dc5_u32, |digest, &byte| {
        (digest ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    });
    format!("{digest:08x}")
}
