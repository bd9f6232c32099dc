//! Recognises a file of some other format, which would otherwise pass as a list or a table.

use super::cursor::Cursor;
use super::layout::{is_pair, most};
use super::text::trim;
use crate::files::messages::{Advice, Topic, Warnings};
use crate::files::options::{Format, Options, settings};

/// How many lines the guess looks at. A licence at the top of a file may take a hundred.
const SAMPLE_LINES: usize = 300;

/// Warns if a file that is about to be read as `format` looks like something else.
pub(super) fn warn(
    format: Format,
    cursor: &Cursor<'_>,
    options: &Options,
    warnings: &mut Warnings,
) {
    let is_guess = options.format.is_none() && !options.names_delimiter();
    if !is_guess || !matches!(format, Format::Lines | Format::Csv | Format::Tsv) {
        return;
    }
    let trimmed = cursor.start().map(|(line, text)| (line, trim(text)));
    let sample = trimmed.filter(|it| !it.1.is_empty()).take(SAMPLE_LINES);
    let (numbers, lines): (Vec<u32>, Vec<&[u8]>) = sample.unzip();
    let convert = || "convert it to CSV or JSON first".into();
    let expand = "expand them to CSV with the C preprocessor first";
    let toml = settings!(Format = "toml");
    let words = settings!(Skip = 1, Delimiter = "/", NoHeader, KeysOnly);
    let (name, advice): (&str, Advice) = match () {
        () if lines.is_empty() => return,
        () if is_xml(cursor.rest.trim_ascii()) => ("XML or HTML", convert()),
        () if is_po(&lines) => ("a gettext .po file", convert()),
        () if is_toml(&lines) => ("TOML", toml.between("", " reads it as that")),
        () if is_x_macro(&lines) => ("a list of X-macro calls", expand.into()),
        () if is_hunspell(&lines) => (
            "a hunspell dictionary",
            words.between("", " gives its words"),
        ),
        () => return,
    };
    let message = format!("read the file as {format}, but it looks like {name}");
    let confirm = format!("--format {format} confirms that it is not");
    let advice = vec![advice, confirm.into()];
    warnings.add_advising(Topic::Lookalike, numbers[0], message, advice);
}

/// Whether `text` has a prologue, or is one element. A list of tags such as `<b>` is neither.
fn is_xml(text: &[u8]) -> bool {
    let opens = |start: &[u8]| {
        text.get(..start.len())
            .is_some_and(|it| it.eq_ignore_ascii_case(start))
    };
    let closes = |end: &[u8]| text.ends_with(end);
    let [b'<', tag @ ..] = text else {
        return false;
    };
    let mut words = tag.split(|byte| b"> \t\r\n".contains(byte));
    let name = words.next().unwrap_or_default();
    let has_attribute = tag.get(name.len()) == Some(&b' ');
    opens(b"<?xml")
        || (opens(b"<!doctype ") || opens(b"<!-- ") || has_attribute) && closes(b">")
        || closes(&[b"</", name, b">"].concat())
}

fn is_po(lines: &[&[u8]]) -> bool {
    let has = |start: &[u8]| lines.iter().any(|text| text.starts_with(start));
    has(b"msgid \"") && has(b"msgstr")
}

/// Whether there are pairs, and syntax that an INI file lacks: an array of tables, or an array
/// over several lines.
fn is_toml(lines: &[&[u8]]) -> bool {
    let opens_array = |text: &[u8]| {
        matches!(text, [b'[', b'[', b'A'..=b'z', .., b']', b']']) || text.ends_with(b" = [")
    };
    let has_string = |text: &&[u8]| is_pair(text) && text.contains(&b'"');
    lines.iter().any(|text| opens_array(text)) && lines.iter().any(has_string)
}

/// Whether most lines, apart from comments and directives, call a macro such as `TOKEN(If, "if")`.
fn is_x_macro(lines: &[&[u8]]) -> bool {
    let is_call = |text: &[u8]| {
        let is_name =
            |byte: &&u8| byte.is_ascii_uppercase() || byte.is_ascii_digit() || **byte == b'_';
        let (name, rest) = text.split_at(text.iter().take_while(is_name).count());
        // `COUNT(*)` and `NOW()` may well be keys.
        let has_arguments =
            matches!(rest, [b'(', first, ..] | [b' ', b'(', first, ..] if !b")*".contains(first));
        name.first().is_some_and(|first| !first.is_ascii_digit()) && has_arguments
    };
    let mut in_comment = false;
    let is_code = |text: &&[u8]| {
        in_comment |= text.starts_with(b"/*");
        let is_code = !in_comment && !text.starts_with(b"#") && !text.starts_with(b"//");
        in_comment &= !text.ends_with(b"*/");
        is_code
    };
    let code = Vec::from_iter(lines.iter().copied().filter(is_code));
    most(&code, is_call)
}

/// Whether the first line is a count, and words with affix flags follow, as in `cat/S`.
fn is_hunspell(lines: &[&[u8]]) -> bool {
    let has_flags = |text: &&[u8]| {
        let mut parts = text.split(|&byte| byte == b'/');
        let (word, flags) = (parts.next().unwrap_or_default(), parts.next());
        let is_word = word
            .iter()
            .any(|it| it.is_ascii_alphabetic() || !it.is_ascii());
        is_word && flags.is_some_and(|flags| !flags.is_empty()) && parts.next().is_none()
    };
    lines[0].iter().all(u8::is_ascii_digit) && lines.iter().any(has_flags)
}
