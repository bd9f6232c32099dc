//! Parses the gathered text as the type of its column.

use super::duplicates::{self, Keyed};
use super::expand::{self, Cuts, RowRange};
use super::gatherer::Gatherer;
use super::plan::Role;
use super::spellings::{Spellings, other_table};
use super::tuples;
use crate::files::limits;
use crate::files::messages::{Error, Topic, Warnings, quoted};
use crate::files::model::names;
use crate::files::model::{DatumList, Field, KeyRange, Variants, parse_bits, parse_range, rank};
use crate::files::options::user_code;
use crate::files::options::values::{Type, ValueType};
use crate::files::options::{Flag, Options, advice};
use crate::files::read;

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
    let parts = parts
        .into_iter()
        .map(|gatherer| part(gatherer, options, warnings));
    let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
    if options.reads_ranges() && !parts.iter().any(|part| part.has_range) {
        parts
            .iter()
            .for_each(|part| warn_of_no_range(&part.spellings, options, warnings));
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

fn part(
    mut gatherer: Gatherer,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<TypedKeys, Error> {
    let given = gatherer.want.ty;
    let ty = match item_type(&gatherer) {
        Type::Str if given.is_none() && read::is_raw(options) => Type::Bytes,
        ty => ty,
    };
    let reading = Reading {
        ty,
        radix: given.and_then(|ty| ty.radix.or(options.radix)),
        options,
    };
    let targets = gatherer.rows.run_of_each_item();
    let (keyed, cuts, has_range) = if options.reads_ranges() && ty.has_radix() {
        let (ranges, has_range) = reading.ranges(&gatherer, &targets)?;
        if options.keep_ranges {
            let (keyed, cuts) = expand::cut(ty, &ranges)?;
            (keyed, Some(cuts), has_range)
        } else {
            (
                expand::expand(ty, &ranges, options, warnings)?,
                None,
                has_range,
            )
        }
    } else {
        let keys = reading.items(&mut gatherer, warnings)?;
        let lines = match ty.is_text() {
            true => std::mem::take(&mut gatherer.lines),
            false => gatherer.lines.clone(),
        };
        (
            Keyed {
                keys,
                targets,
                lines,
            },
            None,
            false,
        )
    };
    let spellings = Spellings {
        texts: gatherer.items,
        lines: gatherer.lines,
        title: gatherer.want.title,
        radix: reading.radix,
    };
    Ok(TypedKeys {
        keyed,
        cuts,
        spellings,
        has_range,
    })
}

/// Warns that an option for ranges did nothing. `numbers` is empty for a column of text.
fn warn_of_no_range(numbers: &Spellings, options: &Options, warnings: &mut Warnings) {
    let flag = if options.keep_ranges {
        Flag::KeepRanges
    } else {
        Flag::Ranges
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
    mut gatherer: Gatherer,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Typed, Error> {
    let mut ty = gatherer.want.ty.unwrap_or_else(|| {
        let mut ty = ValueType::from(item_type(&gatherer));
        ty.list = gatherer.saw_list;
        ty.optional = !ty.list && !gatherer.rows.are_singles();
        ty
    });
    // A base applies only where a type was given. An inferred number of JSON is always decimal.
    let radix = gatherer
        .want
        .ty
        .and_then(|ty| ty.radix.or(options.radix_of_values()));
    let reading = Reading {
        ty: ty.item(),
        radix,
        options,
    };
    let mut items = reading.items(&mut gatherer, warnings)?;
    if options.value_expr.is_some() {
        items = expressions(&items, &gatherer.lines)?;
    }
    let Gatherer {
        want,
        rows,
        lines,
        items: texts,
        ..
    } = gatherer;
    let variants = ty.is_enum().then(|| {
        let (texts, numbers) = duplicates::number(&items, false);
        Variants {
            name: names::enum_of(&want.name),
            texts,
            numbers,
        }
    });
    ty.radix = radix.filter(|_| ty.item().has_radix());
    let spellings = Spellings {
        texts,
        lines,
        title: want.title.clone(),
        radix,
    };
    let field = Field {
        name: want.name,
        title: want.title,
        ty,
        items,
        rows,
        variants,
    };
    Ok(Typed { field, spellings })
}

/// Whether a number starts with `0x`, `0o` or `0b`, so that no option can change its base.
fn has_own_base(number: &[u8]) -> bool {
    let digits = number.strip_prefix(b"-").unwrap_or(number);
    matches!(digits, [b'0', b'x' | b'X' | b'o' | b'b' | b'B', ..])
}

fn item_type(gatherer: &Gatherer) -> Type {
    let inferred = gatherer.inference.as_ref().map(|inference| inference.ty());
    gatherer
        .want
        .ty
        .map(ValueType::item)
        .or(inferred)
        .unwrap_or(Type::Str)
}

/// How to read the items of one gatherer.
struct Reading<'o> {
    ty: Type,
    radix: Option<u32>,
    options: &'o Options,
}

impl Reading<'_> {
    fn items(&self, gatherer: &mut Gatherer, warnings: &mut Warnings) -> Result<DatumList, Error> {
        if self.ty == Type::Str {
            if let Err(index) = gatherer.items.declare_str() {
                let error = self.refusal(gatherer, index, "is not UTF-8");
                let advise_type = gatherer.want.advise_type(|_| Type::Bytes.into());
                return Err(error
                    .advising(advice!("name the file's {}", Encoding))
                    .advising(advise_type));
            }
        }
        if self.ty.is_text() {
            return Ok(std::mem::replace(
                &mut gatherer.items,
                DatumList::new(Type::Bytes),
            ));
        }
        self.warn_of_mixed_bases(gatherer, warnings);
        let mut typed = DatumList::new(self.ty);
        for index in 0..gatherer.lines.len() {
            typed.push_bits(self.parse(gatherer, index)?);
        }
        Ok(typed)
    }

    fn parse(&self, gatherer: &Gatherer, index: usize) -> Result<u128, Error> {
        let written = gatherer.items.bytes(index);
        let respelled = gatherer
            .numbers
            .binary_search_by_key(&index, |number| number.0);
        let (text, radix) = match respelled.map(|found| gatherer.numbers[found].1.as_bytes()) {
            Ok(decimal) if has_own_base(written) => (decimal, Some(10)),
            Ok(_) if self.ty == Type::Char => (written, self.radix),
            // A C character such as 'a' stands for its code, whatever the base.
            Ok(decimal) if self.radix.is_none() || (written.len() == 1 && written != decimal) => {
                (decimal, None)
            }
            Ok(digits) if written.contains(&b'_') => (digits, self.radix),
            _ => (written, self.radix),
        };
        parse_bits(text, self.ty, radix).map_err(|why| self.unparsed(gatherer, index, &why))
    }

    /// Parses each key as a range; a single key is a range of one. `targets` has the row of each
    /// key. It also says whether any was written as a range.
    fn ranges(&self, gatherer: &Gatherer, targets: &[u32]) -> Result<(Vec<RowRange>, bool), Error> {
        let (mut ranges, mut total, mut has_range) = (Vec::new(), 0_u128, false);
        for (index, &row) in targets.iter().enumerate() {
            let range = parse_range(gatherer.items.bytes(index), self.ty, self.radix);
            has_range |= range.is_some();
            let ends = match range {
                Some(ends) => ends,
                None => [self.parse(gatherer, index)?; 2],
            };
            let [first, last] = ends.map(|bits| rank(self.ty, bits));
            if first > last {
                return Err(self.refusal(gatherer, index, "is a range that ends before it starts"));
            }
            let (whole, line) = (KeyRange { first, last }, gatherer.lines[index]);
            total = total.saturating_add(whole.len());
            if total > limits::KEYS as u128 && !self.options.keep_ranges {
                let why = format!(
                    "is a range that takes the keys past the limit of {}",
                    limits::KEYS
                );
                let error = self.refusal(gatherer, index, &why);
                return Err(expand::advise_keeping(error, self.options));
            }
            ranges.extend(
                whole
                    .valid_parts(self.ty)
                    .map(|keys| RowRange { keys, row, line }),
            );
        }
        Ok((ranges, has_range))
    }

    /// Warns if values are read as decimal while `--radix` gives the keys another base.
    fn warn_of_mixed_bases(&self, gatherer: &Gatherer, warnings: &mut Warnings) {
        let is_guess = self.radix.is_none() && self.ty.is_integer() && gatherer.want.ty.is_some();
        let Some(radix) = self
            .options
            .radix
            .filter(|_| is_guess && gatherer.want.role != Role::Key)
        else {
            return;
        };
        let differs = |&index: &usize| {
            let [own, other] = [None, Some(radix)]
                .map(|radix| parse_bits(gatherer.items.bytes(index), self.ty, radix));
            own.is_ok() && own != other
        };
        if let Some(index) = (0..gatherer.lines.len()).find(differs) {
            warnings.add(Topic::Radix, gatherer.lines[index], || {
                format!(
                    "read the {} {} as decimal, while the keys are in base {radix}; \
                     --value-radix {radix} or --value-radix 10 settles it",
                    gatherer.want.noun(),
                    quoted(gatherer.items.bytes(index))
                )
            });
        }
    }

    fn refusal(&self, gatherer: &Gatherer, index: usize, why: &str) -> Error {
        let text = quoted(gatherer.items.bytes(index));
        let subject = match gatherer.want.role {
            Role::Field => format!("value {text} of the {}", gatherer.want.noun()),
            _ => format!("{} {text}", gatherer.want.noun()),
        };
        Error::at(gatherer.lines[index], format!("the {subject} {why}"))
    }

    /// The error for an item that does not parse, with advice on the options that would make it
    /// parse.
    fn unparsed(&self, gatherer: &Gatherer, index: usize, why: &str) -> Error {
        let (error, options) = (self.refusal(gatherer, index, why), self.options);
        let (text, is_key) = (gatherer.items.bytes(index), gatherer.want.role == Role::Key);
        if text.is_empty() && !gatherer.want.ty.is_some_and(ValueType::is_list) {
            return gatherer.want.advise_on_empty(error, options);
        }
        if !self.ty.has_radix() {
            return error;
        }
        if let Some(advice) =
            other_table(&gatherer.items, &gatherer.want.title, text).filter(|_| is_key)
        {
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
        let is_own_radix =
            gatherer.want.role == Role::Field && self.radix.is_some() && fits(Some(10));
        error
            .advising_if(is_range(self.radix), advice!("use {} to expand it", Ranges))
            .advising_if(is_hex, hex)
            .advising_if(
                is_own_radix,
                format!("make its type {}/10 for decimal", self.ty),
            )
            .advising_if(
                index == 0
                    && !fits(Some(16))
                    && options.header.is_none()
                    && gatherer.want.has_no_header,
                advice!("use {} if the row names the columns", Header),
            )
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
