//! Reads a gperf input file exactly as gperf 3.1 does, except that CR LF ends a line, as from 3.2 on.
//!
//! The library's reader of the same format is for data: it trims keywords, guesses at mistakes and
//! skips the code. Here the keywords must be gperf's, byte for byte, and the code is kept.

use std::borrow::Cow;

use phf_fks_codegen::files::__private::split_keyword;

use super::command_line::is_switch_count;
use super::options::{Declaration, Id, Options, SPECS};
use super::struct_type::StructType;
use super::{Code, Message, quoted};

/// A line of the keywords section.
pub struct Keyword<'a> {
    pub line: usize,
    pub key: Cow<'a, [u8]>,
    /// The initialisers of the struct's other members.
    pub fields: &'a [u8],
}

pub struct Input<'a> {
    /// The whole file.
    pub lines: Vec<&'a [u8]>,
    /// The code between `%{` and `%}`.
    pub prologue: Vec<Code>,
    /// Present with `-t`.
    pub struct_type: Option<StructType>,
    /// At least one.
    pub keywords: Vec<Keyword<'a>>,
    /// The code after the keywords.
    pub epilogue: Option<Code>,
}

/// A line's number, and its text without the line end.
type Line<'a> = (usize, &'a [u8]);

/// Reads `text`, and adds its declarations to `options`.
pub fn parse<'a>(
    text: &'a [u8],
    options: &mut Options,
    warnings: &mut Vec<Message>,
) -> Result<Input<'a>, Message> {
    const REMEDY: &str = "save the file as UTF-8 without one";

    let rest = match text {
        [0xef, 0xbb, 0xbf, rest @ ..] => rest,
        [0xff, 0xfe, .., 0] | [0xfe, 0xff, 0, ..] => {
            let text = format!("the file starts with the byte-order mark of UTF-16; {REMEDY}");
            return Err(Message::at(1, text));
        }
        _ => return parse_lines(text, options, warnings),
    };
    let mark = format!(
        "the byte-order mark counts as part of the first line, as it does for gperf; {REMEDY}"
    );
    let without = parse_lines(rest, &mut options.clone(), &mut Vec::new()).err();
    match parse_lines(text, options, warnings) {
        Err(error) if without.as_ref() != Some(&error) => Err(Message {
            text: format!("{}. The cause: {mark}", error.text),
            ..error
        }),
        result => {
            warnings.insert(0, Message::at(1, mark));
            result
        }
    }
}

fn parse_lines<'a>(
    text: &'a [u8],
    options: &mut Options,
    warnings: &mut Vec<Message>,
) -> Result<Input<'a>, Message> {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    let lines = lines.map(|it| {
        it.strip_suffix(b"\r\n")
            .or(it.strip_suffix(b"\n"))
            .unwrap_or(it)
    });
    let lines: Vec<Line<'a>> = (1..).zip(lines).collect();

    let mut separators = (0..lines.len()).filter(|&at| lines[at].1.starts_with(b"%%"));
    let declares = |end: usize| {
        options.has(Id::StructType) || lines[..end].iter().any(|line| line.1.starts_with(b"%"))
    };
    // A lone `%%` ends the declarations if there are any, and otherwise the keywords.
    let (opening, closing) = match (separators.next(), separators.next()) {
        (Some(only), None) if !declares(only) => (None, Some(only)),
        both => both,
    };
    if let Some((line, text)) = opening.map(|at| lines[at]) {
        warn_of_rest(line, text, warnings);
    }

    let (prologue, rest) = read_declarations(&lines[..opening.unwrap_or(0)], options, warnings)?;
    let struct_type = options.has(Id::StructType).then(|| StructType::new(&rest));
    let section = &lines[opening.map_or(0, |at| at + 1)..closing.unwrap_or(lines.len())];
    Ok(Input {
        prologue,
        struct_type: struct_type.transpose()?,
        keywords: read_keywords(section, options)?,
        lines: lines.iter().map(|line| line.1).collect(),
        epilogue: closing.and_then(|at| code_after_marker(&lines[at..])),
    })
}

/// Warns if anything follows the two-byte marker that starts the line.
fn warn_of_rest(line: usize, text: &[u8], warnings: &mut Vec<Message>) {
    let (marker, rest) = (text[..2].escape_ascii(), text[2..].trim_ascii());
    if !rest.is_empty() {
        let text = format!("skipped {} after {marker}", quoted(rest));
        warnings.push(Message::at(line, text));
    }
}

