//! The body of `find` for integer keys.
//!
//! It has no branch: clamping a slot takes less time than a wrong guess.

use phf_fks_core::__private::{CellKey, Placement};

use super::helpers::Helper;
use super::{Module, Outcome, Place, Section, bare};
use crate::emit::code::{TRUNCATION, decimal, hex, lines, times};

impl Module<'_> {
    pub(super) fn find_number(&mut self) {
        let levels = self.plan.levels;
        let (key_size, value_size) = match self.outcome {
            Outcome::Value {
                cell_key: CellKey::Number(size),
                value_size,
                ..
            } => (size, Some(value_size)),
            _ => (8, None),
        };
        let low = if key_size > 8 { "(key as u64)" } else { "key" };
        if key_size > 8 {
            self.code.lints.allow(&[TRUNCATION]);
        }
        let len = decimal(levels.len);
        let is_exact = levels.is_run() && key_size <= 8;
        let slot = if let Placement::Direct { smallest, shift } = levels.placement {
            self.step(low, smallest, shift);
            if is_exact && value_size == Some(0) {
                let result = self.value_if(&format!("step < {len}"));
                return self.code.lines(&result);
            }
            self.slot_of_step(value_size.is_some())
        } else if levels.placement == Placement::Textbook {
            self.textbook_slot("&key.to_le_bytes()")
        } else {
            let [first, second] = self.plan.seed.map(hex);
            let high = if key_size > 8 {
                "(key >> 64) as u64 ^ "
            } else {
                ""
            };
            self.need(Helper::Fold);
            lines!(
                self.code,
                "let hash = fold({low} ^ {first}, {high}{second});"
            );
            self.slot_of_hash()
        };
        let Some(value_size) = value_size else {
            let result = self.position(slot);
            return self.code.lines(&result);
        };

        lines!(self.code, "let slot = {slot};");
        // As a minimum, whose range the optimiser can see.
        let last = decimal(levels.len - 1);
        let slot = match (levels.is_run(), levels.len) {
            (true, _) | (_, 1) => "slot".to_owned(),
            _ => format!("if slot < {last} {{ slot }} else {{ {last} }}"),
        };
        lines!(
            self.code,
            "let cell = {};",
            times(key_size + value_size, &slot)
        );
        let Place { array, start } = self.places[Section::Cells as usize];
        let condition = if is_exact {
            format!("step < {len}")
        } else {
            let stored = self.read_wide(array, "cell", start, key_size);
            lines!(self.code, "let stored = {};", bare(&stored));
            match key_size {
                8.. => "stored == key".to_owned(),
                _ => format!("stored == key & {}", hex((1 << (8 * key_size)) - 1)),
            }
        };
        let result = self.value_if(&condition);
        self.code.lines(&result);
    }

    fn step(&mut self, number: &str, smallest: u64, shift: u32) {
        let mut step = number.to_owned();
        if smallest != 0 {
            step += &format!(".wrapping_sub({})", hex(smallest));
        }
        if shift != 0 {
            step += &format!(".rotate_right({shift})");
        }
        lines!(self.code, "let step = {};", bare(&step));
    }

    /// A step that has no key leads to some cell, or else past all entries.
    fn slot_of_step(&mut self, has_cells: bool) -> String {
        self.code.lints.allow(&[TRUNCATION]);
        let levels = self.plan.levels;
        if levels.is_run() && !has_cells {
            let len = decimal(levels.len);
            return format!("if step < {len} {{ step as usize }} else {{ usize::MAX }}");
        }
        let clamped = match (levels.words.len() / 2).max(levels.len) - 1 {
            0 => "0".to_owned(),
            last => format!(
                "(if step < {0} {{ step }} else {{ {0} }}) as usize",
                decimal(last)
            ),
        };
        if levels.is_run() {
            return clamped;
        }
        lines!(self.code, "let at = 2 * {clamped};");
        self.read(Section::Words, "at", 0, 2) + " as usize"
    }
}
