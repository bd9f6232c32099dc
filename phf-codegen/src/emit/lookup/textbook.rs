//! The hash and the two levels of the textbook form.

use phf_fks_core::__private::textbook::{BUCKET, DIGIT, FIRST_LEVEL, SLOT};

use super::helpers::Helper;
use super::{Module, Section};
use crate::emit::code::{TRUNCATION, decimal, hex, lines};

impl Module<'_> {
    /// Writes what leads from the bytes `key` to its entry, and gives the expression of its position.
    pub(super) fn textbook_slot(&mut self, key: &str) -> String {
        let levels = self.plan.levels;
        self.need(Helper::Textbook);
        self.code.lints.allow(&[TRUNCATION]);
        let word = |at: usize| {
            levels.words[at..]
                .first_chunk()
                .copied()
                .map_or(0, u64::from_le_bytes)
        };
        let (a, b, len) = (hex(word(0)), hex(word(8)), decimal(levels.len));
        lines!(self.code, "let hash = prehash({key});");
        match levels.len {
            1 => self.code.lines("let bucket = 0;"),
            _ => lines!(
                self.code,
                "let bucket = {BUCKET} * (affine({a}, hash, {b}) % {len}) as usize;"
            ),
        }
        let [a, b, start, size] = [(0, 8), (8, 8), (16, 4), (20, 4)]
            .map(|(at, size)| self.read(Section::Words, "bucket", FIRST_LEVEL + at, size));
        lines!(self.code, "let (start, size) = ({start}, {size});");
        self.leave_if("size == 0");
        lines!(
            self.code,
            "let at = {SLOT} * (start + affine({a}, hash, {b}) % size) as usize;"
        );
        // As a `u64` first: the mark of an empty slot would not survive a narrow `usize`.
        let position = self.read(
            Section::Words,
            "at",
            FIRST_LEVEL + BUCKET * levels.len,
            SLOT,
        );
        lines!(self.code, "let position = {position};");
        format!("if position < {len} {{ position as usize }} else {{ {len} }}")
    }

    pub(super) fn textbook_helpers(&mut self) {
        let byte = if self.plan.text.caseless {
            "byte.to_ascii_lowercase()"
        } else {
            "*byte"
        };
        lines!(
            self.code,
            "/// A polynomial at a random point. Its coefficients are the length, and {DIGIT} bytes each.
            #[inline]
            const fn prehash(key: &[u8]) -> u64 {{
                let (mut hash, mut digit, mut digits, mut rest) = (key.len() as u64, 0, 0, key);
                while let [byte, after @ ..] = rest {{
                    let byte = {byte};
                    (digit, digits, rest) = ((digit << 8) | byte as u64, digits + 1, after);
                    if digits == {DIGIT} || rest.is_empty() {{
                        (hash, digit, digits) = (affine(hash, {}, digit), 0, 0);
                    }}
                }}
                hash
            }}

            /// `(a * x + b) % P`, for operands below the prime `P`.
            #[inline(always)]
            const fn affine(a: u64, x: u64, b: u64) -> u64 {{
                const P: u64 = (1 << 61) - 1;
                let sum = a as u128 * x as u128 + b as u128;
                let rest = (sum as u64 & P) + (sum >> 61) as u64;
                if rest >= P {{ rest - P }} else {{ rest }}
            }}",
            hex(self.plan.seed[0]),
        );
    }
}