/// The code in `lines`, the first of which starts with `%{` or `%%`.
fn code_after_marker(lines: &[Line<'_>]) -> Option<Code> {
    let mut lines = lines.to_vec();
    lines[0].1 = &lines[0].1[2..];
    let lines = &lines[usize::from(lines[0].1.trim_ascii().is_empty())..];
    let text = lines.iter().flat_map(|line| [line.1, b"\n"]).flatten();
    Some(Code {
        line: lines.first()?.0,
        text: text.copied().collect(),
    })
}

/// Applies the declarations. Returns the `%{` blocks, and the section with all of those blanked.
fn read_declarations(
    lines: &[Line<'_>],
    options: &mut Options,
    warnings: &mut Vec<Message>,
) -> Result<(Vec<Code>, Vec<u8>), Message> {
    let (mut blocks, mut rest, mut open) = (Vec::new(), Vec::new(), None);
    for (at, &(line, text)) in lines.iter().enumerate() {
        match (text, open) {
            ([b'%', b'{', ..], None) => open = Some(at),
            ([b'%', b'}', ..], Some(start)) => {
                blocks.extend(code_after_marker(&lines[start..at]));
                warn_of_rest(line, text, warnings);
                open = None;
            }
            ([b'%', b'{', ..], Some(_)) => {
                return Err(Message::at(line, "this %{ stands inside another"));
            }
            ([b'%', b'}', ..], None) => return Err(Message::at(line, "this %} has no %{")),
            ([b'%', ..], Some(_)) => warnings.push(Message::at(
                line,
                "between %{ and %} this line is copied as code, and declares nothing",
            )),
            ([b'%', declaration @ ..], None) => declare(declaration, options)
                .map_err(|why| Message::at(line, format!("{} {why}", quoted(text))))?,
            (_, None) => rest.extend_from_slice(text),
            (_, Some(_)) => {}
        }
        rest.push(b'\n');
    }
    match open {
        Some(start) => Err(Message::at(
            lines[start].0,
            "this %{ has no %} before the %% line",
        )),
        None => Ok((blocks, rest)),
    }
}

/// Applies what follows a `%`. An error completes a sentence about the line.
fn declare(text: &[u8], options: &mut Options) -> Result<(), &'static str> {
    let words = text.split(|byte| b" \t".contains(byte));
    let words: Vec<&[u8]> = words.filter(|word| !word.is_empty()).collect();
    let (is_define, name, value, more) = match words[..] {
        _ if !text.first().is_some_and(u8::is_ascii_graphic) => return Err("is not a declaration"),
        // A blank after the name opens an empty value.
        [b"define", name] if !text.ends_with(name) => (true, name, Some(&[][..]), false),
        [b"define", name, ref rest @ ..] => (true, name, rest.first().copied(), rest.len() > 1),
        [word, ref rest @ ..] => {
            let mut halves = word.splitn(2, |&byte| byte == b'=');
            let name = halves.next().unwrap_or_default();
            (false, name, halves.next(), !rest.is_empty())
        }
        [] => return Err("is not a declaration"),
    };
    let name = String::from_utf8_lossy(name).replace('_', "-");
    let spec = SPECS.iter().find(|spec| match spec.declaration {
        Declaration::None => false,
        Declaration::Plain(known) => !is_define && known == name,
        Declaration::Define => is_define && spec.long[0] == name,
    });
    let spec = spec.ok_or("is not a declaration of gperf 3.1")?;
    match (spec.value, value) {
        (Some(_), None) if is_define => return Err("needs a value after the name"),
        (Some(_), None) => return Err("needs = and a value, with no space between"),
        (None, Some(_)) => return Err("takes no value"),
        _ if more => return Err("has text after its end; a value cannot hold a space"),
        // Unlike `-S0`, this is accepted, and asks for no switch.
        (_, Some(b"0")) if spec.id == Id::Switch => {}
        (_, Some(count)) if spec.id == Id::Switch && !is_switch_count(count) => {
            return Err("needs a number above 0");
        }
        (_, value) => options.declare(spec.id, value.unwrap_or_default()),
    }
    Ok(())
}

fn read_keywords<'a>(lines: &[Line<'a>], options: &Options) -> Result<Vec<Keyword<'a>>, Message> {
    let delimiters = options.value(Id::Delimiters).unwrap_or(b",");
    let mut keywords = Vec::new();
    for &(line, text) in lines.iter().filter(|line| !line.1.starts_with(b"#")) {
        let (key, fields) =
            split_keyword(text, delimiters, false).map_err(|why| Message::at(line, why))?;
        if key.is_empty() {
            let why = "the keyword is empty; among the keywords, only a # line may go without one";
            return Err(Message::at(line, why));
        }
        if options.has(Id::SevenBit) && !key.is_ascii() {
            let why = format!("{} is not ASCII, which -7 or %7bit asks for", quoted(&key));
            return Err(Message::at(line, why));
        }
        let fields = fields.unwrap_or_default();
        keywords.push(Keyword { line, key, fields });
    }
    if keywords.is_empty() {
        let why = "there are no keywords; put them between two %% lines";
        return Err(Message::general(why));
    }
    Ok(keywords)
}
