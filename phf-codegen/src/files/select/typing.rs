//! Parses the gathered text as the type of its column.

use super::duplicates::{self, Keyed};
use super::expand::{self, Cuts, RowRange};
use super::gatherer::Gatherer;
use super::plan::Role;
use super::spellings::{Spellings, other_table};
use super::tuples;
use crate::files::messages::{Error, Topic, Warnings, quoted};
use crate::files::model::names;
use crate::files::model::{DatumList, Field, KeyRange, Variants, parse_bits, parse_range, rank};
use crate::files::options::{Flag, Options, Type, ValueType, advice, user_code};
use crate::files::{limits::KEYS, read};

/// A field, and the line and spelling of each of its items.
pub(super) struct Typed {
    pub field: Field,
    pub spellings: Spellings,
}

/// The keys of the table, before duplicates are resolved.
pub(super) struct TypedKeys {
    pub keyed: Keyed,
    /// With `--keep-ranges`, the boundaries at which the ranges were cut.
    pub cuts: Option<Cuts>,
    pub spellings: Spellings,
    /// Whether any key was written as a range.
    has_range: bool,
}

/// Parses the `parts` of the keys, and joins them if there are several.
pub(super) fn keys(
    parts: Vec<Gatherer>,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<TypedKeys, Error> {
    let parts = parts.into_iter().map(|it| part(it, options, warnings));
    let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
    if options.reads_ranges() && !parts.iter().any(|part| part.has_range) {
        for part in &parts {
            warn_of_no_range(&part.spellings, options, warnings);
        }
    }
    if parts.len() == 1 {
        return Ok(parts.remove(0));
    }
    Ok(TypedKeys {
        keyed: tuples::join(&parts)?,
        cuts: None,
        spellings: Spellings::none(),
        has_range: false,
    })
}

fn part(column: Gatherer, options: &Options, warnings: &mut Warnings) -> Result<TypedKeys, Error> {
    let given = column.want.ty;
    let ty = match item_type(&column) {
        Type::Str if given.is_none() && read::is_raw(options) => Type::Bytes,
        ty => ty,
    };
    let radix = given.and_then(|ty| ty.radix.or(options.radix));
    let targets = column.rows.run_of_each_item();
    let mut reading = Reading {
        column,
        ty,
        radix,
        options,
    };
    let (mut cuts, mut has_range) = (None, false);
    let keyed = if options.reads_ranges() && ty.has_radix() {
        let ranges;
        (ranges, has_range) = reading.ranges(&targets)?;
        if options.keep_ranges {
            let (keyed, at) = expand::cut(ty, &ranges)?;
            cuts = Some(at);
            keyed
        } else {
            expand::expand(ty, &ranges, options, warnings)?
        }
    } else {
        let keys = reading.items(warnings)?;
        let lines = match ty.is_text() {
            true => std::mem::take(&mut reading.column.lines),
            false => reading.column.lines.clone(),
        };
        Keyed {
            keys,
            targets,
            lines,
        }
    };
    Ok(TypedKeys {
        keyed,
        cuts,
        spellings: reading.into_spellings(),
        has_range,
    })
}

/// Warns that an option for ranges did nothing. `numbers` is empty for a column of text.
fn warn_of_no_range(numbers: &Spellings, options: &Options, warnings: &mut Warnings) {
    let flag = match options.keep_ranges {
        true => Flag::KeepRanges,
        false => Flag::Ranges,
    };
    if let Some(&line) = numbers.lines.first() {
        warnings.add(Topic::NoRanges, line, || {
            format!(
                "{flag} met no range, only single keys such as {}; write both ends of a range in one field, as in 10-19, or drop {flag}",
                quoted(numbers.texts.bytes(0))
            )
        });
    }
}

pub(super) fn field(
    column: Gatherer,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Typed, Error> {
    let mut ty = column.want.ty.unwrap_or_else(|| {
        let mut ty = ValueType::from(item_type(&column));
        ty.list = column.saw_list;
        ty.optional = !ty.list && !column.rows.are_singles();
        ty
    });
    // A base applies only where a type was given. An inferred number of JSON is always decimal.
    let given = column.want.ty;
    let radix = given.and_then(|ty| ty.radix.or(options.radix_of_values()));
    ty.radix = radix.filter(|_| ty.item().has_radix());
    let mut reading = Reading {
        column,
        ty: ty.item(),
        radix,
        options,
    };
    let mut items = reading.items(warnings)?;
    let Gatherer {
        want, rows, lines, ..
    } = &mut reading.column;
    if options.value_expr.is_some() {
        items = expressions(&items, lines)?;
    }
    let variants = ty.is_enum().then(|| {
        let (texts, numbers) = duplicates::number(&items, false);
        Variants {
            name: names::enum_of(&want.name),
            texts,
            numbers,
        }
    });
    let field = Field {
        name: want.name.clone(),
        title: want.title.clone(),
        ty,
        items,
        rows: std::mem::take(rows),
        variants,
    };
    let spellings = reading.into_spellings();
    Ok(Typed { field, spellings })
}

/// Whether a number starts with `0x`, `0o` or `0b`, so that no option can change its base.
fn has_own_base(number: &[u8]) -> bool {
    let digits = number.strip_prefix(b"-").unwrap_or(number);
    matches!(digits, [b'0', b'x' | b'X' | b'o' | b'b' | b'B', ..])
}

fn item_type(column: &Gatherer) -> Type {
    let inferred = column.inference.as_ref().map(|inference| inference.ty());
    let given = column.want.ty.map(ValueType::item);
    given.or(inferred).unwrap_or(Type::Str)
}

/// A gathered column, and how to read its items.
struct Reading<'o> {
    column: Gatherer,
    ty: Type,
    radix: Option<u32>,
    options: &'o Options,
}

impl Reading<'_> {
    fn into_spellings(self) -> Spellings {
        Spellings {
            texts: self.column.items,
            lines: self.column.lines,
            title: self.column.want.title,
            radix: self.radix,
        }
    }

    /// The typed items. Items of text are moved out of the column.
    fn items(&mut self, warnings: &mut Warnings) -> Result<DatumList, Error> {
        if let Some(Err(index)) = (self.ty == Type::Str).then(|| self.column.items.declare_str()) {
            return Err(self
                .refusal(index, "is not UTF-8")
                .advising(advice!("name the file's {}", Encoding))
                .advising(self.column.want.advise_type(|_| Type::Bytes.into())));
        }
        if self.ty.is_text() {
            return Ok(std::mem::replace(
                &mut self.column.items,
                DatumList::new(Type::Bytes),
            ));
        }
        self.warn_of_mixed_bases(warnings);
        let mut typed = DatumList::new(self.ty);
        for index in 0..self.column.lines.len() {
            typed.push_bits(self.parse(index)?);
        }
        Ok(typed)
    }

    fn parse(&self, index: usize) -> Result<u128, Error> {
        let (written, numbers) = (self.column.items.bytes(index), &self.column.numbers);
        let respelled = numbers.binary_search_by_key(&index, |number| number.0);
        let (text, radix) = match respelled.map(|found| numbers[found].1.as_bytes()) {
            Ok(decimal) if has_own_base(written) => (decimal, Some(10)),
            Ok(_) if self.ty == Type::Char => (written, self.radix),
            // A C character such as 'a' stands for its code, whatever the base.
            Ok(decimal) if self.radix.is_none() || (written.len() == 1 && written != decimal) => {
                (decimal, None)
            }
            Ok(digits) if written.contains(&b'_') => (digits, self.radix),
            _ => (written, self.radix),
        };
        parse_bits(text, self.ty, radix).map_err(|why| self.unparsed(index, &why))
    }

    /// Parses each key as a range; a single key is a range of one. `targets` has the row of each
    /// key. It also says whether any was written as a range.
    fn ranges(&self, targets: &[u32]) -> Result<(Vec<RowRange>, bool), Error> {
        let (mut ranges, mut total, mut has_range) = (Vec::new(), 0_u128, false);
        for (index, &row) in targets.iter().enumerate() {
            let range = parse_range(self.column.items.bytes(index), self.ty, self.radix);
            has_range |= range.is_some();
            let ends = match range {
                Some(ends) => ends,
                None => [self.parse(index)?; 2],
            };
            let [first, last] = ends.map(|bits| rank(self.ty, bits));
            if first > last {
                return Err(self.refusal(index, "is a range that ends before it starts"));
            }
            let (whole, line) = (KeyRange { first, last }, self.column.lines[index]);
            total = total.saturating_add(whole.len());
            if total > KEYS as u128 && !self.options.keep_ranges {
                let why = format!("is a range that takes the keys past the limit of {KEYS}");
                let error = self.refusal(index, &why);
                return Err(expand::advise_keeping(error, self.options));
            }
            let parts = whole.valid_parts(self.ty);
            ranges.extend(parts.map(|keys| RowRange { keys, row, line }));
        }
        Ok((ranges, has_range))
    }

    /// Warns if values are read as decimal while `--radix` gives the keys another base.
    fn warn_of_mixed_bases(&self, warnings: &mut Warnings) {
        let (want, items) = (&self.column.want, &self.column.items);
        let is_guess = self.radix.is_none() && self.ty.is_integer() && want.ty.is_some();
        let (Some(radix), true) = (self.options.radix, is_guess && want.role != Role::Key) else {
            return;
        };
        let differs = |text: &[u8]| {
            let [own, other] = [None, Some(radix)].map(|radix| parse_bits(text, self.ty, radix));
            own.is_ok() && own != other
        };
        if let Some(index) = items.texts().position(differs) {
            warnings.add(Topic::Radix, self.column.lines[index], || {
                format!(
                    "read the {} {} as decimal, while the keys are in base {radix}; \
                     --value-radix {radix} or --value-radix 10 settles it",
                    want.noun(),
                    quoted(items.bytes(index))
                )
            });
        }
    }

    fn refusal(&self, index: usize, why: &str) -> Error {
        let (want, text) = (&self.column.want, quoted(self.column.items.bytes(index)));
        let subject = match want.role {
            Role::Field => format!("value {text} of the {}", want.noun()),
            _ => format!("{} {text}", want.noun()),
        };
        Error::at(self.column.lines[index], format!("the {subject} {why}"))
    }

    /// The error for an item that does not parse, with advice on the options that would make it
    /// parse.
    fn unparsed(&self, index: usize, why: &str) -> Error {
        let (error, options) = (self.refusal(index, why), self.options);
        let (want, items) = (&self.column.want, &self.column.items);
        let (text, is_key) = (items.bytes(index), want.role == Role::Key);
        if text.is_empty() && !want.ty.is_some_and(ValueType::is_list) {
            return want.advise_on_empty(error, options);
        }
        if !self.ty.has_radix() {
            return error;
        }
        if let Some(advice) = other_table(items, &want.title, text).filter(|_| is_key) {
            return error.advising(advice);
        }
        let is_range = |radix| is_key && parse_range(text, self.ty, radix).is_some();
        let fits = |radix| parse_bits(text, self.ty, radix).is_ok() || is_range(radix);
        let hex = match (is_key, is_range(Some(16)) && !options.reads_ranges()) {
            (true, true) => advice!("use {} 16 {} for hexadecimal ranges", Radix, Ranges),
            (true, false) => advice!("use {} 16 for hexadecimal", Radix),
            _ => advice!("use {} 16 for hexadecimal", ValueRadix),
        };
        let is_hex = self.radix.is_none() && !fits(None) && fits(Some(16));
        let is_decimal = want.role == Role::Field && self.radix.is_some() && fits(Some(10));
        let decimal = format!("make its type {}/10 for decimal", self.ty);
        let may_be_header = index == 0 && options.header.is_none() && want.has_no_header;
        let header = advice!("use {} if the row names the columns", Header);
        error
            .advising_if(is_range(self.radix), advice!("use {} to expand it", Ranges))
            .advising_if(is_hex, hex)
            .advising_if(is_decimal, decimal)
            .advising_if(may_be_header && !fits(Some(16)), header)
    }
}

fn expressions(values: &DatumList, lines: &[u32]) -> Result<DatumList, Error> {
    let mut checked = DatumList::new(Type::Str);
    for (index, &line) in lines.iter().enumerate() {
        let text = String::from_utf8_lossy(values.bytes(index));
        let code = user_code::expression(&text)
            .map_err(|why| Error::at(line, format!("the value {} {why}", quoted(&*text))))?;
        checked.push(code.as_bytes());
    }
    Ok(checked)
}
