//! The functions that `find` calls. A module gets only those that it needs.

use phf_fks_core::__private::INLINE;

use super::Module;
use crate::emit::code::{TRUNCATION, lines, plus};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Helper {
    Words,
    FindLong,
    Lower,
    Fold,
    HashLong,
    SameLong,
    Block,
    Textbook,
    /// Of this many bytes.
    Read(usize),
}

/// The ends are whole loads, since the optimiser does not merge those of bytes that the sample has
/// read. The inside goes by patterns, which are no calls in any profile.
const ENDS: &str = "\
let (Some(head), Some(tail)) = (key.first_chunk(), key.last_chunk()) else { return NOTHING };
let (head, tail) = (u32::from_le_bytes(*head), u32::from_le_bytes(*tail));";

const INSIDE: &str = "\
let (front, back) = match (key, key) {
    ([_, _, _, _, front @ ..], [back @ .., _, _, _, _]) if key.len() >= 8 => (front, back),
    _ => (key, key),
};
let (&[b0, b1, b2, b3, ..], &[.., b4, b5, b6, b7]) = (front, back) else { return (0, 0) };
let low = b0 as u32 | ((b1 as u32) << 8) | ((b2 as u32) << 16) | ((b3 as u32) << 24);
let high = b4 as u32 | ((b5 as u32) << 8) | ((b6 as u32) << 16) | ((b7 as u32) << 24);";

const LOWER: &str = "\
/// Lowers the ASCII letters among eight bytes.
#[inline(always)]
const fn lower(word: u64) -> u64 {
    let ascii = word & 0x7f7f_7f7f_7f7f_7f7f;
    let (from_a, past_z) = (ascii + 0x3f3f_3f3f_3f3f_3f3f, ascii + 0x2525_2525_2525_2525);
    word | ((from_a & !(past_z | word) & 0x8080_8080_8080_8080) >> 2)
}";

const FOLD: &str = "\
/// Multiplies to 128 bits, and folds the halves together.
#[inline(always)]
const fn fold(left: u64, right: u64) -> u64 {
    let product = (left as u128).wrapping_mul(right as u128);
    product as u64 ^ (product >> 64) as u64
}";

const HASH_LONG: &str = "\
/// Hashes 16 bytes at a time. The last block ends with the key.
#[inline]
const fn hash_long(key: &[u8], mut hash: u64, salt: u64) -> u64 {
    let mut rest = key;
    while let Some((front, after @ [_, ..])) = rest.split_first_chunk() {
        let block = block(front);
        (hash, rest) = (fold(block as u64 ^ hash, (block >> 64) as u64 ^ salt), after);
    }
    let Some(last) = key.last_chunk() else { return hash };
    let block = block(last);
    fold(block as u64 ^ hash, (block >> 64) as u64 ^ salt)
}";

const SAME_LONG: &str = "\
/// Compares two strings of one length, 16 bytes at a time.
#[inline(always)]
const fn same_long(mut ours: &[u8], mut theirs: &[u8]) -> bool {
    let (Some(our), Some(their)) = (ours.last_chunk(), theirs.last_chunk()) else { return false };
    let mut difference = block(our) ^ block(their);
    while let (Some((our, our_rest @ [_, ..])), Some((their, their_rest))) =
        (ours.split_first_chunk(), theirs.split_first_chunk())
    {
        difference |= block(our) ^ block(their);
        (ours, theirs) = (our_rest, their_rest);
    }
    difference == 0
}";

const SAME_TWO_BLOCKS: &str = "\
/// Compares two strings of one length, from 16 to 32 bytes.
#[inline(always)]
const fn same_long(ours: &[u8], theirs: &[u8]) -> bool {
    matches!((ours.first_chunk(), theirs.first_chunk()), (Some(a), Some(b)) if block(a) == block(b))
        && matches!((ours.last_chunk(), theirs.last_chunk()), (Some(a), Some(b)) if block(a) == block(b))
}";

