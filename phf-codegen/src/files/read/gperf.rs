//! Reads the keywords of a gperf input file.

use std::borrow::Cow;

use super::c_syntax;
use super::cursor::Cursor;
use super::sheet::{FieldForm, Heading, Origin, Row, Sheet, too_many_columns};
use super::text::trim;
use crate::files::limits;
use crate::files::messages::{Error, Topic, Warnings};
use crate::files::options::Options;

pub(super) fn open<'a>(mut cursor: Cursor<'a>, options: &'a Options) -> Result<Sheet<'a>, Error> {
    cursor.comments.hashes = options.comment.unwrap_or(true);
    cursor.comments.certain = true;
    let mut heading = Heading::new(Origin::Gperf, Vec::new(), 1);
    let mut delimiters: &[u8] = b",";
    if has_declarations(cursor.clone()) {
        read_declarations(&mut cursor, &mut delimiters, &mut heading)?;
    }
    let mut keywords = Keywords {
        cursor,
        delimiters,
        reads_fields: options.columns().next().is_some() || options.record.is_some(),
        reads_code: options.value_expr.is_some(),
    };
    if keywords.reads_fields {
        let (mut ahead, mut row) = (keywords.clone(), Row::default());
        while ahead.read(&mut row, &mut Warnings::default())? {
            heading.line.get_or_insert(row.line);
            heading.width = heading.width.max(row.fields.len());
            row.fields.clear();
        }
        if heading.line.is_none() {
            heading.width = 0;
        }
    }
    Ok(Sheet::new(heading, move |row, warnings| {
        keywords.read(row, warnings)
    }))
}

/// Reads the keyword section.
#[derive(Clone)]
struct Keywords<'a> {
    cursor: Cursor<'a>,
    delimiters: &'a [u8],
    /// Whether the fields after the keyword are wanted.
    reads_fields: bool,
    /// Whether those fields are Rust expressions, for `--value-expr`.
    reads_code: bool,
}

impl<'a> Keywords<'a> {
    fn read(&mut self, row: &mut Row<'a>, warnings: &mut Warnings) -> Result<bool, Error> {
        let Some((line, text)) = self.cursor.next_content(warnings) else {
            return Ok(false);
        };
        if is_separator(text) {
            warn_of_skipped_keywords(line, self.cursor.clone(), warnings);
            return Ok(false);
        }
        row.line = line;
        let text = self.cursor.comments.cut(text, true);
        let attributes = self.keyword(text, row)?;
        if let Some(attributes) = attributes.filter(|_| self.reads_fields) {
            let mut fields = c_syntax::fields(attributes);
            // C allows a comma after the last initialiser.
            if fields.len() > 1 && fields.last().is_some_and(Vec::is_empty) {
                fields.pop();
            }
            if fields.len() >= limits::COLUMNS {
                return Err(too_many_columns(line));
            }
            let meaning = match self.reads_code {
                true => c_syntax::code,
                false => c_syntax::field,
            };
            for (text, form) in fields.into_iter().map(meaning) {
                row.push(text, form);
            }
        }
        Ok(true)
    }

    /// Adds the keyword of a line, and returns what follows its delimiter.
    fn keyword(&self, text: &'a [u8], row: &mut Row<'a>) -> Result<Option<&'a [u8]>, Error> {
        let split = c_syntax::split_keyword(text, self.delimiters, true);
        let (key, fields) = split.map_err(|why| Error::at(row.line, why))?;
        match key {
            Cow::Owned(_) => row.push(key, FieldForm::Exact),
            Cow::Borrowed(raw) if self.cursor.trim(raw).is_empty() => {
                let message = "the keyword is missing; write the empty keyword as \"\"";
                return Err(Error::at(row.line, message));
            }
            Cow::Borrowed(raw) => row.push_bare(raw, self.cursor.trim(raw)),
        }
        Ok(fields)
    }
}

fn is_separator(text: &[u8]) -> bool {
    text.starts_with(b"%%")
}

/// Whether the text before the first `%%` is a declarations section. With only one `%%`, it may be
/// the keywords instead.
fn has_declarations(mut cursor: Cursor<'_>) -> bool {
    let (mut declares, mut has_words, mut separated) = (false, false, false);
    for (_, text) in cursor.by_ref() {
        separated = is_separator(text);
        if separated {
            break;
        }
        let text = trim(text);
        declares |= text.starts_with(b"%")
            || text.starts_with(b"struct ") && (text.ends_with(b";") || !text.contains(&b','));
        has_words |= !text.is_empty() && !text.starts_with(b"#");
    }
    separated && (declares || !has_words || cursor.any(|(_, text)| is_separator(text)))
}

/// Warns if the text after the closing `%%` looks like keywords and not like C code.
fn warn_of_skipped_keywords(line: u32, mut rest: Cursor<'_>, warnings: &mut Warnings) {
    let is_c = |text: &[u8]| text.iter().any(|byte| b"#;(){}*".contains(byte));
    if !rest.rest.trim_ascii().is_empty() && !rest.any(|(_, text)| is_c(text)) {
        warnings.add(Topic::Format, line, || {
            "skipped what follows this %% as C code; keywords belong between two %% lines"
                .to_owned()
        });
    }
}

fn read_declarations<'a>(
    cursor: &mut Cursor<'a>,
    delimiters: &mut &'a [u8],
    heading: &mut Heading,
) -> Result<(), Error> {
    let mut open_block = None;
    for (line, text) in cursor {
        if is_separator(text) {
            break;
        }
        match (trim(text), open_block) {
            ([b'%', b'}', ..], _) => open_block = None,
            (_, Some(_)) => {}
            ([b'%', b'{', ..], None) => open_block = Some(line),
            (b"%ignore-case" | b"%ignore_case", None) => heading.ignore_case = true,
            (declaration, None) => {
                if let Some(list) = declaration.strip_prefix(b"%delimiters=") {
                    *delimiters = list;
                }
            }
        }
    }
    match open_block {
        Some(line) => Err(Error::at(line, "this %{ has no %} before the %% line")),
        None => Ok(()),
    }
}
