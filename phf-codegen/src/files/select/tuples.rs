//! Joins the parts of each row's key into tuples.

use std::ops::Range;

use super::duplicates::Keyed;
use super::typing::TypedKeys;
use crate::files::limits;
use crate::files::messages::Error;
use crate::files::model::Tuple;
use crate::files::options::{Type, ValueType};

/// A key for each combination of the items that a row has in the `parts`. A part has several if it is a
/// list or a range.
pub(super) fn join(parts: &[TypedKeys]) -> Result<Keyed, Error> {
    let mut joined = Keyed::new(Type::Bytes);
    for part in parts {
        let mut ty = ValueType::from(part.keyed.keys.ty());
        ty.radix = part.spellings.radix;
        joined.keys.parts.push(ty);
    }
    let (first, mut size, mut encoding) = (&parts[0].keyed, 0_usize, Vec::new());
    for rows in first.targets.chunk_by(u32::eq) {
        let row = rows[0];
        let items_of = |part: &TypedKeys| {
            let targets = &part.keyed.targets;
            targets.partition_point(|it| *it < row)..targets.partition_point(|it| *it <= row)
        };
        let items = Vec::from_iter(parts.iter().map(items_of));
        let line = first.lines[items[0].start];
        let count = items.iter().map(Range::len).fold(1, usize::saturating_mul);
        for combination in 0..count {
            encoding.clear();
            let mut later = count;
            for (part, items) in parts.iter().zip(&items) {
                later /= items.len();
                let item = items.start + combination / later % items.len();
                Tuple::push(part.keyed.keys.get(item), &mut encoding);
            }
            // Refuse at once a row of ranges or lists whose combinations cannot fit.
            let expected = encoding.len().saturating_mul(count - combination);
            if count > limits::KEYS - joined.lines.len() + combination
                || size.saturating_add(expected) > limits::FILE_BYTES
            {
                let message = "the combinations of this row's parts take the keys past the limit on the size of a file";
                return Err(Error::at(line, message));
            }
            size += encoding.len();
            joined.keys.push(&encoding);
            joined.targets.push(row);
            joined.lines.push(line);
        }
    }
    Ok(joined)
}
