//! Cells that are grouped by the length of their keys.
//!
//! A cell is a value and then its key's text. All cells of a group have one size, so a slot's cell
//! follows from where the group starts. A *row* for each length has that, and the group's buckets.

use phf_fks_core::__private::{Contents, INLINE, Placement, width_of};

use crate::plan::by_length::{Group, PlanByLength};

/// A number in a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    /// The offset of the group's first cell, or the [`end`](Grouped::end) of the cells if it has none.
    FirstCell,
    /// The number of its slots. Only a single level needs it.
    Slots,
    FirstBucket,
    /// How far 32 bits of the hash are shifted to the right, to pick one of the group's buckets.
    Shift,
    /// As in [`Placement::TwoLevel`]. Rows have it only if some group does.
    Spacing,
}

/// The arrays of a table whose cells are grouped by length.
pub struct Grouped {
    pub plan: PlanByLength,
    /// The fields of a row, in order, each with its size in bytes.
    fields: Vec<(Field, usize)>,
    pub row_size: usize,
    pub rows: Vec<u8>,
    pub value_size: usize,
    /// The cells, and then room for one more with a short key. A compiler can then see that any load
    /// from a cell which starts before the `end` is in bounds.
    pub cells: Vec<u8>,
    pub end: usize,
    /// Whether any key has a capital ASCII letter.
    pub has_capitals: bool,
    /// Whether a quarter of the keys have over 16 bytes.
    pub has_many_long: bool,
}

impl Grouped {
    /// The bytes of a row, in all but the smallest and the largest tables.
    pub const USUAL_ROW: usize = 8;

    /// A shorter text is stored in this many bytes: its first, its middle and its last. That is the word
    /// that a lookup makes of it, and the text is still how it starts.
    pub const TINY: usize = 3;

    pub fn new(contents: &Contents<'_>, plan: PlanByLength) -> Self {
        let (keys, value_size) = (contents.keys, contents.value_size);
        let (mut cells, mut first_cells) = (Vec::new(), Vec::new());
        for group in &plan.groups {
            first_cells.push((!group.order.is_empty()).then_some(cells.len()));
            for &position in &group.order {
                let value = position as usize * contents.value_kind.size();
                cells.extend_from_slice(&contents.values[value..value + value_size]);
                match keys.get(position as usize) {
                    [] => cells.extend_from_slice(&[0; Self::TINY]),
                    &[only] => cells.extend_from_slice(&[only; Self::TINY]),
                    &[first, last] => cells.extend_from_slice(&[first, last, last]),
                    key => cells.extend_from_slice(key),
                }
            }
        }
        let end = cells.len();
        cells.resize(end + value_size + INLINE, 0);

        let number = |field, len: usize| {
            let group: &Group = &plan.groups[len];
            match field {
                Field::FirstCell => first_cells[len].unwrap_or(end) as u64,
                Field::Slots => group.order.len() as u64,
                Field::FirstBucket => group.first_bucket as u64,
                Field::Shift => (32 - group.bucket_bits).into(),
                Field::Spacing => group.spacing.into(),
            }
        };
        let wanted: &[Field] = match plan.shared().levels.placement {
            Placement::SingleLevel { .. } => &[Field::FirstCell, Field::Slots],
            _ => &[
                Field::FirstCell,
                Field::FirstBucket,
                Field::Shift,
                Field::Spacing,
            ],
        };
        let (mut fields, mut row_size) = (Vec::new(), 0);
        for &field in wanted {
            let bits = (0..plan.groups.len()).fold(0, |bits, len| bits | number(field, len));
            if field != Field::Spacing || bits != 0 {
                let size = width_of(bits.into()).next_power_of_two();
                fields.push((field, size));
                row_size += size;
            }
        }
        if row_size < Self::USUAL_ROW {
            row_size = row_size.next_power_of_two();
        }
        let mut rows = Vec::new();
        for len in 0..plan.groups.len() {
            for &(field, size) in &fields {
                rows.extend_from_slice(&number(field, len).to_le_bytes()[..size]);
            }
            rows.resize((len + 1) * row_size, 0);
        }
        Self {
            plan,
            fields,
            row_size,
            rows,
            value_size,
            cells,
            end,
            has_capitals: keys.bytes.iter().any(u8::is_ascii_uppercase),
            has_many_long: 4 * keys.long_keys().0 >= keys.ends.len(),
        }
    }

    /// The offset and the size of `field` in a row, if rows have it.
    pub fn place_of(&self, field: Field) -> Option<(usize, usize)> {
        let mut offset = 0;
        for &(other, size) in &self.fields {
            if other == field {
                return Some((offset, size));
            }
            offset += size;
        }
        None
    }

    /// For each key in the order of the input, the offset of its text in the cells, and its length.
    #[cfg(feature = "text-files")]
    pub fn texts(&self) -> Vec<(usize, usize)> {
        let (mut texts, mut cell) = (vec![(0, 0); self.plan.shared().levels.len], 0);
        for (len, group) in self.plan.groups.iter().enumerate() {
            for &position in &group.order {
                texts[position as usize] = (cell + self.value_size, len);
                cell += self.value_size + len.max(Self::TINY);
            }
        }
        texts
    }
}
