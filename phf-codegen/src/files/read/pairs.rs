//! Reads lines such as `key=value` and `key: value`.

use std::borrow::Cow;

use super::comments::{comment_marker, skipping};
use super::cursor::Cursor;
use super::indents::Indents;
use super::sheet::{FieldForm, Heading, Origin, Row, Sheet};
use super::text::{find, trim};
use crate::files::messages::{Error, Warnings, quoted};
use crate::files::options::{Options, advice, settings};

pub(super) fn open<'a>(
    mut cursor: Cursor<'a>,
    options: &'a Options,
    warnings: &mut Warnings,
) -> Result<Sheet<'a>, Error> {
    let mut heading = Heading::of_pairs(Origin::Pairs);
    heading.comment_markers = cursor.comments.comment_markers(cursor.rest);
    cursor.indents = (!options.keep_spaces).then(Indents::default);
    let mut header = Row::default();
    if options.header == Some(true) && read(&mut cursor, options, &mut header, warnings)? {
        heading.names = header.names();
    }
    Ok(Sheet::new(heading, move |row, warnings| {
        read(&mut cursor, options, row, warnings)
    }))
}

fn read<'a>(
    cursor: &mut Cursor<'a>,
    options: &Options,
    row: &mut Row<'a>,
    warnings: &mut Warnings,
) -> Result<bool, Error> {
    let Some((line, text)) = cursor.next_content(warnings) else {
        return Ok(false);
    };
    let text = cursor.comments.cut(text, !options.no_quotes);
    let Some(pair) = split(text, options) else {
        return Err(no_separator(text, cursor, options).on_line(line));
    };
    row.line = line;
    for text in pair.map(|raw| cursor.trim(raw)) {
        match trim(text) {
            [b'"', inner @ .., b'"'] if !options.no_quotes && !inner.contains(&b'"') => {
                row.push(Cow::Borrowed(inner), FieldForm::Quoted { had_cr: false });
            }
            _ => row.push(Cow::Borrowed(text), FieldForm::UNPADDED),
        }
    }
    Ok(true)
}

/// The error for the line `text`, which is no pair.
fn no_separator(text: &[u8], cursor: &Cursor<'_>, options: &Options) -> Error {
    let separator = match &options.delimiter.text {
        Some(text) => format!("'{}'", text.escape_debug()),
        None => "= or :".to_owned(),
    };
    let message = format!("the line {} has no {separator} after its key", quoted(text));
    let (error, text) = (Error::new(message), trim(text));
    match (text, comment_marker(text, false)) {
        ([b'[', .., b']'], _) => {
            let prefix = settings!(CommentPrefix = "[");
            error.advising(prefix.between("use ", " to pass over the names of sections"))
        }
        ([b'#', ..], _) => error.advising(advice!("use {} if it is a comment", Comment)),
        (_, Some(marker)) => {
            let flag = skipping(marker, text, cursor.comments.lines());
            error.advising(flag.between("use ", " if it is a comment"))
        }
        (_, None) => error
            .advising("complete it")
            .advising(advice!("use {} N if it is a title", Skip)),
    }
}

/// Splits at the first `=` or `: `, or failing those at the first `:`, so that a key may be a URL.
fn split<'a>(text: &'a [u8], options: &Options) -> Option<[&'a [u8]; 2]> {
    let indent = text.iter().take_while(|byte| b" \t".contains(byte)).count();
    let start = match &text[indent..] {
        [b'"', rest @ ..] if !options.no_quotes => {
            find(rest, b"\"").map_or(indent, |len| indent + len + 2)
        }
        _ => indent,
    };
    let first = |test: &dyn Fn(&[u8]) -> bool| (start..text.len()).find(|&at| test(&text[at..]));
    let at = match &options.delimiter.text {
        Some(delimiter) => first(&|rest| rest.starts_with(delimiter.as_bytes())),
        None => first(&|rest| matches!(rest, [b'=', ..] | [b':'] | [b':', b' ' | b'\t', ..]))
            .or_else(|| first(&|rest| rest[0] == b':')),
    }?;
    let len = match options.delimiter.text.as_ref().map_or(1, String::len) {
        1 if text[..at].ends_with(b" ") && text[at..].starts_with(b"=> ") => 2,
        len => len,
    };
    Some([&text[..at], &text[at + len..]])
}
