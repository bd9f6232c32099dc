//! Writes bytes and strings as Rust literals that stay text, whatever they hold.

use std::fmt;

use phf_fks_core::FmtConst;

/// Displays a key as a constant expression: a string, for one, as an ASCII literal.
pub struct Const<T>(pub T);

impl<T: FmtConst> fmt::Display for Const<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt_const(f)
    }
}

/// Displays bytes as one byte-string literal, in lines of under 100 columns.
pub struct ByteString<'a>(pub &'a [u8]);

const COLUMNS: usize = 92;

/// How a byte is spelled, and the length of that. A space would be lost at the start of a line.
static SPELLINGS: [([u8; 4], usize); 256] = {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut spellings = [([0; 4], 0); 256];
    let mut byte = 0;
    while byte < 256 {
        spellings[byte] = match byte as u8 {
            0 => (*b"\\0  ", 2),
            b'\t' => (*b"\\t  ", 2),
            b'\n' => (*b"\\n  ", 2),
            special @ (b'"' | b'\\') => ([b'\\', special, 0, 0], 2),
            plain @ b'!'..=b'~' => ([plain, 0, 0, 0], 1),
            _ => ([b'\\', b'x', HEX[byte >> 4], HEX[byte & 15]], 4),
        };
        byte += 1;
    }
    spellings
};

impl fmt::Display for ByteString<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Indexing alone, because this runs unoptimised over tens of megabytes.
        let (bytes, len) = (self.0, self.0.len());
        let mut buffer = [0; 1 << 13];
        let (mut read, mut written) = (0, 0);
        f.write_str(if len > COLUMNS / 4 { "b\"\\\n" } else { "b\"" })?;
        while read < len {
            let line_end = written + COLUMNS;
            while read < len && written < line_end {
                let (spelling, width) = &SPELLINGS[bytes[read] as usize];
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
