//! Writes bytes and strings as Rust literals, escaped so that no content can end the literal early.

use std::fmt;

use phf_fks_core::FmtConst;

use super::code::put;

/// Displays a key as a constant expression. A string becomes a literal of ASCII characters only.
pub struct Const<T>(pub T);

impl<T: FmtConst> fmt::Display for Const<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt_const(f)
    }
}

/// Displays bytes as one byte-string literal, in lines of under 120 columns.
pub struct ByteString<'a>(pub &'a [u8]);

const COLUMNS: usize = 110;

/// Each byte's spelling in a byte string, and the length of that spelling. The second 256 entries
/// are for a byte after `\0`, where a digit is escaped so that it does not look octal. A space is
/// always escaped, since it would be skipped at the start of a continued line.
static SPELLINGS: [([u8; 4], usize); 512] = {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut spellings = [([0; 4], 0); 512];
    let mut i = 0;
    while i < spellings.len() {
        let byte = i as u8;
        spellings[i] = match byte {
            0 => (*b"\\0  ", 2),
            b'\t' => (*b"\\t  ", 2),
            b'\n' => (*b"\\n  ", 2),
            b'"' | b'\\' => ([b'\\', byte, 0, 0], 2),
            b'!'..=b'~' if i < 256 || !byte.is_ascii_digit() => ([byte, 0, 0, 0], 1),
            _ => ([b'\\', b'x', HEX[i >> 4 & 15], HEX[i & 15]], 4),
        };
        i += 1;
    }
    spellings
};

/// Writes a literal of `len` bytes. rustc crashes on one that is too long for a 16-bit target's
/// `usize`, so on such a target a `compile_error!` replaces it.
fn guard_16_bits(
    f: &mut fmt::Formatter<'_>,
    len: usize,
    literal: impl FnOnce(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    if u16::try_from(len).is_ok() {
        return literal(f);
    }
    f.write_str(
        r#"{
#[cfg(target_pointer_width = "16")] { compile_error!("this table is too large for a 16-bit target") }
#[cfg(not(target_pointer_width = "16"))] { "#,
    )?;
    literal(f)?;
    f.write_str(" } }")
}

impl fmt::Display for ByteString<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        guard_16_bits(f, self.0.len(), |f| self.write(f))
    }
}

impl ByteString<'_> {
    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Plain indexing, without iterators, because a build script runs this unoptimised over tens
        // of megabytes.
        let (bytes, len) = (self.0, self.0.len());
        let mut buffer = [0; 1 << 13];
        let (mut read, mut written, mut row) = (0, 0, 0);
        f.write_str(if len > COLUMNS / 4 { "b\"\\\n" } else { "b\"" })?;
        while read < len {
            let line_end = written + COLUMNS;
            while read < len && written < line_end {
                let (spelling, width) = &SPELLINGS[row | bytes[read] as usize];
                row = if bytes[read] == 0 { 256 } else { 0 };
                buffer[written] = spelling[0];
                buffer[written + 1] = spelling[1];
                buffer[written + 2] = spelling[2];
                buffer[written + 3] = spelling[3];
                written += *width;
                read += 1;
            }
            if read < len {
                buffer[written] = b'\\';
                buffer[written + 1] = b'\n';
                written += 2;
            }
            if read == len || written + 2 * COLUMNS > buffer.len() {
                f.write_str(std::str::from_utf8(&buffer[..written]).map_err(|_| fmt::Error)?)?;
                written = 0;
            }
        }
        f.write_str("\"")
    }
}

/// Displays a long text as one string literal, in lines.
pub struct LongText<'a>(pub &'a str);

impl fmt::Display for LongText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        guard_16_bits(f, self.0.len(), |f| self.write(f))
    }
}

impl LongText<'_> {
    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        f.write_str("\"")?;
        while !rest.is_empty() {
            let mut end = rest.len().min(COLUMNS);
            while !rest.is_char_boundary(end) {
                end -= 1;
            }
            let line;
            (line, rest) = rest.split_at(end);
            // A space after an escaped line break would be skipped.
            let (space, line) = line
                .strip_prefix(' ')
                .map_or(("", line), |it| ("\\x20", it));
            let literal = Const(line).to_string();
            write!(f, "\\\n{space}{}", &literal[1..literal.len() - 1])?;
        }
        f.write_str("\"")
    }
}

/// An array, with as many items to a line as fit.
pub fn list(items: impl IntoIterator<Item: fmt::Display>) -> String {
    let (mut source, mut line_start) = ("[".to_owned(), None);
    for item in items {
        if line_start.is_none_or(|start| source.len() - start > COLUMNS - 20) {
            source.push_str("\n   ");
            line_start = Some(source.len());
        }
        put!(&mut source, " {item},");
    }
    source + if line_start.is_some() { "\n]" } else { "]" }
}
