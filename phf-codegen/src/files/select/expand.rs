//! Keys that are ranges: expands them for `--ranges`, or cuts them apart for `--keep-ranges`.

use super::duplicates::{Deduplicated, Keyed};
use crate::files::limits;
use crate::files::messages::{Error, Topic, Warnings, counted};
use crate::files::model::{KeyRange, Targets, rank};
use crate::files::options::{Options, Type, advice};

/// A range as the file has it.
pub(super) struct RowRange {
    pub keys: KeyRange,
    pub row: u32,
    pub line: u32,
}

/// Lists every key in `ranges`. The caller has checked that their number is within the limit.
pub(super) fn expand(
    ty: Type,
    ranges: &[RowRange],
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Keyed, Error> {
    /// `--keep-ranges` is advised from this many keys, if they are also `MANY_TIMES` as many as the
    /// ranges.
    const MANY_KEYS: usize = 1000;
    const MANY_TIMES: usize = 16;

    let count = ranges.iter().map(|range| range.keys.len() as usize).sum();
    check_memory(count, ty, options)?;
    let mut keyed = Keyed::new(ty);
    for range in ranges {
        for key in range.keys.first..=range.keys.last {
            keyed.push_bits(rank(ty, key), range.row, range.line);
        }
    }
    if options.can_keep_ranges() && count >= MANY_KEYS.max(MANY_TIMES * ranges.len()) {
        warnings.add(Topic::Ranges, None, || {
            format!(
                "--ranges made {count} keys of {}; --keep-ranges stores each range once, and gives a far smaller module with the same answers",
                counted(ranges.len(), "range")
            )
        });
    }
    Ok(keyed)
}

/// Refuses `count` keys of type `ty` if the allocator has no room for their table. One line of a
/// file can ask for gigabytes, and a failed allocation later on would abort the program.
fn check_memory(count: usize, ty: Type, options: &Options) -> Result<(), Error> {
    /// The least that the stages hold for each key at their peak, beside copies of the key itself.
    const OVERHEAD: usize = 24;

    let bytes = count.saturating_mul(OVERHEAD + 2 * ty.width().unwrap_or(0));
    let mut room = Vec::<u8>::new();
    // The optimiser may remove an allocation that nothing uses.
    let reserved = std::hint::black_box(&mut room).try_reserve_exact(bytes);
    if reserved.is_ok() {
        return Ok(());
    }
    let message = format!(
        "--ranges would make {count} keys, which need over {} MiB of memory, and there is not that much",
        bytes >> 20
    );
    Err(advise_keeping(Error::new(message).naming_option(), options))
}

/// Adds the advice to use `--keep-ranges` to an error about too many keys.
pub(super) fn advise_keeping(error: Error, options: &Options) -> Error {
    error.advising(match options.can_keep_ranges() {
        true => advice!("use {} to store each range once", KeepRanges),
        false => "--keep-ranges stores each range once, but only in a standalone module with no --and-key, --reverse or --textbook".into(),
    })
}

/// The sorted boundaries of all ranges: the rank of each first key, and the rank after each last
/// key.
pub(super) struct Cuts(Vec<u128>);

/// Cuts `ranges` wherever another starts or ends, and gives the first key of each piece.
///
/// Any two pieces are then identical or disjoint, so the usual rules for duplicate keys also
/// resolve overlapping ranges.
pub(super) fn cut(ty: Type, ranges: &[RowRange]) -> Result<(Keyed, Cuts), Error> {
    let ends = |range: &RowRange| [Some(range.keys.first), range.keys.last.checked_add(1)];
    let mut cuts: Vec<u128> = ranges.iter().flat_map(ends).flatten().collect();
    cuts.sort_unstable();
    cuts.dedup();
    let most = limits::range_pieces(ranges.len());
    let mut keyed = Keyed::new(ty);
    for range in ranges {
        let from = cuts.partition_point(|&cut| cut < range.keys.first);
        let to = cuts.partition_point(|&cut| cut <= range.keys.last);
        if keyed.targets.len() + (to - from) > most {
            let message = format!("the ranges overlap in more pieces than the limit of {most}");
            return Err(Error::at(range.line, message));
        }
        for &first in &cuts[from..to] {
            keyed.push_bits(rank(ty, first), range.row, range.line);
        }
    }
    Ok((keyed, Cuts(cuts)))
}

impl Cuts {
    /// Merges adjacent `pieces` that map to the same rows, and returns the range of each merged
    /// piece.
    pub(super) fn join(&self, pieces: &mut Deduplicated) -> Vec<KeyRange> {
        let (mut ranges, mut kept) = (Vec::<KeyRange>::new(), Vec::<usize>::new());
        for piece in 0..pieces.keys.len() {
            let first = rank(pieces.keys.ty(), pieces.keys.bits(piece));
            let next_cut = self.0.get(self.0.partition_point(|&cut| cut <= first));
            let last = next_cut.map_or(u128::MAX, |cut| cut - 1);
            match ranges.last_mut() {
                Some(before)
                    if before.last.checked_add(1) == Some(first)
                        && pieces.targets.of(piece) == pieces.targets.of(piece - 1) =>
                {
                    before.last = last;
                }
                _ => {
                    ranges.push(KeyRange { first, last });
                    kept.push(piece);
                }
            }
        }
        let mut targets = Targets::default();
        for &piece in &kept {
            targets.push(pieces.targets.of(piece).iter().copied());
        }
        pieces.targets = targets;
        pieces.lines = kept.iter().map(|&piece| pieces.lines[piece]).collect();
        pieces.keys = pieces.keys.picked(kept.into_iter());
        ranges
    }
}
