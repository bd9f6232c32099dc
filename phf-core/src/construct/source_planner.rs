//! Decides the plan of generated source: the cheapest hash that separates the keys, and a precheck.

use alloc::{vec, vec::Vec};

use super::error::BuildError;
use super::levels::{Construction, ThreadedKeys, construct_with};
use super::planner::{Budget, Planned, Shape};
use super::report::{BuildOptions, Expect};
use super::seeds::{MAX_TRIES, draw};
use super::shortcut;
use super::solve::Windows;
use super::texts::{Texts, repeats_within};
use crate::plan::{Precheck, Sample, Seed, SourceHash, Sum, TextPlan};

/// The most keys for a 32-bit sum. With more, too few bits of the hash are left to separate the
/// keys within a bucket.
pub(super) const MAX_NARROW: usize = 1 << 13;

/// The plan for string keys.
#[inline]
pub fn plan_texts(
    texts: Texts<'_>,
    caseless: bool,
    budget: Budget,
    options: BuildOptions,
) -> Result<Planned, BuildError> {
    let (mut text, count) = (texts.unsampled(caseless), texts.ends.len());
    text.version_3 = true;
    let whole = |hash: SourceHash, seed, key| hash.of_text(seed, text, texts.get(key));
    // The length is the fifth term. It is needed only if two keys have the same words, as "in" and
    // "inn" do, which is rare.
    let sum = |terms| SourceHash::Sum(Sum { wide: true, terms });
    let without_len = |key| whole(sum(4), draw(options.seed, 0), key);
    let terms = match count <= MAX_NARROW && repeats_within(count, &without_len, 0) {
        true => 4,
        false => 5,
    };
    let same = |a, b| texts.same(a, b, caseless);
    let buckets = budget.buckets(count, false);
    let (hash, mut layout) = two_levels(count, terms, whole, &same, buckets, options)?;

    let narrow = SourceHash::Sum(Sum { wide: false, terms });
    let single_level = |hash: &dyn Fn(Seed, usize) -> u64, tagged| {
        shortcut::single_level(
            count,
            hash,
            tagged,
            budget.single_level_bytes(),
            options.seed,
        )
    };
    let tagged = |sample| {
        let hash = |seed, key| Precheck::tagged_hash(seed, sample, texts.get(key), caseless);
        single_level(&hash, true)
    };
    // A packed table reads the key's words anyway, to compare them with a cell. So if most queries
    // hit, hashing those words is quicker than hashing a sample as well.
    let wants_tags = options.expect != Some(Expect::Hits) || budget != Budget::Ample;
    // A sample of three bytes comes first: it needs no branch for a string of one byte.
    let deciding = [Sample::Three, Sample::Four]
        .into_iter()
        .find(|sample| wants_tags && texts.samples_repeat_within(*sample, text, 0));
    let precheck = match deciding {
        Some(sample) if layout.take_shortcut(options, &|| tagged(sample)) => Precheck::Tags(sample),
        _ => {
            let narrow_hash = |seed, key| whole(narrow, seed, key);
            // Keys that defeated this sum in two levels would defeat it in one, under every seed.
            if hash == narrow {
                layout.take_shortcut(options, &|| single_level(&narrow_hash, false));
            }
            let sample = texts.filter_sample(text, budget.always_filters(), options.expect);
            sample.map_or(Precheck::None, Precheck::Filter)
        }
    };
    let filter = match precheck {
        Precheck::Filter(sample) => filter(texts, text, sample, layout.function.seed, budget),
        Precheck::None | Precheck::Tags(_) => Vec::new(),
    };
    let shape = Shape::Source { hash, precheck };
    Ok(Planned::new(layout, shape, text, filter))
}

/// The bitmap of [`Precheck::Filter`].
#[inline]
pub(super) fn filter(
    texts: Texts<'_>,
    text: TextPlan,
    sample: Sample,
    seed: Seed,
    budget: Budget,
) -> Vec<u8> {
    // A lookup reads the filter 32 bits at a time.
    let mut filter = vec![0; budget.filter_bytes(texts.ends.len()).max(4)];
    for key in (0..texts.ends.len()).map(|key| texts.get(key)) {
        let bytes = sample.bytes(key, text.caseless);
        let bit = Precheck::filter_bit(seed, bytes, key.len(), filter.len());
        filter[(bit >> 3) as usize] |= 1 << (bit & 7);
    }
    filter
}

/// The plan for `count` integer keys. `number` gives the bits to hash of the key at a position.
#[inline]
pub fn plan_numbers(
    count: usize,
    number: &(dyn Fn(usize) -> u128 + Sync),
    budget: Budget,
    options: BuildOptions,
) -> Result<Planned, BuildError> {
    // Hash only the 32-bit words up to the highest in which any two keys differ.
    let differing = (0..count).fold(1, |bits, key| bits | (number(key) ^ number(0)));
    let mut terms = (differing.ilog2() / 32 + 1) as u8;
    let low_word = |key| u64::from(number(key) as u32);
    if terms > 1 && count <= MAX_NARROW && repeats_within(count, &low_word, 0) {
        terms = 1;
    }
    let whole = |hash: SourceHash, seed, key| hash.of_number(seed, number(key));
    let same = |a, b| number(a) == number(b);
    let buckets = budget.buckets(count, true);
    let (mut hash, mut layout) = two_levels(count, terms, whole, &same, buckets, options)?;

    let narrow = SourceHash::Sum(Sum { wide: false, terms });
    let narrow_hash = |seed, key| whole(narrow, seed, key);
    let mut limits = budget.limits(count);
    if hash != narrow {
        // As for strings, a single level under that sum would fail too.
        limits.bytes = 0;
    }
    let find = || shortcut::of_numbers(count, number, &narrow_hash, limits, options.seed);
    if layout.take_shortcut(options, &find) {
        hash = narrow;
    }
    let precheck = Precheck::None;
    let shape = Shape::Source { hash, precheck };
    let text = TextPlan {
        version_3: true,
        ..TextPlan::ANY
    };
    Ok(Planned::new(layout, shape, text, Vec::new()))
}

/// Runs the construction with the cheapest hash that works: a 32-bit sum, a 64-bit sum, or the
/// folded hash.
fn two_levels(
    count: usize,
    terms: u8,
    hash_key: impl Fn(SourceHash, Seed, usize) -> u64 + Sync,
    same: &dyn Fn(usize, usize) -> bool,
    buckets: usize,
    options: BuildOptions,
) -> Result<(SourceHash, Construction), BuildError> {
    // A failed seed costs a large set a whole further pass.
    let windows = match count {
        ..=MAX_NARROW => Windows::Exact,
        _ => Windows::Flexible,
    };
    let attempt = |hash, tries| {
        let keys = ThreadedKeys {
            count,
            threads: options.threads,
            hash: |seed, key| hash_key(hash, seed, key),
            same,
        };
        construct_with(&keys, buckets, windows, options, tries).map(|layout| (hash, layout))
    };
    // Small sets need more seeds under any hash, and trying a seed costs them little.
    let tries = if count <= 1 << 8 { 64 } else { 16 };
    for wide in [false, true] {
        if wide || count <= MAX_NARROW {
            match attempt(SourceHash::Sum(Sum { wide, terms }), tries) {
                Err(BuildError::NoSeed | BuildError::SameHash { .. }) => {}
                result => return result,
            }
        }
    }
    attempt(SourceHash::Folded, MAX_TRIES)
}