impl Module<'_> {
    pub(super) fn need(&mut self, helper: Helper) {
        if !self.helpers.contains(&helper) {
            self.helpers.push(helper);
        }
    }

    /// Writes each helper, and then those that it needs in turn.
    pub(super) fn write_helpers(&mut self) {
        let mut written = 0;
        while let Some(&helper) = self.helpers.get(written) {
            written += 1;
            self.code.lines("");
            match helper {
                Helper::Words => self.words(),
                Helper::FindLong => self.find_long(),
                Helper::Lower => self.code.lines(LOWER),
                Helper::Fold => {
                    self.code.lints.allow(&[TRUNCATION]);
                    self.code.lines(FOLD);
                }
                Helper::HashLong => {
                    self.need(Helper::Block);
                    self.need(Helper::Fold);
                    self.code.lines(HASH_LONG);
                }
                Helper::SameLong if self.plan.text.longest <= 2 * INLINE => {
                    self.need(Helper::Block);
                    self.code.lines(SAME_TWO_BLOCKS);
                }
                Helper::SameLong => {
                    self.need(Helper::Block);
                    self.code.lines(SAME_LONG);
                }
                Helper::Block => self.block(),
                Helper::Textbook => self.textbook_helpers(),
                Helper::Read(size) => self.reader(size),
            }
        }
    }

    /// `word`, lowered if case is ignored.
    fn folded(&mut self, word: &str) -> String {
        if !self.plan.text.caseless {
            return word.to_owned();
        }
        self.need(Helper::Lower);
        format!("lower({word})")
    }

    fn words(&mut self) {
        let text = self.plan.text;
        let (ty, only_ends): (_, fn(&str) -> String) = match text.is_narrow() {
            true => ("u64", str::to_owned),
            false => ("(u64, u64)", |ends| format!("({ends}, 0)")),
        };
        lines!(
            self.code,
            "/// With its length, this is all of a key of up to {} bytes.
            #[inline(always)]
            const fn words({}: &[u8]) -> {ty} {{",
            text.longest.min(INLINE),
            if text.longest == 0 { "_key" } else { "key" },
        );
        if text.longest == 0 {
            return self.code.lines("0\n}");
        }
        if text.shortest == 0 {
            lines!(
                self.code,
                "if key.is_empty() {{ return {}; }}",
                only_ends("0")
            );
        }
        if text.shortest < 4 {
            const BYTES: &str =
                "let (first, middle, last) = (key[0], key[key.len() / 2], key[key.len() - 1]);";
            let tiny = self.folded("first as u64 | ((middle as u64) << 8) | ((last as u64) << 16)");
            if text.longest < 4 {
                return lines!(self.code, "{BYTES}\n{tiny}\n}}");
            }
            let tiny = only_ends(&tiny);
            lines!(
                self.code,
                "if key.len() < 4 {{\n{BYTES}\nreturn {tiny};\n}}"
            );
        }
        self.code.lines(&ENDS.replace("NOTHING", &only_ends("0")));
        let ends = self.folded("head as u64 | ((tail as u64) << 32)");
        if text.is_narrow() {
            return lines!(self.code, "{ends}\n}}");
        }
        let inside = self.folded("low as u64 | ((high as u64) << 32)");
        lines!(self.code, "{INSIDE}\n({ends}, {inside})\n}}");
    }

    fn block(&mut self) {
        self.code
            .lines("#[inline(always)]\nconst fn block(bytes: &[u8; 16]) -> u128 {");
        if !self.plan.text.caseless {
            return self.code.lines("u128::from_le_bytes(*bytes)\n}");
        }
        self.need(Helper::Lower);
        self.code.lints.allow(&[TRUNCATION]);
        self.code.lines(
            "let block = u128::from_le_bytes(*bytes);
            lower(block as u64) as u128 | ((lower((block >> 64) as u64) as u128) << 64)
            }",
        );
    }

    fn reader(&mut self, size: usize) {
        let byte = |offset| match offset < size {
            true => format!("b[{}]", plus("at", offset)),
            false => "0".to_owned(),
        };
        let list = Vec::from_iter((0..8).map(byte)).join(", ");
        lines!(
            self.code,
            "#[inline(always)]
            const fn read{size}(b: &[u8], at: usize) -> u64 {{
                u64::from_le_bytes([{list}])
            }}"
        );
    }
}
