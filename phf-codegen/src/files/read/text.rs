//! Small helpers for raw text.

/// Cuts the spaces and tabs around `text`.
pub fn trim(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] | [rest @ .., b' ' | b'\t'] = text {
        text = rest;
    }
    text
}

/// Counts the line ends in `text`: LF, CRLF or CR.
pub(super) fn line_breaks(text: &[u8]) -> u32 {
    let (mut count, mut at, end) = (0, 0, text.len());
    while at < end {
        if text[at] == b'\r' || (text[at] == b'\n' && (at == 0 || text[at - 1] != b'\r')) {
            count += 1;
        }
        at += 1;
    }
    count
}

/// Turns each CRLF in `text` into LF.
pub(super) fn without_crlf(text: &[u8]) -> Vec<u8> {
    let mut kept = Vec::with_capacity(text.len());
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        match line.strip_suffix(b"\r\n") {
            // A stray CR stays, for the parser to refuse.
            Some(start) if !start.ends_with(b"\r") => kept.extend(start.iter().chain(b"\n")),
            _ => kept.extend_from_slice(line),
        }
    }
    kept
}

/// Where `part`, which is not empty, first occurs in `text`.
pub(super) fn find(text: &[u8], part: &[u8]) -> Option<usize> {
    text.windows(part.len()).position(|window| window == part)
}
