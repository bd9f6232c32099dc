//! From `hash` to the slot.

use phf_fks_core::__private::{Placement, STRETCH};

use super::{Module, Section};
use crate::emit::code::{SIGN_LOSS, TRUNCATION, decimal, lines};

impl Module<'_> {
    /// Writes what leads to the slot, and gives its expression. That of a miss may be past the last.
    pub(super) fn slot_of_hash(&mut self) -> String {
        match self.plan.levels.placement {
            Placement::TwoLevel { buckets, spacing } => self.two_levels(buckets, spacing),
            Placement::SingleLevel {
                bits,
                tagged: false,
            } => {
                let cell = format!("(hash >> {}) as usize", 64 - bits);
                self.byte(Section::Words, &cell, 0) + " as usize"
            }
            Placement::SingleLevel { bits, tagged: true } => {
                self.code.lints.allow(&[TRUNCATION]);
                lines!(self.code, "let at = 2 * (hash >> {}) as usize;", 64 - bits);
                let tag = self.byte(Section::Words, "at", 0);
                self.leave_if(&format!("{tag} != (hash >> {}) as u8", 56 - bits));
                self.byte(Section::Words, "at", 1) + " as usize"
            }
            Placement::Textbook => self.textbook_slot("key"),
            Placement::Direct { .. } => unreachable!("direct indexing has no hash"),
        }
    }

    fn two_levels(&mut self, buckets: u32, spacing: u32) -> String {
        self.code.lints.allow(&[TRUNCATION]);
        match buckets {
            1 => self.code.lines("let bucket = 0;"),
            _ => lines!(
                self.code,
                "let bucket = ((hash & 0xffff_ffff).wrapping_mul({}) >> 32) as usize;",
                decimal(buckets)
            ),
        }
        self.code.lines("let at = 4 * bucket;");
        let [mask, rotation] = [0, 1].map(|offset| self.byte(Section::Words, "at", offset));
        let offset = self.read(Section::Words, "at", 2, 2);
        lines!(
            self.code,
            "let within = hash.rotate_right({rotation} as u32) as u8 & {mask};"
        );
        if spacing == 0 {
            return format!("{offset} as usize + within as usize");
        }
        self.code.lints.allow(&[SIGN_LOSS]);
        lines!(
            self.code,
            "let origin = (((bucket & !{:#x}) as u64 * {}) >> 16) as usize;",
            STRETCH - 1,
            decimal(spacing)
        );
        format!("(origin + within as usize).wrapping_add({offset} as i16 as usize)")
    }
}
