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
