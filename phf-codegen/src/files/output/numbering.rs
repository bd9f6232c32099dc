//! Turns keys of several parts into integers, for the outputs that have no runtime to hash a tuple.
//!
//! Each part becomes a digit of a mixed-radix number. A narrow integer is used as it is, and any
//! other part is looked up in a table that numbers its distinct values. The digits make one `u64`,
//! with the first part as the lowest.

use crate::files::messages::Error;
use crate::files::model::{DatumList, KeyFile};
use crate::files::options::Type;
use crate::files::select::number;
use crate::layout::SourceTable;

/// The keys of a file as integers, and how each part adds to one.
pub(crate) struct Numbered {
    /// Each is below `u64::MAX`, which stands for a query with a part that no key has.
    pub keys: DatumList,
    pub digits: Vec<Digit>,
}

/// How one part counts.
pub(crate) struct Digit {
    pub ty: Type,
    /// The distinct parts, or `None` if a part's bits are its digit.
    pub distinct: Option<DatumList>,
    pub ignore_case: bool,
    /// What the digit is multiplied by.
    pub weight: u64,
}

impl Digit {
    /// The table from a part to its digit, if it needs one.
    pub(crate) fn table(&self, file: &KeyFile) -> Result<Option<SourceTable>, Error> {
        let table = |distinct| file.position_table(distinct, self.ignore_case);
        self.distinct.as_ref().map(table).transpose()
    }
}

impl KeyFile {
    /// The keys as integers, if they have several parts.
    pub(crate) fn numbered(&self) -> Result<Option<Numbered>, Error> {
        let columns = self.keys.columns();
        if columns.is_empty() {
            return Ok(None);
        }
        // The fewer tables, the quicker a lookup.
        let numbered = [4, 2, 0]
            .into_iter()
            .find_map(|widest| self.number_parts(&columns, widest));
        let message =
            "the parts of these keys have over 2^64 combinations; use --emit table, or fewer parts";
        let error = || self.error(message).naming_option();
        numbered.map(Some).ok_or_else(error)
    }

    /// The keys of the main table, and whether it ignores case.
    pub(crate) fn table_keys<'a>(
        &'a self,
        numbered: Option<&'a Numbered>,
    ) -> (&'a DatumList, bool) {
        numbered.map_or((&self.keys, self.ignore_case), |it| (&it.keys, false))
    }

    /// Uses the value of each integer part of up to `widest` bytes as its digit. Returns `None` if
    /// the digits do not fit a `u64`.
    fn number_parts(&self, columns: &[DatumList], widest: usize) -> Option<Numbered> {
        let (mut sums, mut digits, mut weight) = (vec![0; self.keys.len()], Vec::new(), 1_u64);
        for column in columns {
            let (ty, ignore_case) = (column.ty(), self.ignore_case && column.ty().is_text());
            let (distinct, numbers, base) = match ty.width().filter(|width| *width <= widest) {
                Some(width) => {
                    let base = 1_u64 << (8 * width);
                    let low_bits = |at| (column.bits(at) as u64 % base) as u32;
                    (None, (0..column.len()).map(low_bits).collect(), base)
                }
                None => {
                    let (distinct, numbers) = number(column, ignore_case);
                    let base = distinct.len().max(1) as u64;
                    (Some(distinct), numbers, base)
                }
            };
            let next_weight = weight.checked_mul(base)?;
            for (sum, number) in sums.iter_mut().zip(numbers) {
                *sum += u64::from(number) * weight;
            }
            digits.push(Digit {
                ty,
                distinct,
                ignore_case,
                weight: std::mem::replace(&mut weight, next_weight),
            });
        }
        let keys = DatumList::of_bits(Type::U64, sums.into_iter().map(u128::from));
        Some(Numbered { keys, digits })
    }
}
