//! Finds the title and the header at the top of a table.

use super::sheet::{Row, matching};
use super::splitter::usual_width;
use crate::files::messages::{Topic, Warnings, quoted};
use crate::files::model::{parse_bits, parse_range};
use crate::files::options::{Column, Options, Type, ValueType};

/// The most rows that may stand above a header.
const TITLE_ROWS: usize = 20;

/// Words that column names often start or end with.
const USUAL_NAMES: &str = "abbr abbreviation alias amount capital category city code codepoint col color colour \
    column comment count country currency date desc description entity ext extension field hex id \
    identifier index item key keys keyword keywords kind label lang language meaning mime name names note \
    notes num number price rgb score status symbol tag term text title token total translation type unit \
    val value values word words";

/// The rows above a table's data.
#[derive(Default)]
pub(super) struct Top {
    /// How many rows are not data.
    pub rows: usize,
    /// The names of the columns; none without a header.
    pub names: Vec<String>,
}

/// The position in `sample` of a row such as `|---|:-:|`, right below the first row of the table.
pub(super) fn markdown_rule(sample: &[Row<'_>], delimiter: u8) -> Option<usize> {
    let below = 1 + sample.iter().position(|row| row.fields.len() > 1)?;
    let texts = || sample[below].fields.iter().map(|field| &field.text[..]);
    // A row of lone dashes more likely says that its values are missing.
    let is_rule = delimiter == b'|'
        && below < sample.len()
        && texts().flatten().all(|byte| b"-:+".contains(byte))
        && texts().any(|text| text.len() > 1 && text.contains(&b'-'));
    is_rule.then_some(below)
}

/// Looks at the first rows of a table, and says in `warnings` what it had to guess. `is_ruled` says
/// that a [`markdown_rule`] marked the header.
pub(super) fn find(
    sample: &[Row<'_>],
    is_ruled: bool,
    options: &Options,
    warnings: &mut Warnings,
) -> Top {
    let named = named_header(sample, options);
    let first = named.unwrap_or_else(|| title_rows(sample, options));
    let Some((row, below)) = sample[first..].split_first() else {
        return Top::default();
    };
    let verdict = match options.header {
        Some(header) => Verdict::Sure(header),
        None if is_ruled || names_wanted(options).next().is_some() => Verdict::Sure(true),
        None => judge(row, below, options),
    };
    let (Verdict::Sure(header) | Verdict::Guess(header)) = verdict;

    // Without a header, rows of one field count as a title only if a blank or skipped line follows
    // them.
    let apart = first > 0 && row.line > sample[first - 1].line + 1;
    let title = if header || apart { first } else { 0 };
    for skipped in &sample[..title] {
        warnings.add(Topic::Title, skipped.line, || {
            format!(
                "skipped {} as a title above the table; --skip N says how many lines to skip",
                show(skipped)
            )
        });
    }
    if title < first {
        warnings.add(Topic::Title, sample[0].line, || {
            format!(
                "read {} as data, though it has only one field; use --skip N if it is a title",
                show(&sample[0])
            )
        });
    }
    if let Verdict::Guess(header) = verdict {
        warnings.add(Topic::Header, row.line, || {
            let role = match header {
                true => "a header",
                false => "data, not a header",
            };
            let row = show(row);
            format!("guessed that {row} is {role}; --header or --no-header settles it")
        });
    }
    if named.is_none() && options.skip.is_none() && options.header != Some(false) {
        warn_of_header_below(row, below, warnings);
    }
    Top {
        rows: title + usize::from(header),
        names: if header { row.names() } else { Vec::new() },
    }
}

/// Warns if the row after `first` looks like the header. `first` is then probably a title of
/// several fields.
fn warn_of_header_below(first: &Row<'_>, below: &[Row<'_>], warnings: &mut Warnings) {
    let Some(second) = below.first() else { return };
    let is_header =
        |row: &Row<'_>| row.filled() > 1 && row.names().iter().all(|name| is_usual_name(name));
    if is_header(second) && !is_header(first) {
        warnings.add(Topic::Title, second.line, || {
            format!(
                "read {} as data, but it looks like a header; --skip {} leaves out what is above it",
                show(second),
                second.line - 1
            )
        });
    }
}

fn show(row: &Row<'_>) -> String {
    let mut fields = row.names();
    fields.retain(|field| !field.is_empty());
    quoted(fields.join(", "))
}

fn names_wanted(options: &Options) -> impl Iterator<Item = &str> {
    options.columns().filter_map(Column::header_name)
}

/// The first row that has all the column names in the options.
fn named_header(sample: &[Row<'_>], options: &Options) -> Option<usize> {
    names_wanted(options).next()?;
    if options.header == Some(false) || options.skip.is_some() {
        return None;
    }
    // A title may happen to be the name of a column.
    let titles = title_rows(sample, options);
    (titles..sample.len().min(TITLE_ROWS + 1))
        .chain(0..titles)
        .find(|&index| {
            let names = sample[index].names();
            names_wanted(options).all(|name| !matching(name, &names).is_empty())
        })
}

/// The number of rows at the top that look like a title: they have one field, and the table below
/// has more.
fn title_rows(sample: &[Row<'_>], options: &Options) -> usize {
    let count = sample.iter().take_while(|row| row.filled() <= 1).count();
    let below = &sample[count..];
    let wide = below.iter().filter(|row| row.fields.len() > 1).count();
    let is_title = options.skip.is_none()
        && count <= TITLE_ROWS
        && usual_width(below) > 1
        && 2 * wide > below.len();
    if is_title { count } else { 0 }
}

/// Whether a row is a header.
#[derive(Clone, Copy)]
enum Verdict {
    Sure(bool),
    Guess(bool),
}

/// Guesses whether `row` is a header, by whether each of its fields resembles those below it.
fn judge(row: &Row<'_>, below: &[Row<'_>], options: &Options) -> Verdict {
    if fits_declared_type(row, options) {
        return Verdict::Sure(false);
    }
    let (mut unlike, mut alike) = (0, 0);
    for column in 0..row.filled() {
        let field = row.text(column);
        let others = below.iter().map(|row| row.text(column));
        let others = Vec::from_iter(others.filter(|text| !text.is_empty()));
        if field.is_empty() || others.is_empty() {
            continue;
        }
        let all = |test: &dyn Fn(&[u8]) -> bool| others.iter().all(|other| test(other));
        if all(&is_number) {
            // Columns are often named after years.
            alike += usize::from(is_number(field) && (!is_year(field) || all(&is_year)));
            unlike += usize::from(!is_number(field));
        } else if all(&is_code) {
            // A word in capitals such as `ISO` could be a column's name. It counts as data only if
            // it also sorts before the codes below it.
            let placed = |other: &[u8]| !field[0].is_ascii_alphabetic() || field <= other;
            let fits = |other: &[u8]| other.len() == field.len() && placed(other);
            alike += usize::from(is_code(field) && all(&fits));
            unlike += usize::from(!is_code(field));
        }
    }
    let names = row.names();
    let naming = names.iter().filter(|name| is_usual_name(name)).count();
    if unlike > alike || (alike == 0 && 2 * naming >= names.len().max(1)) {
        Verdict::Guess(true)
    } else if alike > 0 && unlike == 0 && naming == 0 {
        Verdict::Sure(false)
    } else {
        Verdict::Guess(false)
    }
}

/// Whether the row's key or value is a number of the type that the options ask for.
fn fits_declared_type(row: &Row<'_>, options: &Options) -> bool {
    let fits = |column: &Option<Column>, default, ty: Option<Type>, radix: Option<u32>| {
        let ty = ty.filter(|ty| ty.is_integer() || (ty.has_radix() && radix.is_some()))?;
        let position = column.as_ref().and_then(Column::position);
        let text = row.text(position.unwrap_or(default));
        Some(parse_bits(text, ty, radix).is_ok() || parse_range(text, ty, radix).is_some())
    };
    let ty = options.value_type.filter(|ty| !ty.is_list());
    let radix = ty.and_then(|ty| ty.radix).or(options.radix_of_values());
    let key = fits(&options.key, 0, options.key_type, options.radix);
    let declared = [key, fits(&options.value, 1, ty.map(ValueType::item), radix)];
    declared.contains(&Some(true)) && !declared.contains(&Some(false))
}

pub(super) fn is_number(field: &[u8]) -> bool {
    let digits = field.strip_prefix(b"-").unwrap_or(field);
    let Ok(text) = std::str::from_utf8(digits) else {
        return false;
    };
    let hex = text
        .strip_prefix("0x")
        .is_some_and(|it| u128::from_str_radix(it, 16).is_ok());
    hex || (text.contains(|c: char| c.is_ascii_digit())
        && text.replace(',', ".").parse::<f64>().is_ok())
}

fn is_year(field: &[u8]) -> bool {
    matches!(field, [b'1', b'9', _, _] | [b'2', b'0', _, _])
}

/// Whether a field is an unlikely name for a column: it has no lowercase letter, or is like
/// `#ff0000`, `Token::If` or `true`.
fn is_code(field: &[u8]) -> bool {
    let text = String::from_utf8_lossy(field);
    !text.starts_with(char::is_alphabetic)
        || !text.contains(char::is_lowercase)
        || text.contains("::")
        || matches!(&*text.to_ascii_lowercase(), "true" | "false")
}

/// Whether `name` starts or ends with one of [`USUAL_NAMES`].
fn is_usual_name(name: &str) -> bool {
    let name = name.to_lowercase();
    let words = name.split([' ', '_', '-']);
    let mut words = words.map(|word| word.trim_end_matches(char::is_numeric));
    let ends = [words.next(), words.next_back()];
    USUAL_NAMES.split(' ').any(|it| ends.contains(&Some(it)))
}
