//! The body of `find` for string keys.
//!
//! A program branches on the answer, so the lookup leaves as soon as it knows of a miss.

use phf_fks_core::__private::{CellKey, INLINE, LONG_MARK, Placement, Sample};

use super::helpers::Helper;
use super::{Module, Outcome, Place, Section, bare};
use crate::emit::code::{TRUNCATION, decimal, hex, lines, plus, times};

const THREE_BYTES: &str = "\
key[0] as u64 | ((key[len / 2] as u64) << 8) | ((key[len - 1] as u64) << 16)
| ((len as u64) << 24)";

/// The optimiser would not merge the loads of bytes that the comparison reads again.
const TWO_PAIRS: &str = "\
let (Some(head), Some(tail)) = (key.first_chunk(), key.last_chunk()) else { return MISS };
u16::from_le_bytes(*head) as u64 | ((u16::from_le_bytes(*tail) as u64) << 16)";

/// The same for a dev build, where those loads are calls.
const FOUR_BYTES: &str = "\
key[0] as u64 | ((key[1] as u64) << 8) | ((key[len - 2] as u64) << 16) | ((key[len - 1] as u64) << 24)";

impl Module<'_> {
    pub(super) fn find_text(&mut self) {
        let text = self.plan.text;
        let (shortest, longest) = (decimal(text.shortest), decimal(text.longest));
        if let Outcome::Value {
            value_size: 1..,
            answer,
            ..
        } = self.outcome
        {
            // With a sample, most misses have left by then.
            if text.sample.is_none() && !self.hashes_first() {
                self.open_probe(answer);
            }
        }
        self.code.lines("let len = key.len();");
        self.leave_if(&match text.shortest {
            _ if text.shortest == text.longest => format!("len != {longest}"),
            0 => format!("len > {longest}"),
            _ => format!("len < {shortest} || len > {longest}"),
        });
        if let Some(sample) = text.sample {
            self.sample(sample);
        }
        if self.hashes_first() {
            if let Some(result) = self.cell_of_hash() {
                return self.code.lines(&result);
            }
        }
        let is_mixed = text.shortest <= INLINE && text.longest > INLINE;
        if is_mixed && !self.hashes_first() && matches!(self.outcome, Outcome::Value { .. }) {
            self.need(Helper::FindLong);
            lines!(self.code, "if len > {INLINE} {{ return find_long(key); }}");
        } else if is_mixed {
            lines!(self.code, "if len > {INLINE} {{");
            let result = self.whole_key(true);
            lines!(self.code, "return {result};\n}}");
        }
        let result = self.whole_key(text.shortest > INLINE);
        self.code.lines(&result);
    }

    /// Whether the slot is known before the key's words are read.
    fn hashes_first(&self) -> bool {
        self.plan.text.sample_decides || self.plan.levels.placement == Placement::Textbook
    }

    /// The path for long keys as a function of its own, so that the other saves no registers for it.
    pub(super) fn find_long(&mut self) {
        let result = self.result_type();
        lines!(
            self.code,
            "#[inline(never)]\nconst fn find_long(key: &[u8]) -> {result} {{\nlet len = key.len();"
        );
        let result = self.whole_key(true);
        lines!(self.code, "{result}\n}}");
    }

    /// Reads the sample, asks the filter, and has the `hash` if the sample decides.
    fn sample(&mut self, sample: Sample) {
        let (plan, text) = (self.plan, self.plan.text);
        let mut read = match sample {
            Sample::Three => format!("let sample = {THREE_BYTES}"),
            Sample::Four => {
                let (cfg, pairs) = (
                    self.core_macro("cfg"),
                    TWO_PAIRS.replace("MISS", self.miss()),
                );
                format!(
                    "let pairs = if {cfg}(debug_assertions) {{\n{FOUR_BYTES}\n}} else {{\n{pairs}\n}};
                    let sample = pairs | ((len as u64) << 32)"
                )
            }
        };
        if text.caseless {
            read += &format!(" | {}", hex(sample.case_bits()));
        }
        lines!(self.code, "{read};");

        let factor = hex(plan.seed[1]);
        if let Placement::SingleLevel { tagged: true, .. } = plan.levels.placement {
            return lines!(self.code, "let hash = sample.wrapping_mul({factor});");
        }
        let shift = 61 - plan.filter.len().ilog2();
        lines!(
            self.code,
            "let bit = sample.wrapping_mul({factor}) >> {shift};"
        );
        self.code.lints.allow(&[TRUNCATION]);
        let byte = self.byte(Section::Filter, "(bit >> 3) as usize", 0);
        self.leave_if(&format!("({byte} as u32 >> (bit & 7)) & 1 == 0"));
        if text.sample_decides {
            self.need(Helper::Fold);
            lines!(self.code, "let hash = fold(sample, {factor});");
        }
    }

    /// From `hash` to `cell`. In a table without cells that ends the path, and it gives the result.
    fn cell_of_hash(&mut self) -> Option<String> {
        let slot = self.slot_of_hash();
        let Outcome::Value {
            cell_key,
            value_size,
            ..
        } = self.outcome
        else {
            return Some(self.position(slot));
        };
        self.bind_slot(&slot);
        lines!(
            self.code,
            "let cell = {};",
            times(cell_key.size() + value_size, "slot")
        );
        None
    }

    /// The path that reads all of a key, which is long or is not. Gives its result.
    fn whole_key(&mut self, is_long: bool) -> String {
        if !is_long {
            self.need(Helper::Words);
            lines!(self.code, "let {} = words(key);", self.word_names(""));
        }
        if !self.hashes_first() {
            self.hash_whole(is_long);
            if let Some(result) = self.cell_of_hash() {
                return result;
            }
        }
        let Outcome::Value { cell_key, .. } = self.outcome else {
            unreachable!("there are cells")
        };
        let condition = self.compare(cell_key, is_long);
        self.value_if(condition)
    }

    fn word_names(&self, prefix: &str) -> String {
        match self.plan.text.is_narrow() {
            true => format!("{prefix}ends"),
            false => format!("({prefix}ends, {prefix}inside)"),
        }
    }

    fn hash_whole(&mut self, is_long: bool) {
        let [first, second] = self.plan.seed.map(hex);
        lines!(
            self.code,
            "let salt = (len as u64 + 2).wrapping_mul({second});"
        );
        if is_long {
            self.need(Helper::HashLong);
            return lines!(self.code, "let hash = hash_long(key, {first}, salt);");
        }
        self.need(Helper::Fold);
        let inside = if self.plan.text.is_narrow() {
            ""
        } else {
            "inside ^ "
        };
        lines!(self.code, "let hash = fold(ends ^ {first}, {inside}salt);");
    }

    /// Compares the key with that of `cell`. Gives the condition under which they are the same.
    fn compare(&mut self, cell_key: CellKey, is_long: bool) -> &'static str {
        let mut field = |offset, size| self.read(Section::Cells, "cell", offset, size);
        match cell_key {
            CellKey::Inline { words } if !is_long => {
                let mut difference = format!("({} ^ ends)", field(0, 8));
                if words == 2 {
                    difference += &format!(" | ({} ^ inside)", field(8, 8));
                }
                difference += &format!("\n| ({} ^ len as u64)", bare(&field(8 * words, 1)));
                lines!(self.code, "let difference = {difference};");
                return "difference == 0";
            }
            CellKey::Inline { .. } => {
                let (place, len) = (field(0, 8), field(8, 8));
                let mark = self.byte(Section::Cells, "cell", 16);
                self.leave_if(&format!("{mark} != {LONG_MARK:#x} || {len} != len as u64"));
                self.stored(Section::LongKeys, &place, 0);
            }
            CellKey::Pointing { hinted, place_size } => {
                let place = field(hinted.into(), place_size);
                if hinted {
                    self.code.lints.allow(&[TRUNCATION]);
                    let hint = self.byte(Section::Cells, "cell", 0);
                    self.leave_if(&format!("{hint} != len as u8"));
                }
                self.stored(Section::Keys, &place, self.plan.text.len_size());
            }
            CellKey::Number(_) => unreachable!("the keys are strings"),
        }
        if is_long {
            self.need(Helper::SameLong);
            return "same_long(key, stored)";
        }
        lines!(
            self.code,
            "let {} = words(stored);",
            self.word_names("stored_")
        );
        match self.plan.text.is_narrow() {
            true => "ends ^ stored_ends == 0",
            false => "(ends ^ stored_ends) | (inside ^ stored_inside) == 0",
        }
    }

    /// Binds `stored` to the `len` bytes at `place` in a section, after a length of `len_size` bytes.
    fn stored(&mut self, section: Section, place: &str, len_size: usize) {
        if place.starts_with("read") {
            self.code.lints.allow(&[TRUNCATION]);
        }
        let Place { array, start } = self.places[section as usize];
        let place = plus(&format!("{place} as usize"), start);
        let miss = self.miss();
        let digits = Vec::from_iter((0..len_size).map(|digit| format!("n{digit}")));
        let rest = match len_size {
            0 => "rest".to_owned(),
            _ => format!("[{}, rest @ ..]", digits.join(", ")),
        };
        lines!(
            self.code,
            "let Some((_, {rest})) = {array}.split_at_checked({place}) else {{ return {miss} }};"
        );
        let digit = |(at, name)| match at {
            0 => format!("*{name} as u64"),
            _ => format!("((*{name} as u64) << {})", 8 * at),
        };
        if len_size > 0 {
            let stored_len = Vec::from_iter(digits.iter().enumerate().map(digit)).join(" | ");
            self.leave_if(&format!("{stored_len} != len as u64"));
        }
        lines!(
            self.code,
            "let Some((stored, _)) = rest.split_at_checked(len) else {{ return {miss} }};"
        );
    }
}
